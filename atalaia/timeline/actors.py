"""Who is acting, and in which workspace. Every command takes one of these first."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from urllib.parse import parse_qsl

from django.http import HttpRequest
from django.utils.translation import gettext as _

from atalaia.accounts.access import FULL_ACCESS, Access
from atalaia.accounts.models import User
from atalaia.doctrine.profile import Profile
from atalaia.errors import Invalid, NotFound
from atalaia.inputs.ids import is_id
from atalaia.territory.divisions import TERRITORIES, Territory
from atalaia.timeline.models import LIVE, Workspace

# A sender's clock may be this far ahead of ours and still mean "now".
CLOCK_SKEW = timedelta(seconds=5)

# Each may refuse an account its way into an exercise. See config/wiring/.
DOORKEEPERS: list[Callable[[Access, Workspace], None]] = []


@dataclass(frozen=True)
class Actor:
    name: str
    access: Access
    workspace: Workspace
    user: User | None = None
    historic: bool = False
    viewing: str = ""  # the name of the profile whose screens they are at, if not their own

    @classmethod
    def of(cls, user: User, workspace: Workspace, viewing: str = "") -> "Actor":
        return cls(user.username, Access.of(user), workspace, user, viewing=viewing)

    @classmethod
    def system(cls, workspace: Workspace, name: str = "Atalaia", *, historic: bool = False) -> "Actor":
        return cls(name, FULL_ACCESS, workspace, historic=historic)

    def profile(self) -> Profile:
        """Whose words and time zone they read and type in: as chosen, else their area's, else home's."""
        if self.viewing and self.viewing in self.workspace.shelf().names():
            return self.workspace.profile(self.viewing)
        return self.workspace.profile_in(self.access.area)

    @property
    def territory(self) -> Territory:
        return TERRITORIES[self.profile().territory or self.workspace.home]

    def moment(self, happened_at: datetime | None, field: str = "happened_at") -> datetime:
        """When something happened: now, unless an earlier time is given."""
        now = self.workspace.now()
        if happened_at and happened_at > now + CLOCK_SKEW:
            raise Invalid(_("That time is in the future."), field)
        return min(happened_at or now, now)

    def clock_time(self, moment: datetime) -> str:
        """A time as it is quoted in a message."""
        return f"{moment.astimezone(self.profile().zone):%d/%m %H:%M:%S}"


def live_workspace() -> Workspace:
    return Workspace.objects.raw("SELECT * FROM timeline_workspace WHERE id = %s", [LIVE])[0]


def exercise_named_by(request: HttpRequest) -> str | None:
    """By the header, else by `?exercise=`, else by that of the page that the request came from.

    The last is what keeps a plain link or download on an exercise's screen from reaching the live world.
    """
    if named := request.headers.get("Atalaia-Exercise") or request.GET.get("exercise"):
        return named
    address, _mark, query = request.headers.get("Referer", "").partition("?")
    ours = address.partition("://")[2].partition("/")[0] == request.headers.get("Host")
    return dict(parse_qsl(query)).get("exercise") if ours else None


def find_workspace(exercise: str | None, access: Access = FULL_ACCESS) -> Workspace:
    """The live world, unless an exercise is named that `access` may enter."""
    if not exercise or exercise == "live":
        return live_workspace()
    valid = is_id(exercise, most_digits=9)
    workspace = Workspace.objects.exclude(pk=LIVE).filter(pk=exercise).first() if valid else None
    if workspace is None:
        raise NotFound(_("There is no exercise “%(id)s”.") % {"id": exercise[:20]})
    for admit in DOORKEEPERS:
        admit(access, workspace)
    return workspace
