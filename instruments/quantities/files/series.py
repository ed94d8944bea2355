"""The readings of a file as one series."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from instruments.quantities.files import limits, words
from instruments.quantities.files.candidates import choose_columns, is_aside, unit_column
from instruments.quantities.files.cells import Kind, kind_of
from instruments.quantities.files.choices import Choices, FileError
from instruments.quantities.files.groups import keep_one_group
from instruments.quantities.files.lines import SPACES, Progress
from instruments.quantities.files.marks import apply_marks, apply_signs
from instruments.quantities.files.number_columns import Numbers
from instruments.quantities.files.reading import read_table
from instruments.quantities.files.remarks import Remark
from instruments.quantities.files.summaries import closing_summary
from instruments.quantities.files.table import Column, Table
from instruments.quantities.files.unit_labels import bare_unit
from instruments.quantities.messages import _


@dataclass
class Readings:
    column: str  # its header; empty where it has none
    unit: str
    texts: list[str]  # as `float` reads them, with the digits as written
    lines: list[int]
    excluded: dict[int, str]  # the reason, by position in `texts`
    skipped: list[Remark]  # overloads and unstable readings
    problems: list[Remark]  # other cells, and rows that sum the table up
    warnings: list[str]

    @cached_property
    def values(self) -> list[float]:
        """Those not excluded."""
        return [float(text) for at, text in enumerate(self.texts) if at not in self.excluded]

    @cached_property
    def mean(self) -> float | None:
        return math.fsum(self.values) / len(self.values) if self.values else None

    @cached_property
    def s(self) -> float | None:
        """The experimental standard deviation (GUM 4.2.2)."""
        if (mean := self.mean) is None or len(self.values) < 2:
            return None
        if min(self.values) == max(self.values):
            return 0.0
        return math.sqrt(math.fsum((value - mean) ** 2 for value in self.values) / (len(self.values) - 1))


def read_readings(
    data: bytes | str,
    name: str = "",
    choices: Choices | Mapping[str, str] | None = None,
    *,
    unit: str | None = None,
    language: str | None = None,
    progress: Progress | None = None,
) -> Readings:
    """In `unit`, or else in the file's own.

    >>> readings = read_readings("n;Reading (mV)\\n1;998,0\\n2;OL\\n3;1002,0\\nMean;1000", unit="V")
    >>> readings.texts, [remark.line for remark in readings.skipped + readings.problems]
    (['0.9980', '1.0020'], [3, 5])
    """
    table = read_table(data, name, choices, language=language, progress=progress)
    reasons = table.find(words.EXCLUDED)
    columns = choose_columns(table, likely=table.columns[reasons.index - 1] if reasons else None)
    parts: list[Numbers] = []
    for column in columns:
        parts.append(_numbers(column, unit or next((part.unit for part in parts if part.unit), None)))
    keep_one_group(columns, parts)
    if len(columns) == 1 and not reasons:
        _set_summary_aside(columns[0], parts[0])
    rows = [row for row in range(len(table)) for part in parts if part.texts[row]]
    limits.require_readings(len(rows))
    problems = table.left_out + [remark for part in parts for remark in part.problems] + _cells_aside(table)
    readings = Readings(
        column=", ".join(column.header for column in columns if column.header),
        unit=next((part.unit for part in parts if part.unit), ""),
        texts=[text for texts in zip(*(part.texts for part in parts), strict=True) for text in texts if text],
        lines=[table.lines[row] for row in rows],
        excluded={at: reasons.cells[row] for at, row in enumerate(rows) if reasons.cells[row]} if reasons else {},
        skipped=sorted((remark for part in parts for remark in part.skipped), key=lambda remark: remark.line),
        problems=sorted(problems, key=lambda remark: remark.line),
        warnings=table.warnings,
    )
    if not readings.texts:
        raise FileError(" ".join([_("No readings are left."), *map(str, (readings.problems + readings.skipped)[:1])]))
    if len(readings.excluded) == len(readings.texts):
        raise FileError(_("Every reading is marked as excluded. Clear the reason beside those that count."))
    if unit and not parts[0].stated_unit and isinstance(data, bytes):
        readings.warnings.append(_("The file states no unit. Its numbers were taken as %(unit)s.") % {"unit": unit})
    return readings


def _numbers(column: Column, unit: str | None) -> Numbers:
    table, stated_in = column.table, unit_column(column)
    column.settle_unit()
    column.unit = column.unit or ("" if stated_in else _unit_in_notes(table))
    if answer := table.choices.get("unit"):
        column.unit, stated_in = bare_unit(answer) or answer, None
    found = table.choices.settle("unit", _("Unit in the file"), [], found=column.unit)
    numbers = column.numbers(unit, stated_in)
    if not found:
        table.choices.settle("unit", _("Unit in the file"), [], found=numbers.stated_unit)
    _refuse_broken_numbers(column, numbers)
    apply_signs(column, numbers)
    apply_marks(column, numbers)
    return numbers


def _refuse_broken_numbers(column: Column, numbers: Numbers) -> None:
    """A space that has slipped into 5.0 02 must not leave a reading of 5.0."""
    for beside in column.table.columns[column.index + 1 :][:1] if column.table.separator == SPACES else ():
        for row, cell in enumerate(beside.cells if is_aside(beside) else ()):
            if cell.isdigit() and numbers.texts[row]:
                numbers.leave_out(column, row, "not-a-number", f"{column.cells[row]} {cell}")


def _cells_aside(table: Table) -> list[Remark]:
    """A stray number may be a reading; so may any stray cell where only spaces part the cells."""
    return [
        Remark(row, table.lines[row], cell, "aside")
        for column in table.columns
        if is_aside(column)
        for row, cell in enumerate(column.cells)
        if cell and cell != "?" and (table.separator == SPACES or kind_of(cell) is Kind.NUMBER)
    ]


def _unit_in_notes(table: Table) -> str:
    return next((bare_unit(text) or "" for key, text in table.notes.items() if words.key_of(key) in words.UNIT), "")


def _set_summary_aside(column: Column, numbers: Numbers) -> None:
    rows, certain = closing_summary(column, numbers)
    if not rows:
        return
    answer = column.table.choices.settle(
        "summary",
        _("Last rows"),
        [("summary", _("A summary: leave them out")), ("readings", _("Readings: keep them"))],
        found="summary" if certain else None,
        question=_("From line %(line)s on, the numbers look like the mean or total of those above. What are they?")
        % {"line": column.table.lines[rows[0]]},
    )
    if answer == "summary":
        for row in rows:
            numbers.leave_out(column, row, "not-in-table")
