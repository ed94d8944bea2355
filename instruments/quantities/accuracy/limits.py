"""The limit of error that one row gives for one reading, term by term."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from instruments.quantities.accuracy import printing
from instruments.quantities.accuracy.rows import ZERO, Extra, Row, Table, parse_confidence
from instruments.quantities.amounts import best_unit, format_amount
from instruments.quantities.messages import N_, _
from instruments.quantities.numbers import format_number, trimmed
from instruments.quantities.units import convert_exactly


class Term(NamedTuple):
    label: str
    working: str  # such as "0.0035 % × 10 V"
    amount: Decimal  # in the limit's unit
    stated: str  # the amount, with the prefix of the whole limit


class LimitWarning(NamedTuple):
    code: str
    message: str


class _Product(NamedTuple):
    label: str
    factor: Decimal  # a percentage, or a count
    base: Decimal
    in_percent: bool = True
    degrees: Decimal | None = None  # that a temperature coefficient is applied for

    @property
    def amount(self) -> Decimal:
        return (self.degrees or 1) * self.factor * self.base / (100 if self.in_percent else 1)


@dataclass(frozen=True)
class Limit:
    """`half_width`, `range` and `resolution` are in `unit`. Its words are in the language active when they are read."""

    table: Table
    row: Row
    unit: str
    value: Decimal  # the reading that shares are taken of, in the row's unit
    degrees_outside: Decimal = ZERO

    @cached_property
    def half_width(self) -> Decimal:
        return self._converted(sum((product.amount for product in self._products), ZERO))

    @property
    def range(self) -> Decimal | None:
        return None if self.row.range is None else self._converted(self.row.range)

    @property
    def resolution(self) -> Decimal | None:
        return None if self.row.resolution is None else self._converted(self.row.resolution)

    @property
    def k(self) -> float | None:
        return parse_confidence(self.row.confidence).k

    @property
    def probability(self) -> float | None:
        return parse_confidence(self.row.confidence).probability

    @property
    def key(self) -> str:
        """The same for every limit from this row, and for no other."""
        return f"{self.table.name}|{self.row.key}"

    @property
    def description(self) -> str:
        """The row that was used, and what it says."""
        where = ", ".join(filter(None, [self.table.name, printing.print_row(self.row)]))
        return f"{where}: ±({printing.print_specification(self.row)})".removeprefix(": ")

    @property
    def terms(self) -> list[Term]:
        amounts = [(product, self._converted(product.amount)) for product in self._products]
        return [Term(_(each.label), self._working(each), amount, self._stated_as(amount)) for each, amount in amounts]

    @property
    def stated(self) -> str:
        """The half-width with its unit."""
        return self._stated_as(self.half_width)

    @property
    def arithmetic(self) -> str:
        """Such as "0.0035 % × 10 V + 0.0005 % × 10 V = 400 µV"."""
        working, total = " + ".join(term.working for term in self.terms), self.stated
        return total if working in (total, "") else f"{working} = {total}"

    @property
    def warnings(self) -> list[LimitWarning]:
        found = [LimitWarning("table-caution", _(self.table.caution))] if self.table.caution else []
        if self.degrees_outside and not self.table.reach:
            message = _(
                "The temperature coefficient of %(model)s was applied for %(degrees)s °C outside %(band)s, but how "
                "far it reaches is not recorded. Confirm it against the data sheet."
            ) % {
                "model": self.table.name,
                "degrees": printing.plain(self.degrees_outside),
                "band": printing.print_extent(*self.row.band, "°C"),
            }
            found.append(LimitWarning("temperature-reach", message))
        return found

    @cached_property
    def _products(self) -> list[_Product]:
        products = [product for product in self._of_row() if product.factor]
        if self.row.at_least and self.row.at_least > sum(product.amount for product in products):
            products = [_Product(N_("The least that the row allows"), Decimal(1), self.row.at_least, False)]
        return products + [product for product in self._for_temperature() if product.factor]

    def _of_row(self) -> Iterator[_Product]:
        row, size = self.row, abs(self.value)
        if row.class_index and row.range:
            # IEC 60051: the fiducial value of a scale with its zero inside is the sum of its two ends.
            fiducial = row.full_span if row.bounds[0] < 0 else row.span or row.range
            yield _Product(N_("Class index"), row.class_index, fiducial)
        yield _Product(N_("Share of reading"), row.percent_of_reading or ZERO, size)
        yield _Product(N_("Share of range"), row.percent_of_range or ZERO, row.range or ZERO)
        yield _Product(N_("Share of span"), row.percent_of_span or ZERO, row.full_span)
        if row.floor:
            yield _Product(N_("Fixed part"), Decimal(1), row.floor, False)
        yield _Product(N_("Digits"), row.counts or ZERO, row.resolution or ZERO, False)
        if row.extra_percent and (excess := size - (row.extra_above or 0)) > 0:
            percent = row.extra_percent
            if row.extra_of == Extra.READING_PER_UNIT:
                percent *= excess
            elif row.extra_of == Extra.SQUARE and row.range:
                percent *= (size / row.range) ** 2
            yield _Product(N_("Footnote"), percent, excess if row.extra_of == Extra.EXCESS else size)

    def _for_temperature(self) -> Iterator[_Product]:
        row, degrees = self.row, self.degrees_outside
        if degrees:
            of_reading, of_range = row.tc_percent_of_reading or ZERO, row.tc_percent_of_range or ZERO
            yield _Product(N_("Temperature, share of reading"), of_reading, abs(self.value), degrees=degrees)
            yield _Product(N_("Temperature, share of range"), of_range, row.range or ZERO, degrees=degrees)
            if row.tc_floor:
                yield _Product(N_("Temperature, fixed part"), Decimal(1), row.tc_floor, False, degrees)

    def _working(self, product: _Product) -> str:
        """Its shares are all in percent or all in ppm, as the row's own are."""
        base = self._shown(product.base, self.row.unit)
        if product.in_percent:
            like = self.row.percent_of_reading or self.row.percent_of_range
            base = f"{printing.share(Decimal(format_number(product.factor, digits=10)), like=like)} × {base}"
        elif product.factor != 1:
            base = f"{printing.plain(product.factor)} × {base}"
        return f"{printing.plain(product.degrees)} °C × ({base})/°C" if product.degrees else base

    def _stated_as(self, amount: Decimal) -> str:
        unit = best_unit(self.half_width, self.unit)
        figures = Decimal(format_number(convert_exactly(amount, self.unit, unit), digits=10))
        return f"{printing.plain(figures)} {unit}".rstrip()

    @staticmethod
    def _shown(amount: Decimal, unit: str) -> str:
        return format_amount(Decimal(format_number(amount, digits=10)), unit)

    def _converted(self, amount: Decimal) -> Decimal:
        return trimmed(convert_exactly(amount, self.row.unit, self.unit))
