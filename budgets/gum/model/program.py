"""A model as a flat list of steps over numbered slots, and its value and sensitivity coefficients at a point."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal, Overflow
from typing import Literal, NamedTuple

from budgets.gum.errors import Caution, caution
from budgets.gum.model.operations import OPERATORS, Operation
from budgets.gum.model.parser import at_line
from instruments.quantities.messages import _
from instruments.quantities.units import Unit

_PRODUCT, _QUOTIENT = OPERATORS["*"], OPERATORS["/"]


class Step(NamedTuple):
    slot: int  # where the result goes
    operation: Operation
    a: int
    b: int  # the same as a, for an operation of one operand
    line: int


class Target(NamedTuple):
    """An output: its slot, and only those steps and inputs that lead to it."""

    slot: int
    unit: Unit
    steps: tuple[Step, ...]
    inputs: frozenset[int]
    offset_matters: bool
    is_temperature: bool  # a point on its scale, and not a difference


class Conversion(NamedTuple):
    """A change of unit that is probably not what the model's author meant."""

    code: Literal["converted-twice", "missing-turn"]
    line: int
    source: Unit
    target: Unit

    def caution(self) -> Caution:
        if self.code == "converted-twice":
            message = _(
                "Line %(line)s holds the factor between %(source)s and %(target)s, but units are converted without "
                "it, so it counts twice. Take it out, or turn check_units off to use the numbers as typed."
            )
        else:
            message = _(
                "Line %(line)s gives %(source)s as %(target)s, and one cycle is 2π rad. Put 2*pi in the model: it is "
                "never added unasked."
            )
        facts = {"line": self.line, "source": self.source.symbol or "1", "target": self.target.symbol or "1"}
        return caution(self.code, message % facts, "model")


@dataclass(frozen=True, slots=True)
class Program:
    """The inputs fill the first slots, each in its own unit."""

    constants: tuple[Decimal, ...]  # the slots after the inputs; a step's is zero until it has run
    steps: tuple[Step, ...]
    targets: tuple[Target, ...]
    offset_lines: tuple[int, ...]  # where a temperature's zero would matter
    conversions: tuple[Conversion, ...]

    def cautions(self) -> list[Caution]:
        advice = _(
            "If it is a temperature, move it with kelvin(…), celsius(…) or fahrenheit(…). "
            "If it is a difference, nothing is wrong, and the unit K says so."
        )
        in_line = _("Line %(line)s uses a temperature where the zero of its scale matters, and no offset is added.")
        in_result = _("This result depends on the zero of a temperature scale, and no offset is added.")
        found = [("model", in_line % {"line": line}) for line in self.offset_lines]
        found += [(f"outputs.{index}", in_result) for index, target in enumerate(self.targets) if target.offset_matters]
        offsets = [caution("temperature-scale", f"{text} {advice}", path) for path, text in found]
        return offsets + [conversion.caution() for conversion in self.conversions]


def apply(operation: Operation, a: Decimal, b: Decimal, line: int) -> Decimal:
    try:
        return operation.value(a, b)
    except (Overflow, OverflowError):
        raise at_line(line, _("A result is too large to compute. Check the powers and units."), "overflow") from None
    except (ArithmeticError, ValueError) as cause:
        if operation is _QUOTIENT or isinstance(cause, ZeroDivisionError):
            detail = _("The model divides by zero at these values. Check the inputs in the denominator.")
        else:
            detail = _("A root, power, logarithm or inverse function is undefined at %(value)s. Check its inputs.")
        raise at_line(line, detail % {"value": f"{float(a):g}"}, "undefined") from None


class Point:
    """The model at the estimates."""

    __slots__ = ("values", "varies")

    def __init__(self, program: Program, estimates: Sequence[Decimal], uncertain: Sequence[bool]) -> None:
        exact = [*estimates, *program.constants]
        varies = [*uncertain, *[False] * len(program.constants)]
        for slot, operation, a, b, line in program.steps:
            exact[slot] = apply(operation, exact[a], exact[b], line)
            # An exact zero switches the other operand off, and its derivative is then never needed.
            off = (operation is _PRODUCT and not (varies[b] or exact[b])) or (
                (operation is _PRODUCT or operation is _QUOTIENT) and not (varies[a] or exact[a])
            )
            varies[slot] = (varies[a] or varies[b]) and not off
        self.values = [float(value) + 0.0 for value in exact]
        self.varies = varies

    def slopes(self, target: Target) -> list[float]:
        """The derivative of the target by every slot, in one backward pass (GUM 5.1.3). NaN where there is none."""
        values, varies = self.values, self.varies
        slopes = [0.0] * len(values)
        slopes[target.slot] = 1.0
        for slot, operation, a, b, _line in reversed(target.steps):
            for operand, partial in zip((a, b), operation.first, strict=False):
                try:
                    slope = slopes[slot] * partial(values[a], values[b], values[slot])
                except (ArithmeticError, ValueError):
                    slope = math.nan
                if varies[slot] or not varies[operand]:
                    slopes[operand] += slope
        return slopes
