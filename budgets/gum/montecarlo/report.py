"""Monte Carlo's part of the result, and its verdict on the GUM interval (JCGM 101, 8)."""

import math
import sys
from collections.abc import Sequence
from typing import Any

from budgets.gum.budget import Budget
from budgets.gum.distributions import Student
from budgets.gum.document import MonteCarlo
from budgets.gum.errors import caution, refusal
from budgets.gum.inputs import Term
from budgets.gum.model.program import Target
from budgets.gum.montecarlo.adaptive import batch_size, run_until_stable
from budgets.gum.montecarlo.summary import defined, histogram, least_trials, numerical_tolerance, summarise_trials
from budgets.gum.montecarlo.trials import Trials
from budgets.gum.outputs import finite
from instruments.quantities.messages import _


def add_monte_carlo(
    budget: Budget, settings: MonteCarlo, trials: Trials, outputs: Sequence[dict[str, Any]], *, plots: bool
) -> None:
    p, digits = budget.document.coverage.p, settings.digits or 2
    heavy = [_without_variance(budget, target) for target in budget.program.targets]
    count = _run(budget, settings, trials, [term is None for term in heavy])
    for index, (output, row, term) in enumerate(zip(outputs, trials.values, heavy, strict=True)):
        values = defined(row[:count])
        if len(values) < least_trials(p):
            detail = _("%(symbol)s is undefined in nearly every trial. Check the inputs of its roots and logarithms.")
            raise refusal("monte_carlo", detail % output, "undefined")
        shape = {"histogram": histogram(values)} if plots else {}
        mean, u, (low, high), shortest = summarise_trials(values, p)
        tolerance = numerical_tolerance(output["u"] or u, digits)
        y, U = output["value"], output["U_calculated"]
        output["monte_carlo"] = shape | {
            "trials": count,
            "seed": settings.seed,
            "undefined": count - len(values),
            "mean": None if term and term.dof <= 1 else finite(mean),
            "u": None if term else finite(u),
            "probability": p,
            "interval": [low, high],
            "shortest": list(shortest),
            "tolerance": tolerance,
            "validates_gum": max(abs(y - U - low), abs(y + U - high)) <= max(tolerance, _noise(budget, output)),
        }
        _warn(budget, index, output, term)


def _noise(budget: Budget, output: dict[str, Any]) -> float:
    """What binary arithmetic leaves in a trial, which is all the spread there is where errors cancel exactly."""
    rows = zip(budget.terms, output["contributions"], strict=True)
    sizes = (
        abs(row["sensitivity"] or 0) * (abs(budget.point.values[term.input]) + term.u) for term, row in rows if term.u
    )
    return 4 * sys.float_info.epsilon * math.fsum(sizes)


def _run(budget: Budget, settings: MonteCarlo, trials: Trials, has_variance: Sequence[bool]) -> int:
    p = budget.document.coverage.p
    if settings.is_adaptive:
        count, is_stable = run_until_stable(trials, p, settings.digits or 2, has_variance)
        if not is_stable:
            message = _("The Monte Carlo results had not settled after %(trials)s trials. Ask for fewer digits.")
            budget.cautions.append(caution("not-converged", message % {"trials": count}, "monte_carlo.digits"))
        return count
    if trials.most < batch_size(p):
        message = _("So few trials place the ends of the interval only roughly. Take at least %(trials)s.")
        budget.cautions.append(caution("few-trials", message % {"trials": batch_size(p)}, "monte_carlo.trials"))
    trials.run_to(trials.most)
    return trials.most


def _without_variance(budget: Budget, target: Target) -> Term | None:
    """The heaviest-tailed term of the output, if it is a t with ν ≤ 2."""
    terms = (term for term in budget.terms if term.u and term.dof <= 2 and term.input in target.inputs)
    heavy = [term for term in terms if isinstance(term.distribution, Student)]
    return min(heavy, key=lambda term: term.dof) if heavy and budget.point.varies[target.slot] else None


def _warn(budget: Budget, index: int, output: dict[str, Any], heavy: Term | None) -> None:
    found, path = output["monte_carlo"], f"outputs.{index}"
    if found["undefined"]:
        message = _(
            "%(symbol)s is undefined in %(undefined)s of %(trials)s trials, and the results describe only the rest. "
            "Check whether an input's distribution reaches values that are not possible."
        )
        budget.cautions.append(caution("undefined-trials", message % (output | found), path))
    if heavy:
        message = _(
            "A t distribution with ν = %(dof)s has no variance, so Monte Carlo gives no u for %(symbol)s; its "
            "intervals stand. Take at least four readings of %(input)s, or give a pooled s."
        )
        facts = {"dof": f"{heavy.dof:g}", "symbol": output["symbol"], "input": budget.quantities[heavy.input].symbol}
        budget.cautions.append(caution("no-variance", message % facts, heavy.path))
    if not found["validates_gum"]:
        message = _(
            "Monte Carlo does not confirm the GUM interval of %(symbol)s: an end differs by more than %(tolerance)s. "
            "If it still does with more trials, report the Monte Carlo interval."
        )
        facts = {"symbol": output["symbol"], "tolerance": f"{found['tolerance']:g} {output['unit']}".rstrip()}
        budget.cautions.append(caution("not-validated", message % facts, path))
