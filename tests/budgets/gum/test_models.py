import math

import pytest

from budgets.gum import limits, model_mathml
from tests.budgets.gum.documents import output_of, quantity, refusal_of, warnings_of

A = quantity("a", 3, u=0.1)


@pytest.mark.parametrize(
    ("expression", "value", "slope"),
    [
        ("-a^2", -9, -6),
        ("-a²", -9, -6),
        ("2^3^2 * a", 1536, 512),
        ("a**-1", 1 / 3, -1 / 9),
        ("2·a × a − a³", -9, -15),
        ("12 / a / 2", 2, -2 / 3),
        ("pi * 1e-1 * a", 0.3 * math.pi, 0.1 * math.pi),
        ("atan2(a, 4)", math.atan(0.75), 4 / 25),
        ("abs(1 - a)", 2, 1),
    ],
)
def test_operators_bind_as_in_mathematics(expression, value, slope):
    output = output_of(f"y = {expression}", A)
    assert (output["value"], output["contributions"][0]["sensitivity"]) == pytest.approx((value, slope))


def test_any_identifier_is_a_symbol():
    symbols = ["E", "I", "N", "S", "e", "lambda", "in", "Δt", "__import__"]
    assert output_of("y = " + " * ".join(symbols), *(quantity(symbol, 2) for symbol in symbols))["value"] == 512


def test_an_exact_constant_needs_no_derivative():
    assert output_of("y = a + sqrt(b)", A, quantity("b", 0))["u"] == 0.1


@pytest.mark.parametrize(
    ("model", "words"),
    [
        ("y = a * 9^9^9^9", "too large"),
        ("y = exp(a * 1000)", "too large"),
        ("y = a * 1e999", "too large"),
        ("y = 1 / (a - 3)", "divides by zero"),
        ("y = ln(-a)", "undefined at -3"),
        ("y = sqrt(a - 3)", "no finite derivative"),
        ("y = b + a\nb = y", "circular"),
        ("y = y + a", "circular"),
        ("y = log(a)", "ambiguous"),
        ("y = 2a", "operator is missing"),
        ("y = a * 1,5", "decimal point"),
        ("y = (a", "never closed"),
        ("y = a.real", "out of place"),
        ("y = a * NaN", "NaN, which is not an input"),
        ("y = " + "(" * 101 + "a" + ")" * 101, "100 levels"),
        ("y = " + "-" * 101 + "a", "100 levels"),
        ("y = a" + "+a" * 10_000, "20000 characters"),
        ("", "at least one equation"),
    ],
    ids=lambda text: text[:24],
)
def test_a_model_that_cannot_be_evaluated_is_an_error_at_the_model(model, words):
    error = refusal_of(model, A)
    assert error["attr"] == "model"
    assert words in error["detail"]


def test_a_model_at_the_limits_is_evaluated():
    assert output_of("y = " + "(" * 100 + "a" + ")" * 100, A)["value"] == 3
    longest = "y =  a" + "+a" * 9_997
    assert len(longest) == limits.MODEL_CHARACTERS
    assert output_of(longest, A)["u"] == pytest.approx(999.8)


