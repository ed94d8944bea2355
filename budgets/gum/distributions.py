"""The distributions of JCGM 101, 6.4, each symmetric about zero.

A unit draw times a component's u is its error. Student's t is scaled, not standardised (JCGM 101, 6.4.9).
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import special

from budgets.gum.schema import Array
from instruments.quantities.messages import N_

LABELS = {
    "normal": N_("Normal"),
    "student": N_("Student's t"),
    "rectangular": N_("Rectangular"),
    "triangular": N_("Triangular"),
    "trapezoidal": N_("Trapezoidal"),
    "u-shaped": N_("U-shaped"),
    "curvilinear": N_("Curvilinear trapezoid"),
}


def coverage_factor(probability: float, dof: float = math.inf) -> float:
    """The two-sided quantile of Student's t (GUM G.3), which is normal at infinite ν.

    >>> round(coverage_factor(0.95), 3), round(coverage_factor(0.99, 16), 2)
    (1.96, 2.92)
    """
    tail = (1 - probability) / 2
    return -float(special.ndtri(tail) if dof > 1e15 else special.stdtrit(dof, tail))


def _words(random: Generator, size: int) -> NDArray[np.int32]:
    """Two for the price of one float. A part in four billion is ample for an angle or a bounded error."""
    return random.bit_generator.random_raw((size + 1) // 2).view(np.int32)[:size]


def _uniform(random: Generator, size: int, half_width: float) -> Array:
    draws = _words(random, size).astype(np.float64)
    draws *= half_width / 2**31
    return draws


def _angles(random: Generator, size: int) -> NDArray[np.float32]:
    """In single precision, whose sines and cosines are several times as fast."""
    angles = _words(random, size).astype(np.float32)
    angles *= np.float32(math.pi / 2**31)
    return angles


def _logs(random: Generator, size: int, factor: float) -> Array:
    """Of a uniform draw from (0, 1], in double precision, since it decides how far the tails reach."""
    draws = random.random(size)
    np.log(np.subtract(1, draws, out=draws), out=draws)
    draws *= factor
    return draws


def _sinc(t: Array) -> Array:
    return np.sin(t) / t


@dataclass(frozen=True, slots=True)
class Distribution:
    name: ClassVar[str]

    @property
    def bound(self) -> float:
        """The largest unit draw."""
        return math.inf

    def draw(self, random: Generator, size: int, u: float) -> Array:
        raise NotImplementedError

    def transform(self, t: Array) -> Array:
        """The characteristic function of a unit draw, for t > 0."""
        raise NotImplementedError


@dataclass(frozen=True, slots=True)
class Normal(Distribution):
    name = "normal"

    def draw(self, random: Generator, size: int, u: float) -> Array:
        """Box and Muller's pairs (JCGM 101, C.4): in whole-array steps, twice as fast as NumPy's own normals."""
        half = (size + 1) // 2
        radii, angles, draws = np.sqrt(_logs(random, half, -2)), _angles(random, half), np.empty((2, half))
        draws[0], draws[1] = np.cos(angles), np.sin(angles)
        radii *= u
        draws *= radii
        return draws.reshape(-1)[:size]

    def transform(self, t: Array) -> Array:
        return np.exp(-0.5 * t * t)


@dataclass(frozen=True, slots=True)
class Student(Distribution):
    name = "student"
    dof: float

    def draw(self, random: Generator, size: int, u: float) -> Array:
        """Bailey's polar method without rejection: √(ν(W^(−2/ν) − 1))·cos θ, all in whole-array steps."""
        draws = _logs(random, size, -2 / self.dof)
        np.sqrt(np.expm1(draws, out=draws), out=draws)
        draws *= np.cos(_angles(random, size))
        draws *= u * math.sqrt(self.dof)
        return draws

    def transform(self, t: Array) -> Array:
        half = self.dof / 2
        if half <= 20:
            z = np.maximum(math.sqrt(self.dof) * t, 1e-12)
            scale = np.exp(half * np.log(z / 2) - z - math.lgamma(half))
            return np.asarray(2 * special.kve(half, np.minimum(z, 1e4)) * scale)
        # The Bessel function would overflow: average normals over the logarithm of χ²/ν instead.
        logs = np.arange(-10, 7.0, 0.75) / math.sqrt(half)
        weights = np.exp(half * (logs - np.expm1(logs)))
        return np.asarray(np.exp(np.outer(-0.5 * t * t, np.exp(-logs))) @ weights / weights.sum())


@dataclass(frozen=True, slots=True)
class Rectangular(Distribution):
    name = "rectangular"

    @property
    def bound(self) -> float:
        return math.sqrt(3)

    def draw(self, random: Generator, size: int, u: float) -> Array:
        return _uniform(random, size, u * self.bound)

    def transform(self, t: Array) -> Array:
        return _sinc(self.bound * t)


@dataclass(frozen=True, slots=True)
class Trapezoidal(Distribution):
    """The sum of two rectangles (JCGM 101, 6.4.4)."""

    name = "trapezoidal"
    beta: float

    @property
    def bound(self) -> float:
        return math.sqrt(6 / (1 + self.beta**2))

    def draw(self, random: Generator, size: int, u: float) -> Array:
        draws = _uniform(random, size, u * self.bound * (1 + self.beta) / 2)
        draws += _uniform(random, size, u * self.bound * (1 - self.beta) / 2)
        return draws

    def transform(self, t: Array) -> Array:
        half = self.bound * t / 2
        return _sinc(half * (1 + self.beta)) * np.sinc(half * (1 - self.beta) / math.pi)


@dataclass(frozen=True, slots=True)
class Triangular(Trapezoidal):
    name = "triangular"
    beta: float = 0.0


@dataclass(frozen=True, slots=True)
class Arcsine(Distribution):
    name = "u-shaped"

    @property
    def bound(self) -> float:
        return math.sqrt(2)

    def draw(self, random: Generator, size: int, u: float) -> Array:
        return np.multiply(np.cos(_angles(random, size)), u * self.bound, dtype=np.float64)

    def transform(self, t: Array) -> Array:
        return np.asarray(special.j0(self.bound * t))


@dataclass(frozen=True, slots=True)
class Curvilinear(Distribution):
    """A rectangle whose half-width a is itself known only to ±d (JCGM 101, 6.4.3)."""

    name = "curvilinear"
    doubt: float  # d/a

    @property
    def half_width(self) -> float:
        return 1 / math.sqrt(1 / 3 + self.doubt**2 / 9)

    @property
    def bound(self) -> float:
        return self.half_width * (1 + self.doubt)

    def draw(self, random: Generator, size: int, u: float) -> Array:
        draws = _uniform(random, size, self.doubt)
        draws += 1
        draws *= _uniform(random, size, u * self.half_width)
        return draws

    def transform(self, t: Array) -> Array:
        at = self.half_width * t
        if self.doubt < 1e-6:
            return _sinc(at)
        wide, narrow = special.sici(at * (1 + self.doubt))[0], special.sici(at * (1 - self.doubt))[0]
        return np.asarray((wide - narrow) / (2 * self.doubt * at))


NORMAL, RECTANGULAR = Normal(), Rectangular()


def student(dof: float) -> Distribution:
    return NORMAL if dof > 1e15 else Student(dof)
