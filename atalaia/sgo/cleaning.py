"""Checks what is sent for a record against its form. Anything empty becomes None."""

from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from atalaia.doctrine.wording import spoken
from atalaia.errors import Invalid
from atalaia.inputs.times import parse_coming_time, parse_time
from atalaia.sgo.forms import Field, Form, Values
from atalaia.sgo.geometry import clean_geometry
from atalaia.territory.coordinates import parse_coordinates
from atalaia.timeline.actors import Actor
from atalaia.timeline.api.fields import NumberField

NOW = "now"  # in a time field: the moment of the change itself
LINE, LONG, ROWS, MAX_COUNT = 300, 10_000, 20, 10_000_000


def clean_values(actor: Actor, form: Form, sent: Values, moment: datetime) -> Values:
    cleaned = {}
    for name, value in sent.items():
        field = form.fields.get(name)
        if field is None or field.derived:
            names = ", ".join(name for name, field in form.fields.items() if not field.derived)
            raise Invalid(
                _("“%(name)s” is not one of: %(names)s.") % {"name": name[:40], "names": names}, "values"
            )
        try:
            cleaned[name] = _clean(actor, field, value, moment)
        except serializers.ValidationError as error:
            raise Invalid(f"{field.label}: {_first(error.detail)}", name) from None
        except Invalid as error:
            error.field = name
            raise
    return cleaned


def clean_base(actor: Actor, form: Form, seen: Values, moment: datetime) -> Values:
    """What a device saw, in the stored form. It may be a value of its own that was refused."""
    cleaned = {}
    for name in seen.keys() & form.fields.keys():
        try:
            cleaned[name] = _clean(actor, form.fields[name], seen[name], moment)
        except (Invalid, serializers.ValidationError):
            cleaned[name] = None
    return cleaned


def _first(detail: Any) -> str:
    while not isinstance(detail, str):
        detail = next(iter(detail.values() if isinstance(detail, dict) else detail))
    return detail


def _text(limit: int) -> serializers.CharField:
    return serializers.CharField(max_length=limit, allow_blank=True)


def _clean(actor: Actor, field: Field, value: Any, moment: datetime) -> Any:
    if value is None or value in ("", []):
        return None
    choice = serializers.ChoiceField(list(field.options))
    match field.type:
        case "count":
            return serializers.IntegerField(min_value=0, max_value=MAX_COUNT).run_validation(value)
        case "figure":
            return round(NumberField(min_value=0, max_value=MAX_COUNT).run_validation(value), 2)
        case "flag":
            return serializers.BooleanField().run_validation(value) or None
        case "choice":
            return choice.run_validation(value)
        case "choices":
            ticked = serializers.ListField(child=choice).run_validation(value)
            return [option for option in field.options if option in ticked]
        case "rows":
            table = serializers.ListField(child=serializers.DictField(child=_text(LINE)), max_length=ROWS)
            rows = table.run_validation(value)
            for column in {column for row in rows for column in row}:
                choice.run_validation(column)
            return [
                {name: cell for name, cell in row.items() if cell} for row in rows if any(row.values())
            ] or None
        case "geometry":
            return clean_geometry(value)
    text = _text(LONG if field.type == "long" else LINE).run_validation(value)
    if text and field.type == "position":
        parse_coordinates(text)  # kept as typed, so that nothing is rounded
    elif text and field.type in ("time", "due"):
        parse = parse_coming_time if field.type == "due" else parse_time
        at = moment if text == NOW else parse(text, now=moment, zone=(spoken() or actor.profile()).zone)
        return (actor.moment(at) if field.type == "time" else at).isoformat(timespec="seconds")
    return text or None
