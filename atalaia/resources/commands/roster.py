"""Adding units, bases and entities, and keeping them up to date."""

from contextlib import suppress
from dataclasses import dataclass

from django.db.models import Q
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Conflict, Invalid
from atalaia.inputs.names import fold
from atalaia.resources import facts
from atalaia.resources.models import Base, BaseKind, Unit
from atalaia.resources.queries import call_sign_key, find_base, lock_units
from atalaia.territory.atlas import Atlas, current_atlas
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import batch, command, record
from atalaia.timeline.models import Workspace

MAX_CREW = 500


@dataclass(frozen=True)
class RosterLine:
    unit: str
    type: str
    base: str
    point: Point | None = None  # may be left out for a base that is already known
    entity: str = ""
    crew: int | None = None  # default: the type's


def check_line(workspace: Workspace, line: RosterLine) -> None:
    types = workspace.profile().known_types
    if not call_sign_key(line.unit):
        raise Invalid(_("A value is required."), "unit")
    if not fold(line.base):
        raise Invalid(_("A value is required."), "base")
    if line.type.upper() not in types:
        known = {"type": line.type, "known": ", ".join(types)}
        raise Invalid(_("“%(type)s” is not a unit type. They are: %(known)s.") % known, "type")
    if line.crew is not None and not 0 <= line.crew <= MAX_CREW:
        raise Invalid(
            _("It must be between %(minimum)s and %(maximum)s.") % {"minimum": 0, "maximum": MAX_CREW}, "crew"
        )


def lock_roster(actor: Actor) -> None:
    """One change of roster or of groups at a time. It comes before the locks on units."""
    Workspace.objects.select_for_update(no_key=True).get(pk=actor.workspace.pk)


@command
def save_units(actor: Actor, lines: list[RosterLine]) -> facts.RosterChanged:
    """Adds the call signs that are new and updates the rest. Units that are not listed are left alone."""
    actor.access.require(Action.COORDINATE)
    workspace, atlas = actor.workspace, current_atlas()
    lock_roster(actor)
    bases = {base.key: base for base in Base.objects.filter(workspace=workspace)}
    listed = Unit.objects.filter(workspace=workspace, key__in=[call_sign_key(line.unit) for line in lines])
    lock_units(listed)
    units = {unit.key: unit for unit in listed.select_related("base")}
    added, updated = dict[str, Unit](), set[str]()
    for line in lines:
        check_line(workspace, line)
        base, moved = _save_base(actor, atlas, bases, line)
        if moved:
            updated.update(base.units.values_list("call_sign", flat=True))
        kind = workspace.profile().known_types[line.type.upper()]
        values = {"type": kind.code, "base_id": base.pk, "entity": line.entity}
        values["crew"] = kind.crew if line.crew is None else line.crew
        key = call_sign_key(line.unit)
        if (unit := units.get(key)) is None:
            added[key] = Unit(workspace=workspace, call_sign=line.unit, key=key, **values)
        elif any(getattr(unit, name) != value for name, value in values.items()):
            actor.access.require(Action.COORDINATE, [unit.base.subregion])
            Unit.objects.filter(pk=unit.pk).update(**values)
            updated.add(unit.call_sign)
    Unit.objects.bulk_create(added.values(), batch_size=1000)
    change = facts.RosterChanged([unit.call_sign for unit in added.values()], sorted(updated))
    if change.added or change.updated:
        record(actor, change, touches={"units": change.added + change.updated})
    return change


def _save_base(actor: Actor, atlas: Atlas, bases: dict[str, Base], line: RosterLine) -> tuple[Base, bool]:
    base = bases.get(fold(line.base))
    if base:
        actor.access.require(Action.COORDINATE, [base.subregion])
        if line.point in (None, base.point):
            return base, False
    if line.point is None:
        raise Invalid(
            _("“%(base)s” is a new base, so it needs a position.") % {"base": line.base}, "position"
        )
    known, flies = base is not None, actor.workspace.profile().known_types[line.type.upper()].aircraft
    base = bases[fold(line.base)] = base or Base(
        workspace=actor.workspace,
        name=line.base,
        key=fold(line.base),
        kind=BaseKind.CMA if flies else BaseKind.STATION,
    )
    _place(actor, atlas, base, line.point)
    return base, known


def _place(actor: Actor, atlas: Atlas, base: Base, point: Point) -> None:
    municipality = atlas.locate(point).municipality
    base.latitude, base.longitude = point
    base.subregion = municipality.subregion.code if municipality else ""
    actor.access.require(Action.COORDINATE, [base.subregion])
    base.save()


def preview_units(actor: Actor, lines: list[RosterLine]) -> facts.RosterChanged:
    """What `save_units` would do, found by doing it and rolling back."""

    class RolledBack(Exception):
        pass

    with suppress(RolledBack), batch():
        change = save_units(actor, lines)
        raise RolledBack
    return change


@command
def save_base(
    actor: Actor, name: str, *, kind: str | None = None, point: Point | None = None, was: str = ""
) -> Base:
    """Adds a base, or changes the one of this name. With `was`, that one is renamed."""
    actor.access.require(Action.COORDINATE)
    lock_roster(actor)
    if not fold(name):
        raise Invalid(_("A value is required."), "name")
    namesake = Base.objects.filter(workspace=actor.workspace, key=fold(name)).first()
    base = find_base(actor, was, "was") if was else namesake
    if namesake and namesake != base:
        raise Conflict(_("The name “%(name)s” is in use.") % {"name": name}, code="name_in_use")
    if base:
        actor.access.require(Action.COORDINATE, [base.subregion])
    elif point is None:
        raise Invalid(_("“%(base)s” is a new base, so it needs a position.") % {"base": name}, "position")
    base = base or Base(workspace=actor.workspace)
    base.name, base.key, base.kind = name, fold(name), kind or base.kind
    _place(actor, current_atlas(), base, point or base.point)
    using = Unit.objects.filter(Q(base=base) | Q(post=base)).values_list("call_sign", flat=True)
    record(actor, facts.BaseSaved(name, base.kind, *base.point), touches={"units": using})
    return base


@command
def rename_entity(actor: Actor, was: str, name: str) -> None:
    """On all its units. Giving it another entity's name joins the two."""
    lock_roster(actor)
    units = Unit.objects.filter(workspace=actor.workspace, entity=was)
    lock_units(units)
    subregions = dict(units.values_list("call_sign", "base__subregion"))
    if not subregions:
        raise Invalid(_("No unit belongs to “%(name)s”.") % {"name": was}, "was")
    for subregion in subregions.values():
        actor.access.require(Action.COORDINATE, [subregion])
    units.update(entity=name)
    record(actor, facts.EntityRenamed(was, name), touches={"units": subregions})
