from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from atalaia.accounts.access import Action
from atalaia.errors import NotFound
from atalaia.exercises.lists import LISTS, PLAN_FIELDS, SCRIPT
from atalaia.exercises.models import Exercise, Inject, Participant
from atalaia.exercises.queries import find_exercise, rights_of
from atalaia.exercises.scenario_file import bundled_scenarios, ground_of
from atalaia.exercises.terms import EVALUATED_TOPICS, Effect, Kind, Part, Right
from atalaia.screens.exercises.forms import boxes
from atalaia.screens.pages import into_exercise, page
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.actors import Actor


class Tab(NamedTuple):
    label: Promise
    needs: Right
    lists: tuple[str, ...] = ()


TABS = {
    "plan": Tab(_("The plan"), Right.SEE, ("objectives", "participants", "timetable", "meetings", "hazards")),
    "script": Tab(_("Script"), Right.READ_SCRIPT, SCRIPT),
    "desk": Tab(_("Control desk"), Right.READ_SCRIPT),
    "sheet": Tab(_("Evaluator's sheet"), Right.EVALUATE),
    "review": Tab(_("Results and reports"), Right.SEE, ("findings", "corrections")),
}


@page(Action.VIEW)
def exercises(request: HttpRequest, actor: Actor) -> HttpResponse:
    data = {"kinds": dict(Kind.choices), "parts": dict(Part.choices)}
    scenarios = [
        {**written, "key": key, "territory": TERRITORIES[ground_of(written["bases"])]}
        for key, written in bundled_scenarios().items()
    ]
    scenarios.sort(key=lambda scenario: scenario["territory"] != actor.territory)
    return render(request, "exercises/list.html", {"scenarios": scenarios, "data": data})


@page(Action.VIEW)
def exercise(request: HttpRequest, actor: Actor, id: int, tab: str = "plan") -> HttpResponse:
    if tab not in TABS:
        raise NotFound(_("There is no such route."))
    found = find_exercise(actor, id, TABS[tab].needs)
    if actor.workspace.pk != id:
        return into_exercise(request, id)
    rights = rights_of(actor, found)
    lists = [
        {
            "name": name,
            "title": listing.title,
            "boxes": boxes(listing.model, listing.fields),
            "writable": listing.write in rights,
        }
        for name in TABS[tab].lists
        if (listing := LISTS[name]).read in rights
    ]
    plan = boxes(Exercise, ("speed", "listed_only", *PLAN_FIELDS))
    context = {
        "exercise": found,
        "tab": tab,
        "tabs": {name: entry.label for name, entry in TABS.items() if entry.needs in rights},
        "rights": dict.fromkeys(rights, True),
        "lists": lists,
        "plan_boxes": plan,
        "inject_boxes": boxes(Inject, ("effect", "occurrence", "value", "recipient", "text")),
        "entities": sorted(
            set(Participant.objects.filter(exercise=found).values_list("entity", flat=True)) - {""}
        ),
        "data": {
            "rights": sorted(rights),
            "lists": lists,
            "plan": plan,
            "effects": dict(Effect.choices),
            "areas": {topic.value: topic.label for topic in EVALUATED_TOPICS},
        },
    }
    return render(request, f"exercises/{tab}.html", context)
