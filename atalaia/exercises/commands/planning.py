"""Making an exercise, and editing its plan and script."""

from datetime import UTC, datetime
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.errors import Conflict, Forbidden, Invalid, NotFound
from atalaia.exercises.checks import check_references, complete_line
from atalaia.exercises.lists import LISTS, Listing
from atalaia.exercises.models import CodedLine, Exercise, Inject, Line, Participant
from atalaia.exercises.outfitting import outfit
from atalaia.exercises.queries import find_exercise
from atalaia.exercises.scenario_file import Scenario, ground_of
from atalaia.exercises.terms import Part, Right, Status
from atalaia.timeline.actors import Actor, live_workspace
from atalaia.timeline.log import command
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json


@command
def create_exercise(actor: Actor, plan: Json, scenario: Scenario | None = None) -> Exercise:
    """Whoever makes it directs it. `plan` overrides what the scenario says."""
    actor.access.require(Action.COORDINATE)
    scenario, live = scenario or Scenario({}), live_workspace()
    _keep_from_players(actor, scenario.bundled)
    values = scenario.plan | plan
    if not values.get("name"):
        raise Invalid(_("A value is required."), "name")
    workspace = Workspace.objects.create(
        name=values.pop("name"),
        synthetic=live.synthetic,
        adjustments=live.adjustments,
        editions=live.editions,
        home=ground_of(scenario.bases) or actor.territory.code,
        language=live.language,
    )
    exercise = Exercise.objects.create(
        workspace=workspace, bases=scenario.bases, bundled=scenario.bundled, **values
    )
    set_clock(workspace, opening_time(exercise), 0)
    if actor.user:
        Participant.objects.create(exercise=exercise, part=Part.DIREX, account=actor.name)
    _replace_lists(exercise, scenario.lines)
    outfit(live, workspace, scenario.bases)
    return exercise


def _keep_from_players(actor: Actor, bundled: str) -> None:
    """A copy of their own would show a player the script that they are about to face."""
    playing = Participant.objects.filter(account=actor.name, part=Part.PLAYER, exercise__ended_at=None)
    if bundled and playing.filter(exercise__bundled=bundled).exists():
        raise Forbidden(_("You are a player in an exercise that has not ended. Choose another scenario."))


def opening_time(exercise: Exercise) -> datetime:
    live = live_workspace()
    if exercise.start_time is None:
        return live.now()
    zone = exercise.workspace.profile().zone
    return datetime.combine(live.now().astimezone(zone).date(), exercise.start_time, zone).astimezone(UTC)


def set_clock(workspace: Workspace, reading: datetime, speed: float) -> None:
    workspace.clock_origin, workspace.clock_set_at, workspace.clock_speed = reading, timezone.now(), speed
    workspace.save(update_fields=["clock_origin", "clock_set_at", "clock_speed"])


@command
def edit_exercise(actor: Actor, id: int, plan: Json) -> Exercise:
    """Touches only what is given."""
    exercise = find_exercise(actor, id, Right.PLAN, lock=True)
    changed = {name: value for name, value in plan.items() if getattr(exercise, name, None) != value}
    if exercise.status != Status.PLANNED and {"speed", "start_time"} & changed.keys():
        raise Conflict(_("After STARTEX, the clock is changed from the control desk."), code="started")
    if name := changed.pop("name", None):
        exercise.workspace.name = name
        exercise.workspace.save(update_fields=["name"])
    for field, value in changed.items():
        setattr(exercise, field, value)
    exercise.save()
    if "start_time" in changed and not exercise.workspace.occurrence_set.exists():
        set_clock(exercise.workspace, opening_time(exercise), 0)
    return exercise


@command
def save_exercise_line(actor: Actor, id: int, name: str, values: Json, line_id: int | None = None) -> Line:
    listing = LISTS[name]
    exercise = find_exercise(actor, id, listing.write, lock=True)
    line = listing.model(exercise=exercise) if line_id is None else _editable(exercise, listing, line_id)
    for field, value in values.items():
        setattr(line, field, value)
    complete_line(exercise, line)
    if isinstance(line, CodedLine) and listing.rows(exercise).filter(code=line.code).exclude(pk=line.pk):
        raise Invalid(_("No. %(code)s is already taken.") % {"code": line.code}, "code")
    line.save()
    _check_after(exercise, listing)
    saved: Line = line
    return saved


@command
def remove_exercise_line(actor: Actor, id: int, name: str, line_id: int) -> None:
    listing = LISTS[name]
    exercise = find_exercise(actor, id, listing.write, lock=True)
    _editable(exercise, listing, line_id).delete()
    _check_after(exercise, listing)


def _editable(exercise: Exercise, listing: Listing, line_id: int) -> Any:
    line = listing.rows(exercise).filter(pk=line_id).first()
    if line is None:
        raise NotFound(_("That line is no longer there."))
    if isinstance(line, Inject) and line.fired_at:
        raise Conflict(_("That incident has already been injected."), code="fired")
    return line


def _check_after(exercise: Exercise, listing: Listing) -> None:
    if "code" in listing.fields:
        check_references(exercise)
    directors = Participant.objects.filter(exercise=exercise, part=Part.DIREX).exclude(account="")
    if listing.model is Participant and not directors.exists():
        raise Conflict(
            _("An exercise needs a DIREX with an account. Name another first."), code="no_director"
        )


@command
def replace_script(actor: Actor, id: int, lines: dict[str, list[tuple[str, Json]]]) -> None:
    """Each list that is given takes the place of the one there. One bad line, and nothing changes."""
    exercise = find_exercise(actor, id, Right.PLAN, lock=True)
    if exercise.status != Status.PLANNED:
        raise Conflict(_("After STARTEX, the script is changed line by line."), code="started")
    _replace_lists(exercise, lines)


def _replace_lists(exercise: Exercise, lines: dict[str, list[tuple[str, Json]]]) -> None:
    for name, listed in lines.items():
        listing, made, codes = LISTS[name], [], set()
        for place, values in listed:
            line = listing.model(exercise=exercise, **values)
            try:
                complete_line(exercise, line)
                if "code" in values and values["code"] in codes:
                    raise Invalid(_("No. %(code)s is already taken.") % values, "code")
            except Invalid as error:
                raise Invalid(f"{place}, {error.field}: {error}", "file") from None
            codes.add(values.get("code"))
            made.append(line)
        listing.rows(exercise).delete()
        listing.model.objects.bulk_create(made, batch_size=1000)
    check_references(exercise)
