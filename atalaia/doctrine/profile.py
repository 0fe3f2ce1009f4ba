"""A doctrine profile: TOML files of cited rules, read into plain values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any
from zoneinfo import ZoneInfo

import shapely
from django.utils.translation import gettext as _

from atalaia.doctrine import sources
from atalaia.doctrine.forces import Strength
from atalaia.doctrine.lending import guest_rows
from atalaia.doctrine.words import Words

PROFILES = sources.PROFILES
DEFAULT_PROFILE = "decir"


@dataclass(frozen=True)
class Setting:
    """A value that the texts do not give. It is ours, and an administrator may change it."""

    key: str
    label: Words
    unit: str
    default: int
    minimum: int
    maximum: int
    value: int
    capability: str = ""  # under a profile without it, nothing reads the value


@dataclass(frozen=True)
class ClockRule:
    name: str
    label: Words  # short enough for a chip
    title: Words  # what it means when it falls due
    starts: str
    met_by: str
    minutes: int
    extended_minutes: int | None  # its length once the attack is extended, if different
    warn_minutes: int
    repeats: bool
    ends_initial_attack: bool
    priority: int
    citation: str
    ours: Words | None  # which part of the rule is not in the text
    actions: tuple[Words, ...]

    @property
    def length(self) -> str:
        """For a sentence, which then follows the rule from one year's directive to the next."""
        hours, left = divmod(self.minutes, 60)
        if hours > 1 and not left:
            return _("%(count)s hours") % {"count": hours}
        return _("%(count)s minutes") % {"count": self.minutes}


@dataclass(frozen=True)
class Phase:
    name: str
    from_teams: int | None  # or from so many people, if the table counts those. None: only by decision
    needs: Words
    citation: str


@dataclass(frozen=True)
class UnitType:
    code: str
    name: Words
    role: str  # its part in a first dispatch, if it has one
    crew: int
    teams: int
    vehicles: int
    aircraft: int
    citation: str
    equivalent: str = ""  # for another profile's type: this profile's that is most like it, if any

    def strength(self, crew: int) -> Strength:
        return Strength(teams=self.teams, personnel=crew, vehicles=self.vehicles, aircraft=self.aircraft)


@dataclass(frozen=True)
class Need:
    """One line of the recipe for a first dispatch."""

    role: str
    label: Words
    count: int
    required: bool
    one_per_base: bool
    within_km: int
    citation: str


class Clocks(dict[str, ClockRule]):
    """The clocks that run. One on record outlives its rule, so the others can still be looked up."""

    dormant: dict[str, ClockRule]

    def __missing__(self, name: str) -> ClockRule:
        return self.dormant[name]


@dataclass(frozen=True, eq=False)
class Profile:
    name: str
    version: str
    title: str
    zone: ZoneInfo
    rural_natures: frozenset[str]
    settings: dict[str, Setting]
    clocks: Clocks
    phases: dict[str, Phase]
    unit_types: dict[str, UnitType]
    first_dispatch: tuple[Need, ...]
    data: Mapping[str, Any]  # everything as written, for the subjects that have readers of their own
    phase_table: str = "sgo-2015"
    phases_count: str = "teams"  # or "personnel"
    levels: dict[str, Words] = field(default_factory=dict)  # of command, lowest first
    guests: dict[str, dict[str, Any]] = field(default_factory=dict)  # other profiles' unit types
    guest_groups: dict[str, dict[str, Any]] = field(default_factory=dict)

    @property
    def territory(self) -> str:
        """The built-in territory that it lies in. Blank for one that has only an outline."""
        return str(self.data.get("territory", ""))

    @property
    def covers(self) -> list[str]:
        """The codes of the divisions that it governs: all of its territory, unless it says otherwise."""
        whole = [] if "outline" in self.data else [self.territory]
        return list(self.data.get("covers", whole))

    @cached_property
    def outline(self) -> shapely.Polygon:
        return shapely.Polygon([(x, y) for y, x in self.data.get("outline", ())])

    def encloses(self, latitude: float, longitude: float) -> bool:
        return bool(shapely.intersects_xy(self.outline, longitude, latitude))

    @property
    def initial_attack(self) -> ClockRule | None:
        """The running clock that ends the initial attack, if there is one."""
        return next((rule for rule in self.clocks.values() if rule.ends_initial_attack), None)

    @property
    def arrival_minutes(self) -> int:
        """How soon the first unit should arrive. Where no clock says, the default profile's does."""
        rules = (*self.clocks.values(), *load_profile().clocks.values())
        return next(rule.minutes for rule in rules if rule.met_by == "first_arrival")

    @property
    def times_arrival(self) -> bool:
        return any(rule.met_by == "first_arrival" for rule in self.clocks.values())

    def can(self, capability: str) -> bool:
        return capability in self.data["capabilities"]

    def cite(self, subject: str) -> str:
        return str(self.data["citations"].get(subject, ""))

    @cached_property
    def type_rows(self) -> dict[str, dict[str, Any]]:
        """Every unit type that may come to one of its fires, as written. Its own are first."""
        return {**self.data["unit_types"], **self.guests}

    @cached_property
    def known_types(self) -> dict[str, UnitType]:
        return {code: _unit_type(code, row) for code, row in self.type_rows.items()}

    def unit_type(self, code: str) -> UnitType:
        """One of its own, or one that another profile may lend."""
        return self.known_types[code]

    def setting(self, key: str) -> int:
        return self.settings[key].value

    def suggest_phase(self, teams_present: int) -> str:
        """The highest phase reached by this many of whatever the table counts."""
        counted = (phase for phase in self.phases.values() if phase.from_teams is not None)
        reached = [phase.name for phase in counted if teams_present >= (phase.from_teams or 0)]
        return reached[-1] if reached else next(iter(self.phases))

    def phase_for(self, present: Mapping[str, Any]) -> str:
        return self.suggest_phase(present[self.phases_count])

    def is_higher_phase(self, phase: str, than: str) -> bool:
        """One that was declared under a longer table counts as above all of this one's."""
        ranks = {name: rank for rank, name in enumerate(self.phases)}
        return ranks.get(phase, len(ranks)) > ranks.get(than, len(ranks))


