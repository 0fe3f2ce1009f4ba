from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import pgettext_lazy

from atalaia.incidents.models import Occurrence
from atalaia.outbox.sealing import SealedField
from atalaia.timeline.models import Workspace


def codes() -> Any:
    return ArrayField(models.CharField(max_length=60), default=list)


class InWorkspace(models.Model):
    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, related_name="+")

    class Meta:
        abstract = True


class Scoped(InWorkspace):
    """Holds for a territory, over a period."""

    territory = codes()
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()

    class Meta:
        abstract = True


class Assessment(Scoped):
    title = models.CharField(max_length=200)
    scores = ArrayField(models.PositiveSmallIntegerField(), help_text="Hazard then severity, or unusual.")
    rpc = models.FloatField()
    readiness = models.CharField(max_length=10)
    text = models.TextField(blank=True)
    author = models.CharField(max_length=60)
    assessed_at = models.DateTimeField()


class Readiness(Scoped):
    """An Estado de Prontidão Especial as it now stands. Its earlier forms are in the log."""

    level = models.CharField(max_length=10)
    level_since = models.DateTimeField(help_text="The response time runs from here, or from its start.")
    reason = models.TextField(blank=True)
    assessment = models.ForeignKey(Assessment, models.PROTECT, null=True, related_name="+")
    declared_by = models.CharField(max_length=60)
    awaits_ratification = models.BooleanField(default=False)
    cancelled_at = models.DateTimeField(null=True)


class Commitment(models.Model):
    """The extra teams that one entity has confirmed in one sub-region."""

    readiness = models.ForeignKey(Readiness, models.PROTECT, related_name="commitments")
    entity = models.CharField(max_length=200)
    subregion = models.CharField(max_length=60)
    confirmed = models.PositiveIntegerField()
    mobilisable = models.PositiveIntegerField(
        null=True, help_text="Its own figure, in place of the roster's."
    )
    confirmed_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["readiness", "entity", "subregion"], name="one_commitment_each")
        ]


class ContactRole(models.TextChoices):
    MAYOR = "mayor", pgettext_lazy("contact", "Mayor")
    LAND_MANAGER = "land_manager", pgettext_lazy("contact", "Land manager")
    AGENCY = "agency", pgettext_lazy("contact", "Civil-protection agency")
    MEDIA = "media", pgettext_lazy("contact", "Press")


class Contact(InWorkspace):
    name = models.CharField(max_length=200)
    role = models.CharField(max_length=20)
    territory = codes()
    channel = models.CharField(max_length=10)
    address = SealedField(blank=True, channel="chat")
    secret = SealedField(blank=True, help_text="Signs its webhook's calls.")
    phone = models.CharField(max_length=30, blank=True)
    language = models.CharField(max_length=5, default="pt")


class Reach(models.Model):
    """A municipality that a fire has spread to."""

    occurrence = models.ForeignKey(Occurrence, models.PROTECT, related_name="reaches")
    municipality = models.CharField(max_length=10)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["occurrence", "municipality"], name="reached_once")]


class PlanState(models.TextChoices):
    RECOMMENDED = "recommended", pgettext_lazy("plan", "Recommended")
    ACTIVATED = "activated", pgettext_lazy("plan", "Activated")
    DECLINED = "declined", pgettext_lazy("plan", "Not activated")
    DEACTIVATED = "deactivated", pgettext_lazy("plan", "Deactivated")


class EmergencyPlan(InWorkspace):
    """Where one municipal or district plan stands, for one fire or for none in particular."""

    occurrence = models.ForeignKey(Occurrence, models.PROTECT, null=True, related_name="emergency_plans")
    plan = models.CharField(max_length=10, help_text="PMEPC or PDEPC.")
    place = models.CharField(max_length=10, help_text="The code of its municipality or district.")
    state = models.CharField(max_length=20)
    since = models.DateTimeField()
    text = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["occurrence", "plan", "place"], name="one_plan_per_fire_and_place"
            )
        ]


class NoticeKind(models.TextChoices):
    PREVENTIVE = "preventive", pgettext_lazy("notice", "Preventive aviso")
    ACTION = "action", pgettext_lazy("notice", "Action aviso")
    ALERT = "alert", pgettext_lazy("notice", "Alert to the agencies")
    PRESS = "press", pgettext_lazy("notice", "Communiqué or press POSIT")


