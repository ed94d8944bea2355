"""An accuracy table and its rows: what a data sheet or a class standard promises, and where."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import format_number, parse_number, trimmed
from instruments.quantities.units import Unit, parse_unit

ZERO = Decimal(0)
INFINITY = Decimal("Infinity")


class SpecificationError(QuantityError):
    """`field` names the argument of the look-up, or the field of the row, that has to change."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


class Extra(StrEnum):
    """What a footnote's percentage is taken of, for a reading x above its threshold x₀."""

    READING = "reading"  # x
    EXCESS = "excess"  # x − x₀
    READING_PER_UNIT = "reading-per-unit"  # x·(x − x₀)
    SQUARE = "square"  # x·(x/range)²


class Confidence(NamedTuple):
    """Neither is set where the maker states none: the limit is then taken as rectangular."""

    k: float | None = None
    probability: float | None = None

    def __str__(self) -> str:
        if self.k:
            return f"k={format_number(self.k)}"
        return f"{format_number(self.probability * 100)}%" if self.probability else ""


def parse_confidence(text: str) -> Confidence:
    """
    >>> parse_confidence("99 %"), str(parse_confidence("k = 2"))
    (Confidence(k=None, probability=0.99), 'k=2')
    """
    if not text.strip():
        return Confidence()
    number = r"(\d{1,2}(?:[.,]\d{1,6})?)"
    if match := re.fullmatch(rf"k\s*=?\s*{number}|{number}\s*(?:σ|sigma)", text.strip(), re.I):
        if 1 <= (k := parse_number(match[1] or match[2], language="it")) <= 10:
            return Confidence(k=float(k))
    elif re.fullmatch(r"0[.,][5-9][0-9]{0,7}", text.strip()):  # a spreadsheet's way of keeping a percentage
        return Confidence(probability=float(parse_number(text)))
    elif (match := re.fullmatch(rf"{number}\s*%", text.strip())) and (
        percent := parse_number(match[1], language="it")
    ) >= 50:
        return Confidence(probability=float(percent / 100))
    raise SpecificationError(
        "confidence",
        _("Write a confidence level such as %(level)s, or a coverage factor such as k=2.") % {"level": "99 %"},
    )


def in_si(value: Decimal, unit: Unit) -> Decimal:
    """For comparing rows and readings that are in different units."""
    return value * unit.ratio.numerator / unit.ratio.denominator


@dataclass(frozen=True)
class Row:
    """One limit of error. Amounts are in `unit`; a row without one takes the unit and range of its instrument.

    The limit is the sum of the terms, and no less than `at_least`. The `tc_` terms are per °C outside the band.
    """

    function: str = ""
    accuracy_class: str = ""
    range: Decimal | None = None
    unit: str = ""
    min_value: Decimal | None = None
    max_value: Decimal | None = None
    min_frequency_hz: Decimal | None = None
    max_frequency_hz: Decimal | None = None
    max_volt_hertz: Decimal | None = None
    interval_days: int | None = None
    percent_of_reading: Decimal | None = None
    percent_of_range: Decimal | None = None
    percent_of_span: Decimal | None = None
    span: Decimal | None = None  # where it is not the distance between the row's own bounds
    class_index: Decimal | None = None
    floor: Decimal | None = None
    counts: Decimal | None = None
    resolution: Decimal | None = None
    at_least: Decimal | None = None
    extra_percent: Decimal | None = None
    extra_of: str = ""
    extra_above: Decimal | None = None
    band_low_c: Decimal | None = None
    band_high_c: Decimal | None = None
    tc_percent_of_reading: Decimal | None = None
    tc_percent_of_range: Decimal | None = None
    tc_floor: Decimal | None = None
    confidence: str = ""

    @cached_property
    def own_unit(self) -> Unit:
        return parse_unit(self.unit)

    @cached_property
    def signed(self) -> bool:
        """Bounds hold for the size of a reading, except on a temperature scale and where the lower is negative."""
        return bool(self.own_unit.scale) or (self.min_value or 0) < 0

    @cached_property
    def bounds(self) -> tuple[Decimal, Decimal]:
        high = next((bound for bound in (self.max_value, self.range) if bound is not None), INFINITY)
        if self.min_value is not None:
            return self.min_value, high
        return (-INFINITY if self.signed and high == INFINITY else ZERO), high

    @cached_property
    def si_bounds(self) -> tuple[Decimal, Decimal]:
        return in_si(self.bounds[0], self.own_unit), in_si(self.bounds[1], self.own_unit)

    @cached_property
    def si_range(self) -> Decimal | None:
        return None if self.range is None else in_si(self.range, self.own_unit)

    @property
    def frequencies(self) -> tuple[Decimal, Decimal]:
        return self.min_frequency_hz or ZERO, INFINITY if self.max_frequency_hz is None else self.max_frequency_hz

    @property
    def has_frequencies(self) -> bool:
        return self.min_frequency_hz is not None or self.max_frequency_hz is not None

    @property
    def band(self) -> tuple[Decimal, Decimal]:
        if self.band_low_c is None or self.band_high_c is None:
            return -INFINITY, INFINITY
        return self.band_low_c, self.band_high_c

    @property
    def has_coefficient(self) -> bool:
        return bool(self.tc_percent_of_reading or self.tc_percent_of_range or self.tc_floor)

    @property
    def full_span(self) -> Decimal:
        return self.span or self.bounds[1] - self.bounds[0]

    @property
    def needs_range(self) -> bool:
        """It states a share of a range or span that only an instrument can supply."""
        if self.range is None and (self.percent_of_range or self.tc_percent_of_range or self.class_index):
            return True
        return bool(self.percent_of_span) and self.full_span == INFINITY

    def holds(self, si_value: Decimal) -> bool:
        return self.si_bounds[0] <= (si_value if self.signed else abs(si_value)) <= self.si_bounds[1]

    @cached_property
    def key(self) -> str:
        """Tells the row from the others of its table, and survives a correction of its figures."""
        where = (self.range, *self.bounds, *self.frequencies, *self.band)
        numbers = ("" if number is None or number.is_infinite() else f"{trimmed(number):f}" for number in where)
        return "|".join([self.function, self.accuracy_class, self.unit, str(self.interval_days or ""), *numbers])


@dataclass(frozen=True)
class Table:
    name: str
    rows: tuple[Row, ...] = ()
    aliases: tuple[str, ...] = ()
    source: str = ""
    checked: str = ""  # how far the figures were checked against other documents
    caution: str = ""  # what the table leaves out; every limit from it carries this as a warning
    reach: tuple[Decimal, Decimal] | None = None  # the temperatures in °C to which its coefficients reach
    accuracy_class: str = ""  # the class that a look-up takes when it names none
    refusal: str = ""  # why an instrument's own class and range give no limit

    @cached_property
    def functions(self) -> dict[str, list[Row]]:
        functions: dict[str, list[Row]] = {}
        for row in self.rows:
            functions.setdefault(row.function, []).append(row)
        return functions

    @cached_property
    def classes(self) -> list[str]:
        return list(dict.fromkeys(row.accuracy_class for row in self.rows if row.accuracy_class))


TableSource = Callable[[str], Table]
