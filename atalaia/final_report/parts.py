"""Which parts a fire's report owes, and what each still lacks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from shapely.geometry import shape

from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shapes import list_of, one_of
from atalaia.doctrine.words import Words
from atalaia.errors import NotFound
from atalaia.grades.structure import levels_of
from atalaia.incidents.models import Deadline
from atalaia.incidents.queries import timeline_of
from atalaia.reports.facts import AccidentReported
from atalaia.sgo.board import Board
from atalaia.sgo.forms import Values, words
from atalaia.sgo.forms.profiled import forms_of
from atalaia.sgo.geometry import area_of
from atalaia.territory.atlas import current_atlas
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.models import Entry
from atalaia.timeline.picture import Json

KIND, KEY = "final_report", "report"
AREAS = ("forest_ha", "woody_ha", "natura_ha")
SHOWS = ("", "forces", "perimeter", "course", "accidents")


@dataclass(frozen=True)
class Part:
    key: str
    number: int
    title: Words
    fields: Sequence[str] = ()
    shows: str = ""
    investigated: bool = False  # the investigators' to write, where there were any
    above: Mapping[str, float] = field(default_factory=dict)


def parts_of(profile: Profile) -> list[Part]:
    rows = profile.data["final_report"]["parts"].items()
    return [
        Part(key, number, **(row | {"title": words(row["title"])}))
        for number, (key, row) in enumerate(rows, 1)
    ]


@dataclass
class Report:
    board: Board
    values: Values

    @classmethod
    def of(cls, board: Board) -> "Report":
        if KIND not in board.occurrence.profile.data:
            raise NotFound(_("This occurrence's doctrine has no final report."))
        return cls(board, board.values(KIND, KEY))

    @property
    def table(self) -> Mapping[str, Any]:
        table: Mapping[str, Any] = self.board.occurrence.profile.data[KIND]
        return table

    @property
    def perimeter(self) -> Values:
        return self.board.perimeters[-1]["values"] if self.board.perimeters else {}

    @cached_property
    def accidents(self) -> list[Entry]:
        return list(timeline_of(self.board.occurrence).filter(kind=AccidentReported.kind).order_by("cursor"))

    @cached_property
    def figures(self) -> dict[str, float | None]:
        """Until the forest area is given, the perimeter's stands for it. A victim is an accident."""
        measured = self.perimeter.get("hectares", self.board.occurrence.burned_hectares)
        return {
            **{name: self.values.get(name) for name in AREAS},
            "forest_ha": self.values.get("forest_ha", measured),
            "level": max(levels_of(self.board), default=0),
            "accidents": max(len(self.accidents), len(self.board.of("victim"))),
        }

    def causes_of(self, part: Part) -> list[str]:
        """The figures that make it owed."""
        return [name for name, limit in part.above.items() if (self.figures[name] or 0) > limit]

    def is_owed(self, part: Part) -> bool:
        return not part.above or bool(self.causes_of(part))

    @property
    def owed(self) -> list[Part]:
        return list(filter(self.is_owed, parts_of(self.board.occurrence.profile)))

    def lacks(self, part: Part) -> list[str]:
        lacking = [name for name in part.fields if name not in self.values]
        return [*lacking, "perimeter"] if part.shows == "perimeter" and not self.perimeter else lacking

    @cached_property
    def subregions(self) -> set[str]:
        codes = [self.board.occurrence.municipality_code]
        if self.perimeter:
            layer, area = current_atlas().municipalities, area_of(shape(self.perimeter["geometry"]))
            codes += [
                layer.outlines[int(index)].code for index in layer.tree.query(area, predicate="intersects")
            ]
        return {ALL_MUNICIPALITIES[code].subregion.code for code in codes if code in ALL_MUNICIPALITIES}

    def author_of(self, part: Part) -> str:
        if part.investigated and self.values.get("investigated"):
            return str(self.table["investigators"])
        senior = self.table.get("senior")
        grave = senior and ((self.figures["level"] or 0) >= senior["from_level"] or len(self.subregions) > 1)
        return str(senior["author"] if senior and grave else self.table["author"])

    @property
    def deadline(self) -> Deadline | None:
        return (
            self.board.occurrence.deadlines.filter(rule=self.table["clock"], silent=False)
            .order_by("round")
            .last()
        )

    def why(self, part: Part) -> str:
        """The thresholds that it passed or, if it is not owed, those that it would have to."""
        labels = self.board.forms[KIND].fields
        said = {
            "level": lambda limit: _("level %(level)s or above") % {"level": limit + 1},
            "accidents": lambda limit: _("an accident"),
        }
        return "; ".join(
            said[name](part.above[name]) if name in said else f"{labels[name].label} > {part.above[name]}"
            for name in self.causes_of(part) or part.above
        )


def report_json(report: Report) -> Json:
    deadline = report.deadline
    return {
        "title": str(words(report.table["title"])),
        "citation": report.table["citation"],
        "figures": report.figures,
        "values": report.values,
        "due_at": deadline.due_at if deadline else None,
        "met_at": deadline.met_at if deadline else None,
        "has_perimeter": bool(report.perimeter),
        "parts": [
            {
                "key": part.key,
                "number": part.number,
                "title": str(part.title),
                "owed": report.is_owed(part),
                "why": report.why(part),
                "author": report.author_of(part),
                "fields": part.fields,
                "shows": part.shows or None,
                "lacks": report.lacks(part),
            }
            for part in parts_of(report.board.occurrence.profile)
        ],
    }


def on_board(board: Board) -> Json:
    return {KIND: report_json(Report.of(board)) if KIND in board.occurrence.profile.data else None}


def check(profile: Profile) -> None:
    """For a profile that is being loaded."""
    if table := profile.data.get(KIND):
        one_of(profile.data["offices"])(table["released_by"], (KIND, "released_by"))
        one_of(profile.clocks)(table["clock"], (KIND, "clock"))
        for part in parts_of(profile):
            place = (KIND, "parts", part.key)
            list_of(one_of(forms_of(profile)[KIND].fields))(list(part.fields), (*place, "fields"))
            one_of(SHOWS)(part.shows, (*place, "shows"))
            for name in part.above:
                one_of((*AREAS, "level", "accidents"))(name, (*place, "above", name))
