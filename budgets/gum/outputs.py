"""One output's part of the result: its uncertainty, its budget table and its conformity."""

import math
from decimal import Decimal
from typing import Any

from budgets.conformity import Tolerance, ToleranceError, assess
from budgets.gum.budget import Budget
from budgets.gum.coverage import Factor, find_factor
from budgets.gum.document import Output, StatedTolerance
from budgets.gum.errors import Errors, caution, refusal
from budgets.gum.inputs import Term
from budgets.gum.propagation import Combination
from budgets.gum.rounding import round_result, statement
from budgets.gum.scale import Scale, read_as_difference, read_unit
from instruments.quantities.amounts import split_amount
from instruments.quantities.messages import _
from instruments.quantities.units import Unit


def finite(number: float) -> float | None:
    return number + 0.0 if math.isfinite(number) else None


def _ratio(part: float, whole: float | None) -> float | None:
    return finite(part / abs(whole)) if whole else None


def report_output(budget: Budget, index: int, combination: Combination, slopes: list[float]) -> dict[str, Any]:
    document, output, target = budget.document, budget.outputs[index], budget.program.targets[index]
    value, u, dof = budget.point.values[target.slot], combination.u, combination.dof
    errors = Errors()
    with errors.at(f"outputs.{index}"):
        full_scale, cmc, tolerance = _stated_amounts(output, target.unit, value)
    errors.raise_any()
    factor = find_factor(document.coverage, combination)
    U = max(factor.k * u, cmc or 0.0)
    rounded = round_result(value, U, digits=document.rounding.digits, mode=document.rounding.mode, floor=cmc)
    variance = combination.variance
    report = {
        "symbol": output.symbol,
        "name": output.name,
        "unit": target.unit.symbol,
        "value": value,
        "u": u,
        "u_first_order": combination.scale * math.sqrt(combination.first_order),
        "u_type_a": _u_of_type(budget, combination, "A"),
        "u_type_b": _u_of_type(budget, combination, "B"),
        "u_relative": _ratio(u, value),
        "dof": finite(dof),
        "k": factor.k,
        "probability": document.coverage.probability if factor.method == "fixed" else document.coverage.p,
        "coverage_method": factor.method,
        "U": U,
        "U_relative": _ratio(U, value),
        "U_calculated": factor.k * u,
        "U_reduced": _ratio(U, full_scale),
        "cmc": cmc,
        "worst_case": finite(math.fsum(abs(slopes[term.input]) * _limit(term) for term in budget.terms if term.u)),
        "rounded": rounded._asdict(),
        "statement": statement(rounded, target.unit.symbol),
        "contributions": [_row(budget, term, slopes[term.input], combination, variance) for term in budget.terms],
        "monte_carlo": None,
        "conformity": None,
    }
    _warn_of_coverage(budget, index, combination, factor)
    if tolerance:
        _warn_of_limits(budget, index)
        # The numbers that the value came from: their last binary digit must not decide a case on the limit.
        sizes = (abs(slopes[n] * budget.point.values[n]) for n in target.inputs)
        magnitude = min(math.fsum(size for size in sizes if math.isfinite(size)), 1e12 * (U or math.inf))
        assessment = assess(value, U, tolerance, k=factor.k, dof=dof, magnitude=magnitude)
        report["conformity"] = assessment.as_dict() | {
            key: getattr(tolerance, key) for key in ("lower", "upper", "rule", "statement")
        }
        if assessment.bands_meet:
            message = _(
                "The guard bands meet, so no result can pass. Lower the uncertainty, or agree another decision rule."
            )
            budget.cautions.append(caution("guard-bands-meet", message, f"outputs.{index}.tolerance"))
    return report


def _stated_amounts(output: Output, unit: Unit, value: float) -> tuple[float | None, float | None, Tolerance | None]:
    full_scale = None if output.full_scale is None else float(Scale(unit).size(output.full_scale, "full_scale"))
    cmc = None if output.cmc is None else float(Scale(unit, Decimal(repr(value))).size(output.cmc, "cmc"))
    return full_scale, cmc, _tolerance(output.tolerance, Scale(unit)) if output.tolerance else None


