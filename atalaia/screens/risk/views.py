from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.outbox.commands import may_send
from atalaia.outbox.models import Channel, Channels
from atalaia.risk import mad
from atalaia.risk.models import Category, ContactRole, NoticeKind, PublicMap, Severity
from atalaia.screens.pages import page
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import LIVE


@page(Action.VIEW)
def outlook(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "risk/outlook.html")


def _parameter(name: str, label: str, hint: str, *descriptors: str) -> dict[str, Any]:
    scores = [(score, descriptors[score - 1] if descriptors else "") for score in mad.SCORES]
    return {"name": name, "label": label, "hint": hint, "scores": scores}


@page(Action.VIEW)
def assessment(request: HttpRequest, actor: Actor) -> HttpResponse:
    """Only table VI's descriptors are offered: tables I and III are not whole in the text at hand."""
    hazard = [
        _parameter("frequency", _("Frequency"), _("Its return period")),
        _parameter("intensity", _("Intensity"), _("How long it lasts, or IPMA's warning level")),
        _parameter("magnitude", _("Magnitude"), _("Occurrences confirmed or expected")),
    ]
    severity = [
        _parameter("population", _("Population"), _("Dead, injured and displaced")),
        _parameter("infrastructure", _("Infrastructure"), _("Critical services, transport, health, housing")),
        _parameter("territory", _("Territory"), _("The share affected")),
    ]
    grades = _("Residual|Low|Moderate|High|Critical").split("|")
    unusual = [
        _parameter("severity", _("Degree of severity"), "", *grades),
        _parameter(
            "urgency", _("Urgency"), "", _("Can wait"), "", _("As soon as possible"), "", _("At once")
        ),
        _parameter("trend", _("Trend"), "", _("Unchanged"), "", _("Worsens in time"), "", _("Worsens fast")),
    ]
    groups = [
        ("hazard", _("Hazard and probability (GP)"), "MAD art. 12", hazard),
        ("severity", _("Severity and vulnerability (GS)"), "MAD art. 13", severity),
        ("unusual", _("Unusual occurrence"), "MAD art. 15", unusual),
    ]
    return render(request, "risk/mad.html", {"groups": groups})


@page(Action.VIEW)
def readiness(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "risk/readiness.html", {"levels": list(mad.levels(actor.profile()).values())[1:]})


@page(Action.VIEW)
def notices(request: HttpRequest, actor: Actor) -> HttpResponse:
    choices = {"kinds": NoticeKind.choices, "severities": Severity.choices, "categories": Category.choices}
    public = {"public_map": PublicMap.current(), "is_live": actor.workspace.pk == LIVE}
    return render(request, "risk/notices.html", choices | public | actor.profile().data["notices"])


@page(Action.VIEW)
def messages(request: HttpRequest, actor: Actor) -> HttpResponse:
    no_channel = may_send(actor.workspace) and not Channels.current().enabled
    return render(request, "risk/messages.html", {"no_channel": no_channel})


@page(Action.COORDINATE)
def contacts(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "risk/contacts.html", {"roles": ContactRole.choices, "channels": Channel.choices})


@page(Action.VIEW)
def sources(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "risk/sources.html", {"channels": Channel.choices[:-1]})
