"""Turning what outside sources say into occurrences and their history."""

from datetime import datetime
from itertools import chain

from django.db import connection

from atalaia.accounts.access import Action
from atalaia.doctrine.states import ENDED, UNCONTROLLED, State
from atalaia.exchange import facts
from atalaia.exchange.models import StoredSnapshot
from atalaia.exchange.readings import FinishedFire, Sighting, Snapshot
from atalaia.incidents.commands import upkeep
from atalaia.incidents.facts import Registered, StateChanged, Whereabouts
from atalaia.incidents.models import Deadline, Occurrence, StateChange
from atalaia.incidents.rows import HEAD_COUNTS
from atalaia.territory.atlas import Atlas, current_atlas
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record
from atalaia.timeline.queries import entries_of

Listing = dict[str, Sighting]
DETAILS = {"nature": ["nature"], "where": ["latitude", "longitude", "locality"], "alerted_at": ["alerted_at"]}


@command
def apply_snapshot(actor: Actor, snapshot: Snapshot, *, next_to_come: datetime | None = None) -> None:
    """Records how it differs from the feed's snapshot before. Snapshots may come in any order, and again.

    `next_to_come` is the time of the next snapshot that the caller is about to apply, if there is one.
    """
    _begin_import(actor)
    feed, seen_at = snapshot.feed, snapshot.seen_at
    stored = StoredSnapshot.objects.filter(workspace=actor.workspace, feed=feed).order_by("seen_at", "pk")
    earlier = stored.filter(seen_at__lte=seen_at).last()
    before = _listing(earlier)
    kept = {n: sighting for n, sighting in before.items() if snapshot.partial or n in snapshot.unreadable}
    now = kept | snapshot.sightings
    if not (earlier and earlier.seen_at == seen_at and now == before):
        _record_changes(actor, feed, before, now, earlier.seen_at if earlier else seen_at, seen_at)
        _mark_limits_passed(actor, snapshot)
        stored.update_or_create(
            workspace=actor.workspace, feed=feed, seen_at=seen_at, defaults={"sightings": now}
        )
        later = stored.filter(seen_at__gt=seen_at).first()
        if later and not (next_to_come and next_to_come < later.seen_at):
            # The later snapshot was compared with an older one. What it says of this one's fires is new.
            _record_changes(actor, feed, now, _listing(later), seen_at, later.seen_at, again=True)


def _listing(stored: StoredSnapshot | None) -> Listing:
    return {number: Sighting(*fields) for number, fields in stored.sightings.items()} if stored else {}


def _begin_import(actor: Actor) -> None:
    actor.access.require_over(Action.ADMINISTER, "")
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext('atalaia.import'))")


def _lock(actor: Actor, numbers: list[str]) -> dict[str, Occurrence]:
    known = actor.workspace.occurrence_set.filter(number__in=numbers).order_by("pk")
    return {occurrence.number: occurrence for occurrence in known.select_for_update(no_key=True)}


def _record_changes(
    actor: Actor,
    feed: str,
    before: Listing,
    now: Listing,
    since: datetime,
    seen_at: datetime,
    *,
    again: bool = False,
) -> None:
    changed = sorted(number for number in {*before, *now} if before.get(number) != now.get(number))
    known, atlas = _lock(actor, changed), current_atlas()
    if again:
        changed = [n for n in changed if not (n in known and _already_says(known[n], seen_at, now.get(n)))]
    touched, steps = [], []
    for number in changed:
        sighting, earlier = now.get(number), before.get(number)
        fact: facts.Sighted | facts.Unlisted
        if sighting:
            where = upkeep.find_whereabouts(
                atlas, Point(sighting.latitude, sighting.longitude), sighting.locality
            )
            alerted_at = datetime.fromisoformat(sighting.alerted_at)
            occurrence = known.get(number) or _unsaved(
                actor, feed, number, sighting.nature, where, alerted_at, seen_at
            )
            fact, state = _sight(feed, occurrence, earlier, sighting, where, seen_at), sighting.state
            is_step = not earlier or earlier.state != state or occurrence.state != state
        else:
            occurrence = known[number]
            if seen_at >= (occurrence.seen_at or seen_at):
                occurrence.seen_at, occurrence.reported = seen_at, None
            fact, state = facts.Unlisted(feed, since.isoformat(), occurrence.is_mirrored), State.CLOSED.value
            is_step = upkeep.state_at(occurrence, seen_at) not in ENDED
        if is_step and occurrence.is_mirrored:  # a feed never overwrites what a person entered
            steps.append(StateChange(occurrence=occurrence, state=state, happened_at=seen_at))
        touched.append(occurrence)
        record(actor, fact, number, seen_at)
    Occurrence.objects.bulk_create(occurrence for occurrence in touched if occurrence.pk is None)
    StateChange.objects.bulk_create(steps)
    upkeep.settle(*touched)


def _already_says(occurrence: Occurrence, seen_at: datetime, sighting: Sighting | None) -> bool:
    entries = entries_of(occurrence.workspace, [occurrence.number])
    recorded = entries.filter(
        happened_at=seen_at, kind__in=[facts.Sighted.kind, facts.Unlisted.kind]
    ).exists()
    state = sighting.state if sighting else State.CLOSED
    return recorded and (not occurrence.is_mirrored or upkeep.state_at(occurrence, seen_at) == state)


