"""From a budget document to its result."""

import math
from collections.abc import Sequence
from decimal import localcontext
from itertools import combinations
from typing import Any

import numpy as np

from budgets.gum.budget import Budget, prepare
from budgets.gum.model.operations import ARITHMETIC
from budgets.gum.montecarlo.report import add_monte_carlo
from budgets.gum.montecarlo.trials import Progress, Trials
from budgets.gum.outputs import finite, report_output
from budgets.gum.propagation import Combination, combine, propagate
from budgets.gum.resolution import read_resolved
from budgets.gum.workload import most_trials


def evaluate(
    document: Any,
    *,
    progress: Progress | None = None,
    threads: int | None = None,
    plots: bool = False,
) -> dict[str, Any]:
    """The result of a budget document, or a BudgetError that says how to mend it.

    During Monte Carlo, `progress` hears the trials done and the most that there may be. The result does not depend
    on `threads`. `plots` adds the histogram of the trials and each fit's band.

    >>> side = {"symbol": "a", "unit": "mm", "value": 20, "components": [{"kind": "normal", "u": "10 µm"}]}
    >>> evaluate({"model": "A = a²", "inputs": [side]})["outputs"][0]["statement"]
    '(400.00 ± 0.80) mm²'
    """
    # Overflow is looked for in the results, and the caller's decimal settings must not change them.
    with np.errstate(all="ignore"), localcontext(ARITHMETIC):
        read = read_resolved(document)
        trials = most_trials(read, read.monte_carlo) if read.monte_carlo else 0
        budget = prepare(read)
        propagated = [propagate(budget, index) for index in range(len(budget.outputs))]
        outputs = [report_output(budget, index, *each) for index, each in enumerate(propagated)]
        if read.monte_carlo:
            run = Trials(budget, read.monte_carlo.seed, trials, threads, progress)
            add_monte_carlo(budget, read.monte_carlo, run, outputs, plots=plots)
        return {
            "inputs": [_input(budget, index) for index in range(len(budget.quantities))],
            "outputs": outputs,
            "correlations": _correlations(budget, [combination for combination, _slopes in propagated]),
            "fits": [curve.report() | (curve.plot(read.coverage.p) if plots else {}) for curve in budget.fits],
            "warnings": budget.cautions,
        }


def _input(budget: Budget, index: int) -> dict[str, Any]:
    quantity = budget.quantities[index]
    terms = [term for term in quantity.terms if term.u]
    if any(math.isfinite(term.dof) for term in terms):
        dof = terms[0].dof if len(terms) == 1 else combine(budget.dependence, {term: term.u for term in terms}).dof
    else:
        dof = math.inf
    return {
        "symbol": quantity.symbol,
        "name": quantity.name,
        "unit": quantity.unit.symbol,
        "value": budget.point.values[index],
        "u": budget.dependence.u[index],
        "dof": finite(dof),
    }


def _correlations(budget: Budget, outputs: Sequence[Combination]) -> list[dict[str, Any]]:
    """GUM H.2.3, to first order."""
    if len(outputs) < 2:
        return []
    weights = [{term: output.weights.get(term, 0.0) for term in budget.terms if term.u} for output in outputs]
    pulls = np.array([list(budget.dependence.covariances(each).values()) for each in weights])
    covariances = np.array([list(each.values()) for each in weights]) @ pulls.T
    sizes = [math.sqrt(output.first_order) for output in outputs]
    return [
        {
            "between": [budget.outputs[a].symbol, budget.outputs[b].symbol],
            "r": max(-1.0, min(1.0, float(covariances[a, b]) / sizes[a] / sizes[b])) if sizes[a] and sizes[b] else None,
        }
        for a, b in combinations(range(len(outputs)), 2)
    ]
