"""One cell of the grid, and what typing in it does to its point's entry."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from budgets.procedures.definition import MOST_READINGS, Column, Definition
from budgets.procedures.outcomes import Entry, Reading
from instruments.records.errors import Refusal

MOST_CELLS = 2 * MOST_READINGS  # of a column, the excluded ones included
CHECKS = {"pass": True, "fail": False, "": None}


@dataclass(frozen=True, kw_only=True)
class Cell:
    """A check's one cell has no column, and holds "pass", "fail" or nothing."""

    point: str
    text: str
    column: str = ""
    index: int = 0
    seen: str | None = None  # what the typist last saw in it
    language: str | None = None


def text_at(entry: Entry, cell: Cell) -> str:
    if not cell.column:
        return check_text(entry)
    cells = entry.readings.get(cell.column, [])
    return cells[cell.index].text if cell.index < len(cells) else ""


def check_text(entry: Entry) -> str:
    return next(text for text, passed in CHECKS.items() if passed is entry.passed)


def cells_shown(entry: Entry, column: Column) -> list[Reading]:
    """All that the column holds, and empty cells for what it lacks: one more for each excluded reading."""
    cells = entry.readings.get(column.key, [])
    wanted = column.count + sum(bool(cell.excluded) for cell in cells)
    return cells + [Reading()] * (wanted - len(cells))


def with_cell(definition: Definition, entry: Entry, cell: Cell) -> Entry:
    section = definition.by_key[cell.point][0]
    if section.is_checks and not cell.column and cell.text in CHECKS:
        return entry.model_copy(update={"passed": CHECKS[cell.text]})
    if section.column(cell.column) is None or not 0 <= cell.index < MOST_CELLS:
        raise Refusal(_("This calibration has no such cell. Load the page again."))
    cells = list(entry.readings.get(cell.column, ()))
    cells += [Reading()] * (cell.index + 1 - len(cells))
    if cells[cell.index].text == cell.text:
        return entry
    if cells[cell.index].excluded:
        raise Refusal(_("An excluded reading stays on record. Load the page again, and type in the cell after it."))
    # Only a comma reads differently from one language to another.
    cells[cell.index] = Reading(text=cell.text, language=cell.language if "," in cell.text else None)
    return entry.model_copy(update={"readings": entry.readings | {cell.column: cells}})
