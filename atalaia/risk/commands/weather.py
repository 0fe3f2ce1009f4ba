"""Storing what the weather sources say. Each is a step of the command that loads a source."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta

from atalaia.risk import fwi
from atalaia.risk.models import (
    Danger,
    FireWeather,
    HotSpot,
    Observation,
    ReceivedAlert,
    Station,
    WeatherWarning,
)
from atalaia.territory.atlas import current_atlas
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace

NOON = time(12, tzinfo=UTC)  # local standard time on the mainland
LONGEST_GAP = timedelta(days=3)  # ours: after more days than this without a noon, the codes start again
KEPT_FOR = timedelta(days=400)  # ours: hourly weather outlasts a season and its inquiry. Each day's FWI stays
NEARBY = ((32.0, 44.0), (-18.0, -1.0))  # hot spots are kept for Iberia's west and Madeira


def store_danger(workspace: Workspace, forecasts: list[Danger]) -> int:
    """A municipality that a file leaves out keeps what is known of it, and an older run replaces nothing."""
    for new in forecasts:
        row, _created = Danger.objects.get_or_create(
            workspace=workspace, day=new.day, defaults={"run": new.run, "classes": {}}
        )
        row.classes = row.classes | new.classes if new.run >= row.run else new.classes | row.classes
        row.run = max(row.run, new.run)
        row.save()
    return sum(len(new.classes) for new in forecasts)


def store_warnings(workspace: Workspace, warnings: list[WeatherWarning], *, partial: bool = False) -> int:
    """IPMA lists every area and hazard, green where all is well, so each one listed replaces its own."""
    stored = WeatherWarning.objects.filter(workspace=workspace)
    for area, hazard in {(warning.area, warning.hazard) for warning in warnings}:
        same = stored.filter(area=area, hazard=hazard)
        if partial:  # an unreadable row may be the warning that is missing
            same = same.filter(
                starts_at__in=[w.starts_at for w in warnings if (w.area, w.hazard) == (area, hazard)]
            )
        same.delete()
    for warning in warnings:
        warning.workspace = workspace
    return len(WeatherWarning.objects.bulk_create(warnings))


def store_stations(workspace: Workspace, stations: list[Station]) -> int:
    distinct = list({station.code: station for station in stations}.values())
    for station in distinct:
        station.workspace = workspace
    Station.objects.bulk_create(
        distinct,
        update_conflicts=True,
        update_fields=["name", "latitude", "longitude"],
        unique_fields=["workspace", "code"],
    )
    return len(distinct)


def store_observations(workspace: Workspace, observations: list[Observation]) -> int:
    """A value that is known is never replaced by an unknown one."""
    measures = ["temperature", "humidity", "wind", "wind_from", "rain"]
    distinct = {(row.station, row.at): row for row in observations}
    for old in Observation.objects.filter(workspace=workspace, at__in={row.at for row in observations}):
        if new := distinct.get((old.station, old.at)):
            for name in measures:
                if getattr(new, name) is None:
                    setattr(new, name, getattr(old, name))
    for row in distinct.values():
        row.workspace = workspace
    Observation.objects.bulk_create(
        distinct.values(),
        1000,
        update_conflicts=True,
        update_fields=measures,
        unique_fields=["workspace", "at", "station"],
    )
    if observations:
        _run_fwi(workspace, min(row.at for row in observations).astimezone(UTC).date())
    _prune(workspace, observations)
    return len(distinct)


def _prune(workspace: Workspace, loaded: Sequence[Observation | HotSpot]) -> None:
    """Counted from what has just come in, so an old file can be loaded and a wrong date wipes nothing."""
    if loaded:
        oldest = min(workspace.now(), *(row.at for row in loaded)) - KEPT_FOR
        type(loaded[0]).objects.filter(workspace=workspace, at__lt=oldest).delete()


def _run_fwi(workspace: Workspace, since: date) -> None:
    """Each day follows from the one before, so every noon from `since` on is worked out again."""
    earlier = FireWeather.objects.filter(workspace=workspace, day__range=(since - LONGEST_GAP, since))
    last = {row.station: row for row in earlier.exclude(day=since).order_by("day")}
    noons = Observation.objects.filter(
        workspace=workspace, at__gte=datetime.combine(since, NOON), at__time=time(NOON.hour)
    )
    by_time = defaultdict(list)
    for noon in noons.order_by("at"):
        by_time[noon.at].append(noon)
    for at, observed in by_time.items():
        hours = Observation.objects.filter(workspace=workspace, at__gt=at - timedelta(days=1), at__lte=at)
        rain = defaultdict(list)
        for station, fallen in hours.values_list("station", "rain"):
            if fallen is not None:
                rain[station].append(fallen)
        days = []
        for row in observed:
            if row.temperature is None or row.humidity is None or row.wind is None or not rain[row.station]:
                continue
            before = last.get(row.station)
            before = before if before and at.date() - before.day <= LONGEST_GAP else None
            weather = fwi.Noon(at.month, row.temperature, row.humidity, row.wind, sum(rain[row.station]))
            indices = fwi.next_day(fwi.Indices(**before.indices).codes if before else fwi.Codes(), weather)
            last[row.station] = FireWeather(
                workspace=workspace,
                station=row.station,
                day=at.date(),
                indices=indices._asdict(),
                days_run=before.days_run + 1 if before else 1,
                rain_hours=len(rain[row.station]),
            )
            days.append(last[row.station])
        FireWeather.objects.bulk_create(
            days,
            update_conflicts=True,
            update_fields=["indices", "days_run", "rain_hours"],
            unique_fields=["workspace", "day", "station"],
        )


def store_hot_spots(workspace: Workspace, spots: list[HotSpot]) -> int:
    (south, north), (west, east) = NEARBY
    kept = [spot for spot in spots if south <= spot.latitude <= north and west <= spot.longitude <= east]
    atlas = current_atlas()
    for spot in kept:
        municipality = atlas.locate(Point(spot.latitude, spot.longitude)).municipality
        spot.workspace, spot.municipality = workspace, municipality.code if municipality else ""
    _prune(workspace, kept)
    return len(HotSpot.objects.bulk_create(kept, 1000, ignore_conflicts=True))


def store_alerts(workspace: Workspace, alerts: list[ReceivedAlert]) -> int:
    for alert in alerts:
        alert.workspace = workspace
    return len(ReceivedAlert.objects.bulk_create(alerts, ignore_conflicts=True))
