"""Registering an occurrence, and putting its details right."""

from datetime import datetime

from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.natures import NATURES
from atalaia.doctrine.wording import speak_of
from atalaia.errors import Forbidden, Invalid, NotFound
from atalaia.incidents import facts
from atalaia.incidents.commands import upkeep
from atalaia.incidents.models import NumberSeries, Occurrence
from atalaia.incidents.queries import find_occurrence, likely_duplicates
from atalaia.territory.atlas import current_atlas
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.territory.places import Position
from atalaia.timeline.actors import Actor
from atalaia.timeline.log import command, record


@command
def register_occurrence(
    actor: Actor,
    nature: str,
    position: Position,
    *,
    alerted_at: datetime | None = None,
    locality: str = "",
    text: str = "",
    rekindles: str = "",
) -> Occurrence:
    """A likely duplicate is registered all the same, and flagged: it may be a second fire."""
    actor.access.require(Action.REPORT)
    _check_nature(nature)
    alerted_at = actor.moment(alerted_at, "alerted_at")
    where = _whereabouts(position, locality)
    municipality = ALL_MUNICIPALITIES.get(where["municipality_code"])
    if municipality and not actor.access.allows(Action.REPORT, [municipality.subregion.code]):
        names = {"municipality": municipality.name, "subregion": municipality.subregion.name}
        raise Forbidden(_("%(municipality)s is outside your area. Pass the alert to %(subregion)s.") % names)
    profile = actor.workspace.profile_at(position.point, where["municipality_code"], alerted_at)
    speak_of(profile)
    occurrence = Occurrence(
        workspace=actor.workspace,
        number=_next_number(actor, alerted_at),
        nature=nature,
        profile_name=profile.name,
        profile_version=profile.version,
        phase=profile.suggest_phase(0),
        alerted_at=alerted_at,
        opened_at=alerted_at,
        state_since=alerted_at,
        last_news_at=alerted_at,
        rekindles=_find_rekindled(actor, rekindles) if rekindles else None,
    )
    _place(actor, occurrence, where)
    # The number series is locked by now, so two alerts for one fire cannot miss each other.
    nearby = likely_duplicates(actor.workspace, position.point, nature)
    occurrence.likely_duplicate_of = twin = nearby[0][0] if nearby else None
    occurrence.save()
    upkeep.settle(occurrence)
    fact = facts.Registered(
        nature, where, occurrence.phase, text, twin.number if twin else None, rekindles or None
    )
    record(actor, fact, occurrence.number, alerted_at)
    if profile.can("automatic_dispatch"):  # units may have left by now
        occurrence.refresh_from_db(
            fields=[
                "state",
                "state_since",
                "forces",
                "first_dispatch_at",
                "areas",
                "helping_areas",
                "last_news_at",
                "taken_over",
            ]
        )
    return occurrence


@command
def edit_occurrence(
    actor: Actor,
    number: str,
    *,
    nature: str | None = None,
    position: Position | None = None,
    locality: str | None = None,
    alerted_at: datetime | None = None,
    text: str = "",
    happened_at: datetime | None = None,
) -> Occurrence:
    """Touches only what is given, so that two people's edits of different things both stand."""
    occurrence = upkeep.lock_occurrence(actor, number, Action.REPORT)
    moment = upkeep.moment_in(actor, occurrence, happened_at)
    before = upkeep.whereabouts_of(occurrence)
    where = _whereabouts(position, "") if position else before.copy()
    if locality is not None:
        where["locality"] = locality
    elif position and not position.place and where["municipality_code"] == before["municipality_code"]:
        where["locality"] = before["locality"]  # a closer fix on the same place
    edit = facts.Edited(
        nature if nature != occurrence.nature else None, where if where != before else None, text
    )
    if edit.nature or edit.where:
        if edit.nature:
            occurrence.nature = _check_nature(edit.nature)
        _place(actor, occurrence, where)
        upkeep.take_over(occurrence)
        record(actor, edit, number, moment)
        if position:
            _follow_position(actor, occurrence, moment)
    if alerted_at and alerted_at != occurrence.alerted_at:
        upkeep.take_over(occurrence)
        move_alert_time(actor, occurrence, actor.moment(alerted_at, "alerted_at"), text)
    upkeep.settle(occurrence)
    return occurrence


