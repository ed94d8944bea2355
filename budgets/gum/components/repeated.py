"""Type A: components evaluated from repeated observations (GUM 4.2)."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from budgets.gum import limits
from budgets.gum.components.base import Component, Spread
from budgets.gum.errors import refusal
from budgets.gum.fits import FittedCurve
from budgets.gum.scale import Scale
from budgets.gum.schema import Amount, Amounts, Count, Dof, Text, Whole
from budgets.gum.screening import screen, zero_spread
from budgets.gum.statistics import Anova, Summary, anova_of_summaries, summarise
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import convert


class Repeats(Component):
    """How a series of readings is used, whether it is typed or stored."""

    evaluation = "A"

    of: Literal["mean", "single"] = "mean"
    pooled_s: Amount | None = None
    pooled_dof: Dof | None = None
    set: Text = ""


class Readings(Repeats):
    kind: Literal["readings"]
    values: Amounts

    def mean(self, scale: Scale) -> Decimal:
        return summarise(Scale(scale.unit).readings(self.values, "values")).mean

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        values = scale.readings(self.values, "values")
        n = len(values)
        if self.pooled_s is not None:
            s, dof = float(scale.size(self.pooled_s, "pooled_s")), self.pooled_dof or math.inf
        elif self.pooled_dof is not None:
            raise refusal("pooled_s", _("Give the pooled s that these degrees of freedom belong to."), "required")
        elif n < 2:
            raise refusal("values", _("One reading shows no scatter. Take at least two, or give a pooled s."))
        else:
            s, dof = summarise(values).s or 0.0, n - 1
        scale.cautions += screen(values, "values", pooled=self.pooled_s is not None)
        spread = Spread(s, math.sqrt(n) if self.of == "mean" else 1.0, None, dof=dof)
        if self.set:
            spread.joint, spread.readings = ("set", self.set), np.asarray(values, dtype=np.float64)
        return spread


class KnownScatter(Component):
    evaluation = "A"

    kind: Literal["summary"]
    s: Amount
    n: Count
    of: Literal["mean", "single"] = "mean"

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        if not self.degrees_of_freedom(self.n - 1):
            raise refusal("n", _("With one reading, give the degrees of freedom that s was found with."))
        s = float(scale.size(self.s, "s"))
        if not s:
            scale.cautions.append(zero_spread("s"))
        return Spread(s, math.sqrt(self.n) if self.of == "mean" else 1.0, None, dof=self.n - 1)


class Groups(Component):
    """GUM H.5."""

    evaluation = "A"

    kind: Literal["groups"]
    values: Annotated[list[Amounts], Field(max_length=limits.GROUPS)] | None = None
    means: Annotated[list[Amount], Field(max_length=limits.GROUPS)] | None = None
    s: Annotated[list[Amount], Field(max_length=limits.GROUPS)] | None = None
    n: Count | None = None
    between: Literal["include", "pool"] = "include"

    def mean(self, scale: Scale) -> Decimal:
        table = self._analysis(Scale(scale.unit))
        return table.mean if self.between == "include" else table.pooled_mean

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        table = self._analysis(scale)
        u, dof = table.u_include, table.dof_between
        if self.between == "pool":
            u, dof = table.u_pool, table.dof_between + table.dof_within
            if table.dof_within and (table.s_between if table.p is None else table.p < 0.05):
                message = _(
                    "The groups differ by more than their own scatter explains, so pooling them may understate the "
                    "uncertainty. Include the variation between groups."
                )
                scale.warn("between-groups", message, "between")
        if not u:
            scale.cautions.append(zero_spread("values" if self.values else "means"))
        return Spread(u * math.sqrt(dof + 1), math.sqrt(dof + 1), None, dof=dof)

    def _analysis(self, scale: Scale) -> Anova:
        if self.values is not None and self.means is None and self.s is None and self.n is None:
            groups = [summarise(scale.readings(group, f"values.{j}")) for j, group in enumerate(self.values)]
        elif self.values is None and self.means is not None and self.s is not None and self.n is not None:
            if len(self.means) != len(self.s):
                raise refusal("s", _("Give one standard deviation for each mean."))
            groups = []
            for j, (typed, s) in enumerate(zip(self.means, self.s, strict=True)):
                mean = Scale(scale.unit, None, scale.cautions).reading(typed, f"means.{j}")
                groups.append(Summary(self.n, mean, float(Scale(scale.unit, mean).size(s, f"s.{j}"))))
        else:
            missing = next((key for key in ("s", "n") if self.means and getattr(self, key) is None), "values")
            raise refusal(missing, _("Give either the values of each group, or their means, s and n."), "required")
        if len(groups) < 2:
            raise refusal("means" if self.values is None else "values", _("Give at least two groups."))
        return anova_of_summaries(groups)


class Residual(Component):
    """A new observation, which scatters as the fit's own did."""

    evaluation = "A"

    kind: Literal["residual"]
    fit: Whole
    n: Count = 1

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        if self.fit >= len(fits):
            raise refusal("fit", _("There is no such fit. The first one is number 0."))
        curve = fits[self.fit]
        if (s := curve.residual_s) is None:
            raise refusal("fit", _("That fit passes through all its points and shows no scatter. Add points to it."))
        if curve.unit is not None:
            try:
                s = convert(s, curve.unit, scale.unit)
            except QuantityError as cause:
                raise refusal("fit", str(cause), "dimension") from None
        return Spread(s, math.sqrt(self.n), None, dof=curve.dof, joint=("fit", self.fit))
