from datetime import datetime

from django.conf import settings
from django.db import models
from django.utils import timezone

from atalaia.doctrine.profile import Profile
from atalaia.doctrine.shelf import Shelf
from atalaia.territory.divisions import MAINLAND, TERRITORIES, divisions_over
from atalaia.territory.points import Point

LIVE = 1


class Workspace(models.Model):
    """The live world, or one exercise. Operational time is read only from its clock."""

    name = models.CharField(max_length=200)
    synthetic = models.BooleanField(default=False, help_text="Holds made-up data, and says so on screen.")
    # With no origin the clock is the real one. Otherwise it read `clock_origin` at `clock_set_at`.
    clock_origin = models.DateTimeField(null=True)
    clock_set_at = models.DateTimeField(null=True)
    clock_speed = models.FloatField(default=1)
    adjustments = models.JSONField(default=dict, help_text="Changed settings, by profile and key.")
    home = models.CharField(max_length=60, default=MAINLAND, db_default=MAINLAND, help_text="A territory.")
    language = models.CharField(
        max_length=5, default="pt", db_default="pt", help_text="Until a reader chooses."
    )
    editions = models.JSONField(
        default=list, db_default=[], help_text="Loaded profiles, and when each applies."
    )

    def now(self) -> datetime:
        real = timezone.now()
        if self.clock_origin is None or self.clock_set_at is None:
            return real
        return self.clock_origin + (real - self.clock_set_at) * self.clock_speed

    def shelf(self) -> Shelf:
        return Shelf(self.editions, self.adjustments, self.now)

    def profile(self, name: str = "", version: str = "") -> Profile:
        """The home territory's unless one is named, and in today's version unless one is named."""
        return self.shelf().profile(name, version) if name else self.shelf().over([self.home])

    def profile_in(self, division: str) -> Profile:
        """That of a municipality or an area. Blank is home."""
        return self.shelf().over([*divisions_over(division), self.home])

    def profile_at(self, point: Point, municipality: str, at: datetime | None = None) -> Profile:
        """In no municipality: that of the territory whose map shows the point, or else home's."""
        around = (code for code, territory in TERRITORIES.items() if territory.frames(*point))
        return self.shelf().over([*divisions_over(municipality), *around, self.home], point, at)


class LogHead(models.Model):
    """The end of a workspace's chain. Its row lock is what puts commits in cursor order."""

    workspace = models.OneToOneField(Workspace, primary_key=True, on_delete=models.PROTECT)
    cursor = models.BigIntegerField(default=0)
    link = models.CharField(max_length=64, blank=True)


class Entry(models.Model):
    """One line of the fita do tempo. PostgreSQL refuses to change or delete it."""

    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    cursor = models.BigIntegerField()
    format = models.PositiveSmallIntegerField(default=1)
    kind = models.CharField(max_length=60)
    occurrence = models.CharField(max_length=40, blank=True, help_text="Its number; blank for none.")
    author = models.CharField(max_length=60)
    author_role = models.CharField(max_length=20, blank=True, help_text="Blank for the product itself.")
    happened_at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    historic = models.BooleanField(default=False, help_text="Imported history, which alerts nobody.")
    corrects = models.BigIntegerField(null=True, help_text="The cursor of the entry this one corrects.")
    payload = models.JSONField()
    touches = models.JSONField(default=dict, help_text="Other rows of the live picture that it changed.")
    digest = models.CharField(max_length=64)
    link = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["workspace", "cursor"], name="one_entry_per_cursor")]
        indexes = [
            models.Index(fields=["workspace", "occurrence", "happened_at"], name="entries_by_occurrence"),
            models.Index(
                fields=["workspace", "corrects"],
                condition=models.Q(corrects__isnull=False),
                name="corrections",
            ),
        ]


class Receipt(models.Model):
    """The first answer to a request that carried an Idempotency-Key."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, db_index=False)
    key = models.CharField(max_length=200)
    fingerprint = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField(default=0)
    body = models.JSONField(null=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="one_receipt_per_key")]


class Pulse(models.Model):
    """When a background job last finished a round, in real time."""

    name = models.CharField(max_length=40, primary_key=True)
    at = models.DateTimeField()