def _follow_position(actor: Actor, occurrence: Occurrence, moment: datetime) -> None:
    """The old profile's clocks fall silent. A phase that the new one does not have gives way to its first."""
    profile = actor.workspace.profile_at(
        occurrence.point, occurrence.municipality_code, occurrence.alerted_at
    )
    if profile.name != occurrence.profile_name:
        occurrence.profile_name, occurrence.profile_version = profile.name, profile.version
        if occurrence.phase not in profile.phases:
            occurrence.phase, occurrence.phase_since = profile.suggest_phase(0), None
        fact = facts.ProfileChanged(profile.name, profile.version, profile.title, occurrence.phase)
        record(actor, fact, occurrence.number, moment)
        upkeep.silence_stopped_clocks(occurrence)


def move_alert_time(actor: Actor, occurrence: Occurrence, alerted_at: datetime, text: str = "") -> None:
    first_step = min((step.at for step in upkeep.steps_of(occurrence)), default=alerted_at)
    if alerted_at > first_step:
        message = _("The alert cannot be later than what followed it, at %(time)s.")
        raise Invalid(message % {"time": actor.clock_time(first_step)}, "alerted_at")
    times = (occurrence.alerted_at.isoformat(), alerted_at.isoformat())
    record(actor, facts.AlertTimeCorrected(*times, occurrence.profile_name, text), occurrence.number)
    occurrence.alerted_at = alerted_at
    if not occurrence.feed:
        occurrence.opened_at = alerted_at


@command
def relocate_open_occurrences(actor: Actor) -> int:
    """After new boundaries are loaded. Those that have ended keep the place they were recorded in."""
    actor.access.require_over(Action.ADMINISTER, "")
    atlas, moved = current_atlas(), 0
    still_open = Occurrence.objects.filter(workspace=actor.workspace, ended_at=None).order_by("pk")
    for occurrence in still_open.select_for_update(no_key=True):
        where = upkeep.find_whereabouts(
            atlas, occurrence.point, occurrence.locality, approximate=occurrence.approximate
        )
        if where != upkeep.whereabouts_of(occurrence):
            upkeep.share(occurrence, occurrence.areas)  # whoever is working on it carries on
            upkeep.place(occurrence, where)
            occurrence.save()
            record(actor, facts.Relocated(where), occurrence.number)
            moved += 1
    return moved


def _check_nature(nature: str) -> str:
    if nature not in NATURES:
        raise Invalid(_("“%(code)s” is not one of ANEPC's nature codes.") % {"code": nature}, "nature")
    return nature


def _whereabouts(position: Position, locality: str) -> facts.Whereabouts:
    named = position.place
    locality = locality or (named.name if named else "")
    return upkeep.find_whereabouts(current_atlas(), position.point, locality, approximate=named is not None)


def _place(actor: Actor, occurrence: Occurrence, where: facts.Whereabouts) -> None:
    """Whoever puts a fire beyond the known territory, or moves it out of their own area, stays with it."""
    earlier_areas = occurrence.areas
    upkeep.place(occurrence, where)
    if not actor.access.allows(Action.REPORT, occurrence.areas) or not occurrence.areas:
        upkeep.share(occurrence, earlier_areas or sorted(actor.access.subregions or []))


def _find_rekindled(actor: Actor, number: str) -> Occurrence:
    try:
        earlier = find_occurrence(actor, number, Action.VIEW)
    except NotFound as error:
        raise Invalid(error, "rekindles") from None
    if not earlier.ended_at:
        message = _("%(number)s is still open, so this is a reactivation. Set it to active instead.")
        raise Invalid(message % {"number": number}, "rekindles")
    return earlier


def _next_number(actor: Actor, alerted_at: datetime) -> str:
    """The hyphen keeps our numbers apart from those of the national feeds, which are all digits."""
    year = alerted_at.astimezone(actor.workspace.profile().zone).year
    series, _created = NumberSeries.objects.select_for_update().get_or_create(
        workspace=actor.workspace, year=year
    )
    taken = Occurrence.objects.filter(workspace=actor.workspace)
    series.last += 1
    while taken.filter(number=(number := f"{year}-{series.last:05d}")).exists():
        series.last += 1
    series.save(update_fields=["last"])
    return number
