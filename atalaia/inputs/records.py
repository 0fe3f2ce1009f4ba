"""One row of a table, or one object of a JSON list, with typed access that names what is wrong."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time
from functools import lru_cache
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.inputs.names import fold

T = TypeVar("T")

EMPTY = {"", "-", "---", "null", "none", "n/a", "na", "nan", "#n/a", "#n/d"}
DECIMAL = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d{1,2})?", re.IGNORECASE)
# Thousands marked by spaces, or by whichever of the point and the comma is not the decimal mark.
GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?:( )\d{3})+(?:[.,]\d+)?|[+-]?[1-9]\d{0,2}(?:([.,])\d{3})+(?!\2)[.,]\d+"
)
UNSTORABLE = re.compile("\x1b\\[[0-9;]*m|[\0-\x08\x0e-\x1b\x7f\u200b\ufeff\ud800-\udfff]")


@lru_cache(maxsize=2000)
def column_key(name: str) -> str:
    """Headers match whatever their case, accents or spacing. ArcGIS exports prefix them."""
    return fold(name).removeprefix("attributes ").replace(" ", "")


def parse_decimal(text: str) -> float:
    plain = text.replace("−", "-")
    if grouped := GROUPED.fullmatch(plain):
        plain = plain.replace(grouped[1] or grouped[2], "")
    if not DECIMAL.fullmatch(plain) or len(plain) > 40:
        raise Invalid(_("“%(value)s” is not a number.") % {"value": text[:40]})
    return float(plain.replace(",", "."))


def parse_whole(text: str) -> int:
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text):
        raise Invalid(_("“%(value)s” can be read two ways. Write it with no separator.") % {"value": text})
    value = parse_decimal(text)
    if not value.is_integer():
        raise Invalid(_("“%(value)s” is not a whole number.") % {"value": text})
    return int(value)


@dataclass(frozen=True)
class Record:
    place: str
    values: Mapping[str, Any]
    fault: str = ""  # set when the row's shape is wrong, so that none of its values can be trusted

    @classmethod
    def of(cls, place: str, values: object) -> "Record":
        if not isinstance(values, Mapping):
            return cls(place, {}, _("This is not an object with named fields."))
        # Where `_id` and `id` fold to one key, the plainer name wins.
        longest_first = sorted(values, key=len, reverse=True)
        return cls(place, {column_key(name): values[name] for name in longest_first})

    def raw(self, column: str) -> Any:
        if self.fault:
            raise Invalid(self.fault)
        return self.values.get(column_key(column))

    def text(self, column: str, limit: int = 200) -> str:
        value = self.raw(column)
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        elif isinstance(value, datetime | date | time):
            value = value.isoformat()
        elif isinstance(value, dict | list):
            raise Invalid(_("A single value is expected here."), column)
        text = "" if value is None else " ".join(UNSTORABLE.sub("", str(value)).split())
        if len(text) > limit:
            raise Invalid(_("This is longer than %(limit)s characters.") % {"limit": limit}, column)
        return "" if text.lower() in EMPTY else text

    def optional(self, column: str, parse: Callable[[str], T]) -> T | None:
        text = self.text(column)
        try:
            return parse(text) if text else None
        except Invalid as error:
            error.field = column
            raise

    def required(self, column: str, parse: Callable[[str], T]) -> T:
        value = self.optional(column, parse)
        if value is None:
            raise Invalid(_("A value is required."), column)
        return value

    def explain(self, error: Invalid) -> str:
        """`row 12, LAT: “x” is not a number.`"""
        return f"{self.place}, {error.field}: {error}" if error.field else f"{self.place}: {error}"
