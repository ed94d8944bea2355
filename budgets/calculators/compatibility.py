"""Whether several independent results for one measurand agree (VIM 2.47). The arithmetic is decimal, so that
intervals that just touch do overlap, and an En of exactly 1 is satisfactory."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext
from itertools import combinations
from typing import NamedTuple

from instruments.quantities.numbers import as_decimal


class Result(NamedTuple):
    value: Decimal | float
    U: Decimal | float


@dataclass(frozen=True, slots=True)
class Pair:
    first: int
    second: int
    difference: Decimal  # the second less the first
    overlap: bool  # the intervals y ± U share a point
    En: float | None  # the difference over √(U₁² + U₂²); None if both are exact
    satisfactory: bool  # |En| ≤ 1


@dataclass(frozen=True, slots=True)
class Comparison:
    pairs: list[Pair]  # in the order (0, 1), (0, 2), (1, 2)
    common: tuple[Decimal, Decimal] | None  # what all the intervals share


def compare(results: Sequence[Result]) -> Comparison:
    """Two or more results in one unit, with U at one coverage probability.

    >>> found = compare([Result(10.0, 0.3), Result(10.7, 0.4)])
    >>> found.common, found.pairs[0].En, found.pairs[0].satisfactory
    ((Decimal('10.3'), Decimal('10.3')), 1.4, False)
    """
    exact = [(as_decimal(value), as_decimal(U).copy_abs()) for value, U in results]
    with localcontext(Context(prec=60)):
        pairs = []
        for (first, (a, U_a)), (second, (b, U_b)) in combinations(enumerate(exact), 2):
            difference, squares = b - a, U_a**2 + U_b**2
            En = float(difference / squares.sqrt()) if squares else None
            pairs.append(Pair(first, second, difference, abs(difference) <= U_a + U_b, En, difference**2 <= squares))
        low, high = max(value - U for value, U in exact), min(value + U for value, U in exact)
    return Comparison(pairs, (low, high) if low <= high else None)
