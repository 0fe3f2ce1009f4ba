"""The documents of a fire that is run by grades. A profile's `[documents]` names those it prints."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether, Spacer, Table

from atalaia.documents.blocks import INK, LINE, MUTED, RED, fields, heading, note, table, text
from atalaia.documents.pages import A3_LANDSCAPE, A4, A4_LANDSCAPE
from atalaia.grades.structure import Chart, Seat, Structure, team_of
from atalaia.grades.tables import grades_of
from atalaia.sgo.printing import Layout
from atalaia.sgo.printing.sheet import Sheet

Blocks = Iterator[Flowable]
MARKS = {"done": "■", "shown": "■", "not_needed": "–", "pending": "□"}


def _structure(sheet: Sheet) -> Structure:
    """A blank one is of the highest grade, which has every post and duty."""
    grades = grades_of(sheet.occurrence.profile)
    return Structure(sheet, grades.get("" if sheet.blank else sheet.fire.phase) or list(grades.values())[-1])


def _in_order(seats: list[Seat], under: str = "", depth: int = 1) -> Iterator[tuple[int, Seat]]:
    for seat in seats:
        if seat.post.under == under:
            yield depth, seat
            yield from _in_order(seats, seat.post.key, depth + 1)


def _chart(sheet: Sheet, structure: Structure, chart: Chart) -> Blocks:
    kind = "zone" if chart.zone else "cos"
    head, form = sheet.one(kind, chart.zone or "cos"), sheet.forms[kind]
    title = form.fields["name"].label if chart.zone else form.label
    rows: list[list[object]] = [
        [text(title, bold=True), sheet.say(head, "name"), sheet.say(head, "grade"), structure.grade.radio]
    ]
    for depth, seat in _in_order(chart.seats):
        held = sheet.one("post", seat.key)
        label = text(seat.post.label, leftIndent=depth * 4 * mm, colour=MUTED if seat.post.optional else INK)
        rows.append(
            [
                label,
                sheet.say(held, "name"),
                sheet.say(held, "category"),
                seat.post.radio or ("•" if seat.post.at_post else ""),
            ]
        )
    if chart.zone:
        yield heading(
            " · ".join(
                filter(
                    None,
                    [
                        str(form.keys[chart.zone]),
                        sheet.say(head, "site"),
                        sheet.say(head, "sectors") and f"{_('Sectors')} {sheet.say(head, 'sectors')}",
                    ],
                )
            )
        )
    else:
        yield heading(
            _("Unified command") if structure.zones else f"{structure.grade.name} · {structure.grade.attack}"
        )
    labels = sheet.forms["post"].fields
    yield table(
        [sheet.forms["post"].label, labels["name"].label, labels["category"].label, _("At the command post")],
        rows,
        [4.2, 3, 3, 2.2],
    )


def organisation(sheet: Sheet) -> Blocks:
    structure = _structure(sheet)
    yield sheet.identification(2)
    for chart in structure.charts:
        yield from _chart(sheet, structure, chart)
    yield heading(_("Sectors"))
    sector = sheet.forms["sector"]
    rows = [
        [
            sheet.name(one),
            *(sheet.say(one, name) for name in ("commander", "limits", "mission")),
            ", ".join(team.name for team in structure.teams_in(one["key"])),
        ]
        for one in sheet.of("sector")
    ]
    head = [
        sector.label,
        *(sector.fields[name].label for name in ("commander", "limits", "mission")),
        _("Teams"),
    ]
    yield table(head, rows, [1.3, 2.5, 3, 3, 2.5], at_least=2)
    yield from _teams(sheet, structure)


def _teams(sheet: Sheet, structure: Structure) -> Blocks:
    places, form = sheet.forms["assignment"].fields["place"], sheet.forms["team"]
    rows = [
        [
            team.name,
            team.values.get("chief"),
            ", ".join(str(places.options.get(p, p)) for p in sorted(team.places)),
            ", ".join(unit["unit"] for unit in team.units),
        ]
        for team in structure.teams
    ]
    yield heading(_("Teams"))
    yield table(
        [form.fields["name"].label, form.fields["chief"].label, places.label, _("Units")],
        rows,
        [2, 2.5, 1.8, 5],
        at_least=2,
    )


def duties(sheet: Sheet) -> Blocks:
    structure = _structure(sheet)
    yield sheet.identification(2)
    for grade in structure.grades_so_far:
        rows = []
        for duty in grade.duties:
            ticked, state = (
                sheet.one("duty", duty.key),
                "pending" if sheet.blank else structure.state_of(grade, duty),
            )
            remarks = [
                sheet.gdh(ticked.get("updated_at")),
                ticked.get("author"),
                sheet.say(ticked, "outcome") if state == "not_needed" else "",
                sheet.say(ticked, "note"),
            ]
            said = _("Shown by the record") if state == "shown" else " · ".join(filter(None, remarks))
            rows.append([MARKS[state], duty.passage, duty.text, said])
        yield heading(f"{_('Phase %(phase)s') % {'phase': grade.key}} · {grade.attack}")
        yield table(["", "§", sheet.forms["duty"].label, _("Remarks")], rows, [0.45, 1.2, 8, 3.6])


def signature(who: object, caption: object) -> Flowable:
    """Room to sign on paper, above the name."""
    cells: list[list[object]] = [
        [Spacer(1, 18 * mm), ""],
        [[text(who, bold=True), text(caption, size=8, colour=MUTED)], ""],
    ]
    return KeepTogether(Table(cells, ["55%", "45%"], style=[("LINEABOVE", (0, 1), (0, 1), 0.7, LINE)]))


def plan(sheet: Sheet) -> Blocks:
    (chosen,) = sheet.chosen("pea", [sheet.pea] if sheet.pea else sheet.of("pea")[-1:])
    values, structure = chosen["values"], _structure(sheet)
    unsigned = structure.grade.plan == "signed" and "signed_at" not in values
    standing = (
        _("Superseded") if "superseded_at" in values
        else _("Draft, not approved") if "approved_at" not in values
        else unsigned and _("Validated, not signed")
    )  # fmt: skip
    if values and standing:
        yield text(standing, size=13, bold=True, colour=RED, spaceAfter=2 * mm)
    yield sheet.identification(2)
    yield Spacer(1, 3 * mm)
    said = [
        name
        for name, one in sheet.forms["pea"].fields.items()
        if name in values or one.part or not one.derived
    ]
    yield from sheet.form(chosen, said)
    yield signature(
        values.get("signed_by", ""),
        " · ".join(filter(None, [str(sheet.forms["cos"].label), sheet.say(chosen, "signed_at")])),
    )
    if "seal" in values:
        yield note(f"{sheet.forms['pea'].fields['seal'].label}: {values['seal']}")
    if not sheet.blank:
        yield KeepTogether([heading(sheet.forms["drawing"].label), sheet.map(110 * mm)])
        yield from _teams(sheet, structure)
        yield heading(_("Channels"))
        yield sheet.listing("channel", ("channel", "level", "users"), at_least=1)


def waiting_area(sheet: Sheet) -> Blocks:
    """Each unit's times, from when it was sent until it left."""
    labels, profile = sheet.forms["assignment"].fields, sheet.occurrence.profile
    yield sheet.listing("place", ("name", "position", "head"), sheet.of("place", use="pt"), 1)
    yield Spacer(1, 4 * mm)
    rows = []
    for unit in sheet.units:
        one = sheet.one("assignment", str(unit["dispatch"]))
        sent_on = sheet.say(one, "placed_at") if unit["place"] not in (None, "pt") else ""
        times = [
            sheet.gdh(unit["dispatched_at"]),
            sheet.gdh(unit["arrived_at"]),
            sheet.say(one, "place"),
            sent_on,
            sheet.gdh(unit["left_at"]),
        ]
        rows.append([unit["unit"], unit["type"], unit["personnel"], team_of(profile, unit), *times])
    head = [
        _("Unit"),
        _("Type"),
        _("Personnel"),
        labels["group"].label,
        _("Sent at"),
        *(labels[name].label for name in ("checked_in_at", "place", "placed_at", "checked_out_at")),
    ]
    yield table(head, rows, [2.6, 2, 1.4, 2.2, 2.3, 2.3, 2, 2.3, 2.3], at_least=15)


def sketch(sheet: Sheet) -> Blocks:
    yield sheet.map(215 * mm)
    yield Spacer(1, 3 * mm)
    outline = [
        f"{sheet.say(p, 'hectares')} ha · {sheet.say(p, 'municipalities')}" for p in sheet.perimeters[-1:]
    ]
    channels = "; ".join(
        f"{sheet.say(one, 'channel')} {sheet.say(one, 'level')}" for one in sheet.of("channel")
    )
    yield fields(
        [(sheet.forms["perimeter"].label, "".join(outline)), (_("Channels"), channels)],
        columns=2,
        label_share=0.2,
    )


LAYOUTS = {
    "chart": Layout(A4, organisation),
    "duties": Layout(A4, duties),
    "plan": Layout(A4, plan),
    "waiting_area": Layout(A4_LANDSCAPE, waiting_area),
    "map": Layout(A3_LANDSCAPE, sketch),
}
