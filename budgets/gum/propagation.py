"""The law of propagation of uncertainty (GUM 5.1, 5.2), and the effective degrees of freedom (GUM G.4)."""

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from budgets.gum import limits
from budgets.gum.budget import Budget
from budgets.gum.covariance import Dependence, Weights
from budgets.gum.errors import caution, refusal
from budgets.gum.inputs import Term
from budgets.gum.model.curvature import higher_order_terms, is_linear
from budgets.gum.model.program import Target
from budgets.gum.schema import Array
from instruments.quantities.messages import _

NONLINEAR = 1.05  # the rise in u that the higher-order terms may bring without a warning


@dataclass(slots=True)
class Block:
    """Terms that are correlated with each other and with nothing else."""

    terms: list[Term]
    variance: float
    dof: float
    is_one_error: bool = True  # its terms are fully correlated

    @property
    def has_own_dof(self) -> bool:
        """It is one term, one set or one fit."""
        group = self.terms[0].group
        joint = group is not None and group[0] != "source" and all(term.group == group for term in self.terms)
        return joint or len(self.terms) == 1


@dataclass(slots=True)
class Combination:
    """Contributions in units of `scale`, the largest of them, so that no square underflows."""

    scale: float
    weights: Weights  # without those that are zero
    rows: dict[Term, float]  # each term's row of the variance
    blocks: list[Block]
    higher: dict[Term, float]  # its part of the higher-order terms, when they are counted

    @property
    def first_order(self) -> float:
        return math.fsum(block.variance for block in self.blocks)

    @property
    def variance(self) -> float:
        return self.first_order + math.fsum(self.higher.values())

    @property
    def u(self) -> float:
        return self.scale * math.sqrt(self.variance)

    @property
    def dof(self) -> float:
        return effective_dof(self.blocks, self.variance)


def effective_dof(blocks: Iterable[Block], variance: float) -> float:
    """Welch-Satterthwaite (GUM G.4.1), with each block as one term."""
    spread = sum((block.variance / variance) ** 2 / block.dof for block in blocks) if variance else 0
    return 1 / spread if spread > 1e-300 else math.inf


def combine(dependence: Dependence, contributions: Weights) -> Combination:
    scale = max(map(abs, contributions.values()), default=0.0) or 1.0
    weights = {term: each / scale for term, each in contributions.items() if each}
    rows = {term: weights[term] * each for term, each in dependence.covariances(weights).items()}
    blocks = []
    for terms in dependence.blocks(weights):
        if len(terms) == 1:
            blocks.append(Block(terms, weights[terms[0]] ** 2, terms[0].dof))
            continue
        block = Block(terms, math.fsum(rows[term] for term in terms), min(term.dof for term in terms))
        # Errors that cancel leave rounding noise, whose root would pass for an uncertainty.
        size = math.fsum(abs(weights[term]) for term in terms)
        noise = 4 * sys.float_info.epsilon * size
        if block.variance <= noise * (noise if dependence.declared is None or block.has_own_dof else size):
            block.variance = 0.0
            rows.update(dict.fromkeys(terms, 0.0))
        block.is_one_error = all(rows[t] ** 2 >= (1 - 1e-9) * weights[t] ** 2 * block.variance for t in terms)
        blocks.append(block)
    return Combination(scale, weights, rows, blocks, {})


def propagate(budget: Budget, index: int) -> tuple[Combination, list[float]]:
    """Output `index`, and its sensitivity to each input."""
    target, symbol = budget.program.targets[index], budget.outputs[index].symbol
    slopes = budget.point.slopes(target)
    contributions = {term: slopes[term.input] * term.u for term in budget.terms if term.u}
    for term, contribution in contributions.items():
        if not abs(contribution) <= limits.MAGNITUDE:
            detail = _(
                "%(output)s has no finite derivative by %(input)s at these values, so its uncertainty cannot be "
                "propagated. Check the value of %(input)s, or rewrite the model."
            )
            names = {"output": symbol, "input": budget.quantities[term.input].symbol}
            raise refusal("model", detail % names, "undefined")
    if abs(budget.point.values[target.slot]) > limits.MAGNITUDE:
        raise refusal("model", _("A result is too large to compute. Check the powers and units."), "overflow")
    combination = combine(budget.dependence, contributions)
    if not is_linear(budget.point, target):
        higher = higher_order_terms(
            budget.point, target, [slope / combination.scale for slope in slopes], budget.spread
        )
        if budget.document.order == 2:
            _add_higher_order(budget, target, combination, higher)
        else:
            _check_linearity(budget, index, combination, float(higher.sum()))
    return combination, slopes


def _add_higher_order(budget: Budget, target: Target, combination: Combination, higher: Array) -> None:
    """Each input's part is shared among its terms as its own variance is."""
    dependence, used = budget.dependence, sorted(target.inputs)
    if dependence.matrix is not None and np.count_nonzero(dependence.matrix[np.ix_(used, used)]) > len(used):
        detail = _("The second-order terms hold only for independent inputs. Use order 1 with Monte Carlo instead.")
        raise refusal("order", detail)
    total = combination.variance + float(higher.sum())
    if not 0 <= total * combination.scale**2 <= limits.MAGNITUDE**2:
        detail = _("The model bends too sharply here for the second-order terms. Use order 1 with Monte Carlo instead.")
        raise refusal("order", detail, "undefined")
    if dependence.matrix is not None:  # inputs that this output ignores must not take a part of it
        higher = np.square(budget.spread / np.where(dependence.u, dependence.u, 1)[:, None]) @ higher
        higher *= (total - combination.variance) / (higher[used].sum() or 1)
    for place in used:
        for term in budget.quantities[place].terms if higher[place] and dependence.u[place] else ():
            combination.higher[term] = float(higher[place]) * dependence.with_input[term] * term.u / dependence.u[place]


def _check_linearity(budget: Budget, index: int, combination: Combination, higher: float) -> None:
    first, named = combination.variance, {"symbol": budget.outputs[index].symbol}
    if not first or not math.isfinite(higher):
        message = _(
            "The first-order uncertainty of %(symbol)s misses the way the model bends at these values. "
            "Use Monte Carlo, or order 2."
        )
        is_flat = not higher and not _is_stationary(budget, index, combination)
    else:
        message = _(
            "The model is not linear enough here: the second-order terms would change the uncertainty of %(symbol)s "
            "by %(change)s. Use order 2, or Monte Carlo."
        )
        ratio = math.sqrt(max(0.0, 1 + higher / first))
        named["change"], is_flat = f"{100 * (ratio - 1):+.3g}\u00a0%", 2 - NONLINEAR <= ratio <= NONLINEAR
    if not is_flat:
        budget.cautions.append(caution("nonlinear", message % named, f"outputs.{index}"))


def _is_stationary(budget: Budget, index: int, combination: Combination) -> bool:
    """No input has any slope, as for x³ at zero, where even the second-order terms vanish."""
    return not combination.weights and budget.point.varies[budget.program.targets[index].slot]
