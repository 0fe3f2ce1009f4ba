"""An exercise's plan, script and evaluation, as Caderno Técnico PROCIV 22 lays them out.

None of this goes in the exercise's log, which players read.
"""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from atalaia.exercises import terms
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace

MAX_SPEED = 600
MAX_MINUTES = 60 * 24 * 366
LONG = 4000


class Exercise(models.Model):
    workspace = models.OneToOneField(Workspace, primary_key=True, on_delete=models.PROTECT)
    status = models.CharField(max_length=20, choices=terms.Status, default=terms.Status.PLANNED.value)
    speed = models.FloatField(
        pgettext_lazy("exercise", "Speed"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_SPEED)],
    )
    kind = models.CharField(_("Type"), max_length=10, choices=terms.Kind, default=terms.Kind.CPX.value)
    purpose = models.CharField(
        _("What it tests"), max_length=20, choices=terms.Purpose, default=terms.Purpose.PROCEDURES.value
    )
    scope = models.CharField(_("Territorial scope"), max_length=20, choices=terms.Scope, blank=True)
    aim = models.TextField(_("Aim"), max_length=LONG, blank=True)
    situation = models.TextField(_("General scenario, which players may read"), max_length=LONG, blank=True)
    safety = models.TextField(_("Safety rules"), max_length=LONG, blank=True)
    communications = models.TextField(_("Communications"), max_length=LONG, blank=True)
    start_time = models.TimeField(_("Time of day at STARTEX, if not the real one"), null=True, blank=True)
    simulated_units = models.BooleanField(_("Units travel and report by themselves"), default=False)
    listed_only = models.BooleanField(_("Only listed participants may enter"), default=False)
    bases = models.JSONField(default=list, help_text="Made-up bases that its scenario adds to the roster.")
    bundled = models.CharField(max_length=40, blank=True, help_text="The bundled scenario it began as.")

    started_at = models.DateTimeField(null=True, help_text="STARTEX, by its own clock.")
    ended_at = models.DateTimeField(null=True, help_text="ENDEX or ABORT, by its own clock.")
    really_started_at = models.DateTimeField(null=True)
    really_ended_at = models.DateTimeField(null=True)
    end_cursor = models.BigIntegerField(null=True, help_text="What players write after this does not count.")
    played_out = models.BooleanField(default=False, help_text="It is over, and nothing more can fall due.")

    @property
    def is_over(self) -> bool:
        return self.status in (terms.Status.ENDED, terms.Status.ABORTED)


class Line(models.Model):
    """One row of one of an exercise's lists."""

    exercise = models.ForeignKey(Exercise, on_delete=models.PROTECT, related_name="+")

    class Meta:
        abstract = True


class CodedLine(Line):
    """One that other lines, and spreadsheets, refer to by a code such as 3.1."""

    code = models.CharField(_("No."), max_length=12)

    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint(fields=["exercise", "code"], name="one_%(class)s_per_code")]


class Objective(CodedLine):
    text = models.TextField(_("Objective"), max_length=LONG)


class Participant(Line):
    part = models.CharField(_("Part played"), max_length=20, choices=terms.Part)
    entity = models.CharField(_("Entity"), max_length=200, blank=True)
    account = models.CharField(_("Their account here"), max_length=150, blank=True)
    tasks = models.TextField(_("Their tasks"), max_length=LONG, blank=True)


class Meeting(Line):
    day = models.DateField(_("Date"))
    title = models.CharField(_("Meeting"), max_length=200)
    record = models.TextField(_("Record of the meeting"), max_length=LONG, blank=True)


class Milestone(Line):
    day = models.DateField(_("Date"))
    time = models.TimeField(_("Time of day"), null=True, blank=True)
    title = models.CharField(_("What happens"), max_length=200)


