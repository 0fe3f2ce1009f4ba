"""Tables for spreadsheets. Whatever someone typed stays text: it never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from atalaia.inputs.text import NOT_IN_XML as NOT_IN_XML

FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")


@dataclass(frozen=True)
class Sheet:
    name: str
    headings: Sequence[str]
    rows: Iterable[Sequence[Any]]  # a datetime is written as its own zone's wall time
    title: str = ""  # a line above the headings


def write_workbook(sheets: Iterable[Sheet]) -> bytes:
    workbook, output = Workbook(write_only=True), io.BytesIO()
    for sheet in sheets:
        page = workbook.create_sheet(sheet.name[:31])
        page.freeze_panes = "A3" if sheet.title else "A2"
        for column, heading in enumerate(sheet.headings, start=1):
            page.column_dimensions[get_column_letter(column)].width = max(18, len(heading) + 3)
        for line in [[sheet.title], sheet.headings][not sheet.title :]:
            cells = [_cell(page, words) for words in line]
            for cell in cells:
                cell.font = Font(bold=True)
            page.append(cells)
        for row in sheet.rows:
            page.append([_cell(page, value) for value in row])
    workbook.save(output)
    return output.getvalue()


def _cell(page: Any, value: Any) -> Any:
    if isinstance(value, datetime):
        cell = WriteOnlyCell(page, value.replace(tzinfo=None, microsecond=0))
        cell.number_format = "dd/mm/yyyy hh:mm:ss"
        return cell
    if isinstance(value, str):
        cell = WriteOnlyCell(page, NOT_IN_XML.sub("", value))
        cell.data_type, cell.number_format = "s", "@"
        return cell
    return value


def write_csv(sheet: Sheet, *, for_excel: bool = True) -> bytes:
    """For Portuguese Excel: a byte-order mark, semicolons and decimal commas. Otherwise RFC 4180 and ISO."""
    output = io.StringIO()
    writer = csv.writer(output, delimiter=";" if for_excel else ",")
    writer.writerow(sheet.headings)
    writer.writerows([_field(value, for_excel) for value in row] for row in sheet.rows)
    return output.getvalue().encode("utf-8-sig" if for_excel else "utf-8")


def _field(value: Any, for_excel: bool) -> Any:
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M:%S}" if for_excel else value.isoformat(timespec="seconds")
    if isinstance(value, bool):
        return int(value)
    if isinstance(value, float):
        written = f"{value:.6f}".rstrip("0").rstrip(".")
        return written.replace(".", ",") if for_excel else written
    if isinstance(value, str) and FORMULA.match(value):
        return f"'{value}"  # CSV has no other way to say that this is text
    return value
