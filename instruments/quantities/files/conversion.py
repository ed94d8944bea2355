"""Converts a column's numbers to the unit asked for. Between temperature scales it asks what they are."""

from decimal import Context, Decimal
from typing import TYPE_CHECKING

from instruments.quantities.errors import QuantityError
from instruments.quantities.files.choices import FileError, Question
from instruments.quantities.messages import _
from instruments.quantities.numbers import trimmed
from instruments.quantities.units import convert_exactly, convertible, parse_unit

if TYPE_CHECKING:
    from instruments.quantities.files.table import Column

_ABSOLUTE_ZERO = {"K": Decimal(0), "°C": Decimal("-273.15"), "°F": Decimal("-459.67")}
_FLOAT = Context(prec=15)
# A logger writes C and F for the degrees as well as for the coulomb and the farad.
_MEANT = {("°C", "C"): "C", ("F", "°C"): "°F", ("F", "°F"): "°F", ("F", "K"): "°F"}


def same_quantity(first: str, second: str) -> bool:
    try:
        return convertible(first, second)
    except QuantityError:
        return False


class Converter:
    def __init__(self, column: "Column") -> None:
        self.column = column
        self.offsets: bool | None = None

    def require(self, source: str, target: str) -> None:
        """Refuses the whole column, where each of its cells would be refused alike."""
        try:
            self.convert("1", source, target)
        except Question:
            raise
        except QuantityError as error:
            raise FileError(
                _("%(column)s is in %(unit)s. %(cause)s")
                % {"column": self.column.title, "unit": source, "cause": error}
            ) from error

    def convert(self, text: str, source: str, target: str) -> str:
        source = _MEANT.get((source, target), source)
        if source == target:
            return text
        start, end = parse_unit(source), parse_unit(target)
        written = Decimal(text)
        value = convert_exactly(written, start, end)
        if start.scale and end.scale and start.scale != end.scale and self._are_temperatures(source, target):
            zero = convert_exactly(_ABSOLUTE_ZERO[start.scale], start.scale, end)
            value += convert_exactly(_ABSOLUTE_ZERO[end.scale], end.scale, end) - zero
        if len(value.as_tuple().digits) > max(15, len(written.as_tuple().digits)):
            value = trimmed(_FLOAT.plus(round(value, 20) if 1e-3 < abs(written) < 1e6 and start.scale else value))
        return str(value)

    def _are_temperatures(self, source: str, target: str) -> bool:
        if self.offsets is None:
            answer = self.column.table.choices.settle(
                "scale",
                _("Temperature scale"),
                [("temperatures", _("Temperatures: 68 °F is 20 °C")), ("differences", _("Differences: 9 °F is 5 °C"))],
                question=_("%(column)s is in %(source)s, not %(target)s. Does it hold temperatures or differences?")
                % {"column": self.column.title, "source": source, "target": target},
            )
            self.offsets = answer == "temperatures"
        return self.offsets
