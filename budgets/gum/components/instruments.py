"""Type B: what an instrument's display, class or data sheet says."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal

from budgets.gum.components.base import Component, Spread
from budgets.gum.components.stated import stated_factor
from budgets.gum.distributions import NORMAL, RECTANGULAR
from budgets.gum.errors import refusal
from budgets.gum.fits import FittedCurve
from budgets.gum.scale import Scale
from budgets.gum.schema import Amount, CoverageFactor, Probability, Size
from instruments.quantities.messages import _

MOST_OVER_RANGE = 4  # some makers call 0 to 3.3 V the 1 V range


def _rectangle(half_width: Decimal) -> Spread:
    return Spread(float(half_width), RECTANGULAR.bound, RECTANGULAR, is_half_width=True)


def _percent(percentage: float, whole: Decimal) -> Decimal:
    return Decimal(repr(percentage)) * whole / 100


class Resolution(Component):
    """GUM F.2.2.1."""

    kind: Literal["resolution"]
    step: Amount

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        return _rectangle(scale.size(self.step, "step") / 2)


class AccuracyClass(Component):
    kind: Literal["class"]
    index: Size
    full_scale: Amount

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        return _rectangle(_percent(self.index, scale.size(self.full_scale, "full_scale")))


class Accuracy(Component):
    kind: Literal["accuracy"]
    percent_of_reading: Size | None = None
    percent_of_range: Size | None = None
    range: Amount | None = None
    counts: Size | None = None
    step: Amount | None = None
    floor: Amount | None = None
    probability: Probability | None = None
    k: CoverageFactor | None = None

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        span = None if self.range is None else scale.size(self.range, "range")
        step = None if self.step is None else scale.size(self.step, "step")
        parts = [] if self.floor is None else [scale.size(self.floor, "floor")]
        if self.percent_of_reading is not None:
            parts.append(_percent(self.percent_of_reading, abs(scale.indication or Decimal(0))))
        if self.percent_of_range is not None:
            if span is None:
                raise refusal("range", _("Give the range that the percentage is taken of."), "required")
            parts.append(_percent(self.percent_of_range, span))
            if abs(scale.indication or Decimal(0)) > MOST_OVER_RANGE * span:
                message = _(
                    "The value is far beyond the range that the specification is for. Check both, and their units."
                )
                scale.warn("over-range", message, "range")
        if self.counts is not None:
            if step is None:
                raise refusal("step", _("Give the step: what one count of the last digit is worth."), "required")
            parts.append(Decimal(repr(self.counts)) * step)
        if not parts:
            detail = _("Give at least one of: a percentage of the reading or of the range, counts, or a floor.")
            raise refusal("percent_of_reading", detail, "required")
        half_width, k = sum(parts, Decimal(0)), stated_factor(self.k, self.probability)
        return _rectangle(half_width) if k is None else Spread(float(half_width), k, NORMAL, is_half_width=True)
