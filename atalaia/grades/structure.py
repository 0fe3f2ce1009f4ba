"""How a fire is organised at one grade: its charts, teams, sectors and duties, from its records."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from atalaia.doctrine.profile import Profile
from atalaia.grades.tables import Duty, Grade, Post, grades_of
from atalaia.resources.levels import subregion_of
from atalaia.resources.mobilisation import is_regional
from atalaia.sgo.board import Board
from atalaia.sgo.forms import Values
from atalaia.sgo.forms.profiled import post_key
from atalaia.timeline.picture import Json

EVIDENCE = (
    "alert", "dispatch", "director", "grade", "level", "plan", "signed_plan", "teams", "sectors", "visitors",
    "zones", "place", "post", "unit",
)  # fmt: skip


@dataclass(frozen=True)
class Seat:
    """A post in one chart."""

    key: str  # of its record
    post: Post
    holder: Values


@dataclass(frozen=True)
class Chart:
    zone: str  # blank for the fire's own, or its unified command
    head: Values
    seats: list[Seat]
    sectors: list[str]


@dataclass(frozen=True)
class Team:
    name: str
    key: str  # of its record; blank for a group that has none yet
    values: Values
    units: list[Json]

    @property
    def places(self) -> set[str]:
        return {unit["place"] for unit in self.units if unit["place"]}


def team_of(profile: Profile, unit: Json) -> str:
    """Blank for a unit that is in none."""
    alone = unit["type"] in profile.data.get("teams", {}).get("alone", ())
    return str(unit["group"] or (unit["unit"] if alone else ""))


def is_fit(holder: Values, field: str, categories: Sequence[str]) -> bool:
    """Of a category that the text names, or else someone has answered for the exception."""
    return not categories or holder.get(field) in categories or bool(holder.get("authorised_by"))


def levels_of(board: Board) -> list[int]:
    """Each level of emergency declared, in order."""
    return [int(record["values"]["level"]) for record in board.of("emergency_level")]


@dataclass
class Structure:
    board: Board
    grade: Grade

    @classmethod
    def of(cls, board: Board, phase: str) -> "Structure | None":
        grade = grades_of(board.occurrence.profile).get(phase)
        return cls(board, grade) if grade else None

    @property
    def profile(self) -> Profile:
        return self.board.occurrence.profile

    @property
    def zones(self) -> list[Json]:
        return sorted(self.board.of("zone"), key=lambda one: one["key"]) if self.grade.zones_like else []

    @cached_property
    def charts(self) -> list[Chart]:
        """The fire's own first. Once it has zones, that one is the unified command's."""
        grade, sectors = self.grade, [record["key"] for record in self.board.of("sector")]
        divided = grades_of(self.profile)[grade.zones_like].posts if grade.zones_like else ()
        director = self.board.values("cos", "cos")
        if not self.zones:
            return [Chart("", director, self._seats("", (*divided, *grade.posts)), sectors)]
        zoned = [
            Chart(
                one["key"], one["values"], self._seats(one["key"], divided), one["values"].get("sectors", [])
            )
            for one in self.zones
        ]
        loose = [key for key in sectors if not any(key in chart.sectors for chart in zoned)]
        return [Chart("", director, self._seats("", grade.posts), loose), *zoned]

    def _seats(self, zone: str, posts: tuple[Post, ...]) -> list[Seat]:
        zones = list(self.board.forms["zone"].keys) if zone else []
        keys = [post_key(zone, post.key, zones) for post in posts]
        return [
            Seat(key, post, self.board.values("post", key)) for key, post in zip(keys, posts, strict=True)
        ]

    @property
    def committed(self) -> list[Json]:
        return [*self.board.present(), *self.board.coming]

    @cached_property
    def teams(self) -> list[Team]:
        """Those that have a unit on the fire or on its way."""
        records = {record["values"]["name"]: record for record in self.board.of("team")}
        members: dict[str, list[Json]] = {}
        for unit in self.committed:
            if name := team_of(self.profile, unit):
                members.setdefault(name, []).append(unit)
        blank = {"key": "", "values": {}}
        return [
            Team(name, records.get(name, blank)["key"], records.get(name, blank)["values"], units)
            for name, units in members.items()
        ]

    def is_whole(self, team: Team) -> bool:
        rules = self.profile.data["teams"]
        return len(team.units) >= rules["least_units"] or team.units[0]["type"] in rules.get("alone", ())

    def teams_in(self, sector: str) -> list[Team]:
        return [team for team in self.teams if sector in team.places]

    @property
    def visitors(self) -> list[Json]:
        """Units of another sub-region, other than those that serve the whole region."""
        own = ("", subregion_of(self.board.occurrence))
        return [
            u for u in self.committed if u["area"] not in own and not is_regional(self.profile, u["type"])
        ]

    @property
    def grades_so_far(self) -> list[Grade]:
        grades = list(grades_of(self.profile).values())
        return grades[: grades.index(self.grade) + 1]

    def is_shown(self, grade: Grade, duty: Duty) -> bool:
        return bool(duty.shown_by) and all(self._shows(grade, evidence) for evidence in duty.shown_by)

    def state_of(self, grade: Grade, duty: Duty) -> str:
        """done, not_needed, shown (by the record itself) or pending."""
        ticked = self.board.values("duty", duty.key).get("outcome")
        return str(ticked or ("shown" if self.is_shown(grade, duty) else "pending"))

    def _shows(self, grade: Grade, evidence: str) -> bool:
        board, (kind, _dot, which) = self.board, evidence.partition(".")
        director, plans = board.values("cos", "cos"), [record["values"] for record in board.of("pea")]
        found: dict[str, object] = {
            "alert": True,
            "dispatch": board.units,
            "director": director and is_fit(director, "grade", grade.director),
            "grade": grade in self.grades_so_far,
            "level": levels_of(board),
            "plan": any("approved_at" in plan for plan in plans),
            "signed_plan": any("signed_at" in plan for plan in plans),
            "teams": sum(map(self.is_whole, self.teams)) >= grade.teams,
            "sectors": board.of("sector"),
            "visitors": self.visitors,
            "zones": len(self.zones) > 1,
            "place": board.of("place", use=which),
            "post": board.values("post", which),
            "unit": any(unit["type"] == which for unit in board.units),
        }
        return bool(found[kind])
