"""The script in a spreadsheet: a workbook with a sheet for each list, or a CSV that holds one of them."""

import re

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from atalaia.doctrine.wording import term
from atalaia.documents.spreadsheets import Sheet, write_workbook
from atalaia.errors import Invalid
from atalaia.exercises.lists import LISTS, SCRIPT, Listing
from atalaia.exercises.models import LONG, Exercise
from atalaia.exercises.scenario_file import MAX_LINES, checked
from atalaia.exercises.terms import EXERCISE_CALL
from atalaia.inputs.names import fold
from atalaia.inputs.records import Record, column_key, parse_whole
from atalaia.inputs.tables import read_table
from atalaia.timeline.picture import Json

# Beside the code, the column that tells each list from the others.
TELLING = {"ldoc": "title", "linc": "effect", "lae": "evidence"}
CODES = ("code", "occurrence", "incident", "objective")


def write_script(exercise: Exercise) -> bytes:
    sheets = []
    for name in SCRIPT:
        listing = LISTS[name]
        headings = [str(listing.model._meta.get_field(field).verbose_name) for field in listing.fields]
        rows = [[getattr(line, field) for field in listing.fields] for line in listing.in_order(exercise)]
        sheets.append(Sheet(name.upper(), headings, rows, title=term(EXERCISE_CALL)))
    return write_workbook(sheets)


def read_script(data: bytes) -> dict[str, list[tuple[str, Json]]]:
    """The lists that the file has. Headings and choices may be codes, or words of any of our languages."""
    found = {name: lines for name in SCRIPT if (lines := _read_list(data, LISTS[name])) is not None}
    if not found:
        raise Invalid(_("It has no LDOC, LINC or LAE. Download the spreadsheet to see the columns."), "file")
    return found


def _read_list(data: bytes, listing: Listing) -> list[tuple[str, Json]] | None:
    columns, choices = _vocabulary(listing)
    needed = {"code", TELLING[listing.name]}
    # “Occurrence” heads a column in both the LDOC and the LINC, and only the LINC has an effect.
    effects = {key for key, field in _vocabulary(LISTS["linc"])[0].items() if field == "effect"}

    def is_header(header: set[str]) -> bool:
        return needed <= {columns.get(key) for key in header} and bool(header & effects) == (
            "effect" in needed
        )

    table = read_table(data, is_header)
    if table is None:
        return None
    header, records = table
    name, shape = listing.name.upper(), listing.shape()
    if unknown := sorted(filter(None, header - columns.keys())):
        raise Invalid(_("%(list)s has no column “%(name)s”.") % {"list": name, "name": unknown[0]}, "file")
    if len(records) > MAX_LINES:
        raise Invalid(
            _("“%(name)s” must be a list of %(most)s lines at most.") % {"name": name, "most": MAX_LINES},
            "file",
        )
    lines = []
    for record in records:
        try:
            values = {columns[key]: _cell(record, key, columns[key]) for key in header if key}
        except Invalid as error:
            raise Invalid(f"{name}, {record.explain(error)}", "file") from None
        given = {f: choices.get((f, fold(value)), value) for f, value in values.items() if value}
        place = f"{name}, {record.place}"
        lines.append((place, checked(shape, place, given)))
    return lines


def _cell(record: Record, column: str, field: str) -> str:
    text = record.text(column, LONG)
    if text and field in ("minute", "within"):
        return str(record.required(column, parse_whole))
    if field == "value" and (whole := re.fullmatch(r"(\d+)[.,]0", text)):
        return whole[1]
    if field == "text" and text and isinstance(raw := record.raw(column), str):
        return raw.strip()  # with its line breaks
    return text.replace(",", ".") if field in CODES else text  # Excel takes 3.1 for a number


def _vocabulary(listing: Listing) -> tuple[dict[str, str], dict[tuple[str, str], str]]:
    columns, choices = {}, {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            for name in listing.fields:
                field = listing.model._meta.get_field(name)
                columns[column_key(str(field.verbose_name))] = columns[name] = name
                for value, label in field.choices or []:
                    choices[name, fold(str(label))] = choices[name, fold(value)] = value
    return columns, choices
