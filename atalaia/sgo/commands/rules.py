"""What is particular to each kind of record. A rule checks an edit, completes it, and writes it."""

from collections.abc import Callable
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.doctrine.conventions import conventions_of
from atalaia.errors import Conflict, Invalid, NotFound
from atalaia.incidents.commands.deadlines import meet_clock, start_clock
from atalaia.incidents.models import Occurrence
from atalaia.inputs.ids import is_id
from atalaia.resources.commands.dispatching import report_status
from atalaia.sgo import drafts, geometry
from atalaia.sgo.board import Board
from atalaia.sgo.commands.writing import Edit
from atalaia.sgo.forms.profiled import forms_of, symbols_of
from atalaia.territory.coordinates import parse_coordinates

# The subjects of the clocks that are started here.
COS, PEA, TO = "COS", "PEA", "TO"


def has_clock(occurrence: Occurrence, rule: str) -> bool:
    profile = occurrence.profile
    return (
        rule in profile.clocks and occurrence.nature in profile.rural_natures and not occurrence.is_mirrored
    )


def relief_clock(occurrence: Occurrence) -> tuple[str, str]:
    """The rule and the subject of the clock that times whoever is in command."""
    conventions = conventions_of(occurrence.profile)
    return conventions.relief_clock, conventions.director


def plan_clock(occurrence: Occurrence) -> tuple[str, str]:
    conventions = conventions_of(occurrence.profile)
    return conventions.plan_clock, conventions.plan


def _stamp(edit: Edit) -> str:
    return edit.moment.isoformat(timespec="seconds")


def start_relief(edit: Edit, since: str) -> None:
    rule, subject = relief_clock(edit.occurrence)
    if has_clock(edit.occurrence, rule) and not edit.occurrence.ended_at:
        start_clock(edit.occurrence, rule, subject, datetime.fromisoformat(since))


def cos(edit: Edit) -> None:
    if edit.is_new:
        edit.changes["since"] = _stamp(edit)
        start_relief(edit, _stamp(edit))
    elif "name" in edit.changes and not edit.settles_conflict:
        message = _("%(name)s is the COS. Command changes hands only by a handover.")
        raise Conflict(message % {"name": edit.before["name"]}, code="handover_needed")
    edit.write()


def handover(edit: Edit) -> None:
    board = Board(edit.occurrence)
    if not edit.form.is_open(edit.before):
        if edit.only_follows:
            edit.write()
            return
        raise Conflict(_("Both sides have confirmed this handover, so it no longer changes."), code="final")
    others = (one for one in board.of("handover") if one["key"] != edit.record.key)
    if not edit.removed and any(edit.form.is_open(one["values"]) for one in others):
        raise Conflict(_("Another handover is waiting. Finish or remove that one first."), code="waiting")
    if edit.is_new:
        edit.changes = drafts.draft_handover(board) | edit.changes | {"outgoing": drafts.cos_name(board)}
        edit.changes = {name: value or None for name, value in edit.changes.items()}
    elif "name" in edit.changes:  # what was confirmed was a handover to someone else
        edit.changes = {"given_at": None, "taken_at": None} | edit.changes
    _note_who_confirmed(edit)
    edit.write()
    if not edit.form.is_open(values := edit.after) and not edit.record.removed:
        since = max(values["given_at"], values["taken_at"])
        person = {name: values.get(name) for name in ("name", "grade", "entity", "authorised_by")}
        edit.also("cos", "cos", **person, contact=None, since=since)
        start_relief(edit, since)


def _note_who_confirmed(edit: Edit) -> None:
    """Two people often share one tablet, so one account may do for both, unless an administrator says not."""
    for step, account in (("given_at", "given_by"), ("taken_at", "taken_by")):
        if step in edit.changes:
            edit.changes[account] = edit.actor.name if edit.changes[step] else None
    if "given_by" in edit.after and edit.after["given_by"] == edit.after.get("taken_by"):
        accounts = edit.occurrence.profile.settings.get("handover_accounts")
        if accounts and accounts.value > 1:
            raise Conflict(
                _("Each COS must confirm the handover from their own account."), code="one_account"
            )
        edit.changes["one_account"] = True


