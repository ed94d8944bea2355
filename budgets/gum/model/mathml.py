"""A model typeset as MathML, which browsers draw with no script."""

from html import escape
from typing import NamedTuple

from budgets.gum.model.parser import Equation, parse_model

_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)


class _Piece(NamedTuple):
    markup: str
    binding: int = _ATOM

    def within(self, binding: int) -> str:
        """Bracketed if it holds together less tightly than its place needs."""
        return _bracketed(self.markup) if self.binding < binding else self.markup

    @property
    def row(self) -> str:
        return f"<mrow>{self.markup}</mrow>"


def model_mathml(text: str) -> str:
    """One `<math>` element for each equation, with all that was typed escaped.

    >>> model_mathml("R = V/I")
    '<math display="block"><mi>R</mi><mo>=</mo><mfrac><mrow><mi>V</mi></mrow><mrow><mi>I</mi></mrow></mfrac></math>'
    """
    return "".join(
        f'<math display="block">{symbol_mathml(equation.symbol)}<mo>=</mo>{_expression(equation)}</math>'
        for equation in parse_model(text).equations
    )


def symbol_mathml(symbol: str) -> str:
    """What follows the first underscore is a subscript, and so are digits at the end."""
    base, _mark, subscript = symbol.partition("_")
    if not (base and subscript):
        base = symbol.rstrip("0123456789") or symbol
        subscript = symbol[len(base) :]
    markup = f"<mi>{'π' if symbol == 'pi' else escape(base)}</mi>"
    strut = '<mspace height="0.75em"></mspace>'  # without a mathematical font, a low letter would stay on the line
    return f"<msub>{markup}<mrow>{strut}<mtext>{escape(subscript)}</mtext></mrow></msub>" if subscript else markup


def _expression(equation: Equation) -> str:
    stack: list[_Piece] = []
    for kind, text in equation.postfix:
        if kind == "symbol":
            stack.append(_Piece(symbol_mathml(text)))
        elif kind == "number":
            stack.append(_number(text))
        elif kind == "negate":
            stack.append(_Piece(f"<mo>−</mo>{stack.pop().within(_PRODUCT)}", _SUM))
        elif kind == "operator" or text == "atan2":
            right, left = stack.pop(), stack.pop()
            stack.append(_binary(text, left, right))
        elif kind == "function":
            stack.append(_function(text, stack.pop().markup))
    return stack.pop().markup


def _number(text: str) -> _Piece:
    digits, _mark, exponent = text.lower().partition("e")
    markup = f"<mn>{digits.replace('-', '−')}</mn>"
    if not exponent:
        return _Piece(markup)
    power = str(int(exponent)).replace("-", "−")
    return _Piece(f"{markup}<mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup>", _PRODUCT)


def _binary(name: str, left: _Piece, right: _Piece) -> _Piece:
    match name:
        case "+" | "-":
            return _Piece(f"{left.markup}<mo>{name.replace('-', '−')}</mo>{right.within(_PRODUCT)}", _SUM)
        case "*":
            return _Piece(f"{left.within(_PRODUCT)}<mo>·</mo>{right.within(_PRODUCT)}", _PRODUCT)
        case "/":
            return _Piece(f"<mfrac>{left.row}{right.row}</mfrac>", _FRACTION)
        case "^":
            return _Piece(f"<msup><mrow>{left.within(_ATOM)}</mrow>{right.row}</msup>", _POWER)
    return _function(name, f"{left.markup}<mo>,</mo>{right.markup}")


def _function(name: str, argument: str) -> _Piece:
    if name == "sqrt":
        return _Piece(f"<msqrt>{argument}</msqrt>", _POWER)
    if name == "abs":
        return _Piece(f"<mrow><mo>|</mo>{argument}<mo>|</mo></mrow>")
    return _Piece(f"<mi>{name}</mi>{_bracketed(argument)}")


def _bracketed(markup: str) -> str:
    return f"<mrow><mo>(</mo>{markup}<mo>)</mo></mrow>"
