"""Forming groups, changing their members and moving them as one."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.catalogue import known_group_types
from atalaia.errors import Conflict, Invalid
from atalaia.resources import facts
from atalaia.resources.commands.dispatching import report_status
from atalaia.resources.commands.roster import lock_roster
from atalaia.resources.levels import commands_at, require_command
from atalaia.resources.models import Availability, Dispatch, Group, Level, Status, Unit
from atalaia.resources.queries import (
    call_sign_key,
    dispatches_of,
    find_groups,
    find_units,
    group_by_id,
    groups_of,
    lock_units,
    members_of,
    outermost,
)
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record


@command
def form_group(
    actor: Actor,
    type: str,
    *,
    name: str = "",
    units: Sequence[str] = (),
    groups: Sequence[str] = (),
    level: str = "",
    country: str = "",
    happened_at: datetime | None = None,
) -> Group:
    """From units and smaller groups. It may be short of what the doctrine asks."""
    actor.access.require(Action.COORDINATE)
    known = known_group_types(actor.workspace.profile())
    if (kind := known.get(type.upper())) is None:
        names = {"type": type, "known": ", ".join(known)}
        raise Invalid(_("“%(type)s” is not a type of group. They are: %(known)s.") % names, "type")
    if kind.foreign and not country:
        raise Invalid(_("Say which country it comes from."), "country")
    lock_roster(actor)
    members, parts = find_units(actor, list(units), lock=True), find_groups(actor, list(groups))
    origins = Counter([unit.base.subregion for unit in members] + [part.subregion for part in parts])
    if not origins:
        raise Invalid(_("Choose at least one unit."), "units")
    taken = set(groups_of(actor.workspace).values_list("key", flat=True))
    numbered = (f"{kind.code} {count:02d}" for count in range(1, len(taken) + 2))
    name = name or next(free for free in numbered if call_sign_key(free) not in taken)
    if call_sign_key(name) in taken or not call_sign_key(name):
        raise Conflict(_("The name “%(name)s” is in use.") % {"name": name}, code="name_in_use")
    group = Group.objects.create(
        workspace=actor.workspace,
        name=name,
        key=call_sign_key(name),
        type=kind.code,
        level=Level.NATIONAL.value if country else level or kind.levels[0],
        subregion=origins.most_common(1)[0][0],
        country=country,
    )
    _join(actor, group, members, parts)
    _record(actor, group, "formed", members, parts, happened_at)
    return group


@command
def change_group(
    actor: Actor,
    group_id: int,
    *,
    add: Sequence[str] = (),
    add_groups: Sequence[str] = (),
    detach: Sequence[str] = (),
    detach_groups: Sequence[str] = (),
    text: str = "",
    happened_at: datetime | None = None,
) -> Group:
    """A member that is detached carries on with whatever it was doing."""
    group = _lock_group(actor, group_id)
    find_units(actor, [*add, *detach], lock=True)
    leaving, leaving_parts = find_units(actor, list(detach)), find_groups(actor, list(detach_groups))
    strangers = [unit.call_sign for unit in leaving if unit.group_id != group.pk]
    strangers += [part.name for part in leaving_parts if part.parent_id != group.pk]
    if strangers:
        names = {"unit": strangers[0], "group": group.name}
        raise Conflict(_("%(unit)s is not in %(group)s.") % names, code="not_a_member")
    if leaving or leaving_parts:
        if known_group_types(actor.workspace.profile())[group.type].indivisible and not text.strip():
            raise Invalid(
                _("A %(type)s acts as one force. Say why it is being split.") % {"type": group.type}, "text"
            )
        Unit.objects.filter(pk__in=[unit.pk for unit in leaving]).update(group=None)
        Group.objects.filter(pk__in=[part.pk for part in leaving_parts]).update(parent=None)
        _record(actor, group, "detached", leaving, leaving_parts, happened_at, text)
    joining, parts = find_units(actor, list(add)), find_groups(actor, list(add_groups))
    if joining or parts:
        _join(actor, group, joining, parts)
        _record(actor, group, "joined", joining, parts, happened_at, text)
    return group


@command
def dissolve_group(actor: Actor, group_id: int, happened_at: datetime | None = None) -> Group:
    """Its members pass to the group around it, if there is one, and stay wherever they are engaged."""
    group = _lock_group(actor, group_id)
    lock_units(group.units.all())
    members, parts = list(group.units.all()), list(group.children.filter(dissolved_at=None))
    group.units.update(group=group.parent)
    group.children.update(parent=group.parent)
    group.dissolved_at = actor.moment(happened_at)
    group.save(update_fields=["dissolved_at"])
    _record(actor, group, "dissolved", members, parts, happened_at)
    return group


@command
def report_group_status(
    actor: Actor, group_id: int, status: str, happened_at: datetime | None = None
) -> list[Dispatch]:
    """For its members at the occurrence where most of them are. One that is further along stays as it is."""
    group = group_by_id(actor, group_id)
    dispatches = dispatches_of(members_of(group))
    if not dispatches:
        raise Conflict(_("%(group)s has not been sent anywhere.") % {"group": group.name}, code="not_engaged")
    behind = [d.pk for d in dispatches if Status.values.index(d.status) < Status.values.index(status)]
    return report_status(actor, behind, status, happened_at=happened_at) if behind else []


def _lock_group(actor: Actor, group_id: int) -> Group:
    """It may be changed where it was raised, or by the sub-region that it is working in."""
    actor.access.require(Action.COORDINATE)
    lock_roster(actor)
    group = group_by_id(actor, group_id)
    if not commands_at(actor.access, Level.SUBREGIONAL, group.subregion):
        working = dispatches_of(members_of(group))
        if not (working and actor.access.allows(Action.COORDINATE, working[0].occurrence.areas)):
            require_command(actor.access, Level.SUBREGIONAL, group.subregion)
    return group


def _join(actor: Actor, group: Group, units: list[Unit], parts: list[Group]) -> None:
    for unit in units:
        fire_areas = unit.latest_dispatch.occurrence.areas if unit.latest_dispatch and unit.is_engaged else []
        actor.access.require(Action.COORDINATE, [unit.base.subregion, *fire_areas])
        if unit.availability == Availability.RETIRED:
            why = {"unit": unit.call_sign, "why": Availability.RETIRED.label}
            raise Conflict(_("%(unit)s cannot go (%(why)s).") % why, code="unavailable")
    for part in parts:
        require_command(actor.access, Level.SUBREGIONAL, part.subregion)
        if part == outermost(group):
            raise Conflict(_("A group cannot be inside itself."), code="grouped")
    held = [(unit.call_sign, unit.group) for unit in units] + [(part.name, part.parent) for part in parts]
    for name, holder in held:
        if holder:
            message = _("%(unit)s is already in %(group)s. Detach it first.")
            raise Conflict(message % {"unit": name, "group": holder.name}, code="grouped")
    Unit.objects.filter(pk__in=[unit.pk for unit in units]).update(group=group)
    Group.objects.filter(pk__in=[part.pk for part in parts]).update(parent=group)


def _record(
    actor: Actor,
    group: Group,
    change: str,
    units: list[Unit],
    parts: list[Group],
    happened_at: datetime | None,
    text: str = "",
) -> None:
    """In the fita do tempo of the fire where these units are, if they are at one."""
    call_signs = [unit.call_sign for unit in units]
    working = [dispatch for dispatch in dispatches_of(units) if not dispatch.ended_at]
    fact = facts.GroupChanged(
        group.pk, group.name, group.type, change, [p.name for p in parts] + call_signs, text
    )
    number = working[0].occurrence.number if working else ""
    record(actor, fact, number, actor.moment(happened_at), touches={"units": call_signs})
