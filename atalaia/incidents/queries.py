from collections.abc import Collection
from datetime import datetime

from django.contrib.postgres.search import SearchQuery
from django.db import connection
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from atalaia.accounts.access import Action
from atalaia.doctrine.profile import Profile
from atalaia.doctrine.wording import speak_of
from atalaia.errors import NotFound
from atalaia.incidents.models import WORDS, Deadline, Occurrence
from atalaia.inputs.names import fold
from atalaia.territory.divisions import ALL_MUNICIPALITIES, find_area
from atalaia.territory.points import Point
from atalaia.timeline.actors import Actor
from atalaia.timeline.models import Entry, Workspace
from atalaia.timeline.queries import entries_of

METRES_PER_DEGREE = 110_000  # of latitude, rounded down so that a search box errs on the large side
BY_NUMBER = "SELECT * FROM incidents_occurrence WHERE workspace_id = %s AND number = %s"
AREAS_BY_NUMBER = (
    "SELECT number, areas FROM incidents_occurrence WHERE workspace_id = %s AND number = ANY(%s)"
)
PROFILES_BY_NUMBER = AREAS_BY_NUMBER.replace("areas", "profile_name, profile_version")


def find_occurrence(
    actor: Actor, number: str, action: Action = Action.VIEW, *, lock: bool = False
) -> Occurrence:
    actor.access.require(action)
    query = BY_NUMBER + (" FOR NO KEY UPDATE" if lock else "")
    occurrence = next(
        iter(Occurrence.objects.raw(query, [actor.workspace.pk, number.replace("\0", "?")])), None
    )
    if occurrence is None:
        raise NotFound(_("There is no occurrence “%(number)s”.") % {"number": number[:40]})
    actor.access.require(action, occurrence.areas)
    occurrence.workspace = actor.workspace
    speak_of(occurrence.profile)
    return occurrence


def areas_of(workspace: Workspace, numbers: Collection[str]) -> dict[str, list[str]]:
    with connection.cursor() as sql:
        return dict(sql.execute(AREAS_BY_NUMBER, [workspace.pk, list(numbers)]).fetchall())


def profiles_of(workspace: Workspace, numbers: Collection[str]) -> dict[str, Profile]:
    """A blank number, as on an entry about no occurrence, has home's."""
    with connection.cursor() as sql:
        found = sql.execute(PROFILES_BY_NUMBER, [workspace.pk, list(numbers)]).fetchall()
    home = {"": workspace.profile()} if "" in numbers else {}
    return home | {number: workspace.profile(name, version) for number, name, version in found}


def timeline_of(occurrence: Occurrence) -> QuerySet[Entry]:
    """Its own entries, with those of every occurrence merged into it."""
    absorbed = occurrence.merged.values_list("number", flat=True)
    own = entries_of(occurrence.workspace, [occurrence.number, *absorbed])
    if survivor := occurrence.merged_into:
        return own | entries_of(occurrence.workspace, [survivor.number]).filter(
            payload__duplicate=occurrence.number
        )
    return own


def likely_duplicates(workspace: Workspace, point: Point, nature: str) -> list[tuple[Occurrence, float]]:
    """Open occurrences of the same kind close by, nearest first, each with its distance in km."""
    metres = workspace.profile().setting("duplicate_metres")
    span = metres / METRES_PER_DEGREE
    nearby = Occurrence.objects.filter(
        workspace=workspace,
        ended_at=None,
        nature__startswith=nature[:2],
        latitude__range=(point.latitude - span, point.latitude + span),
    )
    distances = sorted(((other, point.km_to(other.point)) for other in nearby), key=lambda pair: pair[1])
    return [(other, km) for other, km in distances if km * 1000 <= metres]


def search_occurrences(
    actor: Actor,
    *,
    q: str = "",
    state: Collection[str] = (),
    nature: Collection[str] = (),
    area: str = "",
    municipality: str = "",
    open: bool | None = None,
    alerted_from: datetime | None = None,
    alerted_to: datetime | None = None,
    exceeded: str = "",
) -> QuerySet[Occurrence]:
    """Those the actor works on, newest first."""
    found = Occurrence.objects.filter(workspace=actor.workspace)
    if actor.access.subregions is not None:
        found = found.filter(areas__overlap=sorted(actor.access.subregions))
    if words := fold(q).split():
        # Each word may be just begun, and a short number stands for ours without its leading zeros.
        terms = (f"({word}:* | {word.zfill(5)})" if word.isdecimal() else f"{word}:*" for word in words)
        found = found.alias(words=WORDS).filter(
            words=SearchQuery(" & ".join(terms), search_type="raw", config="simple")
        )
    if state:
        found = found.filter(state__in=state)
    if nature:
        found = found.filter(nature__in=nature)
    if area:
        inside = find_area(area).subregions
        found = found.filter(
            municipality_code__in=[m.code for m in ALL_MUNICIPALITIES.values() if m.subregion.code in inside]
        )
    if municipality:
        named = [
            m.code
            for m in ALL_MUNICIPALITIES.values()
            if fold(municipality) in (m.code.lower(), fold(m.name))
        ]
        found = found.filter(municipality_code__in=named)
    if open is not None:
        found = found.filter(ended_at__isnull=open)
    if alerted_from:
        found = found.filter(alerted_at__gte=alerted_from)
    if alerted_to:
        found = found.filter(alerted_at__lte=alerted_to)
    if exceeded:
        passed = Q(exceeded_at__isnull=False) | Q(raised_at__isnull=False, foreseen=False)
        found = found.filter(
            Exists(Deadline.objects.filter(passed, occurrence=OuterRef("pk"), rule=exceeded))
        )
    return found.order_by("-alerted_at", "-pk")
