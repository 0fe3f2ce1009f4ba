from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from atalaia.accounts.access import Action
from atalaia.inputs.names import fold
from atalaia.screens.pages import page
from atalaia.timeline.actors import Actor


@page(Action.VIEW)
def zones(request: HttpRequest, actor: Actor) -> HttpResponse:
    profile = actor.profile()
    places = sorted(actor.territory.municipalities.values(), key=lambda place: fold(place.name))
    roles = {need.role for need in profile.first_dispatch}
    data = {
        "municipalities": [
            (place.code, place.name if actor.access.area else f"{place.name} · {place.subregion.name}")
            for place in places
            if actor.access.allows(Action.VIEW, [place.subregion.code])
        ],
        "types": [kind.code for kind in profile.unit_types.values() if kind.role in roles],
    }
    citation = profile.data.get("automatic_dispatch", {}).get("citation", "")
    return render(request, "grades/zones.html", {"zones": data, "citation": citation})
