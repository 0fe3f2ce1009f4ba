"""Every kind of record that a PCO keeps, as a cited list of fields.

The TOML files beside this one drive the API's checks, the tablet's forms, the log's sentences and the
PDFs alike. A label is "Portuguese | English | Spanish". Stored records must load for ever, so a released
kind, field or option is never removed or renamed. A profile may reword them and add its own: see profiled.py.
"""

import tomllib
from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from django.utils.formats import number_format
from django.utils.translation import gettext as _

from atalaia.doctrine.conventions import stamp
from atalaia.doctrine.words import Words

Values = dict[str, Any]


def words(written: str) -> Words:
    return Words(dict(zip(("pt", "en", "es"), written.split(" | "), strict=False)))


@dataclass(frozen=True)
class Field:
    name: str
    label: Words
    options: dict[str, Words]  # for `rows`, the columns
    # text, long, count, figure, flag, choice, choices, rows, names, position, geometry,
    # time (past) or due (any)
    type: str = "text"
    part: Words | None = None  # the heading that begins here
    step: Words | None = None  # the button that sets this time to now
    needs: tuple[str, ...] = ()  # what must be known before this is set
    required: bool = False
    starts_now: bool = False
    derived: bool = False  # worked out by the product, never sent to it
    personal: bool = False  # kept out of the log, and erasable
    unsaid: bool = False  # an identifier, of no use to a reader
    later: bool = False  # may still be set once the rest of the record is final

    def say(self, value: Any, zone: tzinfo) -> str:
        if value is None or self.type == "geometry":
            return ""
        match self.type:
            case "choice":
                return str(self.options.get(value, value))
            case "choices" | "names":
                return ", ".join(str(self.options.get(one, one)) for one in value)
            case "time" | "due":
                return stamp(datetime.fromisoformat(value), zone)
            case "flag":
                return _("Yes")
            case "count" | "figure":
                return number_format(value)
            case "rows":
                return "; ".join(" / ".join(row[c] for c in self.options if c in row) for row in value)
        return str(value)


@dataclass(frozen=True)
class Form:
    kind: str
    label: Words
    citation: str
    fields: dict[str, Field]
    keys: dict[str, Words]  # the only records there can be; empty if any key will do
    title: tuple[str, ...]  # the fields that name one record
    open_until: tuple[str, ...] = ()  # it is unfinished business until these are all set
    permanent: bool = False  # cannot be removed

    def name_of(self, key: str, values: Values, zone: tzinfo) -> str:
        named = [self.fields[name].say(values.get(name), zone) for name in self.title]
        label = str(self.keys.get(key, ""))
        first = label if self.keys and self.title else f"{self.label} {label}".strip()
        return " · ".join(filter(None, [first, *named]))

    def is_open(self, values: Values) -> bool:
        return not all(values.get(name) for name in self.open_until)


@dataclass(frozen=True)
class Symbol:
    label: Words
    shape: str
    colour: str
    glyph: str = "circle"
    letters: str = ""
    arrow: bool = False
    weight: float = 3


def _read() -> Values:
    data: dict[str, Any] = {}
    for path in sorted(Path(__file__).parent.glob("*.toml")):
        for key, table in tomllib.loads(path.read_text(encoding="utf-8")).items():
            if key != "format":
                data[key] = data.get(key, {}) | table
    return data


def build(written: Values) -> tuple[dict[str, Form], dict[str, Symbol]]:
    data = dict(written)
    lists, colours, symbols = dict(data.pop("options")), data.pop("colours"), data.pop("symbols")
    lists["symbols"] = {name: row["label"] for name, row in symbols.items()}

    def options(written: str | dict[str, str]) -> dict[str, Words]:
        listed = lists[written] if isinstance(written, str) else written
        return {key: words(label) for key, label in listed.items()}

    def field(name: str, row: Values) -> Field:
        worded: Values = {
            key: words(row[key]) if row[key] else None for key in ("label", "part", "step") if key in row
        }
        listed: Values = {"options": options(row.get("options", {})), "needs": tuple(row.get("needs", ()))}
        return Field(name=name, **(row | worded | listed))

    forms = {
        kind: Form(
            kind=kind,
            label=words(row["label"]),
            citation=row["citation"],
            fields={name: field(name, written) for name, written in row["fields"].items()},
            keys=options(row.get("keys", {})),
            title=tuple(row["title"]),
            open_until=tuple(row.get("open_until", ())),
            permanent=row.get("permanent", False),
        )
        for kind, row in data.items()
    }
    return forms, {
        name: Symbol(**{**row, "label": words(row["label"]), "colour": colours[row["colour"]]})
        for name, row in symbols.items()
    }


WRITTEN = _read()
FORMS, SYMBOLS = build(WRITTEN)
SECTORS = FORMS["sector"].keys

# The organisation chart (SGO arts. 4 to 23): the COS's own officers, then each cell with what it may hold.
STAFF = ("safety", "liaison", "press")
CELLS = {
    "planning": ("information", "anticipation", "specialists", "eras_1", "eras_2"),
    "operations": ("air", "copar_t", "copar_ar", "copesp"),
    "logistics": ("resources", "communications"),
}
