"""Finding this app's rows, and showing those that are part of the live picture."""

from collections.abc import Collection
from datetime import datetime, timedelta
from typing import TypeVar

from django.db.models import Model, Q, QuerySet
from django.utils.translation import gettext as _

from atalaia.errors import Invalid, NotFound
from atalaia.incidents.models import Occurrence
from atalaia.inputs.ids import is_id
from atalaia.risk import mad
from atalaia.risk.facts import plan_place
from atalaia.risk.models import EmergencyPlan, Notice, NoticeStatus, PlanState, Readiness
from atalaia.risk.territories import municipalities_in, profile_over, subregions_in
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json, Row

M = TypeVar("M", bound=Model)


def find(model: type[M], actor: Actor, row_id: object, *, lock: bool = False) -> M:
    text = str(row_id)
    rows = model._default_manager.filter(workspace=actor.workspace, pk=text if is_id(text) else 0)
    row = (rows.select_for_update(no_key=True) if lock else rows).first()
    if row is None:
        raise NotFound(_("There is no record “%(id)s”.") % {"id": text[:20]})
    return row


def check_period(starts_at: datetime, ends_at: datetime) -> None:
    if ends_at <= starts_at:
        raise Invalid(_("The end must come after the start."), "ends_at")


def touched_municipalities(occurrence: Occurrence) -> list[str]:
    reached = occurrence.reaches.order_by("pk").values_list("municipality", flat=True)
    return list(dict.fromkeys(filter(None, [occurrence.municipality_code, *reached])))


def due_at(readiness: Readiness, level: mad.Level) -> datetime:
    """Forces are due when the period starts, but never sooner than the level's response time allows."""
    return max(readiness.starts_at, readiness.level_since + timedelta(hours=level.response_hours or 0))


def readiness_json(readiness: Readiness, workspace: Workspace) -> Json:
    level = mad.levels(profile_over(workspace, readiness.territory))[readiness.level]
    return {
        "id": readiness.pk,
        "level": readiness.level,
        "territory": readiness.territory,
        "municipalities": municipalities_in(readiness.territory),
        "starts_at": readiness.starts_at,
        "ends_at": readiness.ends_at,
        "due_at": due_at(readiness, level),
        "extra_percent": level.extra_percent,
        "reason": readiness.reason,
        "assessment": readiness.assessment_id,
        "declared_by": readiness.declared_by,
        "awaits_ratification": readiness.awaits_ratification,
        "cancelled_at": readiness.cancelled_at,
    }


def _among(rows: QuerySet[M], keys: Collection[str] | None) -> QuerySet[M]:
    return (rows if keys is None else rows.filter(pk__in=keys)).order_by("pk")


def load_readiness(workspace: Workspace, keys: Collection[str] | None) -> dict[str, Row]:
    """Those in force or to come, and any that still awaits ratification."""
    standing = Q(cancelled_at=None, ends_at__gt=workspace.now()) | Q(awaits_ratification=True)
    rows = _among(Readiness.objects.filter(standing, workspace=workspace), keys)
    return {str(row.pk): Row(readiness_json(row, workspace)) for row in rows}


def plan_municipalities(plan: str, place: str) -> list[str]:
    return (
        [place]
        if plan == "PMEPC"
        else [m.code for m in ALL_MUNICIPALITIES.values() if m.district_code == place]
    )


def plan_json(plan: EmergencyPlan) -> Json:
    return {
        "id": plan.pk,
        "plan": plan.plan,
        "place": plan.place,
        "place_name": plan_place(plan.plan, plan.place),
        "subregions": subregions_in(plan_municipalities(plan.plan, plan.place)),
        "occurrence": plan.occurrence.number if plan.occurrence else None,
        "state": plan.state,
        "since": plan.since,
    }


def load_plans(workspace: Workspace, keys: Collection[str] | None) -> dict[str, Row]:
    """Those that are active, or waiting for a decision."""
    states = (PlanState.RECOMMENDED, PlanState.ACTIVATED)
    rows = EmergencyPlan.objects.filter(workspace=workspace, state__in=states).select_related("occurrence")
    return {str(row.pk): Row(plan_json(row)) for row in _among(rows, keys)}


def notices_in_force(workspace: Workspace) -> QuerySet[Notice]:
    return Notice.objects.filter(
        workspace=workspace, status=NoticeStatus.ISSUED, ends_at__gt=workspace.now()
    ).order_by("-issued_at", "-pk")
