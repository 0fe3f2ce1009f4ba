"""Asking for more forces, and sending them under a mission order."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.catalogue import ANY_AIRCRAFT, group_types, known_group_types, units_needed, unmet
from atalaia.doctrine.profile import Profile
from atalaia.errors import Conflict, Invalid, NotFound
from atalaia.incidents.commands import upkeep
from atalaia.inputs.names import fold
from atalaia.resources import facts
from atalaia.resources.commands.dispatching import dispatch_units
from atalaia.resources.commands.requests import decide, lock_request, moment_of_step
from atalaia.resources.models import Base, ForceRequest, Group, MissionOrder
from atalaia.resources.queries import family_of, find_groups
from atalaia.territory.atlas import current_atlas
from atalaia.territory.places import resolve_position
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.models import Receipt

MAX_OF_ONE_TYPE = 99
PERSONAL = ("contact", "commander", "commander_contact")  # of a mission order


@command
def request_reinforcement(
    actor: Actor, number: str, needs: dict[str, int], text: str = "", happened_at: datetime | None = None
) -> ForceRequest:
    """`needs` counts types of group, types of unit, or "aircraft". Anything else is asked for in `text`."""
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT, follow_merge=True)
    upkeep.require_open(occurrence)
    wanted = _read_needs(occurrence.profile, needs)
    if not wanted and not text.strip():
        raise Invalid(_("Say how many of what are needed."), "needs")
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    request = occurrence.force_requests.create(
        kind=ForceRequest.Kind.REINFORCEMENT.value,
        text=text,
        requested_by=actor.name,
        requested_at=moment,
        level_since=moment,
        needs=wanted,
        lacking=wanted,
    )
    upkeep.take_over(occurrence)
    upkeep.settle(occurrence)
    record(actor, facts.ReinforcementRequested(request.pk, wanted, text), occurrence.number, moment)
    return request


def _read_needs(profile: Profile, needs: dict[str, int]) -> dict[str, int]:
    known = {code.upper(): code for code in (*group_types(profile), *profile.unit_types, ANY_AIRCRAFT)}
    wanted: dict[str, int] = {}
    for need, count in needs.items():
        if (code := known.get(need.upper())) is None:
            names = {"type": need[:30], "known": ", ".join(known.values())}
            raise Invalid(_("“%(type)s” is not a type of force. They are: %(known)s.") % names, "needs")
        if not 0 <= count <= MAX_OF_ONE_TYPE:
            limits = {"minimum": 0, "maximum": MAX_OF_ONE_TYPE}
            raise Invalid(_("It must be between %(minimum)s and %(maximum)s.") % limits, "needs")
        if count:
            wanted[code] = wanted.get(code, 0) + count
    return wanted


@command
def fill_request(
    actor: Actor,
    request_id: int,
    *,
    units: Sequence[str] = (),
    groups: Sequence[str] = (),
    rest: str = "keep",
    text: str = "",
    level: str = "",
    mission: str = "",
    contact: str = "",
    siresp_channel: str = "",
    zone: str = "",
    zone_position: str = "",
    happened_at: datetime | None = None,
) -> ForceRequest:
    """Sends forces under one mission order. `rest` says what becomes of anything still lacking."""
    request = lock_request(actor, request_id, level=level)
    if request.kind != ForceRequest.Kind.REINFORCEMENT:
        raise Conflict(_("A demobilisation is approved, not filled."), code="wrong_kind")
    if not units and not groups:
        raise Invalid(_("Choose at least one unit."), "units")
    moment, teams = moment_of_step(actor, request, happened_at), find_groups(actor, list(groups))
    order = request.orders.create(
        level=request.level,
        mission=mission or request.text,
        mobilised_at=moment,
        contact=contact,
        siresp_channel=siresp_channel,
        **_find_zone(actor, zone, zone_position),
    )
    number = request.occurrence.number
    sent = [
        d.unit
        for d in dispatch_units(actor, number, list(units), groups=groups, order=order, happened_at=moment)
    ]
    families = {team: {group.pk for group in family_of(team)} for team in teams}
    teams = [team for team in teams if not any(team.parent_id in family for family in families.values())]
    loose = [unit for unit in sent if not any(unit.group_id in family for family in families.values())]
    forces = [team.name for team in teams] + [unit.call_sign for unit in loose]
    order.force = ", ".join(forces)
    order.save(update_fields=["force"])
    whole = {team: [unit.type for unit in sent if unit.group_id in families[team]] for team in teams}
    request.lacking = _still_lacking(
        request.occurrence.profile, request.lacking, whole, [unit.type for unit in loose]
    )
    if rest == "met" or not request.lacking:
        request.lacking = {}
        decide(actor, request, "filled", moment, text=text, forces=forces, closes="filled")
    else:
        decide(actor, request, "part_filled", moment, text=text, forces=forces)
        if rest == "pass_up":
            decide(actor, request, "passed_up", moment)
    return request


def _still_lacking(
    profile: Profile, lacking: dict[str, int], teams: dict[Group, list[str]], loose: list[str]
) -> dict[str, int]:
    """A group counts as itself if one was asked for. Other units count singly, or as a whole group."""
    left, spare, kinds = dict(lacking), list(loose), known_group_types(profile)
    for team, members in teams.items():
        if left.get(team.type):
            left[team.type] -= 1
        else:
            spare += members

    placed = Counter({need: count for need, count in left.items() if need not in kinds})
    still = unmet(profile, placed, spare)
    for need in (need for need in left if need in kinds):
        parts = units_needed(profile, need)
        while (
            left[need]
            and parts
            and sum(unmet(profile, placed + parts, spare).values()) == sum(still.values())
        ):
            placed += parts
            left[need] -= 1
    return {need: count for need, count in left.items() if need in kinds and count} | still


def _find_zone(actor: Actor, zone: str, typed: str) -> dict[str, Any]:
    """A base's name, a place or coordinates."""
    if not typed:
        if zone == "zrr":
            raise Invalid(_("Say where the ZRR is."), "zone_position")
        return {"zone": zone, "zone_place": None}
    base = Base.objects.filter(workspace=actor.workspace, key=fold(typed)).first()
    try:
        point = base.point if base else resolve_position(typed, actor.territory.code).point
    except Invalid as error:
        error.field = "zone_position"
        raise
    location = current_atlas().locate(point)
    municipality = location.municipality.name if location.municipality else ""
    place = {"name": base.name if base else typed, "parish": location.parish, "municipality": municipality}
    return {"zone": zone or "zcr", "zone_place": place | point._asdict()}


