"""The steps that commands share: locking an occurrence, placing it, and settling what follows from it."""

from collections import defaultdict
from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.states import ENDED, Course, State, Step, follow
from atalaia.errors import Conflict, Invalid
from atalaia.incidents.clockwork import move_clocks
from atalaia.incidents.facts import Whereabouts
from atalaia.incidents.models import Deadline, Occurrence, StateChange
from atalaia.incidents.queries import find_occurrence
from atalaia.inputs.names import fold
from atalaia.territory.atlas import Atlas
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.bulk import save_all

OWN_CLOCKS = "SELECT * FROM incidents_deadline WHERE occurrence_id = ANY(%s) AND subject = '' ORDER BY round"


def lock_occurrence(actor: Actor, number: str, action: Action, *, follow_merge: bool = False) -> Occurrence:
    """With `follow_merge`, a merged number leads to the occurrence that carries on."""
    occurrence = find_occurrence(actor, number, action, lock=True)
    if occurrence.merged_into is None:
        return occurrence
    survivor = occurrence.merged_into.number
    if follow_merge:
        return lock_occurrence(actor, survivor, action, follow_merge=True)
    numbers = {"number": number, "survivor": survivor}
    raise Conflict(_("%(number)s was merged into %(survivor)s. Use that one.") % numbers, code="merged")


def lock_in_order(actor: Actor, numbers: list[str]) -> None:
    """For a command that needs several occurrences: the same order everywhere prevents deadlock."""
    rows = Occurrence.objects.filter(workspace=actor.workspace, number__in=numbers).order_by("pk")
    list(rows.select_for_update(no_key=True).values_list("pk"))


def require_open(occurrence: Occurrence) -> None:
    if occurrence.ended_at:
        raise Conflict(_("%(number)s has ended.") % {"number": occurrence.number}, code="ended")


def moment_in(actor: Actor, occurrence: Occurrence, happened_at: datetime | None) -> datetime:
    """Checks a time against the alert, and notes that there is news. Call it with the occurrence locked."""
    moment = actor.moment(happened_at)
    if moment < occurrence.alerted_at:
        # Operators type whole minutes, and 14:32 is not before an alert at 14:32:40.
        if moment < occurrence.alerted_at.replace(second=0, microsecond=0):
            alert = {"time": actor.clock_time(occurrence.alerted_at)}
            raise Invalid(_("That is before the alert, at %(time)s.") % alert, "happened_at")
        moment = occurrence.alerted_at
    occurrence.last_news_at = max(occurrence.last_news_at, moment)
    return moment


def find_whereabouts(atlas: Atlas, point: Point, locality: str, *, approximate: bool = False) -> Whereabouts:
    location = atlas.locate(point)
    return Whereabouts(
        latitude=point.latitude,
        longitude=point.longitude,
        approximate=approximate,
        locality=locality,
        parish=location.parish,
        municipality_code=location.municipality.code if location.municipality else "",
    )


def whereabouts_of(occurrence: Occurrence) -> Whereabouts:
    return Whereabouts(
        latitude=occurrence.latitude,
        longitude=occurrence.longitude,
        approximate=occurrence.approximate,
        locality=occurrence.locality,
        parish=occurrence.parish,
        municipality_code=occurrence.municipality_code,
    )


def place(occurrence: Occurrence, where: Whereabouts) -> None:
    for name, value in where.items():
        setattr(occurrence, name, value)
    municipality = ALL_MUNICIPALITIES.get(occurrence.municipality_code)
    names = [occurrence.number, occurrence.locality, occurrence.parish]
    if municipality:
        names += [municipality.name, municipality.subregion.name]
    occurrence.search_text = " " + fold(" ".join(names))
    share(occurrence, [])


def share(occurrence: Occurrence, subregions: list[str]) -> None:
    """Lets these sub-regions work on the occurrence, beside the one it lies in."""
    occurrence.helping_areas = sorted({*occurrence.helping_areas, *filter(None, subregions)})
    municipality = ALL_MUNICIPALITIES.get(occurrence.municipality_code)
    occurrence.areas = sorted(
        {*occurrence.helping_areas, *([municipality.subregion.code] if municipality else [])}
    )


def steps_of(occurrence: Occurrence) -> list[Step]:
    return _steps_of_each([occurrence])[occurrence.pk]


def _steps_of_each(occurrences: list[Occurrence]) -> dict[int, list[Step]]:
    steps = {}
    for occurrence in occurrences:
        milestones = (
            (occurrence.first_dispatch_at, State.DISPATCHED),
            (occurrence.first_arrival_at, State.ON_SCENE),
        )
        steps[occurrence.pk] = [Step(at, state.value, implied=True) for at, state in milestones if at]
    declared = StateChange.objects.filter(occurrence__in=steps).order_by("pk")
    for pk, at, state in declared.values_list("occurrence", "happened_at", "state"):
        steps[pk].append(Step(at, state))
    return steps


def state_at(occurrence: Occurrence, moment: datetime) -> str:
    if moment >= occurrence.state_since:
        return occurrence.state
    return follow(occurrence.alerted_at, (step for step in steps_of(occurrence) if step.at <= moment)).state


def settle(*occurrences: Occurrence) -> None:
    """Works out their states and clocks from everything known, and saves them. Safe to repeat.

    It takes the same few queries however many there are. Each must be locked, and saved once before.
    """
    steps = _steps_of_each(list(occurrences))
    deadlines: dict[int, dict[str, Deadline]] = defaultdict(dict)
    for deadline in Deadline.objects.raw(OWN_CLOCKS, [list(steps)]):
        deadlines[deadline.occurrence_id][deadline.rule] = deadline
    moved: list[Deadline] = []
    for occurrence in occurrences:
        course = follow(occurrence.alerted_at, steps[occurrence.pk])
        _settle_state(occurrence, course)
        moved += move_clocks(occurrence, course, deadlines[occurrence.pk])
    save_all(Occurrence, list(occurrences), keys=("workspace", "number"))
    save_all(Deadline, moved, keys=("workspace", "occurrence", "rule", "subject", "round"))


def _settle_state(occurrence: Occurrence, course: Course) -> None:
    occurrence.state, occurrence.state_since = course.state, course.since
    occurrence.controlled_at = None if occurrence.end_unknown else course.first_controlled_at
    occurrence.reactivations = course.reactivations
    occurrence.ended_at = course.since if course.state in ENDED else None
    suggested = occurrence.profile.phase_for(occurrence.forces["present"])
    if occurrence.phase and occurrence.profile.is_higher_phase(suggested, occurrence.phase):
        occurrence.outgrown_since = occurrence.outgrown_since or occurrence.workspace.now()
    else:
        occurrence.outgrown_since = None


def silence_stopped_clocks(*occurrences: Occurrence) -> None:
    """Those whose rule no longer runs for their occurrence. What has been raised stays on record."""
    for occurrence in occurrences:
        stopped = occurrence.deadlines.filter(met_at=None).exclude(rule__in=occurrence.profile.clocks)
        stopped.update(silent=True, met_at=occurrence.workspace.now())


def take_over(occurrence: Occurrence) -> None:
    """A person has acted on it. From now on a feed only adds its head counts, and the clocks are live."""
    occurrence.taken_over = True
    occurrence.phase = occurrence.phase or occurrence.profile.suggest_phase(0)
