from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from atalaia.accounts.access import Action
from atalaia.incidents.queries import find_occurrence
from atalaia.sgo.commands.records import erase_personal_data, form_at, save_record, settle_conflict
from atalaia.sgo.forms import Field, Form
from atalaia.sgo.queries import record_json, records_of
from atalaia.timeline.api.endpoint import Endpoint
from atalaia.timeline.api.fields import Shape, TimeField, Write, optional_text


class RecordShape(Shape):
    kind = serializers.CharField()
    key = serializers.CharField()
    values = serializers.DictField(help_text="By the fields of its form: see sgo/forms/.")
    removed = serializers.BooleanField()
    version = serializers.IntegerField()
    author = serializers.CharField(help_text="Of its latest change.")
    created_at = serializers.DateTimeField()
    updated_at = serializers.DateTimeField()


class SavedRecord(RecordShape):
    conflict = serializers.IntegerField(allow_null=True, help_text="Set if part of it was kept aside.")


class RecordChange(Write):
    key = optional_text(100)
    values = serializers.DictField(default=dict)
    base = serializers.DictField(required=False)
    removed = serializers.BooleanField(required=False)


class BoardMoment(Shape):
    at = TimeField(help_text="Any past moment.")


def _schema_of(field: Field) -> dict[str, Any]:
    choice = {"type": "string", "enum": list(field.options)}
    row = {"type": "object", "properties": {column: {"type": "string"} for column in field.options}}
    time = {"type": "string", "example": "now"}
    by_type: dict[str, dict[str, Any]] = {
        "count": {"type": "integer"},
        "flag": {"type": "boolean"},
        "choice": choice,
        "choices": {"type": "array", "items": choice},
        "rows": {"type": "array", "items": row},
        "geometry": {"type": "object"},
        "time": time,
        "due": time,
    }
    label = field.label.by_language.get("en", str(field.label))
    return {**by_type.get(field.type, {"type": "string"}), "description": label, "nullable": True}


def _request_for(form: Form) -> dict[str, Any]:
    values = {name: _schema_of(field) for name, field in form.fields.items() if not field.derived}
    properties = {
        "key": {
            "type": "string",
            "description": ", ".join(form.keys) or "Which record. A new one, if absent.",
        },
        "values": {"type": "object", "properties": values, "description": "Only the fields to change."},
        "base": {
            "type": "object",
            "description": "What the sender saw in those fields, to detect conflicts.",
        },
        "removed": {"type": "boolean"},
        "happened_at": {"type": "string", "format": "date-time"},
    }
    return {"application/json": {"type": "object", "properties": properties}}


class _Records(Endpoint):
    requires = {"GET": Action.VIEW, "POST": Action.REPORT}

    def listed(self, number: str, kind: str) -> Response:
        occurrence = find_occurrence(self.actor, number)
        at = self.read(BoardMoment, self.request.query_params).get("at")
        personal = self.actor.access.allows(Action.REPORT)
        return self.page_of(
            records_of(occurrence, at, [form_at(occurrence, kind).kind], personal=personal), list
        )

    def saved(self, number: str, kind: str) -> Response:
        # Without personal data, since the answer to a repeatable request is kept.
        record, clash = save_record(self.actor, number, kind, **self.read(RecordChange))
        return Response(record_json(record) | {"conflict": clash.pk if clash else None})


class ProfileRecords(_Records):
    @extend_schema(
        operation_id="occurrences_profile_records_list",
        parameters=[BoardMoment],
        responses=RecordShape(many=True),
    )
    def get(self, request: Request, number: str, kind: str) -> Response:
        """The records of a form that the occurrence's own profile adds: see its forms/."""
        return self.listed(number, kind)

    @extend_schema(
        operation_id="occurrences_profile_records_create", request=RecordChange, responses=SavedRecord
    )
    def post(self, request: Request, number: str, kind: str) -> Response:
        """Add or change a record of a form that the occurrence's own profile adds."""
        return self.saved(number, kind)


def endpoint_for(form: Form) -> type[Endpoint]:
    described = f"{form.label.by_language.get('en', form.label)} ({form.citation})."

    class Records(_Records):
        @extend_schema(parameters=[BoardMoment], responses=RecordShape(many=True), description=described)
        def get(self, request: Request, number: str) -> Response:
            return self.listed(number, form.kind)

        @extend_schema(request=_request_for(form), responses=SavedRecord, description=described)
        def post(self, request: Request, number: str) -> Response:
            return self.saved(number, form.kind)

    return Records


class ConflictChoice(Write):
    keep = serializers.ChoiceField(["current", "proposed"])


class Settlement(Endpoint):
    requires = {"POST": Action.REPORT}

    @extend_schema(request=ConflictChoice, responses=RecordShape)
    def post(self, request: Request, number: str, id: int) -> Response:
        """Choose between the two versions of a conflict."""
        return Response(record_json(settle_conflict(self.actor, number, id, **self.read(ConflictChoice))))


class PersonalErasure(Shape):
    kind = serializers.SlugField(max_length=30)
    key = serializers.CharField(max_length=100)


class Erasures(Endpoint):
    requires = {"POST": Action.ADMINISTER}

    @extend_schema(request=PersonalErasure, responses=RecordShape)
    def post(self, request: Request, number: str) -> Response:
        """Erase a record's personal data for good."""
        return Response(record_json(erase_personal_data(self.actor, number, **self.read(PersonalErasure))))
