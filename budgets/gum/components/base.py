"""What every kind of component shares, and what it hands to the engine."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from budgets.gum.distributions import Distribution
from budgets.gum.fits import FittedCurve
from budgets.gum.scale import Scale
from budgets.gum.schema import Amount, Array, Dof, Number, Origin, Part, Text, objection
from instruments.quantities.messages import _


@dataclass(slots=True)
class Spread:
    """A standard uncertainty, as a stated figure (U, s or a half-width) over a divisor."""

    stated: float
    divisor: float
    distribution: Distribution | None  # None: Student's t, with the component's degrees of freedom
    is_half_width: bool = False
    dof: float = math.inf
    joint: tuple[str, str | int] | None = None  # the set or fit that it belongs to
    readings: Array | None = None  # those of a set


class Component(Part):
    """A kind declares its fields and its `spread`, and is listed in KINDS."""

    evaluation: ClassVar[Literal["A", "B"]] = "B"

    kind: str
    name: Text = ""
    group: Text = ""
    note: Text = ""
    correction: Amount | None = None
    factor: Number | None = None
    dof: Dof | None = None
    reliability: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=1)] | None = None
    source: Text = ""
    origin: Origin = None
    caution: Text = ""

    @model_validator(mode="after")
    def _one_kind_of_dof(self) -> Self:
        if self.dof is not None and self.reliability is not None:
            raise objection(_("Give the degrees of freedom or the reliability, not both."), "reliability")
        return self

    def mean(self, scale: Scale) -> Decimal | None:
        """The indication that its readings give, if it has any."""
        return None

    def midpoint(self, scale: Scale) -> Decimal | None:
        """The indication that its limits give, if it has any."""
        return None

    def spread(self, scale: Scale, fits: Sequence[FittedCurve]) -> Spread:
        raise NotImplementedError

    def degrees_of_freedom(self, own: float) -> float:
        if self.reliability is None:
            return self.dof or own
        return 0.5 * (1 / self.reliability) ** 2 if self.reliability > 1e-50 else math.inf  # GUM G.4.2
