"""Occurrences and alarms as the API and the live picture show them."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime, timedelta

from django.db import connection

from atalaia.doctrine.states import OPEN, UNCONTROLLED
from atalaia.incidents.models import UNACKNOWLEDGED, Deadline, Occurrence
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json, Row

HEAD_COUNTS = ("personnel", "vehicles", "aircraft")
# Of a rule that times many subjects, only the one that falls due first.
MOST_PRESSING = """
    SELECT * FROM (
        SELECT DISTINCT ON (occurrence_id, rule) * FROM incidents_deadline
        WHERE occurrence_id = ANY(%s) AND met_at IS NULL AND (NOT silent OR exceeded_at IS NOT NULL)
        ORDER BY occurrence_id, rule, due_at, id
    ) shown ORDER BY due_at, id
"""
ANY_ALARM = """
    SELECT 1 FROM incidents_deadline d JOIN incidents_occurrence o ON o.id = d.occurrence_id
    WHERE o.workspace_id = %s AND o.number = ANY(%s) AND raised_at IS NOT NULL AND acknowledged_at IS NULL
    LIMIT 1
"""
STILL_OPEN = """
    SELECT * FROM incidents_occurrence
    WHERE workspace_id = %(workspace)s AND ended_at IS NULL AND (%(all)s OR number = ANY(%(numbers)s))
    ORDER BY alerted_at DESC, id DESC
