"""The guide's documents: the planning directive (annex VI), and RPE, RELSEC, REFAV and RFE (annex V).

They hold what was measured, and what people wrote on their sheets and said at debriefings. A heading
under which nobody has said anything is left open: no judgement is made up.
"""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from functools import cached_property
from statistics import median
from typing import Any

from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from atalaia.doctrine.conventions import stamp
from atalaia.doctrine.wording import term
from atalaia.documents.blocks import fields, heading, note, table, text
from atalaia.documents.maps import DrawnMap
from atalaia.documents.maps import Mark as MapMark
from atalaia.documents.pages import render_pdf
from atalaia.documents.plots import bar_plot
from atalaia.exercises.evaluation import Outcome, Result, evaluate, tally
from atalaia.exercises.lists import LISTS
from atalaia.exercises.models import Exercise, Mark
from atalaia.exercises.terms import ABORT_CALL, EVALUATED_TOPICS, EXERCISE_CALL, NO_PLAY_CALL, Status, Topic
from atalaia.incidents.models import Deadline, Occurrence
from atalaia.timeline.facts import fact_of
from atalaia.timeline.models import Entry

Blocks = list[Flowable]
GUIDE = "Caderno Técnico PROCIV 22"
WITHIN_THE_FORCES: list[Topic] = [topic for topic in EVALUATED_TOPICS if topic != Topic.EXTERNAL]


def _shown(row: Any, name: str) -> str:
    value = getattr(row, f"get_{name}_display")() if row._meta.get_field(name).choices else getattr(row, name)
    if isinstance(value, date | time):
        return value.strftime("%d/%m/%Y" if isinstance(value, date) else "%H:%M")
    return "" if value is None else str(value)


def _minutes(took: timedelta | None) -> str:
    return "" if took is None else "{}m{:02d}".format(*divmod(round(took.total_seconds()), 60))


def _subheading(words: object) -> Flowable:
    return text(words, size=9.5, bold=True, spaceBefore=3 * mm, spaceAfter=1 * mm, keepWithNext=True)


