"""Tables as offices save them: xlsx, or CSV with any separator, a title on top and empty rows."""

import csv
import io
import re
import zipfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _

from atalaia.errors import Invalid
from atalaia.inputs.records import Record, column_key
from atalaia.inputs.text import decode

SEPARATORS = ",;\t|"
HEADER_SEARCH_ROWS = 30
MAX_WORKBOOK_BYTES = 200 * 2**20
MAX_SHEET_ROWS = 2**20  # as in Excel
DATE = re.compile(r" *(\d\d?)([-/.])(\d\d?)\2\d\d")

Rows = Iterator[tuple[int, Sequence[Any]]]
HeaderTest = Callable[[set[str]], bool]


def read_table(data: bytes, is_header: HeaderTest) -> tuple[set[str], list[Record]] | None:
    """The columns and rows under the first row that `is_header` accepts, or None if there is none."""
    for rows in _readings(data):
        for _number, cells in islice(rows, HEADER_SEARCH_ROWS):
            header = [column_key(str(cell or "")) for cell in cells]
            if is_header(set(header)):
                _refuse_repeated_columns(header)
                return set(header), list(_records(header, rows))
    return None


def find_columns(header: set[str], known: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """For each field that the header has under one of its known names, that column."""
    plain = {column.removesuffix("wgs84"): column for column in sorted(header, reverse=True)}
    found = {field: [plain[name] for name in names if name in plain] for field, names in known.items()}
    return {field: columns[0] for field, columns in found.items() if columns}


def refuse_month_first(records: list[Record], column: str) -> None:
    """Read row by row, such a file would lose 8/29 and quietly take 8/5 for May."""
    by_separator = defaultdict(list)
    for record in records:
        if found := DATE.match(str(record.values.get(column_key(column)))):
            by_separator[found[2]].append((record, int(found[1]), int(found[3])))
    for dates in by_separator.values():
        telling = [record for record, _first, second in dates if second > 12]
        ambiguous = any(first != second <= 12 for _record, first, second in dates)
        if telling and ambiguous and all(first <= 12 for _record, first, _second in dates):
            message = _("These dates have the month first. Save them as day-month-year or year-month-day.")
            raise Invalid(telling[0].explain(Invalid(message, column)))


def _readings(data: bytes) -> Iterator[Rows]:
    """Each sheet of a workbook, or the text split by each separator in turn."""
    if data.startswith(b"PK\x03\x04"):
        if b"opendocument.spreadsheet" in data[:100]:
            raise Invalid(_("This is an OpenDocument file (.ods). Save it as .xlsx or CSV."))
        yield from _sheets(data)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Invalid(_("This is an old Excel file (.xls). Save it as .xlsx or CSV."))
    else:
        text = decode(data)
        for separator in SEPARATORS:
            yield _csv_rows(text, separator)


def _sheets(data: bytes) -> Iterator[Rows]:
    import openpyxl  # here, as every process loads this module and few ever read a workbook

    with _workbook_faults():
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_WORKBOOK_BYTES:
            raise ValueError("too large once unpacked")
        # Read in any other way, one cell in a far corner has every cell before it made in memory.
        sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
    return map(_sheet_rows, sheets)


def _sheet_rows(sheet: Any) -> Rows:
    """Each as a tuple that ends at its last cell."""
    with _workbook_faults():
        sheet.reset_dimensions()
        rows = islice(sheet.iter_rows(values_only=True), MAX_SHEET_ROWS)
        yield from ((number, tuple(cells)) for number, cells in enumerate(rows, start=1))


@contextmanager
def _workbook_faults() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # openpyxl lets through whatever its zip and XML layers raise
        raise Invalid(_("This workbook cannot be opened: %(cause)s.") % {"cause": error}) from None


def _csv_rows(text: str, separator: str) -> Rows:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, cells
    except csv.Error as error:
        place = {"line": reader.line_num, "cause": error}
        raise Invalid(_("Broken CSV at line %(line)s: %(cause)s.") % place) from None


def _refuse_repeated_columns(header: list[str]) -> None:
    for name, count in Counter(header).items():
        if name and count > 1:
            raise Invalid(_("The column “%(name)s” appears twice.") % {"name": name})


def _records(header: list[str], rows: Rows) -> Iterator[Record]:
    named = max(index for index, name in enumerate(header) if name) + 1
    for number, cells in rows:
        filled = [cell is not None and bool(str(cell).strip()) for cell in cells]
        if not any(filled) or [column_key(str(cell or "")) for cell in cells[:3]] == header[:3]:
            continue  # an empty row, or the header again where two files were joined
        fault = ""
        # A sheet's row has no fixed length, and a note beside the table shifts none of its cells.
        if isinstance(cells, list) and (len(cells) < named or any(filled[len(header) :])):
            counts = {"found": len(cells), "expected": len(header)}
            fault = _("This row has %(found)s cells, but the header has %(expected)s.") % counts
        yield Record(_("row %(number)s") % {"number": number}, dict(zip(header, cells, strict=False)), fault)