def _sight(
    feed: str,
    occurrence: Occurrence,
    earlier: Sighting | None,
    sighting: Sighting,
    where: Whereabouts,
    seen_at: datetime,
) -> facts.Sighted:
    reported = {name: getattr(sighting, name) for name in HEAD_COUNTS}
    if seen_at >= (occurrence.seen_at or seen_at):
        occurrence.seen_at, occurrence.reported = seen_at, reported
        occurrence.last_news_at = max(occurrence.last_news_at, seen_at)
        if occurrence.is_mirrored:
            occurrence.nature, occurrence.alerted_at = (
                sighting.nature,
                datetime.fromisoformat(sighting.alerted_at),
            )
            upkeep.place(occurrence, where)
    if occurrence.is_mirrored:
        occurrence.opened_at = min(occurrence.opened_at, seen_at)
    news = [
        detail
        for detail, fields in DETAILS.items()
        if earlier is None or any(getattr(earlier, name) != getattr(sighting, name) for name in fields)
    ]
    return facts.Sighted(
        feed,
        sighting.state,
        sighting.nature,
        where,
        sighting.alerted_at,
        reported,
        news,
        occurrence.is_mirrored,
    )


def _mark_limits_passed(actor: Actor, snapshot: Snapshot) -> None:
    burning = [number for number, sighting in snapshot.sightings.items() if sighting.state in UNCONTROLLED]
    passed = Deadline.objects.filter(
        occurrence__workspace=actor.workspace,
        occurrence__number__in=burning,
        occurrence__nature__in=actor.workspace.profile().rural_natures,
        silent=True,
        exceeded_at=None,
        due_at__lte=snapshot.seen_at,
    )
    for deadline in passed.select_related("occurrence").order_by("due_at", "pk"):
        _mark_passed(actor, deadline, snapshot.seen_at)


def _mark_passed(actor: Actor, deadline: Deadline, at: datetime) -> None:
    deadline.exceeded_at = at
    deadline.save(update_fields=["exceeded_at"])
    fire = deadline.occurrence
    rule = actor.workspace.profile(fire.profile_name, fire.profile_version).clocks[deadline.rule]
    record(
        actor,
        facts.SeenPastLimit(rule.name, rule.title.by_language, rule.citation),
        deadline.occurrence.number,
        at,
    )


def _unsaved(
    actor: Actor,
    feed: str,
    number: str,
    nature: str,
    where: Whereabouts,
    alerted_at: datetime,
    opened_at: datetime,
) -> Occurrence:
    point = Point(where["latitude"], where["longitude"])
    profile = actor.workspace.profile_at(point, where["municipality_code"], alerted_at)
    occurrence = Occurrence(
        workspace=actor.workspace,
        number=number,
        nature=nature,
        feed=feed,
        profile_name=profile.name,
        profile_version=profile.version,
        alerted_at=alerted_at,
        opened_at=opened_at,
        state_since=opened_at,
        last_news_at=opened_at,
    )
    upkeep.place(occurrence, where)
    return occurrence


@command
def import_finished_fires(actor: Actor, fires: list[FinishedFire]) -> None:
    """One that is already known keeps its history, and only its burned area is brought up to date."""
    _begin_import(actor)
    known = _lock(actor, [fire.number for fire in fires])
    for fire in fires:
        if (occurrence := known.get(fire.number)) and fire.burned_hectares not in (
            None,
            occurrence.burned_hectares,
        ):
            occurrence.burned_hectares = fire.burned_hectares
            occurrence.save(update_fields=["burned_hectares"])
            record(actor, facts.RegisterRead(fire.feed, fire.burned_hectares), fire.number)
    new = list({fire.number: fire for fire in fires if fire.number not in known}.values())
    atlas = current_atlas()
    occurrences = Occurrence.objects.bulk_create(_finished(actor, atlas, fire) for fire in new)
    courses = [_course_of(fire, occurrence) for fire, occurrence in zip(new, occurrences, strict=True)]
    StateChange.objects.bulk_create(chain.from_iterable(courses))
    upkeep.settle(*occurrences)
    for fire, occurrence, course in zip(new, occurrences, courses, strict=True):
        record(
            actor,
            Registered(fire.nature, upkeep.whereabouts_of(occurrence), phase=""),
            fire.number,
            fire.alerted_at,
        )
        for previous, step in zip(
            [State.ALERTED.value, *(step.state for step in course)], course, strict=False
        ):
            record(actor, StateChanged(step.pk, step.state, previous), fire.number, step.happened_at)
        read = facts.RegisterRead(fire.feed, fire.burned_hectares, occurrence.end_unknown)
        record(actor, read, fire.number, occurrence.ended_at)


def _finished(actor: Actor, atlas: Atlas, fire: FinishedFire) -> Occurrence:
    where = upkeep.find_whereabouts(atlas, fire.point, fire.locality)
    occurrence = _unsaved(actor, fire.feed, fire.number, fire.nature, where, fire.alerted_at, fire.alerted_at)
    occurrence.first_arrival_at = fire.arrived_at
    occurrence.last_news_at = fire.extinguished_at or fire.arrived_at or fire.alerted_at
    occurrence.burned_hectares, occurrence.end_unknown = fire.burned_hectares, fire.extinguished_at is None
    return occurrence


def _course_of(fire: FinishedFire, occurrence: Occurrence) -> list[StateChange]:
    steps = [
        (State.ON_SCENE, fire.arrived_at),
        (State.EXTINGUISHED, None if fire.false_alarm else fire.extinguished_at),
        (State.FALSE_ALARM if fire.false_alarm else State.CLOSED, occurrence.last_news_at),
    ]
    return [
        StateChange(occurrence=occurrence, state=state.value, happened_at=at) for state, at in steps if at
    ]
