"""The measures of a selection of fires, as a whole and in groups, and the fires behind each figure."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta, tzinfo

from django.db.models import Case, Count, F, Q, QuerySet, Value, When
from django.utils.translation import gettext as _

from atalaia.doctrine.natures import NATURES, nature_label
from atalaia.doctrine.profile import Profile
from atalaia.errors import Invalid
from atalaia.incidents.models import Deadline, Occurrence
from atalaia.reports.measures import FALSE, MEASURES, Fire, Terms, load_fires, measures_under
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.models import Workspace
from atalaia.timeline.picture import Json

PERIODS = {"day": "%Y-%m-%d", "month": "%Y-%m", "year": "%Y"}
GROUPINGS = (*PERIODS, "region", "subregion", "municipality", "nature")
OUTCOMES = ("met", "missed", "running", "lacking")
MOST_PERIODS = 4000


def group_of(fire: Fire, by: str, zone: tzinfo) -> tuple[str, str]:
    """Its key and its name."""
    if by in PERIODS:
        key = fire.alerted_at.astimezone(zone).strftime(PERIODS[by])
        return key, _period_name(key)
    if by == "nature":
        return fire.nature, nature_label(fire.nature) if fire.nature in NATURES else fire.nature
    municipality = ALL_MUNICIPALITIES.get(fire.municipality_code)
    if municipality is None:
        return "unknown", _("Outside the known territory")
    if by == "municipality":
        return municipality.code, municipality.name
    area = municipality.subregion if by == "subregion" else municipality.subregion.region
    return area.code, area.name


def _period_name(key: str) -> str:
    return "/".join(reversed(key.split("-")))


def _days(first: date, last: date) -> Iterator[date]:
    return (first + timedelta(days=days) for days in range((last - first).days + 1))


def statistics_of(
    workspace: Workspace, occurrences: QuerySet[Occurrence], by: str, profile: Profile | None = None
) -> Json:
    """`profile` is the reader's, whose days and words are used."""
    profile = profile or workspace.profile()
    fires, terms, zone = load_fires(occurrences), Terms.of(workspace), profile.zone
    groups: dict[tuple[str, str], list[Fire]] = defaultdict(list)
    if by in PERIODS and fires:  # a quiet day is a gap in the plot, not a missing column
        days = [fire.alerted_at.astimezone(zone).date() for fire in fires]
        keys = dict.fromkeys(day.strftime(PERIODS[by]) for day in _days(min(days), max(days)))
        if len(keys) > MOST_PERIODS:
            raise Invalid(_("That is too many columns. Choose a shorter period, or group by month."), "by")
        groups.update({(key, _period_name(key)): [] for key in keys})
    for fire in fires:
        groups[group_of(fire, by, zone)].append(fire)
    return {
        "by": by,
        "false_alarms": sum(fire.state in FALSE for fire in fires),
        "measures": [
            {
                "name": name,
                "label": m.label,
                "unit": m.unit,
                "definition": m.explain(profile),
                "shown": name in measures_under(profile),
                **m.over(fires, terms),
            }
            for name, m in MEASURES.items()
        ],
        "groups": [
            {
                "key": key,
                "label": label,
                "figures": {name: m.over(some, terms) for name, m in MEASURES.items()},
            }
            for (key, label), some in sorted(groups.items())
        ],
        "clocks": _clocks(workspace, occurrences),
    }


def _runs(workspace: Workspace, occurrences: QuerySet[Occurrence]) -> QuerySet[Deadline]:
    counted = occurrences.filter(merged_into=None).exclude(state__in=FALSE)
    runs = Deadline.objects.filter(occurrence__in=counted.values("pk"))
    outcome = Case(
        When(occurrence__end_unknown=True, then=Value("lacking")),
        When(met_at__lte=F("due_at"), then=Value("met")),
        When(Q(met_at__isnull=False) | Q(due_at__lt=workspace.now()), then=Value("missed")),
        default=Value("running"),
    )
    # A feed's clocks are silent and still count. Any other silent one stopped applying.
    return runs.exclude(silent=True, occurrence__feed="").annotate(outcome=outcome)


def _clocks(workspace: Workspace, occurrences: QuerySet[Occurrence]) -> list[Json]:
    counts = _runs(workspace, occurrences).values_list("rule", "outcome").annotate(runs=Count("pk"))  # type: ignore[misc]
    clocks = workspace.profile().clocks
    found = {(rule, outcome): runs for rule, outcome, runs in counts}
    return [
        {"rule": name, "label": str(rule.label), "citation": rule.citation}
        | {outcome: found.get((name, outcome), 0) for outcome in OUTCOMES}
        for name, rule in (clocks.dormant | clocks).items()
        if any((name, outcome) in found for outcome in OUTCOMES)
    ]


def fires_behind(
    workspace: Workspace,
    occurrences: QuerySet[Occurrence],
    *,
    measure: str,
    by: str,
    key: str = "",
    lacking: bool = False,
    rule: str = "",
    outcome: str = "missed",
    profile: Profile | None = None,
) -> list[tuple[Fire, float | None]]:
    """The worst first. With `rule`, those whose clock had that outcome."""
    if rule:
        runs = _runs(workspace, occurrences).filter(rule=rule, outcome=outcome)  # type: ignore[misc]
        occurrences = occurrences.filter(pk__in=runs.values("occurrence"))
    terms, zone, chosen = Terms.of(workspace), (profile or workspace.profile()).zone, MEASURES[measure]
    fires = [fire for fire in load_fires(occurrences) if not key or group_of(fire, by, zone)[0] == key]
    valued = [(fire, chosen.of(fire, terms)) for fire in fires if chosen.applies(fire, terms)]
    wanted = [pair for pair in valued if (pair[1] is None) == lacking]
    return sorted(wanted, key=lambda pair: pair[1] or 0, reverse=measure != "ati_success")
