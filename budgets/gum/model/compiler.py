"""Turns equations into steps, checking dimensions and converting units on the way.

A number stays in the unit that it was typed in until a sum, a function or an output asks for another.
"""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from budgets.gum.errors import Errors
from budgets.gum.model import dimensions, hand_conversions
from budgets.gum.model.operations import ARITHMETIC, FUNCTIONS, NEGATE, OPERATORS, PI, SCALE_FUNCTIONS, Operation
from budgets.gum.model.parser import Equation, Model, at_line, symbol_key
from budgets.gum.model.program import Conversion, Program, Step, Target, apply
from budgets.gum.model.temperatures import ABSOLUTE_ZERO, Zero, add_zeros, mixed_scales, offset_matters
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import ONE, Unit, parse_unit, simplify


class Declared(NamedTuple):
    """What compiling needs to know of an input. It holds no value unless it must, so that programs can be cached."""

    key: str
    unit: Unit
    zero: Zero | None  # where it may be a point on its scale, and not a difference
    constant: Decimal | None  # its value, when it is exact and stands in an exponent


class _Term(NamedTuple):
    slot: int
    unit: Unit
    zero: Zero | None = None
    constant: Decimal | None = None
    factors: hand_conversions.Factors = hand_conversions.NONE


@lru_cache(maxsize=512)
def compile_model(
    model: Model, inputs: tuple[Declared, ...], outputs: tuple[tuple[str, Unit | None], ...], check_units: bool
) -> Program:
    compiler = _Compiler(inputs, check_units)
    lines = {}
    for equation in model.equations:
        key = symbol_key(equation.symbol)
        lines[key] = equation.line
        try:
            compiler.terms[key] = compiler.expression(equation)
        except QuantityError as cause:
            raise at_line(equation.line, str(cause), "dimension") from None
    errors, targets = Errors(), []
    for symbol, unit in outputs:
        with errors.at(""):
            compiler.line = lines[symbol_key(symbol)]
            try:
                targets.append(compiler.target(symbol, unit))
            except QuantityError as cause:
                raise at_line(compiler.line, str(cause), "dimension") from None
    errors.raise_any()
    doubts = tuple(compiler.offset_lines), tuple(compiler.conversions)
    return Program(tuple(compiler.constants), tuple(compiler.steps), tuple(targets), *doubts)


