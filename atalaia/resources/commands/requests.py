"""The climb that every request makes: COS, CSREPC, CREPC, CNEPC (DECIR 7.e(6), 7.i)."""

from collections.abc import Sequence
from datetime import UTC, datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Conflict, Invalid, NotFound
from atalaia.incidents.commands import upkeep
from atalaia.resources import facts
from atalaia.resources.levels import level_above, require_command, subregion_of
from atalaia.resources.models import ForceRequest, Level
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record


def number_of_request(actor: Actor, request_id: int) -> str:
    rows = ForceRequest.objects.filter(pk=request_id, occurrence__workspace=actor.workspace)
    if (number := rows.values_list("occurrence__number", flat=True).first()) is None:
        raise NotFound(_("There is no request %(id)s.") % {"id": request_id})
    return number


def lock_request(actor: Actor, request_id: int, *, deciding: bool = True, level: str = "") -> ForceRequest:
    """Its occurrence's lock covers it. `level` is where the caller saw it waiting, in case it has moved."""
    number = number_of_request(actor, request_id)
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT, follow_merge=True)
    request = occurrence.force_requests.get(pk=request_id)
    if request.closed_at:
        raise Conflict(_("Request %(id)s has already been settled.") % {"id": request_id}, code="settled")
    if level and level != request.level:
        moved = {"id": request_id, "level": Level(request.level).label}
        raise Conflict(_("Request %(id)s is now with the %(level)s.") % moved, code="moved")
    if deciding:
        require_command(actor.access, request.level, subregion_of(occurrence))
    return request


def moment_of_step(actor: Actor, request: ForceRequest, happened_at: datetime | None) -> datetime:
    moment = actor.moment(happened_at)
    if moment < request.level_since.replace(second=0, microsecond=0):
        since = {"time": actor.clock_time(request.level_since)}
        raise Invalid(_("That is before the request got here, at %(time)s.") % since, "happened_at")
    return max(moment, request.level_since)


def decide(
    actor: Actor,
    request: ForceRequest,
    decision: str,
    moment: datetime,
    *,
    text: str = "",
    forces: Sequence[str] = (),
    closes: str = "",
    assent: bool | None = None,
) -> None:
    """Adds a step to a locked request. `closes` is its outcome, if this is the last."""
    step = {
        "decision": decision,
        "level": request.level,
        "by": actor.name,
        "text": text,
        "forces": list(forces),
    }
    request.steps.append(step | {"at": moment.astimezone(UTC).isoformat()})
    fact = facts.RequestDecided(
        request.pk, decision, request.level, list(forces), request.lacking, text, assent
    )
    if closes:
        request.outcome, request.closed_at = closes, moment
    elif decision == "passed_up":
        if (above := level_above(request.level, request.occurrence.profile)) is None:
            raise Conflict(
                _("There is no level above the %(level)s.") % {"level": Level(request.level).label},
                code="top_level",
            )
        request.level, request.level_since = above, moment
    request.save()
    record(actor, fact, request.occurrence.number, moment)


def _unless_part_filled(request: ForceRequest, outcome: str) -> str:
    return "part_filled" if request.orders.exists() else outcome


@command
def pass_request_up(
    actor: Actor, request_id: int, *, text: str = "", level: str = "", happened_at: datetime | None = None
) -> ForceRequest:
    request = lock_request(actor, request_id, level=level)
    decide(actor, request, "passed_up", moment_of_step(actor, request, happened_at), text=text)
    return request


@command
def refuse_request(
    actor: Actor, request_id: int, *, text: str = "", level: str = "", happened_at: datetime | None = None
) -> ForceRequest:
    """Whatever has already been sent for it stays sent."""
    request = lock_request(actor, request_id, level=level)
    if not text.strip():
        raise Invalid(_("Say why, so that the COS can plan without it."), "text")
    moment = moment_of_step(actor, request, happened_at)
    decide(actor, request, "refused", moment, text=text, closes=_unless_part_filled(request, "refused"))
    return request


@command
def cancel_request(
    actor: Actor, request_id: int, *, text: str = "", level: str = "", happened_at: datetime | None = None
) -> ForceRequest:
    """By anyone who works on the occurrence, whichever level it has reached."""
    request = lock_request(actor, request_id, deciding=False)
    moment = max(actor.moment(happened_at), request.level_since)
    decide(actor, request, "cancelled", moment, text=text, closes=_unless_part_filled(request, "cancelled"))
    return request
