"""Units and dispatches as the API and the live picture show them."""

from collections.abc import Collection

from atalaia.resources.models import TIMES, Dispatch, Unit
from atalaia.resources.queries import call_sign_key, units_of
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json, Row


def unit_json(unit: Unit) -> Json:
    dispatch = unit.latest_dispatch if unit.status not in ("available", "unavailable") else None
    return {
        "unit": unit.call_sign,
        "type": unit.type,
        "entity": unit.entity,
        "base": unit.base.name,
        "latitude": unit.base.latitude,
        "longitude": unit.base.longitude,
        "subregion_code": unit.base.subregion or None,
        "crew": unit.crew,
        "status": unit.status,
        "free": unit.is_free,
        "status_since": dispatch.times[dispatch.status] if dispatch else unit.availability_since,
        "availability": unit.availability,
        "availability_reason": unit.availability_reason,
        "prepositioned_at": unit.post.name if unit.post else None,
        "group": unit.group.name if unit.group else None,
        "tracked": hasattr(unit, "tracker"),
        "dispatch": dispatch.pk if dispatch else None,
        "occurrence": dispatch.occurrence.number if dispatch else None,
    }


def dispatch_json(dispatch: Dispatch) -> Json:
    return {
        "id": dispatch.pk,
        "occurrence": dispatch.occurrence.number,
        "unit": dispatch.unit.call_sign,
        "type": dispatch.unit.type,
        "base": dispatch.unit.base.name,
        "crew": dispatch.strength["personnel"],
        "status": dispatch.status,
        "group": dispatch.unit.group.name if dispatch.unit.group and not dispatch.returned_at else None,
        "lent_by": dispatch.lent_by or None,
        "equivalent": dispatch.equivalent or None,
        "level": dispatch.level,
        "crew_since": dispatch.crew_since,
        "leave_at": dispatch.leave_at,
        **{
            name: getattr(dispatch, name)
            for name in (*TIMES.values(), "ended_at", "km", "pump_hours", "equipment_hours")
        },
    }


def load_units(workspace: Workspace, call_signs: Collection[str] | None) -> dict[str, Row]:
    units = units_of(workspace).order_by("key")
    if call_signs is not None:
        units = units.filter(key__in=map(call_sign_key, call_signs))
    return {unit.call_sign: Row(unit_json(unit)) for unit in units}
