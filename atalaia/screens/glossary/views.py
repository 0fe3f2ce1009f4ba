from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from atalaia.accounts.access import Action
from atalaia.screens.pages import page
from atalaia.timeline.actors import Actor


@page(Action.VIEW)
def terms(request: HttpRequest, actor: Actor) -> HttpResponse:
    """Every page carries the glossary, so this one has only to list it."""
    return render(request, "glossary/terms.html")
