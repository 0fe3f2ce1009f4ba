"""Reports on an area: the daily mission control (RCDM), the shift handover and the briefing."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import cached_property

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Spacer

from atalaia.doctrine.citations import cite, cited
from atalaia.doctrine.states import UNCONTROLLED, State
from atalaia.doctrine.wording import term
from atalaia.documents.blocks import fields, heading
from atalaia.documents.pages import A4_LANDSCAPE, render_pdf
from atalaia.documents.plots import bar_plot
from atalaia.incidents.models import UNACKNOWLEDGED, Deadline, Occurrence
from atalaia.incidents.queries import search_occurrences, timeline_of
from atalaia.incidents.rows import HEAD_COUNTS, occurrence_rows, totals_json
from atalaia.reports.measures import Terms, load_fires, measures_under
from atalaia.reports.papers.parts import Blocks, figure, forces_plot, gdh, lasting, map_of_fires, section
from atalaia.resources.models import TIMES, Dispatch, ForceRequest, Mission, Sortie, Status
from atalaia.resources.queries import search_units
from atalaia.risk.models import Readiness
from atalaia.risk.territories import describe
from atalaia.sgo.queries import records_of
from atalaia.territory.divisions import ALL_SUBREGIONS, AREAS, find_area
from atalaia.timeline.actors import Actor
from atalaia.timeline.facts import fact_of
from atalaia.timeline.picture import Json

MAIN_FIRES = 10


@dataclass
class Coverage:
    """What a report covers: an area (blank for all of the actor's own), and some hours or a day."""

    actor: Actor
    area: str = ""
    hours: int | None = None
    day: date | None = None

    @property
    def zone(self) -> tzinfo:
        return self.actor.profile().zone

    @cached_property
    def now(self) -> datetime:
        return self.actor.workspace.now()

    @property
    def name(self) -> str:
        area = self.area or self.actor.access.area
        return find_area(area).name if area else _("Whole country")

    @property
    def fires(self) -> QuerySet[Occurrence]:
        return search_occurrences(self.actor, area=self.area).filter(merged_into=None)

    @cached_property
    def open_fires(self) -> list[tuple[Occurrence, Json]]:
        """The uncontrolled first, and the largest of those."""
        fires = list(self.fires.filter(ended_at=None))
        rows = occurrence_rows(self.actor.workspace, fires)
        pairs = [(fire, rows[fire.number].full) for fire in fires]
        return sorted(
            pairs, key=lambda pair: (pair[0].state not in UNCONTROLLED, -(pair[1]["personnel"] or 0))
        )

    def totals(self) -> Blocks:
        totals = totals_json(row for _fire, row in self.open_fires)
        burning = sum(totals["by_state"][state] for state in UNCONTROLLED)
        pairs = [(_("Open occurrences"), totals["occurrences"]), (_("Not yet controlled"), burning)]
        pairs += zip(
            (_("Personnel"), _("Vehicles"), _("Aircraft")), (totals[n] for n in HEAD_COUNTS), strict=True
        )
        return [fields([(label, figure(count)) for label, count in pairs], columns=5, label_share=0.6)]

    def forces_since(self, since: datetime) -> Blocks:
        return forces_plot(
            self.actor.workspace, self.fires.filter(Q(ended_at=None) | Q(ended_at__gt=since)), since
        )

    def readiness(self) -> Blocks:
        standing = Readiness.objects.filter(
            workspace=self.actor.workspace, cancelled_at=None, ends_at__gt=self.now
        )
        rows = [
            [
                one.level,
                describe(one.territory),
                f"{gdh(one.starts_at, self.zone)} – {gdh(one.ends_at, self.zone)}",
            ]
            for one in standing.order_by("starts_at", "pk")
        ]
        return section(_("Readiness in force or to come"), ["EPE", _("Area"), term("GDH")], rows, [1, 8, 4])

    def availability(self) -> Blocks:
        area = self.area or self.actor.access.area
        counts: dict[tuple[str, str], list[int]] = defaultdict(lambda: [0, 0, 0, 0])
        for unit in search_units(self.actor, area=area):
            name = ALL_SUBREGIONS[unit.base.subregion].name if unit.base.subregion in ALL_SUBREGIONS else "—"
            row = counts[name, unit.base.subregion]
            row[0] += 1
            row[1] += unit.is_free
            row[2] += unit.crew if unit.is_free else 0
            row[3] += bool(unit.latest_dispatch and unit.latest_dispatch.ended_at is None)
        head = [_("Sub-region"), _("Units"), _("Free units"), _("People in them"), _("Engaged units")]
        rows = [[name, *row] for (name, _code), row in sorted(counts.items())]
        return section(cited(_("Forces by sub-region"), "forces_by_area"), head, rows, [5, 2, 2, 2, 2])


def _counts(row: Json) -> str:
    return " / ".join(figure(row[name]) for name in HEAD_COUNTS)


def briefing(covered: Coverage) -> bytes:
    hours, workspace = covered.hours or 24, covered.actor.workspace
    since, rows = covered.now - timedelta(hours=hours), [row for _fire, row in covered.open_fires]
    main = [
        [
            place,
            row["place"],
            State(row["state"]).label,
            " → ".join(filter(None, [row["phase"], row["outgrown_since"] and row["suggested_phase"]])),
            lasting(covered.now - row["alerted_at"]),
            _counts(row),
        ]
        for place, row in enumerate(rows[:MAIN_FIRES], start=1)
    ]
    head = ["", _("Place"), _("State"), _("Phase"), _("Since the alert"), _("People / vehicles / aircraft")]
    recent, terms = load_fires(covered.fires.filter(alerted_at__gte=since)), Terms.of(workspace)
    measured = []
    for measure in measures_under(profile := covered.actor.profile()).values():
        result = measure.over(recent, terms)
        measured.append(
            [
                measure.label,
                figure(result["value"], measure.unit),
                result["lacking"],
                measure.explain(profile),
            ]
        )
    people: dict[str, float] = defaultdict(int)
    for row in rows:
        people[AREAS[row["subregion_code"]].name if row["subregion_code"] else "—"] += row["personnel"] or 0
    engaged = {name: count for name, count in sorted(people.items(), key=lambda pair: -pair[1]) if count}
    blocks = [
        *covered.totals(),
        Spacer(1, 3 * mm),
        *map_of_fires(rows, 135 * mm, MAIN_FIRES),
        *section(_("The main occurrences"), head, main, [0.8, 6, 3, 1.8, 2, 3.2]),
        *([heading(_("People present, by sub-region")), bar_plot(engaged)] if engaged else []),
        *covered.forces_since(since),
        *section(
            _("Alerts of the last %(hours)s hours") % {"hours": hours},
            [_("What"), _("Figure"), _("Lacking the data"), _("Definition")],
            measured,
            [3, 1.8, 1.6, 8],
        ),
        *covered.readiness(),
        *covered.availability(),
    ]
    subtitle = f"{covered.name} · {gdh(covered.now, covered.zone)}"
    return render_pdf(workspace, _("Situation briefing"), blocks, subtitle=subtitle)


def _handed_over(covered: Coverage, fire: Occurrence, row: Json) -> list[object]:
    command = records_of(fire, kinds=["cos"])
    posit = timeline_of(fire).filter(kind="posit").order_by("happened_at", "cursor").last()
    coming = [clock for clock in row["clocks"] if clock["status"] == "running"][:3]
    return [
        f"{fire.place}\n{fire.number}",
        "\n".join(
            [f"{State(fire.state).label} {fire.phase}", _counts(row), *(c["values"]["name"] for c in command)]
        ),
        f"{gdh(posit.happened_at, covered.zone)} {fact_of(posit).sentence()}" if posit else "",
        "\n".join(
            f"{c['due_at'].astimezone(covered.zone):%H:%M} {fire.profile.clocks[c['rule']].label}"
            for c in coming
        ),
    ]


def handover(covered: Coverage) -> bytes:
    zone, workspace = covered.zone, covered.actor.workspace
    since, own = covered.now - timedelta(hours=covered.hours or 12), covered.fires.values("pk")
    waiting = Deadline.objects.filter(UNACKNOWLEDGED, occurrence__in=own).select_related(
        "occurrence__workspace"
    )
    pending = [
        [
            gdh(d.raised_at, zone),
            d.occurrence.place,
            f"{d.occurrence.profile.clocks[d.rule].title} {d.subject}",
        ]
        for d in waiting.order_by("due_at", "pk")
    ]
    requests = ForceRequest.objects.filter(occurrence__in=own, closed_at=None).select_related("occurrence")
    for request in requests.order_by("requested_at", "pk"):
        lacking = ", ".join(f"{count} {kind}" for kind, count in request.lacking.items() if count)
        said = " · ".join(filter(None, [request.get_kind_display(), lacking, request.text]))
        pending.append([gdh(request.requested_at, zone), request.occurrence.place, said])
    ended = [
        [gdh(fire.ended_at, zone), fire.place, f"{fire.number} · {State(fire.state).label}"]
        for fire in covered.fires.filter(ended_at__gte=since).order_by("ended_at", "pk")
    ]
    brief = [term("GDH"), _("Place"), _("What")]
    head = [_("Occurrence"), _("State, forces and COS"), _("Latest POSIT"), _("Falling due")]
    blocks = [
        *covered.totals(),
        *section(_("Waiting for someone: alarms and requests"), brief, pending, [2.1, 5, 7]),
        *section(
            _("Open occurrences"),
            head,
            (_handed_over(covered, *pair) for pair in covered.open_fires),
            [3, 2.6, 6, 2.8],
        ),
        Spacer(1, 3 * mm),
        *map_of_fires([row for _fire, row in covered.open_fires], 80 * mm),
        *covered.forces_since(since),
        *section(_("Ended during the shift"), brief, ended, [2.1, 5, 7]),
        heading(_("Date and signature")),
        fields([(_("Handed over by"), covered.actor.name), (_("Taken over by"), "")], columns=2),
    ]
    subtitle = f"{covered.name} · {gdh(since, zone)} – {gdh(covered.now, zone)}"
    return render_pdf(workspace, _("Shift handover"), blocks, subtitle=subtitle)


def mission_control(covered: Coverage) -> bytes:
    """One day's flights and dispatches: those at the area's occurrences, and flights from its bases."""
    zone, own = covered.zone, covered.fires.values("pk")
    day = covered.day or covered.now.astimezone(zone).date()
    start, end = (datetime.combine(day + timedelta(days=n), time(), zone).astimezone(UTC) for n in (0, 1))

    def clock(at: datetime | None) -> str:
        return at.astimezone(zone).strftime("%H:%M" if start <= at < end else "%d/%m %H:%M") if at else ""

    units = search_units(covered.actor, area=covered.area or covered.actor.access.area).values("pk")
    flights = Sortie.objects.filter(
        Q(dispatch__occurrence__in=own) | Q(unit__in=units), took_off_at__gte=start, took_off_at__lt=end
    )
    flown, minutes = [], defaultdict[str, float](int)
    for sortie in flights.select_related("unit", "dispatch__occurrence").order_by("unit__key", "took_off_at"):
        airborne = sortie.landed_at and sortie.landed_at - sortie.took_off_at
        minutes[sortie.unit.call_sign] += (airborne or timedelta(0)) // timedelta(minutes=1)
        flown.append(
            [
                sortie.unit.call_sign,
                Mission(sortie.mission).label,
                sortie.dispatch.occurrence.number if sortie.dispatch else "",
                f"{clock(sortie.took_off_at)} – {clock(sortie.landed_at)}",
                lasting(airborne) if airborne else "",
                sortie.drops,
                "" if sortie.fuel_litres is None else f"{figure(sortie.fuel_litres)} {sortie.refuelled_at}",
            ]
        )
    sent = Dispatch.objects.filter(
        Q(ended_at=None) | Q(ended_at__gte=start), occurrence__in=own, dispatched_at__lt=end
    )
    missions = [
        [
            d.unit.call_sign,
            f"{d.occurrence.number} {d.occurrence.place}",
            d.strength["personnel"],
            *(clock(getattr(d, name)) for name in TIMES.values()),
            " / ".join("–" if n is None else figure(n) for n in (d.km, d.pump_hours, d.equipment_hours)),
        ]
        for d in sent.select_related("unit", "occurrence").order_by("unit__key", "dispatched_at")
    ]
    air = [
        _("Unit"),
        _("Kind of flight"),
        _("Occurrence"),
        _("Take-off and landing"),
        _("Time flown"),
        _("Drops made"),
        _("Fuel, litres"),
    ]
    ground = [_("Unit"), _("Occurrence"), _("Crew"), *Status.labels, _("km / pump h / equipment h")]
    totals = list(minutes.items())
    plots = [bar_plot(dict(totals[n : n + 25])) for n in range(0, len(totals), 25)]
    blocks = [
        *section(_("Flights of the day"), air, flown, [3, 4, 3, 3, 2, 2, 4]),
        *([heading(_("Minutes flown")), *plots] if plots else []),
        *section(cited(_("Units and their times"), "unit_times"), ground, missions, [3, 7, 2, *[2.3] * 5, 3]),
    ]
    citation = cite("daily_missions")
    title = ("RCDM · " if citation else "") + _("Daily mission control")
    subtitle = f"{covered.name} · {day:%d/%m/%Y}"
    return render_pdf(
        covered.actor.workspace, title, blocks, subtitle=subtitle, citation=citation, size=A4_LANDSCAPE
    )
