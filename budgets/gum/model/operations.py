"""What a model can do with one or two numbers: the value, its exact derivatives, and the same on arrays of trials.

Values are decimal, so that 1000.0001 − 1000 is 0.0001 and a tie in rounding or on a limit is a true one.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal

import numpy as np

ARITHMETIC = Context(prec=34, Emax=307, Emin=-999)
PI = Decimal("3.141592653589793238462643383279503")

Partial = Callable[[float, float, float], float]
Higher = tuple[tuple[float, ...], tuple[float, ...]]


@dataclass(frozen=True, slots=True)
class Operation:
    """y = f(a, b). The derivatives take (a, b, y); an operation of one operand ignores b."""

    value: Callable[[Decimal, Decimal], Decimal]
    on_arrays: np.ufunc
    first: tuple[Partial, ...]  # by each operand
    # Second and third derivatives, each indexed by how many times it is taken by b. None when they vanish.
    higher: Callable[[float, float, float], Higher] | None = None


def _function(
    f: Callable[[float], float],
    on_arrays: np.ufunc,
    slope: Callable[[float, float], float],
    higher: Callable[[float, float], tuple[float, float]],
) -> Operation:
    def both(x: float, _b: float, y: float) -> Higher:
        second, third = higher(x, y)
        return (second,), (third,)

    return Operation(lambda x, _b: Decimal(repr(f(float(x)))), on_arrays, (lambda x, _b, y: slope(x, y),), both)


def _power(a: Decimal, b: Decimal) -> Decimal:
    if not a and b < 0:
        raise ZeroDivisionError
    if a and abs(b) <= 1000 and b == b.to_integral_value():
        return ARITHMETIC.power(a, b)
    return Decimal(repr(math.pow(a, b)))


def _by_base(a: float, b: float, order: int) -> float:
    """The derivative of a^b by a. That of x² stays zero at x = 0, where 0·∞ would say otherwise."""
    coefficient = math.prod(b - step for step in range(order))
    return coefficient and coefficient * math.pow(a, b - order)


def _power_higher(a: float, b: float, y: float) -> Higher:
    aa, aaa = _by_base(a, b, 2), _by_base(a, b, 3)
    if a <= 0:
        return (aa, math.nan, math.nan), (aaa, math.nan, math.nan, math.nan)
    ln = math.log(a)
    return (
        (aa, y / a * (1 + b * ln), y * ln**2),
        (aaa, y / a / a * (2 * b - 1 + b * (b - 1) * ln), y / a * ln * (2 + b * ln), y * ln**3),
    )


def _atan2_higher(a: float, b: float, _y: float) -> Higher:
    """atan2(a, b) is the imaginary part of ln(b + ia), and harmonic."""
    second, third = -1 / complex(b, a) ** 2, 2 / complex(b, a) ** 3
    return (-second.imag, second.real, second.imag), (-third.real, -third.imag, third.real, third.imag)


def _arcsine_higher(x: float, sign: int) -> tuple[float, float]:
    return sign * x * (1 - x * x) ** -1.5, sign * (1 + 2 * x * x) * (1 - x * x) ** -2.5


def _tanh_slope(x: float) -> float:
    return 1 / math.cosh(x) ** 2 if abs(x) < 300 else 0.0


_LOG_E = math.log10(math.e)

NEGATE = Operation(lambda a, _b: a.copy_negate(), np.negative, (lambda a, b, y: -1.0,))
OPERATORS = {
    "+": Operation(ARITHMETIC.add, np.add, (lambda a, b, y: 1.0, lambda a, b, y: 1.0)),
    "-": Operation(ARITHMETIC.subtract, np.subtract, (lambda a, b, y: 1.0, lambda a, b, y: -1.0)),
    "*": Operation(
        ARITHMETIC.multiply,
        np.multiply,
        (lambda a, b, y: b, lambda a, b, y: a),
        lambda a, b, y: ((0, 1, 0), (0, 0, 0, 0)),
    ),
    "/": Operation(
        ARITHMETIC.divide,
        np.divide,
        (lambda a, b, y: 1 / b, lambda a, b, y: -y / b),
        lambda a, b, y: ((0, -1 / b / b, 2 * y / b / b), (0, 0, 2 / b / b / b, -6 * y / b / b / b)),
    ),
    "^": Operation(
        _power, np.power, (lambda a, b, y: _by_base(a, b, 1), lambda a, b, y: y and y * math.log(a)), _power_higher
    ),
}
FUNCTIONS = {
    "sqrt": _function(math.sqrt, np.sqrt, lambda x, y: 0.5 / y, lambda x, y: (-0.25 / x / y, 0.375 / x / x / y)),
    "exp": _function(math.exp, np.exp, lambda x, y: y, lambda x, y: (y, y)),
    "ln": _function(math.log, np.log, lambda x, y: 1 / x, lambda x, y: (-(x**-2), 2 * x**-3)),
    "log10": _function(
        math.log10, np.log10, lambda x, y: _LOG_E / x, lambda x, y: (-_LOG_E * x**-2, 2 * _LOG_E * x**-3)
    ),
    "sin": _function(math.sin, np.sin, lambda x, y: math.cos(x), lambda x, y: (-y, -math.cos(x))),
    "cos": _function(math.cos, np.cos, lambda x, y: -math.sin(x), lambda x, y: (-y, math.sin(x))),
    "tan": _function(
        math.tan, np.tan, lambda x, y: 1 + y * y, lambda x, y: (2 * y * (1 + y * y), (2 + 6 * y * y) * (1 + y * y))
    ),
    "asin": _function(math.asin, np.arcsin, lambda x, y: (1 - x * x) ** -0.5, lambda x, y: _arcsine_higher(x, 1)),
    "acos": _function(math.acos, np.arccos, lambda x, y: -((1 - x * x) ** -0.5), lambda x, y: _arcsine_higher(x, -1)),
    "atan": _function(
        math.atan,
        np.arctan,
        lambda x, y: 1 / (1 + x * x),
        lambda x, y: (-2 * x / (1 + x * x) ** 2, (6 * x * x - 2) / (1 + x * x) ** 3),
    ),
    "atan2": Operation(
        lambda a, b: Decimal(repr(math.atan2(a, b))),
        np.arctan2,
        (lambda a, b, y: b / (a * a + b * b), lambda a, b, y: -a / (a * a + b * b)),
        _atan2_higher,
    ),
    "sinh": _function(math.sinh, np.sinh, lambda x, y: math.cosh(x), lambda x, y: (y, math.cosh(x))),
    "cosh": _function(math.cosh, np.cosh, lambda x, y: math.sinh(x), lambda x, y: (y, math.sinh(x))),
    "tanh": _function(
        math.tanh,
        np.tanh,
        lambda x, y: _tanh_slope(x),
        lambda x, y: (-2 * y * _tanh_slope(x), (6 * y * y - 2) * _tanh_slope(x)),
    ),
    # At the corner either side gives the same u; its infinite curvature raises the warning `nonlinear`.
    "abs": Operation(
        lambda a, _b: a.copy_abs(),
        np.absolute,
        (lambda a, b, y: -1.0 if a < 0 else 1.0,),
        lambda a, b, y: ((0 if a else math.inf,), (0,)),
    ),
}
SCALE_FUNCTIONS = {"kelvin": "K", "celsius": "°C", "fahrenheit": "°F"}
