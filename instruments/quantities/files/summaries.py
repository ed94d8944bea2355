"""Recognises a mean or a total that stands under a column with no label."""

import math
import statistics
from decimal import Decimal
from itertools import islice

from instruments.quantities.files.number_columns import Numbers
from instruments.quantities.files.table import Column

_LONGEST = 6
_WRITTEN_BY_HAND = 10_000  # rows; a longer table comes from a logger, which labels what it adds


def unlabelled_summary(column: Column, numbers: Numbers) -> list[int]:
    """The last rows, if they are set apart from the others and each equals one of their statistics."""
    rows = list(islice((row for row, text in enumerate(numbers.texts) if text), _WRITTEN_BY_HAND))
    values = [Decimal(numbers.texts[row]) for row in rows]
    for start in range(max(2, len(rows) - _LONGEST), len(rows) if len(rows) < _WRITTEN_BY_HAND else 0):
        if _is_set_apart(column, rows[:start], rows[start]) or _is_finer(values[start], values[:start]):
            telling, others = _statistics([float(value) for value in values[:start]])
            tail = values[start:]
            if all(_equals_one(value, telling + others) for value in tail) and any(
                _equals_one(value, telling) for value in tail
            ):
                return rows[start:]
    return []


def _is_set_apart(column: Column, above: list[int], row: int) -> bool:
    """By a blank line where the others have none, or by a blank in the first column."""
    lines, first = column.table.lines, column.table.columns[0].cells
    gap = lines[row] - lines[above[-1]] > lines[above[1]] - lines[above[0]]
    return gap or (not first[row] and all(first[other] for other in above))


def _is_finer(value: Decimal, above: list[Decimal]) -> bool:
    return len(above) > 3 and _places(value) > 1 + max(map(_places, above))


def _places(value: Decimal) -> int:
    return -int(value.as_tuple().exponent)


def _statistics(values: list[float]) -> tuple[list[float], list[float]]:
    """Those that a reading seldom equals, and those that it often does."""
    s = statistics.stdev(values)
    telling = [math.fsum(values), *([statistics.fmean(values), s] if s else [])]
    spreads = [statistics.pstdev(values), s / math.sqrt(len(values)), max(values) - min(values)]
    return telling, [len(values), min(values), max(values), statistics.median(values), *spreads]


def _equals_one(value: Decimal, figures: list[float]) -> bool:
    half_digit = 0.5001 * 10.0 ** min(300, -_places(value))
    return any(math.isclose(value, figure, rel_tol=1e-9, abs_tol=half_digit) for figure in figures)
