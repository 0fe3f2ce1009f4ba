"""A recorded period as a scenario: its alerts, and the course that each fire took.

Nothing that anyone typed is carried over, since it may name people.
"""

from datetime import datetime, timedelta
from typing import Any

from django.utils.translation import gettext as _

from atalaia.doctrine.profile import load_profile
from atalaia.doctrine.states import State
from atalaia.errors import Invalid
from atalaia.exercises.models import MAX_MINUTES
from atalaia.exercises.scenario_file import FORMAT, MAX_LINES, Scenario, scenario_of
from atalaia.incidents.models import StateChange
from atalaia.incidents.queries import search_occurrences
from atalaia.timeline.actors import Actor

# Dispatching and arriving are the players' to bring about.
LEFT_TO_PLAYERS = (State.ALERTED, State.DISPATCHED, State.ON_SCENE)


def scenario_from_period(actor: Actor, start: datetime, end: datetime, area: str = "") -> Scenario:
    if not start < end <= start + timedelta(minutes=MAX_MINUTES):
        raise Invalid(_("The period must end after it starts, and within a year."), "period_to")
    found = search_occurrences(actor, area=area, alerted_from=start, alerted_to=end).filter(merged_into=None)
    fires = list(found.reverse()[: MAX_LINES + 1])
    if not fires:
        raise Invalid(_("No occurrence was recorded in that period."), "period_from")
    changes = StateChange.objects.filter(occurrence__in=found.values("pk"), happened_at__lte=end)
    steps: dict[int, list[StateChange]] = {}
    for change in changes.exclude(state__in=LEFT_TO_PLAYERS).order_by("happened_at", "pk"):
        steps.setdefault(change.occurrence_id, []).append(change)
    if len(fires) + sum(map(len, steps.values())) > MAX_LINES:
        raise Invalid(
            _("That is more than one script can hold. Choose a shorter period or an area."), "period_to"
        )

    def minute(moment: datetime) -> int:
        return (moment - start) // timedelta(minutes=1)

    profile = actor.workspace.profile()
    ldoc, linc, lae = list[Any](), list[Any](), list[Any]()
    for index, fire in enumerate(fires, start=1):
        code, position = str(index), f"{fire.latitude:.6f}, {fire.longitude:.6f}"
        ldoc.append({"code": code, "title": fire.place[:200], "position": position, "nature": fire.nature})
        linc.append(
            {"code": f"{code}.1", "occurrence": code, "minute": minute(fire.alerted_at), "effect": "alert"}
        )
        for place, step in enumerate(steps.get(fire.pk, []), start=2):
            timing = {"code": f"{code}.{place}", "minute": minute(max(step.happened_at, fire.alerted_at))}
            linc.append(timing | {"occurrence": code, "effect": "state", "value": step.state})
        if fire.nature in profile.rural_natures:
            rules = (*profile.clocks.values(), *load_profile().clocks.values())
            allowed = next(rule.minutes for rule in rules if rule.met_by == "first_dispatch")
            expected = {"text": _("Dispatch forces"), "evidence": "dispatched", "within": allowed}
            lae.append({"code": code, "incident": f"{code}.1", "objective": "1", **expected})
    first, last = (f"{moment.astimezone(profile.zone):%d/%m/%Y %H:%M}" for moment in (start, end))
    return scenario_of(
        {
            "atalaia_scenario": FORMAT,
            "name": f"{first} – {last}",
            "aim": _("To face again the alerts recorded from %(first)s to %(last)s.")
            % {"first": first, "last": last},
            "start_time": f"{start.astimezone(profile.zone):%H:%M}",
            "simulated_units": True,
            "objectives": [{"code": "1", "text": _("Dispatch to every alert in time.")}],
            "ldoc": ldoc,
            "linc": linc,
            "lae": lae,
        }
    )
