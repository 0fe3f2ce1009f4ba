"""What several reports are made of."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta, tzinfo
from typing import Any

from django.db.models import QuerySet
from django.utils.formats import number_format
from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable

from atalaia.doctrine.conventions import stamp
from atalaia.doctrine.natures import nature_label
from atalaia.doctrine.states import UNCONTROLLED, State
from atalaia.doctrine.wording import spoken, term
from atalaia.documents.blocks import fields, heading, note, table
from atalaia.documents.maps import DrawnMap, Mark
from atalaia.documents.plots import step_plot
from atalaia.incidents.models import Occurrence
from atalaia.reports.presence import Presence, presence_of, thinned
from atalaia.sgo.forms.profiled import forms_of
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json

Blocks = list[Flowable]
ROWS_AT_A_TIME = 400  # ReportLab measures a table afresh on every page, so a long one is made of several


def gdh(moment: datetime | None, zone: tzinfo) -> str:
    return stamp(moment, zone) if moment else "—"


def figure(value: float | None, unit: str = "", places: int = 1) -> str:
    if value is None:
        return "?"
    whole = round(value, places) == round(value)
    return f"{number_format(round(value, places), 0 if whole else places)} {unit}".strip()


def lasting(time: timedelta) -> str:
    hours, minutes = divmod(max(time, timedelta(0)) // timedelta(minutes=1), 60)
    return f"{hours}h{minutes:02d}" if hours else f"{minutes} min"


def section(
    title: object, head: Sequence[object], rows: Iterable[Sequence[object]], widths: list[float]
) -> Blocks:
    """A titled table, which says so when it is empty."""
    listed = list(rows)
    tables: Blocks = [
        table(head, listed[n : n + ROWS_AT_A_TIME], widths) for n in range(0, len(listed), ROWS_AT_A_TIME)
    ]
    titled = heading(title)
    titled.keepWithNext = False  # or a long table would be pushed whole to the next page
    return [CondPageBreak(32 * mm), titled, *(tables or [note(_("None recorded."))])]


def identity(fire: Occurrence) -> Flowable:
    return fields(
        [
            (_("Number"), fire.number),
            (_("Nature"), nature_label(fire.nature)),
            (_("Place"), fire.place),
            (_("Place or coordinates"), fire.point.as_radio()),
            (_("Alert"), gdh(fire.alerted_at, fire.profile.zone)),
            (_("State"), " · ".join(filter(None, [str(State(fire.state).label), fire.phase]))),
        ],
        columns=2,
        label_share=0.36,
    )


def point_of(latitude: float, longitude: float) -> Json:
    return {"type": "Point", "coordinates": [longitude, latitude]}


def map_of_fires(rows: list[Json], height: float, labelled: int = 0) -> Blocks:
    """`rows` as the situation map has them, the most pressing first."""
    marks = [
        Mark(
            point_of(row["latitude"], row["longitude"]),
            *(
                ("#d61f1f", _("Not yet controlled"))
                if row["state"] in UNCONTROLLED
                else ("#1f6fd0", _("Contained"))
            ),
            letters=str(place) if place <= labelled else "",
        )
        for place, row in enumerate(rows, start=1)
    ]
    return [DrawnMap(marks[::-1], height, least_km=60)] if marks else []


def forces_plot(workspace: Workspace, fires: QuerySet[Occurrence], since: datetime | None = None) -> Blocks:
    curve, _counted = presence_of(workspace, fires)
    if since and (earlier := [point for point in curve if point.at <= since]):
        curve = [earlier[-1]._replace(at=since), *curve[len(earlier) :]]
    if not any(any(point[1:]) for point in curve):
        return []
    if any(curve[-1][1:]):
        curve.append(curve[-1]._replace(at=max(workspace.now(), curve[-1].at)))
    drawn, zone = thinned(curve, 150), (spoken() or workspace.profile()).zone
    names = dict(zip(Presence._fields[1:], (_("Personnel"), _("Vehicles"), _("Aircraft")), strict=True))
    series: dict[str, Any] = {
        label: [(p.at, getattr(p, name)) for p in drawn] for name, label in names.items()
    }
    peaks = " · ".join(
        f"{label} {figure(max(getattr(p, name) for p in curve))}" for name, label in names.items()
    )
    return [
        heading(_("Forces present over time")),
        step_plot(series, zone, 48 * mm),
        note(f"{_('Peak')}: {peaks}"),
    ]


def details_of(record: Json, zone: tzinfo) -> str:
    form = forms_of(spoken())[record["kind"]]
    shown = (one for name, one in form.fields.items() if name not in form.title and not one.unsaid)
    said = ((one.label, one.say(record["values"].get(one.name), zone)) for one in shown)
    return "\n".join(f"{label}: {words}" for label, words in said if words)


def records_section(title: object, records: list[Json], kinds: Sequence[str], zone: tzinfo) -> Blocks:
    rows = [
        [
            gdh(r["created_at"], zone),
            forms_of(spoken())[r["kind"]].name_of(r["key"], r["values"], zone),
            details_of(r, zone),
        ]
        for r in records
        if r["kind"] in kinds
    ]
    return section(title, [term("GDH"), _("What"), _("Description")], rows, [2.1, 4, 8])
