"""The cells of a calibration's file that hold readings, each in the unit of its row's point."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext as _

from certificates.services.readings_rows import Rows
from certificates.services.readings_template import spellings
from instruments.quantities.files import FileError, Remark, Table
from instruments.quantities.files.cells import OVERLOAD, Kind, kind_of
from instruments.quantities.files.unit_labels import bare_unit
from instruments.quantities.files.words import key_of
from instruments.quantities.numbers import format_number

_NOTHING = {"", "-", "–", "—"}


class FileCells:
    def __init__(self, table: Table, rows: Rows) -> None:
        self.table, self.units = table, rows.columns.get("unit")
        heading = re.compile(rf"(?:{'|'.join(map(key_of, spellings('reading')))}|r|x)(?:#|no?|nr)?(\d{{0,3}})")
        numbered = [(found[1], column) for column in table.columns if (found := heading.fullmatch(key_of(column.name)))]
        numbered.sort(key=lambda pair: int(pair[0] or 0))
        self.columns = [column for _number, column in numbered]
        if not self.columns and "result" not in rows.columns:
            raise FileError(_("No column is headed “Reading 1”. Start from this calibration's template."))
        self.errors: list[str] = []
        self.warnings = [
            _("%(column)s holds numbers, and was not read. Head readings “Reading 1”, “Reading 2” and so on.")
            % {"column": column.title}
            for column in table.columns
            if column not in (*self.columns, *rows.columns.values())
            and any(kind_of(cell) is Kind.NUMBER for cell in column.sample)
        ]

    def has_any(self, row: int) -> bool:
        return any(column.cells[row] not in _NOTHING for column in self.columns)

    def read(self, wanted: Mapping[int, str]) -> dict[int, list[str]]:
        """By row. An empty cell keeps its place, since readings of two kinds may pair by it. An overload is “OL”."""
        texts: dict[int, list[str]] = {row: [] for row in wanted}
        faults: list[Remark] = []
        for column in self.columns:
            column.settle_unit()
            self._require_one_unit(column.title, column.unit, wanted)
            numbers = column.numbers([wanted.get(row, "") for row in range(len(self.table))], self.units)
            overloads = {remark.row for remark in numbers.skipped if remark.reason == OVERLOAD}
            for row, cells in texts.items():
                number = numbers[row]
                cells.append("OL" if row in overloads else "" if number is None else format_number(number))
            faults += [each for each in numbers.problems if each.row in wanted and each.text not in _NOTHING]
            unstable = (each for each in numbers.skipped if each.reason != OVERLOAD and each.row in wanted)
            self.warnings += [_("%(remark)s It is left out.") % {"remark": each} for each in unstable]
        self.errors += map(str, sorted(faults))
        for cells in texts.values():
            while cells and not cells[-1]:
                cells.pop()
        return texts

    def _require_one_unit(self, title: str, unit: str, wanted: Mapping[int, str]) -> None:
        for row in wanted if unit and self.units else ():
            if self.units and (beside := self.units.cells[row]) and bare_unit(beside) != unit:
                message = _(
                    "Line %(line)s gives the unit %(unit)s, but its reading stands under “%(column)s”. Keep one."
                )
                raise FileError(message % {"line": self.table.lines[row], "unit": beside[:30], "column": title})
