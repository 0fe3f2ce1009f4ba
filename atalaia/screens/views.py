from dataclasses import replace
from itertools import groupby
from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import etag

from atalaia import __version__
from atalaia.accounts.access import Action
from atalaia.accounts.models import Role
from atalaia.doctrine import guia
from atalaia.doctrine.natures import NATURES
from atalaia.doctrine.states import State
from atalaia.doctrine.wording import speak_of
from atalaia.incidents.queries import find_occurrence
from atalaia.screens.pages import adopt, page
from atalaia.screens.setup.checklist import is_untouched
from atalaia.territory.atlas import current_atlas
from atalaia.territory.basemap import compressed_basemap
from atalaia.territory.divisions import MAINLAND, TERRITORIES
from atalaia.timeline.actors import Actor

HOMES: dict[str, str] = {Role.OPERATOR: "/console/", Role.COS: "/pco/"}


def occurrence_forms(actor: Actor) -> dict[str, Any]:
    """What the forms about an occurrence offer to choose from."""
    groups = groupby(NATURES.values(), key=lambda nature: str(nature.group))
    return {
        "nature_groups": [(name, list(natures)) for name, natures in groups],
        "states": State.choices,
        "phases": actor.profile().phases.values(),
        "guia": [
            {
                "name": section,
                "boxes": {name: box for name, box in guia.BOXES.items() if box.section == section},
                "figures": {
                    name: figure for name, figure in guia.FIGURES.items() if figure.section == section
                },
                "lines": {name: label for name, (where, label) in guia.LINES.items() if where == section},
            }
            for section in guia.SECTIONS
        ],
    }


@page(Action.VIEW)
def home(request: HttpRequest, actor: Actor) -> HttpResponse:
    if actor.access.role == Role.ADMIN and is_untouched(actor):
        return redirect("/setup/")
    return redirect(HOMES.get(actor.access.role, "/map/"))


@page(Action.VIEW)
def situation_map(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "screens/map.html")


@page(Action.VIEW)
def console(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "screens/console.html", occurrence_forms(actor))


@page(Action.VIEW)
def occurrences(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "screens/occurrences.html", occurrence_forms(actor))


@page(Action.VIEW)
def occurrence(request: HttpRequest, actor: Actor, number: str) -> HttpResponse:
    found = find_occurrence(actor, number)
    context = occurrence_forms(adopt(request, found)) | {"occurrence": found}
    return render(request, "screens/occurrence.html", context)


@page(Action.VIEW)
def doctrine(request: HttpRequest, actor: Actor) -> HttpResponse:
    profile = replace(actor, viewing=request.GET.get("profile", actor.viewing)).profile()
    speak_of(profile)
    off = [profile.clocks[rule] for rule in profile.data["clocks"] if rule not in profile.clocks]
    return render(request, "screens/doctrine.html", {"profile": profile, "clocks_off": off})


@page(Action.ADMINISTER)
def accounts(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "screens/accounts.html", {"roles": Role.choices})


@page(Action.VIEW)
def own_account(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "screens/account.html")


@login_required
@cache_control(private=True, no_cache=True)
@etag(lambda request: f"{__version__}-{current_atlas().version}")
def basemap(request: HttpRequest) -> HttpResponse:
    territory = request.GET.get("territory", MAINLAND)
    if territory not in TERRITORIES:
        raise Http404
    content = compressed_basemap(current_atlas(), territory)
    return HttpResponse(content, content_type="application/json", headers={"Content-Encoding": "gzip"})