class Drafter:
    """`entity` narrows everything to what concerns one participant."""

    def __init__(self, exercise: Exercise, entity: str = "") -> None:
        self.exercise, self.entity = exercise, entity

    @cached_property
    def results(self) -> list[Result]:
        return [result for result in evaluate(self.exercise) if self.entity in ("", result.action.entity)]

    def gdh(self, moment: datetime | None) -> str:
        return stamp(moment, self.exercise.workspace.profile().zone) if moment else "—"

    def listed(self, name: str, widths: list[float]) -> Blocks:
        listing = LISTS[name]
        head = [listing.model._meta.get_field(field).verbose_name for field in listing.fields]
        rows = [[_shown(row, field) for field in listing.fields] for row in listing.in_order(self.exercise)]
        return [table(head, rows, widths)] if rows else []

    def plan(self, *names: str) -> list[tuple[object, object]]:
        return [(Exercise._meta.get_field(name).verbose_name, _shown(self.exercise, name)) for name in names]  # type: ignore[union-attr]

    def framing(self) -> Blocks:
        exercise = self.exercise
        times = [
            ("STARTEX", self.gdh(exercise.started_at)),
            ("ABORT" if exercise.status == Status.ABORTED else "ENDEX", self.gdh(exercise.ended_at)),
            (
                _("In real time"),
                f"{self.gdh(exercise.really_started_at)} – {self.gdh(exercise.really_ended_at)}",
            ),
        ]
        blocks: Blocks = [fields([*self.plan("kind", "purpose", "scope", "aim"), *times])]
        if not exercise.is_over:
            blocks.append(note(_("Provisional: the exercise has not ended.")))
        return [*blocks, _subheading(_("Participants")), *self.listed("participants", [2, 2, 2, 3])]

    def situation(self) -> Blocks:
        fires = Occurrence.objects.filter(workspace=self.exercise.workspace, merged_into=None)
        marks = [MapMark({"type": "Point", "coordinates": [f.longitude, f.latitude]}) for f in fires]
        injects = LISTS["linc"].rows(self.exercise)
        counts = {
            "fires": len(marks),
            "fired": injects.exclude(fired_at=None).count(),
            "all": injects.count(),
        }
        said = _("Occurrences played: %(fires)s. Incidents injected: %(fired)s of %(all)s.") % counts
        words = text("\n".join(filter(None, [self.exercise.situation, said])), spaceAfter=2 * mm)
        return [words, *([DrawnMap(marks, 60 * mm, least_km=20)] if marks else [])]

    def said(self, topic: Topic) -> list[str]:
        findings = LISTS["findings"].rows(self.exercise).filter(topic=topic)
        own = findings.filter(entity=self.entity) if self.entity else findings
        return [f"{finding.text} ({finding.entity})" if finding.entity else finding.text for finding in own]

    def under(self, topic: Topic, *drafted: str, blocks: Blocks | None = None) -> Blocks:
        lines = [text(f"•  {line}", spaceAfter=1 * mm) for line in [*drafted, *self.said(topic)]]
        return [_subheading(topic.label), *([*(blocks or []), *lines] or [note(_("To be completed."))])]

    def area(self, topic: Topic) -> Blocks:
        marks = Mark.objects.filter(exercise=self.exercise, subject=f"area.{topic.value}").order_by(
            "evaluator"
        )
        rows = [[m.positive, m.negative, m.comment] for m in marks if m.positive or m.negative or m.comment]
        head = [_("Positive aspects"), _("Negative aspects"), _("Comments")]
        return self.under(topic, blocks=[table(head, rows)] if rows else [])

    def general(self) -> Blocks:
        counts = {str(Outcome(name).label): count for name, count in tally(self.results).items() if count}
        lines = []
        if times := [result.took.total_seconds() for result in self.results if result.took is not None]:
            typical = _minutes(timedelta(seconds=median(times)))
            lines.append(
                _("Median time from an incident to its expected action: %(time)s.") % {"time": typical}
            )
        raised = Deadline.objects.filter(workspace=self.exercise.workspace, foreseen=False).exclude(
            raised_at=None
        )
        lines.append(_("Doctrinal clocks that ran out: %(count)s.") % {"count": raised.count()})
        return self.under(Topic.GENERAL, *lines, blocks=[bar_plot(dict(counts))] if counts else [])

    def objectives(self) -> Blocks:
        shown = (Outcome.IN_TIME, Outcome.LATE, Outcome.MISSED)
        rows = []
        for objective in LISTS["objectives"].in_order(self.exercise):
            counts = tally([result for result in self.results if result.action.objective == objective.code])
            judged = [counts[outcome] for outcome in shown]
            rows.append([objective.code, objective.text, *judged, sum(counts.values()) - sum(judged)])
        head = [_("No."), _("Objective"), *(outcome.label for outcome in shown), _("Not judged")]
        return self.under(Topic.OBJECTIVES, blocks=[table(head, rows, [1, 9, 2, 2, 2, 2])] if rows else [])

    def actions(self) -> Blocks:
        rows = [
            [
                result.action.code,
                "\n".join(
                    [result.action.text, *(f"{m.evaluator}: {m.comment}" for m in result.marks if m.comment)]
                ),
                self.gdh(result.inject.fired_at),
                "" if result.action.within is None else f"{result.action.within} min",
                _minutes(result.took),
                result.outcome.label,
            ]
            for result in self.results
        ]
        head = [_("No."), _("Expected action"), _("Injected"), _("Allowed"), _("Took"), _("Outcome")]
        return (
            [_subheading(_("LAE, expected actions")), table(head, rows, [1, 8, 3, 2, 2, 3])] if rows else []
        )

    def unplanned(self) -> Blocks:
        marks, rows = Mark.objects.filter(exercise=self.exercise).exclude(comment=""), []
        for inject in LISTS["linc"].rows(self.exercise).filter(unplanned=True):
            comments = "\n".join(mark.comment for mark in marks.filter(subject=f"incident.{inject.pk}"))
            rows.append([inject.text, inject.fired_by, self.gdh(inject.fired_at), comments])
        head = [_("Description"), _("Injected by"), "GDH", _("Comments")]
        return (
            [_subheading(_("Response to unplanned incidents")), table(head, rows, [3, 1, 1.3, 3])]
            if rows
            else []
        )

    def constraints(self) -> Blocks:
        halts = Entry.objects.filter(
            workspace=self.exercise.workspace, payload__signal__in=["no-play", "abort"]
        )
        lines = [
            f"{self.gdh(entry.happened_at)} {fact_of(entry).sentence()}" for entry in halts.order_by("cursor")
        ]
        hitches = LISTS["linc"].rows(self.exercise).exclude(hitch="")
        return self.under(
            Topic.CONSTRAINTS, *lines, *(f"LINC {inject.code}: {inject.hitch}" for inject in hitches)
        )

    def points(self, topic: Topic) -> Blocks:
        wanted = [Outcome.IN_TIME] if topic == Topic.STRONG else [Outcome.MISSED, Outcome.LATE]
        alike: dict[tuple[str, str], list[Result]] = {}
        for result in self.results:
            if result.outcome in wanted:
                alike.setdefault((result.action.text, str(result.outcome.label)), []).append(result)
        lines = []
        for (action, outcome), results in alike.items():
            detail = f"{len(results)}×" if len(results) > 1 else _minutes(results[0].took)
            lines.append(" · ".join(filter(None, [action, outcome, detail])))
        return self.under(topic, *lines)

    def proposals(self) -> Blocks:
        lines: Blocks = [text(f"•  {line}", spaceAfter=1 * mm) for line in self.said(Topic.PROPOSALS)]
        return [*lines, *self.listed("corrections", [5, 2, 1.3, 1.3])]

    def areas(self, topics: list[Topic]) -> Blocks:
        return [block for topic in topics for block in self.area(topic)]

    def report(self, *middle: tuple[str, Blocks], weak_first: bool = False) -> list[tuple[str, Blocks]]:
        first, second = (Topic.WEAK, Topic.STRONG) if weak_first else (Topic.STRONG, Topic.WEAK)
        conclusions = (_("Conclusions"), self.points(first) + self.points(second))
        return [(_("Background"), self.framing()), *middle, conclusions, (_("Proposals"), self.proposals())]