class NoticeStatus(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("notice", "Draft")
    APPROVED = "approved", pgettext_lazy("notice", "Approved")
    ISSUED = "issued", pgettext_lazy("notice", "Issued")
    SUPERSEDED = "superseded", pgettext_lazy("notice", "Superseded")
    CANCELLED = "cancelled", pgettext_lazy("notice", "Cancelled")
    DISCARDED = "discarded", pgettext_lazy("notice", "Discarded")


class Severity(models.TextChoices):
    """CAP's own values."""

    MINOR = "Minor", pgettext_lazy("severity", "Minor")
    MODERATE = "Moderate", pgettext_lazy("severity", "Moderate")
    SEVERE = "Severe", pgettext_lazy("severity", "Severe")
    EXTREME = "Extreme", pgettext_lazy("severity", "Extreme")


class Category(models.TextChoices):
    """CAP's own values."""

    FIRE = "Fire", pgettext_lazy("category", "Fire")
    WEATHER = "Met", pgettext_lazy("category", "Weather")
    GEOPHYSICAL = "Geo", pgettext_lazy("category", "Landslide or earthquake")
    HEALTH = "Health", pgettext_lazy("category", "Health")
    OTHER = "Other", pgettext_lazy("category", "Other")


AVISOS = (NoticeKind.PREVENTIVE.value, NoticeKind.ACTION.value)


class Notice(Scoped):
    """An alert, an aviso or a communiqué (MAD art. 7). Once issued its words never change."""

    kind = models.CharField(max_length=20)
    status = models.CharField(max_length=20, default=NoticeStatus.DRAFT.value)
    revision = models.PositiveIntegerField(default=1)
    issuer = models.CharField(max_length=200)
    headline = models.CharField(max_length=160)
    event = models.TextField(help_text="What is happening.")
    guidance = models.TextField(blank=True, help_text="Self-protection, or what the agencies are to do.")
    other = models.TextField(blank=True)
    severity = models.CharField(max_length=10, default=Severity.MODERATE.value)
    category = models.CharField(max_length=10, default=Category.FIRE.value)
    language = models.CharField(max_length=5, default="pt")
    replaces = models.ForeignKey("self", models.PROTECT, null=True, related_name="updates")
    drafted_by = models.CharField(max_length=60)
    approved_by = models.CharField(max_length=60, blank=True)
    issued_at = models.DateTimeField(null=True)
    cancelled_at = models.DateTimeField(null=True)


class CapMessage(InWorkspace):
    """A CAP document exactly as it was published."""

    notice = models.ForeignKey(Notice, models.PROTECT, related_name="cap_messages")
    identifier = models.CharField(max_length=60, unique=True)
    sender = models.CharField(max_length=200)
    sent_at = models.DateTimeField()
    message_type = models.CharField(max_length=10)
    document = models.TextField()


class ReceivedAlert(InWorkspace):
    """Someone else's CAP message."""

    sender = models.CharField(max_length=300)
    identifier = models.CharField(max_length=300)
    sent_at = models.DateTimeField()
    status = models.CharField(max_length=20)
    message_type = models.CharField(max_length=20)
    references = ArrayField(models.TextField(), default=list, help_text="Each as sender,identifier.")
    expires_at = models.DateTimeField(null=True)
    infos = models.JSONField(default=list)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["workspace", "sender", "identifier"], name="one_alert_received")
        ]


class PublicMap(models.Model):
    """One row at most. With none, the public map is off."""

    enabled = models.BooleanField(default=False)
    publisher = models.CharField(max_length=200, blank=True)

    @classmethod
    def current(cls) -> "PublicMap":
        return cls.objects.filter(pk=1).first() or cls(pk=1)


class Danger(InWorkspace):
    day = models.DateField()
    run = models.DateField(help_text="When the forecast was made.")
    classes = models.JSONField(help_text="RCM 1 to 5 by municipality. One that is unknown is absent.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["workspace", "day"], name="one_danger_per_day")]


class WeatherWarning(InWorkspace):
    area = models.CharField(max_length=10, help_text="IPMA's code.")
    district = models.CharField(max_length=10, blank=True)
    hazard = models.CharField(max_length=200)
    level = models.CharField(max_length=10)
    text = models.TextField(blank=True)
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()


class Station(InWorkspace):
    code = models.CharField(max_length=20)
    name = models.CharField(max_length=200)
    latitude = models.FloatField()
    longitude = models.FloatField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["workspace", "code"], name="one_station_per_code")]


class Observation(InWorkspace):
    """One hour at one station. Null is unknown."""

    station = models.CharField(max_length=20, help_text="Its code: stations may be loaded later.")
    at = models.DateTimeField()
    temperature = models.FloatField(null=True)
    humidity = models.FloatField(null=True)
    wind = models.FloatField(null=True, help_text="km/h")
    wind_from = models.PositiveSmallIntegerField(null=True, help_text="Degrees.")
    rain = models.FloatField(null=True, help_text="mm in the hour.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["workspace", "at", "station"], name="one_observation_per_hour")
        ]


class FireWeather(InWorkspace):
    station = models.CharField(max_length=20)
    day = models.DateField()
    indices = models.JSONField()
    days_run = models.PositiveIntegerField(help_text="Days since the standard start values.")
    rain_hours = models.PositiveSmallIntegerField(help_text="Of the 24, those whose rain is known.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["workspace", "day", "station"], name="one_fwi_per_day")
        ]


class HotSpot(InWorkspace):
    latitude = models.FloatField()
    longitude = models.FloatField()
    at = models.DateTimeField()
    satellite = models.CharField(max_length=20, blank=True)
    confidence = models.CharField(max_length=10, blank=True)
    power = models.FloatField(null=True, help_text="Fire radiative power, MW.")
    municipality = models.CharField(max_length=10, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["workspace", "at", "latitude", "longitude"], name="one_hot_spot")
        ]
