"""Positions in and out, and what a crew's own page needs."""

from collections.abc import Mapping
from datetime import timedelta
from types import SimpleNamespace
from typing import Any, cast

import segno
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.parsers import FormParser
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from atalaia.accounts.access import Action
from atalaia.doctrine.wording import speaking, term
from atalaia.errors import Invalid, NotFound, Refusal
from atalaia.resources.api.dispatches import DispatchShape, NewStatus
from atalaia.resources.commands.dispatching import report_status
from atalaia.resources.commands.tracking import hash_key, issue_tracker_key, revoke_tracker_key, save_fixes
from atalaia.resources.models import Availability, Fix, Status, Unit
from atalaia.resources.osmand import read_fix, read_key
from atalaia.resources.rows import dispatch_json
from atalaia.timeline.actors import Actor
from atalaia.timeline.api.encoding import JsonParser
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape
from atalaia.timeline.models import LIVE
from atalaia.timeline.picture import Json

# A fix is stamped just before it commits, so each poll looks this far back, lest one fall between two.
POLL_OVERLAP = timedelta(seconds=5)
KEY_HEADER = OpenApiParameter("Atalaia-Key", str, OpenApiParameter.HEADER, required=True)


class TrackedUnit(Shape):
    unit = serializers.CharField(max_length=60)


class TrackerKeyShape(TrackedUnit):
    key = serializers.CharField(allow_null=True, help_text="Shown this once, as are the two that follow.")
    crew_page = serializers.CharField(allow_null=True)
    qr_code = serializers.CharField(allow_null=True, help_text="The crew's page, as a data URI.")


class TrackerKeys(Endpoint):
    requires = {"POST": Action.COORDINATE}
    secret_fields = ("key", "crew_page", "qr_code")

    @extend_schema(request=TrackedUnit, responses={201: TrackerKeyShape})
    def post(self, request: Request) -> Response:
        """A new key for the unit. Any earlier one stops working."""
        unit = self.read(TrackedUnit)["unit"]
        key = issue_tracker_key(self.actor, unit)
        page = f"{request.build_absolute_uri('/crew/')}#{key}"  # a fragment reaches no server's log
        qr_code = segno.make(page).svg_data_uri(scale=5, light="#fff")
        return Response({"unit": unit, "key": key, "crew_page": page, "qr_code": qr_code}, status=201)


class TrackerRevocation(Endpoint):
    requires = {"POST": Action.COORDINATE}

    @extend_schema(request=TrackedUnit, responses=TrackedUnit)
    def post(self, request: Request) -> Response:
        body = self.read(TrackedUnit)
        revoke_tracker_key(self.actor, body["unit"])
        return Response(body)


class VehiclePositionShape(Shape):
    unit = serializers.CharField()
    type = serializers.CharField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    taken_at = serializers.DateTimeField()
    status = serializers.CharField(help_text="available, engaged or unavailable.")


class VehiclePositionsShape(Shape):
    cursor = serializers.DateTimeField(help_text="Send it back as `after`.")
    positions = VehiclePositionShape(many=True)


class PositionFilters(Shape):
    after = serializers.DateTimeField(required=False, help_text="Only what has moved since this cursor.")


class Positions(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[PositionFilters], responses=VehiclePositionsShape)
    def get(self, request: Request) -> Response:
        """The latest position of each vehicle that reports one. Ask at most once a second."""
        cursor, fixes = timezone.now(), Fix.objects.filter(unit__workspace=self.actor.workspace)
        if after := self.read(PositionFilters, request.query_params).get("after"):
            fixes = fixes.filter(received_at__gt=max(after, cursor - timedelta(days=1)) - POLL_OVERLAP)
        rows = fixes.exclude(unit__availability=Availability.RETIRED).values_list(
            "unit__call_sign",
            "unit__type",
            "latitude",
            "longitude",
            "taken_at",
            "unit__availability",
            "unit__latest_dispatch",
            "unit__latest_dispatch__ended_at",
        )
        positions = [
            {
                **dict(zip(("unit", "type", "latitude", "longitude", "taken_at"), known, strict=True)),
                "status": "engaged"
                if sent and not ended
                else "available"
                if ready == Availability.READY
                else "unavailable",
            }
            for *known, ready, sent, ended in rows
        ]
        return Response({"cursor": cursor, "positions": positions})


class UnknownKey(Refusal):
    status = 401
    code = "unknown_key"


class KeyedView(APIView):
    """For a vehicle, which has a key and no account. The key also says which workspace it is in."""

    open_to_all = True
    authentication_classes = ()
    permission_classes = (AllowAny,)

    def check_throttles(self, request: Request) -> None:
        """Put off until the key is known: a whole fleet may share one address, so each counts alone."""

    def unit_with(self, key: str) -> Unit:
        known = Unit.objects.filter(tracker__key_hash=hash_key(key)).exclude(
            availability=Availability.RETIRED
        )
        unit = known.select_related("workspace", "latest_dispatch__occurrence").first()
        caller = SimpleNamespace(user=SimpleNamespace(pk=unit and f"unit {unit.pk}"), META=self.request.META)
        super().check_throttles(cast(Request, caller) if unit else self.request)
        if unit is None:
            raise UnknownKey(_("This key is not known. It may have been revoked."))
        return unit


