"""OpenDocument spreadsheets, where one element may stand for any number of repeated cells or rows."""

import re
from collections.abc import Iterator

from instruments.quantities.files import limits
from instruments.quantities.files.lines import Progress, Row
from instruments.quantities.files.unit_labels import unit_symbol
from instruments.quantities.files.workbooks.archive import Archive, Attributes
from instruments.quantities.files.workbooks.formats import number_cell, text_cell

_CELLS = ("table:table-cell", "table:covered-table-cell")
_SHOWN = re.compile(r"[-−+]?[\d.,' \u00a0\u202f]*?(?:[.,](\d+))?\s*([^\d\s.,].*)?")
_DURATION = re.compile(r"PT(\d+)H(\d+)M(\d+)(?:\.\d+)?S")
_LAST_COLUMN = 16_384


class Ods:
    """All sheets lie in one part, so it is read once and its rows are kept, the repeated ones folded."""

    def __init__(self, archive: Archive) -> None:
        reader = _ContentReader()
        for _done in archive.parse("content.xml", reader.start, reader.end, reader.text):
            limits.require_extent(lines=reader.filled_rows, cells=reader.spanned)
        self.content = reader.sheets
        self.sheets = list(reader.sheets)

    def rows(self, sheet: str, progress: Progress | None) -> Iterator[Row]:
        for line, repeats, cells in self.content[sheet]:
            for offset in range(repeats):
                yield line + offset, cells.split("\0")


class _ContentReader:
    def __init__(self) -> None:
        self.sheets: dict[str, list[tuple[int, int, str]]] = {}
        self.rows: list[tuple[int, int, str]] = []
        self.hidden_styles: set[str] = set()
        self.style = self.shown = ""
        self.line = self.repeats = self.blanks = self.spanned = self.filled_rows = self.in_comment = 0
        self.cells: list[str] = []
        self.cell: Attributes = {}
        self.in_paragraph = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in _CELLS:
            self.cell, self.shown = attributes, ""
        elif tag == "text:p":
            self.in_paragraph = not self.in_comment
            self.text("\n" if self.shown else "")
        elif tag == "table:table-row":
            self.cells, self.blanks = [], 0
            self.repeats = max(1, int(attributes.get("table:number-rows-repeated", 1)))
        elif tag in ("text:s", "text:tab", "text:line-break"):
            self.text(" " * min(int(attributes.get("text:c", 1)), 20))
        elif tag == "office:annotation":
            self.in_comment += 1
        elif tag == "style:style":
            self.style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)
        elif tag == "table:table":
            self.rows, self.line = [], 1
            if attributes.get("table:style-name") not in self.hidden_styles:
                self.sheets[attributes.get("table:name", str(len(self.sheets) + 1))] = self.rows

    def text(self, text: str) -> None:
        if self.in_paragraph:
            self.shown += text

    def end(self, tag: str) -> None:
        if tag == "text:p":
            self.in_paragraph = False
        elif tag in _CELLS:
            self._end_cell(max(1, int(self.cell.get("table:number-columns-repeated", 1))))
        elif tag == "table:table-row":
            if self.cells:
                self.spanned += len(self.cells) * self.repeats
                self.filled_rows += self.repeats
                self.rows.append((self.line, self.repeats, "\0".join(self.cells)))
            self.line += self.repeats
        elif tag == "office:annotation":
            self.in_comment -= 1

    def _end_cell(self, repeats: int) -> None:
        if not (content := self._content()):
            self.blanks += repeats
            return
        if (width := len(self.cells) + self.blanks + repeats) > _LAST_COLUMN:
            limits.require_extent(columns=width)
        if len(content) * repeats > limits.MEGABYTE or self.spanned > limits.MAX_CELLS:
            limits.require_extent(cells=limits.MAX_CELLS + 1)
        self.spanned += len(content) * repeats * self.repeats // 20  # long text weighs as several cells
        self.cells += [""] * self.blanks + [content] * repeats
        self.blanks = 0

    def _content(self) -> str:
        cell, kind = self.cell, self.cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error":
            return text_cell(self.shown)
        if kind in ("float", "percentage", "currency"):
            value, shown = float(cell["office:value"]), _SHOWN.fullmatch(self.shown[:60])
            places = len(shown[1] or "") if shown else 0
            if places == 3 and abs(value) >= 1000 and value.is_integer():
                places = 0  # 1,500 shows a group of thousands
            unit = "%" if kind == "percentage" else unit_symbol(shown[2] or "") if shown else ""
            return number_cell(value, places, unit or "")
        if kind == "date":
            return cell["office:date-value"].replace("T", " ").removesuffix(" 00:00:00")
        if kind == "time" and (duration := _DURATION.fullmatch(cell["office:time-value"])):
            return ":".join(part.zfill(2) for part in duration.groups())
        if kind == "boolean":
            return cell["office:boolean-value"].upper()
        return text_cell(self.shown or cell.get("office:string-value", ""))
