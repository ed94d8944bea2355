"""A certificate's point with its digits as written: how it is entered, stored and shown."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any

from instruments.quantities.accuracy.names import FUNCTIONS, function_label
from instruments.quantities.corrections.certificate import Given, Point
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _

MAX_LINES = 5000
NUMBERS = ("nominal", "value", "U", "k", "dof", "range", "frequency")


@dataclass(frozen=True, kw_only=True)
class Line:
    """As a `Point`. `U` is None only on its way in, from a file that states none. `id` is given when it is stored."""

    id: int = 0
    function: str = ""
    range: Decimal | None = None
    frequency: Decimal | None = None
    label: str = ""
    nominal: Decimal
    unit: str
    given: Given
    value: Decimal
    U: Decimal | None = None
    k: Decimal = Decimal(2)
    dof: Decimal | None = None
    response_unit: str = ""
    as_found: bool = False

    @property
    def correction(self) -> Decimal | None:
        return None if self.response_unit else self.given.correction(self.nominal, self.value)

    @property
    def function_name(self) -> str:
        return function_label(self.function) if self.function in FUNCTIONS else self.function

    @property
    def place(self) -> tuple[Any, ...]:
        """Where it was measured, whatever was found there."""
        return self.function, self.range, self.frequency, self.label, self.nominal, self.unit

    def point(self) -> Point:
        return Point(
            key=str(self.id),
            nominal=float(self.nominal),
            unit=self.unit,
            given=self.given,
            value=float(self.value),
            U=float(self.U or 0),
            k=float(self.k),
            dof=math.inf if self.dof is None else float(self.dof),
            function=self.function,
            range=None if self.range is None else float(self.range),
            frequency=None if self.frequency is None else float(self.frequency),
            label=self.label,
            response_unit=self.response_unit,
        )

    def stored(self) -> dict[str, Any]:
        """For JSON: numbers as text, and nothing that is empty."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        written = {name: f"{value:f}" if isinstance(value, Decimal) else value for name, value in values.items()}
        return {name: value for name, value in written.items() if value} | {"given": self.given.value}

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Line":
        values: dict[str, Any] = {name: Decimal(value) if name in NUMBERS else value for name, value in stored.items()}
        return cls(**{"unit": ""} | values | {"given": Given(stored["given"])})


def too_many_lines() -> QuantityError:
    return QuantityError(_("A certificate may have at most %(limit)s points.") % {"limit": MAX_LINES})
