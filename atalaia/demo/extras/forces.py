"""Requests waiting at each level, flights, units out of service, and every vehicle's position."""

import random
from datetime import timedelta

from atalaia.demo.vehicles import place_vehicles
from atalaia.doctrine.catalogue import types_with
from atalaia.incidents.models import Occurrence
from atalaia.resources.commands.air import land, take_off
from atalaia.resources.commands.groups import report_group_status
from atalaia.resources.commands.readiness import preposition, set_availability
from atalaia.resources.commands.reinforcement import fill_request, request_reinforcement, update_order
from atalaia.resources.commands.requests import pass_request_up
from atalaia.resources.commands.roster import save_base
from atalaia.resources.models import Group
from atalaia.resources.queries import ENGAGED, FREE, find_groups, units_of
from atalaia.territory.places import resolve_position
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Workspace

FAULTS = ["Avaria na bomba.", "Pneu rebentado.", "Embraiagem.", "Em revisão na oficina."]


def seed(workspace: Workspace) -> None:
    saloc = Actor.system(workspace, "SALOC (demo)")
    for town in ("Mangualde", "Vila Real", "Penela"):
        save_base(saloc, f"BAL {town}", kind="bal", point=resolve_position(town).point)
    save_base(saloc, "LEE Góis (demo)", kind="lee", point=resolve_position("Góis").point.moved(4, 140))
    preposition(saloc, [], "BAL Mangualde", groups=["GRUATA 01"])
    idle = list(
        units_of(workspace)
        .filter(FREE, group=None, type="ECIN")
        .order_by("key")
        .values_list("call_sign", flat=True)
    )
    chance = random.Random("faults")
    for fault in FAULTS:
        set_availability(saloc, chance.sample(idle, 6), "inop", fault, workspace.now() - timedelta(hours=3))
    _ask_for_more(saloc, find_groups(saloc, ["GRIR LVT 01"])[0])
    _fly(saloc, chance)
    place_vehicles(workspace)


def _ask_for_more(saloc: Actor, group: Group) -> None:
    cos, now = Actor.system(saloc.workspace, "COS (demo)"), saloc.workspace.now()
    burning = Occurrence.objects.filter(workspace=saloc.workspace, state="active").order_by(
        "alerted_at", "pk"
    )
    wants = [
        ({"GRIR": 2, "aircraft": 2}, "Defesa de aldeias no flanco direito.", 2, 52),
        ({"GRIR": 1, "EMR": 1}, "Abrir faixa de contenção na cumeada.", 1, 21),
        ({"BCIN": 1, "VTT": 2}, "Falta água na cabeça do incêndio.", 0, 6),
    ]
    for fire, (needs, text, levels, minutes) in zip(burning, wants, strict=False):
        at = now - timedelta(minutes=minutes)
        request = request_reinforcement(cos, fire.number, needs, text, at)
        for _level in range(levels):
            at += timedelta(minutes=5)
            pass_request_up(saloc, request.pk, text="Sem meios disponíveis neste escalão.", happened_at=at)
        if levels == 2:
            at += timedelta(minutes=4)
            fill_request(
                saloc,
                request.pk,
                groups=[group.name],
                happened_at=at,
                contact="Oficial de operações do CNEPC (demo)",
                siresp_channel="Canal 1 (demo)",
                zone="zrr",
                zone_position=fire.point.moved(6, 200).as_decimal(),
            )
            report_group_status(saloc, group.pk, "en_route", at + timedelta(minutes=15))
            update_order(
                saloc,
                request.orders.get().pk,
                commander="Comandante do grupo (demo)",
                expected_at=now + timedelta(hours=2),
            )


def _fly(saloc: Actor, chance: random.Random) -> None:
    now = saloc.workspace.now()
    working = units_of(saloc.workspace).filter(
        ENGAGED, type__in=types_with(saloc.workspace.profile(), "aircraft"), latest_dispatch__left_at=None
    )
    for unit in working.order_by("key"):
        if unit.latest_dispatch and (since := unit.latest_dispatch.departed_at):
            if now - since > timedelta(hours=3):
                take_off(saloc, unit.call_sign, happened_at=now - timedelta(minutes=175))
                land(
                    saloc,
                    unit.call_sign,
                    happened_at=now - timedelta(minutes=70),
                    drops=chance.randint(8, 22),
                    fuel_litres=chance.randrange(600, 1000, 50),
                )
            take_off(
                saloc, unit.call_sign, happened_at=max(since, now - timedelta(minutes=chance.randint(20, 50)))
            )
