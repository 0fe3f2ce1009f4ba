"""The occurrence report, and the large-fire report of DECIR 13.d."""

from collections import defaultdict
from datetime import datetime

from django.utils.translation import gettext as _
from reportlab.lib.units import mm

from atalaia.doctrine.citations import cite, cited
from atalaia.doctrine.states import State
from atalaia.doctrine.wording import term
from atalaia.documents.blocks import fields, heading, note
from atalaia.documents.maps import DrawnMap, Mark
from atalaia.documents.pages import render_pdf
from atalaia.documents.plots import bar_plot, step_plot
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import timeline_of
from atalaia.reports.papers.log import whole_log
from atalaia.reports.papers.parts import (
    Blocks,
    figure,
    forces_plot,
    gdh,
    identity,
    lasting,
    point_of,
    records_section,
    section,
)
from atalaia.resources.models import TIMES, Status
from atalaia.sgo.queries import records_of
from atalaia.sgo.sitac import marks_of
from atalaia.timeline.actors import Actor
from atalaia.timeline.facts import fact_of, with_words
from atalaia.timeline.picture import Json

LARGE_FIRE_HECTARES = 500  # DECIR 13.d
HAPPENINGS = (
    "evacuation",
    "cut",
    "suppression_fire",
    "withdrawal",
    "victim",
    "visit",
    "mop_up",
    "perimeter_check",
)


def _perimeters(records: list[Json]) -> list[tuple[datetime, Json]]:
    outlines = [(r, r["values"].get("observed_at")) for r in records if r["kind"] == "perimeter"]
    timed = [(datetime.fromisoformat(at) if at else r["created_at"], r["values"]) for r, at in outlines]
    return sorted(timed, key=lambda pair: pair[0])


def _hectares(fire: Occurrence, records: list[Json]) -> float | None:
    outlines = _perimeters(records)
    return outlines[-1][1]["hectares"] if outlines and fire.burned_hectares is None else fire.burned_hectares


def _overview(fire: Occurrence, records: list[Json]) -> Blocks:
    def since_alert(moment: datetime | None) -> str:
        return f"{gdh(moment, fire.profile.zone)} (+{lasting(moment - fire.alerted_at)})" if moment else "—"

    known_end = not fire.end_unknown
    times = [
        (_("First dispatch"), since_alert(fire.first_dispatch_at)),
        (_("First arrival"), since_alert(fire.first_arrival_at)),
        (_("First controlled"), since_alert(fire.controlled_at if known_end else None)),
        (_("Ended at"), since_alert(fire.ended_at if known_end else None)),
        (_("Reactivations"), fire.reactivations),
        (_("Area burned"), figure(_hectares(fire, records), "ha")),
    ]
    marks = [*marks_of(records), Mark(point_of(*fire.point), legend=_("Point of the alert"))]
    blocks: Blocks = [identity(fire), fields(times, columns=2, label_share=0.36)]
    if not fire.ended_at:
        blocks.append(note(_("Provisional: the occurrence is still open.")))
    return [*blocks, heading(_("Where it burned")), DrawnMap(marks, 100 * mm, least_km=5)]


def _course(fire: Occurrence) -> Blocks:
    zone = fire.profile.zone
    steps = [(c.happened_at, str(State(c.state).label)) for c in fire.state_changes.order_by("pk")]
    changes = timeline_of(fire).filter(kind="sgo.phase_declared") | timeline_of(fire).filter(
        payload__form="cos"
    )
    steps += [(entry.happened_at, fact_of(entry).sentence()) for entry in changes]
    rows = [
        [gdh(at, zone), f"+{lasting(at - fire.alerted_at)}", said]
        for at, said in sorted(steps, key=lambda s: s[0])
    ]
    return section(
        _("States, phases and command"), [term("GDH"), _("Since the alert"), _("What")], rows, [2.1, 2, 10]
    )


def _clocks(fire: Occurrence) -> Blocks:
    """Every crew has a relief clock. Only those that ran out are listed, and those alike share a line."""
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    runs, now, zone = fire.deadlines.order_by("due_at", "pk"), fire.workspace.now(), fire.profile.zone
    for run in [] if fire.end_unknown else runs if fire.feed else runs.filter(silent=False):
        missed = (run.met_at or now) > run.due_at
        if missed or not run.subject:
            rule = fire.profile.clocks[run.rule]
            outcome = _("Limit missed") if missed else _("Limit met") if run.met_at else _("Still running")
            times = (gdh(run.due_at, zone), gdh(run.met_at, zone))
            alike[f"{rule.label} ({rule.citation})", *times, outcome].append(run.subject)
    rows = [[with_words(name, ", ".join(filter(None, who))), *rest] for (name, *rest), who in alike.items()]
    return section(
        _("Doctrinal clocks"), [_("What"), _("Due on"), _("Met at"), _("Outcome")], rows, [7, 2.3, 2.3, 2.4]
    )