@command
def update_order(
    actor: Actor,
    order_id: int,
    *,
    received: bool = False,
    happened_at: datetime | None = None,
    **details: Any,
) -> MissionOrder:
    """The force's reply, a change to the order, or its arrival at the ZRR or ZCR (7.i(10))."""
    orders = MissionOrder.objects.filter(pk=order_id, request__occurrence__workspace=actor.workspace)
    if (number := orders.values_list("request__occurrence__number", flat=True).first()) is None:
        raise NotFound(_("There is no mission order %(id)s.") % {"id": order_id})
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT, follow_merge=True)
    order, moment = orders.get(), actor.moment(happened_at)
    if "zone" in details or "zone_position" in details:
        details |= _find_zone(actor, details.pop("zone", order.zone), details.pop("zone_position", ""))
    if news := {name: value for name, value in details.items() if getattr(order, name) != value}:
        for name, value in news.items():
            setattr(order, name, value)
        if erased := [name for name in PERSONAL if news.get(name) == ""]:
            _erase_from_receipts(order, erased)
        record(actor, facts.OrderUpdated(order.pk, order.force), occurrence.number, moment)
    if received and not order.received_at:
        order.received_at = max(moment, order.mobilised_at)
        fact = facts.OrderUpdated(order.pk, order.force, order.zone or "zcr")
        record(actor, fact, occurrence.number, order.received_at)
    order.save()
    return order


def _erase_from_receipts(order: MissionOrder, names: list[str]) -> None:
    """The answers kept for repeated requests hold the order as it was then."""
    for receipt in Receipt.objects.filter(body__orders__contains=[{"id": order.pk}]).select_for_update():
        body: Any = receipt.body
        for kept in body["orders"]:
            if kept["id"] == order.pk:
                kept.update(dict.fromkeys(names, ""))
        receipt.save(update_fields=["body"])