class FixReceiptShape(Shape):
    accepted = serializers.BooleanField()
    reason = serializers.CharField()


class OsmAnd(KeyedView):
    """The OsmAnd protocol, with the unit's key as `id`.

    A position that is late or unusable is answered 200 with `accepted` false, since a client that is refused
    sends the same one again for ever, and holds back all that follow.
    """

    parser_classes = [JsonParser, FormParser]
    fields = [OpenApiParameter(name, str) for name in ("id", "lat", "lon", "timestamp")]

    @extend_schema(parameters=fields, responses=FixReceiptShape, auth=[])
    def get(self, request: Request) -> Response:
        return self.take(request.query_params.dict())

    @extend_schema(parameters=fields, request=OpenApiTypes.OBJECT, responses=FixReceiptShape, auth=[])
    def post(self, request: Request) -> Response:
        return self.take(
            {**request.query_params.dict(), **dict(cast("Mapping[str, Any]", request.data).items())}
        )

    def take(self, fields: dict[str, Any]) -> Response:
        unit = self.unit_with(read_key(fields))
        try:
            saved = save_fixes(unit.workspace, [(unit.pk, *read_fix(fields))])
        except Invalid as error:
            return Response({"accepted": False, "reason": str(error)})
        late = _("It is no newer than the last position, or the device's clock is ahead.")
        return Response({"accepted": bool(saved), "reason": "" if saved else late})


class CrewDestinationShape(Shape):
    place = serializers.CharField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    as_radio = serializers.CharField()


class CrewShape(Shape):
    unit = serializers.CharField()
    synthetic = serializers.BooleanField()
    exercise = serializers.BooleanField()
    exercise_word = serializers.CharField(help_text="What its own doctrine calls one.")
    time_zone = serializers.CharField()
    dispatch = DispatchShape(allow_null=True)
    destination = CrewDestinationShape(allow_null=True)


class CrewStatus(NewStatus):
    dispatch = serializers.IntegerField(min_value=1, max_value=2**62)
    seconds_ago = serializers.IntegerField(
        default=0,
        min_value=0,
        max_value=7 * 86_400,
        help_text="Since the button was pressed, if it had to wait.",
    )


def crew_json(unit: Unit) -> Json:
    dispatch = unit.latest_dispatch if unit.latest_dispatch and not unit.latest_dispatch.returned_at else None
    fire = dispatch.occurrence if dispatch else None
    with speaking(profile := unit.workspace.profile_in(unit.base.subregion)):
        exercise_word = term("EXERCÍCIO")
    return {
        "unit": unit.call_sign,
        "synthetic": unit.workspace.synthetic,
        "exercise": unit.workspace_id != LIVE,
        "exercise_word": exercise_word,
        "time_zone": profile.zone.key,
        "dispatch": dispatch_json(dispatch) if dispatch else None,
        "destination": fire
        and {"place": fire.place, **fire.point._asdict(), "as_radio": fire.point.as_radio()},
    }


class Crew(KeyedView):
    @extend_schema(parameters=[KEY_HEADER], responses=CrewShape, auth=[])
    def get(self, request: Request) -> Response:
        """The unit that holds this key, and where it has been sent."""
        return Response(crew_json(self.unit_with(request.headers.get("Atalaia-Key", ""))))

    @extend_schema(parameters=[KEY_HEADER], request=CrewStatus, responses=CrewShape, auth=[])
    def post(self, request: Request) -> Response:
        """One of the five times of its own dispatch. Sending it again changes nothing."""
        key = request.headers.get("Atalaia-Key", "")
        unit = self.unit_with(key)
        actor = Actor.system(unit.workspace, unit.call_sign)
        shape = CrewStatus(data=request.data, context={"actor": actor})
        shape.is_valid(raise_exception=True)
        body = dict(shape.validated_data)
        if (dispatch := unit.dispatches.filter(pk=(pk := body.pop("dispatch"))).first()) is None:
            raise NotFound(_("There is no dispatch %(id)s.") % {"id": pk})
        status, waited = body.pop("status"), timedelta(seconds=body.pop("seconds_ago"))
        earlier = (
            at
            for step, at in dispatch.times.items()
            if Status.values.index(step) < Status.values.index(status)
        )
        moment = body.pop("happened_at", None) or max(unit.workspace.now() - waited, *earlier)
        report_status(actor, [pk], status, usage=body, happened_at=moment)
        return Response(crew_json(self.unit_with(key)))
