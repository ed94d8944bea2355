"""Tables as CSV and XLSX that a spreadsheet opens correctly and that the reader reads back unchanged."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from instruments.quantities.numbers import format_number

Cell = str | int | float | Decimal | date | datetime | bool | None

_LIKE_A_FORMULA = re.compile(r"\s*'*[=+\-@]|'*[\t\r]")
_PORTRAIT_CHARACTERS = 80


class Sheet(NamedTuple):
    title: str
    headers: Sequence[str]
    rows: Iterable[Sequence[Cell]]
    above: Sequence[Sequence[Cell]] = ()  # a title, or lines of key and value


def write_csv(
    headers: Sequence[str], rows: Iterable[Sequence[Cell]], *, decimal: str = ".", above: Sequence[Sequence[Cell]] = ()
) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs. A decimal comma brings semicolons, as Excel expects.

    >>> write_csv(["Note", "Error"], [["=1+1", Decimal("-0.50")]]).decode("utf-8-sig").split()
    ['Note,Error', "'=1+1,-0.50"]
    """
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if decimal == "," else ",")
    for part in (above, [headers], rows):
        writer.writerows([_as_text(cell, decimal) for cell in row] for row in part)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _as_text(cell: Cell, decimal: str) -> str:
    match cell:
        case None:
            return ""
        case str():
            return f"'{cell.lstrip(' ')}" if _LIKE_A_FORMULA.match(cell) else cell
        case bool():
            return "TRUE" if cell else "FALSE"
        case int():
            return str(cell)
        case datetime():
            return cell.replace(tzinfo=None).isoformat(" ", "seconds")
        case date():
            return cell.isoformat()
    number = Decimal(repr(float(cell))) if isinstance(cell, float) else cell
    return format_number(number, decimal=decimal) if number.is_finite() else ""


def write_xlsx(headers: Sequence[str], rows: Iterable[Sequence[Cell]], *, title: str = "") -> bytes:
    return write_workbook([Sheet(title, headers, rows)])


def write_workbook(sheets: Iterable[Sheet]) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": True, "remove_timezone": True}) as workbook:
        writer = _SheetWriter(workbook)
        for sheet in sheets:
            writer.write(sheet)
    return file.getvalue()


class _AllDigits(float):
    """XlsxWriter prints 16 digits, one too few for every float to come back the same."""

    def __format__(self, specification: str) -> str:
        return repr(float(self)).upper().removesuffix(".0")


class _SheetWriter:
    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self.heading = workbook.add_format({"bold": True, "bottom": 1})
        self.formats: dict[str, Any] = {}

    def write(self, sheet: Sheet) -> None:
        title = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", sheet.title)[:31].strip(" '")
        taken = {"history", *(other.name.lower() for other in self.workbook.worksheets())}
        worksheet = self.workbook.add_worksheet(title if title and title.lower() not in taken else None)
        top = len(sheet.above)
        for index, row in enumerate(sheet.above):
            self._write_row(worksheet, index, row)
        for column, header in enumerate(sheet.headers):
            worksheet.write_string(top, column, header, self.heading)
        widths = dict(enumerate(map(len, sheet.headers)))
        for index, row in enumerate(sheet.rows, top + 1):
            self._write_row(worksheet, index, row)
            for column, cell in enumerate(row if index < 200 else ()):
                widths[column] = max(widths.get(column, 0), len(_as_text(cell, ".")))
        for column, width in widths.items():
            worksheet.set_column(column, column, min(max(width, 8), 60) + 2)
        worksheet.freeze_panes(top + 1, 0)
        worksheet.repeat_rows(top)
        worksheet.fit_to_pages(1, 0)  # one page wide, as many as it takes long
        if sum(widths.values()) > _PORTRAIT_CHARACTERS:
            worksheet.set_landscape()

    def _write_row(self, worksheet: Any, index: int, row: Sequence[Cell]) -> None:
        for column, cell in enumerate(row):
            match cell:
                case None | "":
                    pass
                case str():
                    worksheet.write_string(index, column, cell)
                case bool():
                    worksheet.write_boolean(index, column, cell)
                case date():
                    pattern = "yyyy-mm-dd hh:mm:ss" if isinstance(cell, datetime) else "yyyy-mm-dd"
                    worksheet.write_datetime(index, column, cell, self._format(pattern))
                case _ if math.isfinite(cell):
                    # The format keeps the zeros that a Decimal ends in, which tell the resolution.
                    places = -int(cell.as_tuple().exponent) if isinstance(cell, Decimal) else 0
                    shown = self._format("0." + "0" * places) if 0 < places <= 30 else None
                    worksheet.write_number(index, column, _AllDigits(cell), shown)

    def _format(self, pattern: str) -> Any:
        if pattern not in self.formats:
            self.formats[pattern] = self.workbook.add_format({"num_format": pattern})
        return self.formats[pattern]
