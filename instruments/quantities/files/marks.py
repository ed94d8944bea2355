"""What a separator has parted from a reading: a balance's marks, and the sign."""

from instruments.quantities.files import words
from instruments.quantities.files.cells import BALANCE_MARKS, UNSTABLE
from instruments.quantities.files.number_columns import Numbers
from instruments.quantities.files.table import Column
from instruments.quantities.messages import _

_MINUS = {"-", "−", "–", "neg", "negative"}
_PLUS = {"+", "pos", "positive"}
_TELLING = {"ST", "US", "S S", "S D", "SI", "SI ?"}
_REACH = 3  # columns


def apply_marks(column: Column, numbers: Numbers) -> None:
    """Leaves out the readings that the instrument marks. A table's own status columns are not interpreted."""
    for row, mark in enumerate(_balance_marks(column)):
        if (status := BALANCE_MARKS.get(mark)) and (numbers.texts[row] or not column.cells[row]):
            numbers.leave_out(column, row, status, f"{mark} {column.cells[row]}".strip())
    for other in _near(column):
        for row, cell in enumerate(other.cells if not other.header and "?" in "".join(other.chunks) else ()):
            if cell.split()[-1:] == ["?"] and numbers.texts[row]:
                numbers.leave_out(column, row, UNSTABLE, f"{column.cells[row]} ?")


def apply_signs(column: Column, numbers: Numbers) -> None:
    signs = next((other for other in _near(column) if _holds_signs(other, column)), None)
    for row, sign in enumerate(signs.cells if signs else ()):
        if sign.lower() in _MINUS and (text := numbers.texts[row]) and text[0] not in "+-":
            numbers.texts[row] = f"-{text}"


def _near(column: Column) -> list[Column]:
    columns = column.table.columns[max(0, column.index - _REACH) : column.index + _REACH]
    return [other for other in columns if other is not column]


def _balance_marks(column: Column) -> list[str]:
    """From one column before the readings, or from two: S and D."""
    before = [other for other in _near(column) if other.index < column.index]
    for span in (before[start : start + width] for width in (2, 1) for start in range(len(before))):
        marks = _joined([other.sample for other in span])
        if _TELLING.intersection(marks) and sum(mark in BALANCE_MARKS for mark in marks) > len(marks) / 2:
            return _joined([other.cells for other in span])
    return []


def _joined(columns: list[list[str]]) -> list[str]:
    return [" ".join(" ".join(cells).split()) for cells in zip(*columns, strict=False)]


def _holds_signs(other: Column, column: Column) -> bool:
    cells = {cell.lower() for cell in other.sample}
    if not cells or not cells <= _MINUS | _PLUS:
        return False
    if words.key_of(other.header) in words.SIGN:
        return True
    if other.index != column.index - 1 or other.header or not _MINUS.intersection(other.cells):
        return False
    answer = column.table.choices.settle(
        "dashes",
        _("Dashes before the readings"),
        [("minus", _("Minus signs")), ("blank", _("Empty cells"))],
        found="minus" if "+" in cells else None,
        question=_("The column before the readings holds dashes. What are they?"),
    )
    return answer == "minus"
