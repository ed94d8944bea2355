"""What makes a row unusable, and which rows of a table contradict each other."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from decimal import Decimal
from itertools import combinations
from typing import Any, NamedTuple

from instruments.quantities.accuracy.limits import Limit
from instruments.quantities.accuracy.names import function_key
from instruments.quantities.accuracy.printing import print_interval, print_row, print_specification
from instruments.quantities.accuracy.rows import Extra, Row, SpecificationError, Table, parse_confidence
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal, trimmed
from instruments.quantities.units import convert_exactly, convertible, parse_unit

NUMBERS = tuple(field.name for field in fields(Row) if field.type == Decimal | None)
_MAY_BE_NEGATIVE = ("min_value", "max_value", "band_low_c", "band_high_c")
IN_UNIT = ("range", "min_value", "max_value", "span", "floor", "resolution", "at_least", "extra_above", "tc_floor")
_TERMS = ("percent_of_reading", "percent_of_range", "percent_of_span", "class_index", "floor", "counts", "at_least")
COEFFICIENTS = ("tc_percent_of_reading", "tc_percent_of_range", "tc_floor")
MAX_DAYS = 36_500
MAX_NAME = 60


class Conflict(NamedTuple):
    first: int  # indexes into the rows
    second: int
    message: str


def checked_unit(row: Row) -> Row:
    try:
        return replace(row, unit=(parse_unit(row.unit).symbol or "1") if row.unit.strip() else "")
    except QuantityError as error:
        raise SpecificationError("unit", str(error)) from error


def checked_row(row: Row) -> Row:
    """The row in its standard spelling, to 15 digits, so that rows which say the same are equal."""
    numbers: dict[str, Any] = {
        name: None if name in _TERMS + COEFFICIENTS and not number else trimmed(as_decimal(float(number)))
        for name in NUMBERS
        if (number := getattr(row, name)) is not None
    }
    row = replace(
        checked_unit(row),
        function=function_key(row.function),
        accuracy_class=row.accuracy_class.strip(),
        confidence=str(parse_confidence(row.confidence)),
        **numbers,
    )
    for field, message in _faults(row):
        raise SpecificationError(field, message)
    return row


def _faults(row: Row) -> Iterator[tuple[str, str]]:
    for name in NUMBERS:
        number = getattr(row, name)
        if number is not None and number < 0 and name not in _MAY_BE_NEGATIVE:
            yield name, _("This cannot be negative.")
        if number == 0 and name in ("range", "span", "resolution", "max_volt_hertz"):
            yield name, _("This must be above zero. Leave it empty if there is none.")
        if number and not (number.is_finite() and -20 <= number.adjusted() <= 20):
            yield name, _("This is too large or too small. Check its exponent.")
        if number is not None and name in IN_UNIT and not row.unit:
            yield "unit", _("Give the unit of this row's amounts; write 1 for a pure number.")
    for name in ("function", "accuracy_class"):
        if len(getattr(row, name)) > MAX_NAME:
            yield name, _("Use at most %(most)s characters.") % {"most": MAX_NAME}
    if not any(getattr(row, name) for name in _TERMS):
        yield "specification", _("The row states no limit of error. Give its specification.")
    if row.interval_days is not None and not 1 <= row.interval_days <= MAX_DAYS:
        yield "interval_days", _("Give an interval of 1 to %(most)s days, or none.") % {"most": MAX_DAYS}
    if row.bounds[0] > row.bounds[1]:
        yield "max_value", _("The highest value is below the lowest.")
    if row.frequencies[0] > row.frequencies[1]:
        yield "max_frequency_hz", _("The highest frequency is below the lowest.")
    if (row.band_low_c is None) != (row.band_high_c is None) or row.band[0] > row.band[1]:
        yield "band_high_c", _("Give both ends of the temperature band, the lower first.")
    if row.has_coefficient and row.band_low_c is None:
        yield "band_low_c", _("A temperature coefficient needs the band outside which it applies.")
    if row.counts and not row.resolution:
        yield "resolution", _("A limit in digits needs the resolution: the size of one digit on this range.")
    if row.needs_range and row.bounds[1].is_finite():
        yield "range", _("A share of the range needs the range.")
    if row.percent_of_span and not row.full_span:
        yield "max_value", _("A share of the span needs a highest value above the lowest.")
    if (row.extra_percent or row.extra_of) and not (row.extra_percent and row.extra_of in list(Extra)):
        yield "extra_of", _("A footnote term needs its percentage and one of: %(forms)s.") % {"forms": ", ".join(Extra)}
    if row.extra_of == Extra.SQUARE and row.range is None:
        yield "range", _("A share of the range needs the range.")


def _cross(first: tuple[Decimal, Decimal], second: tuple[Decimal, Decimal]) -> bool:
    """They share more than an edge."""
    return first == second or (first[0] < second[1] and second[0] < first[1])


def _same_place(first: Row, second: Row) -> bool:
    return (
        (first.function, first.accuracy_class, first.si_range)
        == (second.function, second.accuracy_class, second.si_range)
        and first.own_unit.dimension == second.own_unit.dimension
        and first.own_unit.scale == second.own_unit.scale
        and first.band == second.band
        and _cross(first.si_bounds, second.si_bounds)
        and _cross(first.frequencies, second.frequencies)
    )


def overlap(first: Row, second: Row) -> bool:
    """Some reading falls under both, and no rule says which one holds."""
    return first.interval_days == second.interval_days and _same_place(first, second)


def find_conflicts(rows: Sequence[Row], *, most: int = 50) -> list[Conflict]:
    groups: dict[tuple[object, ...], list[int]] = {}
    for index, row in enumerate(rows):
        groups.setdefault((row.function, row.accuracy_class, row.si_range), []).append(index)
    found: list[Conflict] = []
    for first, second in (pair for group in groups.values() for pair in combinations(group, 2)):
        if _same_place(rows[first], rows[second]) and (message := _contradiction(rows[first], rows[second])):
            found.append(Conflict(first, second, message))
            if len(found) == most:
                break
    return found


def _contradiction(first: Row, second: Row) -> str:
    first, second = sorted((first, second), key=lambda row: row.interval_days or MAX_DAYS)
    said = {
        "where": print_row(second) or _("Any function"),
        "first": print_specification(first),
        "second": print_specification(second),
    }
    if first.interval_days == second.interval_days:
        if said["first"] == said["second"]:
            return _("%(where)s: two rows cover the same readings. Remove one, or narrow it.") % said
        return _("%(where)s: both “%(first)s” and “%(second)s” apply. Remove one row, or narrow it.") % said
    if first.confidence == second.confidence and _tighter(second, first):
        return _("%(where)s: “%(second)s” is tighter than “%(first)s” for %(shorter)s. Check both for a slip.") % (
            said | {"shorter": print_interval(first.interval_days)}
        )
    return ""


def _tighter(row: Row, other: Row) -> bool:
    top = row.bounds[1]
    if row.needs_range or other.needs_range or top.is_infinite() or not convertible(row.unit, other.unit):
        return False
    table = Table("")
    theirs = Limit(table, other, row.unit, convert_exactly(top, row.unit, other.unit))
    return Limit(table, row, row.unit, top).half_width < theirs.half_width
