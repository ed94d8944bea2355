"""Test points drawn from an accuracy table: every range of a function, at values that the table specifies."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import ROUND_DOWN, Context, Decimal
from itertools import groupby

from budgets.procedures.authoring.point_tables import NEW, keyed
from budgets.procedures.definition import Definition, Point, Section
from instruments.quantities.accuracy import Row, Table, function_key, look_up
from instruments.quantities.amounts import best_unit, format_amount, read_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import format_number, trimmed
from instruments.quantities.units import convert_exactly, parse_unit

USUAL_FREQUENCY = Decimal(1000)
NEAR_THE_END = Decimal("0.9")  # with no over-range, an item that reads high at the very end would only overload
LOW = Decimal("0.1")
STEPS = 5


def generate_points(
    table: Table, function: str, *, thorough: bool = False, source: Table | None = None, days: int = 365
) -> list[Point]:
    """The top of each range; with `thorough`, also a tenth of it, the other polarity and each frequency band.

    With `source`, only the points that this standard is specified for. They have no keys of their own yet.
    """
    key = function_key(function)
    rows = table.functions.get(key) or table.functions.get("", [])
    if table.accuracy_class or table.classes:
        rows = [row for row in rows if row.accuracy_class == rows[0].accuracy_class]
    if any(row.needs_range or not row.unit for row in rows):
        shares = range(0, 101, 10 if thorough else 100 // STEPS)
        return [Point(key=NEW, function=key, nominal=f"{share} % of span") for share in shares]
    ranges = [list(each) for _size, each in groupby(sorted(rows, key=_size), key=_size)]
    points = [point for each in ranges for point in (_on_range if each[0].range else _across)(each, key, thorough)]
    return [
        point
        for point in dict.fromkeys(points)
        if _is_specified(table, point, days, own=rows[0]) and (source is None or _is_specified(source, point, days))
    ]


def for_table(definition: Definition, table: Table, *, source: Table | None = None) -> Definition:
    """Each section of one function takes its points from the table, and goes if the table lacks that function."""
    sections: list[Section] = []
    taken = set(definition.by_key)
    for section in definition.sections:
        functions = {function_key(point.function) for point in section.points}
        if section.is_checks or len(functions) != 1 or functions == {""}:
            sections.append(section)
        elif points := generate_points(table, functions.pop(), source=source, days=definition.specification_days):
            taken -= {point.key for point in section.points}
            sections.append(section.changed(points=keyed(points, section.key, taken)))
            taken |= {point.key for point in sections[-1].points}
    return definition.changed(sections=sections)


def _size(row: Row) -> Decimal:
    return row.si_range or Decimal(0)


def _on_range(rows: Sequence[Row], function: str, thorough: bool) -> Iterator[Point]:
    size, unit = rows[0].range or Decimal(0), rows[0].unit
    top = size if max(row.bounds[1] for row in rows) > size else _round(size * NEAR_THE_END)
    usual, *others = _frequencies(rows)
    places = [(top, usual)]
    if thorough:
        places = [(_round(size * LOW), usual), *places, *((top, frequency) for frequency in others)]
        places += [(-top, usual)] * function.startswith("dc-")
    for value, frequency in places:
        nominal, shown_range = (_as_displayed(each, unit, size) for each in (value, size))
        yield _point(function, value, unit, frequency).changed(nominal=nominal, range=shown_range)


def _as_displayed(value: Decimal, unit: str, size: Decimal) -> str:
    """Readings are typed in the nominal value's unit, so it is the one that the display has on that range.

    >>> places = ("0.1", "1"), ("0.01", "0.1"), ("900", "1000")
    >>> [_as_displayed(Decimal(value), "V", Decimal(size)) for value, size in places]
    ['0.1 V', '10 mV', '900 V']
    """
    shown = best_unit(size, unit).symbol
    shown = "V" if shown == "kV" and parse_unit(unit).symbol == "V" else shown  # a meter shows 1000 V, not 1 kV
    return f"{format_number(trimmed(convert_exactly(value, unit, shown)))} {shown}".rstrip()


def _across(rows: Sequence[Row], function: str, thorough: bool) -> Iterator[Point]:
    """Rows with no range: each listed value, or the middle of each row, or steps across a single one."""
    extents = sorted({row.bounds for row in rows if all(end.is_finite() for end in row.bounds)})
    steps = (STEPS if thorough else 2) - 1 if len(extents) > 1 else STEPS * (1 + thorough)
    for low, high in extents:
        inner = [_round(low + (high - low) * step / (steps + 1)) for step in range(1, steps + 1)]
        for value in [low] if low == high else inner:
            yield _point(function, value, rows[0].unit, _frequencies(rows)[0])


def _frequencies(rows: Iterable[Row]) -> list[Decimal | None]:
    """The usual one first, then the upper edge of each other band."""
    bands = sorted({row.frequencies for row in rows if row.has_frequencies})
    if not bands:
        return [None]
    usual = [USUAL_FREQUENCY] * any(low <= USUAL_FREQUENCY <= high for low, high in bands)
    edges = [high if high.is_finite() else low for low, high in bands if not low <= USUAL_FREQUENCY <= high]
    return [*usual, *edges]


def _round(value: Decimal) -> Decimal:
    return trimmed(Context(prec=2, rounding=ROUND_DOWN).plus(value))


def _point(function: str, value: Decimal, unit: str, frequency: Decimal | None) -> Point:
    hertz = format_amount(frequency, "Hz") if frequency else ""
    return Point(key=NEW, function=function, nominal=format_amount(value, unit), frequency=hertz)


def _is_specified(table: Table, point: Point, days: int, *, own: Row | None = None) -> bool:
    """`own` is a row of the item's table, which is asked on the point's range. A standard chooses its own."""
    value, unit = split_amount(point.nominal)
    try:
        look_up(
            table,
            function=point.function,
            value=value,
            unit=unit,
            range=read_amount(point.range, unit) if own and point.range else None,
            frequency=read_amount(point.frequency, "Hz") if point.frequency else None,
            column=days,
            accuracy_class=own.accuracy_class if own else "",
        )
    except QuantityError:
        return False
    return True