Sections = list[tuple[str, Blocks]]


def _rpe(draft: Drafter) -> Sections:
    body = draft.situation() + draft.general() + draft.objectives() + draft.area(Topic.COORDINATION)
    return draft.report((_("Situation"), body + draft.constraints()), weak_first=True)


def _relsec(draft: Drafter) -> Sections:
    body = draft.situation() + draft.general() + draft.objectives() + draft.actions()
    return draft.report((_("Situation"), body + draft.areas(WITHIN_THE_FORCES)))


def _refav(draft: Drafter) -> Sections:
    method = _(
        "Each expected action was matched to the first fitting entry that a player recorded after its "
        "incident, and timed by the exercise's clock. Evaluators judged what the log could not show."
    )
    body = [*draft.situation(), *draft.general(), _subheading(_("Criteria")), text(method), *draft.actions()]
    body += draft.unplanned() + draft.areas(WITHIN_THE_FORCES) + draft.objectives()
    return draft.report((_("Situation"), body))


def _rfe(draft: Drafter) -> Sections:
    remarks = draft.general() + draft.objectives() + draft.areas(list(EVALUATED_TOPICS[1:]))
    return draft.report((_("Situation"), draft.situation()), (_("Assessment of the exercise"), remarks))


def _directive(draft: Drafter) -> Sections:
    """Only what every participant may read."""
    calls = [
        (term(EXERCISE_CALL), _("Comes before every message of the exercise.")),
        (NO_PLAY_CALL, _("Comes before every message about a real emergency.")),
        (ABORT_CALL, _("Suspends the exercise.")),
    ]
    exercise = draft.exercise
    safety: Blocks = [text(exercise.safety, spaceAfter=2 * mm)] if exercise.safety else []
    return [
        (_("Background"), [fields(draft.plan("kind", "purpose", "scope", "aim"))]),
        (_("Objectives"), draft.listed("objectives", [1, 14])),
        (_("Scenario"), [text(exercise.situation)] if exercise.situation else []),
        (_("Timetable"), draft.listed("timetable", [1, 1, 5])),
        (_("Participants"), draft.listed("participants", [2, 2, 2, 3])),
        (
            _("Communications"),
            [text(exercise.communications, spaceAfter=2 * mm), fields(calls, label_share=0.4)],
        ),
        (_("Safety matrix"), safety + draft.listed("hazards", [4, 2.3, 2.3, 4, 2.3, 2.3])),
    ]


DOCUMENTS: dict[str, Callable[[Drafter], Sections]] = {
    "plan": _directive,
    "rpe": _rpe,
    "relsec": _relsec,
    "refav": _refav,
    "rfe": _rfe,
}


def draft_document(exercise: Exercise, name: str, entity: str = "") -> bytes:
    titles = {
        "plan": _("Planning directive"),
        "rpe": "RPE · " + _("Preliminary report"),
        "relsec": "RELSEC · " + _("Sector report"),
        "refav": "REFAV · " + _("Final evaluation report"),
        "rfe": "RFE · " + _("Final exercise report"),
    }
    entity = entity if name == "relsec" else ""
    blocks: Blocks = []
    for number, (title, content) in enumerate(DOCUMENTS[name](Drafter(exercise, entity)), start=1):
        blocks += [heading(f"{number}. {title}"), *(content or [note(_("To be completed."))])]
    subtitle = " · ".join(filter(None, [exercise.workspace.name, entity]))
    return render_pdf(exercise.workspace, titles[name], blocks, subtitle=subtitle, citation=GUIDE)
