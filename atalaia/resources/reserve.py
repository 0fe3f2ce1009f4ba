"""What is left to send: the roster's free units, and the force that the directive plans."""

from collections import Counter
from datetime import date

from django.db.models import Count, Sum

from atalaia.doctrine.planning import period_on, planned_aircraft
from atalaia.doctrine.profile import Profile
from atalaia.resources.models import Unit
from atalaia.resources.queries import FREE
from atalaia.territory.divisions import find_area
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json


def free_strength(workspace: Workspace, area: str = "") -> Json | None:
    """None where there is no roster, which is not the same as nobody being free."""
    units = Unit.objects.filter(workspace=workspace)
    if area:
        units = units.filter(base__subregion__in=find_area(area).subregions)
    by_type = units.values_list("type").annotate(
        units=Count("pk", filter=FREE), people=Sum("crew", filter=FREE, default=0)
    )
    if not by_type:
        return None
    types, free = workspace.profile().known_types, Counter[str](personnel=0, vehicles=0, aircraft=0)
    for code, count, crew in by_type:
        free.update(
            personnel=crew, vehicles=count * types[code].vehicles, aircraft=count * types[code].aircraft
        )
    return dict(free)


def planned_strength(profile: Profile, day: date) -> Json | None:
    """For the whole territory. None if the profile plans no force."""
    if not profile.data.get("periods"):
        return None
    period = period_on(profile, day)
    return {
        "plan": f"{profile.title.partition(' · ')[0]} · {period.level}",
        "personnel": period.totals["personnel"],
        "vehicles": period.totals["vehicles"],
        "aircraft": sum(sum(types.values()) for types in planned_aircraft(profile, day).values()),
    }
