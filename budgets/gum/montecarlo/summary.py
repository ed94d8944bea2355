"""The mean, standard deviation and coverage intervals of a set of trials (JCGM 101, 7.6 and 7.7)."""

import math
from typing import NamedTuple

import numpy as np

from budgets.gum.rounding import round_significant
from budgets.gum.schema import Array

BINS = 80
_CHUNK = 2**16
_SAMPLE = 2**14
_LARGEST = 1e150  # a trial beyond this has overflowed in all but name


class Outcome(NamedTuple):
    mean: float
    u: float
    interval: tuple[float, float]  # probabilistically symmetric
    shortest: tuple[float, float]


def defined(values: Array) -> Array:
    """The trials at which the model has a value, moved to the front of the array."""
    if values.min() >= -_LARGEST and values.max() <= _LARGEST:
        return values
    count = 0
    for start in range(0, len(values), _CHUNK):
        chunk = values[start : start + _CHUNK]
        kept = chunk[np.abs(chunk) <= _LARGEST]
        values[count : count + len(kept)] = kept
        count += len(kept)
    return values[:count]


def least_trials(probability: float) -> int:
    """Fewer would leave none outside the interval."""
    return math.ceil(2 / min(probability, 1 - probability))


def summarise_trials(values: Array, probability: float) -> Outcome:
    """It may reorder the values.

    >>> summarise_trials(np.arange(1.0, 101.0) ** 2, 0.9)[2:]
    ((25.0, 9025.0), (1.0, 8281.0))
    """
    count = len(values)
    mean, u = _moments(values)
    outside = count - int(probability * count + 0.5)
    lows, highs = _tails(values, outside)
    middle, best = (outside + 1) // 2 - 1, int((highs - lows).argmin())
    return Outcome(mean, u, (float(lows[middle]), float(highs[middle])), (float(lows[best]), float(highs[best])))


def _tails(values: Array, count: int) -> tuple[Array, Array]:
    """The `count` lowest and highest in order, which is all that the intervals need.

    A sample says where to cut, with a margin, so that little more than the tails is ever sorted.
    """
    expected = count / len(values) * _SAMPLE
    if len(values) > 2 * _SAMPLE and (cut := int(expected + 6 * math.sqrt(expected) + 6)) < _SAMPLE // 6:
        sample = np.sort(values[:_SAMPLE])
        lows, highs = values.compress(values < sample[cut]), values.compress(values > sample[-cut])
        if min(len(lows), len(highs)) >= count:
            lows.sort()
            highs.sort()
            return lows[:count], highs[-count:]
    values.sort()
    return values[:count], values[-count:]


def _moments(values: Array) -> tuple[float, float]:
    """In one pass, about a value near the mean, so that neither an offset nor a tiny unit costs digits."""
    head = values[:_CHUNK] - values[0]
    centre, scale = float(values[0] + head.mean()), float(np.abs(head).max()) or 1.0
    total = squares = 0.0
    for start in range(0, len(values), _CHUNK):
        chunk = values[start : start + _CHUNK] - centre
        chunk /= scale
        total += float(chunk.sum())
        squares += float(np.square(chunk, out=chunk).sum())
    count = len(values)
    return centre + scale * total / count, scale * math.sqrt(max(0, squares - total * total / count) / (count - 1))


def numerical_tolerance(u: float, digits: int) -> float:
    """Half a unit in the last of u's significant digits (JCGM 101, 7.9.2).

    >>> numerical_tolerance(0.00035, 2), numerical_tolerance(0.00035, 1), numerical_tolerance(2, 1)
    (5e-06, 5e-05, 0.5)
    """
    return float(f"5e{round_significant(u, digits).adjusted() - digits}") if 0 < u < math.inf else 0.0


def histogram(values: Array) -> dict[str, list[float]] | None:
    """The density over the central 99.8 % of the trials. None if they are all the same."""
    low, high = np.quantile(values[: 4 * _CHUNK], [0.001, 0.999]).tolist()
    if high - low <= max(1e-13 * max(abs(low), abs(high)), 1e-290):
        return None
    counts, edges = np.histogram(values, BINS, (low, high))
    return {"edges": edges.tolist(), "density": (counts / len(values) / ((high - low) / BINS)).tolist()}
