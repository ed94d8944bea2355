"""How a budget prints its numbers. Only the result statement is rounded by the budget's own rule."""

import math
from decimal import Decimal

from budgets.gum.rounding import round_to_place
from instruments.quantities.amounts import best_unit
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import as_decimal, format_number, trimmed
from instruments.quantities.units import convert

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def figure(value: float | Decimal, digits: int | None = 3) -> str:
    """With a power of ten where zeros would have to be counted.

    >>> figure(-0.0005750071), figure(1.1547e-6), figure(0), figure(2500.4)
    ('−0.000575', '1.15×10⁻⁶', '0', '2500')
    """
    if not value:
        return "0"
    number = Decimal(format_number(value, digits=digits))
    power = number.adjusted()
    if -5 < power < (6 if digits else 15):
        return f"{number:f}".replace("-", "−")
    mantissa = number.scaleb(-power)
    text = format_number(mantissa if digits else trimmed(mantissa), digits=digits)
    return f"{text.replace('-', '−')}×10{str(power).translate(_RAISED)}"


def with_unit(number: str, unit: str | None) -> str:
    if not unit or unit == "1":
        return number
    return f"{number}°" if unit == "°" else f"{number}\u00a0{unit[1:] if unit.startswith('1/') else unit}"


def handy_unit(size: float, unit: str | None) -> tuple[str, float]:
    """The multiple of `unit` in which `size` reads best, and the factor that takes a number there."""
    try:
        best = best_unit(size, unit or "")
        return best.symbol, convert(1.0, unit or "", best)
    except QuantityError:  # a budget that does not check its units may name any
        return unit or "", 1.0


def amount(value: float, unit: str | None, digits: int | None = 3) -> str:
    """
    >>> amount(2.5e-5, "mm").split()
    ['25.0', 'nm']
    """
    shown, factor = handy_unit(value, unit)
    return with_unit(figure(value * factor, digits), shown)


def estimate(value: float, u: float, unit: str | None) -> str:
    """To the third digit of its uncertainty, less trailing zeros. An exact value keeps every digit.

    >>> estimate(4.99900004, 0.0032, None), estimate(273.15, 0, None)
    ('4.999', '273.15')
    """
    number = as_decimal(value)
    if u:
        number = round_to_place(number, max(as_decimal(u).adjusted() - 2, number.adjusted() - 15))
    return with_unit(figure(trimmed(number), None), unit)


def percent(fraction: float, digits: int | None = None) -> str:
    return with_unit(figure(100 * fraction, digits), "%")


def probability(fraction: float) -> str:
    """Never rounded to a certainty.

    >>> [probability(p).replace("\\u00a0", " ") for p in (0.9544997, 0.9999999, 1e-9)]
    ['95.45 %', '> 99.99 %', '< 0.01 %']
    """
    if fraction > 0.9999:
        return ">\u00a099.99\u00a0%"
    return "<\u00a00.01\u00a0%" if fraction < 0.0001 else percent(round(fraction, 4))


def degrees(dof: float | None) -> str:
    if dof is None:
        return "∞"
    return figure(dof) if dof >= 1e6 else f"{dof:.1f}".removesuffix(".0")


def divisor(value: float) -> str:
    """As a metrologist writes it.

    >>> divisor(3**0.5), divisor(2.0), divisor(1.959964)
    ('√3', '2', '1.96')
    """
    square = round(value * value) if value < 1e6 else 0
    if math.isclose(value * value, square, rel_tol=1e-12) and math.isqrt(square) ** 2 != square:
        return f"√{square}"
    return figure(trimmed(Decimal(format_number(value, digits=4))), None)
