"""Follows the plain numbers that multiply a quantity, to find a change of unit that the model makes by hand.

A formula from a spreadsheet says 100*(a − b)/b or sin(θ*pi/180). Units are converted here too, so the factor would
count twice, and nothing in the dimensions would show it.
"""

import math
from decimal import Decimal

from instruments.quantities.units import Unit

Factors = frozenset[float]
NONE: Factors = frozenset()

_CLOSE = 1e-3  # 57.3 stands for 180/π
_MOST = 32
_TURNS = (math.pi, 2 * math.pi)


def factor_of(number: Decimal) -> Factors:
    size = abs(float(number))
    return frozenset([size]) if 1e-100 < size < 1e100 and size != 1 else NONE


def joined(*parts: Factors) -> Factors:
    """Past a few dozen, the numbers are a table of coefficients, and following them would be slow."""
    factors = NONE.union(*parts)
    return factors if len(factors) <= _MOST else NONE


def inverted(factors: Factors) -> Factors:
    return frozenset(1 / factor for factor in factors)


def converts(factors: Factors, source: Unit, target: Unit) -> bool:
    """Whether one of the factors, alone or with π, is the one between these units."""
    ratio = source.factor / target.factor
    if math.isclose(ratio, 1, rel_tol=2 * _CLOSE):
        return False
    with_pi = [pi for pi in (math.pi, 1 / math.pi) if pi in factors]
    return any(math.isclose(factor * pi, ratio, rel_tol=_CLOSE) for factor in factors for pi in (1, *with_pi))


def lacks_turn(factors: Factors, source: Unit, target: Unit) -> bool:
    """Whether radians become cycles, or cycles radians, with no 2π in sight."""
    if {source.rotation, target.rotation} != {"angle", "cycles"}:
        return False
    return not any(math.isclose(max(each, 1 / each), turn, rel_tol=_CLOSE) for each in factors for turn in _TURNS)
