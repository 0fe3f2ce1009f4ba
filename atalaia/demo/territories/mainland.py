"""An August afternoon on the mainland, built by playing the hours before it on a stopped clock."""

import itertools
from datetime import timedelta

from atalaia.accounts.models import Role
from atalaia.demo.extras import seed_extras
from atalaia.demo.models import Storyline
from atalaia.demo.players import acknowledge_old_alarms, next_cue_at, plan_next_alert, play_next_cue
from atalaia.demo.roster import form_standing_groups, stand_in_roster
from atalaia.demo.script import OPENING
from atalaia.demo.vehicles import move_vehicles
from atalaia.incidents.commands.deadlines import raise_due_deadlines
from atalaia.incidents.models import AWAITING_SWEEP, Deadline
from atalaia.resources.commands.roster import save_units
from atalaia.timeline.actors import Actor
from atalaia.timeline.bulk import refresh_statistics
from atalaia.timeline.models import Workspace

ACCOUNTS = [
    ("operator", Role.OPERATOR.value, ""),
    ("coimbra", Role.OPERATOR.value, "Região de Coimbra"),
    ("cos", Role.COS.value, ""),
    ("commander", Role.COMMANDER.value, ""),
    ("observer", Role.OBSERVER.value, ""),
    ("admin", Role.ADMIN.value, ""),
]


def seed(workspace: Workspace) -> None:
    afternoon = workspace.now()
    workspace.clock_origin = afternoon - timedelta(days=1)
    workspace.save()
    save_units(Actor.system(workspace), stand_in_roster())
    form_standing_groups(Actor.system(workspace))
    starts = [afternoon - timedelta(minutes=minutes_ago) for minutes_ago, _burns in OPENING]
    Storyline.objects.bulk_create(
        Storyline(index=i, alerted_at=at, next_at=at) for i, at in enumerate(starts)
    )
    waiting = Deadline.objects.filter(AWAITING_SWEEP).order_by("due_at").values_list("due_at", flat=True)
    cues = itertools.count()
    while (moment := min(filter(None, [next_cue_at(), waiting.first(), afternoon]))) < afternoon:
        workspace.clock_origin = moment
        if not play_next_cue(workspace):
            raise_due_deadlines(workspace)
        played = next(cues)
        if played % 10 == 0:
            acknowledge_old_alarms(workspace)
        if played % 100 == 0:
            refresh_statistics()
    workspace.clock_origin = afternoon
    workspace.save()
    acknowledge_old_alarms(workspace)
    seed_extras(workspace)


def advance(workspace: Workspace) -> None:
    if Storyline.objects.exists():
        plan_next_alert(workspace)
        while play_next_cue(workspace):
            pass
        acknowledge_old_alarms(workspace)
        move_vehicles(workspace)
