"""Reads the amounts of one input or output in its unit."""

from dataclasses import dataclass, field
from decimal import Decimal

import numpy as np

from budgets.gum import limits
from budgets.gum.errors import Caution, caution, refusal
from budgets.gum.model.operations import ARITHMETIC
from budgets.gum.model.temperatures import LARGEST_KELVIN_DIFFERENCE, mixed_scales
from budgets.gum.schema import Array
from instruments.quantities.amounts import parse_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import Unit, parse_unit


def read_unit(text: str, key: str = "unit") -> Unit:
    try:
        return parse_unit(text)
    except QuantityError as cause:
        raise refusal(key, str(cause), "unit") from None


def read_as_difference(typed: str, unit: Unit) -> str:
    message = _("“%(text)s” was read as a difference, with no offset. Give a temperature in %(unit)s.")
    return message % {"text": typed, "unit": unit}


@dataclass(slots=True)
class Scale:
    """Each method takes the key that a refusal should name. Cautions gather under that key too."""

    unit: Unit
    indication: Decimal | None = None  # what a relative amount is a share of, once it is known
    cautions: list[Caution] = field(default_factory=list)

    def amount(self, typed: Decimal | str, key: str) -> Decimal:
        if not isinstance(typed, str):
            return typed
        try:
            value, relative = parse_amount(typed, self.unit)
        except QuantityError as cause:
            raise refusal(key, str(cause)) from None
        if relative:
            if self.indication is None:
                detail = _("“%(text)s” is a share, and here there is nothing to take it of. Give it in %(unit)s.")
                raise refusal(key, detail % {"text": typed, "unit": self.unit.symbol or "1"})
            if value and not self.indication:
                message = _("“%(text)s” of zero is zero. If that is not meant, give the amount in %(unit)s.")
                self.warn("share-of-zero", message % {"text": typed, "unit": self.unit.symbol or "1"}, key)
            value *= self.indication.copy_abs()
        elif self.unit.factor < 0.005 and self.unit.is_ratio and value and typed.rstrip().endswith("%"):
            message = _(
                "“%(text)s” was read as %(value)s %(unit)s, since this quantity is itself a ratio. "
                "For a share of it, write “%(text)s of value”."
            )
            facts = {"text": typed, "value": f"{float(value):g}", "unit": self.unit}
            self.warn("absolute-share", message % facts, key)
        if abs(float(value)) > limits.MAGNITUDE:
            raise refusal(key, _("Enter a finite number, no larger than 1e100."), "overflow")
        return ARITHMETIC.plus(value)

    def size(self, typed: Decimal | str, key: str) -> Decimal:
        value = self.amount(typed, key)
        if value < 0:
            raise refusal(key, _("This cannot be negative. Give its size without a sign."))
        return value.copy_abs()

    def reading(self, typed: Decimal | str, key: str) -> Decimal:
        """A point on the scale, where a temperature's zero may matter."""
        value = self.amount(typed, key)
        if isinstance(typed, str) and self.unit.scale:
            written = split_amount(typed)[1]
            source = read_unit(written, key).scale if written else None
            if {source, self.unit.scale} == {"°C", "°F"}:
                raise refusal(key, str(mixed_scales()), "dimension")
            is_small = source == "K" and abs(float(value)) * self.unit.factor < LARGEST_KELVIN_DIFFERENCE
            if source not in (None, self.unit.scale) and not is_small:
                self.warn("temperature-scale", read_as_difference(typed, self.unit), key)
        return value

    def readings(self, typed: Array | list[Decimal | str], key: str) -> Array | list[Decimal]:
        if isinstance(typed, np.ndarray):
            return typed
        plain = Scale(self.unit)
        values = [plain.reading(each, f"{key}.{index}") for index, each in enumerate(typed)]
        self.cautions += plain.cautions[:1]
        return values

    def warn(self, code: str, message: str, key: str) -> None:
        self.cautions.append(caution(code, message, key))
