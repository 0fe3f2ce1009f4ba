"""A made-up afternoon in Madeira: a cloudburst over Funchal, and two fires on the dry side of the islands."""

from datetime import timedelta
from typing import Any

from atalaia.accounts.models import Role
from atalaia.demo.made_up import contact, load_answer, load_stations
from atalaia.demo.vehicles import move_vehicles
from atalaia.incidents.commands.entries import give_posit
from atalaia.incidents.commands.occurrences import register_occurrence
from atalaia.incidents.commands.states import change_state
from atalaia.resources.commands.dispatching import dispatch_units, report_status
from atalaia.resources.commands.reinforcement import request_reinforcement
from atalaia.resources.commands.roster import RosterLine, save_units
from atalaia.risk.commands import directory, notices, readiness
from atalaia.risk.mobilisation import obligations
from atalaia.sgo.commands import declare_phase
from atalaia.territory.atlas import current_atlas
from atalaia.territory.places import Place, Position, all_places
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Workspace

ACCOUNTS = [
    ("operator", Role.OPERATOR.value, "Madeira"),
    ("cos", Role.COS.value, "Madeira"),
    ("commander", Role.COMMANDER.value, "Madeira"),
    ("funchal", Role.COMMANDER.value, "Funchal"),
    ("observer", Role.OBSERVER.value, ""),
    ("admin", Role.ADMIN.value, ""),
]
AT_EACH_STATION = ("VFCI", "VFCI", "VLCI", "VUCI", "VTT", "ABSC", "VCOT")
FROM_THE_MAINLAND = RosterLine(
    "ECIN Lisboa 1", "ECIN", "Lisboa (demo)", Point(38.77, -9.13), "Reforço (demo)"
)
# Minutes ago, nature, locality, position, units, how far it has got, and the latest POSIT.
OCCURRENCES = [
    (
        310, "3103", "Ponta do Pargo", (32.812, -17.228),
        "VFCI 3101-1,VFCI 3101-2,VTT 3101-5,VCOT 3101-7,VFCI 3105-1,VFCI 3106-1,VLCI 3106-3,ECIN Lisboa 1",
        "active", "Uma frente ativa na encosta, empurrada por vento de sudoeste. Sem casas em risco.",
    ),
    (200, "3103", "Pico do Castelo", (33.079, -16.332), "VFCI 3201-1", "controlled", "Em rescaldo."),
    (
        95, "3315", "Ribeira de João Gomes", (32.653, -16.902), "VUCI 3103-4,VLCI 3103-3,VCOT 3103-7",
        "active", "A ribeira galgou o muro. Três caves inundadas e a rua cortada.",
    ),
    (
        70, "3313", "Curral das Freiras", (32.72, -16.966), "VLCI 3102-3,ABSC 3102-6",
        "active", "Derrocada sobre a estrada, sem vítimas. O acesso faz-se por uma via.",
    ),
    (40, "3301", "Monte", (32.676, -16.902), "VFCI 3103-1", "on_scene", ""),
    (9, "3315", "Caniço", (32.652, -16.842), "VUCI 3108-4", "", ""),
    (1, "3315", "São Martinho", (32.646, -16.942), "", "", ""),
]  # fmt: skip


def seed(workspace: Workspace) -> None:
    actor, afternoon = Actor.system(workspace, "demo"), workspace.now()
    seats = [place for place in all_places(current_atlas(), workspace.home) if place.kind == "municipality"]
    workspace.clock_origin = afternoon - timedelta(days=1)
    _roster(actor, seats)
    _directory(actor, seats)
    for minutes_ago, *story in OCCURRENCES:
        workspace.clock_origin = afternoon - timedelta(minutes=minutes_ago)
        _occurrence(actor, *story)  # type: ignore[arg-type]
    workspace.clock_origin = afternoon
    _weather(actor, seats)
    _readiness(actor)


def advance(workspace: Workspace) -> None:
    move_vehicles(workspace)


def _roster(actor: Actor, seats: list[Place]) -> None:
    lines = [
        RosterLine(
            f"{kind} {seat.municipality.code}-{number}",
            kind,
            f"CB {seat.name} (demo)",
            seat.point,
            "Bombeiros (demo)",
        )
        for seat in seats
        for number, kind in enumerate(AT_EACH_STATION, start=1)
    ]
    helicopter = RosterLine("HOTEL 01", "HEBM", "Heliporto (demo)", Point(32.653, -16.862), "SRPC (demo)")
    save_units(actor, [*lines, helicopter, FROM_THE_MAINLAND])


