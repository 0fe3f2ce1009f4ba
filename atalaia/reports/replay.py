"""One frame of a replay: the country, or one fire, at a past moment, beside the log up to then."""

from bisect import bisect
from collections.abc import Collection
from datetime import datetime, timedelta

from django.db.models import Max, Min, Q

from atalaia.incidents.models import Occurrence
from atalaia.incidents.past import Past, occurrences_at, one_occurrence_at
from atalaia.incidents.queries import find_occurrence, profiles_of, search_occurrences
from atalaia.incidents.rows import past_rows, totals_json
from atalaia.resources.models import Dispatch
from atalaia.sgo.forms.profiled import forms_of
from atalaia.sgo.queries import records_of
from atalaia.timeline.actors import Actor
from atalaia.timeline.frames import in_own_words
from atalaia.timeline.picture import Json
from atalaia.timeline.queries import LATE, entries_of, true_times

LOG_LINES = 40
JUST_ENDED = timedelta(hours=1)
SHOWN_RECORDS = ("cos", "post", "sector", "assignment", "place", "drawing", "perimeter", "pea")
ACTIVITY_POINTS = 120


def country_at(actor: Actor, at: datetime, *, recorded: bool) -> Json:
    rows = past_rows(occurrences_at(actor.workspace, at, recorded=recorded), at)
    listed = [row.seen_by(actor.access) or {} for row in rows.values()]
    ended = search_occurrences(actor).filter(ended_at__range=(at - JUST_ENDED, at))
    places = {fire.number: fire.place for fire in ended}
    places |= {row["number"]: row["place"] for row in listed if not row["summary_only"]}
    log = [
        line | {"place": places.get(line["occurrence"])} for line in _log(actor, ["", *places], at, recorded)
    ]
    return _frame(at, recorded, listed, log)


def fire_at(actor: Actor, number: str, at: datetime, *, recorded: bool) -> Json:
    """`occurrences` is empty if it had not begun, or had not been recorded, by then."""
    today = find_occurrence(actor, number)
    then, past = one_occurrence_at(today, at, recorded=recorded)
    listed = [row.full for row in past_rows([then] if then else [], at).values()]
    numbers = [number, *today.merged.values_list("number", flat=True)]
    records = records_of(today, at, SHOWN_RECORDS, recorded=recorded)
    zone = today.profile.zone
    for record in records:
        record["name"] = forms_of(today.profile)[record["kind"]].name_of(
            record["key"], record["values"], zone
        )
    return _frame(at, recorded, listed, _log(actor, numbers, at, recorded)) | {
        "units": _units(past),
        "records": records,
    }


def _frame(at: datetime, recorded: bool, listed: list[Json], log: list[Json]) -> Json:
    frame = {"at": at, "recorded": recorded, "occurrences": listed, "totals": totals_json(listed), "log": log}
    return frame | {"units": [], "records": []}


def _units(past: Past) -> list[Json]:
    engaged = {pk: one for pk, one in past.engagements.items() if one.status != "at_base"}
    named = Dispatch.objects.filter(pk__in=engaged).order_by("unit__key").values_list("pk", "unit__call_sign")
    return [{"unit": call_sign, "status": engaged[pk].status} for pk, call_sign in named]


def _log(actor: Actor, numbers: Collection[str], at: datetime, recorded: bool) -> list[Json]:
    """The latest lines by when things happened, with the corrections that count."""
    entries = entries_of(actor.workspace, numbers).exclude(kind__startswith="roster.")
    if recorded:
        entries = entries.filter(recorded_at__lte=at)
    retimed = true_times(entries.filter(corrects__isnull=False))
    latest = (
        entries.filter(happened_at__lte=at).exclude(cursor__in=retimed).order_by("-happened_at", "-cursor")
    )
    timed = [
        (retimed.get(e.cursor, e.happened_at), e)
        for e in [*latest[:LOG_LINES], *entries.filter(cursor__in=retimed)]
    ]
    shown = sorted((pair for pair in timed if pair[0] <= at), key=lambda pair: (pair[0], pair[1].cursor))[
        ::-1
    ]
    profiles = profiles_of(actor.workspace, {entry.occurrence for _when, entry in shown})
    return [
        in_own_words(entry, profiles)
        | {"true_time": when, "late": not entry.historic and entry.recorded_at - when > LATE}
        for when, entry in shown[:LOG_LINES]
    ]


def span_of(actor: Actor, number: str, start: datetime | None, end: datetime | None) -> Json:
    """What there is to replay, and how many occurrences were open through a stretch of it."""
    now, occurrences = actor.workspace.now(), Occurrence.objects.filter(workspace=actor.workspace)
    if number:
        fire = find_occurrence(actor, number)
        written = (
            entries_of(actor.workspace, [number])
            .filter(historic=False)
            .aggregate(at=Max("recorded_at"))["at"]
        )
        last = max(filter(None, [fire.ended_at, written])) if fire.ended_at else now
        return {"first": fire.opened_at, "last": min(last, now), "open": []}
    first = min(occurrences.aggregate(at=Min("opened_at"))["at"] or now, now)
    start, end = start or first, end or now
    spans = list(
        occurrences.filter(Q(ended_at=None) | Q(ended_at__gt=start), opened_at__lte=end).values_list(
            "opened_at", "ended_at"
        )
    )
    opened, ended = sorted(span[0] for span in spans), sorted(span[1] for span in spans if span[1])
    moments = [start + (end - start) * step / (ACTIVITY_POINTS - 1) for step in range(ACTIVITY_POINTS)]
    return {"first": first, "last": now, "open": [bisect(opened, at) - bisect(ended, at) for at in moments]}