class Hazard(Line):
    """The safety matrix of the guide's annex II: scored before and after mitigation."""

    title = models.CharField(_("What could go wrong"), max_length=200)
    likelihood = models.CharField(_("Likelihood"), max_length=1, choices=terms.Likelihood)
    gravity = models.CharField(_("Gravity"), max_length=1, choices=terms.Gravity)
    mitigation = models.TextField(_("Mitigation"), max_length=LONG, blank=True)
    likelihood_after = models.CharField(
        _("Likelihood afterwards"), max_length=1, choices=terms.Likelihood, blank=True
    )
    gravity_after = models.CharField(_("Gravity afterwards"), max_length=1, choices=terms.Gravity, blank=True)


class ScriptedOccurrence(CodedLine):
    """A line of the LDOC. One with no position is a thread of messages, not a fire."""

    title = models.CharField(_("Occurrence"), max_length=200)
    position = models.CharField(_("Place or coordinates"), max_length=200, blank=True)
    nature = models.CharField(_("Nature"), max_length=10, default="3103")
    entities = models.CharField(_("Target entities"), max_length=200, blank=True)
    text = models.TextField(_("Description"), max_length=LONG, blank=True)

    latitude = models.FloatField(null=True)
    longitude = models.FloatField(null=True)
    number = models.CharField(max_length=40, blank=True, help_text="The occurrence that it became in play.")

    @property
    def point(self) -> Point | None:
        if self.latitude is None or self.longitude is None:
            return None
        return Point(self.latitude, self.longitude)


class Inject(CodedLine):
    """A line of the LINC."""

    occurrence = models.CharField(_("Occurrence no."), max_length=12, blank=True)
    minute = models.PositiveIntegerField(
        _("Minute after STARTEX"), null=True, blank=True, validators=[MaxValueValidator(MAX_MINUTES)]
    )
    effect = models.CharField(_("Effect"), max_length=20, choices=terms.Effect)
    value = models.CharField(pgettext_lazy("exercise", "Detail"), max_length=60, blank=True)
    recipient = models.CharField(_("Receiving entity"), max_length=200, blank=True)
    text = models.TextField(_("Description"), max_length=LONG, blank=True)

    fired_at = models.DateTimeField(null=True)
    fired_by = models.CharField(max_length=150, blank=True, help_text="Blank when the clock fired it.")
    fired_after = models.BigIntegerField(null=True, help_text="The log's cursor just before it.")
    unplanned = models.BooleanField(default=False)
    hitch = models.TextField(blank=True, help_text="Why its effect could not be had.")


class ExpectedAction(CodedLine):
    """A line of the LAE."""

    incident = models.CharField(_("Incident no."), max_length=12)
    text = models.TextField(_("Expected action"), max_length=LONG)
    evidence = models.CharField(_("Shown in the log by"), max_length=20, choices=terms.Evidence)
    value = models.CharField(pgettext_lazy("exercise", "Detail"), max_length=60, blank=True)
    within = models.PositiveIntegerField(
        _("Minutes allowed"), null=True, blank=True, validators=[MaxValueValidator(MAX_MINUTES)]
    )
    objective = models.CharField(_("Objective no."), max_length=12, blank=True)
    entity = models.CharField(_("Entity"), max_length=200, blank=True)


class Finding(Line):
    """What was said at a debriefing, filed under the heading of the reports that it belongs to."""

    topic = models.CharField(_("Heading"), max_length=20, choices=terms.Topic)
    entity = models.CharField(_("Entity"), max_length=200, blank=True)
    text = models.TextField(_("Description"), max_length=LONG)


class Correction(Line):
    text = models.TextField(_("Corrective action"), max_length=LONG)
    owner = models.CharField(_("Who answers for it"), max_length=200)
    due_on = models.DateField(_("Due on"))
    done_on = models.DateField(_("Done on"), null=True, blank=True)


class Mark(Line):
    """One row of one evaluator's sheet (annex IV): an expected action, an unplanned incident or an area."""

    evaluator = models.CharField(max_length=150)
    subject = models.CharField(max_length=40, help_text="action.ID, incident.ID or area.TOPIC")
    done = models.BooleanField(null=True)
    positive = models.TextField(max_length=LONG, blank=True)
    negative = models.TextField(max_length=LONG, blank=True)
    comment = models.TextField(max_length=LONG, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["exercise", "evaluator", "subject"], name="one_mark_per_subject")
        ]