def _directory(actor: Actor, seats: list[Place]) -> None:
    region = seats[0].municipality.subregion.region.code
    mayors = (contact(f"Presidência, {seat.name}", "mayor", seat.municipality.code) for seat in seats)
    others = [contact("Agentes de proteção civil", "agency", region), contact("Redações", "media", region)]
    directory.save_contacts(actor, [*mayors, *others])


def _occurrence(
    actor: Actor, nature: str, locality: str, point: tuple[float, float], units: str, state: str, posit: str
) -> None:
    def wait(minutes: int) -> None:
        actor.workspace.clock_origin = actor.workspace.now() + timedelta(minutes=minutes)

    number = register_occurrence(actor, nature, Position(Point(*point)), locality=locality).number
    if not units:
        return
    wait(2)
    sent = [dispatch.pk for dispatch in dispatch_units(actor, number, units.split(","))]
    wait(2)
    report_status(actor, sent, "en_route")
    if state:
        wait(14)
        report_status(actor, sent, "on_scene")
    if posit:
        wait(25)
        change_state(actor, number, state)
        give_posit(actor, number, posit, {})
    if len(sent) > 6:
        declare_phase(actor, number, "II", reason="Chegada de reforços ao TO.")
        request_reinforcement(actor, number, {"VFCI": 2}, "Render as equipas do flanco direito.")


def _weather(actor: Actor, seats: list[Place]) -> None:
    now = actor.workspace.now()
    rain = {"awarenessTypeName": "Precipitação", "startTime": now - timedelta(minutes=150)}
    rain["endTime"] = now + timedelta(minutes=870)
    levels = {"MCS": "orange", "MRM": "yellow"}
    load_answer(
        actor,
        "ipma_warnings",
        [rain | {"idAreaAviso": a, "awarenessLevelID": level} for a, level in levels.items()],
    )
    stations = load_stations(actor, seats[::2])
    wet = {
        "temperatura": 21,
        "humidade": 97,
        "intensidadeVentoKM": 24,
        "idDireccVento": 6,
        "precAcumulada": 31,
    }
    dry = wet | {"temperatura": 28, "humidade": 44, "intensidadeVentoKM": 33, "precAcumulada": 0}
    readings = {
        code: wet if -17.05 < seat.point.longitude < -16.7 else dry for code, seat in stations.items()
    }
    load_answer(actor, "ipma_observations", {now.replace(minute=0).isoformat(): readings})


def _readiness(actor: Actor) -> None:
    scope: dict[str, Any] = {
        "territory": ["Funchal", "Câmara de Lobos", "Santa Cruz"],
        "ends_at": actor.workspace.now() + timedelta(minutes=870),
    }
    title = "Chuva forte na costa sul, com risco de aluvião"
    assessment = readiness.keep_assessment(actor, title=title, scores=[3, 4, 2, 4, 3, 5], **scope)
    epe = readiness.declare_readiness(
        actor, level=assessment.readiness, assessment=assessment.pk, reason=title, urgent=True, **scope
    )
    first = obligations(actor.workspace, epe)[0]
    who = {"entity": first["entity"], "subregion": first["subregion"]}
    readiness.confirm_readiness_forces(actor, str(epe.pk), confirmed=first["owed"], **who)
    common: dict[str, Any] = scope | {"category": "Met", "severity": "Severe"}
    preventive = notices.draft_notice(
        actor,
        kind="preventive",
        issuer="CCOR (demo)",
        headline="Chuva forte na costa sul até amanhã de manhã",
        event="Aguaceiros fortes e trovoada, com cheias rápidas nas ribeiras e queda de pedras.",
        guidance="Evite as levadas e as estradas de montanha. Não atravesse zonas inundadas.",
        **common,
    )
    notices.approve_notice(actor, str(preventive.pk))
    notices.issue_notice(actor, str(preventive.pk))
    common["territory"] = ["Funchal"]
    notices.draft_notice(  # left for the visitor to approve
        actor,
        kind="action",
        issuer="CCOM/CMPC Funchal (demo)",
        headline="Afaste-se das ribeiras do Funchal",
        event="A ribeira de João Gomes transbordou, e as outras continuam a subir.",
        guidance="Saia de caves e garagens. Suba a um piso alto e não pegue no carro.",
        **common,
    )
