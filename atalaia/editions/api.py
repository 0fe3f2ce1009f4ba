from django.http import HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.attachments.uploads import TableParser, content_of
from atalaia.editions import commands, queries
from atalaia.incidents.commands.home import choose_home
from atalaia.territory.divisions import TERRITORIES
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import DayField, Shape, optional_text


class ProfileVersion(Shape):
    version = serializers.CharField()
    title = serializers.CharField()
    applies_from = serializers.DateTimeField(allow_null=True, help_text="Null for a built-in one.")
    day = serializers.DateField(allow_null=True, help_text="The same, in the profile's own time zone.")
    status = serializers.CharField(help_text="past, in_force or to_come.")
    open_occurrences = serializers.IntegerField()


class ProfileShape(Shape):
    name = serializers.CharField()
    title = serializers.CharField()
    territory = serializers.CharField(allow_null=True)
    time_zone = serializers.CharField()
    versions = ProfileVersion(many=True)


class EditionOptions(Shape):
    applies_from = DayField(required=False, help_text="Default: from now.")
    preview = serializers.BooleanField(default=False, help_text="Check and compare it, and load nothing.")


class ProfileDifference(Shape):
    place = serializers.CharField()
    about = serializers.CharField()
    before = serializers.CharField(allow_null=True)
    after = serializers.CharField(allow_null=True)
    kept_value = serializers.IntegerField(allow_null=True, help_text="An administrator's, which still holds.")


class EditionShape(Shape):
    saved = serializers.BooleanField()
    name = serializers.CharField()
    version = serializers.CharField()
    title = serializers.CharField()
    applies_from = serializers.DateTimeField()
    follows = serializers.CharField(allow_null=True, help_text="The version that it was compared with.")
    differences = ProfileDifference(many=True)


class Profiles(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.ADMINISTER}
    parser_classes = [TableParser]

    @extend_schema(responses=ProfileShape(many=True))
    def get(self, request: Request) -> Response:
        """The doctrine profiles, each with its versions."""
        return self.page_of(queries.list_profiles(self.actor.workspace), list)

    @extend_schema(
        parameters=[EditionOptions],
        request={"application/octet-stream": OpenApiTypes.BINARY},
        responses=EditionShape,
    )
    def post(self, request: Request) -> Response:
        """Load a new profile, or a new version of one. The body is its TOML file."""
        options = self.read(EditionOptions, request.query_params)
        act = commands.propose_edition if options["preview"] else commands.load_edition
        proposal = act(self.actor, content_of(request), options.get("applies_from"))
        return Response(
            {
                "saved": not options["preview"],
                **{name: getattr(proposal.profile, name) for name in ("name", "version", "title")},
                "applies_from": proposal.applies_from,
                "follows": proposal.follows and proposal.follows.version,
                "differences": proposal.differences,
            }
        )


class WhichVersion(Shape):
    version = serializers.CharField(required=False, max_length=20, help_text="Default: the one in force.")


class ProfileFile(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[WhichVersion], responses={(200, "application/toml"): OpenApiTypes.STR})
    def get(self, request: Request, name: str) -> HttpResponse:
        """A profile as one file, to be edited and loaded as a new version."""
        wanted = self.read(WhichVersion, request.query_params)
        version, text = queries.profile_text(self.actor.workspace, name, **wanted)
        headers = {"Content-Disposition": f'attachment; filename="{name}-{version}.toml"'}
        return HttpResponse(text, "application/toml; charset=utf-8", headers=headers)


class Withdrawal(Shape):
    version = serializers.CharField(max_length=20)


class WithdrawEdition(Endpoint):
    requires = {"POST": Action.ADMINISTER}

    @extend_schema(request=Withdrawal, responses=Withdrawal)
    def post(self, request: Request, name: str) -> Response:
        """Take back a version whose date has not come."""
        asked = self.read(Withdrawal)
        commands.withdraw_edition(self.actor, name, **asked)
        return Response(asked)


class HomeShape(Shape):
    territory = serializers.CharField(required=False, max_length=60, help_text=", ".join(TERRITORIES))
    language = optional_text(5)


class Home(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.ADMINISTER}

    @extend_schema(responses=HomeShape)
    def get(self, request: Request) -> Response:
        """The installation's own territory and language."""
        return Response({"territory": self.actor.workspace.home, "language": self.actor.workspace.language})

    @extend_schema(request=HomeShape, responses=HomeShape)
    def post(self, request: Request) -> Response:
        """Choose either. The territory applies at once, and the language from the next start."""
        choose_home(self.actor, **self.read(HomeShape))
        return self.get(request)


urlpatterns = [
    path("home/", Home.as_view()),
    path("profiles/", Profiles.as_view()),
    path("profiles/<str:name>/file/", ProfileFile.as_view()),
    path("profiles/<str:name>/withdraw/", WithdrawEdition.as_view()),
]
