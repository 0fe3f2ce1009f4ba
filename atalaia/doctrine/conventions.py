"""What a profile's `[command]` table says of its command post. Without one, it is the SGO's PCO."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from functools import lru_cache

from atalaia.doctrine.guia import REQUESTED
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.wording import spoken
from atalaia.inputs.times import format_gdh

SGO_RECORDS = ("cut", "evacuation", "suppression_fire", "victim", "visit", "mop_up", "perimeter_check")


@dataclass(frozen=True)
class Conventions:
    is_own: bool = False  # the SGO's and the DECIR's prompts do not apply
    director: str = "COS"  # with `plan`, the subjects of their clocks
    plan: str = "PEA"
    relief_clock: str = "relief_12h"
    plan_clock: str = "pea_expiry"
    time_format: str = ""  # for strftime; blank for the GDH
    without: Sequence[str] = ()  # the product's forms that it has no use for
    without_symbols: Sequence[str] = ()
    records: Sequence[str] = SGO_RECORDS  # the forms on the tablet's Records tab
    force_records: Sequence[str] = ()  # and those on its Forces tab
    requested: Mapping[str, str] = field(default_factory=lambda: REQUESTED)

    def stamp(self, moment: datetime, zone: tzinfo) -> str:
        if self.time_format:
            return moment.astimezone(zone).strftime(self.time_format)
        return format_gdh(moment, zone)


@lru_cache(maxsize=64)
def conventions_of(profile: Profile | None) -> Conventions:
    written = profile.data.get("command") if profile else None
    return Conventions(is_own=True, **written) if written else Conventions()


def stamp(moment: datetime, zone: tzinfo) -> str:
    """A time as the profile being spoken writes it on its forms."""
    return conventions_of(spoken()).stamp(moment, zone)
