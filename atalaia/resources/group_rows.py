"""Groups as the API shows them, with what each lacks."""

from collections import defaultdict

from atalaia.doctrine.catalogue import known_group_types, units_needed, unmet
from atalaia.doctrine.forces import Engagement, add_up, count_forces
from atalaia.resources.models import Availability, Group, Status, Unit
from atalaia.resources.queries import dispatches_of, groups_of, units_of
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json


def describe_groups(workspace: Workspace, groups: list[Group]) -> list[Json]:
    """Two queries, however many there are."""
    profile, standing = (
        workspace.profile(),
        {group.pk: group for group in groups_of(workspace).order_by("key")},
    )
    parts, own = defaultdict[int | None, list[Group]](list), defaultdict[int | None, list[Unit]](list)
    for group in standing.values():
        parts[group.parent_id].append(group)
    for unit in units_of(workspace).exclude(group=None).order_by("key"):
        own[unit.group_id].append(unit)

    def members(group: Group) -> list[Unit]:
        return own[group.pk] + [unit for part in parts[group.pk] for unit in members(part)]

    def describe(group: Group) -> Json:
        units, kind = members(group), known_group_types(profile)[group.type]
        ready = [unit for unit in units if unit.availability == Availability.READY]
        out = dispatches_of(units)
        return {
            "id": group.pk,
            "name": group.name,
            "type": group.type,
            "level": group.level,
            "subregion_code": group.subregion or None,
            "country": group.country or None,
            "within": standing[group.parent_id].name if group.parent_id in standing else None,
            "groups": [part.name for part in parts[group.pk]],
            "units": [unit.call_sign for unit in own[group.pk]],
            "strength": add_up(profile.unit_type(unit.type).strength(unit.crew) for unit in units),
            "doctrine_personnel": kind.people,
            "lacks": unmet(profile, units_needed(profile, kind.code), [unit.type for unit in ready]),
            "free": bool(units) and all(unit.is_free for unit in units),
            "status": min((d.status for d in out), key=Status.values.index, default="available"),
            "occurrence": out[0].occurrence.number if out else None,
            "forces": count_forces(Engagement(d.status, d.strength) for d in out),
            "base": units[0].home.name if units else None,
            "latitude": units[0].home.latitude if units else None,
            "longitude": units[0].home.longitude if units else None,
            "prepositioned_at": units[0].post.name if units and units[0].post else None,
            "dissolved_at": group.dissolved_at,
        }

    return list(map(describe, groups))
