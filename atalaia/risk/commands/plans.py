"""Emergency plans: recommended by the doctrine, decided by an authority (DECIR 7.l)."""

from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Conflict, Invalid
from atalaia.incidents.commands import upkeep
from atalaia.incidents.models import Occurrence
from atalaia.inputs.names import fold
from atalaia.risk import facts
from atalaia.risk.models import EmergencyPlan, PlanState
from atalaia.risk.queries import plan_municipalities, touched_municipalities
from atalaia.risk.territories import find_place, subregions_in
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record

RULE = "pmepc_24h"


def recommend_municipal_plans(occurrence: Occurrence) -> None:
    """For a locked occurrence. It does nothing before the clock is raised."""
    if not occurrence.ended_at and occurrence.deadlines.filter(rule=RULE, raised_at__isnull=False).exists():
        _recommend(occurrence, "PMEPC", touched_municipalities(occurrence))


def _recommend(occurrence: Occurrence, plan: str, places: list[str]) -> None:
    actor = Actor.system(occurrence.workspace)
    known = set(occurrence.emergency_plans.filter(plan=plan).values_list("place", flat=True))
    for place in places:
        if place not in known:
            row = EmergencyPlan(workspace=actor.workspace, occurrence=occurrence, plan=plan, place=place)
            _move(actor, row, PlanState.RECOMMENDED.value, "", actor.workspace.now())


def _move(actor: Actor, row: EmergencyPlan, state: str, text: str, moment: datetime) -> None:
    row.state, row.since, row.text = state, moment, text
    row.save()
    number = row.occurrence.number if row.occurrence else ""
    fact = facts.PlanMoved(row.plan, row.place, state, text)
    record(actor, fact, number, moment, touches={"emergency_plans": [str(row.pk)]})


def _find_place(plan: str, name: str) -> str:
    if plan == "PMEPC":
        if (code := find_place(name, "place")) in ALL_MUNICIPALITIES:
            return code
        raise Invalid(_("Name a municipality, not a larger area."), "place")
    for municipality in ALL_MUNICIPALITIES.values():
        if fold(name) in (municipality.district_code, fold(municipality.district)):
            return municipality.district_code
    raise Invalid(_("“%(name)s” is not a district.") % {"name": name}, "place")


@command
def decide_emergency_plan(
    actor: Actor,
    *,
    plan: str,
    place: str,
    decision: str,
    occurrence: str = "",
    text: str = "",
    happened_at: datetime | None = None,
) -> EmergencyPlan:
    """Records what the authority decided, recommended or not. Deactivating ends the plan for every fire."""
    place = _find_place(plan, place)
    fire = (
        upkeep.lock_occurrence(actor, occurrence, Action.COORDINATE, follow_merge=True)
        if occurrence
        else None
    )
    if fire is None:
        actor.access.require(Action.COORDINATE, subregions_in(plan_municipalities(plan, place)))
    moment = actor.moment(happened_at)
    same_plan = EmergencyPlan.objects.filter(workspace=actor.workspace, plan=plan, place=place)
    rows = list(same_plan.order_by("pk").select_for_update())
    if decision == PlanState.DEACTIVATED:
        active = [row for row in rows if row.state == PlanState.ACTIVATED]
        if not active:
            raise Conflict(_("That plan is not active."), code="not_active")
        for row in active:
            _move(actor, row, decision, text, moment)
        return active[-1]
    # A recommendation made before a merge is answered on the occurrence that it was made on.
    numbers = [occurrence, fire.number] if fire else [""]
    mine = (r for n in numbers for r in rows if (r.occurrence.number if r.occurrence else "") == n)
    row = next(mine, EmergencyPlan(workspace=actor.workspace, occurrence=fire, plan=plan, place=place))
    if row.state == PlanState.ACTIVATED:
        raise Conflict(_("That plan is already active."), code="already_active")
    if decision == PlanState.DECLINED and not text:
        raise Invalid(_("Say who decided not to activate it, and why."), "text")
    _move(actor, row, decision, text, moment)
    if fire:
        own = EmergencyPlan.objects.filter(occurrence__in=[fire, *fire.merged.all()])
        places = set(own.filter(plan="PMEPC", state=PlanState.ACTIVATED).values_list("place", flat=True))
        if len(places) > fire.profile.data["plans"].get("district_above", len(places)):
            _recommend(fire, "PDEPC", sorted({ALL_MUNICIPALITIES[code].district_code for code in places}))
    return row
