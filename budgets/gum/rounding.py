"""Rounding for display (GUM 7.2.6, EA-4/02 6.3). It is decimal, so a tie is one that a person would see."""

from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from typing import NamedTuple

from instruments.quantities.messages import N_

MODES = {
    "five-percent": N_("To the nearest, but up if that would lower U by more than a twentieth"),
    "up": N_("Always up"),
    "half-up": N_("To the nearest, ties up"),
    "half-even": N_("To the nearest, ties to even"),
}
_DIRECTIONS = {"five-percent": ROUND_HALF_UP, "up": ROUND_UP, "half-up": ROUND_HALF_UP, "half-even": ROUND_HALF_EVEN}
_WIDE = Context(prec=1000)  # any float, written out to the last place of any other


class Rounded(NamedTuple):
    value: str
    U: str


def round_to_place(number: Decimal, place: int, mode: str = "half-up") -> Decimal:
    """To a multiple of 10**place. Zero has no sign."""
    rounded = number.quantize(Decimal((0, (1,), place)), _DIRECTIONS[mode], _WIDE)
    return rounded if rounded else rounded.copy_abs()


def round_significant(number: Decimal | float, digits: int, mode: str = "half-up") -> Decimal:
    """
    >>> round_significant(0.0996, 2), round_significant(0.014, 1, "five-percent"), round_significant(2, 3)
    (Decimal('0.10'), Decimal('0.02'), Decimal('2.00'))
    """
    exact = _without_noise(number)
    if not exact:
        return Decimal(0)
    place = exact.adjusted() - digits + 1
    rounded = round_to_place(exact, place, mode)
    if mode == "five-percent" and 20 * abs(rounded) < 19 * abs(exact):
        rounded = round_to_place(exact, place, "up")
    return round_to_place(rounded, place + 1) if rounded.adjusted() > exact.adjusted() else rounded


def round_result(
    value: Decimal | float,
    U: Decimal | float,
    *,
    digits: int = 2,
    mode: str = "five-percent",
    floor: Decimal | float | None = None,
) -> Rounded:
    """U to `digits`, never below `floor`, and the value to U's last place. With U = 0 the value keeps its digits.

    >>> round_result(12345.6, 230.4), round_result(-0.0004, 0.0104, floor=0.0104)
    (Rounded(value='12350', U='230'), Rounded(value='0.000', U='0.011'))
    """
    shown = round_significant(U, digits, mode)
    if floor is not None and shown < _without_noise(floor):
        shown = round_significant(floor, digits, "up")
    exact = Decimal(f"{value:.15g}") if isinstance(value, float) else Decimal(value)
    if not shown:
        return Rounded(f"{exact:f}" if exact else "0", "0")
    place = shown.adjusted() - digits + 1
    if place <= exact.adjusted() - 14:
        exact = Decimal(str(value))  # an optical frequency may need every digit that a float has
    return Rounded(f"{round_to_place(exact, place, 'half-even' if mode == 'half-even' else 'half-up'):f}", f"{shown:f}")


def statement(rounded: Rounded, unit: str) -> str:
    """GUM 7.2.4.

    >>> statement(Rounded("100.039", "0.076"), "Ω")
    '(100.039 ± 0.076) Ω'
    """
    return f"({rounded.value} ± {rounded.U}) {unit}".rstrip()


def _without_noise(number: Decimal | float) -> Decimal:
    """An uncertainty comes from roots and quotients: 0.30000000000000004 must not round up to 0.31."""
    return Decimal(f"{number:.12g}") if isinstance(number, float) else Decimal(number)
