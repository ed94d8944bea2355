"""One cell of the grid, and what typing in it does to its point's entry."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from budgets.procedures.definition import MOST_READINGS, Column, Definition, Point, Section
from budgets.procedures.outcomes import Entry, Reading
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import read_table
from instruments.records.errors import Refusal

MOST_CELLS = 2 * MOST_READINGS  # of a column, the excluded ones included
TWO_WAYS = re.compile(r"[+−-]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,eE])")
CHECKS = {"pass": True, "fail": False, "": None}


@dataclass(frozen=True, kw_only=True)
class Cell:
    """A check's one cell has no column, and holds "pass", "fail" or nothing."""

    point: str
    text: str = ""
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


def require_point(definition: Definition, key: str) -> tuple[Section, Point]:
    if key not in definition.by_key:
        raise Refusal(_("The procedure has no point “%(key)s”. Use one of its points' keys.") % {"key": key})
    return definition.by_key[key]


def with_cell(definition: Definition, entry: Entry | None, cell: Cell) -> Entry:
    section, entry = require_point(definition, cell.point)[0], entry or Entry()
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


def settle_pasted(cells: Sequence[Cell], *, semicolons: bool) -> list[Cell]:
    """Reads “1,500” and “1.500” by the evidence of the whole block. What that leaves open, the cell asks about."""
    if not any(TWO_WAYS.match(cell.text) for cell in cells):
        return list(cells)
    try:
        table = read_table("\n".join(cell.text for cell in cells), "", {"separator": "none"})
        mark = table.columns[0].decimal_mark()
    except QuantityError:  # a question, or nothing that is a number
        mark = "," if semicolons and not any("." in cell.text for cell in cells) else ""
    return [_settled(cell, mark) for cell in cells]


def _settled(cell: Cell, mark: str) -> Cell:
    found = TWO_WAYS.match(cell.text)
    if not found or not mark:
        return cell
    return replace(cell, text=cell.text.replace(found[1], "." if found[1] in mark else "", 1))
