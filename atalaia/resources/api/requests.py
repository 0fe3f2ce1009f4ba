"""Reinforcement, demobilisation and mission orders."""

from collections.abc import Callable
from dataclasses import asdict
from typing import ClassVar

from django.db.models import F
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.incidents.queries import find_occurrence
from atalaia.resources.api.fields import ComingTime, counts, names, strings
from atalaia.resources.commands.demobilisation import approve_demobilisation, propose_demobilisation
from atalaia.resources.commands.reinforcement import (
    MAX_OF_ONE_TYPE,
    fill_request,
    request_reinforcement,
    update_order,
)
from atalaia.resources.commands.requests import (
    cancel_request,
    number_of_request,
    pass_request_up,
    refuse_request,
)
from atalaia.resources.models import ForceRequest, Level
from atalaia.resources.offers import offers_for
from atalaia.resources.request_rows import request_json, requests_for
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape, Write, optional_text


class OrderPlaceShape(Shape):
    name = serializers.CharField()
    parish = serializers.CharField()
    municipality = serializers.CharField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()


class OrderVehicleShape(Shape):
    unit = serializers.CharField()
    type = serializers.CharField()
    crew = serializers.IntegerField()


class MissionOrderShape(Shape):
    """The order and reply of DECIR 7.i(9). Names and contacts are null for an observer."""

    id = serializers.IntegerField()
    force = serializers.CharField()
    level = serializers.CharField()
    mission = serializers.CharField()
    mobilised_at = serializers.DateTimeField()
    location = OrderPlaceShape()
    contact = serializers.CharField(allow_null=True)
    siresp_channel = serializers.CharField()
    occurrence = serializers.CharField()
    zone = serializers.CharField(help_text="zrr, zcr or blank.")
    zone_place = OrderPlaceShape(allow_null=True)
    commander = serializers.CharField(allow_null=True)
    commander_contact = serializers.CharField(allow_null=True)
    departed_at = serializers.DateTimeField(allow_null=True)
    expected_at = serializers.DateTimeField(allow_null=True)
    received_at = serializers.DateTimeField(allow_null=True, help_text="When it reached the ZRR or ZCR.")
    vehicles = OrderVehicleShape(many=True)
    status = serializers.CharField(help_text="That of its slowest unit.")
    forces = serializers.DictField(help_text="Requested, travelling and present.")


class RequestStepShape(Shape):
    decision = serializers.CharField()
    level = serializers.CharField()
    by = serializers.CharField()
    at = serializers.DateTimeField()
    text = serializers.CharField()
    forces = strings()


class ForceRequestShape(Shape):
    id = serializers.IntegerField()
    kind = serializers.CharField(help_text="reinforcement or demobilisation.")
    occurrence = serializers.CharField()
    place = serializers.CharField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    status = serializers.CharField(
        help_text="waiting, filled, part_filled, approved, refused, cancelled or lapsed."
    )
    level = serializers.CharField(help_text="Where it waits, or was settled.")
    profile = serializers.CharField(help_text="Its occurrence's, which says what levels there are.")
    area = serializers.CharField(help_text="That level's area. Blank is the country.")
    level_since = serializers.DateTimeField()
    may_decide = serializers.BooleanField()
    text = serializers.CharField()
    requested_by = serializers.CharField()
    requested_at = serializers.DateTimeField()
    closed_at = serializers.DateTimeField(allow_null=True)
    needs = counts()
    lacking = counts()
    leaving = strings()
    leave_at = serializers.DateTimeField(allow_null=True)
    destination = serializers.CharField(allow_null=True)
    owner = serializers.CharField(allow_null=True, help_text="The level that decides a demobilisation.")
    needs_assent = serializers.BooleanField(help_text="Your approval needs the COREPC's agreement.")
    steps = RequestStepShape(many=True)
    orders = MissionOrderShape(many=True)


class RequestEndpoint(Endpoint):
    def answer(self, request_id: int, status: int = 200) -> Response:
        return Response(request_json(self.actor, requests_for(self.actor).get(pk=request_id)), status=status)

    def describe(self, page: list[ForceRequest]) -> list[object]:
        return [request_json(self.actor, one) for one in page]


class RequestFilters(Shape):
    waiting = serializers.BooleanField(required=False, allow_null=True)
    level = serializers.ChoiceField(Level.values, required=False)


class Requests(RequestEndpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[RequestFilters], responses=ForceRequestShape(many=True))
    def get(self, request: Request) -> Response:
        """Those that wait, longest first; then those that are settled, latest first."""
        filters, found = self.read(RequestFilters, request.query_params), requests_for(self.actor)
        if filters.get("waiting") is not None:
            found = found.filter(closed_at__isnull=filters["waiting"])
        if "level" in filters:
            found = found.filter(level=filters["level"])
        return self.page_of(
            found.order_by(F("closed_at").desc(nulls_first=True), "requested_at", "pk"), self.describe
        )


class OneRequest(RequestEndpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=ForceRequestShape)
    def get(self, request: Request, id: int) -> Response:
        find_occurrence(self.actor, number_of_request(self.actor, id))
        return self.answer(id)


