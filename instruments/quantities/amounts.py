"""Amounts: a number with a unit ("11 mV"), or a share of the value that it belongs to ("0.5 % of reading")."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal, format_number, leading_number, not_a_number, trimmed
from instruments.quantities.units import ONE, Unit, convert_exactly, multiples, parse_unit, require_same_scale

_OF_VALUE = re.compile(r"(.+?)\s*(?:of\s+(?:the\s+)?(?:value|reading|rdg)|rdg|del\s+valore|della\s+lettura)", re.I)
_LETTER_AMONG_DIGITS = re.compile(r"[-+−\d.,]+[^\d\s][.,]?\d+")  # a slip such as 6.0o1, unless it is 6m2


class Amount(NamedTuple):
    value: Decimal  # in the unit asked for, or a fraction of |indication| when relative
    relative: bool


def split_amount(text: str, *, language: str | None = None) -> tuple[Decimal, str]:
    """The number and whatever follows it, which is not checked.

    >>> split_amount("10 000 V"), split_amount("1,5")
    ((Decimal('10000'), 'V'), (Decimal('1.5'), ''))
    """
    return leading_number(text, language=language)


def read_amount(text: str, unit: Unit | str, *, language: str | None = None, reading: bool = False) -> Decimal:
    """Typed text in `unit`, exactly. A bare number is in that unit already.

    It converts as a difference, which suits a tolerance or an uncertainty. Pass `reading` for a point on a scale
    (a reading, a nominal value), so that "68 °F" is refused where °C is wanted.

    >>> read_amount("100 mV", "V"), read_amount("40 mK", "°C")
    (Decimal('0.100'), Decimal('0.040'))
    """
    number, written = split_amount(text, language=language)
    if not written:
        return number
    if _LETTER_AMONG_DIGITS.fullmatch(text.strip()):
        try:
            convert_exactly(number, written, unit)
        except QuantityError:
            raise not_a_number(text) from None
    if reading:
        require_same_scale(written, unit)
    return convert_exactly(number, written, unit)


@lru_cache(maxsize=4096)
def parse_amount(text: str, unit: Unit | str, *, language: str | None = None) -> Amount:
    """An amount of a budget: %, ‰ and ppm are relative, unless the quantity is a pure number itself.

    >>> parse_amount("0.5 %", "V"), parse_amount("0.5 %", "%")
    (Amount(value=Decimal('0.005'), relative=True), Amount(value=Decimal('0.5'), relative=False))
    """
    number, written = split_amount(text, language=language)
    if not written:
        return Amount(number, relative=False)
    of_value = _OF_VALUE.fullmatch(written)
    source, target = parse_unit(of_value[1] if of_value else written), parse_unit(unit)
    if of_value:
        return Amount(convert_exactly(number, source, ONE), relative=True)
    if not source.parts or not source.is_ratio or target.is_ratio:
        return Amount(convert_exactly(number, source, target), relative=False)
    if source.symbol == "%" and target.symbol.startswith("%") and len(target.parts) == 1:
        raise QuantityError(
            _("“%(text)s” is ambiguous here. Write “%(number)s %(unit)s” or “%(number)s %% of reading”.")
            % {"text": text, "number": format_number(number), "unit": target}
        )
    return Amount(convert_exactly(number, source, ONE), relative=True)


def best_unit(value: Decimal | float, unit: Unit | str) -> Unit:
    """The multiple of the unit in which the value lies between 1 and 1000, where there is one."""
    unit, size = parse_unit(unit), abs(as_decimal(value))
    if not size or not size.is_finite():
        return unit
    ladder = multiples(unit)
    return next((step for step in reversed(ladder) if convert_exactly(size, unit, step) >= 1), ladder[0])


def format_amount(value: Decimal | float, unit: Unit | str, *, digits: int | None = None, decimal: str = ".") -> str:
    """With the best SI prefix, and no trailing zeros unless `digits` (significant) asks for them.

    >>> format_amount(0.000435, "V"), format_amount(Decimal("1E+4"), "Ω"), format_amount(0.15, "°C")
    ('435 µV', '10 kΩ', '0.15 °C')
    """
    number = as_decimal(value)
    if not number.is_finite():
        return format_number(number)
    if digits:
        number = Decimal(format_number(number, digits=digits))
    best = best_unit(number, unit)
    text = format_number(trimmed(convert_exactly(number, unit, best)), digits=digits, decimal=decimal)
    return f"{text}°" if best.symbol == "°" else f"{text} {best.symbol}".rstrip()
