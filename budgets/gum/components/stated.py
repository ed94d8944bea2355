"""Type B: an uncertainty that someone has stated, or limits with a distribution between them (GUM 4.3)."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from budgets.gum import distributions
from budgets.gum.components.base import Component, Spread
from budgets.gum.distributions import NORMAL, RECTANGULAR, Distribution, coverage_factor
from budgets.gum.errors import refusal
from budgets.gum.fits import FittedCurve
from budgets.gum.model.operations import ARITHMETIC
from budgets.gum.scale import Scale
from budgets.gum.schema import Amount, CoverageFactor, Dof, Probability
from instruments.quantities.messages import _


def stated_factor(k: float | None, probability: float | None, dof: float | None = None) -> float | None:
    if k is not None and probability is not None:
        raise refusal("probability", _("Give the coverage factor or the probability, not both."))
    return k if probability is None else coverage_factor(probability, dof or math.inf)


class Quoted(Component):
    u: Amount | None = None
    U: Amount | None = None
    k: CoverageFactor | None = None
    probability: Probability | None = None

    def _spread(self, scale: Scale, distribution: Distribution | None) -> Spread:
        k = stated_factor(self.k, self.probability, self.dof)
        if self.u is not None:
            if self.U is not None or k is not None:
                key = "U" if self.U is not None else "k" if self.k else "probability"
                raise refusal(key, _("Give the standard uncertainty u alone, or the expanded U with its coverage."))
            return Spread(float(scale.size(self.u, "u")), 1.0, distribution)
        if self.U is None:
            detail = _("Give the standard uncertainty u, or the expanded U with its coverage.")
            raise refusal("u" if k is None else "U", detail, "required")
        if k is None:
            raise refusal("k", _("Give the coverage factor k, or the probability, that U was stated with."), "required")
        return Spread(float(scale.size(self.U, "U")), k, distribution)


class Normal(Quoted):
    kind: Literal["normal"]

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        return self._spread(scale, NORMAL)


class Student(Quoted):
    kind: Literal["student"]
    dof: Dof

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        return self._spread(scale, None)


class Bounded(Component):
    half_width: Amount | None = None
    min: Amount | None = None
    max: Amount | None = None

    def midpoint(self, scale: Scale) -> Decimal | None:
        if self.min is None and self.max is None:
            return None
        low, high = self._limits()
        return ARITHMETIC.divide(ARITHMETIC.add(scale.reading(low, "min"), scale.reading(high, "max")), 2)

    def _limits(self) -> tuple[Decimal | str, Decimal | str]:
        if self.min is None or self.max is None or self.half_width is not None:
            key = "half_width" if (self.min is None) == (self.max is None) else "min" if self.min is None else "max"
            raise refusal(key, _("Give either the half-width, or both the lower and the upper limit."), "required")
        return self.min, self.max

    def _half_width(self, scale: Scale) -> float:
        if self.half_width is not None and self.min is None and self.max is None:
            return float(scale.size(self.half_width, "half_width"))
        low, high = self._limits()
        width = ARITHMETIC.subtract(scale.amount(high, "max"), scale.amount(low, "min"))
        if width < 0:
            raise refusal("max", _("The upper limit must be above the lower limit."))
        return float(width) / 2

    def _spread(self, scale: Scale, distribution: Distribution) -> Spread:
        return Spread(self._half_width(scale), distribution.bound, distribution, is_half_width=True)


class Rectangular(Bounded):
    kind: Literal["rectangular"]

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        return self._spread(scale, RECTANGULAR)


class Triangular(Bounded):
    kind: Literal["triangular"]

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        return self._spread(scale, distributions.Triangular())


class Trapezoidal(Bounded):
    kind: Literal["trapezoidal"]
    beta: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=1)]

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        return self._spread(scale, distributions.Trapezoidal(self.beta))


class UShaped(Bounded):
    kind: Literal["u-shaped"]

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        return self._spread(scale, distributions.Arcsine())


class Curvilinear(Bounded):
    kind: Literal["curvilinear"]
    limit_half_width: Amount

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        a, d = self._half_width(scale), float(scale.size(self.limit_half_width, "limit_half_width"))
        if d > a:
            raise refusal("limit_half_width", _("The doubt about the limits cannot exceed the half-width itself."))
        distribution = distributions.Curvilinear(a and d / a)
        return Spread(a, distribution.half_width, distribution, is_half_width=True)
