from dataclasses import asdict, replace
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.doctrine.natures import NATURES
from atalaia.doctrine.profile import Setting
from atalaia.errors import Invalid
from atalaia.incidents.commands.settings import change_setting
from atalaia.timeline.actors import Actor
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape
from atalaia.timeline.picture import Json


class SettingShape(Shape):
    key = serializers.CharField()
    unit = serializers.CharField()
    default = serializers.IntegerField()
    minimum = serializers.IntegerField()
    maximum = serializers.IntegerField()
    value = serializers.IntegerField()
    capability = serializers.CharField(help_text="If not blank, only a profile with this one reads it.")

    def get_fields(self) -> dict[str, Any]:
        return {**super().get_fields(), "label": serializers.CharField()}


def setting_json(setting: Setting) -> Json:
    return asdict(setting) | {"label": str(setting.label)}


class WhichProfile(Shape):
    profile = serializers.CharField(required=False, max_length=40, help_text="Default: the account's own.")


def in_profile(view: Endpoint) -> Actor:
    name = view.read(WhichProfile, view.request.query_params).get("profile")
    if name and name not in (known := view.actor.workspace.shelf().names()):
        raise Invalid(_("Use one of: %(values)s.") % {"values": ", ".join(known)}, "profile")
    return replace(view.actor, viewing=name or view.actor.viewing)


class Settings(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(parameters=[WhichProfile], responses=SettingShape(many=True))
    def get(self, request: Request) -> Response:
        """The values that are ours rather than the doctrine's."""
        return self.page_of([setting_json(s) for s in in_profile(self).profile().settings.values()], list)


class NewValue(Shape):
    value = serializers.IntegerField()


class OneSetting(Endpoint):
    requires = {"POST": Action.ADMINISTER}

    @extend_schema(parameters=[WhichProfile], request=NewValue, responses=SettingShape)
    def post(self, request: Request, key: str) -> Response:
        return Response(setting_json(change_setting(in_profile(self), key, **self.read(NewValue))))


class NatureShape(Shape):
    code = serializers.CharField()
    name = serializers.CharField()
    group = serializers.CharField()


class Natures(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=NatureShape(many=True))
    def get(self, request: Request) -> Response:
        """ANEPC's nature codes."""
        return self.page_of(list(NATURES.values()), lambda page: list(NatureShape(page, many=True).data))
