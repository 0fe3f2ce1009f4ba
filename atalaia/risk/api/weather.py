from datetime import timedelta

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.incidents.queries import find_occurrence
from atalaia.risk import fwi, outlook
from atalaia.risk.api.fields import objects
from atalaia.risk.escape import rank_fires
from atalaia.risk.queries import touched_municipalities
from atalaia.risk.territories import describe
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import NumberField, Shape

WARNINGS = "area, area_name, covers (codes' beginnings), district, hazard, level, text, starts_at, ends_at."
STATION = "code, name, latitude, longitude, at, stale, temperature, humidity, wind (km/h), wind_from, fwi."


class OutlookShape(Shape):
    danger = objects("Today and tomorrow: day, and classes (RCM 1 to 5 by municipality, where known).")
    warnings = objects(WARNINGS)
    stations = objects(STATION)
    hot_spots = objects("latitude, longitude, at, satellite, confidence, power, municipality, occurrence.")


class Outlook(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=OutlookShape)
    def get(self, request: Request) -> Response:
        """Fire danger, weather warnings, stations and hot spots. Null is unknown."""
        workspace = self.actor.workspace
        days = [outlook.today(workspace) + timedelta(days=ahead) for ahead in (0, 1)]
        return Response(
            {
                "danger": [{"day": day, "classes": outlook.danger_classes(workspace, day)} for day in days],
                "warnings": outlook.warnings(workspace),
                "stations": outlook.stations(workspace),
                "hot_spots": outlook.hot_spots(workspace),
            }
        )


class LocalWeatherShape(Shape):
    danger = serializers.IntegerField(allow_null=True)
    station = serializers.DictField(allow_null=True, help_text=f"distance_km, {STATION}")
    warnings = objects(WARNINGS)
    municipalities = objects("Those it touches: code, name.")


class LocalWeather(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=LocalWeatherShape)
    def get(self, request: Request, number: str) -> Response:
        """Today's danger, the warnings and the nearest station's weather at an occurrence."""
        occurrence = find_occurrence(self.actor, number)
        touched = [{"code": code, "name": describe([code])} for code in touched_municipalities(occurrence)]
        return Response(outlook.conditions_at(occurrence) | {"municipalities": touched})


class EscapeShape(Shape):
    number = serializers.CharField()
    place = serializers.CharField()
    state = serializers.CharField()
    alerted_at = serializers.DateTimeField()
    subregion_code = serializers.CharField(allow_null=True)
    points = serializers.IntegerField()
    reasons = objects("rule, points, text.")
    weather_known = serializers.BooleanField()
    danger_known = serializers.BooleanField()


class Escape(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=EscapeShape(many=True))
    def get(self, request: Request) -> Response:
        """The caller's fires in initial attack, the likeliest to escape it first."""
        ranked = rank_fires(self.actor.workspace)
        return self.page_of(
            [r for r in ranked if self.actor.access.allows(Action.VIEW, [r["subregion_code"]])], list
        )


class NoonWeather(Shape):
    month = serializers.IntegerField(min_value=1, max_value=12)
    temperature = NumberField(min_value=-50, max_value=60)
    humidity = NumberField(min_value=0, max_value=100)
    wind = NumberField(min_value=0, max_value=300, help_text="km/h")
    rain = NumberField(min_value=0, max_value=1000, help_text="mm in the 24 hours before noon.")


class FwiSeries(Shape):
    ffmc = NumberField(
        min_value=0, max_value=101, required=False, help_text="The day before; 85 if not given."
    )
    dmc = NumberField(min_value=0, max_value=2000, required=False, help_text="6 if not given.")
    dc = NumberField(min_value=0, max_value=5000, required=False, help_text="15 if not given.")
    days = serializers.ListField(child=NoonWeather(), min_length=1, max_length=366)


class FwiResult(Shape):
    days = objects("ffmc, dmc, dc, isi, bui, fwi.")


class Fwi(Endpoint):
    requires = {"POST": Action.VIEW}
    open_to_all = True  # it writes nothing, so an observer may use it

    @extend_schema(request=FwiSeries, responses=FwiResult)
    def post(self, request: Request) -> Response:
        """Run the Canadian FWI system over consecutive days. It keeps nothing."""
        start = self.read(FwiSeries)
        days, results = start.pop("days"), []
        codes = fwi.Codes(**start)
        for day in days:
            indices = fwi.next_day(codes, fwi.Noon(**day))
            codes = indices.codes
            results.append(indices._asdict())
        return Response({"days": results})
