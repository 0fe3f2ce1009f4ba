"""Which level may send a single unit, where a profile's `[mobilisation]` table says so."""

from atalaia.doctrine.catalogue import types_with
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shapes import list_of, one_of, table, whole
from atalaia.incidents.models import Occurrence
from atalaia.resources.levels import subregion_of
from atalaia.resources.models import Level, Unit


def has_own_rules(profile: Profile) -> bool:
    """A table that only lists the usual needs leaves every single unit to the sub-region."""
    return "level" in profile.data.get("mobilisation", {})


def is_regional(profile: Profile, unit_type: str) -> bool:
    return unit_type in profile.data.get("mobilisation", {}).get("regional_types", ())


def is_out_of_season(profile: Profile, unit_type: str) -> bool:
    """Outside the season that the profile names, every aircraft is the higher level's."""
    season = profile.data.get("mobilisation", {}).get("aircraft_local_if")
    return bool(season) and not profile.setting(season) and unit_type in types_with(profile, "aircraft")


def reserved_types(profile: Profile) -> set[str]:
    """Those that a sub-region is not offered for a request."""
    return {
        code for code in profile.unit_types if is_regional(profile, code) or is_out_of_season(profile, code)
    }


def sent_by(unit: Unit, occurrence: Occurrence) -> str:
    profile = occurrence.profile
    if not has_own_rules(profile):
        return Level.SUBREGIONAL.value
    rules = profile.data["mobilisation"]
    if is_regional(profile, unit.type):
        flies = unit.type in types_with(profile, "aircraft")
        local = flies and occurrence.point.km_to(unit.home.point) <= rules["automatic_km"]
    else:
        local = not subregion_of(occurrence) or unit.home.subregion == subregion_of(occurrence)
    return Level.SUBREGIONAL.value if local and not is_out_of_season(profile, unit.type) else rules["level"]


def is_withdrawn_by_director(profile: Profile) -> bool:
    """Whoever directs the fire lets its units go, and no level above approves that."""
    return bool(profile.data.get("mobilisation", {}).get("withdrawn_by_director"))


def check(profile: Profile) -> None:
    """For a profile that is being loaded."""
    if has_own_rules(profile):
        written = profile.data["mobilisation"]
        required = {"level": one_of(profile.levels), "automatic_km": whole()}
        optional = {
            "regional_types": list_of(one_of(profile.unit_types)),
            "aircraft_local_if": one_of(profile.settings),
        }
        table(required, optional, others=("citation", "withdrawn_by_director", "usual_needs"))(
            written, ("mobilisation",)
        )
