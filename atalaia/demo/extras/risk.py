"""Made-up weather, contacts, readiness and warnings."""

import math
import random
from datetime import timedelta
from typing import Any

from atalaia.demo.made_up import contact, load_answer, load_stations
from atalaia.doctrine.states import UNCONTROLLED
from atalaia.incidents.models import Occurrence
from atalaia.outbox.commands import settle_message
from atalaia.outbox.models import Message
from atalaia.risk.commands import directory, notices, plans, readiness
from atalaia.risk.mobilisation import obligations
from atalaia.risk.outlook import today
from atalaia.territory.atlas import current_atlas
from atalaia.territory.divisions import MUNICIPALITIES, REGIONS
from atalaia.territory.places import Place, all_places
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Workspace


def seed(workspace: Workspace) -> None:
    actor = Actor.system(workspace, "demo")
    seats = [place for place in all_places(current_atlas()) if place.kind == "municipality"]
    burning = Occurrence.objects.filter(workspace=workspace, state__in=UNCONTROLLED).exclude(
        municipality_code=""
    )
    fires = list(burning.order_by("alerted_at", "pk"))
    _weather(actor, seats, fires)
    _directory(actor, fires[0].municipality_code)
    _readiness(actor, fires[1])  # the oldest is left to reach its 24 hours by itself


def _dryness(point: Point) -> float:
    """From 0 on the coast to 1 in the northern and central interior."""
    inland = (point.longitude + 9.0) / 1.5 + 0.12 * math.sin(point.latitude * 5)
    return min(max(inland - 0.3 * (37.5 < point.latitude < 39.2), 0), 1)


def _weather(actor: Actor, seats: list[Place], fires: list[Occurrence]) -> None:
    chance, now = random.Random("weather"), actor.workspace.now()
    for ahead, name in enumerate(("ipma_danger", "ipma_danger_tomorrow")):
        classes = {
            seat.municipality.code: min(round(1.8 + 3 * _dryness(seat.point) + 0.4 * ahead), 5)
            for seat in seats
        }
        local = {code: {"data": {"rcm": value}} for code, value in classes.items()}
        load_answer(actor, name, {"dataPrev": today(actor.workspace) + timedelta(days=ahead), "local": local})
    stations = load_stations(actor, seats[::4])
    hours = [now.replace(hour=12, minute=0) - timedelta(days=days) for days in range(4)] + [
        now.replace(minute=0)
    ]
    readings = {
        hour.isoformat(): {
            code: {
                "temperatura": round(26 + 12 * _dryness(seat.point) + chance.uniform(-1, 1), 1),
                "humidade": round(52 - 36 * _dryness(seat.point) + chance.uniform(-3, 3)),
                "intensidadeVentoKM": round(10 + 16 * _dryness(seat.point) + chance.uniform(-4, 10), 1),
                "idDireccVento": chance.choice((2, 3, 3)) if _dryness(seat.point) > 0.3 else 8,
                "precAcumulada": 0,
            }
            for code, seat in stations.items()
        }
        for hour in hours
    }
    load_answer(actor, "ipma_observations", readings)
    heat = {
        "awarenessTypeName": "Tempo Quente",
        "startTime": now - timedelta(minutes=390),
        "endTime": now + timedelta(minutes=1650),
    }
    levels = {"orange": ("CBO", "GDA", "BGC"), "yellow": ("VIS", "CBR", "VRL", "PTG")}
    load_answer(
        actor,
        "ipma_warnings",
        [
            heat | {"idAreaAviso": area, "awarenessLevelID": level}
            for level, areas in levels.items()
            for area in areas
        ],
    )
    spots = [
        fire.point.moved(chance.uniform(0.2, 2), chance.uniform(0, 360))
        for fire in fires[:3]
        for _each in range(4)
    ]
    spots += [Point(41.62, -6.72), Point(39.86, -7.12)]
    seen = f"{now - timedelta(minutes=50):%Y-%m-%d,%H%M}"
    rows = [f"{spot.latitude},{spot.longitude},{seen},n,{chance.uniform(4, 60):.1f}" for spot in spots]
    load_answer(
        actor, "firms", "\n".join(["latitude,longitude,acq_date,acq_time,confidence,frp", *rows]).encode()
    )


def _directory(actor: Actor, by_phone: str) -> None:
    directory.save_contacts(
        actor,
        [
            *(
                contact(f"Presidência, {place.name}", "mayor", code, "phone" if code == by_phone else "email")
                for code, place in MUNICIPALITIES.items()
            ),
            *(
                contact(f"Gestão florestal, {place.name}", "land_manager", code)
                for code, place in REGIONS.items()
            ),
            contact("Agentes de proteção civil", "agency", "country"),
            contact("Redações", "media", "country"),
        ],
    )
    for message in Message.objects.filter(workspace=actor.workspace, status="failed", cause="no_contact"):
        settle_message(actor, str(message.pk), "phoned")  # of fires that ended before there was a directory


def _readiness(actor: Actor, fire: Occurrence) -> None:
    now, place = actor.workspace.now(), MUNICIPALITIES[fire.municipality_code]
    interior = ["Beira Baixa", "Beiras e Serra da Estrela"]
    scope: dict[str, Any] = {"territory": interior, "ends_at": now + timedelta(hours=56, minutes=29)}
    title = "Tempo quente e seco, com vento de leste"
    assessment = readiness.keep_assessment(actor, title=title, scores=[4, 4, 4, 4, 3, 5], **scope)
    epe = readiness.declare_readiness(
        actor, level=assessment.readiness, assessment=assessment.pk, reason=title, **scope
    )
    for row in obligations(actor.workspace, epe)[:2]:
        who = {"entity": row["entity"], "subregion": row["subregion"]}
        readiness.confirm_readiness_forces(actor, str(epe.pk), confirmed=row["owed"], **who)
    readiness.declare_readiness(
        actor, level="II", territory=[place.subregion.code], ends_at=scope["ends_at"], urgent=True
    )
    plans.decide_emergency_plan(
        actor, plan="PMEPC", place=place.code, decision="activated", occurrence=fire.number
    )
    written: list[dict[str, Any]] = [
        {
            "kind": "preventive",
            "headline": "Perigo máximo de incêndio rural no interior Centro",
            "event": "Temperaturas até 38 °C, humidade abaixo de 20% e vento de leste.",
            "guidance": "Não faça queimas nem use máquinas no campo. Evite os espaços florestais.",
            "severity": "Severe",
        },
        {
            "kind": "press",
            "headline": f"Ponto de situação: incêndio em {place.name}",
            "event": "O incêndio continua ativo. Os meios concentram-se na defesa das povoações.",
            "territory": [place.code],
        },
        {
            "kind": "action",
            "headline": f"Fumo intenso em {place.name}: fique em casa",
            "event": "O fumo do incêndio vai atingir as povoações a oeste nas próximas horas.",
            "guidance": "Feche portas e janelas. Não use as estradas junto ao incêndio.",
            "territory": [place.code],
        },
    ]
    drafts = [
        notices.draft_notice(actor, issuer="Proteção Civil (demo)", **scope | words) for words in written
    ]
    for draft in drafts[:-1]:  # the last is left for the visitor to approve
        notices.approve_notice(actor, str(draft.pk))
        notices.issue_notice(actor, str(draft.pk))
