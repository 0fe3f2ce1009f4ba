"""The guia de comando and the supporting documents (SGO arts. 42 and 45)."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, PageBreak, Spacer

from atalaia.doctrine.guia import GUIAS, LINES, SECTIONS, guia_for
from atalaia.documents.blocks import RED, fields, heading, table, text
from atalaia.sgo.forms import FORMS
from atalaia.sgo.printing.sheet import Sheet

Blocks = Iterator[Flowable]
RECORDS = ("cut", "evacuation", "suppression_fire", "visit", "mop_up", "perimeter_check", "briefing")
LACES = ("lookouts", "anchors", "communications", "escape", "safety_zones")


def guia(sheet: Sheet) -> Blocks:
    """With no nature to go by, the blank guias for both kinds of fire."""
    nature = sheet.occurrence.nature
    for index, name in enumerate([guia_for(nature)] if nature else ["rural", "structural"]):
        if index:
            yield PageBreak()
        yield from _guia_front(sheet, name)
        yield PageBreak()
        yield heading("POSIT")
        yield sheet.posit_table(12, 4)
        yield heading(_("Units"))
        rows = [
            [
                u["unit"],
                u["entity"],
                sheet.gdh(u["arrived_at"]),
                sheet.values("assignment", str(u["dispatch"])).get("mission"),
            ]
            for u in sheet.units
        ]
        yield table(
            [_("Unit"), _("Entity"), _("On scene at"), FORMS["sector"].fields["mission"].label],
            rows,
            at_least=6,
        )
        yield heading(FORMS["handover"].label)
        yield sheet.listing("handover", ("taken_at", "name"), at_least=1)
        yield heading("SITAC")
        yield sheet.map(90 * mm)


def _guia_front(sheet: Sheet, name: str) -> Blocks:
    first = next((entry for entry in sheet.posits if entry.payload.get("guia")), None)
    answers, (boxes, figures) = first.payload["guia"] if first else {}, GUIAS[name]
    yield sheet.identification(2)
    yield Spacer(1, 3 * mm)
    yield fields([(_("First POSIT"), sheet.gdh(first.happened_at) if first else "")])
    for section in SECTIONS:
        pairs: list[tuple[object, object]] = []
        for key, box in boxes.items():
            ticked = answers.get(key, []) if box.multiple else [answers.get(key)]
            said = (f"{'■' if option in ticked else '□'} {label}" for option, label in box.options.items())
            if box.section == section:
                pairs.append((box.label, "\u00a0\u00a0 ".join(one.replace(" ", "\u00a0") for one in said)))
        pairs += [(one.label, answers.get(key)) for key, one in figures.items() if one.section == section]
        pairs += [(label, answers.get(key)) for key, (where, label) in LINES.items() if where == section]
        yield heading(section)
        yield fields(pairs or [("", "")])


def pea(sheet: Sheet) -> Blocks:
    (plan,) = sheet.chosen("pea", [sheet.pea] if sheet.pea else sheet.of("pea")[-1:])
    values = plan["values"]
    if values.get("superseded_at") or (values and not values.get("approved_at")):
        warning = _("Superseded") if values.get("approved_at") else _("Draft, not approved")
        yield text(warning, size=13, bold=True, colour=RED, spaceAfter=2 * mm)
    yield sheet.identification(2)
    yield Spacer(1, 3 * mm)
    yield fields([(_("Drawn up"), sheet.gdh(plan.get("created_at")))], label_share=0.27)
    yield from sheet.form(plan)


def transit(sheet: Sheet) -> Blocks:
    yield sheet.listing("place", ("name", "position", "head"), sheet.of("place", use="pt"), 1)
    yield Spacer(1, 4 * mm)
    rows, labels = [], FORMS["assignment"].fields
    for unit in sorted(
        (u for u in sheet.units if u["arrived_at"] and not u["aircraft"]), key=lambda unit: unit["arrived_at"]
    ):
        one = sheet.one("assignment", str(unit["dispatch"]))
        mission = " · ".join(filter(None, (sheet.say(one, name) for name in ("place", "mission"))))
        entered = sheet.say(one, "checked_in_at") or sheet.gdh(unit["arrived_at"])
        remark = sheet.say(one, "inoperative") or (
            "" if sheet.say(one, "checked_in_at") else _("Not through the PT")
        )
        rows.append(
            [
                entered,
                unit["unit"],
                unit["type"],
                unit["personnel"],
                mission,
                sheet.gdh(unit["left_at"]),
                remark,
            ]
        )
    head = [labels["checked_in_at"].label, _("Unit"), _("Type"), _("Personnel"), labels["mission"].label]
    yield table(
        [*head, labels["checked_out_at"].label, _("Remarks")], rows, [2, 3, 1, 1.6, 4, 2, 3], at_least=15
    )


def ormis(sheet: Sheet) -> Blocks:
    """The latest of each sector, on both sides of a sheet."""
    latest = {order["values"]["sector"]: order for order in sheet.of("ormis")}
    for index, order in enumerate(sheet.chosen("ormis", list(latest.values()))):
        key = order["values"].get("sector", "")
        sector = sheet.one("sector", key)
        if index:
            yield PageBreak()
        pairs: list[tuple[object, object]] = [
            (FORMS["sector"].fields["commander"].label, sheet.say(sector, "commander")),
            (_("Sector opened"), sheet.gdh(sector.get("created_at"))),
            (_("Units"), ", ".join(unit["unit"] for unit in sheet.present(key))),
        ]
        yield fields(pairs, label_share=0.15)
        yield from sheet.form(order, [name for name in FORMS["ormis"].fields if name not in LACES], 0.15)
        yield heading("LRT")
        yield sheet.listing("place", ("name", "position", "head"), sheet.of("place", use="lrt", sector=key))
        yield PageBreak()
        yield heading(" · ".join(filter(None, ["LACES", sheet.say(order, "sector")])))
        yield sheet.listing("ormis", LACES, [order] if order["values"] else [], 3 if sheet.blank else 1)
        yield Spacer(1, 4 * mm)
        yield sheet.map(190 * mm)


def handover(sheet: Sheet) -> Blocks:
    yield sheet.identification(2)
    yield Spacer(1, 3 * mm)
    yield from sheet.form(sheet.chosen("handover", sheet.of("handover")[-1:])[0])


def one_form(sheet: Sheet) -> Blocks:
    """The record asked for, or else all those of the form that the document is named after."""
    yield sheet.identification(2)
    for record in sheet.chosen(sheet.document, sheet.of(sheet.document)):
        yield heading(sheet.name(record))
        yield from sheet.form(record)


def records(sheet: Sheet) -> Blocks:
    yield sheet.identification(2)
    own = sheet.conventions
    for kind in (*own.records, *own.force_records, "briefing") if own.is_own else RECORDS:
        for record in [sheet.one(kind)] if sheet.blank else sheet.of(kind):
            times = sheet.gdh(record.get("created_at"))
            yield heading(
                " · ".join(filter(None, [str(sheet.forms[kind].label), times, sheet.forms[kind].citation]))
            )
            yield from sheet.form(record, label_share=0.35)
