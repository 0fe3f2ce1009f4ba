"""Saving the report, and keeping its clock in line with the fire."""

from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.doctrine.states import State
from atalaia.errors import Conflict, Invalid
from atalaia.final_report.parts import AREAS, KEY, KIND, Report
from atalaia.incidents.commands.deadlines import start_clock
from atalaia.incidents.models import Occurrence
from atalaia.resources.authorities import authority_of
from atalaia.sgo.board import Board
from atalaia.sgo.commands.following import extinguished_since
from atalaia.sgo.commands.rules import has_clock
from atalaia.sgo.commands.writing import Edit
from atalaia.sgo.geometry import require_near
from atalaia.territory.coordinates import parse_coordinates


def final_report(edit: Edit) -> None:
    occurrence, report = edit.occurrence, Report(Board(edit.occurrence), edit.after)
    unsigning = edit.changes == {"signed_at": None} and not {"sent_at", "sent_to"} & edit.before.keys()
    if edit.before.get("signed_at") and not edit.only_follows and not unsigning:
        raise Conflict(_("The report is signed. Take the signature back to change it."), code="final")
    whole, *within = AREAS
    for name in within:
        if edit.after.get(name, 0) > edit.after.get(whole, float("inf")):
            labels = {"part": edit.form.fields[name].label, "whole": edit.form.fields[whole].label}
            raise Invalid(_("“%(part)s” cannot be more than “%(whole)s”.") % labels, name)
    if typed := edit.changes.get("origin"):
        point = parse_coordinates(typed)
        try:
            require_near(
                {"type": "Point", "coordinates": [point.longitude, point.latitude]}, occurrence.point
            )
        except Invalid as error:
            raise Invalid(error, "origin") from None
    if edit.changes.get("signed_at"):
        _require_whole(edit, report)
    if edit.changes.get("sent_to"):
        authority = authority_of(occurrence.profile, report.table["released_by"])
        authority.require_or_relayed(edit.actor.access, occurrence, edit.after.get("relayed_from", ""))
    edit.write()
    time_report(occurrence)


def _require_whole(edit: Edit, report: Report) -> None:
    if not extinguished_since(edit.occurrence, State.CLOSED):
        raise Conflict(_("The report is signed once the fire is extinguished."), code="not_extinguished")
    lacking = [f"{part.number}. {part.title}" for part in report.owed if report.lacks(part)]
    if report.figures[AREAS[0]] is None:
        lacking.insert(0, str(edit.form.fields[AREAS[0]].label))
    if lacking:
        raise Conflict(
            _("Still to be filled in: %(fields)s.") % {"fields": ", ".join(lacking)}, code="incomplete"
        )
    if "handed_in_at" not in edit.after:  # the whole report holds its first parts
        edit.changes["handed_in_at"] = edit.after["signed_at"]


def time_report(occurrence: Occurrence) -> None:
    """It runs from when the fire was last extinguished, and closing the fire does not stop it."""
    if not (table := occurrence.profile.data.get(KIND)):
        return
    rule, stored = table["clock"], occurrence.records.filter(kind=KIND, key=KEY).first()
    values = stored.values if stored else {}
    applies = (
        has_clock(occurrence, rule) and not occurrence.merged_into_id and not values.get("not_entrusted")
    )
    since = extinguished_since(occurrence, State.CLOSED) if applies else None
    runs = occurrence.deadlines.filter(rule=rule, silent=False)
    for run in runs.exclude(started_at=since) if since else runs:
        run.silent, run.met_at = True, run.met_at or occurrence.workspace.now()
        run.save(update_fields=["silent", "met_at"])
    if since:
        if not runs.exists():
            start_clock(occurrence, rule, occurrence.number, since)
        runs.update(
            met_at=datetime.fromisoformat(values["handed_in_at"]) if "handed_in_at" in values else None
        )
