"""Sets up a territory's demo: its accounts, its clock and its opening scene."""

from datetime import UTC, datetime, time

from django.db.models import Max
from django.utils import timezone, translation

from atalaia.accounts.access import FULL_ACCESS
from atalaia.accounts.commands import create_user
from atalaia.accounts.models import User
from atalaia.demo.territories import demo_of, mainland
from atalaia.errors import Refusal
from atalaia.exercises.commands.planning import set_clock
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.actors import live_workspace
from atalaia.timeline.log import batch
from atalaia.timeline.models import Entry, Workspace

ACCOUNTS = mainland.ACCOUNTS


def prepare_demo(password: str, territory: str = "") -> None:
    """Seeds it the first time. After that, the afternoon carries on from where it was stopped."""
    workspace = live_workspace()
    if not workspace.synthetic:
        if Entry.objects.exists():
            raise Refusal(
                "This data holds real records, so the demo will not use it. Give it an empty folder."
            )
        with batch():
            _seed(workspace, password, territory or workspace.home)
    elif territory not in ("", workspace.home):
        raise Refusal(
            f"This data holds the demo of {workspace.home}. Give that of {territory} an empty folder."
        )
    latest = Entry.objects.filter(workspace=workspace).aggregate(at=Max("recorded_at"))["at"]
    set_clock(workspace, max(latest, workspace.clock_origin or latest), speed=1)


def _seed(workspace: Workspace, password: str, territory: str) -> None:
    demo = demo_of(territory)
    for name, role, area in demo.ACCOUNTS:
        if not User.objects.filter(username__iexact=name).exists():
            create_user(FULL_ACCESS, name, role, area, password)
    workspace.synthetic, workspace.home, workspace.language = True, territory, TERRITORIES[territory].language
    workspace.save()
    afternoon = _last_summer(workspace)
    set_clock(workspace, afternoon, 0)
    with translation.override(workspace.language):  # drafts are stored as they were written
        demo.seed(workspace)
    set_clock(workspace, afternoon, 0)


def _last_summer(workspace: Workspace) -> datetime:
    today = timezone.now().date()
    day = today.replace(year=today.year - ((today.month, today.day) <= (8, 12)), month=8, day=12)
    return datetime.combine(day, time(15, 30), workspace.profile().zone).astimezone(UTC)
