"""The risks of a wrong decision (JCGM 106, clauses 7 and 9). Errors are normal, or Student's t when ν is finite."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri, stdtr, stdtrit

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


@dataclass(frozen=True, slots=True)
class Doubt:
    """What is known of a measurement's error."""

    U: float
    u: float
    dof: float

    def exceeds(self, distance: float) -> float:
        """The probability of an error greater than `distance`."""
        return float(self.tail(np.float64(distance / self.u)))

    def tail(self, z: NDArray[np.float64] | np.float64) -> NDArray[np.float64]:
        return np.asarray(ndtr(-z) if math.isinf(self.dof) else stdtr(self.dof, -z))

    def distance(self, probability: float) -> float:
        """The error that is exceeded with this probability."""
        return -self.u * float(ndtri(probability) if math.isinf(self.dof) else stdtrit(self.dof, probability))


def probability_within(low: float, high: float, doubt: Doubt) -> float:
    """JCGM 106, 7.4, with the limits counted from the measured value. Small tails keep their digits."""
    if high < 0:
        low, high = -high, -low
    return doubt.exceeds(low) - doubt.exceeds(high)


def global_risks(half_span: float, guard_band: float, doubt: Doubt, in_tolerance: float) -> tuple[float, float]:
    """The unconditional probabilities of false acceptance and of false rejection (JCGM 106, 9.5.2).

    The population is normal and centred, so each is twice the integral over one side.
    """
    accepted = half_span - guard_band
    if accepted <= 0:
        return 0.0, in_tolerance
    if doubt.u == 0:
        return 0.0, 0.0
    sigma = half_span / -float(ndtri((1 - in_tolerance) / 2))
    # The integrands turn sharply at the acceptance limit: the panels start there at u/4 and double outwards.
    steps = doubt.u * 2.0 ** np.arange(-2, 50)
    edges = np.concatenate([sigma * np.arange(14), accepted - steps, accepted + steps, [accepted, half_span]])
    edges = np.unique(edges.clip(0, 13 * sigma))
    halves = np.diff(edges)[:, None] / 2
    x = edges[:-1, None] + halves * (1 + _NODES)
    items = 2 * halves * _WEIGHTS * np.exp(-0.5 * (x / sigma) ** 2) / (sigma * math.sqrt(2 * math.pi))
    far_side = doubt.tail((x + accepted) / doubt.u)
    false_accept = items * (doubt.tail((x - accepted) / doubt.u) - far_side)
    false_reject = items * (doubt.tail((accepted - x) / doubt.u) + far_side)
    return float(false_accept[x > half_span].sum()), float(false_reject[x < half_span].sum())


def narrowest_band(risk: Callable[[float], float], allowed: float, half_span: float) -> float:
    """The least guard band, from none to the whole half-span, at which a falling risk is within what is allowed."""
    from scipy.optimize import brentq  # slow to import, and few rules need it

    if risk(0) <= allowed:
        return 0.0
    if risk(half_span) >= allowed:
        return half_span
    return float(brentq(lambda w: risk(w) - allowed, 0, half_span, xtol=1e-15 * half_span, maxiter=500))