@pytest.mark.parametrize(
    ("model", "inputs", "wanted", "value", "unit"),
    [
        ("y = a / b", [(5, "V"), (20, "mA")], None, 0.25, "kΩ"),
        ("y = a + b", [(30, "mg/kg"), (2, "mg/kg")], None, 32, "mg/kg"),
        ("y = (a - b) / b", [(10.0001, "V"), (10_000, "mV")], "ppm", 10, "ppm"),
        ("y = a * (1 + b)", [(10, "V"), (0.5, "%")], None, 10.05, "V"),
        ("y = a * sin(b)", [(2, "m"), (30, "deg")], None, 1, "m"),
        ("y = a^(1/3)", [(8, "L")], "cm", 20, "cm"),
        ("y = 2*pi * a * b", [(60, "rpm"), (10, "Nm")], "W", 20 * math.pi, "W"),
        ("y = a + b", [(-10, "dBm"), (3, "dB")], None, -7, "dBm"),
        ("y = a + b", [(20, "°C"), (5, "mK")], None, 20.005, "°C"),
        ("y = kelvin(a)", [(68, "°F")], None, 293.15, "K"),
        ("y = fahrenheit(a)", [(100, "°C")], None, 212, "°F"),
        ("y = a - b", [(70, "°F"), (61, "°F")], "K", 5, "K"),
    ],
)
def test_units_are_converted(model, inputs, wanted, value, unit):
    stated = [quantity(symbol, number, unit=given) for symbol, (number, given) in zip("ab", inputs, strict=False)]
    output = output_of(model, *stated, output={"unit": wanted})
    assert (output["value"], output["unit"]) == (pytest.approx(value), unit)


@pytest.mark.parametrize(
    ("model", "first", "output", "warns"),
    [
        ("y = a", (20, "°C"), {"unit": "K"}, True),
        ("y = a", (4.2, "K"), {"unit": "°C"}, True),
        ("y = a / t", (30, "°C"), None, True),
        ("y = a", (20, "°C"), {"tolerance": {"upper": "68 °F"}}, True),
        ("y = a - t", (20.1, "°C"), {"tolerance": {"upper": "500 mK"}}, False),
        ("y = (a + t) / 2", (30, "°C"), None, False),
        ("y = (a - t)^2", (30, "°C"), None, False),
        ("y = t + a", (0.2, "K"), {"unit": "°C"}, False),
    ],
)
def test_a_warning_marks_where_the_zero_of_a_temperature_scale_matters(model, first, output, warns):
    inputs = quantity("a", first[0], unit=first[1], u=0.01), quantity("t", 20, unit="°C")
    assert ("temperature-scale" in warnings_of(model, *inputs, output=output)) == warns


@pytest.mark.parametrize("count", [1, 150])
def test_the_second_order_terms_are_exact_for_products_of_normals(count):
    inputs = [each for n in range(count) for each in (quantity(f"a{n}", 2, u=1), quantity(f"b{n}", 3, u=0.5))]
    output = output_of("y = " + " + ".join(f"2*a{n}*b{n} - b{n}*a{n}" for n in range(count)), *inputs, order=2)
    assert output["u"] ** 2 == pytest.approx(count * (3**2 * 1 + 2**2 * 0.25 + 1 * 0.25))


@pytest.mark.parametrize(
    "expression",
    [
        *(f"{name}(a * b)" for name in ["sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "asin", "acos", "atan"]),
        *("sinh(a) / cosh(b)", "tanh(a / b)", "a**b", "atan2(a, b) * a"),
    ],
)
def test_the_second_order_terms_agree_with_finite_differences(expression):
    def f(a, b):
        return eval(expression, vars(math) | {"ln": math.log, "a": a, "b": b})

    def derivative(function, by, h=2e-3):
        da, db = (h, 0) if by == 0 else (0, h)
        return lambda a, b: (function(a + da, b + db) - function(a - da, b - db)) / (2 * h)

    at, u, terms = (0.6, 0.8), (0.05, 0.07), 0
    for i, j in ((0, 0), (0, 1), (1, 0), (1, 1)):
        first = derivative(f, i)
        second = derivative(first, j)
        terms += (second(*at) ** 2 / 2 + first(*at) * derivative(second, j)(*at)) * (u[i] * u[j]) ** 2
    output = output_of(f"y = {expression}", quantity("a", at[0], u=u[0]), quantity("b", at[1], u=u[1]), order=2)
    assert output["u"] ** 2 - output["u_first_order"] ** 2 == pytest.approx(terms, rel=2e-3)


def test_a_typeset_model_keeps_the_brackets_that_matter():
    assert model_mathml("y = (a - (b - c)) * ((d))").count("<mo>(</mo>") == 2
