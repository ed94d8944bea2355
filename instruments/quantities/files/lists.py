"""Readings that run along a line, as in a SCPI reply, turned into rows."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, islice
from statistics import median

from instruments.quantities.files import limits
from instruments.quantities.files.blocks import profile_of
from instruments.quantities.files.cells import EXACT, SHAPE, Kind, form_of, kind_of, rough_value
from instruments.quantities.files.lines import Row
from instruments.quantities.files.unit_labels import READING_NUMBER, unit_symbol
from instruments.quantities.files.words import is_failed_reading

_LABELLED = re.compile(r"(.{1,60}?[^\d\s.,+−-]):?[\s=]+([+−-]?[\d.].*)")
_LONGEST_PERIOD = 40
_WIDEST_TABLE = 200  # a line with more numbers than this and no header is a list


def unfold_lists(rows: Iterator[Row]) -> Iterator[Row]:
    head = list(islice(rows, 200))
    across = [row for row in head if not _counts_across(row[1])]
    if lists := _lines_that_are_lists(across):
        head = across
    if not lists:
        yield from chain(head, rows)
        return
    count = 0
    for line, cells in chain(head, rows):
        if line not in lists and len(cells) <= _WIDEST_TABLE:
            yield line, cells
            continue
        cells = [cell for cell in cells if cell]
        if kind_of(cells[0]) is Kind.TEXT and (labelled := _LABELLED.fullmatch(cells[0])):
            cells[:1] = labelled.groups() if kind_of(labelled[2]) is Kind.NUMBER else cells[:1]
        if kind_of(cells[0]) is Kind.TEXT and len(lists) == 1 and not is_failed_reading(cells[0]):
            yield line, [cells.pop(0).rstrip(":= ")]
        period = _period(cells)
        count += len(cells) // period
        limits.require_readings(count)
        for start in range(0, len(cells), period):
            yield line, cells[start : start + period]


def _counts_across(cells: list[str]) -> bool:
    """No.;1;2;3 numbers the readings on the line below it."""
    numbers = [cell.lstrip(EXACT) for cell in cells[1:]]
    counts = len(numbers) > 2 and numbers == [str(number) for number in range(1, len(cells))]
    return counts and kind_of(cells[0]) is not Kind.NUMBER


def _lines_that_are_lists(head: list[Row]) -> set[int]:
    """Those too long for a table, or the only line of numbers; unless a header names their cells."""
    profiles = [profile_of(cells) for _line, cells in head]
    numeric = [at for at, profile in enumerate(profiles) if profile.numbers and profile.summary is None]
    plain = [at for at in numeric if not profiles[at].labelled]
    found = plain or [at for at in numeric if len(profiles[at].numbers) > 1]
    if not found or len(profiles[found[0]].numbers) < 2:
        return set()
    width = len(head[found[0]][1])
    headed = found[0] > 0 and not profiles[found[0] - 1].values and len(head[found[0] - 1][1]) >= max(2, width / 2)
    if headed or (len(found) > 1 and width <= _WIDEST_TABLE):
        return set()
    return {head[at][0] for at in found}


def _period(cells: list[str]) -> int:
    """How many cells make one reading: a meter may follow each with its time and number, or scan several channels."""
    sample = cells[: 10 * _LONGEST_PERIOD]
    parts = [_parts(cell) for cell in sample]
    periods = [period for period in range(1, _LONGEST_PERIOD + 1) if len(cells) % period == 0]
    sorts = [sort for sort, _value in parts]
    alike = [p for p in periods if all(len(set(sorts[start::p]) - {None}) <= 1 for start in range(p))]
    if any(sort and sort[1] == READING_NUMBER for sort in sorts) and alike:
        return alike[0]
    prefixes_differ = all(sort and sort[0] is Kind.NUMBER and unit_symbol(sort[1]) for sort in sorts if sort)
    if alike and alike[0] > 1 and not (prefixes_differ and len({sort[1][-1:] for sort in sorts if sort}) == 1):
        return alike[0]
    step = min((10.0 ** int(Decimal(repr(v)).normalize().as_tuple().exponent) for _sort, v in parts if v), default=1)
    for period in periods[1:]:
        groups = [[value for _sort, value in parts[start::period] if value is not None] for start in range(period)]
        if len(cells) >= 2 * period and len(groups[0]) > 1:
            reach = (30 if len(groups[0]) > 2 else 1000) * max(max(groups[0]) - min(groups[0]), step)
            if any(group and abs(median(group) - median(groups[0])) > reach for group in groups[1:]):
                return period
    return 1


def _parts(cell: str) -> tuple[tuple[Kind, str] | None, float | None]:
    """What sort of cell it is, and its size; neither for an overload or for text."""
    if (value := rough_value(cell)) is None:
        return (Kind.MOMENT, "") if kind_of(cell) is Kind.MOMENT else None, None
    form = form_of(cell.translate(SHAPE))
    return (Kind.NUMBER, cell[form.unit] if form and form.unit else ""), value
