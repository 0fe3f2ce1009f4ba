"""One synthetic fire, played up through the grades. Every person is named by a role."""

import math
from datetime import timedelta
from typing import Any

from atalaia.grades.structure import Structure
from atalaia.grades.tables import grades_of
from atalaia.incidents.commands.entries import give_posit
from atalaia.incidents.commands.occurrences import register_occurrence
from atalaia.incidents.commands.states import change_state
from atalaia.incidents.models import Occurrence
from atalaia.resources.commands.dispatching import dispatch_units, report_status
from atalaia.resources.levels import subregion_of
from atalaia.resources.models import Dispatch, Unit
from atalaia.resources.queries import FREE, units_of
from atalaia.sgo.board import Board
from atalaia.sgo.commands.phases import declare_phase
from atalaia.sgo.commands.records import save_record
from atalaia.sgo.drafts import draft_pea
from atalaia.territory.places import Place, Position
from atalaia.timeline.actors import Actor

PLAN = {
    "survey": ["ground", "air"],
    "fire_type": ["surface", "crown"],
    "spread": "Unos 600 m/h en la cabeza",
    "terrain": "Laderas de solana y barrancos",
    "fuels": "Pinar con sotobosque; más adelante, encinar y pasto",
    "defence_lines": "Cortafuegos de la cuerda y pista del barranco",
    "analysis": "La cabeza supera la capacidad de extinción. Los flancos admiten ataque directo.",
    "forecast": "Viento del suroeste, de 25 km/h, hasta el anochecer.",
    "safety": "Focos secundarios por delante de la cabeza.",
    "objective": "Evitar que el fuego cruce la carretera y proteger el pueblo.",
    "control_line": "Pista del barranco, cortafuegos de la cuerda y carretera provincial.",
    "missions": [
        {
            "mission": "Cerrar el flanco izquierdo",
            "where": "Barranco",
            "to": "Equipo 1",
            "attack": "Directo",
            "until": "2 h",
        },
        {
            "mission": "Ensanchar el cortafuegos",
            "where": "Cuerda",
            "to": "Equipo 2",
            "attack": "Indirecto",
            "until": "3 h",
        },
    ],
}
PARTS = ("left_flank", "right_flank", "left_front", "right_front", "tail")
LIMITS = (
    "Del inicio al barranco",
    "Del barranco a la cuerda",
    "De la cuerda a la carretera",
    "De la carretera al inicio",
)


