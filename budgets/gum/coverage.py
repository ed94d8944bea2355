"""The coverage factor (GUM annex G, EA-4/02 S9.14 and S10.13)."""

import math
from typing import NamedTuple

from budgets.gum.convolution import Piece, half_interval
from budgets.gum.distributions import NORMAL, RECTANGULAR, Distribution, coverage_factor, student
from budgets.gum.document import Coverage
from budgets.gum.propagation import Block, Combination

DOMINANCE = 0.3  # the most that all the rest may be of what dominates


class Factor(NamedTuple):
    k: float
    method: str  # fixed, student, normal, rectangular, trapezoidal or convolution
    is_doubtful: bool  # the output's distribution is not the one that k was taken from


def find_factor(coverage: Coverage, combination: Combination) -> Factor:
    p, variance = coverage.p, combination.variance
    shapes = [(_shape(block), math.sqrt(block.variance)) for block in combination.blocks if block.variance]
    shapes.sort(key=lambda shape: -shape[1])
    rectangles = [u for distribution, u in shapes if distribution == RECTANGULAR][:2]
    one, two = _dominate(rectangles[:1], variance), _dominate(rectangles, variance)
    if coverage.method == "dominant" and one:
        return Factor(p * RECTANGULAR.bound, "rectangular", False)
    if coverage.method == "dominant" and two:
        return Factor(trapezoid_factor(p, (rectangles[0] - rectangles[1]) / sum(rectangles)), "trapezoidal", False)
    if coverage.method == "convolution" and shapes:
        u = math.hypot(*(u for _distribution, u in shapes))
        pieces = [Piece(distribution or NORMAL, size / u) for distribution, size in shapes]
        return Factor(half_interval(pieces, p), "convolution", any(shape is None for shape, _u in shapes))
    bounded = [u for distribution, u in shapes[:1] if distribution and math.isfinite(distribution.bound)]
    is_doubtful = two or _dominate(bounded, variance)
    if coverage.k is not None:
        return Factor(coverage.k, "fixed", is_doubtful)
    dof = combination.dof
    if coverage.method == "normal" or math.isinf(dof):
        return Factor(coverage_factor(p), "normal", is_doubtful)
    return Factor(coverage_factor(p, math.floor(dof + 1e-9) or dof), "student", is_doubtful)


def _dominate(largest: list[float], variance: float) -> bool:
    own = math.fsum(u * u for u in largest)
    return bool(own) and variance - own <= (DOMINANCE**2 + 1e-12) * own


def trapezoid_factor(p: float, beta: float) -> float:
    """EA-4/02 S10.13: the interval ends on the top of the trapezoid, or on its flanks.

    >>> round(trapezoid_factor(0.95, 1 / 3), 2)
    1.83
    """
    reach = p * (1 + beta) / 2 if p <= 2 * beta / (1 + beta) else 1 - math.sqrt((1 - p) * (1 - beta**2))
    return reach / math.sqrt((1 + beta**2) / 6)


def _shape(block: Block) -> Distribution | None:
    """The distribution of a block's sum; None where correlation mixes shapes into one that has no name."""
    first = block.terms[0]
    if block.has_own_dof:
        return first.distribution if len(block.terms) == 1 else student(block.dof)
    is_alike = all(term.distribution == first.distribution for term in block.terms)
    return first.distribution if is_alike and (block.is_one_error or first.distribution == NORMAL) else None
