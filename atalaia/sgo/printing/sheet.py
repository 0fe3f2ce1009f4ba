"""A board on its way to paper, and the blocks that several documents share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer

from atalaia.doctrine.natures import nature_label
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.states import State
from atalaia.documents.blocks import fields, heading, table, text
from atalaia.documents.maps import DrawnMap
from atalaia.errors import NotFound
from atalaia.incidents.models import Occurrence
from atalaia.incidents.past import occurrences_at
from atalaia.sgo.board import Board
from atalaia.sgo.drafts import cos_name
from atalaia.sgo.forms import Field
from atalaia.sgo.sitac import marks_of
from atalaia.timeline.facts import fact_of
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json


@dataclass
class Sheet(Board):
    key: str = ""  # the one record to print, where a document is made of one
    blank: bool = False
    document: str = ""

    @classmethod
    def empty(cls, workspace: Workspace, nature: str, profile: Profile | None = None) -> "Sheet":
        under = {"profile_name": profile.name, "profile_version": profile.version} if profile else {}
        sheet = cls(Occurrence(workspace=workspace, nature=nature, **under), blank=True)
        sheet.records, sheet.units, sheet.posits = [], [], []
        return sheet

    @cached_property
    def fire(self) -> Occurrence:
        """The occurrence as it was at the moment printed."""
        then = occurrences_at(self.occurrence.workspace, self.at) if self.at else []
        return next((one for one in then if one.number == self.occurrence.number), self.occurrence)

    def one(self, kind: str, key: str = "") -> Json:
        """An empty record, if there is none."""
        found = (record for record in self.of(kind) if record["key"] == key)
        return next(found, {"kind": kind, "key": key, "values": {}})

    def chosen(self, kind: str, usual: list[Json]) -> list[Json]:
        if self.key and not self.one(kind, self.key)["values"]:
            raise NotFound(_("This occurrence has no such record."))
        return [self.one(kind, self.key)] if self.key or not usual else usual

    def total(self, units: list[Json], name: str) -> object:
        return "" if self.blank else sum(unit[name] for unit in units)

    def identification(self, columns: int) -> Flowable:
        labels = (_("Nature"), _("Alert"), _("State"), _("Phase"), self.forms["cos"].label, _("Coordinates"))
        if self.blank:
            return fields([(label, "") for label in labels], columns=columns)
        fire = self.fire
        values = (nature_label(fire.nature), self.gdh(fire.alerted_at), State(fire.state).label, fire.phase)
        pairs = zip(labels, (*values, cos_name(self), fire.point.as_radio()), strict=True)
        return fields(list(pairs), columns=columns)

    def listing(
        self, kind: str, names: Sequence[str], records: list[Json] | None = None, at_least: int = 2
    ) -> Flowable:
        columns = [self.forms[kind].fields[name] for name in names]
        rows = [
            [self.say(one, name) for name in names] for one in (self.of(kind) if records is None else records)
        ]
        widths = [2 if column.type == "long" else 1 for column in columns]
        return table([column.label for column in columns], rows, widths, at_least=at_least)

    def form(self, record: Json, names: Sequence[str] = (), label_share: float = 0.27) -> Iterator[Flowable]:
        """Its fields in order, under the headings of their parts."""
        shown = [
            field
            for name, field in self.forms[record["kind"]].fields.items()
            if (name in names or not names) and field.type != "geometry" and not field.unsaid
        ]
        starts = [index for index, field in enumerate(shown) if field.part or not index]
        for start, end in zip(starts, [*starts[1:], len(shown)], strict=True):
            if shown[start].part:
                yield heading(shown[start].part)
            for is_table, run in groupby(shown[start:end], key=lambda field: field.type == "rows"):
                if is_table:
                    yield from (block for field in run for block in self._rows(record, field))
                else:
                    yield fields([(f.label, self._value(record, f)) for f in run], label_share=label_share)

    def _value(self, record: Json, field: Field) -> object:
        if said := self.say(record, field.name):
            return said
        if field.options:
            return "    ".join(f"□\u00a0{label}" for label in field.options.values()) if self.blank else ""
        return Spacer(1, 14 * mm) if field.type == "long" and self.blank else ""

    def _rows(self, record: Json, field: Field) -> Iterator[Flowable]:
        rows = [[row.get(column) for column in field.options] for row in record["values"].get(field.name, [])]
        yield text(field.label, size=8, spaceBefore=2 * mm, spaceAfter=mm, keepWithNext=True)
        yield table(list(field.options.values()), rows, [2] + [1] * (len(field.options) - 1), at_least=4)
        yield Spacer(1, 2 * mm)

    def posit_table(self, latest: int, at_least: int) -> Flowable:
        rows = [[self.gdh(entry.happened_at), fact_of(entry).sentence()] for entry in self.posits[-latest:]]
        return table(["GDH", "POSIT"], rows, [1, 6], at_least=at_least)

    def map(self, height: float) -> Flowable:
        return DrawnMap(marks_of(self.records), height, around=None if self.blank else self.fire.point)
