from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from atalaia.accounts.access import Action
from atalaia.screens.pages import page
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.actors import Actor


@page(Action.ADMINISTER)
def checklist(request: HttpRequest, actor: Actor) -> HttpResponse:
    choices = {"territories": TERRITORIES.values(), "languages": settings.LANGUAGES}
    return render(request, "setup/checklist.html", choices)
