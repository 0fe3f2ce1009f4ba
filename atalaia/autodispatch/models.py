from django.contrib.postgres.fields import ArrayField
from django.db import models

from atalaia.resources.models import Dispatch, Unit
from atalaia.timeline.models import Workspace


class Zone(models.Model):
    """Municipalities, and the units that turn out by themselves for a fire in them."""

    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    name = models.CharField(max_length=60)
    key = models.CharField(max_length=120, help_text="The name without accents, case or punctuation.")
    municipalities = ArrayField(models.CharField(max_length=10))
    units = models.ManyToManyField(Unit, related_name="dispatch_zones")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["workspace", "key"], name="one_zone_per_name")]


class Turnout(models.Model):
    """A dispatch that nobody ordered, and whether it has been stopped."""

    class State(models.TextChoices):
        SENT = "sent"
        HELD = "held"
        HALTED = "halted"

    dispatch = models.OneToOneField(Dispatch, models.PROTECT, primary_key=True, related_name="turnout")
    citation = models.CharField(max_length=100)
    state = models.CharField(max_length=10, choices=State, default=State.SENT.value)
