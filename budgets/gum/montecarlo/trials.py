"""Runs the model on blocks of trials small enough for the processor's cache.

Each block has a random stream of its own, found from the seed and the block's number. So the trials do not depend on
how many threads share the blocks, and a short run is the beginning of a longer one.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.random import SFC64, Generator, SeedSequence

from budgets.gum.budget import Budget
from budgets.gum.model.program import Step
from budgets.gum.montecarlo.sampling import draw_errors, plan_draws
from budgets.gum.schema import Array

Progress = Callable[[int, int], object]

_MOST_THREADS = 8
_BLOCKS = (2**15, 2**14, 2**13, 2**12, 2**11)
_NUMBERS_AT_ONCE = 2**21  # in one thread


class Trials:
    """`values` has a row for each output, of which the first `done` columns are filled."""

    def __init__(self, budget: Budget, seed: int, most: int, threads: int | None, progress: Progress | None) -> None:
        self.seed, self.most, self.progress = seed, most, progress
        self.threads = max(1, threads or min(os.cpu_count() or 1, _MOST_THREADS))
        self.estimates = budget.point.values
        self.targets = [target.slot for target in budget.program.targets]
        self.steps, used = _varying_steps(budget)
        self.draws = plan_draws(budget, frozenset(slot for slot in used if slot < len(budget.quantities)))
        arrays = len(budget.terms) + len(self.steps)
        self.block = next((size for size in _BLOCKS if size * arrays <= _NUMBERS_AT_ONCE), _BLOCKS[-1])
        self.values = np.empty((len(self.targets), most))  # memory is taken only as it is written
        self.done = 0

    def run_to(self, count: int) -> None:
        starts = range(self.done, count, self.block)
        if self.threads == 1 or len(starts) < 2:
            for start in starts:
                self._reached(self._run_block(start))
            return
        pool = ThreadPoolExecutor(self.threads)
        try:
            for end in pool.map(self._run_block, starts):
                self._reached(end)
        finally:
            pool.shutdown(cancel_futures=True)  # the progress callback stops a run by raising

    def _reached(self, end: int) -> None:
        self.done = end
        if self.progress:
            self.progress(end, self.most)

    def _run_block(self, start: int) -> int:
        random = Generator(SFC64(SeedSequence(self.seed, spawn_key=(start // self.block,))))
        with np.errstate(all="ignore"):
            arrays: dict[int, Array] = draw_errors(self.draws, random, self.block)
            for index, errors in arrays.items():
                errors += self.estimates[index]
            for (slot, operation, a, b, _line), spent in self.steps:
                operands = [arrays.get(each, self.estimates[each]) for each in (a, b)[: len(operation.first)]]
                free = [arrays.pop(each) for each in spent]
                arrays[slot] = operation.on_arrays(*operands, out=free[0] if free else None)
        end = min(start + self.block, self.most)
        for row, slot in zip(self.values, self.targets, strict=True):
            row[start:end] = arrays[slot][: end - start] if slot in arrays else self.estimates[slot]
        return end


def _varying_steps(budget: Budget) -> tuple[list[tuple[Step, list[int]]], set[int]]:
    """The steps that differ between trials, each with the arrays that it is the last to need; and all slots needed."""
    varies, steps = budget.point.varies, []
    needed = {target.slot for target in budget.program.targets if varies[target.slot]}
    for step in reversed(budget.program.steps):
        if step.slot in needed:
            spent = [slot for slot in dict.fromkeys((step.a, step.b)) if varies[slot] and slot not in needed]
            needed.update(spent)
            steps.append((step, spent))
    return steps[::-1], needed
