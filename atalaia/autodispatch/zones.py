"""Drawing the dispatch zones. A zone belongs to whoever commands all of its municipalities and units."""

from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.autodispatch import facts
from atalaia.autodispatch.models import Zone
from atalaia.errors import Conflict, Invalid, NotFound
from atalaia.inputs.names import fold
from atalaia.resources.commands.roster import lock_roster
from atalaia.resources.models import Unit
from atalaia.resources.queries import find_units
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.models import Workspace


def _codes_of(actor: Actor, typed: Sequence[str]) -> list[str]:
    """By code or by name. A name that several share is looked for in the actor's own area."""
    by_name: dict[str, list[str]] = {}
    for code, municipality in ALL_MUNICIPALITIES.items():
        by_name.setdefault(fold(municipality.name), []).append(code)
    codes = set()
    for text in typed:
        found = [text] if text in ALL_MUNICIPALITIES else by_name.get(fold(text), [])
        own = [
            c for c in found if actor.access.allows(Action.COORDINATE, [ALL_MUNICIPALITIES[c].subregion.code])
        ]
        if len(found := own or found) != 1:
            message = _("“%(name)s” does not name one municipality. Check it, or give its code.")
            raise Invalid(message % {"name": text}, "municipalities")
        codes.add(found[0])
    return sorted(codes)


def _require_all(actor: Actor, codes: Iterable[str], units: Iterable[Unit]) -> None:
    for area in {
        *(ALL_MUNICIPALITIES[code].subregion.code for code in codes),
        *(u.base.subregion for u in units),
    }:
        actor.access.require(Action.COORDINATE, [area])


def _lock_zone(actor: Actor, zone_id: int) -> Zone:
    if (zone := Zone.objects.filter(workspace=actor.workspace, pk=zone_id).first()) is None:
        raise NotFound(_("There is no dispatch zone %(id)s.") % {"id": zone_id})
    _require_all(actor, zone.municipalities, zone.units.select_related("base"))
    return zone


@command
def save_zone(
    actor: Actor,
    name: str,
    municipalities: Sequence[str],
    units: Sequence[str] = (),
    zone_id: int | None = None,
) -> Zone:
    actor.access.require(Action.COORDINATE)
    lock_roster(actor)
    zone = _lock_zone(actor, zone_id) if zone_id is not None else Zone(workspace=actor.workspace)
    zone.name, zone.key, zone.municipalities = name, fold(name), _codes_of(actor, municipalities)
    members = find_units(actor, list(units))
    _require_all(actor, zone.municipalities, members)
    if (
        not zone.key
        or Zone.objects.filter(workspace=actor.workspace, key=zone.key).exclude(pk=zone.pk).exists()
    ):
        raise Conflict(_("The name “%(name)s” is in use.") % {"name": name}, code="name_in_use")
    zone.save()
    zone.units.set(members)
    record(actor, facts.ZoneSaved(name, zone.municipalities, [unit.call_sign for unit in members]))
    return zone


@command
def remove_zone(actor: Actor, zone_id: int) -> None:
    """A unit that is left in no zone turns out by its distance again."""
    actor.access.require(Action.COORDINATE)
    lock_roster(actor)
    zone = _lock_zone(actor, zone_id)
    record(actor, facts.ZoneSaved(zone.name, zone.municipalities, [], removed=True))
    zone.delete()


def copy_into(source: Workspace, target: Workspace) -> None:
    """Into a workspace that already has a copy of the roster."""
    copies = dict(Unit.objects.filter(workspace=target).values_list("key", "pk"))
    for zone in Zone.objects.filter(workspace=source).prefetch_related("units").order_by("pk"):
        members = [copies[unit.key] for unit in zone.units.all() if unit.key in copies]
        Zone.objects.create(
            workspace=target, name=zone.name, key=zone.key, municipalities=zone.municipalities
        ).units.set(members)
