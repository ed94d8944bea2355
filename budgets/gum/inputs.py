"""Turns the document's inputs and fits into quantities: an estimate each, and the terms of its uncertainty."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from budgets.gum import limits
from budgets.gum.components.base import Component, Spread
from budgets.gum.distributions import Distribution, student
from budgets.gum.document import Input
from budgets.gum.errors import Caution, Errors, caution, refusal
from budgets.gum.fits import FittedCurve
from budgets.gum.model.operations import ARITHMETIC
from budgets.gum.scale import Scale, read_unit
from budgets.gum.schema import Array
from instruments.quantities.messages import _
from instruments.quantities.units import Unit


@dataclass(slots=True, eq=False)
class Term:
    """A row of the budget: one component, or one coefficient of a fit."""

    input: int
    path: str
    name: str
    component: Component | None
    spread: Spread
    u: float
    dof: float
    distribution: Distribution
    correction: Decimal | None = None
    # Terms with the same `group` (a source, a set or a fit) belong together. Within a set or a fit, the product of
    # two terms' loadings is their correlation; a term without a loading is independent of the others.
    group: tuple[str, str | int] | None = None
    loading: Array | None = None

    @property
    def evaluation(self) -> str:
        return self.component.evaluation if self.component else "A"


@dataclass(slots=True)
class Quantity:
    symbol: str
    name: str
    path: str
    unit: Unit
    estimate: Decimal
    terms: list[Term]

    @property
    def is_uncertain(self) -> bool:
        return any(term.u for term in self.terms)


def indicated(stated: Input) -> Scale:
    """The input's unit with its indication: its value, else the mean of its readings, else the middle of its limits."""
    scale = Scale(read_unit(stated.unit))
    if stated.value is not None:
        scale.indication = scale.reading(stated.value, "value")
        return scale
    errors = Errors()
    for way in ("mean", "midpoint"):
        for index, component in enumerate(stated.components):
            with errors.at(f"components.{index}"):
                scale.indication = getattr(component, way)(scale)
            errors.raise_any()
            if scale.indication is not None:
                scale.cautions[:] = _under(f"components.{index}", scale.cautions)
                return scale
    detail = _("Give %(symbol)s a value, or readings, or a lower and an upper limit.")
    raise refusal("value", detail % {"symbol": stated.symbol[:100]}, "required")


def _under(path: str, cautions: list[Caution]) -> list[Caution]:
    return [caution(each["code"], each["message"], f"{path}.{each['path']}") for each in cautions]


def read_input(index: int, stated: Input, fits: Sequence[FittedCurve], cautions: list[Caution]) -> Quantity:
    path, scale, errors, terms = f"inputs.{index}", indicated(stated), Errors(), []
    cautions += _under(path, scale.cautions)
    for place, component in enumerate(stated.components):
        scale.cautions = []
        with errors.at(f"components.{place}"):
            terms.append(_term(index, f"{path}.components.{place}", component, scale, fits))
            cautions += _under(terms[-1].path, scale.cautions)
            if component.caution:
                cautions.append(caution("component", component.caution, terms[-1].path))
    errors.raise_any()
    estimate = scale.indication or Decimal(0)
    for component in stated.components:
        if component.factor is not None:
            estimate = _within_limits(ARITHMETIC.multiply(estimate, Decimal(repr(component.factor))))
    for term in terms:
        if term.correction:
            estimate = _within_limits(ARITHMETIC.add(estimate, term.correction))
    return Quantity(stated.symbol, stated.name, path, scale.unit, estimate, terms)


def _within_limits(estimate: Decimal) -> Decimal:
    if abs(float(estimate)) > limits.MAGNITUDE:
        raise refusal("value", _("A result is too large to compute. Check the powers and units."), "overflow")
    return estimate


def _term(index: int, path: str, component: Component, scale: Scale, fits: Sequence[FittedCurve]) -> Term:
    spread = component.spread(scale, fits)
    u, dof = spread.stated / spread.divisor, component.degrees_of_freedom(spread.dof)
    if u > limits.MAGNITUDE:
        raise refusal(None, _("A result is too large to compute. Check the powers and units."), "overflow")
    correction = None if component.correction is None else scale.amount(component.correction, "correction")
    distribution = spread.distribution or student(dof)
    return Term(index, path, component.name, component, spread, u, dof, distribution, correction, spread.joint)


def coefficients(first: int, number: int, curve: FittedCurve) -> Iterator[Quantity]:
    """Those of fit `number`, as inputs that are numbered from `first`."""
    for power, stated in enumerate(curve.fit.coefficients):
        path, u = f"fits.{number}.coefficients.{power}", float(curve.u[power])
        name, spread = stated.name or curve.fit.name, Spread(u, 1.0, None)
        term = Term(first + power, path, name, None, spread, u, curve.dof, student(curve.dof))
        term.group, term.loading = ("fit", number), curve.loadings[power]
        unit = read_unit(stated.unit, f"coefficients.{power}.unit")
        yield Quantity(stated.symbol, stated.name, path, unit, Decimal(str(curve.values[power])), [term])
