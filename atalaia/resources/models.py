from datetime import datetime

from django.db import models
from django.utils.translation import gettext_lazy, pgettext_lazy

from atalaia.doctrine.wording import term_lazy
from atalaia.incidents.models import Deadline, Occurrence
from atalaia.territory.points import Point
from atalaia.timeline.models import Workspace


class Status(models.TextChoices):
    DISPATCHED = "dispatched", pgettext_lazy("unit", "Dispatched")
    EN_ROUTE = "en_route", pgettext_lazy("unit", "En route")
    ON_SCENE = "on_scene", pgettext_lazy("unit", "On scene")
    RETURNING = "returning", pgettext_lazy("unit", "Returning")
    AT_BASE = "at_base", pgettext_lazy("unit", "At base")


# The five times of DECIR 8.d, in order, by the status that each begins.
TIMES: dict[str, str] = dict(
    zip(Status.values, ("dispatched_at", "departed_at", "arrived_at", "left_at", "returned_at"), strict=True)
)


class Level(models.TextChoices):
    """The levels of command, lowest first."""

    SUBREGIONAL = "subregional", term_lazy("CSREPC")
    REGIONAL = "regional", term_lazy("CREPC")
    NATIONAL = "national", term_lazy("CNEPC")


class Availability(models.TextChoices):
    READY = "ready", gettext_lazy("Operational")
    INOP = "inop", term_lazy("INOP")
    OFF_DUTY = "off_duty", gettext_lazy("Without a crew")
    RETIRED = "retired", gettext_lazy("Out of the force")


class BaseKind(models.TextChoices):
    STATION = "station", gettext_lazy("Station")
    CMA = "cma", term_lazy("CMA")
    BAL = "bal", term_lazy("BAL")
    LEE = "lee", term_lazy("LEE")
    ZRR = "zrr", term_lazy("ZRR")


class Mission(models.TextChoices):
    INITIAL_ATTACK = "initial_attack", gettext_lazy("Initial attack mission")
    EXTENDED_ATTACK = "extended_attack", gettext_lazy("Extended attack mission")
    COORDINATION = "coordination", gettext_lazy("Air coordination")
    RECONNAISSANCE = "reconnaissance", gettext_lazy("Reconnaissance flight")
    ARMED_PATROL = "armed_patrol", gettext_lazy("Armed air patrol")
    FERRY = "ferry", gettext_lazy("Repositioning flight")


class Base(models.Model):
    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    name = models.CharField(max_length=200)
    key = models.CharField(max_length=400, help_text="The name without accents, case or punctuation.")
    latitude = models.FloatField()
    longitude = models.FloatField()
    subregion = models.CharField(max_length=60, blank=True)
    kind = models.CharField(max_length=10, choices=BaseKind, default=BaseKind.STATION.value)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["workspace", "key"], name="one_base_per_name")]

    @property
    def point(self) -> Point:
        return Point(self.latitude, self.longitude)


class Group(models.Model):
    """Units that move as one. It is never dispatched or counted itself: its units are."""

    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    name = models.CharField(max_length=60)
    key = models.CharField(max_length=120)
    type = models.CharField(max_length=20)
    level = models.CharField(max_length=20, choices=Level, help_text="At whose orders it is.")
    subregion = models.CharField(max_length=60, blank=True, help_text="Where it was raised.")
    country = models.CharField(max_length=60, blank=True, help_text="For a foreign force.")
    parent = models.ForeignKey("self", models.PROTECT, null=True, related_name="children")
    dissolved_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["workspace", "key"], condition=models.Q(dissolved_at=None), name="one_group_per_name"
            )
        ]


