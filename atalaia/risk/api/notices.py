from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.errors import NotFound
from atalaia.outbox.api import one_of
from atalaia.risk import cap
from atalaia.risk.api.fields import ScopedChange, ScopedWrite
from atalaia.risk.commands import notices as commands
from atalaia.risk.models import CapMessage, Category, Notice, NoticeKind, PublicMap, ReceivedAlert, Severity
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import MAX_TEXT, Write, optional_text


class NoticeOptions(Write):
    guidance = optional_text()
    other = optional_text()
    severity = one_of(*Severity.values, required=False)
    category = one_of(*Category.values, required=False)
    language = one_of(*cap.LANGUAGES, required=False)


class NewNotice(NoticeOptions, ScopedWrite):
    kind = one_of(*NoticeKind.values)
    issuer = serializers.CharField(max_length=200)
    headline = serializers.CharField(max_length=160)
    event = serializers.CharField(max_length=MAX_TEXT)
    replaces = serializers.IntegerField(required=False, allow_null=True, help_text="The one it updates.")


class NoticeChange(NoticeOptions, ScopedChange):
    kind = one_of(*NoticeKind.values, required=False)
    issuer = serializers.CharField(max_length=200, required=False)
    headline = serializers.CharField(max_length=160, required=False)
    event = serializers.CharField(max_length=MAX_TEXT, required=False)
    revision = serializers.IntegerField(required=False, help_text="Refused if the text has changed since.")


class NoticeStep(Write):
    revision = serializers.IntegerField(required=False, help_text="Refused if the text has changed since.")
    text = optional_text()


class NoticeApproval(NoticeStep):
    urgent = serializers.BooleanField(required=False, help_text="For a body that is not in session.")


class NoticeShape(serializers.ModelSerializer[Notice]):
    cap = serializers.SerializerMethodField(help_text="The identifiers of its CAP messages.")

    class Meta:
        model = Notice
        exclude = ("workspace",)

    def get_cap(self, notice: Notice) -> list[str]:
        return [message.identifier for message in sorted(notice.cap_messages.all(), key=lambda m: m.pk)]


class Notices(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.COORDINATE}

    @extend_schema(responses=NoticeShape(many=True))
    def get(self, request: Request) -> Response:
        """Alerts, avisos and communiqués, newest first."""
        rows = Notice.objects.filter(workspace=self.actor.workspace).prefetch_related("cap_messages")
        return self.page_of(rows.order_by("-pk"), lambda page: [NoticeShape(row).data for row in page])

    @extend_schema(request=NewNotice, responses={201: NoticeShape})
    def post(self, request: Request) -> Response:
        """Draft one, or an update to one that is in force."""
        return Response(
            NoticeShape(commands.draft_notice(self.actor, **self.read(NewNotice))).data, status=201
        )


class OneNotice(Endpoint):
    requires = {"PATCH": Action.COORDINATE}

    @extend_schema(request=NoticeChange, responses=NoticeShape)
    def patch(self, request: Request, id: str) -> Response:
        """Change one that has not been issued. It needs approval again."""
        return Response(NoticeShape(commands.edit_notice(self.actor, id, **self.read(NoticeChange))).data)


class ApproveNotice(Endpoint):
    requires = {"POST": Action.COORDINATE}

    @extend_schema(request=NoticeApproval, responses=NoticeShape)
    def post(self, request: Request, id: str) -> Response:
        """For a commander whose area holds all of it."""
        return Response(
            NoticeShape(commands.approve_notice(self.actor, id, **self.read(NoticeApproval))).data
        )


class IssueNotice(Endpoint):
    requires = {"POST": Action.COORDINATE}

    @extend_schema(request=NoticeStep, responses=NoticeShape)
    def post(self, request: Request, id: str) -> Response:
        """Publish an approved one, and send it to its contacts."""
        return Response(NoticeShape(commands.issue_notice(self.actor, id, **self.read(NoticeStep))).data)