"""


def summary_json(occurrence: Occurrence) -> Json:
    """What the map shows of an occurrence to anyone with an account."""
    municipality = ALL_MUNICIPALITIES.get(occurrence.municipality_code)
    return {
        "number": occurrence.number,
        "nature": occurrence.nature,
        "state": occurrence.state,
        "state_since": occurrence.state_since,
        "latitude": occurrence.latitude,
        "longitude": occurrence.longitude,
        "alerted_at": occurrence.alerted_at,
        "place": occurrence.place,
        "municipality": municipality.name if municipality else None,
        "subregion": municipality.subregion.name if municipality else None,
        "subregion_code": municipality.subregion.code if municipality else None,
        "profile": occurrence.profile_name,
        "profile_version": occurrence.profile_version,
        "phase": occurrence.phase or None,
        **{name: _head_count(occurrence, name) for name in HEAD_COUNTS},
        "summary_only": True,
    }


def _head_count(occurrence: Occurrence, name: str) -> int | None:
    """Those present. A feed may know of more than were dispatched from here, or not know at all."""
    present: int = occurrence.forces["present"][name]
    reported = (occurrence.reported or {}).get(name)
    if reported is None:
        return None if occurrence.is_mirrored else present
    return max(present, int(reported))


def occurrence_row(
    occurrence: Occurrence, now: datetime, clocks: list[Json], numbers: dict[int | None, str]
) -> Row:
    summary, profile = summary_json(occurrence), occurrence.profile
    stale_at = occurrence.last_news_at + timedelta(hours=profile.setting("stale_hours"))
    suggested = profile.phase_for(occurrence.forces["present"])
    details = {
        "summary_only": False,
        "locality": occurrence.locality,
        "parish": occurrence.parish or None,
        "approximate": occurrence.approximate,
        "areas": occurrence.areas,
        "suggested_phase": None if occurrence.is_mirrored else suggested,
        "outgrown_since": occurrence.outgrown_since,
        "forces": occurrence.forces,
        "controlled_at": occurrence.controlled_at,
        "ended_at": occurrence.ended_at,
        "reactivations": occurrence.reactivations,
        "last_posit_at": occurrence.last_posit_at,
        "last_news_at": occurrence.last_news_at,
        "stale_at": stale_at,
        "stale": occurrence.ended_at is None and stale_at <= now,
        "feed": occurrence.feed or None,
        "mirrored": occurrence.is_mirrored,
        "burned_hectares": occurrence.burned_hectares,
        "likely_duplicate_of": numbers.get(occurrence.likely_duplicate_of_id),
        "merged_into": numbers.get(occurrence.merged_into_id),
        "rekindles": numbers.get(occurrence.rekindles_id),
        "clocks": clocks,
    }
    return Row(summary | details, occurrence.areas, summary)


def occurrence_rows(workspace: Workspace, occurrences: list[Occurrence]) -> dict[str, Row]:
    """Three queries at most, however many there are."""
    clocks = defaultdict(list)
    for deadline in Deadline.objects.raw(MOST_PRESSING, [[o.pk for o in occurrences if not o.ended_at]]):
        clocks[deadline.occurrence_id].append(_clock_json(deadline))
    related = {pk for o in occurrences for pk in (o.likely_duplicate_of_id, o.merged_into_id, o.rekindles_id)}
    numbers: dict[int | None, str] = {}
    if linked := list(filter(None, related)):
        numbers.update(Occurrence.objects.filter(pk__in=linked).values_list("pk", "number"))
    now = workspace.now()
    for occurrence in occurrences:
        occurrence.workspace = workspace
    return {o.number: occurrence_row(o, now, clocks[o.pk], numbers) for o in occurrences}


def past_rows(occurrences: list[Occurrence], at: datetime) -> dict[str, Row]:
    """For copies made by `occurrences_at`. Each lists the limits it had passed while uncontrolled."""
    rows = {}
    for occurrence in occurrences:
        profile, clocks = occurrence.profile, []
        if occurrence.state in UNCONTROLLED and occurrence.nature in profile.rural_natures:
            for rule in profile.clocks.values():
                due_at = occurrence.alerted_at + timedelta(minutes=rule.minutes)
                if (rule.starts, rule.met_by) == ("alert", "controlled") and due_at <= at:
                    clocks.append(
                        {
                            "rule": rule.name,
                            "subject": "",
                            "warn_at": due_at,
                            "due_at": due_at,
                            "status": "exceeded",
                        }
                    )
        rows[occurrence.number] = occurrence_row(occurrence, at, clocks, {})
    return rows


def load_open_occurrences(workspace: Workspace, numbers: Collection[str] | None) -> dict[str, Row]:
    asked = {"workspace": workspace.pk, "all": numbers is None, "numbers": list(numbers or [])}
    return occurrence_rows(workspace, list(Occurrence.objects.raw(STILL_OPEN, asked)))


def load_alarms(workspace: Workspace, numbers: Collection[str] | None) -> dict[str, Row]:
    """Raised clocks that nobody has acknowledged, by occurrence. They outlast the occurrence itself."""
    if numbers is not None:  # as after every write, when there is nearly always none
        with connection.cursor() as sql:
            if not sql.execute(ANY_ALARM, [workspace.pk, list(numbers)]).fetchone():
                return {}
    waiting = Deadline.objects.filter(UNACKNOWLEDGED, workspace=workspace).select_related("occurrence")
    if numbers is not None:
        waiting = waiting.filter(occurrence__number__in=numbers)
    rows: dict[str, Row] = {}
    for deadline in waiting.order_by("due_at", "pk"):
        occurrence = deadline.occurrence
        about = {
            "number": occurrence.number,
            "place": occurrence.place,
            "profile": occurrence.profile_name,
            "profile_version": occurrence.profile_version,
            "state": occurrence.state,
            "personnel": _head_count(occurrence, "personnel"),
        }
        blank = Row(about | {"deadlines": []}, occurrence.areas)
        rows.setdefault(occurrence.number, blank).full["deadlines"].append(deadline_json(deadline))
    return rows


def _clock_json(deadline: Deadline) -> Json:
    return {
        "rule": deadline.rule,
        "subject": deadline.subject,
        "warn_at": deadline.warn_at,
        "due_at": deadline.due_at,
        "status": deadline.status,
    }


def deadline_json(deadline: Deadline) -> Json:
    return _clock_json(deadline) | {
        "id": deadline.pk,
        "started_at": deadline.started_at,
        "met_at": deadline.met_at,
        "raised_at": deadline.raised_at,
        "foreseen": deadline.foreseen,
        "exceeded_at": deadline.exceeded_at,
        "acknowledged_at": deadline.acknowledged_at,
        "acknowledged_by": deadline.acknowledged_by or None,
    }


def totals_json(occurrences: Iterable[Json]) -> Json:
    listed = list(occurrences)
    return {
        "occurrences": len(listed),
        "by_state": {state: sum(row["state"] == state for row in listed) for state in OPEN},
        **{name: sum(row[name] or 0 for row in listed) for name in HEAD_COUNTS},
    }