class Unit(models.Model):
    workspace = models.ForeignKey(Workspace, on_delete=models.PROTECT, db_index=False)
    call_sign = models.CharField(max_length=60)
    key = models.CharField(max_length=120, help_text="The call sign without accents, case or punctuation.")
    type = models.CharField(max_length=20)
    entity = models.CharField(max_length=200, blank=True)
    base = models.ForeignKey(Base, on_delete=models.PROTECT, related_name="units")
    crew = models.PositiveSmallIntegerField()
    latest_dispatch = models.ForeignKey("Dispatch", models.PROTECT, null=True, related_name="+")
    group = models.ForeignKey(Group, models.PROTECT, null=True, related_name="units")
    post = models.ForeignKey(
        Base, models.PROTECT, null=True, related_name="+", help_text="Where it is pre-positioned."
    )
    availability = models.CharField(max_length=10, choices=Availability, default=Availability.READY.value)
    availability_reason = models.CharField(max_length=200, blank=True)
    availability_since = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["workspace", "key"], name="one_unit_per_call_sign")]

    @property
    def is_engaged(self) -> bool:
        return self.latest_dispatch is not None and self.latest_dispatch.ended_at is None

    @property
    def is_free(self) -> bool:
        return self.availability == Availability.READY and not self.is_engaged

    @property
    def home(self) -> Base:
        """Where it waits between fires."""
        return self.post or self.base

    @property
    def status(self) -> str:
        """A crew released from a fire is free, but shows as returning until it reports from its base."""
        if self.latest_dispatch is None or self.latest_dispatch.status == Status.AT_BASE:
            return "available" if self.availability == Availability.READY else "unavailable"
        return self.latest_dispatch.status


class Dispatch(models.Model):
    occurrence = models.ForeignKey(Occurrence, models.PROTECT, related_name="dispatches")
    unit = models.ForeignKey(Unit, models.PROTECT, related_name="dispatches")
    strength = models.JSONField(help_text="Teams, personnel, vehicles and aircraft, as it left.")

    dispatched_at = models.DateTimeField()
    departed_at = models.DateTimeField(null=True)
    arrived_at = models.DateTimeField(null=True)
    left_at = models.DateTimeField(null=True)
    returned_at = models.DateTimeField(null=True)
    ended_at = models.DateTimeField(null=True, help_text="When it came back, was released or was diverted.")

    km = models.FloatField(null=True)
    pump_hours = models.FloatField(null=True)
    equipment_hours = models.FloatField(null=True)

    level = models.CharField(
        max_length=20, choices=Level, default=Level.SUBREGIONAL.value, help_text="Who demobilises it."
    )
    order = models.ForeignKey("MissionOrder", models.PROTECT, null=True, related_name="dispatches")
    leave_at = models.DateTimeField(null=True, help_text="Set by an approved demobilisation.")
    relieved_at = models.DateTimeField(null=True, help_text="When its present crew took over.")
    lent_by = models.CharField(max_length=80, blank=True, db_default="", help_text="Another profile's title.")
    equivalent = models.CharField(max_length=20, blank=True, db_default="", help_text="Its rough type there.")
    relief_clock = models.ForeignKey(Deadline, models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["unit"], condition=models.Q(ended_at=None), name="one_open_dispatch_per_unit"
            )
        ]

    @property
    def times(self) -> dict[str, datetime]:
        """Those that are known, by status, in order."""
        return {status: at for status, name in TIMES.items() if (at := getattr(self, name))}

    @property
    def status(self) -> str:
        return list(self.times)[-1]

    @property
    def busy_until(self) -> datetime:
        """Before this, the unit cannot have been sent anywhere else."""
        return self.left_at or max(self.times.values())

    @property
    def crew_since(self) -> datetime:
        return max(self.relieved_at or self.dispatched_at, self.dispatched_at)


