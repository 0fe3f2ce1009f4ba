from django.db import models

from atalaia.outbox.sealing import SealedField
from atalaia.timeline.models import Workspace


class StoredSnapshot(models.Model):
    """What a feed listed at one moment, kept so that the next can be compared with it."""

    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    feed = models.CharField(max_length=20)
    seen_at = models.DateTimeField()
    format = models.PositiveSmallIntegerField(default=1)
    sightings = models.JSONField(help_text="By number, each as the list of a Sighting's fields.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["workspace", "feed", "seen_at"], name="one_snapshot_per_moment")
        ]


class Source(models.Model):
    """Where one outside source is polled, and how that has gone. With no row it is off."""

    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False, related_name="+")
    name = models.CharField(max_length=30)
    url = models.CharField(max_length=1000, blank=True)
    token = SealedField(blank=True, help_text="Sent as a bearer token.")
    enabled = models.BooleanField(default=False)
    minutes = models.PositiveIntegerField()

    next_poll_at = models.DateTimeField(null=True)
    validators = models.JSONField(default=dict, help_text="Headers that ask only for what has changed.")
    failures = models.PositiveIntegerField(default=0, help_text="In a row.")
    error = models.CharField(max_length=500, blank=True)
    loaded_at = models.DateTimeField(null=True)
    data_at = models.DateTimeField(null=True, help_text="The time of its newest data, if it gives one.")
    rows = models.PositiveIntegerField(default=0)
    faults = models.JSONField(default=list, help_text="What the last load left out.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["workspace", "name"], name="one_source_per_name")]