class _Compiler:
    def __init__(self, inputs: tuple[Declared, ...], check_units: bool) -> None:
        self.check_units = check_units
        self.input_count = len(inputs)
        self.units = [each.unit for each in inputs]
        self.constants: list[Decimal] = []
        self.steps: list[Step] = []
        self.offset_lines: dict[int, None] = {}
        self.conversions: dict[Conversion, None] = {}
        self.line = 0
        self.terms = {
            key: _Term(slot, unit, zero if check_units else None, value)
            for slot, (key, unit, zero, value) in enumerate(inputs)
        }

    def expression(self, equation: Equation) -> _Term:
        self.line = equation.line
        stack: list[_Term] = []
        for kind, text in equation.postfix:
            if kind == "symbol":
                stack.append(self.terms.get(symbol_key(text)) or self.number(PI))
            elif kind == "number":
                stack.append(self.number(Decimal(text)))
            elif kind == "negate":
                term = stack.pop()
                negated = self.step(NEGATE, term, term, term.unit, term.zero and term.zero.times(-1))
                stack.append(negated._replace(factors=term.factors))
            elif kind == "operator" or text == "atan2":
                right, left = stack.pop(), stack.pop()
                stack.append(self.binary(text, left, right))
            elif kind == "function":
                stack.append(self.function(text, stack.pop()))
        return stack.pop()

    def target(self, symbol: str, unit: Unit | None) -> Target:
        term = self.terms[symbol_key(symbol)]
        if self.check_units:
            if unit is None:  # a sum of inputs in mg/kg stays in mg/kg
                unit = term.unit if term.unit in self.units else simplify(term.unit)
            dimensions.require_result(symbol, term.unit, unit, untouched=term.slot < self.input_count)
            if hand_conversions.lacks_turn(term.factors, term.unit, unit):
                self.conversions[Conversion("missing-turn", self.line, term.unit, unit)] = None
        slot = self.convert(term, unit or ONE).slot
        needed, steps = {slot}, []
        for step in reversed(self.steps):
            if step.slot in needed:
                needed.add(step.a)
                needed.add(step.b)
                steps.append(step)
        inputs = frozenset(needed.intersection(range(self.input_count)))
        zero = term.zero
        if zero is None and self.check_units and {self.units[n].scale for n in inputs} == {"K"} == {term.unit.scale}:
            zero = Zero("K")  # with no other scale in sight, even 4.2 K may be a temperature
        is_temperature = zero is not None and not zero.cancelled and not zero.nil
        matters = offset_matters(zero, unit.scale if unit else None)
        return Target(slot, unit or ONE, tuple(steps[::-1]), inputs, matters, is_temperature)

    def number(self, value: Decimal) -> _Term:
        self.constants.append(value)
        return _Term(self.input_count + len(self.constants) - 1, ONE, None, value, hand_conversions.factor_of(value))

    def step(self, operation: Operation, a: _Term, b: _Term, unit: Unit, zero: Zero | None = None) -> _Term:
        slot = self.input_count + len(self.constants)
        self.constants.append(Decimal(0))
        self.steps.append(Step(slot, operation, a.slot, b.slot, self.line))
        if a.constant is None or b.constant is None:
            return _Term(slot, unit, zero)
        return _Term(slot, unit, zero, apply(operation, a.constant, b.constant, self.line))

    def scaled(self, term: _Term, ratio: Fraction, unit: Unit) -> _Term:
        factor = self.number(ARITHMETIC.divide(ratio.numerator, ratio.denominator))
        return self.step(OPERATORS["*"], term, factor, unit, term.zero)

    def convert(self, term: _Term, unit: Unit) -> _Term:
        if term.unit.factor == unit.factor or not self.check_units:
            return term
        self.check_by_hand(term, unit)
        return self.scaled(term, term.unit.ratio / unit.ratio, unit)

    def check_by_hand(self, term: _Term, unit: Unit) -> None:
        if term.factors and hand_conversions.converts(term.factors, term.unit, unit):
            self.conversions[Conversion("converted-twice", self.line, term.unit, unit)] = None

    def pure(self, term: _Term, name: str) -> _Term:
        if self.check_units:
            dimensions.require_pure(term.unit, name)
        return self.convert(term, ONE)

    def lose_zeros(self, *terms: _Term) -> None:
        """The terms enter a product or a power, where a temperature has to be counted from absolute zero."""
        zeros = [term.zero for term in terms if term.zero and (term.zero.matters or term.zero.clash)]
        if len({zero.scale for zero in zeros}) > 1:
            raise mixed_scales()
        if zeros:
            self.offset_lines[self.line] = None

    def binary(self, name: str, left: _Term, right: _Term) -> _Term:
        if name in ("*", "/"):
            return self.product(name, left, right)
        if name == "^":
            return self.power(left, self.pure(right, name))
        if self.check_units:
            unit = dimensions.unit_of_sum(left.unit, right.unit, subtracting=name == "-")
            self.check_by_hand(left, right.unit)
            self.check_by_hand(right, left.unit)
        else:
            unit = right.unit if right.unit.scale in ("°C", "°F") or not left.unit.scale else left.unit
        left, right = self.convert(left, unit), self.convert(right, unit)
        if name == "atan2":
            self.lose_zeros(left, right)
            return self.step(FUNCTIONS[name], left, right, dimensions.RADIAN)
        zero = add_zeros(left.zero, right.zero and right.zero.times(-1 if name == "-" else 1))
        factors = hand_conversions.joined(*(term.factors for term in (left, right) if term.constant is None))
        return self.step(OPERATORS[name], left, right, unit, zero)._replace(factors=factors)

    def product(self, name: str, left: _Term, right: _Term) -> _Term:
        zero = None
        if left.zero and right.constant and right.unit == ONE:
            zero = left.zero.times(float(right.constant if name == "*" else 1 / right.constant))
        elif right.zero and left.constant and left.unit == ONE and name == "*":
            zero = right.zero.times(float(left.constant))
        elif left.zero or right.zero:
            self.lose_zeros(left, right)
        if self.check_units:
            unit = left.unit * right.unit if name == "*" else left.unit / right.unit
        else:
            unit = left.unit if right.unit == ONE else right.unit if left.unit == ONE and name == "*" else ONE
        of_right = right.factors if name == "*" else hand_conversions.inverted(right.factors)
        factors = hand_conversions.joined(left.factors, of_right)
        return self.step(OPERATORS[name], left, right, unit, zero)._replace(factors=factors)

    def power(self, base: _Term, exponent: _Term) -> _Term:
        self.lose_zeros(base)
        if not self.check_units or not base.unit.dimension:
            raised = self.step(OPERATORS["^"], self.convert(base, ONE), exponent, ONE)
            return raised._replace(factors=hand_conversions.factor_of(raised.constant or Decimal(0)))
        if exponent.constant is None:
            detail = _(
                "A quantity in %(unit)s needs an exact exponent. Divide it by a reference value first, or turn "
                "check_units off for an empirical formula."
            )
            raise QuantityError(detail % {"unit": base.unit})
        unit = dimensions.unit_to_raise(base.unit, float(exponent.constant))
        return self.step(OPERATORS["^"], self.convert(base, unit), exponent, unit ** float(exponent.constant))

    def function(self, name: str, term: _Term) -> _Term:
        if name in SCALE_FUNCTIONS:
            return self.move(name, term)
        if name == "abs":
            if term.zero and term.zero.matters:
                self.lose_zeros(term)
            return self.step(FUNCTIONS[name], term, term, term.unit)._replace(factors=term.factors)
        if name == "sqrt" and self.check_units and term.unit.dimension:
            self.lose_zeros(term)
            unit = dimensions.unit_to_raise(term.unit, 0.5)
            term = self.convert(term, unit)
            return self.step(FUNCTIONS[name], term, term, unit**0.5)
        term = self.pure(term, name)
        return self.step(FUNCTIONS[name], term, term, dimensions.RADIAN if name in ("asin", "acos", "atan") else ONE)

    def move(self, name: str, term: _Term) -> _Term:
        """From the temperature's own scale to another, offset and all."""
        own = term.zero.scale if term.zero and not term.zero.cancelled else simplify(term.unit).scale
        if own is None:
            detail = _("%(function)s(…) needs a temperature in °C, °F or K, not a quantity in %(unit)s.")
            raise QuantityError(detail % {"function": name, "unit": term.unit.symbol or "1"})
        if term.zero and term.zero.clash:
            self.lose_zeros(term)
        source, target = parse_unit(own), parse_unit(SCALE_FUNCTIONS[name])
        term = self.scaled(term, term.unit.ratio / source.ratio, source)
        term = self.step(OPERATORS["-"], term, self.number(ABSOLUTE_ZERO[own]), source)
        term = self.scaled(term, source.ratio / target.ratio, target)
        zero = Zero(target.symbol) if self.check_units else None
        return self.step(OPERATORS["+"], term, self.number(ABSOLUTE_ZERO[target.symbol]), target, zero)
