"""Notifying the mayors and land managers of every municipality that a fire touches (DECIR 7.k)."""

from collections.abc import Callable
from datetime import datetime

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.natures import nature_label
from atalaia.doctrine.states import UNCONTROLLED, State
from atalaia.errors import Invalid
from atalaia.incidents.commands import upkeep
from atalaia.incidents.models import Occurrence
from atalaia.incidents.rows import summary_json
from atalaia.outbox.commands import enqueue, withdraw
from atalaia.outbox.models import Cause, Message
from atalaia.risk import facts
from atalaia.risk.commands.plans import recommend_municipal_plans
from atalaia.risk.models import Contact, ContactRole
from atalaia.risk.queries import touched_municipalities
from atalaia.risk.territories import describe, find_place, places_over, subregions_in
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record

RULE = "sinop_2h"
NOTIFIED = (ContactRole.MAYOR, ContactRole.LAND_MANAGER)


def in_each_language(say: Callable[[], str]) -> dict[str, str]:
    said = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            said[language] = say()
    return said


def addressed_to(contact: Contact | None, role: str, territory: list[str]) -> Message:
    """With no contact, it is a message that a person will have to deliver."""
    message = Message(
        key=f"contact:{contact.pk}" if contact else f"{role}:{''.join(territory[:1])}",
        recipient=in_each_language(lambda: f"{ContactRole(role).label}, {describe(territory) or '?'}"),
    )
    if contact:
        message.contact = contact.pk
        for name in ("name", "phone", "channel", "address", "secret", "language"):
            setattr(message, name, getattr(contact, name))
    return message


def notify_authorities(occurrence: Occurrence) -> None:
    """For a locked occurrence. It does nothing before the clock is raised, and tells nobody twice."""
    raised = occurrence.deadlines.filter(rule=RULE, raised_at__isnull=False).first()
    if raised is None or occurrence.ended_at:
        return
    actor, topic = Actor.system(occurrence.workspace), f"sinop:{occurrence.number}"
    earlier = Message.objects.filter(workspace=actor.workspace, topic=topic)
    told = set(earlier.values_list("key", flat=True))
    municipalities = touched_municipalities(occurrence)
    directory = Contact.objects.filter(workspace=actor.workspace).order_by("pk")
    foreseen = actor.workspace.now() < raised.due_at
    for code in municipalities or [""]:
        for role in NOTIFIED:
            place = [code] if code else []
            contacts: list[Contact | None] = list(
                directory.filter(role=role, territory__overlap=places_over(code))
            )
            if contacts and f"{role}:{code}" in told:
                withdraw(actor, earlier.filter(key=f"{role}:{code}", cause=Cause.NO_CONTACT))
            for contact in contacts or [None]:
                message = addressed_to(contact, role.value, place)
                if message.key not in told:
                    told.add(message.key)
                    message.topic, message.occurrence = topic, occurrence.number
                    message.areas = sorted({*occurrence.areas, *subregions_in(place)})
                    with translation.override(message.language):
                        _write(message, occurrence, municipalities, foreseen)
                    enqueue(actor, message)


def _write(message: Message, occurrence: Occurrence, municipalities: list[str], foreseen: bool) -> None:
    summary, zone, now = summary_json(occurrence), occurrence.profile.zone, occurrence.workspace.now()
    rule = occurrence.profile.clocks[RULE]
    counts = {name: summary[name] for name in ("personnel", "vehicles", "aircraft")}
    if occurrence.state not in UNCONTROLLED:
        news = _("This fire reached, or was expected to reach, %(time)s uncontrolled.")
    elif foreseen:
        news = _("This fire is expected to reach %(time)s uncontrolled.")
    else:
        news = _("This fire has reached %(time)s uncontrolled.")
    message.subject = f"SINOP · {occurrence.place} · {occurrence.number}"[:300]
    message.body = "\n".join(
        [
            f"{news % {'time': rule.length}} ({rule.citation})",
            f"{occurrence.number} · {nature_label(occurrence.nature)} · {occurrence.place}",
            occurrence.point.as_radio(),
            _("Municipalities: %(places)s") % {"places": describe(municipalities) or "?"},
            f"{_('Alert')}: {occurrence.alerted_at.astimezone(zone):%d/%m/%Y %H:%M}",
            f"{now.astimezone(zone):%d/%m/%Y %H:%M}: {State(occurrence.state).label}",
            _("On scene: %(personnel)s people, %(vehicles)s vehicles, %(aircraft)s aircraft") % counts,
        ]
    )
    message.details = {
        "kind": "sinop",
        "foreseen": foreseen,
        "municipalities": municipalities,
        "occurrence": {
            **{
                name: summary[name]
                for name in ("number", "nature", "state", "latitude", "longitude", "place")
            },
            "alerted_at": occurrence.alerted_at.isoformat(),
            **counts,
        },
    }


def reach(actor: Actor, occurrence: Occurrence, codes: list[str], moment: datetime | None = None) -> None:
    """For a locked occurrence: adds the municipalities that are new, and does what they are owed."""
    known = touched_municipalities(occurrence)
    if new := [code for code in dict.fromkeys(codes) if code not in known]:
        for code in new:
            occurrence.reaches.create(municipality=code)
        record(actor, facts.Spread(new), occurrence.number, moment)
        notify_authorities(occurrence)
        recommend_municipal_plans(occurrence)


@command
def report_spread(
    actor: Actor, number: str, municipalities: list[str], *, happened_at: datetime | None = None
) -> Occurrence:
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT)
    upkeep.require_open(occurrence)
    codes = [find_place(name, "municipalities", actor.territory.code) for name in municipalities]
    if not set(codes) <= ALL_MUNICIPALITIES.keys():
        raise Invalid(_("Name a municipality, not a larger area."), "municipalities")
    reach(actor, occurrence, codes, upkeep.moment_in(actor, occurrence, happened_at))
    return occurrence