class OfferShape(Shape):
    name = serializers.CharField()
    is_group = serializers.BooleanField()
    type = serializers.CharField()
    base = serializers.CharField()
    crew = serializers.IntegerField()
    distance_km = serializers.FloatField(help_text="In a straight line.")
    estimated_minutes = serializers.IntegerField()
    need = serializers.CharField()
    proposed = serializers.BooleanField(help_text="False for an alternative.")


class Offers(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=OfferShape(many=True))
    def get(self, request: Request, id: int) -> Response:
        """The nearest free groups and units of the level where it waits, for what it still lacks."""
        asked = find_occurrence(self.actor, number_of_request(self.actor, id)).force_requests.get(pk=id)
        return self.page_of(offers_for(self.actor.workspace, asked), lambda page: list(map(asdict, page)))


class OccurrenceRequests(RequestEndpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=ForceRequestShape(many=True))
    def get(self, request: Request, number: str) -> Response:
        found = requests_for(self.actor).filter(occurrence=find_occurrence(self.actor, number))
        return self.page_of(found.order_by("pk"), self.describe)


class NewReinforcement(Write):
    needs = serializers.DictField(
        child=serializers.IntegerField(min_value=0, max_value=MAX_OF_ONE_TYPE),
        default=dict,
        help_text='By type of group or unit, or "aircraft" for any: {"GRIR": 1, "aircraft": 2}.',
    )
    text = optional_text()


class Reinforcements(RequestEndpoint):
    requires = {"POST": Action.REPORT}

    @extend_schema(request=NewReinforcement, responses={201: ForceRequestShape})
    def post(self, request: Request, number: str) -> Response:
        return self.answer(request_reinforcement(self.actor, number, **self.read(NewReinforcement)).pk, 201)


class NewDemobilisation(Write):
    units = names()
    groups = names()
    leave_at = ComingTime()
    destination = optional_text(200)
    text = optional_text()


class Demobilisations(RequestEndpoint):
    requires = {"POST": Action.REPORT}

    @extend_schema(request=NewDemobilisation, responses={201: ForceRequestShape})
    def post(self, request: Request, number: str) -> Response:
        return self.answer(propose_demobilisation(self.actor, number, **self.read(NewDemobilisation)).pk, 201)


class RequestDecision(Write):
    text = optional_text()
    level = serializers.ChoiceField(
        Level.values, required=False, help_text="409 if it no longer waits there."
    )


class DecideRequest(RequestEndpoint):
    requires = {"POST": Action.COORDINATE}
    decide: ClassVar[Callable[..., ForceRequest]]

    @extend_schema(request=RequestDecision, responses=ForceRequestShape)
    def post(self, request: Request, id: int) -> Response:
        return self.answer(type(self).decide(self.actor, id, **self.read(RequestDecision)).pk)


class PassUp(DecideRequest):
    """Send it to the next level of command."""

    decide = pass_request_up


class Refuse(DecideRequest):
    """`text` must say why."""

    decide = refuse_request


class Approval(RequestDecision):
    assent = serializers.BooleanField(default=False, help_text="The COREPC has agreed (DECIR 7.i(15)).")


class Approve(DecideRequest):
    decide = approve_demobilisation

    @extend_schema(request=Approval, responses=ForceRequestShape)
    def post(self, request: Request, id: int) -> Response:
        """Approve a demobilisation. Below the level that owns the force, this submits it to the next."""
        return self.answer(type(self).decide(self.actor, id, **self.read(Approval)).pk)


class Cancel(DecideRequest):
    """Withdraw it."""

    requires = {"POST": Action.REPORT}
    decide = cancel_request


class OrderDetails(Write):
    mission = optional_text()
    contact = optional_text(200)
    siresp_channel = optional_text(60)
    zone = serializers.ChoiceField(["zrr", "zcr"], required=False, allow_blank=True)
    zone_position = serializers.CharField(
        max_length=200, required=False, allow_blank=True, help_text="A base's name, a place or coordinates."
    )


class Filling(RequestDecision, OrderDetails):
    units = names()
    groups = names()
    rest = serializers.ChoiceField(
        ["keep", "pass_up", "met"], default="keep", help_text="What becomes of anything still lacking."
    )


class Fill(RequestEndpoint):
    requires = {"POST": Action.COORDINATE}

    @extend_schema(request=Filling, responses=ForceRequestShape)
    def post(self, request: Request, id: int) -> Response:
        """Dispatch units and groups for it, under one mission order."""
        return self.answer(fill_request(self.actor, id, **self.read(Filling)).pk)


class OrderNews(OrderDetails):
    commander = optional_text(200)
    commander_contact = optional_text(200)
    expected_at = ComingTime()
    received = serializers.BooleanField(default=False, help_text="It has reached the ZRR or ZCR.")


class MissionOrderNews(RequestEndpoint):
    requires = {"POST": Action.REPORT}

    @extend_schema(request=OrderNews, responses=ForceRequestShape)
    def post(self, request: Request, id: int) -> Response:
        """Only the fields sent are changed, and a blank erases one. The answer is the order's request."""
        return self.answer(update_order(self.actor, id, **self.read(OrderNews)).request_id)