class ForceRequest(models.Model):
    """For more forces, or to let some go. It waits at one level of command at a time."""

    class Kind(models.TextChoices):
        REINFORCEMENT = "reinforcement", gettext_lazy("Reinforcement")
        DEMOBILISATION = "demobilisation", gettext_lazy("Demobilisation")

    occurrence = models.ForeignKey(Occurrence, models.PROTECT, related_name="force_requests")
    kind = models.CharField(max_length=20, choices=Kind)
    text = models.TextField(blank=True)
    requested_by = models.CharField(max_length=60)
    requested_at = models.DateTimeField()
    level = models.CharField(max_length=20, choices=Level, default=Level.SUBREGIONAL.value)
    level_since = models.DateTimeField()
    outcome = models.CharField(max_length=20, blank=True, help_text="Blank while it waits.")
    closed_at = models.DateTimeField(null=True)
    steps = models.JSONField(default=list, help_text="Each decision so far, as the API shows it.")

    needs = models.JSONField(default=dict, help_text="How many of each type were asked for.")
    lacking = models.JSONField(default=dict, help_text="How many of each are still to be sent.")

    leaving = models.ManyToManyField(Dispatch, related_name="demobilisations")
    leave_at = models.DateTimeField(null=True)
    destination = models.ForeignKey(Base, models.PROTECT, null=True, related_name="+")

    class Meta:
        indexes = [
            models.Index(fields=["occurrence"], condition=models.Q(closed_at=None), name="requests_waiting")
        ]


class MissionOrder(models.Model):
    """The order and the reply of DECIR 7.i(9). Names and contacts stay here, out of the log."""

    request = models.ForeignKey(ForceRequest, models.PROTECT, related_name="orders")
    force = models.TextField()
    level = models.CharField(max_length=20, choices=Level)
    mission = models.TextField(blank=True)
    mobilised_at = models.DateTimeField()
    contact = models.CharField(max_length=200, blank=True)
    siresp_channel = models.CharField(max_length=60, blank=True)
    zone = models.CharField(max_length=3, blank=True, help_text="zrr or zcr.")
    zone_place = models.JSONField(null=True, help_text="Its name, parish, municipality and coordinates.")

    commander = models.CharField(max_length=200, blank=True)
    commander_contact = models.CharField(max_length=200, blank=True)
    expected_at = models.DateTimeField(null=True)
    received_at = models.DateTimeField(null=True, help_text="When it reached the ZRR or ZCR.")


class Clearance(models.Model):
    """Someone has seen to one of the conditions in conditions.py."""

    occurrence = models.ForeignKey(Occurrence, models.PROTECT, related_name="clearances")
    condition = models.CharField(max_length=30)
    covers = models.PositiveSmallIntegerField(default=0, help_text="How many ATI aircraft it allows.")


class Supply(models.Model):
    """Meals, or litres of fuel, handed to one crew."""

    dispatch = models.ForeignKey(Dispatch, models.PROTECT, related_name="supplies")
    kind = models.CharField(max_length=10)
    quantity = models.FloatField()
    happened_at = models.DateTimeField()


class Sortie(models.Model):
    """One flight, from take-off to landing."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="sorties")
    dispatch = models.ForeignKey(Dispatch, models.PROTECT, null=True, related_name="sorties")
    mission = models.CharField(max_length=20, choices=Mission)
    took_off_at = models.DateTimeField()
    landed_at = models.DateTimeField(null=True)
    drops = models.PositiveSmallIntegerField(default=0)
    fuel_litres = models.FloatField(null=True, help_text="Taken on after landing.")
    refuelled_at = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["unit"], condition=models.Q(landed_at=None), name="one_flight_at_a_time"
            )
        ]


class Tracker(models.Model):
    """A vehicle's key for reporting. Only its hash is kept."""

    unit = models.OneToOneField(Unit, models.PROTECT, related_name="tracker")
    key_hash = models.CharField(max_length=64, unique=True)


class Fix(models.Model):
    """The latest position of one vehicle. It is not a log entry."""

    unit = models.OneToOneField(Unit, models.PROTECT, primary_key=True, related_name="fix")
    latitude = models.FloatField()
    longitude = models.FloatField()
    device_time = models.DateTimeField(help_text="By the device's clock, which orders its fixes.")
    taken_at = models.DateTimeField(help_text="The same moment by the workspace's clock.")
    received_at = models.DateTimeField(help_text="In real time, for screens that ask what is new.")
