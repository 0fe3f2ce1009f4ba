"""A working command post at each of the three largest fires. Every name is a role, and all is synthetic."""

import math
from datetime import timedelta
from typing import Any

from atalaia.accounts.models import User
from atalaia.incidents.models import Occurrence
from atalaia.sgo.board import Board
from atalaia.sgo.commands.records import save_record
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Workspace

MISSIONS = {
    "alfa": "Conter o flanco esquerdo no estradão da cumeada.",
    "bravo": "Defender a aldeia e travar a cabeça na faixa aberta pela máquina de rasto.",
    "charlie": "Combater o flanco direito a partir da estrada municipal.",
    "delta": "Consolidar a retaguarda e vigiar reativações.",
}
POSTS = {
    "operations": "2.º Comandante do CB local",
    "planning": "Adjunto de comando, EPCO",
    "logistics": "Oficial bombeiro, EPCO",
    "safety": "Oficial de segurança, EPCO",
    "eras_1": "Chefe da ERAS",
    "air": "OPAR de serviço",
}
# Each as a symbol, a label, whether it is only planned, and its points as km and bearing from the origin.
DRAWINGS: list[tuple[str, str, bool, list[tuple[float, float]]]] = [
    ("origin", "", False, [(0, 0)]),
    ("front", "", False, [(2.7, 104), (3.2, 114), (3.3, 122), (3.1, 130), (2.6, 139)]),
    ("spread", "", False, [(3.4, 120), (4.4, 122)]),
    ("wind", "NW 30 km/h", False, [(1.9, 335), (1.2, 15)]),
    ("sensitive", "Aldeia", False, [(5.1, 128)]),
    ("threat", "Depósito de gás", False, [(4.7, 108)]),
    ("water", "Tanque", False, [(2.0, 190)]),
    ("offensive", "Alfa", False, [(1.2, 60), (2.0, 80), (2.9, 93)]),
    ("offensive", "Charlie", False, [(1.2, 180), (2.0, 160), (2.8, 148)]),
    ("defensive", "Faixa, 17h00", True, [(4.2, 136), (4.6, 126), (4.8, 116)]),
]


def seed(workspace: Workspace) -> None:
    actor = Actor.of(User.objects.get(username="cos"), workspace)
    burning = Occurrence.objects.filter(workspace=workspace, state="active").order_by("alerted_at", "pk")
    for rank, fire in enumerate(burning[:3]):
        fire.workspace = workspace
        post = _Post(actor, fire, size=1 - rank * 0.3)
        post.organise(sectors=4 - rank)
        post.draw()
        post.plan()


class _Post:
    def __init__(self, actor: Actor, fire: Occurrence, size: float) -> None:
        self.actor, self.fire, self.size, self.now = actor, fire, size, actor.workspace.now()

    def save(self, kind: str, key: str = "", minutes_ago: float = 0, **values: Any) -> None:
        at = self.now - timedelta(minutes=minutes_ago)
        save_record(self.actor, self.fire.number, kind, values, key=key, happened_at=at)

    def at(self, km: float, bearing: float) -> list[float]:
        point = self.fire.point.moved(km * self.size, bearing)
        return [point.longitude, point.latitude]

    def organise(self, sectors: int) -> None:
        self.save("cos", "", 280, name="Comandante designado", grade="designated", entity="CSREPC")
        for key, name in POSTS.items():
            self.save("post", key, 240, name=name)
        places = (
            ("pco", "Campo de futebol", 250),
            ("pt", "Rotunda da EN", 280),
            ("reserve", "Zona industrial", 220),
        )
        for use, name, bearing in places:
            position = self.fire.point.moved(1.8 * self.size, bearing).as_radio()
            self.save("place", "", 230, use=use, name=name, position=position)
        names = list(MISSIONS)[:sectors]
        for key in names:
            commander = f"Comandante do setor {key.title()}"
            self.save("sector", key, 200, nature="geographic", commander=commander, mission=MISSIONS[key])
        ground = [unit for unit in Board(self.fire).present() if not unit["aircraft"]]
        for index, unit in enumerate(ground[:-2]):
            place, ago = (
                [*names, "zcr"][index // 4 % (sectors + 1)],
                (self.now - unit["arrived_at"]).seconds / 60,
            )
            self.save(
                "assignment",
                str(unit["dispatch"]),
                min(ago, 190),
                place=place,
                group=f"Grupo {index // 4 + 1}",
            )

    def draw(self) -> None:
        for minutes_ago, reach in ((270, 1.1), (180, 1.9), (90, 2.7), (15, 3.2)):
            angles = [math.radians(degrees) for degrees in range(-90, 90, 5)]
            ring = [
                self.at(
                    reach * math.cos(a) ** 3 * (1 + 0.04 * math.sin(a * 17)) + 0.05, 120 + math.degrees(a)
                )
                for a in angles
            ]
            self.save(
                "perimeter", "", minutes_ago, geometry={"type": "Polygon", "coordinates": [[*ring, ring[0]]]}
            )
        for symbol, label, planned, points in DRAWINGS:
            line = [self.at(*point) for point in points]
            shape = (
                {"type": "LineString", "coordinates": line}
                if line[1:]
                else {"type": "Point", "coordinates": line[0]}
            )
            self.save("drawing", "", 12, symbol=symbol, label=label, planned=planned, geometry=shape)

    def plan(self) -> None:
        self.save(
            "channel", "", 200, channel="Comando 1", level="command", users="PCO e comandantes de setor"
        )
        self.save("channel", "", 200, channel="Manobra 4", level="manoeuvre", users="Setor Alfa")
        self.save(
            "pea",
            "",
            120,
            situation="Três frentes ativas, em pinhal e mato. A cabeça progride para sueste.",
            forecast="Vento de noroeste a enfraquecer depois das 19h00.",
            objective="Dominar o incêndio antes de chegar à aldeia, até às 22h00.",
            missions=[
                {"mission": MISSIONS[key], "to": key.title(), "until": "22h00"} for key in ("bravo", "alfa")
            ],
            safety="LACES em todos os setores. EPI completo.",
            valid_until=(self.now + timedelta(hours=5)).isoformat(),
            approved_at="now",
        )
        laces = {
            "lookouts": "Vigia no marco geodésico",
            "anchors": "Estradão da cumeada",
            "communications": "Manobra 4",
        }
        ways_out = {"escape": "Para oeste, pelo estradão", "safety_zones": "Área ardida junto ao tanque"}
        self.save(
            "ormis", "", 110, sector="alfa", objective=MISSIONS["alfa"], given_at="now", **laces, **ways_out
        )
        self.save(
            "briefing",
            "",
            60,
            present="COS, células e setores",
            decisions="Manter o PEA. Reforçar o setor Bravo.",
        )
        self.save(
            "cut", "", 50, route="Estrada municipal, km 3 a 7", mode="road", reason="Fumo denso", cut_at="now"
        )
        self.save(
            "evacuation", "", 25, measure="confinement", place="Aldeia", reason="Frente a 1,5 km", people=34
        )
