"""Significant figures of plain numbers, which carry no stated uncertainty. Each keeps its digits as it was typed."""

import math
from collections.abc import Sequence
from decimal import Context, Decimal, localcontext
from typing import NamedTuple

from budgets.gum.rounding import round_significant, round_to_place
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import RAISED

_WIDE = Context(prec=1000)


class Kept(NamedTuple):
    exact: Decimal
    text: str
    digits: int  # the significant figures of the text
    limiting: int  # which of the numbers decided that


def significant_figures(number: Decimal) -> int:
    """Every digit typed after the leading zeros counts: 1200 has four, and 1.2e3 has two."""
    return len(number.as_tuple().digits)


def is_ambiguous(number: Decimal) -> bool:
    """A whole number that ends in zeros does not show whether they are significant."""
    _sign, digits, exponent = number.as_tuple()
    return exponent == 0 and len(digits) > 1 and digits[-1] == 0


def written(number: Decimal) -> str:
    """In scientific notation where trailing zeros would mislead, or leading ones would be too many to count."""
    if number and (_last_place(number) > 0 or is_ambiguous(number) or number.adjusted() < -6):
        return f"{number.scaleb(-number.adjusted(), _WIDE):f} × 10{str(number.adjusted()).translate(RAISED)}"
    return f"{number:f}"


def to_figures(number: Decimal, digits: int, mode: str = "half-up") -> str:
    """
    >>> [to_figures(Decimal(text), 3) for text in ("12345", "0.012345", "999.5", "120")]
    ['1.23 × 10⁴', '0.0123', '1.00 × 10³', '1.20 × 10²']
    """
    return written(round_significant(number, digits, mode))


def figures_of_sum(terms: Sequence[Decimal], mode: str = "half-up") -> Kept:
    """A sum keeps the last decimal place that all its terms have.

    >>> figures_of_sum([Decimal("12.11"), Decimal("18.0"), Decimal("1.013")])[1:]
    ('31.1', 3, 1)
    """
    limiting = max(range(len(terms)), key=lambda index: _last_place(terms[index]))
    with localcontext(_WIDE):
        exact = sum(terms, Decimal(0))
    rounded = round_to_place(exact, _last_place(terms[limiting]), mode)
    return Kept(exact, written(rounded), significant_figures(rounded) if rounded else 0, limiting)


def figures_of_product(factors: Sequence[Decimal], divisors: Sequence[Decimal] = (), mode: str = "half-up") -> Kept:
    """A product or a quotient keeps as many figures as the poorest of its numbers. The divisors are counted last.

    >>> figures_of_product([Decimal("4.56"), Decimal("1.4")])[1:]
    ('6.4', 2, 1)
    """
    if not all(divisors):
        raise QuantityError(_("A divisor cannot be zero."))
    counts = [significant_figures(number) for number in (*factors, *divisors)]
    with localcontext(_WIDE):
        exact = math.prod(factors, start=Decimal(1)) / math.prod(divisors, start=Decimal(1))
    digits = min(counts)
    return Kept(Context(prec=28).plus(exact), to_figures(exact, digits, mode), digits, counts.index(digits))


def _last_place(number: Decimal) -> int:
    return int(number.as_tuple().exponent)
