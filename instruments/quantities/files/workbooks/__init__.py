"""XLSX, ODS and XLS as rows of text.

The two XML formats are read as a stream. The libraries that read them either build the whole grid first, so that one
far cell in a small file takes all the memory, or drop what matters here: error cells, and the number formats that
make 0.0005 a percentage and keep the zeros of 1.500.
"""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError

from instruments.quantities.files import limits
from instruments.quantities.files.choices import FileError
from instruments.quantities.files.lines import Progress, Row
from instruments.quantities.files.workbooks.archive import Archive, damaged
from instruments.quantities.files.workbooks.ods import Ods
from instruments.quantities.files.workbooks.xls import Xls
from instruments.quantities.files.workbooks.xlsx import Xlsx
from instruments.quantities.messages import _

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


class _Format(Protocol):
    sheets: list[str]

    def rows(self, sheet: str, progress: Progress | None) -> Iterator[Row]: ...


class Workbook:
    """The visible sheets, within the limits, with every kind of damage turned into one refusal."""

    def __init__(self, source: _Format) -> None:
        self.source = source
        self.sheets = source.sheets

    def rows(self, sheet: str, progress: Progress | None = None) -> Iterator[Row]:
        spanned = 0
        with _refusing_damage():
            for count, (line, cells) in enumerate(self.source.rows(sheet, progress)):
                spanned += len(cells)
                if spanned > limits.MAX_CELLS or count > limits.MAX_LINES or not 0 < line < 2**31:
                    limits.require_extent(lines=max(count, line), cells=spanned)
                while cells and not cells[-1]:
                    cells.pop()
                if cells:
                    yield line, cells


def open_workbook(data: bytes) -> Workbook | None:
    """None for a file that is no workbook."""
    with _refusing_damage():
        if data.startswith(_COMPOUND_FILE):
            return Workbook(Xls(data))
        if not data.startswith(_ZIP):
            return None
        archive = Archive(data)
        if "content.xml" in archive:
            return Workbook(Ods(archive))
        if "xl/workbook.xml" in archive:
            return Workbook(Xlsx(archive))
    raise FileError(_("This archive is not an XLSX or ODS workbook. Unpack it, or save the table in one of those."))


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except FileError:
        raise
    except (
        zipfile.BadZipFile, zlib.error, ExpatError, ParseError, EOFError, OSError, RuntimeError, LookupError,
        ValueError, ArithmeticError,
    ) as error:  # fmt: skip
        raise damaged() from error
