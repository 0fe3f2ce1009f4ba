from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from atalaia.accounts.access import Action
from atalaia.incidents.queries import find_occurrence, search_occurrences, timeline_of
from atalaia.reports.facts import AccidentReported
from atalaia.screens.pages import page
from atalaia.screens.views import occurrence_forms
from atalaia.timeline.actors import Actor
from atalaia.timeline.facts import fact_of


@page(Action.VIEW)
def statistics(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "reports/statistics.html", occurrence_forms(actor))


@page(Action.VIEW)
def papers(request: HttpRequest, actor: Actor) -> HttpResponse:
    found = search_occurrences(actor, q=request.GET.get("q", "")[:200]).filter(merged_into=None)
    today = actor.workspace.now().astimezone(actor.profile().zone).date()
    return render(request, "reports/papers.html", {"found": found[:15], "today": f"{today:%d/%m/%Y}"})


@page(Action.VIEW)
def papers_of_occurrence(request: HttpRequest, actor: Actor, number: str) -> HttpResponse:
    fire = find_occurrence(actor, number)
    accidents = timeline_of(fire).filter(kind=AccidentReported.kind).order_by("cursor")
    context = {
        "occurrence": fire,
        "accidents": [fact_of(entry).sentence() for entry in accidents],
        "units": sorted(set(fire.dispatches.values_list("unit__call_sign", flat=True))),
    }
    return render(request, "reports/occurrence.html", context)


@page(Action.VIEW)
def replay(request: HttpRequest, actor: Actor, number: str) -> HttpResponse:
    return render(request, "reports/replay.html", {"occurrence": find_occurrence(actor, number)})
