"""What makes a line, and a whole script, fit to be played. Faults are found now and not at STARTEX."""

from collections.abc import Collection
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from atalaia.accounts.models import User
from atalaia.doctrine.natures import NATURES
from atalaia.doctrine.states import State
from atalaia.errors import Invalid
from atalaia.exercises import models
from atalaia.exercises.lists import LISTS
from atalaia.exercises.terms import Effect, Evidence, Part
from atalaia.inputs.names import fold
from atalaia.territory.places import resolve_position
from atalaia.timeline.facts import KINDS

MAX_TEAMS = 200
STATES = {state.value: state.label for state in State}


def complete_line(exercise: models.Exercise, line: models.Line) -> None:
    """Checks it, and fills in what follows from what was typed."""
    if isinstance(line, models.ScriptedOccurrence):
        _place(line, exercise.workspace.home)
    elif isinstance(line, models.Inject):
        _check_inject(line)
    elif isinstance(line, models.ExpectedAction):
        _check_action(exercise, line)
    elif isinstance(line, models.Participant):
        _check_participant(line)


def _place(line: models.ScriptedOccurrence, home: str) -> None:
    if line.nature not in NATURES:
        raise Invalid(_("“%(code)s” is not one of ANEPC's nature codes.") % {"code": line.nature}, "nature")
    try:
        line.latitude, line.longitude = (
            resolve_position(line.position, home).point if line.position else (None, None)
        )
    except Invalid as error:
        error.field = "position"
        raise


def _check_inject(line: models.Inject) -> None:
    if line.effect != Effect.MESSAGE and not line.occurrence:
        raise Invalid(_("This effect needs an occurrence."), "occurrence")
    if line.effect in (Effect.MESSAGE, Effect.POSIT) and not line.text:
        raise Invalid(_("This effect needs some words."), "text")
    if line.effect == Effect.STATE:
        line.value = _state(line.value)
    if line.effect == Effect.FORCES and not (line.value.isdecimal() and 1 <= int(line.value) <= MAX_TEAMS):
        raise Invalid(_("Give the number of teams, from 1 to %(most)s.") % {"most": MAX_TEAMS}, "value")


def _check_action(exercise: models.Exercise, line: models.ExpectedAction) -> None:
    profiles = exercise.workspace.shelf().in_force().values()
    if line.evidence == Evidence.WORDS and not fold(line.value):
        raise Invalid(_("Give the words to look for."), "value")
    if line.evidence == Evidence.KIND:
        line.value = _one_of(line.value, sorted(KINDS))
    if line.value and line.evidence == Evidence.STATE:
        line.value = _state(line.value)
    if line.value and line.evidence == Evidence.PHASE:
        line.value = _one_of(line.value, {name: 0 for one in profiles for name in one.phases})
    if line.value and line.evidence == Evidence.ACKNOWLEDGED:
        line.value = _one_of(line.value, {name: 0 for one in profiles for name in one.clocks})


def _state(typed: str) -> str:
    by_label = dict[str, str]()
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            by_label |= {fold(str(label)): state for state, label in STATES.items()}
    return by_label.get(fold(typed)) or _one_of(typed, STATES)


def _one_of(value: str, known: Collection[str]) -> str:
    by_fold = {fold(name): name for name in known}
    if fold(value) not in by_fold:
        said = {"value": value, "known": ", ".join(known)}
        raise Invalid(_("“%(value)s” is not one of: %(known)s.") % said, "value")
    return by_fold[fold(value)]


def _check_participant(line: models.Participant) -> None:
    if not (line.account or line.entity):
        raise Invalid(_("Give an entity, an account or both."), "entity")
    if line.account:
        user = User.objects.filter(username__iexact=line.account).first()
        if user is None:
            raise Invalid(_("No account is called “%(name)s”.") % {"name": line.account}, "account")
        line.account = user.username
        others = models.Participant.objects.filter(exercise=line.exercise, account=line.account)
        parts = {line.part, *others.exclude(pk=line.pk).values_list("part", flat=True)}
        if Part.PLAYER in parts and len(parts) > 1:
            raise Invalid(_("A player can have no other part in the exercise."), "part")


def check_references(exercise: models.Exercise) -> None:
    """Run after any change to a list, inside its transaction."""
    places = dict(LISTS["ldoc"].rows(exercise).values_list("code", "latitude"))
    injects = list(LISTS["linc"].rows(exercise).values_list("code", "occurrence", "effect"))
    for code, occurrence, effect in injects:
        _refer("LINC", code, occurrence, places, "occurrence")
        if effect != Effect.MESSAGE and places[occurrence] is None:
            names = {"code": code, "other": occurrence}
            raise Invalid(
                _("LINC %(code)s needs occurrence %(other)s to have a place.") % names, "occurrence"
            )
    incidents = {code for code, *_rest in injects}
    objectives = set(LISTS["objectives"].rows(exercise).values_list("code", flat=True))
    for code, incident, objective in LISTS["lae"].rows(exercise).values_list("code", "incident", "objective"):
        _refer("LAE", code, incident, incidents, "incident")
        _refer("LAE", code, objective, objectives, "objective")


def _refer(name: str, code: str, other: str, known: Collection[Any], field: str) -> None:
    if other and other not in known:
        what = {
            "occurrence": _("Occurrence no."),
            "incident": _("Incident no."),
            "objective": _("Objective no."),
        }
        names = {"line": f"{name} {code}", "other": f"{what[field]} {other}"}
        raise Invalid(_("%(line)s refers to “%(other)s”, which would not exist.") % names, field)
