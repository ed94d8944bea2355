"""A table laid out as a data sheet prints it: a block for each function, and a column for each interval."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from instruments.quantities.accuracy import printing
from instruments.quantities.accuracy.names import function_label
from instruments.quantities.accuracy.rows import INFINITY, ZERO, Row
from instruments.quantities.amounts import format_amount
from instruments.quantities.messages import _
from instruments.quantities.numbers import trimmed


@dataclass(frozen=True)
class Entry:
    id: int | None  # of its stored row
    text: str
    remark: str  # its temperature band and confidence level, where its column does not state them
    notes: list[int]


@dataclass
class Line:
    places: list[str]  # under the block's `place_headings`; one that repeats the line above is left empty
    cells: list[list[Entry]]
    coefficients: list[str]
    resolution: str


@dataclass
class Block:
    function: str
    title: str
    legend: str  # what the bare figures in its cells are
    place_headings: list[str] = field(default_factory=list)
    columns: list[tuple[str, str]] = field(default_factory=list)  # a heading and its remark
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @cached_property
    def has_coefficients(self) -> bool:
        return any(line.coefficients for line in self.lines)

    @cached_property
    def has_resolutions(self) -> bool:
        return any(line.resolution for line in self.lines)


def lay_out(rows: Sequence[Row], ids: Sequence[int] = ()) -> list[Block]:
    functions: dict[str, dict[int, Row]] = {}
    for index, row in enumerate(rows):
        functions.setdefault(row.function, {})[index] = row
    return [_block(function, numbered, ids) for function, numbered in functions.items()]


class _Figures:
    """Prints "0.0035 + 0.0005" under a legend, where the rows are sums of the same shares."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.of_reading = any(row.percent_of_reading for row in rows)
        self.of_range = any(row.percent_of_range or row.tc_percent_of_range for row in rows)
        self.bare = self.of_reading and not any(row.class_index or row.percent_of_span or row.at_least for row in rows)
        self.ppm = any(0 < (row.percent_of_reading or 0) < Decimal("0.001") for row in rows)
        self.places = (_places(row.percent_of_reading for row in rows), _places(row.percent_of_range for row in rows))
        sign = "ppm" if self.ppm else "%"
        terms = [
            _("%(share)s of reading") % {"share": sign},
            _("%(share)s of range") % {"share": sign} if self.of_range else "",
            _("fixed part") if any(row.floor for row in rows) else "",
            _("digits") if any(row.counts for row in rows) else "",
        ]
        self.legend = f"±({' + '.join(filter(None, terms))})" if self.bare else ""

    def limit(self, row: Row) -> str:
        if not self.bare:
            return printing.print_specification(row, footnote=False)
        counts = [printing.print_specification(Row(counts=row.counts))] if row.counts else []
        return " + ".join(self._sum(row, row.percent_of_reading, row.percent_of_range, row.floor) + counts)

    def coefficient(self, row: Row) -> str:
        if not self.bare:
            return printing.print_coefficient(row)
        return " + ".join(self._sum(row, row.tc_percent_of_reading, row.tc_percent_of_range, row.tc_floor))

    def _sum(self, row: Row, reading: Decimal | None, range: Decimal | None, floor: Decimal | None) -> list[str]:
        shares = [reading or ZERO, range or ZERO] if self.of_range else [reading or ZERO]
        figures = [
            printing.plain(share * 10_000) if self.ppm else f"{share:.{max(places, _places([share]))}f}"
            for share, places in zip(shares, self.places, strict=False)
        ]
        return [*figures, format_amount(floor, row.unit)] if floor else figures


def _places(shares: Iterable[Decimal | None]) -> int:
    """The decimals that line a column up: 0.0030 under 0.0035."""
    return max(len(f"{trimmed(share or ZERO):f}".partition(".")[2]) for share in shares)


def _conditions(row: Row) -> str:
    band = printing.print_extent(*row.band, "°C")
    return ", ".join(filter(None, [band, row.confidence.replace("%", " %").replace("=", " = ")]))


