"""The report as a PDF: the parts that this fire owes, under the numbers that the doctrine gives them."""

from collections.abc import Callable, Iterator

from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, Spacer

from atalaia.doctrine.states import State
from atalaia.doctrine.wording import speaking
from atalaia.documents.blocks import MUTED, RED, fields, heading, note, table, text
from atalaia.documents.maps import DrawnMap, Mark
from atalaia.documents.pages import render_pdf
from atalaia.final_report.parts import AREAS, KEY, KIND, Part, Report, parts_of
from atalaia.grades.papers import signature
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import timeline_of
from atalaia.reports.papers.parts import figure, forces_plot, point_of
from atalaia.sgo.commands.following import extinguished_since
from atalaia.sgo.facts import PhaseDeclared
from atalaia.sgo.forms import words
from atalaia.sgo.printing.sheet import Sheet
from atalaia.sgo.sitac import marks_of
from atalaia.territory.coordinates import parse_coordinates
from atalaia.timeline.facts import fact_of

Blocks = Iterator[Flowable]


def _forces(report: Report, sheet: Sheet) -> Blocks:
    rows = [
        [
            u["unit"],
            u["type"],
            u["personnel"],
            *(sheet.gdh(u[at]) for at in ("dispatched_at", "arrived_at", "left_at")),
        ]
        for u in sheet.units
        if u["arrived_at"]
    ]
    head = [
        _("Unit"),
        _("Type"),
        _("Personnel"),
        _("Sent at"),
        _("On scene at"),
        sheet.forms["assignment"].fields["checked_out_at"].label,
    ]
    total = [len(rows), "", sum(u["personnel"] for u in sheet.units if u["arrived_at"]), "", "", ""]
    yield table(head, rows, [3, 2.3, 1.6, 2.6, 2.6, 2.6], total=total) if rows else note(_("None recorded."))
    for group in sheet.of("volunteers"):
        yield note(f"{sheet.name(group)}: {sheet.say(group, 'people')}")


def _perimeter(report: Report, sheet: Sheet) -> Blocks:
    marks = marks_of(sheet.perimeters[-1:])
    if typed := report.values.get("origin"):
        marks.append(Mark(point_of(*parse_coordinates(typed)), legend=_("Point of origin")))
    for outline in sheet.perimeters[-1:]:
        yield DrawnMap(marks, 95 * mm)
        yield note(" · ".join(sheet.say(outline, name) for name in ("observed_at", "municipalities")))


def _course(report: Report, sheet: Sheet) -> Blocks:
    fire = sheet.occurrence
    steps = [(one.happened_at, str(State(one.state).label)) for one in fire.state_changes.order_by("pk")]
    declared = timeline_of(fire).filter(kind=PhaseDeclared.kind).order_by("cursor")
    steps += [(entry.happened_at, fact_of(entry).sentence()) for entry in declared]
    told = [*sheet.of("emergency_level"), *sheet.of("handover"), *sheet.of("zone"), *sheet.of("pea")]
    steps += [(record["created_at"], sheet.name(record)) for record in told]
    yield Spacer(1, 3 * mm)
    yield table(
        [_("Time"), _("What")],
        [[sheet.gdh(at), said] for at, said in sorted(steps, key=lambda s: s[0])],
        [1, 4.5],
    )
    yield from forces_plot(fire.workspace, Occurrence.objects.filter(pk=fire.pk))


def _accidents(report: Report, sheet: Sheet) -> Blocks:
    rows = [[sheet.gdh(entry.happened_at), fact_of(entry).sentence()] for entry in report.accidents]
    rows += [[sheet.gdh(victim["created_at"]), sheet.name(victim)] for victim in sheet.of("victim")]
    yield Spacer(1, 3 * mm)
    yield table([_("Time"), _("What")], rows, [1, 4.5])


SHOWN: dict[str, Callable[[Report, Sheet], Blocks]] = {
    "forces": _forces,
    "perimeter": _perimeter,
    "course": _course,
    "accidents": _accidents,
}


def _part(report: Report, sheet: Sheet, part: Part) -> Blocks:
    title = heading(f"{part.number}. {part.title}")
    title.keepWithNext = False  # or a long table would be pushed whole to the next page
    yield from (CondPageBreak((115 if part.shows == "perimeter" else 30) * mm), title)
    yield text(report.author_of(part), size=8, colour=MUTED, spaceAfter=1.5 * mm)
    if report.lacks(part):
        yield text(_("Unfinished"), colour=RED)
    for name in part.fields:
        if name in report.values and name not in AREAS:
            yield text(report.values[name], size=10)
    if part.shows:
        yield from SHOWN[part.shows](report, sheet)


def _overview(report: Report, sheet: Sheet) -> Blocks:
    labels, record, deadline = sheet.forms[KIND].fields, sheet.one(KIND, KEY), report.deadline
    if "signed_at" not in report.values:
        yield text(_("Draft, not signed"), size=13, bold=True, colour=RED, spaceAfter=2 * mm)
    yield sheet.identification(2)
    yield Spacer(1, 3 * mm)
    pairs = [
        (State.EXTINGUISHED.label, sheet.gdh(extinguished_since(sheet.occurrence, State.CLOSED))),
        (_("Highest level"), report.figures["level"]),
        *((labels[name].label, figure(report.figures[name], places=2)) for name in AREAS),
        (_("Accidents"), report.figures["accidents"]),
        (_("Due on"), sheet.gdh(deadline.due_at) if deadline else "—"),
        (labels["handed_in_at"].label, sheet.say(record, "handed_in_at")),
    ]
    yield fields(pairs, columns=2, label_share=0.55)
    if "delay" in report.values:
        yield note(f"{labels['delay'].label}: {report.values['delay']}")


def print_report(fire: Occurrence) -> bytes:
    with speaking(fire.profile):
        sheet = Sheet(fire)
        report = Report.of(sheet)
        blocks = list(_overview(report, sheet))
        for part in report.owed:
            blocks += _part(report, sheet, part)
        if spared := [f"{p.number}. {p.title}" for p in parts_of(fire.profile) if not report.is_owed(p)]:
            blocks.append(note(_("Not owed for this fire: %(parts)s.") % {"parts": "; ".join(spared)}))
        blocks.append(
            signature(report.values.get("signed_by", ""), sheet.say(sheet.one(KIND, KEY), "signed_at"))
        )
        title, subtitle = str(words(report.table["title"])), f"{fire.number} · {fire.place}"
        return render_pdf(fire.workspace, title, blocks, subtitle=subtitle, citation=report.table["citation"])
