"""Office Open XML workbooks (ECMA-376 part 1, clause 18)."""

import posixpath
import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from instruments.quantities.files import limits
from instruments.quantities.files.lines import Progress, Row
from instruments.quantities.files.workbooks.archive import Archive, Attributes, damaged, local
from instruments.quantities.files.workbooks.formats import renderer, text_cell

_BUILT_IN_FORMATS = {
    "2": "0.00", "4": "0.00", "9": "0%", "10": "0.00%", "39": "0.00", "40": "0.00",
    **dict.fromkeys(map(str, [*range(14, 18), 22, *range(27, 32), 36, *range(50, 59)]), "yyyy"),
    **dict.fromkeys(map(str, [*range(18, 22), *range(32, 36), 45, 46, 47]), "h:mm"),
}  # fmt: skip
_ESCAPE = re.compile(r"_x([0-9A-Ca-c][0-9A-Fa-f]{3})_")
_LAST_COLUMN = 16_384


class Xlsx:
    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        targets = {
            link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/")
            for tag, link in archive.elements("xl/_rels/workbook.xml.rels")
            if tag == "Relationship"
        }
        book = archive.elements("xl/workbook.xml")
        self.parts = {
            sheet["name"]: targets[sheet["id"]]
            for tag, sheet in book
            if tag == "sheet" and sheet.get("state", "visible") == "visible"
        }
        self.sheets = list(self.parts)
        self.renderers = self._styles(any(element.get("date1904") in ("1", "true") for _tag, element in book))
        self.strings = self._shared_strings()

    def _styles(self, from_1904: bool) -> dict[str, Callable[[float], str]]:
        patterns, used, in_cell_formats = dict(_BUILT_IN_FORMATS), list[str](), False
        for tag, element in self.archive.elements("xl/styles.xml"):
            if tag == "numFmt" and not in_cell_formats:
                patterns[element["numFmtId"]] = element.get("formatCode", "")
            in_cell_formats = in_cell_formats or tag == "cellXfs"
            if tag == "xf" and in_cell_formats:
                used.append(patterns.get(element.get("numFmtId", ""), ""))
        return {str(index): renderer(pattern, from_1904) for index, pattern in enumerate(used)}

    def _shared_strings(self) -> list[str]:
        reader = _SheetReader(self)
        if (name := "xl/sharedStrings.xml") in self.archive:
            for _done in self.archive.parse(name, reader.start, reader.end, reader.text):
                limits.require_extent(cells=5 * len(reader.strings))
        return reader.strings

    def rows(self, sheet: str, progress: Progress | None) -> Iterator[Row]:
        reader = _SheetReader(self)
        for done in self.archive.parse(self.parts[sheet], reader.start, reader.end, reader.text):
            yield from reader.rows
            reader.rows.clear()
            if progress:
                progress(done)


class _SheetReader:
    def __init__(self, book: Xlsx) -> None:
        self.book = book
        self.rows: list[Row] = []
        self.strings: list[str] = []
        self.line = self.spanned = self.column = 0
        self.cells: list[str] = []
        self.cell: Attributes = {}
        self.value = self.formula = self.inside = ""
        self.phonetic = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self.inside = tag = local(tag) if ":" in tag else tag
        if tag in ("c", "si"):
            self.cell, self.value, self.formula, self.phonetic = attributes, "", "", False
        elif tag == "row":
            self.line, self.cells, self.column = int(attributes.get("r", self.line + 1)), [], 0
        elif tag == "f":
            self.formula = "="
        elif tag == "rPh":
            self.phonetic = True

    def text(self, text: str) -> None:
        if self.inside in ("v", "t") and not self.phonetic:
            self.value += text
        elif self.inside == "f":
            self.formula += text

    def end(self, tag: str) -> None:
        self.inside = ""
        tag = local(tag) if ":" in tag else tag
        if tag == "c":
            self.column = _column(place.rstrip("0123456789")) if (place := self.cell.get("r")) else self.column + 1
            if text := self._content():
                self.cells += [""] * (self.column - len(self.cells))
                self.cells[self.column - 1] = text
        elif tag == "row" and self.cells:
            self.spanned += len(self.cells)
            if self.spanned > limits.MAX_CELLS:
                limits.require_extent(cells=self.spanned)
            self.rows.append((self.line, self.cells))
        elif tag == "si":
            self.strings.append(_unescaped(self.value))

    def _content(self) -> str:
        kind = self.cell.get("t", "n")
        if not self.value:
            return self.formula if kind != "str" else ""  # a formula that was never calculated is shown, not dropped
        if kind == "n":
            return (self.book.renderers.get(self.cell.get("s", "0")) or renderer(""))(float(self.value))
        if kind == "s":
            return self.book.strings[int(self.value)]
        if kind == "b":
            return "TRUE" if self.value in ("1", "true") else "FALSE"
        return _unescaped(self.value)


def _unescaped(text: str) -> str:
    return text_cell(_ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text)


@lru_cache(maxsize=_LAST_COLUMN)
def _column(letters: str) -> int:
    number = 0
    for letter in letters[:4]:
        number = 26 * number + ord(letter) - ord("A") + 1
    if not 0 < number <= _LAST_COLUMN:
        raise damaged()
    return number
