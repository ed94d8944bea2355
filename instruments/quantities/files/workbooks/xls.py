"""Excel 97 to 2003 workbooks, through xlrd."""

import io
from collections.abc import Iterator
from typing import Any

from instruments.quantities.files.lines import Progress, Row
from instruments.quantities.files.workbooks.archive import damaged
from instruments.quantities.files.workbooks.formats import renderer, text_cell


class Xls:
    def __init__(self, data: bytes) -> None:
        import xlrd

        try:
            self.book = xlrd.open_workbook(
                file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )
        except Exception as error:  # xlrd meets damage with whatever error comes first, assertions among them
            raise damaged() from error
        self.sheets = [sheet.name for sheet in self.book.sheets() if not sheet.visibility]

    def rows(self, sheet: str, progress: Progress | None) -> Iterator[Row]:
        for line, cells in enumerate(self.book.sheet_by_name(sheet).get_rows(), 1):
            yield line, [self._content(cell) for cell in cells]

    def _content(self, cell: Any) -> str:
        import xlrd

        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            known = self.book.format_map.get(self.book.xf_list[cell.xf_index].format_key)
            pattern = (known and known.format_str) or ("yyyy" if cell.ctype == xlrd.XL_CELL_DATE else "")
            return renderer(pattern, bool(self.book.datemode))(float(cell.value))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return "TRUE" if cell.value else "FALSE"
        return text_cell(cell.value)
