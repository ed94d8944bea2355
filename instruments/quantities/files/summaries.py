"""Recognises a mean or a total that stands under a column with no label before it."""

import math
import statistics
from decimal import Decimal
from itertools import islice

from instruments.quantities.files import words
from instruments.quantities.files.number_columns import Numbers
from instruments.quantities.files.table import Column

_LONGEST = 6
_WRITTEN_BY_HAND = 10_000  # rows; a longer table comes from a logger, which labels what it adds


def closing_summary(column: Column, numbers: Numbers) -> tuple[list[int], bool]:
    """The last rows, if they stand out and each equals a statistic of the others; and whether that is certain."""
    rows = list(islice((row for row, text in enumerate(numbers.texts) if text), _WRITTEN_BY_HAND))
    values = [Decimal(numbers.texts[row]) for row in rows]
    for start in range(max(2, len(rows) - _LONGEST), len(rows) if len(rows) < _WRITTEN_BY_HAND else 0):
        above, tail = [float(value) for value in values[:start]], values[start:]
        labelled = all(_is_labelled(column, row) for row in rows[start:]) and not _is_labelled(column, rows[start - 1])
        set_apart = _is_set_apart(column, rows[:start], rows[start]) or _is_finer(values[start], values[:start])
        if labelled or set_apart or _is_far(float(tail[-1]), above):
            telling, others = _statistics(above)
            fits = all(_equals_one(value, telling + others) for value in tail)
            if fits and any(_equals_one(value, telling) for value in tail):
                return rows[start:], labelled
    return [], False


def _is_labelled(column: Column, row: int) -> bool:
    return any(words.is_summary_label(other.cells[row]) for other in column.table.columns[:20])


def _is_far(value: float, above: list[float]) -> bool:
    return len(above) > 3 and abs(value - above[0]) > 20 * (max(above) - min(above)) > 0


def _is_set_apart(column: Column, above: list[int], row: int) -> bool:
    """By a blank in the first column or, where that holds the readings, by a blank line where the others have none."""
    lines, first = column.table.lines, column.table.columns[0].cells
    if column.index and all(first[other] for other in above):
        return not first[row]
    return lines[row] - lines[row - 1] > lines[1] - lines[0]


def _is_finer(value: Decimal, above: list[Decimal]) -> bool:
    return len(above) > 3 and _places(value) > 1 + max(map(_places, above))


def _places(value: Decimal) -> int:
    return -int(value.as_tuple().exponent)


def _statistics(values: list[float]) -> tuple[list[float], list[float]]:
    """Those that a reading seldom equals, and those that it often does."""
    s = statistics.stdev(values)
    telling = [math.fsum(values), statistics.fmean(values), s] if s else [math.fsum(values)] * bool(values[0])
    spreads = [statistics.pstdev(values), s / math.sqrt(len(values)), max(values) - min(values)]
    return telling, [len(values), min(values), max(values), statistics.median(values), *spreads]


def _equals_one(value: Decimal, figures: list[float]) -> bool:
    half_digit = 0.5001 * 10.0 ** min(300, -_places(value))
    return any(math.isclose(value, figure, rel_tol=1e-9, abs_tol=half_digit) for figure in figures)
