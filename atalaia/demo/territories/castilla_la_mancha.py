"""A synthetic afternoon in Castilla-La Mancha: a fire at each grade, and one whose report is due."""

from collections.abc import Callable
from datetime import timedelta

from atalaia.accounts.models import Role
from atalaia.demo.graded.force import raise_force, seats
from atalaia.demo.graded.story import Story
from atalaia.incidents.commands.states import change_state
from atalaia.resources.commands.dispatching import report_status
from atalaia.resources.commands.reinforcement import request_reinforcement
from atalaia.resources.models import Dispatch
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Workspace

ACCOUNTS = [
    ("operator", Role.OPERATOR.value, "Castilla-La Mancha"),
    ("cop", Role.OPERATOR.value, "Guadalajara"),
    ("dte", Role.COS.value, "Castilla-La Mancha"),
    ("provincial", Role.COMMANDER.value, "Guadalajara"),
    ("commander", Role.COMMANDER.value, "Castilla-La Mancha"),
    ("observer", Role.OBSERVER.value, ""),
    ("admin", Role.ADMIN.value, ""),
]
CREW = ("BRIGADA", "AUTOBOMBA")
# A crew that nobody reports on sets out, arrives and gets home after so many minutes.
MOVES = (
    ("dispatched_at", "departed_at", "en_route", 3),
    ("departed_at", "arrived_at", "on_scene", 14),
    ("left_at", "returned_at", "at_base", 20),
)


def _to_b(story: Story) -> None:
    story.attack()
    story.rise("B", 35, "No cede al ataque inicial.")
    story.first_team("line")
    story.team("line", story.send(*CREW, "MAQUINARIA"))
    story.send("SANITARIO")
    story.staff()
    story.outline(0.25)


def _to_c(story: Story) -> None:
    _to_b(story)
    story.tick()
    story.rise("C", 95, "Fuego de copas en la cabeza.")
    story.send("ACO", "UNAP", anywhere=True)
    story.team("line", story.send(*CREW, "BRIGADA"))
    story.team("line", story.send(*CREW, "NODRIZA"))
    story.move_teams("s1", "s2")
    story.report("on_scene")
    story.outline(0.7)


def _to_d(story: Story, *visiting: tuple[str, str]) -> None:
    _to_c(story)
    story.tick()
    story.save("emergency_level", level="1", reason="Amenaza a una carretera y a naves ganaderas.")
    story.save("place", use="pma", name="Ayuntamiento", position=story.where(2.4, 240))
    story.rise("D", 170, "Fuera de capacidad en dos frentes.")
    story.send("PMA", anywhere=True)
    story.team("s3", story.send(*CREW))
    for team, origin in visiting:
        story.visitors("s3", team, origin)
    story.report("on_scene")
    story.lead_sectors()
    story.outline(1.4)


def _grade_b(story: Story) -> None:
    _to_b(story)
    story.tick(leave=5)
    request_reinforcement(
        story.actor, story.number, {"BRIGADA": 1, "NODRIZA": 1}, "Para cerrar el flanco derecho."
    )


def _grade_c(story: Story) -> None:
    _to_c(story)
    story.staff(leave=2)
    story.tick(leave=3)


def _grade_d(story: Story) -> None:
    _to_d(story, ("Equipo Toledo 1", "toledo"))
    story.staff(leave=1)
    story.tick(leave=2)
    story.plan(hours=6)


def _grade_e(story: Story) -> None:
    _to_d(story, ("Equipo Cuenca 1", "cuenca"))
    story.tick()
    story.save("emergency_level", level="2", reason="Se evacua un pueblo.")
    story.rise("E", 330, "Comportamiento extremo, con dos cabezas.")
    story.team("s4", story.send(*CREW))
    story.visitors("s4", "Equipo Cuenca 2", "cuenca")
    story.lead_sectors()
    story.save(
        "zone",
        "a",
        name="Director Técnico Operativo 1",
        grade="provincial_director",
        site="Era del pueblo",
        sectors=["s1", "s2"],
        unified=True,
    )
    story.save(
        "zone",
        "b",
        name="Director Técnico Operativo 2",
        grade="provincial_director",
        site="Ermita",
        position=story.where(5, 90),
        sectors=["s3", "s4"],
    )
    story.staff(leave=2)
    story.tick(leave=1)
    story.outline(2.4)
    story.control_line(2.4)
    story.plan(hours=8)
    story.save(
        "volunteers",
        group="Agrupación comarcal (demo)",
        presented_by="Concejalía de Protección Civil",
        presented_at="pt",
        people=2,
        names="Voluntario 1\nVoluntario 2",
        task="Reparto de agua",
    )
    story.at(345)
    story.save(
        "evacuation",
        measure="evacuation",
        place="Caserío (demo)",
        reason="Humo y cercanía del frente",
        people=24,
    )


def _report_due(story: Story) -> None:
    _to_b(story)
    story.outline(0.55)
    for minute, state in ((200, "controlled"), (420, "extinguished"), (430, "closed")):
        story.at(minute)
        change_state(story.actor, story.number, state)
    story.at(460)
    report_status(story.actor, list(story.fire.dispatches.values_list("pk", flat=True)), "at_base")
    story.save(
        "final_report",
        forest_ha=48.5,
        woody_ha=41,
        natura_ha=30,
        investigated=True,
        cause="Rayo latente de la tormenta de la víspera.",
    )


# Each fire's town, how many minutes ago it began, and how far it has gone.
FIRES: list[tuple[str, float, Callable[[Story], None]]] = [
    ("Checa", 3 * 1440, _report_due),
    ("Armallones", 380, _grade_e),
    ("Yeste", 215, _grade_d),
    ("Piedrabuena", 125, _grade_c),
    ("Cañete", 52, _grade_b),
    ("Los Yébenes", 24, Story.attack),
    ("Tamajón", 0.5, lambda story: None),
]


def seed(workspace: Workspace) -> None:
    actor, afternoon, towns = Actor.system(workspace), workspace.now(), seats(workspace.home)
    workspace.clock_origin = afternoon - timedelta(days=4)
    raise_force(actor, workspace.home)
    for town, minutes_ago, play in FIRES:
        workspace.clock_origin = afternoon
        play(Story(actor, towns[town], minutes_ago))
    workspace.clock_origin = afternoon


def advance(workspace: Workspace) -> None:
    """Crews carry on by themselves, unless the automatic dispatch is being held."""
    out = Dispatch.objects.filter(occurrence__workspace=workspace, returned_at=None).exclude(
        turnout__state="held"
    )
    for since, until, status, minutes in MOVES:
        due = out.filter(**{f"{since}__lte": workspace.now() - timedelta(minutes=minutes), until: None})
        waiting = due if status == "at_base" else due.filter(ended_at=None, arrived_at=None, left_at=None)
        for pk in waiting.values_list("pk", flat=True):
            report_status(Actor.system(workspace), [pk], status)