def _tolerance(stated: StatedTolerance, scale: Scale) -> Tolerance:
    lower, upper = (
        None if typed is None else float(scale.amount(typed, f"tolerance.{key}"))
        for key, typed in (("lower", stated.lower), ("upper", stated.upper))
    )
    try:
        return Tolerance(
            lower, upper, stated.rule, stated.statement, stated.r, stated.max_pfa, stated.in_tolerance_probability
        )
    except ToleranceError as cause:
        raise refusal(f"tolerance.{cause.field}", str(cause)) from None


def _warn_of_limits(budget: Budget, index: int) -> None:
    """A limit of "68 °F" on a temperature in °C converts as a difference, like every amount."""
    target = budget.program.targets[index]
    for key in ("lower", "upper") if target.is_temperature else ():
        typed = getattr(budget.outputs[index].tolerance, key)
        written = split_amount(typed)[1] if isinstance(typed, str) else ""
        if written and read_unit(written).scale != target.unit.scale:
            message = read_as_difference(typed, target.unit)
            budget.cautions.append(caution("temperature-scale", message, f"outputs.{index}.tolerance.{key}"))


def _u_of_type(budget: Budget, combination: Combination, evaluation: str) -> float:
    weights = {term: weight for term, weight in combination.weights.items() if term.evaluation == evaluation}
    higher = [part for term, part in combination.higher.items() if term.evaluation == evaluation]
    if len(weights) == len(combination.weights) and len(higher) == len(combination.higher):
        return combination.u
    return combination.scale * math.sqrt(max(0.0, budget.dependence.variance(weights) + math.fsum(higher)))


def _limit(term: Term) -> float:
    return term.spread.stated if term.spread.is_half_width else 3 * term.u


def _row(budget: Budget, term: Term, slope: float, combination: Combination, variance: float) -> dict[str, Any]:
    component, spread = term.component, term.spread
    part = combination.rows.get(term, 0.0) + combination.higher.get(term, 0.0)
    return {
        "input": budget.quantities[term.input].symbol,
        "name": term.name,
        "kind": component.kind if component else "fit",
        "type": term.evaluation,
        "distribution": term.distribution.name,
        "stated": spread.stated,
        "half_width": spread.stated if spread.is_half_width else None,
        "divisor": spread.divisor,
        "u": term.u,
        "sensitivity": finite(slope),
        "contribution": term.u and slope * term.u + 0.0,
        "dof": finite(term.dof),
        "share": part / variance + 0.0 if variance else None,
        "correction": None if term.correction is None else float(term.correction),
        "factor": component.factor if component else None,
        "group": component.group if component else "",
        "note": component.note if component else "",
        "origin": component.origin if component else None,
        "path": term.path,
    }


def _warn_of_coverage(budget: Budget, index: int, combination: Combination, factor: Factor) -> None:
    path, named = f"outputs.{index}", {"symbol": budget.outputs[index].symbol}
    for block in combination.blocks:
        if not block.has_own_dof and math.isfinite(block.dof):
            message = _(
                "%(inputs)s are correlated, and Welch-Satterthwaite does not cover that: together they count as one "
                "term with their smallest ν, %(dof)s. Enter readings taken together as a set, or use Monte Carlo."
            )
            inputs = ", ".join(dict.fromkeys(budget.quantities[term.input].symbol for term in block.terms))
            facts = {"inputs": inputs, "dof": f"{block.dof:.3g}"}
            budget.cautions.append(caution("correlated-dof", message % facts, path))
    if factor.is_doubtful and factor.method == "convolution":
        message = _(
            "Correlated components of %(symbol)s that are not normal were convolved as one normal term. "
            "Check the interval with Monte Carlo."
        )
        budget.cautions.append(caution("non-normal", message % named, path))
    elif factor.is_doubtful:
        message = _(
            "One or two components with fixed limits dominate %(symbol)s, so it is not normally distributed and k may "
            "not give the usual coverage. Choose the coverage method “dominant” or “convolution”."
        )
        budget.cautions.append(caution("non-normal", message % named, path))
