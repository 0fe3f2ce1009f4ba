from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.indexes import GinIndex
from django.contrib.postgres.search import SearchVector
from django.db import models

from atalaia.doctrine.forces import count_forces
from atalaia.doctrine.profile import DEFAULT_PROFILE, Profile
from atalaia.doctrine.states import ENDED, State
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace

# The search text is already folded, so PostgreSQL need only split it.
WORDS = SearchVector("search_text", config="simple")


class Occurrence(models.Model):
    """The present state of one occurrence. How it got there is in the log."""

    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    number = models.CharField(max_length=40)
    nature = models.CharField(max_length=10)
    profile_name = models.CharField(max_length=40, default=DEFAULT_PROFILE)
    profile_version = models.CharField(max_length=20)

    latitude = models.FloatField()
    longitude = models.FloatField()
    approximate = models.BooleanField(default=False, help_text="Only the middle of a named place.")
    locality = models.CharField(max_length=200, blank=True)
    parish = models.CharField(max_length=200, blank=True)
    municipality_code = models.CharField(max_length=10, blank=True)
    areas = ArrayField(
        models.CharField(max_length=60), default=list, help_text="Its sub-region, and those that sent forces."
    )
    helping_areas = ArrayField(models.CharField(max_length=60), default=list)
    search_text = models.TextField(blank=True)

    state = models.CharField(max_length=20, choices=State, default=State.ALERTED.value)
    state_since = models.DateTimeField()
    alerted_at = models.DateTimeField()
    opened_at = models.DateTimeField(help_text="The alert, or when a feed first listed it.")
    first_dispatch_at = models.DateTimeField(null=True)
    first_arrival_at = models.DateTimeField(null=True)
    controlled_at = models.DateTimeField(null=True, help_text="The first time it was controlled.")
    ended_at = models.DateTimeField(null=True)
    reactivations = models.PositiveIntegerField(default=0)
    last_posit_at = models.DateTimeField(null=True)
    last_news_at = models.DateTimeField()

    phase = models.CharField(max_length=10, blank=True)
    phase_since = models.DateTimeField(null=True)
    outgrown_since = models.DateTimeField(null=True)
    forces = models.JSONField(default=count_forces)

    feed = models.CharField(max_length=20, blank=True, help_text="The feed it was first known from.")
    seen_at = models.DateTimeField(null=True, help_text="Its latest change in a feed.")
    reported = models.JSONField(null=True, help_text="A feed's head counts; null where unknown.")
    taken_over = models.BooleanField(
        default=False, help_text="Someone here runs it, so feeds only add counts."
    )
    end_unknown = models.BooleanField(default=False, help_text="Its source gave no time for its end.")
    burned_hectares = models.FloatField(null=True)

    likely_duplicate_of = models.ForeignKey(
        "self", models.PROTECT, null=True, related_name="likely_duplicates"
    )
    merged_into = models.ForeignKey("self", models.PROTECT, null=True, related_name="merged")
    rekindles = models.ForeignKey("self", models.PROTECT, null=True, related_name="rekindlings")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["workspace", "number"], name="one_occurrence_per_number"),
            models.CheckConstraint(
                condition=models.Q(state__in=sorted(ENDED), ended_at__isnull=False)
                | (~models.Q(state__in=sorted(ENDED)) & models.Q(ended_at__isnull=True)),
                name="ended_states_have_an_end",
            ),
        ]
        indexes = [
            models.Index(fields=["workspace", "ended_at"], name="occurrences_by_end"),
            models.Index(fields=["workspace", "-alerted_at"], name="occurrences_by_alert"),
            GinIndex(fields=["areas"], name="occurrences_by_area"),
            GinIndex(WORDS, name="occurrences_by_word"),
        ]

    @property
    def point(self) -> Point:
        return Point(self.latitude, self.longitude)

    @property
    def profile(self) -> Profile:
        return self.workspace.profile(self.profile_name, self.profile_version)

    @property
    def is_mirrored(self) -> bool:
        """Known only from a feed: nobody here answers for it, so its clocks alert nobody."""
        return bool(self.feed) and not self.taken_over

    @property
    def place(self) -> str:
        municipality = ALL_MUNICIPALITIES.get(self.municipality_code)
        names = dict.fromkeys([self.locality or self.parish, municipality.name if municipality else ""])
        return ", ".join(filter(None, names)) or self.point.as_radio()


class StateChange(models.Model):
    """A declared state, at its true time. The occurrence's state is what these add up to."""

    occurrence = models.ForeignKey(Occurrence, models.PROTECT, related_name="state_changes")
    state = models.CharField(max_length=20, choices=State)
    happened_at = models.DateTimeField()


class Posit(models.Model):
    """When each POSIT was given. Its words are in the log."""

    occurrence = models.ForeignKey(Occurrence, models.PROTECT, related_name="posits")
    happened_at = models.DateTimeField()


AWAITING_SWEEP = models.Q(raised_at=None, silent=False) & (
    models.Q(met_at=None) | models.Q(met_at__gt=models.F("due_at"))
)
UNACKNOWLEDGED = models.Q(raised_at__isnull=False, acknowledged_at=None)


class Deadline(models.Model):
    """One run of one clock. It is raised if, and only if, it was not met by `due_at`."""

    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    occurrence = models.ForeignKey(Occurrence, models.PROTECT, related_name="deadlines", db_index=False)
    rule = models.CharField(max_length=40)
    subject = models.CharField(max_length=60, blank=True, help_text="What it times, if not the occurrence.")
    round = models.PositiveIntegerField(
        default=1, help_text="A repeating clock gets a new round once missed."
    )
    started_at = models.DateTimeField()
    warn_at = models.DateTimeField()
    due_at = models.DateTimeField()
    met_at = models.DateTimeField(null=True)
    silent = models.BooleanField(default=False, help_text="History, or no longer applicable: never raised.")
    exceeded_at = models.DateTimeField(null=True, help_text="When a feed first showed it past due and unmet.")
    raised_at = models.DateTimeField(null=True)
    foreseen = models.BooleanField(default=False)
    acknowledged_at = models.DateTimeField(null=True)
    acknowledged_by = models.CharField(max_length=60, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["occurrence", "rule", "subject", "round"], name="one_deadline_per_round"
            )
        ]
        indexes = [
            models.Index(fields=["workspace", "due_at"], condition=AWAITING_SWEEP, name="deadlines_to_sweep"),
            models.Index(fields=["workspace"], condition=UNACKNOWLEDGED, name="deadlines_unacknowledged"),
        ]

    @property
    def status(self) -> str:
        if self.raised_at:
            return "acknowledged" if self.acknowledged_at else "raised"
        if self.exceeded_at:
            return "exceeded"
        if self.silent:
            return "silent"
        return "met" if self.met_at and self.met_at <= self.due_at else "running"


class NumberSeries(models.Model):
    """The last number given out in a year."""

    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    year = models.PositiveSmallIntegerField()
    last = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["workspace", "year"], name="one_series_per_year")]