def load_profile(name: str = DEFAULT_PROFILE, adjusted: Mapping[str, int] | None = None) -> Profile:
    """`adjusted` holds the settings that an administrator has changed."""
    digest = "" if name in sources.built_in_names() else sources.latest_digest(name)
    return read_profile(name, digest, tuple(sorted((adjusted or {}).items())), ())


@lru_cache(maxsize=128)
def read_profile(
    name: str, digest: str, adjusted: tuple[tuple[str, int], ...], beside: tuple[str, ...]
) -> Profile:
    """The built-in one, or the edition with that digest. `beside` are the workspace's loaded editions."""
    others = [*map(sources.built_in_data, sources.built_in_names()), *map(sources.edition_data, beside)]
    data = sources.edition_data(digest) if digest else sources.built_in_data(name)
    return build_profile(name, data, dict(adjusted), others)


def build_profile(
    name: str, data: sources.Data, adjusted: Mapping[str, int], others: list[sources.Data]
) -> Profile:
    settings = {
        key: Setting(
            key=key,
            **{**row, "label": Words.of(row["label"])},
            # A new edition may have narrowed the limits since the value was chosen.
            value=min(max(adjusted.get(key, row["default"]), row["minimum"]), row["maximum"]),
        )
        for key, row in data["settings"].items()
    }
    values = {key: setting.value for key, setting in settings.items()}

    def number(written: Any) -> Any:
        return _number(written, values)

    rules = _clock_rules(data, values)
    running = (rule for rule, row in data["clocks"].items() if number(row.get("only_if", 1)))
    clocks = Clocks({rule: rules[rule] for rule in running})
    clocks.dormant = {}
    for other in others:
        clocks.dormant |= _clock_rules(other, {key: row["default"] for key, row in other["settings"].items()})
    clocks.dormant |= rules

    revised = "phases_2024" in data and values.get("sgo_2024")
    return Profile(
        data=data,
        phase_table="sgo-2024" if revised else data.get("phase_table", ""),
        phases_count="personnel" if revised else "teams",
        name=name,
        version=data["version"],
        title=data["title"],
        zone=ZoneInfo(data["time_zone"]),
        rural_natures=frozenset(data["rural_natures"]),
        settings=settings,
        clocks=clocks,
        levels={level: Words.of(written) for level, written in data["levels"].items()},
        guests=guest_rows(data["unit_types"], others),
        guest_groups={code: row for other in others for code, row in other["group_types"].items()},
        phases={
            phase: Phase(
                phase,
                number(row.get("from_people", row.get("from_teams"))),
                Words.of(row["needs"]),
                row["citation"],
            )
            for phase, row in data["phases_2024" if revised else "phases"].items()
        },
        unit_types={code: _unit_type(code, row) for code, row in data["unit_types"].items()},
        first_dispatch=tuple(
            Need(
                role=row["role"],
                label=Words.of(row["label"]),
                count=number(row["count"]),
                required=row.get("required", True),
                one_per_base=row.get("one_per_base", False),
                within_km=number(row["within_km"]),
                citation=row["citation"],
            )
            for row in data["first_dispatch"]
        ),
    )


def _number(written: Any, settings: Mapping[str, int]) -> Any:
    """A number is the text's own. A name stands for one of our settings."""
    return settings[written] if isinstance(written, str) else written


def _clock_rules(data: sources.Data, settings: Mapping[str, int]) -> dict[str, ClockRule]:
    return {
        rule: ClockRule(
            name=rule,
            label=Words.of(row["label"]),
            title=Words.of(row["title"]),
            starts=row["starts"],
            met_by=row["met_by"],
            minutes=_number(row["minutes"], settings),
            extended_minutes=_number(row.get("extended_minutes"), settings),
            warn_minutes=_number(row["warn_minutes"], settings),
            repeats=row.get("repeats", False),
            ends_initial_attack=row.get("ends_initial_attack", False),
            priority=row["priority"],
            citation=row["citation"],
            ours=Words.of(row["ours"]) if "ours" in row else None,
            actions=tuple(map(Words.of, row["actions"])),
        )
        for rule, row in data["clocks"].items()
    }


def _unit_type(code: str, row: Mapping[str, Any]) -> UnitType:
    return UnitType(
        code=code,
        name=Words.of(row["name"]),
        role=row.get("role", ""),
        crew=row["crew"],
        teams=row.get("teams", 1),
        vehicles=row.get("vehicles", 0),
        aircraft=row.get("aircraft", 0),
        citation=row["citation"],
        equivalent=row.get("equivalent", ""),
    )
