from dataclasses import replace

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from atalaia.accounts.access import Action
from atalaia.screens.pages import page
from atalaia.screens.profiles import describe_profiles
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.actors import Actor


@page(Action.VIEW)
def profiles(request: HttpRequest, actor: Actor) -> HttpResponse:
    choices = {"territories": TERRITORIES.values(), "languages": settings.LANGUAGES}
    return render(request, "editions/profiles.html", choices)


@page(Action.VIEW)
def vocabulary(request: HttpRequest, actor: Actor) -> HttpResponse:
    """For a page that was already open when a profile was loaded."""
    return JsonResponse(describe_profiles(replace(actor, viewing=request.GET.get("profile", ""))))