def _dispatches(fire: Occurrence) -> Blocks:
    zone, rows = fire.profile.zone, []
    for dispatch in fire.dispatches.select_related("unit").order_by("dispatched_at", "pk"):
        times = [getattr(dispatch, name) for name in TIMES.values()]
        usage = [dispatch.km, dispatch.pump_hours, dispatch.equipment_hours]
        rows.append(
            [
                dispatch.unit.call_sign,
                dispatch.strength["personnel"],
                *(f"{at.astimezone(zone):%d/%m %H:%M}" if at else "" for at in times),
                " / ".join("–" if value is None else figure(value) for value in usage) if any(usage) else "",
            ]
        )
    head = [_("Unit"), _("Crew"), *Status.labels, _("km / pump h / equipment h")]
    return section(cited(_("Units and their times"), "unit_times"), head, rows, [3.4, 2.2, *[2.75] * 5, 3])


def _body(fire: Occurrence, records: list[Json]) -> Blocks:
    happenings = records_section(
        _("Population, safety and special actions"), records, HAPPENINGS, fire.profile.zone
    )
    forces = forces_plot(fire.workspace, Occurrence.objects.filter(pk=fire.pk))
    return [*_course(fire), *_clocks(fire), *forces, *_dispatches(fire), *happenings]


def occurrence_report(actor: Actor, fire: Occurrence) -> bytes:
    records = records_of(fire)
    blocks = [*_overview(fire, records), *_body(fire, records), *whole_log(fire)]
    return render_pdf(
        fire.workspace, _("Occurrence report"), blocks, subtitle=f"{fire.number} · {fire.place}"
    )


def _growth(fire: Occurrence, records: list[Json]) -> Blocks:
    outlines, zone = _perimeters(records), fire.profile.zone
    rows = [
        [gdh(at, zone), figure(v["hectares"]), ", ".join(v.get("municipalities", []))] for at, v in outlines
    ]
    blocks = section(_("How it grew"), [term("GDH"), "ha", _("Municipality")], rows, [2.1, 2, 10])
    if len(outlines) > 1:
        plot = step_plot({"ha": [(fire.alerted_at, 0), *((at, v["hectares"]) for at, v in outlines)]}, zone)
        marks = [Mark(values["geometry"], "#7f1d1d", fill=0.08, weight=0.6) for _at, values in outlines]
        blocks[2:2] = [DrawnMap(marks, 80 * mm), plot]
    return blocks


def _by_entity(fire: Occurrence) -> Blocks:
    people: dict[str, float] = defaultdict(int)
    for entity, strength in fire.dispatches.exclude(arrived_at=None).values_list("unit__entity", "strength"):
        people[entity[:32] or "—"] += strength["personnel"]
    ranked = sorted(people.items(), key=lambda pair: -pair[1])
    plots = [bar_plot(dict(ranked[n : n + 40])) for n in range(0, len(ranked), 40)]
    return [heading(_("People who reached the scene, by entity")), *plots] if plots else []


def large_fire_report(actor: Actor, fire: Occurrence) -> bytes:
    records, zone = records_of(fire), fire.profile.zone
    blocks = _overview(fire, records)
    if (_hectares(fire, records) or 0) < LARGE_FIRE_HECTARES:
        blocks.insert(
            0, note(_("It is owed from 500 ha of forest, and this fire has less than that on record."))
        )
    blocks += _growth(fire, records) + _body(fire, records) + _by_entity(fire)
    blocks += records_section(
        _("Command structure and sectors"), records, ("post", "sector", "place", "handover"), zone
    )
    blocks += records_section(term("PEA"), records, ("pea",), zone)
    subtitle = f"{fire.number} · {fire.place}"
    return render_pdf(
        fire.workspace,
        _("Large-fire report"),
        blocks + whole_log(fire),
        subtitle=subtitle,
        citation=cite("large_fire"),
    )
