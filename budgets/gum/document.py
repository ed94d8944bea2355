"""The budget document: its keys, and their types and limits. The kinds of component are in `components`."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, StrictBool, model_validator

from budgets.gum import limits
from budgets.gum.components import AnyComponent
from budgets.gum.errors import refusal
from budgets.gum.fits import Fit
from budgets.gum.schema import (
    Amount,
    CoverageFactor,
    Number,
    Part,
    Probability,
    Text,
    Whole,
    objection,
    read_part,
)
from instruments.quantities.messages import _

DEFAULT_PROBABILITY = 0.9545


class Input(Part):
    symbol: Text
    unit: Text = ""
    name: Text = ""
    value: Amount | None = None
    components: Annotated[
        list[Annotated[AnyComponent, Field(discriminator="kind")]],
        Field(default_factory=list, max_length=limits.COMPONENTS),
    ]


class StatedTolerance(Part):
    lower: Amount | None = None
    upper: Amount | None = None
    rule: Text = "simple"
    statement: Literal["binary", "non-binary"] = "binary"
    r: Number | None = None
    max_pfa: Number | None = None
    in_tolerance_probability: Number | None = None


class Output(Part):
    symbol: Text
    unit: Text | None = None
    name: Text = ""
    full_scale: Amount | None = None
    cmc: Amount | None = None
    tolerance: StatedTolerance | None = None


class Correlation(Part):
    between: Annotated[list[Text], Field(min_length=2, max_length=2)]
    r: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1, le=1)]


class Coverage(Part):
    k: CoverageFactor | None = None
    probability: Probability | None = None
    method: Literal["student", "normal", "dominant", "convolution"] | None = None

    @model_validator(mode="after")
    def _factor_or_method(self) -> Self:
        if self.k is not None and self.method is not None:
            raise objection(_("Give a fixed k, or a method that finds k, not both."), "method")
        return self

    @property
    def p(self) -> float:
        return self.probability or DEFAULT_PROBABILITY


class MonteCarlo(Part):
    trials: Whole | None = None
    digits: Annotated[Whole, Field(ge=1, le=6)] | None = None
    seed: Whole = 1

    @property
    def is_adaptive(self) -> bool:
        return self.trials is None and self.digits is not None


class Rounding(Part):
    digits: Annotated[Whole, Field(ge=1, le=10)] = 2
    mode: Literal["five-percent", "up", "half-up", "half-even"] = "five-percent"


class Document(Part):
    format: Literal[1] = 1
    title: Text = ""
    note: Text = ""
    model: Annotated[str, Field(strict=True)]
    outputs: Annotated[list[Output], Field(default_factory=list, max_length=limits.OUTPUTS)]
    inputs: Annotated[list[Input], Field(default_factory=list, max_length=limits.INPUTS)]
    check_units: StrictBool = True
    correlations: Annotated[list[Correlation], Field(default_factory=list, max_length=limits.INPUTS**2 // 2)]
    fits: Annotated[list[Fit], Field(default_factory=list, max_length=limits.FITS)]
    coverage: Coverage = Coverage()
    order: Literal[1, 2] = 1
    monte_carlo: MonteCarlo | None = None
    rounding: Rounding = Rounding()


def read_document(data: object) -> Document:
    document = read_part(Document, data)
    if len(document.inputs) + sum(len(fit.coefficients) for fit in document.fits) > limits.INPUTS:
        detail = _("A budget may have at most %(limit)s inputs, counting the coefficients of its fits.")
        raise refusal("inputs", detail % {"limit": limits.INPUTS}, "too_large")
    if (components := sum(len(each.components) for each in document.inputs)) > limits.COMPONENTS:
        detail = _("A budget may have at most %(limit)s components.")
        raise refusal("inputs", detail % {"limit": limits.COMPONENTS}, "too_large")
    if components * len(document.outputs) > limits.ROWS:
        detail = _("A budget with this many components may have at most %(limit)s outputs. Report fewer at a time.")
        raise refusal("outputs", detail % {"limit": limits.ROWS // components}, "too_large")
    return document


def document_schema() -> dict[str, Any]:
    """The document as a JSON Schema."""
    return Document.model_json_schema()