class Story:
    def __init__(self, actor: Actor, town: Place, minutes_ago: float) -> None:
        self.actor, self.workspace, self.teams = actor, actor.workspace, 0
        self.start = self.workspace.now() - timedelta(minutes=minutes_ago)
        self.at(0)
        position = Position(town.point.moved(1.2, 230))
        text = "Columna de humo vista desde un puesto de vigilancia."
        self.number = register_occurrence(actor, "3101", position, locality=town.name, text=text).number

    @property
    def fire(self) -> Occurrence:
        fire = Occurrence.objects.get(workspace=self.workspace, number=self.number)
        fire.workspace = self.workspace
        return fire

    def at(self, minute: float) -> None:
        self.workspace.clock_origin = self.start + timedelta(minutes=minute)

    def save(self, kind: str, key: str = "", /, **values: Any) -> None:
        save_record(self.actor, self.number, kind, values, key=key)

    def report(self, status: str, **having: Any) -> None:
        if ids := list(self.fire.dispatches.filter(ended_at=None, **having).values_list("pk", flat=True)):
            report_status(self.actor, ids, status)

    def where(self, km: float, bearing: float) -> str:
        return self.fire.point.moved(km, bearing).as_radio()

    def attack(self) -> None:
        self.at(2)
        self.report("en_route")
        self.at(16)
        self.report("on_scene")
        change_state(self.actor, self.number, "active")
        self.save("cos", name="Jefe de Zona de guardia", grade="zone_chief")
        self.save(
            "place", use="pco", name="Era del pueblo", position=self.where(1.6, 215), channel="Semidúplex 4"
        )
        self.save("channel", channel=f"Símplex {self.fire.pk}", level="tactical", users="Jefes de equipo")
        self.save("emergency_level", level="0")
        give_posit(self.actor, self.number, "Arde pinar ladera arriba, sin casas cerca.", {"heading": "NE"})
        self.plan(hours=8)
        for dispatch in self.fire.dispatches.all():
            self.save("assignment", str(dispatch.pk), place="line")
        self.tick()

    def plan(self, hours: float) -> None:
        key, until = f"plan-{self.fire.phase}", self.workspace.now() + timedelta(hours=hours)
        self.save(
            "pea",
            key,
            valid_until=until.isoformat(),
            approved_at="now",
            **(draft_pea(Board(self.fire)) | PLAN),
        )
        if grades_of(self.fire.profile)[self.fire.phase].plan == "signed":
            self.save("pea", key, signed_at="now", given_at="now")

    def rise(self, grade: str, minute: float, reason: str) -> None:
        """Declares it, hands the direction on, and fills all but the last of its posts."""
        self.at(minute)
        profile = declare_phase(self.actor, self.number, grade, reason=reason).profile
        category = grades_of(profile)[grade].director[0]
        office = Board(self.fire).forms["cos"].fields["grade"].options[category]
        self.save(
            "handover", grade, name=f"{office} de guardia", grade=category, given_at="now", taken_at="now"
        )
        self.save("handover", grade, told_at="now")
        if grade == "B":
            self.save(
                "place", use="pt", name="Campo de fútbol", position=self.where(2.2, 170), head="Jefe de Zona"
            )

    def staff(self, leave: int = 0) -> None:
        structure = Structure(Board(self.fire), grades_of(self.fire.profile)[self.fire.phase])
        categories = structure.board.forms["post"].fields["category"].options
        seats = [seat for chart in structure.charts for seat in chart.seats if not seat.post.optional]
        for index, seat in enumerate(seats[: len(seats) - leave], start=1):
            if seat.holder.get("category") not in seat.post.held_by:
                category = seat.post.held_by[0]
                self.save("post", seat.key, name=f"{categories[category]} {index}", category=category)

    def tick(self, leave: int = 0) -> None:
        structure = Structure(Board(self.fire), grades_of(self.fire.profile)[self.fire.phase])
        pending = [d for d in structure.grade.duties if not d.shown_by and not d.optional]
        for duty in pending[: len(pending) - leave]:
            self.save("duty", duty.key, outcome="done")

    def send(self, *kinds: str, anywhere: bool = False) -> list[Dispatch]:
        """The nearest free unit of each type."""
        fire = self.fire
        free = units_of(self.workspace).filter(FREE, group=None, type__in=kinds)
        near = sorted(
            free if anywhere else free.filter(base__subregion=subregion_of(fire)),
            key=lambda unit: (fire.point.km_to(unit.base.point), unit.key),
        )
        chosen: list[Unit] = []
        for kind in kinds:
            chosen += [unit for unit in near if unit.type == kind and unit not in chosen][:1]
        return dispatch_units(self.actor, self.number, [unit.call_sign for unit in chosen]) if chosen else []

    def team(self, place: str, dispatches: list[Dispatch], name: str = "") -> None:
        self.teams += 1
        name = name or f"Equipo {self.teams}"
        self.save(
            "team",
            name=name,
            chief=f"Jefe de Zona {self.teams}",
            category="zone_chief",
            part=PARTS[self.teams % len(PARTS)],
        )
        for dispatch in dispatches:
            self.save("assignment", str(dispatch.pk), group=name, place=place, checked_in_at="now")

    def first_team(self, place: str) -> None:
        self.team(
            place,
            [
                one
                for one in self.fire.dispatches.all()
                if one.strength["teams"] and not one.strength["aircraft"]
            ],
        )

    def move_teams(self, *places: str) -> None:
        structure = Structure(Board(self.fire), grades_of(self.fire.profile)[self.fire.phase])
        for index, team in enumerate(structure.teams):
            for unit in team.units:
                self.save("assignment", str(unit["dispatch"]), place=places[index % len(places)])

    def lead_sectors(self) -> None:
        for index, sector in enumerate(Board(self.fire).of("sector")):
            self.save(
                "sector",
                sector["key"],
                commander=f"Técnico COP {index + 1}",
                category="cop_technician",
                limits=LIMITS[index % len(LIMITS)],
            )

    def visitors(self, place: str, team: str, origin: str) -> None:
        self.team(place, dispatch_units(self.actor, self.number, [], groups=[team]), team)
        if not Board(self.fire).of("transfer", origin=origin):
            details = {
                "mission": "Flanco derecho",
                "channels": "Símplex 7",
                "site": "Área de espera",
                "stay_hours": 12,
            }
            self.save("transfer", origin=origin, forces=team, join_at="now", told_at="now", **details)

    def outline(self, km: float) -> None:
        """A lopsided oval that runs north-east from the origin."""
        middle = self.fire.point.moved(km * 0.85, 50)
        reach = [
            km * (0.5 + 0.5 * abs(math.cos(math.radians(turn - 50))) ** 2 + 0.05 * math.sin(turn))
            for turn in range(0, 360, 15)
        ]
        ring = [list(middle.moved(length, index * 15))[::-1] for index, length in enumerate(reach)]
        self.save(
            "perimeter", geometry={"type": "Polygon", "coordinates": [[*ring, ring[0]]]}, source="UNAP (demo)"
        )

    def control_line(self, km: float) -> None:
        points = [list(self.fire.point.moved(km * 2.2, bearing))[::-1] for bearing in (25, 40, 55, 70)]
        self.save(
            "drawing",
            symbol="control_line",
            label="Cortafuegos",
            geometry={"type": "LineString", "coordinates": points},
        )
