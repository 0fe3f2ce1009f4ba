"""Assessments, and the Estado de Prontidão Especial that may follow from one (MAD arts. 16 and 18)."""

from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Conflict, Invalid
from atalaia.risk import facts, mad
from atalaia.risk.authorities import authority_for
from atalaia.risk.mobilisation import obligations
from atalaia.risk.models import Assessment, Readiness
from atalaia.risk.queries import check_period, find
from atalaia.risk.territories import find_place, find_territory, profile_over, require_over
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.picture import Json


@command
def keep_assessment(
    actor: Actor,
    *,
    title: str,
    scores: list[int],
    territory: list[str],
    ends_at: datetime,
    starts_at: datetime | None = None,
    text: str = "",
    happened_at: datetime | None = None,
) -> Assessment:
    territory, moment = find_territory(territory, actor.territory.code), actor.moment(happened_at)
    require_over(actor, Action.COORDINATE, territory)
    check_period(starts_at or moment, ends_at)
    result = mad.evaluate(scores, profile_over(actor.workspace, territory))
    kept = Assessment.objects.create(
        workspace=actor.workspace,
        title=title,
        scores=scores,
        territory=territory,
        starts_at=starts_at or moment,
        ends_at=ends_at,
        rpc=result["rpc"],
        readiness=result["readiness"],
        text=text,
        author=actor.name,
        assessed_at=moment,
    )
    record(actor, facts.Assessed(kept.pk, title, territory, scores, kept.rpc, kept.readiness), "", moment)
    return kept


@command
def declare_readiness(
    actor: Actor,
    *,
    level: str,
    territory: list[str],
    ends_at: datetime,
    starts_at: datetime | None = None,
    reason: str = "",
    assessment: int | None = None,
    urgent: bool = False,
    happened_at: datetime | None = None,
) -> Readiness:
    """The level is the commander's decision, whatever the assessment gave. An urgent one binds at once."""
    moment = actor.moment(happened_at)
    readiness = Readiness(
        workspace=actor.workspace,
        level=level,
        level_since=moment,
        territory=find_territory(territory, actor.territory.code),
        starts_at=starts_at or moment,
        ends_at=ends_at,
        reason=reason,
        assessment=find(Assessment, actor, assessment) if assessment else None,
        declared_by=actor.name,
    )
    return _set(actor, readiness, "declared", urgent, reason, moment)


@command
def change_readiness(
    actor: Actor,
    readiness_id: str,
    *,
    level: str | None = None,
    territory: list[str] | None = None,
    starts_at: datetime | None = None,
    ends_at: datetime | None = None,
    reason: str = "",
    urgent: bool = False,
    happened_at: datetime | None = None,
) -> Readiness:
    readiness, moment = _lock_standing(actor, readiness_id), actor.moment(happened_at)
    if level and level != readiness.level:
        readiness.level, readiness.level_since = level, moment
    if territory is not None:
        readiness.territory = find_territory(territory, actor.territory.code)
    readiness.starts_at, readiness.ends_at = starts_at or readiness.starts_at, ends_at or readiness.ends_at
    readiness.reason = reason or readiness.reason
    return _set(actor, readiness, "changed", urgent, reason, moment)


@command
def cancel_readiness(
    actor: Actor,
    readiness_id: str,
    *,
    reason: str = "",
    urgent: bool = False,
    happened_at: datetime | None = None,
) -> Readiness:
    readiness = _lock_standing(actor, readiness_id)
    readiness.cancelled_at = moment = actor.moment(happened_at)
    return _set(actor, readiness, "cancelled", urgent, reason, moment)


@command
def ratify_readiness(
    actor: Actor, readiness_id: str, *, reason: str = "", happened_at: datetime | None = None
) -> Readiness:
    readiness = find(Readiness, actor, readiness_id, lock=True)
    if not readiness.awaits_ratification:
        raise Conflict(_("Nothing here awaits ratification."), code="not_urgent")
    readiness.awaits_ratification = False
    return _set(actor, readiness, "ratified", False, reason, actor.moment(happened_at))


def _lock_standing(actor: Actor, readiness_id: str) -> Readiness:
    readiness = find(Readiness, actor, readiness_id, lock=True)
    authority_for(actor, "readiness", readiness.territory)
    if readiness.cancelled_at:
        raise Conflict(_("This EPE has been cancelled."), code="cancelled")
    return readiness


def _set(
    actor: Actor, readiness: Readiness, act: str, urgent: bool, text: str, moment: datetime
) -> Readiness:
    authority = authority_for(actor, "readiness", readiness.territory, urgent=urgent)
    profile = profile_over(actor.workspace, readiness.territory)
    special = list(mad.levels(profile))[1:]
    if readiness.level not in special:
        raise Invalid(_("Use one of: %(values)s.") % {"values": ", ".join(special)}, "level")
    check_period(readiness.starts_at, readiness.ends_at)
    readiness.awaits_ratification |= urgent
    readiness.save()
    times = readiness.starts_at.isoformat(), readiness.ends_at.isoformat()
    fact = facts.ReadinessSet(
        readiness.pk,
        act,
        readiness.level,
        readiness.territory,
        *times,
        urgent,
        text,
        authority,
        profile.zone.key,
    )
    record(actor, fact, "", moment, touches={"readiness": [str(readiness.pk)]})
    return readiness


@command
def confirm_readiness_forces(
    actor: Actor,
    readiness_id: str,
    *,
    entity: str,
    subregion: str,
    confirmed: int,
    mobilisable: int | None = None,
    happened_at: datetime | None = None,
) -> Json:
    readiness, moment = find(Readiness, actor, readiness_id, lock=True), actor.moment(happened_at)
    if readiness.cancelled_at:
        raise Conflict(_("This EPE has been cancelled."), code="cancelled")
    subregion = find_place(subregion, "subregion")
    if subregion in ALL_MUNICIPALITIES:  # in Madeira the two have one name
        subregion = ALL_MUNICIPALITIES[subregion].subregion.code
    require_over(actor, Action.COORDINATE, [subregion])
    values = {"confirmed": confirmed, "confirmed_at": moment}
    if mobilisable is not None:
        values["mobilisable"] = mobilisable
    readiness.commitments.update_or_create(entity=entity, subregion=subregion, defaults=values)
    rows = obligations(actor.workspace, readiness)
    row = next((r for r in rows if (r["entity"], r["subregion"]) == (entity, subregion)), None)
    if row is None:
        raise Invalid(_("That entity has no forces in this EPE's area."), "entity")
    fact = facts.ForcesConfirmed(readiness.pk, readiness.level, entity, subregion, confirmed, row["owed"])
    record(actor, fact, "", moment)
    return row
