"""The statistics of repeated readings (GUM 4.2, H.5), for a handful or a million."""

import math
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal
from functools import reduce
from typing import NamedTuple

import numpy as np
from scipy import special

from budgets.gum.schema import Array

Values = Array | Sequence[float] | Sequence[Decimal]

GRUBBS_LEVEL = 0.05
# Drift and autocorrelation are looked for in every series, so a false alarm has to be rare.
TREND_LEVEL = 0.01
MOST_OUTLIERS = 20
_DECIMAL_READINGS = 2000  # beyond this many, arrays are used, and the mean's last binary digit is noise
_EXACT = Context(prec=34)


class Summary(NamedTuple):
    n: int
    mean: Decimal
    s: float | None  # None for a single reading

    @property
    def dof(self) -> int:
        return self.n - 1

    @property
    def u(self) -> float | None:
        """The standard uncertainty of the mean (GUM 4.2.3)."""
        return None if self.s is None else self.s / math.sqrt(self.n)


class Drift(NamedTuple):
    slope: float  # per reading
    u: float
    total: float  # from the first reading to the last


class Anova(NamedTuple):
    mean: Decimal  # of the groups' means
    pooled_mean: Decimal  # of all the readings: the same, if the groups are of one size
    s_between: float  # the root of the mean square between groups
    s_within: float
    dof_between: int
    dof_within: int
    F: float | None
    p: float | None  # of so large an F, if the groups do not differ
    u_include: float
    u_pool: float


def deviations(values: Values) -> Array:
    """From the mean. The first reading is taken off first, so that a large offset costs no digits."""
    array = np.asarray(values, dtype=np.float64)
    shifted: Array = array - array[0]
    shifted -= shifted.sum() / len(shifted)
    return shifted


def summarise(values: Values) -> Summary:
    """The mean is that of the decimals as typed.

    >>> summarise([1.1, 1.2, 1.3])
    Summary(n=3, mean=Decimal('1.2'), s=0.1)
    """
    n = len(values)
    if n > _DECIMAL_READINGS:
        array = np.asarray(values, dtype=np.float64)
        spread = deviations(array)
        return Summary(n, Decimal(str(array[0] - spread[0])), _length(spread) / math.sqrt(n - 1))
    exact = [Decimal(str(value)) for value in (values.tolist() if isinstance(values, np.ndarray) else values)]
    mean = _EXACT.divide(reduce(_EXACT.add, exact), n)
    if n == 1:
        return Summary(n, mean, None)
    squares = reduce(_EXACT.add, ((value - mean) ** 2 for value in exact))
    return Summary(n, mean, float(_EXACT.divide(squares, n - 1).sqrt(_EXACT)))


def _length(vector: Array) -> float:
    """Scaled first if its squares would underflow."""
    if (length := math.sqrt(vector @ vector)) > 1e-100:
        return length
    largest = float(np.abs(vector).max())
    return largest and largest * float(np.linalg.norm(vector / largest))


def outliers(values: Values) -> list[int]:
    """The indexes that Grubbs' two-sided test rejects at 5 %, the worst first, repeating it without each.

    >>> outliers([1.53, 1.95, 1.56, 1.53, 1.52])
    [1]
    """
    rest, places = np.asarray(values, dtype=np.float64), np.arange(len(values))
    found: list[int] = []
    while (n := len(rest)) > 2 and len(found) < MOST_OUTLIERS:
        distances = deviations(rest)
        np.abs(distances, out=distances)
        worst = int(distances.argmax())
        t = float(special.stdtrit(n - 2, GRUBBS_LEVEL / (2 * n)))
        if distances[worst] <= _length(distances) * math.sqrt((n - 1) / n * t * t / (n - 2 + t * t)):
            break
        found.append(int(places[worst]))
        rest, places = np.delete(rest, worst), np.delete(places, worst)
    return found


def drift(values: Values) -> Drift | None:
    """The slope of five or more readings against their order, if it differs from zero at 1 %."""
    n = len(values)
    if n < 5:
        return None
    order, y = np.arange((1 - n) / 2, n / 2), deviations(values)
    squares = n * (n * n - 1) / 12
    slope = float(order @ y) / squares
    y -= np.multiply(order, slope, out=order)
    u = _length(y) / math.sqrt((n - 2) * squares)
    return Drift(slope, u, slope * (n - 1)) if abs(slope) > -u * special.stdtrit(n - 2, TREND_LEVEL / 2) else None


def autocorrelation(values: Values) -> float | None:
    """The lag-1 coefficient of ten or more readings, if von Neumann's ratio shows them dependent at 1 %."""
    n = len(values)
    if n < 10 or not (length := _length(y := deviations(values))):
        return None
    y /= length
    r = float(y[1:] @ y[:-1])
    z = (r + (y[0] ** 2 + y[-1] ** 2) / 2) / math.sqrt((n - 2) / (n * n - 1))  # 1 − Σ(yᵢ₊₁ − yᵢ)²/2Σy², standardised
    return r if abs(z) > -special.ndtri(TREND_LEVEL / 2) else None


def pooled_s(series: Iterable[tuple[float, int]]) -> tuple[float, int]:
    """From each series' s and n, the pooled s and its degrees of freedom (GUM H.3.6).

    >>> pooled_s([(1.0, 5), (7.0, 5)])
    (5.0, 8)
    """
    listed = list(series)
    dof = sum(n - 1 for _s, n in listed)
    return math.hypot(*(s * math.sqrt((n - 1) / dof) for s, n in listed)) if dof else 0.0, dof


def correlation(first: Values, second: Values) -> float | None:
    """Of readings taken together (GUM 5.2.3). None if either does not vary."""
    a, b = deviations(first), deviations(second)
    if not (a.any() and b.any()):
        return None
    return max(-1.0, min(1.0, float((a / _length(a)) @ (b / _length(b)))))


def anova(groups: Iterable[Values]) -> Anova:
    """One-way analysis of variance of two or more groups (GUM H.5)."""
    return anova_of_summaries([summarise(group) for group in groups])


def anova_of_summaries(groups: Sequence[Summary]) -> Anova:
    means = summarise([group.mean for group in groups])
    total, dof_between = sum(group.n for group in groups), len(groups) - 1
    pooled_mean = _EXACT.divide(reduce(_EXACT.add, (_EXACT.multiply(g.mean, g.n) for g in groups)), total)
    between = math.hypot(*(float(g.mean - pooled_mean) * math.sqrt(g.n / dof_between) for g in groups))
    within, dof_within = pooled_s((group.s or 0.0, group.n) for group in groups)
    ratio = min(between / within, 1e100) ** 2 if within else None
    spread = math.hypot(between * math.sqrt(dof_between), within * math.sqrt(dof_within))
    return Anova(
        mean=means.mean,
        pooled_mean=pooled_mean,
        s_between=between,
        s_within=within,
        dof_between=dof_between,
        dof_within=dof_within,
        F=ratio,
        p=None if ratio is None else float(special.fdtrc(dof_between, dof_within, ratio)),
        u_include=means.u or 0.0,
        u_pool=spread / math.sqrt(total * (total - 1)),
    )
