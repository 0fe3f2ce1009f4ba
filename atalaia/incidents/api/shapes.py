"""The answers of these routes, as the OpenAPI document describes them. A test holds them to the truth."""

from rest_framework import serializers

from atalaia.doctrine.states import State
from atalaia.timeline.api.fields import Shape


class StrengthShape(Shape):
    teams = serializers.IntegerField()
    personnel = serializers.IntegerField()
    vehicles = serializers.IntegerField()
    aircraft = serializers.IntegerField()


class ForcesShape(Shape):
    requested = StrengthShape()
    travelling = StrengthShape()
    present = StrengthShape()


class ClockShape(Shape):
    rule = serializers.CharField()
    subject = serializers.CharField(help_text="What it times; blank for the occurrence itself.")
    warn_at = serializers.DateTimeField()
    due_at = serializers.DateTimeField()
    status = serializers.CharField(help_text="running, met, raised, acknowledged, exceeded or silent.")


class DeadlineShape(ClockShape):
    id = serializers.IntegerField()
    started_at = serializers.DateTimeField()
    met_at = serializers.DateTimeField(allow_null=True)
    raised_at = serializers.DateTimeField(allow_null=True)
    foreseen = serializers.BooleanField()
    exceeded_at = serializers.DateTimeField(allow_null=True, help_text="History: first seen unmet past due.")
    acknowledged_at = serializers.DateTimeField(allow_null=True)
    acknowledged_by = serializers.CharField(allow_null=True)


class CitedDeadlineShape(DeadlineShape):
    title = serializers.CharField()
    citation = serializers.CharField()
    actions = serializers.ListField(child=serializers.CharField())


class OccurrenceShape(Shape):
    number = serializers.CharField()
    nature = serializers.CharField()
    state = serializers.ChoiceField(State.choices)
    state_since = serializers.DateTimeField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    alerted_at = serializers.DateTimeField()
    place = serializers.CharField()
    municipality = serializers.CharField(allow_null=True)
    subregion = serializers.CharField(allow_null=True)
    subregion_code = serializers.CharField(allow_null=True)
    profile = serializers.CharField(help_text="The doctrine that it runs under, picked by its position.")
    profile_version = serializers.CharField(help_text="The version that it began under, and keeps.")
    phase = serializers.CharField(allow_null=True, help_text="Null for a fire known only from a feed.")
    personnel = serializers.IntegerField(allow_null=True, help_text="Present, or as a feed reports.")
    vehicles = serializers.IntegerField(allow_null=True)
    aircraft = serializers.IntegerField(allow_null=True)
    summary_only = serializers.BooleanField(help_text="Outside the reader's area: the rest is left out.")

    locality = serializers.CharField(required=False)
    parish = serializers.CharField(required=False, allow_null=True)
    approximate = serializers.BooleanField(required=False)
    areas = serializers.ListField(child=serializers.CharField(), required=False)
    suggested_phase = serializers.CharField(required=False, allow_null=True)
    outgrown_since = serializers.DateTimeField(required=False, allow_null=True)
    forces = ForcesShape(required=False)
    controlled_at = serializers.DateTimeField(required=False, allow_null=True)
    ended_at = serializers.DateTimeField(required=False, allow_null=True)
    reactivations = serializers.IntegerField(required=False)
    last_posit_at = serializers.DateTimeField(required=False, allow_null=True)
    last_news_at = serializers.DateTimeField(required=False)
    stale_at = serializers.DateTimeField(required=False)
    stale = serializers.BooleanField(required=False)
    feed = serializers.CharField(required=False, allow_null=True)
    mirrored = serializers.BooleanField(required=False)
    burned_hectares = serializers.FloatField(required=False, allow_null=True)
    likely_duplicate_of = serializers.CharField(required=False, allow_null=True)
    merged_into = serializers.CharField(required=False, allow_null=True)
    rekindles = serializers.CharField(required=False, allow_null=True)
    clocks = ClockShape(many=True, required=False, help_text="Those not yet met.")


class TotalsShape(Shape):
    occurrences = serializers.IntegerField()
    by_state = serializers.DictField(child=serializers.IntegerField())
    personnel = serializers.IntegerField()
    vehicles = serializers.IntegerField()
    aircraft = serializers.IntegerField()


class SituationShape(Shape):
    cursor = serializers.IntegerField()
    at = serializers.DateTimeField()
    synthetic = serializers.BooleanField()
    occurrences = OccurrenceShape(many=True)
    totals = TotalsShape()


class PictureShape(Shape):
    cursor = serializers.IntegerField()
    now = serializers.DateTimeField()
    speed = serializers.FloatField()
    collections = serializers.DictField(child=serializers.DictField())