def pea(edit: Edit) -> None:
    occurrence = edit.occurrence
    if edit.before.get("approved_at") and not edit.only_follows:
        raise Conflict(_("An approved PEA no longer changes. Write a new one."), code="final")
    if edit.is_new:
        edit.changes["number"] = occurrence.records.filter(kind="pea").count() + 1
    if not edit.changes.get("approved_at"):
        edit.write()
        return
    approved_at, until = edit.after["approved_at"], edit.after.get("valid_until", "")
    if until <= approved_at:
        raise Invalid(_("To approve a PEA, give a later time until which it is valid."), "valid_until")
    board = Board(occurrence)
    last = board.pea
    if last and last["values"]["approved_at"] > approved_at:
        raise Conflict(_("A later PEA has been approved since."), code="superseded")
    edit.changes |= {
        "cos": drafts.cos_name(board) or None,
        "phase": occurrence.phase,
        "supersedes": last["values"]["number"] if last else None,
    }
    edit.write()
    if last:
        edit.also("pea", last["key"], superseded_at=approved_at)
    rule, subject = plan_clock(occurrence)
    if has_clock(occurrence, rule) and not occurrence.ended_at:
        start_clock(occurrence, rule, subject, *map(datetime.fromisoformat, (approved_at, until)))


def place(edit: Edit) -> None:
    if typed := edit.changes.get("position"):
        point = parse_coordinates(typed)
        edit.changes["geometry"] = {"type": "Point", "coordinates": [point.longitude, point.latitude]}
    elif "position" in edit.changes:
        edit.changes["geometry"] = None
    edit.write()


def sector(edit: Edit) -> None:
    if edit.removed and Board(edit.occurrence).present(edit.record.key):
        raise Conflict(_("Move its units out of this sector first."), code="in_use")
    if edit.changes.get("situation"):
        edit.changes["situation_at"] = _stamp(edit)
    edit.write()


def assignment(edit: Edit) -> None:
    key = edit.record.key
    known = edit.occurrence.dispatches.select_related("unit")
    dispatch = known.filter(pk=key).first() if is_id(key) and not key.startswith("0") else None
    if dispatch is None:
        raise NotFound(_("There is no dispatch %(id)s.") % {"id": key})
    edit.changes["unit"] = dispatch.unit.call_sign
    if posting := edit.changes.get("place"):
        edit.changes["placed_at"] = _stamp(edit)
        if posting in forms_of(edit.occurrence.profile)["sector"].keys:
            edit.also("sector", posting)
    edit.write()
    for name, status in (("checked_in_at", "on_scene"), ("checked_out_at", "returning")):
        if at := edit.changes.get(name):
            # The record keeps whole seconds, and that must not put it before the dispatch's own times.
            moment = edit.moment if at == _stamp(edit) else datetime.fromisoformat(at)
            report_status(edit.actor, [dispatch.pk], status, happened_at=moment)


def call(edit: Edit) -> None:
    """A roll call or a withdrawal order concerns those who were there when it was made."""
    if edit.is_new or "sectors" in edit.changes:
        sectors, board = edit.after.get("sectors"), Board(edit.occurrence, edit.moment)
        called = [unit["unit"] for unit in board.present() if not sectors or unit["place"] in sectors]
        edit.changes["expected"] = called or None
    edit.write()


def answer(edit: Edit) -> None:
    calls = edit.occurrence.records.filter(kind__in=("roll_call", "withdrawal"), key=edit.after["call"])
    if not calls.exists():
        raise Invalid(_("There is no such roll call or order."), "call")
    edit.write()


def drawing(edit: Edit) -> None:
    symbol, drawn = symbols_of(edit.occurrence.profile)[edit.after["symbol"]], edit.after["geometry"]
    if drawn["type"] != symbol.shape:
        message = _("“%(symbol)s” is drawn as a %(shape)s.") % {"symbol": symbol.label, "shape": symbol.shape}
        raise Invalid(message, "geometry")
    if "geometry" in edit.changes:
        geometry.require_near(drawn, edit.occurrence.point)
    edit.write()


def perimeter(edit: Edit) -> None:
    if drawn := edit.changes.get("geometry"):
        geometry.require_near(drawn, edit.occurrence.point)
        edit.changes |= geometry.measure(drawn)
    edit.write()


def perimeter_check(edit: Edit) -> None:
    runs = edit.occurrence.deadlines.filter(rule="perimeter_check", met_at=None, started_at__lte=edit.moment)
    if edit.is_new and runs.exists():
        meet_clock(edit.occurrence, "perimeter_check", TO, edit.moment)
    edit.write()


def photo(edit: Edit) -> None:
    if "file" not in edit.after:
        raise Invalid(_("The file is empty."), "file")
    edit.write()


RULES: dict[str, Callable[[Edit], None]] = {
    **{
        rule.__name__: rule
        for rule in (
            cos,
            handover,
            pea,
            place,
            sector,
            assignment,
            answer,
            drawing,
            perimeter,
            perimeter_check,
            photo,
        )
    },
    "roll_call": call,
    "withdrawal": call,
}
