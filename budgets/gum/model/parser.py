"""Reads a model's text into equations in postfix order. Nothing that a user types is ever executed."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from budgets.gum import limits
from budgets.gum.errors import BudgetError, refusal, suggestion
from budgets.gum.model.operations import FUNCTIONS, SCALE_FUNCTIONS
from instruments.quantities.messages import _

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_NAME = rf"[^\W\d{_RAISED}¼-¾](?:[^\W{_RAISED}¼-¾]|[\u0300-\u036f])*"
_TOKEN = re.compile(
    rf"({_NAME})|((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)|(⁻?[{_RAISED}]+)|(\*\*|\S)",
)
_SPELLINGS = {"**": "^", "·": "*", "⋅": "*", "×": "*", "÷": "/", "−": "-", "–": "-"}
_DIGITS = str.maketrans(_RAISED + "⁻−", "0123456789--")
_END = ("", "", "", "")
IDENTIFIER = re.compile(_NAME)


class Token(NamedTuple):
    kind: Literal["number", "symbol", "operator", "negate", "function"]
    text: str


@dataclass(frozen=True, slots=True)
class Equation:
    line: int
    symbol: str
    postfix: tuple[Token, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Model:
    equations: tuple[Equation, ...]
    inputs: tuple[str, ...]  # the symbols that no line defines, in order of appearance
    defined: tuple[str, ...]
    in_exponents: frozenset[str]  # the keys of symbols whose value may decide a unit


@lru_cache(maxsize=4096)
def symbol_key(symbol: str) -> str:
    """Symbols that look alike are one: the micro sign and mu, the ohm sign and omega."""
    return unicodedata.normalize("NFC", symbol).replace("\u00b5", "\u03bc").replace("\u2206", "\u0394")


def at_line(line: int, detail: str, code: str = "invalid") -> BudgetError:
    return refusal("model", _("Line %(line)s: %(detail)s") % {"line": line, "detail": detail}, code)


@lru_cache(maxsize=512)
def parse_model(text: str) -> Model:
    """
    >>> model = parse_model("P = V²/R\\nE = P·t")
    >>> model.inputs, model.defined, " ".join(token.text for token in model.equations[0].postfix)
    (('V', 'R', 't'), ('P', 'E'), 'V 2 ^ R /')
    """
    if len(text) > limits.MODEL_CHARACTERS:
        detail = _("A model may have at most %(limit)s characters. Split it into several budgets.")
        raise refusal("model", detail % {"limit": limits.MODEL_CHARACTERS}, "too_large")
    equations: list[Equation] = []
    inputs: dict[str, str] = {}
    defined: dict[str, str] = {}
    in_exponents: set[str] = set()
    for line, source in enumerate(text.splitlines(), start=1):
        if not source.strip():
            continue
        equation = _Line(line, source, in_exponents).equation()
        for kind, name in equation.postfix:
            if kind == "symbol" and symbol_key(name) not in defined and name not in ("pi", "π"):
                inputs.setdefault(symbol_key(name), name)
        key, name = symbol_key(equation.symbol), equation.symbol
        if key in defined or key == "pi":
            raise at_line(line, _("%(symbol)s is already defined. Give this result another name.") % {"symbol": name})
        if key in inputs:
            detail = _(
                "%(symbol)s is used before it is defined, so the model is circular or out of order. "
                "A line may use only inputs and earlier lines."
            )
            raise at_line(line, detail % {"symbol": name}, "circular")
        defined[key] = name
        equations.append(equation)
    if not equations:
        raise refusal("model", _("Write at least one equation, such as R = V / I."), "required")
    for equation in reversed(equations):
        if symbol_key(equation.symbol) in in_exponents:
            in_exponents.update(symbol_key(name) for kind, name in equation.postfix if kind == "symbol")
    return Model(tuple(equations), tuple(inputs.values()), tuple(defined.values()), frozenset(in_exponents))


class _Line:
    """Recursive descent over one equation. Each method reads one level of the grammar and appends to `postfix`."""

    def __init__(self, line: int, source: str, in_exponents: set[str]) -> None:
        self.line = line
        self.in_exponents = in_exponents
        self.rest: list[tuple[str, str, str, str]] = [_END, *reversed(_TOKEN.findall(source.replace("\u2206", "Δ")))]
        self.postfix: list[Token] = []
        self.advance()

    def advance(self) -> None:
        self.name, self.number, self.raised, mark = self.rest.pop() if self.rest else _END
        self.mark = _SPELLINGS.get(mark, mark)

    def equation(self) -> Equation:
        symbol = self.name
        self.advance()
        if not symbol or self.mark != "=":
            raise at_line(self.line, _("Write a symbol, an equals sign and an expression, such as R = V / I."))
        self.advance()
        self.sum(0)
        if self.name or self.number or self.raised or self.mark:
            raise self.unexpected(after_operand=True)
        return Equation(self.line, symbol, tuple(self.postfix))

    def sum(self, level: int) -> None:
        self.product(level)
        while (operator := self.mark) in ("+", "-"):
            self.advance()
            self.product(level)
            self.postfix.append(Token("operator", operator))

    def product(self, level: int) -> None:
        self.factor(level)
        while (operator := self.mark) in ("*", "/"):
            self.advance()
            self.factor(level)
            self.postfix.append(Token("operator", operator))

    def factor(self, level: int) -> None:
        """Powers bind tighter than signs, and to the right."""
        if level > limits.MODEL_LEVELS:
            detail = _("The expression is nested more than %(limit)s levels deep. Split it into several lines.")
            raise at_line(self.line, detail % {"limit": limits.MODEL_LEVELS}, "too_large")
        if (sign := self.mark) in ("+", "-"):
            self.advance()
            self.factor(level + 1)
            if sign == "-":
                self.postfix.append(Token("negate", "-"))
            return
        self.operand(level)
        if self.raised:
            self.literal(self.raised)
            self.postfix.append(Token("operator", "^"))
        elif self.mark == "^":
            self.advance()
            start = len(self.postfix)
            self.factor(level + 1)
            self.in_exponents.update(symbol_key(name) for kind, name in self.postfix[start:] if kind == "symbol")
            self.postfix.append(Token("operator", "^"))

    def operand(self, level: int) -> None:
        if name := self.name:
            self.advance()
            if self.mark != "(":
                self.postfix.append(Token("symbol", name))
                return
            self.require_function(name)
            self.advance()
            self.sum(level + 1)
            if name == "atan2":
                if self.mark != ",":
                    raise at_line(self.line, _("atan2 takes two arguments: atan2(y, x)."))
                self.advance()
                self.sum(level + 1)
            self.close()
            self.postfix.append(Token("function", name))
        elif self.number:
            self.literal(self.number)
        elif self.mark == "(":
            self.advance()
            self.sum(level + 1)
            self.close()
        else:
            raise self.unexpected(after_operand=False)

    def literal(self, typed: str) -> None:
        text = typed.translate(_DIGITS)
        exponent = text.lower().partition("e")[2]
        if len(text) > 100 or len(exponent) > 5 or abs(Decimal(text).adjusted()) > 300:
            detail = _("The number %(number)s is too long, too large or too small. Check its digits and exponent.")
            raise at_line(self.line, detail % {"number": typed[:40]}, "overflow")
        self.postfix.append(Token("number", text))
        self.advance()

    def close(self) -> None:
        if self.mark != ")":
            raise self.unexpected(after_operand=True)
        self.advance()

    def require_function(self, name: str) -> None:
        if name == "log":
            raise at_line(self.line, _("log is ambiguous. Write ln for the natural logarithm, or log10."))
        if name not in FUNCTIONS and name not in SCALE_FUNCTIONS:
            detail = _("There is no function %(name)s. For a product, write %(name)s*(…).") % {"name": name[:40]}
            raise at_line(self.line, detail + suggestion(name, [*FUNCTIONS, *SCALE_FUNCTIONS]))

    def unexpected(self, *, after_operand: bool) -> BudgetError:
        found = self.name or self.number or self.raised or self.mark
        if not found and after_operand:
            detail = _("A bracket is never closed. Add the missing ).")
        elif not found:
            detail = _("The line ends where a symbol or a number should follow. Complete it.")
        elif found == ",":
            detail = _("A comma is out of place. Numbers in a model take a decimal point, as in 1.5.")
        elif after_operand and (self.name or self.number or found == "("):
            detail = _("An operator is missing before “%(found)s”. Write * for a product; units belong to the inputs.")
        else:
            detail = _("“%(found)s” is out of place. Check the operators and brackets around it.")
        return at_line(self.line, detail % {"found": found[:40]})
