from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.autodispatch.choosing import TABLE, Choice, choose
from atalaia.autodispatch.models import Zone
from atalaia.autodispatch.turnouts import ACTIONS, can_be_stopped, stop_automatic_dispatch, turnouts_of
from atalaia.autodispatch.zones import remove_zone, save_zone
from atalaia.doctrine.states import UNCONTROLLED
from atalaia.incidents.models import Occurrence
from atalaia.incidents.queries import find_occurrence
from atalaia.resources.authorities import authority_of
from atalaia.territory.divisions import ALL_MUNICIPALITIES
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape, Write, optional_text
from atalaia.timeline.picture import Json


def _listed(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.DictField(), help_text=help_text)


def _names(limit: int, **options: object) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(max_length=200), max_length=limit, **options)  # type: ignore[arg-type]


class AutomaticDispatchShape(Shape):
    citation = serializers.CharField()
    may_stop = serializers.BooleanField(help_text="Whether this account may hold or halt it.")
    units = _listed("Those that left, each with its status and its state: sent, held or halted.")
    if_dangerous = _listed("Those that a person may add where the danger calls for it.")


class Stoppage(Write):
    action = serializers.CharField(help_text="hold, resume or halt.")
    units = _names(50, required=False, help_text="All that have not arrived, if absent.")
    reason = optional_text()

    def validate_action(self, value: str) -> str:
        return str(serializers.ChoiceField(list(ACTIONS)).run_validation(value))


class AutomaticDispatch(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    def answer(self, fire: Occurrence) -> Response:
        units = [
            {
                "dispatch": one.pk,
                "unit": one.dispatch.unit.call_sign,
                "type": one.dispatch.unit.type,
                "status": one.dispatch.status,
                "state": one.state,
                "can_be_stopped": can_be_stopped(one),
                "citation": one.citation,
            }
            for one in turnouts_of(fire)
        ]
        table = fire.profile.data[TABLE]
        burning = fire.state in UNCONTROLLED and fire.nature in fire.profile.rural_natures
        offered = [
            {"unit": one.unit.call_sign, "need": str(one.need.label), "distance_km": round(one.km, 1)}
            for one in (choose(fire) if burning else Choice()).if_dangerous
        ]
        may_stop = authority_of(fire.profile, table["stopped_by"]).is_held_by(self.actor.access, fire)
        return Response(
            {"citation": table["citation"], "may_stop": may_stop, "units": units, "if_dangerous": offered}
        )

    @extend_schema(responses=AutomaticDispatchShape)
    def get(self, request: Request, number: str) -> Response:
        """The units that left by themselves when the fire was registered."""
        return self.answer(find_occurrence(self.actor, number))

    @extend_schema(request=Stoppage, responses=AutomaticDispatchShape)
    def post(self, request: Request, number: str) -> Response:
        """Hold them for now, resume, or halt them for good."""
        return self.answer(stop_automatic_dispatch(self.actor, number, **self.read(Stoppage)))


class ZoneChange(Shape):
    name = serializers.CharField(max_length=60)
    municipalities = _names(1000, min_length=1, help_text="By code or by name.")
    units = _names(500, required=False)


class DispatchZoneShape(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    municipalities = _listed("Each with its code, name and subregion_code.")
    units = _listed("Each with its unit and type.")


def zone_json(zone: Zone) -> Json:
    places = (ALL_MUNICIPALITIES[code] for code in zone.municipalities)
    return {
        "id": zone.pk,
        "name": zone.name,
        "municipalities": [
            {"code": m.code, "name": m.name, "subregion_code": m.subregion.code} for m in places
        ],
        "units": [
            {"unit": u.call_sign, "type": u.type} for u in sorted(zone.units.all(), key=lambda u: u.key)
        ],
    }


class Zones(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(responses=DispatchZoneShape(many=True))
    def get(self, request: Request) -> Response:
        """Every dispatch zone."""
        zones = Zone.objects.filter(workspace=self.actor.workspace).prefetch_related("units").order_by("key")
        return self.page_of(zones, lambda page: list(map(zone_json, page)))

    @extend_schema(request=ZoneChange, responses={201: DispatchZoneShape})
    def post(self, request: Request) -> Response:
        """Add a zone. Its units then turn out for fires in it, and in no place outside their zones."""
        return Response(zone_json(save_zone(self.actor, **self.read(ZoneChange))), status=201)


class OneZone(Endpoint):
    requires = {"PUT": Action.COORDINATE, "DELETE": Action.COORDINATE}

    @extend_schema(request=ZoneChange, responses=DispatchZoneShape)
    def put(self, request: Request, id: int) -> Response:
        """Replace a zone's name, municipalities and units."""
        return Response(zone_json(save_zone(self.actor, zone_id=id, **self.read(ZoneChange))))

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        """Remove a zone."""
        remove_zone(self.actor, id)
        return Response(status=204)


urlpatterns = [
    path("occurrences/<str:number>/automatic-dispatch/", AutomaticDispatch.as_view()),
    path("dispatch-zones/", Zones.as_view()),
    path("dispatch-zones/<int:id>/", OneZone.as_view()),
]
