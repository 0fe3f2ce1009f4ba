"""Everything that a PCO's boards show of one occurrence."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from atalaia.doctrine.conventions import Conventions, conventions_of
from atalaia.incidents.facts import PositGiven
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import timeline_of
from atalaia.sgo.forms import Form, Values
from atalaia.sgo.forms.profiled import forms_of
from atalaia.sgo.queries import records_of
from atalaia.timeline.models import Entry
from atalaia.timeline.picture import Json
from atalaia.timeline.queries import in_true_order


@dataclass
class Board:
    occurrence: Occurrence
    at: datetime | None = None  # None for the present
    personal: bool = False

    @cached_property
    def forms(self) -> dict[str, Form]:
        return forms_of(self.occurrence.profile)

    @cached_property
    def conventions(self) -> Conventions:
        return conventions_of(self.occurrence.profile)

    @cached_property
    def records(self) -> list[Json]:
        return records_of(self.occurrence, self.at, personal=self.personal)

    def of(self, kind: str, **having: object) -> list[Json]:
        return [
            record
            for record in self.records
            if record["kind"] == kind and all(record["values"].get(n) == v for n, v in having.items())
        ]

    def values(self, kind: str, key: str) -> Values:
        return next((record["values"] for record in self.of(kind) if record["key"] == key), {})

    def say(self, record: Json, name: str) -> str:
        """Blank for a field that this profile's form does not have."""
        field = self.forms[record["kind"]].fields.get(name)
        return field.say(record["values"].get(name), self.occurrence.profile.zone) if field else ""

    def name(self, record: Json) -> str:
        return self.forms[record["kind"]].name_of(
            record["key"], record["values"], self.occurrence.profile.zone
        )

    def gdh(self, moment: datetime | str | None) -> str:
        moment = datetime.fromisoformat(moment) if isinstance(moment, str) else moment
        return self.conventions.stamp(moment, self.occurrence.profile.zone) if moment else ""

    @cached_property
    def units(self) -> list[Json]:
        """Every dispatch to it, with where the PCO has put the unit."""
        assigned = {record["key"]: record["values"] for record in self.of("assignment")}
        units = []
        for dispatch in self.occurrence.dispatches.select_related("unit__base", "unit__group").order_by("pk"):
            times = {status: at for status, at in dispatch.times.items() if not self.at or at <= self.at}
            if times:
                standing = dispatch.unit.group if not dispatch.ended_at else None
                assignment = assigned.get(str(dispatch.pk), {})
                units.append(
                    {
                        "dispatch": dispatch.pk,
                        "unit": dispatch.unit.call_sign,
                        "type": dispatch.unit.type,
                        "entity": dispatch.unit.entity or dispatch.unit.base.name,
                        "area": dispatch.unit.base.subregion,
                        **dispatch.strength,
                        "status": list(times)[-1],
                        "dispatched_at": dispatch.dispatched_at,
                        "arrived_at": times.get("on_scene"),
                        "left_at": times.get("returning") or times.get("at_base"),
                        "place": assignment.get("place"),
                        "group": assignment.get("group", standing.name if standing else None),
                    }
                )
        return units

    def present(self, place: str | None = None) -> list[Json]:
        return [u for u in self.units if u["status"] == "on_scene" and place in (None, u["place"])]

    @property
    def coming(self) -> list[Json]:
        return [unit for unit in self.units if unit["status"] in ("dispatched", "en_route")]

    @property
    def first_on_scene(self) -> Json | None:
        """Its chief is the COS until someone is named (DECIR 7.d(3))."""
        arrived = self.present() or [unit for unit in self.units if unit["arrived_at"]]
        return min(arrived, key=lambda unit: unit["arrived_at"], default=None)

    @cached_property
    def posits(self) -> list[Entry]:
        entries = timeline_of(self.occurrence).filter(kind=PositGiven.kind)
        entries = entries.filter(happened_at__lte=self.at) if self.at else entries
        return list(in_true_order(entries, newest_first=False))

    @cached_property
    def requests(self) -> list[Entry]:
        """What the log says of requests for reinforcement."""
        entries = timeline_of(self.occurrence).filter(kind__startswith="request.").order_by("cursor")
        return list(entries.filter(happened_at__lte=self.at) if self.at else entries)

    @property
    def pea(self) -> Json | None:
        """The one in force, or the last that was."""
        return next((r for r in self.of("pea", superseded_at=None) if r["values"].get("approved_at")), None)

    @property
    def perimeters(self) -> list[Json]:
        return sorted(self.of("perimeter"), key=lambda record: record["values"].get("observed_at", ""))
