from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from atalaia.accounts.access import Action
from atalaia.screens.pages import page
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.actors import Actor

EXAMPLE_ROSTERS = {"pt": "meios.csv", "es": "medios.csv"}


@page(Action.ADMINISTER)
def checklist(request: HttpRequest, actor: Actor) -> HttpResponse:
    choices = {"territories": TERRITORIES.values(), "languages": settings.LANGUAGES}
    example = EXAMPLE_ROSTERS[actor.territory.language]
    return render(
        request, "setup/checklist.html", choices | {"example_roster": f"atalaia/examples/{example}"}
    )
