"""The preliminary reports on accidents: to people (RPAP) and to vehicles (RPAV)."""

from django.utils.translation import gettext as _
from reportlab.lib.units import mm

from atalaia.accounts.access import Action
from atalaia.doctrine.citations import cite
from atalaia.documents.blocks import fields, heading, note
from atalaia.documents.maps import DrawnMap, Mark
from atalaia.documents.pages import render_pdf
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import timeline_of
from atalaia.reports.facts import AccidentReported
from atalaia.reports.papers.parts import Blocks, gdh, identity, point_of, records_section
from atalaia.resources.models import Status, Unit
from atalaia.sgo.queries import records_of
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Entry
from atalaia.timeline.queries import true_times


def _accident(fire: Occurrence, entry: Entry) -> Blocks:
    fact, zone = AccidentReported(**entry.payload), fire.profile.zone
    corrections = list(timeline_of(fire).filter(corrects=entry.cursor).order_by("cursor"))
    at = true_times(corrections).get(entry.cursor, entry.happened_at)
    unit = Unit.objects.filter(workspace=fire.workspace, call_sign=fact.unit).first()
    sent = fire.dispatches.filter(unit=unit, dispatched_at__lte=at).order_by("pk").last() if unit else None
    stage = [status for status, since in sent.times.items() if since <= at][-1] if sent else None
    command = records_of(fire, at, ["cos"])
    pairs = [
        (
            _("Unit"),
            " · ".join(filter(None, [fact.unit, unit.type, unit.entity, unit.base.name]))
            if unit
            else fact.unit,
        ),
        (_("Crew"), sent.strength["personnel"] if sent else ""),
        (_("What it was doing"), Status(stage).label if stage else ""),
        ("COS", command[0]["values"]["name"] if command else ""),
        (_("Place"), fact.place),
        (_("Circumstances"), fact.text),
        (_("People hurt"), fact.injured),
        (_("Damage to the vehicle"), fact.damage),
        (_("Measures taken"), fact.measures),
        (_("Recorded at"), f"{gdh(entry.recorded_at, zone)} · {entry.author}"),
        *((_("Corrected to"), correction.payload["text"]) for correction in corrections),
    ]
    return [heading(f"{_('Accident with %(unit)s') % {'unit': fact.unit}} · {gdh(at, zone)}"), fields(pairs)]


def _report(fire: Occurrence, title: str, citation: str, about: str, more: Blocks) -> bytes:
    entries = timeline_of(fire).filter(kind=AccidentReported.kind).order_by("happened_at", "cursor")
    accidents = [block for entry in entries if entry.payload[about] for block in _accident(fire, entry)]
    blocks = [
        identity(fire),
        *(accidents or [note(_("No such accident is recorded for this occurrence."))]),
        *more,
        heading(_("Where it burned")),
        DrawnMap([Mark(point_of(*fire.point), legend=_("Point of the alert"))], 55 * mm, least_km=12),
        heading(_("Sent by the CSREPC")),
        fields([(_("Name"), ""), (_("Date and signature"), "")]),
    ]
    return render_pdf(
        fire.workspace, title, blocks, subtitle=f"{fire.number} · {fire.place}", citation=citation
    )


def personal_accidents_report(actor: Actor, fire: Occurrence) -> bytes:
    """Names are printed only for the roles that may see them on screen."""
    victims = records_of(fire, kinds=["victim"], personal=actor.access.allows(Action.REPORT))
    responders = [victim for victim in victims if victim["values"]["group"] == "responder"]
    hurt = records_section(_("Responders among the victims"), responders, ["victim"], fire.profile.zone)
    return _report(fire, "RPAP · " + _("Personal accidents"), cite("personal_accidents"), "injured", hurt)


def vehicle_accidents_report(actor: Actor, fire: Occurrence) -> bytes:
    return _report(fire, "RPAV · " + _("Vehicle accidents"), cite("vehicle_accidents"), "damage", [])