class CancelNotice(Endpoint):
    requires = {"POST": Action.COORDINATE}

    @extend_schema(request=NoticeStep, responses=NoticeShape)
    def post(self, request: Request, id: str) -> Response:
        """Cancel one in force, which takes a commander, or discard a draft. `text` is published."""
        return Response(NoticeShape(commands.cancel_notice(self.actor, id, **self.read(NoticeStep))).data)


class XmlEndpoint(Endpoint):
    requires = {"GET": Action.VIEW}

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A feed reader asks for XML, and errors are still JSON."""
        return super().perform_content_negotiation(request, force=True)


class CapFeed(XmlEndpoint):
    @extend_schema(operation_id="cap_feed", responses={(200, "application/atom+xml"): OpenApiTypes.STR})
    def get(self, request: Request) -> HttpResponse:
        """An Atom feed of the CAP messages, alerts to the agencies included."""
        url, messages = (
            request.build_absolute_uri(request.path),
            cap.published(self.actor.workspace, NoticeKind.values),
        )
        feed = cap.write_atom(messages, "Atalaia", url, lambda message: f"{url}{message.identifier}/")
        return HttpResponse(feed, content_type="application/atom+xml; charset=utf-8")


class CapDocument(XmlEndpoint):
    @extend_schema(responses={(200, "application/cap+xml"): OpenApiTypes.STR})
    def get(self, request: Request, identifier: str) -> HttpResponse:
        """One CAP 1.2 message, exactly as it was published."""
        rows = CapMessage.objects.filter(
            workspace=self.actor.workspace, identifier=identifier.replace("\0", "")
        )
        if (message := rows.first()) is None:
            raise NotFound(_("There is no such message."))
        return HttpResponse(message.document, content_type="application/cap+xml; charset=utf-8")


class ReceivedAlertShape(serializers.ModelSerializer[ReceivedAlert]):
    in_force = serializers.SerializerMethodField()

    class Meta:
        model = ReceivedAlert
        exclude = ("workspace",)

    def get_in_force(self, alert: ReceivedAlert) -> bool:
        now = self.context["workspace"].now()
        later = ReceivedAlert.objects.filter(
            workspace=alert.workspace_id,
            status="Actual",
            message_type__in=("Update", "Cancel"),
            references__contains=[f"{alert.sender},{alert.identifier}"],
        )
        real = alert.status == "Actual" and alert.message_type in ("Alert", "Update")
        return real and now <= (alert.expires_at or now) and not later.exists()


class ReceivedAlerts(Endpoint):
    requires = {"GET": Action.VIEW}

    @extend_schema(responses=ReceivedAlertShape(many=True))
    def get(self, request: Request) -> Response:
        """CAP messages from others, newest first."""
        rows = ReceivedAlert.objects.filter(workspace=self.actor.workspace).order_by("-sent_at", "-pk")
        context = {"workspace": self.actor.workspace}
        return self.page_of(
            rows, lambda page: [ReceivedAlertShape(row, context=context).data for row in page]
        )


class PublicMapChange(Write):
    enabled = serializers.BooleanField(required=False)
    publisher = optional_text(200)


class PublicMapShape(serializers.ModelSerializer[PublicMap]):
    class Meta:
        model = PublicMap
        fields = ("enabled", "publisher")


class PublicMapEndpoint(Endpoint):
    requires = {"GET": Action.VIEW, "PATCH": Action.ADMINISTER}

    @extend_schema(responses=PublicMapShape)
    def get(self, request: Request) -> Response:
        """Whether /public/ is open, and in whose name."""
        return Response(PublicMapShape(PublicMap.current()).data)

    @extend_schema(request=PublicMapChange, responses=PublicMapShape)
    def patch(self, request: Request) -> Response:
        """Turn the public map, its GeoJSON and its CAP feed on or off."""
        return Response(
            PublicMapShape(commands.set_public_map(self.actor, **self.read(PublicMapChange))).data
        )
