"""The coverage interval of a sum of independent errors, without sampling (GUM G.1.5).

The characteristic function φ of the sum is the product of those of its parts, and Gil-Pelaez's formula gives

    P(|Y| ≤ x) = (2/π) ∫₀^∞ φ(t) sin(tx)/t dt.

The midpoint rule with step 2π/L sums this exactly, but for the probability that lies about a multiple of L.
"""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from budgets.gum.distributions import NORMAL, RECTANGULAR, Arcsine, Distribution, Student, coverage_factor
from budgets.gum.schema import Array

_NODES = 2**16
_NEGLIGIBLE = 1e-15


class Piece(NamedTuple):
    distribution: Distribution
    u: float


def half_interval(pieces: Sequence[Piece], probability: float) -> float:
    """The x with P(|Y| ≤ x) equal to the probability. The pieces' u have a root sum of squares near 1.

    >>> round(half_interval([Piece(RECTANGULAR, 3**-0.5)] * 3, 0.95), 6)  # GUM G.2.2
    1.937341
    """
    normal = math.hypot(*(u for distribution, u in pieces if distribution == NORMAL))
    pieces = [piece for piece in [Piece(NORMAL, normal), *(p for p in pieces if p[0] != NORMAL)] if piece.u > 1e-12]
    if len(pieces) == 1 and (factor := _closed_form(pieces[0].distribution, probability)):
        return factor * pieces[0].u
    period = _period(pieces, probability)
    t, transform = _transform(pieces, 2 * math.pi / period)
    weights = 4 / period * transform / t
    low, high = 0.0, period / 2
    while high - low > 1e-11 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if weights @ np.sin(middle * t) < probability else (low, middle)
    return (low + high) / 2


def _closed_form(distribution: Distribution, probability: float) -> float | None:
    if distribution == RECTANGULAR:
        return probability * distribution.bound
    if isinstance(distribution, Arcsine):
        return math.sin(probability * math.pi / 2) * distribution.bound
    return None if math.isfinite(distribution.bound) else coverage_factor(probability, _dof(distribution))


def _dof(distribution: Distribution) -> float:
    return distribution.dof if isinstance(distribution, Student) else math.inf


def _period(pieces: Sequence[Piece], probability: float) -> float:
    """Wide enough that what wraps round is a millionth of the probability left outside."""
    bounded = [(distribution.bound * u, u) for distribution, u in pieces if math.isfinite(distribution.bound)]
    reach = min(sum(bound for bound, _u in bounded), 10 * math.hypot(*(bound for bound, _u in bounded)))
    unbounded = [(_dof(distribution), u) for distribution, u in pieces if math.isinf(distribution.bound)]
    near = reach + sum(u * coverage_factor(max(probability, 0.9), dof) for dof, u in unbounded)
    far = max((u * coverage_factor(1 - max(1e-6 * (1 - probability), 1e-15), dof) for dof, u in unbounded), default=0)
    # A heavy tail is nearly flat far out, so little of it falls within the interval's width of a multiple of L.
    return 2.5 * near + min(2 * far, 500 * near)


def _transform(pieces: Sequence[Piece], step: float) -> tuple[Array, Array]:
    """The product is cut off where it has died away, which spares most of the work for the smaller pieces."""
    t: Array = step * np.arange(0.5, _NODES, dtype=np.float64)
    product: Array = np.ones(_NODES)
    for (distribution, u), count in sorted(
        Counter(pieces).items(), key=lambda item: (item[0][0] != NORMAL, -item[0][1])
    ):
        product *= distribution.transform(u * t) ** count
        end = int(np.flatnonzero(np.abs(product) > _NEGLIGIBLE).max(initial=0)) + 1
        t, product = t[:end], product[:end]
    return t, product
