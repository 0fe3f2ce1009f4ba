"""Which fires in initial attack are most likely to escape it. The rules and their points are ours.

It is an ordering for a person's attention, not a probability. What is unknown scores nothing.
"""

from collections import Counter
from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from atalaia.doctrine.profile import Profile
from atalaia.doctrine.states import UNCONTROLLED, State
from atalaia.incidents.models import Deadline, Occurrence
from atalaia.incidents.rows import summary_json
from atalaia.risk import outlook
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json

Reason = tuple[str, int, str]  # the rule, its points, and what it found
BUSY_SUBREGION = 3


def rank_fires(workspace: Workspace) -> list[Json]:
    """Only under a profile whose initial attack has a limit."""
    now, profiles = workspace.now(), workspace.shelf().every_version()
    limits = {one.initial_attack.name for one in profiles if one.initial_attack}
    escaped = Deadline.objects.filter(occurrence=OuterRef("pk"), rule__in=limits, raised_at__isnull=False)
    burning = Occurrence.objects.filter(workspace=workspace, ended_at=None, state__in=UNCONTROLLED).annotate(
        escaped=Exists(escaped)
    )
    for fire in burning:
        fire.workspace = workspace
    fires = [(fire, summary_json(fire)) for fire in burning if fire.nature in fire.profile.rural_natures]
    load = Counter(summary["subregion_code"] for _fire, summary in fires)
    danger, stations = (
        outlook.danger_classes(workspace, outlook.today(workspace)),
        outlook.stations(workspace),
    )
    ranked = []
    for fire, summary in fires:
        minutes = (now - fire.alerted_at) // timedelta(minutes=1)
        profile = fire.profile
        if not (attack := profile.initial_attack) or fire.escaped or minutes >= attack.minutes:
            continue
        station = outlook.nearest_station(stations, fire.point)
        fresh = station if station and not station["stale"] else None
        others = load[summary["subregion_code"]] - 1 if summary["subregion_code"] else 0
        reasons = [
            *_from_weather(profile, danger.get(fire.municipality_code), fresh or {}),
            *_from_response(profile, fire, summary, minutes, others),
        ]
        ranked.append(
            {
                **{
                    name: summary[name]
                    for name in ("number", "place", "state", "alerted_at", "subregion_code")
                },
                "points": sum(points for _rule, points, _text in reasons),
                "reasons": [dict(zip(("rule", "points", "text"), reason, strict=True)) for reason in reasons],
                "weather_known": fresh is not None,
                "danger_known": fire.municipality_code in danger,
            }
        )
    return sorted(ranked, key=lambda row: (-row["points"], row["alerted_at"], row["number"]))


def _from_weather(profile: Profile, danger: int | None, station: Json) -> Iterator[Reason]:
    if danger and danger >= 3:
        yield "danger", danger - 2, _("Fire danger %(value)s of 5") % {"value": danger}
    wind, humidity, temperature = (station.get(name) for name in ("wind", "humidity", "temperature"))
    if wind is not None and wind >= profile.setting("escape_wind_kmh"):
        yield "wind", 3, _("Wind %(value)s km/h") % {"value": round(wind)}
    if humidity is not None and humidity <= profile.setting("escape_humidity_percent"):
        yield "humidity", 2, _("Humidity %(value)s") % {"value": f"{humidity:.0f}%"}
    if temperature is not None and temperature >= profile.setting("escape_temperature_c"):
        yield "temperature", 1, f"{temperature:.0f} °C"
    if station.get("fwi") and station["fwi"]["fwi"] >= profile.setting("escape_fwi"):
        yield "fwi", 2, f"FWI {station['fwi']['fwi']:.0f}"


def _from_response(
    profile: Profile, fire: Occurrence, summary: Json, minutes: int, others: int
) -> Iterator[Reason]:
    late = minutes >= profile.arrival_minutes
    if late and fire.state in (State.ALERTED, State.DISPATCHED):
        yield "no_arrival", 3, _("Nobody on scene after %(value)s min") % {"value": minutes}
    if profile.initial_attack and minutes * 2 >= profile.initial_attack.minutes:
        yield "time", 2, _("Uncontrolled for %(value)s min") % {"value": minutes}
    if late and summary["aircraft"] == 0:
        yield "no_aircraft", 1, _("No aircraft on scene")
    if fire.reactivations:
        yield "reactivated", 2, _("It has reactivated")
    if others >= BUSY_SUBREGION:
        yield "busy", 1, _("%(value)s other fires in the sub-region") % {"value": others}
