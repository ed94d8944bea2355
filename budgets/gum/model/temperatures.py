"""Follows the zeros of the temperature scales through a model, to find where an offset would matter.

A value in °C may be a temperature or a difference, and only the model shows which: once one has been subtracted from
another, the zeros have cancelled.
"""

from decimal import Decimal
from typing import NamedTuple

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import Unit

ABSOLUTE_ZERO = {"K": Decimal(0), "°C": Decimal("-273.15"), "°F": Decimal("-459.67")}
# An amount in kelvin is nearly always a difference; one as large as this is taken for a temperature.
LARGEST_KELVIN_DIFFERENCE = 50


class Zero(NamedTuple):
    """How an expression depends on where its scale starts."""

    scale: str
    weight: float = 1.0  # it moves this many degrees when the zero moves by one
    cancelled: bool = False  # one temperature has been taken from another
    stretched: bool = False  # it has been multiplied by a plain number, as in a mean
    clash: bool = False  # temperatures in kelvin and on another scale have been added
    nil: bool = False  # its value is zero: the ice point, or far more often a correction

    @property
    def matters(self) -> bool:
        return not self.cancelled and self.scale != "K"

    def times(self, number: float) -> "Zero":
        return self._replace(weight=self.weight * number, stretched=self.stretched or abs(number) != 1)


def zero_of(unit: Unit, value: Decimal) -> Zero | None:
    """None for what is surely a difference, or no temperature at all."""
    if unit.scale == "K":
        return Zero("K") if float(value) * unit.factor >= LARGEST_KELVIN_DIFFERENCE else None
    return Zero(unit.scale, nil=not value) if unit.scale and unit.symbol == unit.scale else None


def add_zeros(left: Zero | None, right: Zero | None) -> Zero | None:
    if left is None or right is None:
        return left or right
    if left.scale != right.scale:
        if "K" not in (left.scale, right.scale) and not (left.cancelled and right.cancelled):
            raise mixed_scales()
        if left.cancelled or right.cancelled:
            return right if left.cancelled else left
        return (right if left.scale == "K" else left)._replace(clash=True)
    if (left.cancelled and right.nil) or (left.nil and right.cancelled):
        return left if right.nil else right
    weight = left.weight + right.weight
    if left.cancelled != right.cancelled:  # a temperature and a difference: a temperature, unless they now cancel
        cancelled = abs(weight) < 1e-9
    else:
        cancelled = left.cancelled or left.weight * right.weight < 0
    return Zero(left.scale, weight, cancelled, left.stretched or right.stretched, left.clash or right.clash)


def offset_matters(zero: Zero | None, scale: str | None) -> bool:
    """Whether a result given on `scale` would change if the zeros were lined up."""
    if zero is None or (zero.cancelled and not zero.clash):
        return False
    if {zero.scale, scale} == {"°C", "°F"}:
        raise mixed_scales()
    if zero.scale == "K":
        return scale in ("°C", "°F")
    is_mean = abs(abs(zero.weight) - 1) < 1e-9
    return zero.clash or scale != zero.scale or (zero.stretched and not is_mean)


def mixed_scales() -> QuantityError:
    return QuantityError(
        _(
            "Values in °C and in °F are mixed, and their zeros differ. "
            "Move one to the other's scale with celsius(…) or fahrenheit(…), or both with kelvin(…)."
        )
    )
