"""From a budget document to its result."""

import math
from collections.abc import Callable, Sequence
from decimal import localcontext
from itertools import combinations
from typing import Any

import numpy as np

from budgets.gum.budget import Budget, prepare
from budgets.gum.model.operations import ARITHMETIC
from budgets.gum.outputs import finite, report_output
from budgets.gum.propagation import Combination, combine, propagate
from budgets.gum.resolution import read_resolved


def evaluate(
    document: Any,
    *,
    progress: Callable[[int, int], object] | None = None,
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
        budget = prepare(read_resolved(document))
        propagated = [propagate(budget, index) for index in range(len(budget.outputs))]
        outputs = [report_output(budget, index, *each) for index, each in enumerate(propagated)]
        probability = budget.document.coverage.p
        return {
            "inputs": [_input(budget, index) for index in range(len(budget.quantities))],
            "outputs": outputs,
            "correlations": _correlations(budget, [combination for combination, _slopes in propagated]),
            "fits": [curve.report() | (curve.plot(probability) if plots else {}) for curve in budget.fits],
            "warnings": budget.cautions,
        }


def estimated_seconds(document: Any) -> float:
    return 0.0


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
    sizes = [math.sqrt(math.fsum(block.variance for block in output.blocks)) for output in outputs]
    return [
        {
            "between": [budget.outputs[a].symbol, budget.outputs[b].symbol],
            "r": max(-1.0, min(1.0, float(covariances[a, b]) / sizes[a] / sizes[b])) if sizes[a] and sizes[b] else None,
        }
        for a, b in combinations(range(len(outputs)), 2)
    ]
