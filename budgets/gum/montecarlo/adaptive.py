"""The adaptive procedure (JCGM 101, 7.9.4): batches of trials, until the results have settled."""

import math
from collections.abc import Sequence

import numpy as np

from budgets.gum.montecarlo.summary import defined, least_trials, numerical_tolerance, summarise_trials
from budgets.gum.montecarlo.trials import Trials


def batch_size(probability: float) -> int:
    return max(math.ceil(100 / (1 - probability) - 1e-6), 10_000)


def run_until_stable(trials: Trials, probability: float, digits: int, has_variance: Sequence[bool]) -> tuple[int, bool]:
    """The number of trials used, and whether they were enough.

    Where an output has no variance only its interval must settle, and a quarter of that stands in for u.
    """
    size = batch_size(probability)
    batches = np.empty((trials.most // size, len(has_variance), 4))
    for count in range(1, len(batches) + 1):
        end = count * size
        if trials.done < end:
            trials.run_to(min(trials.most, end + end // 4))
        for output, row in enumerate(trials.values):
            values = defined(row[end - size : end].copy())
            if len(values) < least_trials(probability):
                return end, False
            mean, u, (low, high), _shortest = summarise_trials(values, probability)
            batches[count - 1, output] = (
                (mean, u, low, high) if has_variance[output] else (0, (high - low) / 4, low, high)
            )
        if count > 1:
            so_far = batches[:count]
            wobble = 2 * (so_far - so_far[0]).std(axis=0, ddof=1).max(axis=1) / math.sqrt(count)
            sizes = np.sqrt(np.square(so_far[:, :, 1]).mean(axis=0)).tolist()
            if all(each <= numerical_tolerance(u, digits) for each, u in zip(wobble, sizes, strict=True)):
                return end, True
    return len(batches) * size, False
