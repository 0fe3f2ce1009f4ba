"""Danger, weather and hot spots as they stand now, for the map and for one fire."""

from datetime import date, timedelta

from django.db.models import Q

from atalaia.incidents.models import Occurrence
from atalaia.risk.models import Danger, FireWeather, HotSpot, Observation, Station, WeatherWarning
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json

SHOWN_FOR = timedelta(hours=48)  # observations and hot spots older than this are left off the screens
FARTHEST_STATION_KM = 60
MEASURES = ("temperature", "humidity", "wind", "wind_from")


def today(workspace: Workspace) -> date:
    return workspace.now().astimezone(workspace.profile().zone).date()


def danger_classes(workspace: Workspace, day: date) -> dict[str, int]:
    """Empty if that day has no forecast. Another day's is never shown in its place."""
    found = Danger.objects.filter(workspace=workspace, day=day).first()
    return found.classes if found else {}


def warnings(workspace: Workspace) -> list[Json]:
    """In force or to come."""
    rows = WeatherWarning.objects.filter(workspace=workspace, ends_at__gt=workspace.now()).exclude(
        level="green"
    )
    fields = ("area", "district", "hazard", "level", "text", "starts_at", "ends_at")
    profiles = workspace.shelf().in_force().values()
    known = {code: area for profile in profiles for code, area in profile.data["warning_areas"].items()}
    listed = [dict(row) for row in rows.order_by("starts_at", "pk").values(*fields)]
    for row in listed:
        area = known.get(str(row["area"]), {"name": row["area"], "covers": []})
        row |= {"area_name": area["name"], "covers": area["covers"]}
    return listed


def stations(workspace: Workspace) -> list[Json]:
    """Each with its latest observation that says anything, and its latest FWI."""
    now = workspace.now()
    fresh_since = now - timedelta(hours=workspace.profile().setting("weather_fresh_hours"))
    recent = Observation.objects.filter(workspace=workspace, at__range=(now - SHOWN_FOR, now))
    known = recent.exclude(temperature=None, humidity=None, wind=None)
    latest = {row.station: row for row in known.order_by("station", "-at").distinct("station")}
    days = FireWeather.objects.filter(workspace=workspace, day__range=(now.date() - timedelta(1), now.date()))
    fwi = {
        row.station: {**row.indices, "day": row.day, "days_run": row.days_run, "rain_hours": row.rain_hours}
        for row in days.order_by("day")
    }
    return [
        {
            "code": station.code,
            "name": station.name,
            "latitude": station.latitude,
            "longitude": station.longitude,
            "at": latest[station.code].at,
            "stale": latest[station.code].at < fresh_since,
            **{name: getattr(latest[station.code], name) for name in MEASURES},
            "fwi": fwi.get(station.code),
        }
        for station in Station.objects.filter(workspace=workspace, code__in=latest).order_by("code")
    ]


def nearest_station(reporting: list[Json], point: Point) -> Json | None:
    """A fresh one before a stale one, then one with wind, temperature and humidity before one without."""
    near = (s for s in reporting if abs(s["latitude"] - point.latitude) * 110 <= FARTHEST_STATION_KM)
    measured = (
        s | {"distance_km": round(point.km_to(Point(s["latitude"], s["longitude"])), 1)} for s in near
    )
    return min(
        (s for s in measured if s["distance_km"] <= FARTHEST_STATION_KM),
        key=lambda s: (s["stale"], None in (s["wind"], s["temperature"], s["humidity"]), s["distance_km"]),
        default=None,
    )


def hot_spots(workspace: Workspace) -> list[Json]:
    """Newest first, each with the fire that explains it: one nearby that had not ended when it was seen."""
    now, limit = workspace.now(), workspace.profile().setting("hot_spot_km")
    recent = Q(ended_at=None) | Q(ended_at__gte=now - SHOWN_FOR)
    fires = list(Occurrence.objects.filter(recent, workspace=workspace, nature__regex="^(2|31)"))
    spots = HotSpot.objects.filter(workspace=workspace, at__range=(now - SHOWN_FOR, now)).order_by(
        "-at", "pk"
    )
    rows = []
    for spot in spots.values(
        "latitude", "longitude", "at", "satellite", "confidence", "power", "municipality"
    ):
        point = Point(spot["latitude"], spot["longitude"])
        distances = (
            (point.km_to(fire.point), fire.number)
            for fire in fires
            if abs(fire.latitude - point.latitude) * 110 <= limit and spot["at"] <= (fire.ended_at or now)
        )
        km, number = min(distances, default=(0, ""))
        rows.append({**spot, "occurrence": number if number and km <= limit else None})
    return rows


def conditions_at(occurrence: Occurrence) -> Json:
    workspace, code = occurrence.workspace, occurrence.municipality_code
    return {
        "danger": danger_classes(workspace, today(workspace)).get(code),
        "station": nearest_station(stations(workspace), occurrence.point),
        "warnings": [row for row in warnings(workspace) if code.startswith(tuple(row["covers"]))],
    }
