import secrets

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import pgettext_lazy

from atalaia.outbox.sealing import SealedField
from atalaia.timeline.models import Workspace


class Channel(models.TextChoices):
    EMAIL = "email", pgettext_lazy("channel", "E-mail")
    SMS = "sms", pgettext_lazy("channel", "SMS")
    WEBHOOK = "webhook", pgettext_lazy("channel", "Webhook")
    CHAT = "chat", pgettext_lazy("channel", "Chat")
    PHONE = "phone", pgettext_lazy("channel", "Phone only")


class Delivery(models.TextChoices):
    QUEUED = "queued", pgettext_lazy("message", "Queued")
    SENT = "sent", pgettext_lazy("message", "Sent")
    FAILED = "failed", pgettext_lazy("message", "Failed")
    ACKNOWLEDGED = "acknowledged", pgettext_lazy("message", "Acknowledged")
    PHONED = "phoned", pgettext_lazy("message", "Told by phone")
    WITHDRAWN = "withdrawn", pgettext_lazy("message", "Withdrawn")
    SIMULATED = "simulated", pgettext_lazy("message", "Simulated")


class Cause(models.TextChoices):
    NO_CONTACT = "no_contact", pgettext_lazy("cause", "no contact in the directory")
    NO_CHANNEL = "no_channel", pgettext_lazy("cause", "the channel is not set up")
    PHONE_ONLY = "phone_only", pgettext_lazy("cause", "can only be reached by phone")
    UNREACHABLE = "unreachable", pgettext_lazy("cause", "the server did not answer")
    DEFERRED = "deferred", pgettext_lazy("cause", "the server did not accept it")
    REFUSED = "refused", pgettext_lazy("cause", "the server refused it for good")


UNDELIVERED = (Delivery.QUEUED.value, Delivery.FAILED.value)


class Channels(models.Model):
    """How this install reaches the outside. There is one row at most, and with none everything is off."""

    enabled = ArrayField(models.CharField(max_length=10), default=list)
    site_url = models.CharField(max_length=200, blank=True, help_text="Where recipients reach this install.")
    smtp_host = models.CharField(max_length=200, blank=True)
    smtp_port = models.PositiveIntegerField(default=587)
    smtp_security = models.CharField(max_length=10, default="starttls")
    smtp_user = models.CharField(max_length=200, blank=True)
    smtp_password = SealedField(blank=True)
    sender = models.CharField(max_length=200, blank=True)
    sms_url = SealedField(blank=True, help_text="An Apprise URL holding {phone}.")

    @classmethod
    def current(cls) -> "Channels":
        return cls.objects.filter(pk=1).first() or cls(pk=1)


def new_token() -> str:
    return secrets.token_urlsafe(18)


class Message(models.Model):
    """One thing to tell one recipient. Who they are stays here, where it can be erased, not in the log."""

    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    topic = models.CharField(max_length=80, help_text="What it is about. A recipient gets each topic once.")
    key = models.CharField(max_length=80, help_text="Who it is for, within the topic.")
    occurrence = models.CharField(max_length=40, blank=True, db_index=True)
    areas = ArrayField(models.CharField(max_length=60), default=list)
    recipient = models.JSONField(help_text="Their role and territory, by language.")

    contact = models.BigIntegerField(null=True)
    name = models.CharField(max_length=200, blank=True)
    phone = models.CharField(max_length=30, blank=True)
    channel = models.CharField(max_length=10, blank=True)
    address = SealedField(blank=True, channel="chat")
    secret = SealedField(blank=True)

    language = models.CharField(max_length=5, default="pt")
    subject = models.CharField(max_length=300)
    body = models.TextField()
    details = models.JSONField(default=dict, help_text="The same for a program, sent to webhooks.")
    token = models.CharField(max_length=40, unique=True, default=new_token)
    reference = models.CharField(max_length=40, default=new_token, help_text="The same on every attempt.")

    status = models.CharField(max_length=20, default=Delivery.QUEUED.value)
    queued_at = models.DateTimeField()
    status_since = models.DateTimeField()
    attempts = models.PositiveIntegerField(default=0)
    next_attempt_at = models.DateTimeField(null=True)
    cause = models.CharField(max_length=20, blank=True)
    error = models.CharField(max_length=300, blank=True, help_text="What the other side said.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["workspace", "topic", "key"], name="one_message_per_recipient")
        ]
        indexes = [
            models.Index(
                fields=["next_attempt_at"],
                condition=models.Q(next_attempt_at__isnull=False),
                name="messages_to_send",
            ),
            models.Index(fields=["workspace", "status"], name="messages_by_status"),
        ]
