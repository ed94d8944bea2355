"""A test point's printed figures, read into numbers in the unit that it is shown in."""

import re
from dataclasses import dataclass
from decimal import Decimal

from budgets.procedures.definition import Definition, Point, Section
from instruments.quantities.amounts import read_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal, format_number, trimmed
from instruments.quantities.units import conversion, convert, convertible, parse_unit

_OF_SPAN = re.compile(r"([0-9]{1,3}(?:[.,][0-9]{1,2})?) ?% ?(?:of (?:the )?span|del campo)", re.I)


class PointError(QuantityError):
    def __init__(self, message: str, field: str) -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True, kw_only=True)
class Setting:
    """`nominal`, `range` and `resolution` are in `unit`; `frequency` is in Hz."""

    function: str
    unit: str
    error_unit: str
    nominal: Decimal
    range: Decimal | None
    resolution: Decimal | None
    frequency: float | None

    @property
    def is_relative(self) -> bool:
        """The error is a share of the reference value, as for a flow meter."""
        return parse_unit(self.error_unit).is_ratio and not convertible(self.unit, self.error_unit)

    def as_error(self, difference: float, reference: float) -> float:
        """A difference in the point's unit, as the error is shown."""
        if not self.is_relative:
            return convert(difference, self.unit, self.error_unit)
        if not reference:
            raise QuantityError(_("A relative error has no meaning at zero. Give this point an absolute error unit."))
        return convert(difference / abs(reference), "", self.error_unit)

    def indication(self, reference: float, error: float) -> float:
        if self.is_relative:
            return reference * (1 + convert(error, self.error_unit, ""))
        return reference + convert(error, self.error_unit, self.unit)


def share_of_span(point: Point) -> Decimal | None:
    """
    >>> share_of_span(Point(key="a", nominal="12.5 % of span"))
    Decimal('0.125')
    """
    match = _OF_SPAN.fullmatch(point.nominal)
    return Decimal(match[1].replace(",", ".")) / 100 if match else None


def on_range(definition: Definition, low: float | None, high: float | None, unit: str) -> Definition:
    """The procedure for an item with this range: each share of the span becomes a nominal value."""
    if high is None or all(share_of_span(point) is None for _section, point in definition.points()):
        return definition
    start, end = as_decimal(low or 0), as_decimal(high)

    def placed(point: Point) -> Point:
        if (share := share_of_span(point)) is None:
            return point
        return point.changed(
            nominal=f"{format_number(trimmed(start + share * (end - start)))} {unit}".removesuffix(" 1")
        )

    return definition.changed(
        sections=[section.changed(points=tuple(map(placed, section.points))) for section in definition.sections]
    )


def shown_unit(point: Point) -> str:
    """The unit in which the point's readings are typed; empty for a check.

    >>> shown_unit(Point(key="a", nominal="10 kOhm"))
    'kΩ'
    """
    try:
        return parse_unit(split_amount(point.nominal)[1]).symbol
    except QuantityError:
        return ""


def read_setting(section: Section, point: Point) -> Setting:
    field = "nominal"
    try:
        if share_of_span(point) is not None:
            raise QuantityError(_("This point follows the item's range. Enter the range on the instrument's page."))
        nominal, written = split_amount(point.nominal)
        unit = parse_unit(written).symbol
        sizes: dict[str, Decimal | None] = {}
        for field, target in (("range", unit), ("resolution", unit), ("frequency", "Hz")):
            sizes[field] = _size(getattr(point, field), target)
        field = "error_unit"
        error_unit = parse_unit(point.error_unit or section.error_unit or unit)
        if not error_unit.is_ratio:
            conversion(unit, error_unit)
    except QuantityError as error:
        raise PointError(str(error), field) from error
    return Setting(
        function=point.function,
        unit=unit,
        error_unit=error_unit.symbol,
        nominal=nominal,
        range=sizes["range"],
        resolution=sizes["resolution"],
        frequency=float(sizes["frequency"]) if sizes["frequency"] else None,
    )


def _size(text: str, unit: str) -> Decimal | None:
    if not text:
        return None
    if unit not in ("", "Hz") and not split_amount(text)[1]:
        raise QuantityError(_("Give “%(text)s” its unit, such as %(unit)s.") % {"text": text, "unit": unit})
    size = read_amount(text, unit)
    if size <= 0:
        raise QuantityError(_("“%(text)s” must be above zero. Leave it empty if there is none.") % {"text": text})
    return size


def point_name(point: Point) -> str:
    """How a message names the point.

    >>> point_name(Point(key="a", label="Front left", nominal="1 V", frequency="1 kHz"))
    'Front left, 1 V, 1 kHz'
    """
    return ", ".join(filter(None, (str(point.label), point.nominal, point.frequency))) or point.key