def _notes(row: Row) -> list[str]:
    notes = [_("Add %(term)s.") % {"term": printing.print_extra(row)}] if row.extra_percent else []
    if row.max_volt_hertz:
        notes.append(
            _("Nothing is specified above %(product)s V·Hz.") % {"product": printing.power(row.max_volt_hertz)}
        )
    return notes


def _block(function: str, numbered: dict[int, Row], ids: Sequence[int]) -> Block:
    rows = list(numbered.values())
    # A table of nominal values, such as that of weights, has a column for each class instead.
    by_class = all(row.accuracy_class and row.bounds[0] == row.bounds[1] and not row.interval_days for row in rows)
    places: dict[str, Callable[[Row], str]] = {
        _("Class"): lambda row: "" if by_class else row.accuracy_class,
        _("Range"): lambda row: format_amount(row.range, row.unit) if row.range else "",
        _("Nominal value") if by_class else _("Values"): lambda row: printing.print_extent(*row.bounds, row.unit),
        _("Frequency"): lambda row: printing.print_extent(*row.frequencies, "Hz"),
    }
    places = {heading: place for heading, place in places.items() if any(map(place, rows))}
    figures = _Figures(rows)
    block = Block(function, function_label(function), figures.legend, list(places))
    block.notes = list(dict.fromkeys(note for row in rows for note in _notes(row)))

    def column_of(row: Row) -> str:
        if by_class:
            return row.accuracy_class
        return printing.print_interval(row.interval_days) if row.interval_days else _("Limit of error")

    conditions: dict[str, set[str]] = {}
    for row in sorted(rows, key=lambda row: row.interval_days or INFINITY):
        conditions.setdefault(column_of(row), set()).add(_conditions(row))
    block.columns = [(heading, min(stated) if len(stated) == 1 else "") for heading, stated in conditions.items()]

    classes = list(dict.fromkeys("" if by_class else row.accuracy_class for row in rows))
    lines: dict[tuple[str, ...], list[int]] = {}
    for index, row in sorted(numbered.items(), key=lambda item: _order(item[1], classes)):
        lines.setdefault(tuple(place(row) for place in places.values()), []).append(index)
    above: tuple[str, ...] = ()
    for where, indexes in lines.items():
        cells: dict[str, list[Entry]] = {heading: [] for heading in conditions}
        for index in indexes:
            row, heading = numbered[index], column_of(numbered[index])
            remark = _conditions(row) if len(conditions[heading]) > 1 else ""
            notes = [block.notes.index(note) + 1 for note in _notes(row)]
            cells[heading].append(Entry(ids[index] if ids else None, figures.limit(row), remark, notes))
        own = [numbered[index] for index in indexes]
        block.lines.append(
            Line(
                places=["" if where[: at + 1] == above[: at + 1] else text for at, text in enumerate(where)],
                cells=list(cells.values()),
                coefficients=_coefficients(own, figures),
                resolution=", ".join(dict.fromkeys(format_amount(r.resolution, r.unit) for r in own if r.resolution)),
            )
        )
        above = where
    return block


def _order(row: Row, classes: list[str]) -> tuple[object, ...]:
    rank = classes.index(row.accuracy_class) if row.accuracy_class in classes else 0
    return rank, row.si_range or ZERO, row.si_bounds, row.frequencies, row.interval_days or INFINITY


def _coefficients(rows: list[Row], figures: _Figures) -> list[str]:
    """One for the line; where they differ, each with the first interval that it holds for."""
    first: dict[str, Row] = {}
    for row in rows:
        if row.has_coefficient:
            first.setdefault(figures.coefficient(row), row)
    if len(first) <= 1:
        return list(first)
    return [
        _("%(figures)s (from %(interval)s)") % {"figures": text, "interval": printing.print_interval(row.interval_days)}
        for text, row in first.items()
    ]
