"""Random budgets against GTC, and what must hold of every budget."""

import copy
import json
import math

import GTC
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from budgets.gum import BudgetError, evaluate, model_mathml
from budgets.validation.cases import load_cases
from tests.budgets.gum.documents import budget, output_of, quantity, readings, rectangle

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)

SYMBOLS = "abcd"
# Each form keeps its arguments inside the function's domain, and reads alike in Python and in a model.
UNARY = [
    *("sin({})", "cos({})", "atan({})", "tanh({})", "(-{})", "({})**2", "sqrt(1 + ({})**2)", "ln(2 + ({})**2)"),
    *("log10(2 + ({})**2)", "exp(sin({}))", "tan(cos({}))", "asin(sin({})/2)", "acos(sin({})/2)", "sinh(sin({}))"),
    "cosh(cos({}))",
]
BINARY = ["({} + {})", "({} - {})", "{} * {}", "{} / (1 + ({})**2)", "(2 + sin({}))**cos({})", "atan2({}, 2 + cos({}))"]
GTC_FUNCTIONS = vars(GTC) | {"ln": GTC.log}

expressions = st.recursive(
    st.sampled_from(SYMBOLS),
    lambda inner: (
        st.builds(str.format, st.sampled_from(UNARY), inner)
        | st.builds(str.format, st.sampled_from(BINARY), inner, inner)
    ),
    max_leaves=8,
).filter(lambda text: len(text) > 1)
values, sizes = st.floats(0.5, 3), st.floats(0.001, 0.1)
dofs = st.none() | st.integers(2, 60)
estimates = st.lists(st.tuples(values, sizes, dofs), min_size=4, max_size=4)
components = st.lists(
    st.one_of(
        st.builds(rectangle, sizes, source=st.sampled_from([None, "standard"])),
        st.builds(lambda u, dof: {"kind": "normal", "u": u, "dof": dof}, sizes, dofs),
        st.lists(st.integers(90, 110), min_size=5, max_size=5).map(
            lambda n: readings(*(x / 100 for x in n), set="run")
        ),
    ),
    min_size=1,
    max_size=3,
)
inputs = st.tuples(*(st.builds(lambda v, c, s=s: quantity(s, v, *c), values, components) for s in SYMBOLS))


def second_opinion(expression, numbers):
    return eval(expression, GTC_FUNCTIONS | dict(zip(SYMBOLS, numbers, strict=True)))


def normals(stated):
    return [
        quantity(s, x, {"kind": "normal", "u": u, "dof": dof}) for s, (x, u, dof) in zip(SYMBOLS, stated, strict=True)
    ]


@seeded
@given(expressions, estimates)
def test_independent_inputs_agree_with_gtc(expression, stated):
    numbers = [GTC.ureal(x, u, dof or math.inf) for x, u, dof in stated]
    theirs, ours = second_opinion(expression, numbers), output_of(f"y = {expression}", *normals(stated))
    assume(theirs.u > 1e-7)
    assert (ours["value"], ours["u"]) == pytest.approx((theirs.x, theirs.u), rel=1e-8)
    assert 1 / (ours["dof"] or math.inf) == pytest.approx(1 / theirs.df, abs=1e-5)
    contributions = [GTC.reporting.u_component(theirs, number) for number in numbers]
    assert [row["contribution"] for row in ours["contributions"]] == pytest.approx(contributions, rel=1e-7, abs=1e-11)


@seeded
@given(expressions, expressions, estimates, st.floats(-0.7, 0.7), st.floats(-0.7, 0.7))
def test_correlated_inputs_and_outputs_agree_with_gtc(first, second, stated, r, s):
    numbers = [GTC.ureal(x, u, independent=False) for x, u, _dof in stated]
    GTC.set_correlation(r, numbers[0], numbers[1])
    GTC.set_correlation(s, numbers[1], numbers[2])
    y, z = second_opinion(first, numbers), second_opinion(second, numbers)
    assume(min(y.u, z.u) > 1e-7)
    correlations = [{"between": ["a", "b"], "r": r}, {"between": ["c", "b"], "r": s}]
    document = budget(f"y = {first}\nz = {second}", *normals(stated), correlations=correlations)
    result = evaluate(document | {"outputs": [{"symbol": "y"}, {"symbol": "z"}]})
    assert [output["u"] for output in result["outputs"]] == pytest.approx([y.u, z.u], rel=1e-8)
    assert result["correlations"][0]["r"] == pytest.approx(GTC.get_correlation(y, z), abs=1e-8)


@seeded
@given(expressions, st.integers(0, 1000), st.integers(3, 9))
def test_simultaneous_readings_agree_with_gtc(expression, seed, count):
    random = np.random.default_rng(seed)
    columns = (random.normal(1, 0.05, (4, count)) + random.normal(0, 0.05, count)).tolist()
    theirs = second_opinion(expression, GTC.type_a.multi_estimate_real(columns))
    assume(GTC.variance(theirs) > 1e-12)
    stated = [quantity(s, None, readings(*column, set="run")) for s, column in zip(SYMBOLS, columns, strict=True)]
    ours = output_of(f"y = {expression}", *stated)
    assert (ours["value"], ours["u"], ours["dof"]) == pytest.approx((theirs.x, theirs.u, theirs.df), rel=1e-6)


def figures(output):
    return output["value"], output["u"], 1 / (output["dof"] or math.inf), output["U"], output["worst_case"]


@seeded
@given(expressions, inputs, st.permutations(range(4)))
def test_the_order_of_the_inputs_changes_nothing_and_the_shares_sum_to_one(expression, stated, order):
    output = output_of(f"y = {expression}", *stated)
    assume(output["u"] > 1e-7)
    shuffled = [stated[n] | {"components": stated[n]["components"][::-1]} for n in order]
    assert figures(output_of(f"y = {expression}", *shuffled)) == pytest.approx(figures(output))
    assert sum(row["share"] for row in output["contributions"]) == pytest.approx(1)


METRES = {"m": 1, "mm": 1e-3, "µm": 1e-6, "km": 1e3, "in": 0.0254, "ft": 0.3048, "mil": 25.4e-6}
LENGTHS = ["a + b - c + 2*d", "a*b/c + d", "sqrt(a² + b*c) - d", "a * exp(b/c) + d", "(a*b*c)^(1/3) + d*atan2(a, b)"]


@seeded
@given(st.sampled_from(LENGTHS), estimates, st.lists(st.sampled_from(list(METRES)), min_size=9, max_size=9))
def test_a_change_of_unit_changes_nothing(expression, stated, units):
    in_metres = output_of(f"y = {expression}", *(each | {"unit": "m"} for each in normals(stated)))
    converted = [
        quantity(s, x / METRES[own], {"kind": "normal", "u": f"{u / METRES[other]!r} {other}", "dof": dof}, unit=own)
        for s, (x, u, dof), own, other in zip(SYMBOLS, stated, units, units[4:], strict=False)
    ]
    output = output_of(f"y = {expression}", *converted, output={"unit": units[-1]})
    for key in ("value", "u", "worst_case"):
        assert output[key] * METRES[units[-1]] == pytest.approx(in_metres[key])
    assert output["dof"] == pytest.approx(in_metres["dof"])


def assert_result_or_clean_error(document):
    try:
        outcome = evaluate(document)
    except BudgetError as error:
        outcome = error.errors
        assert outcome
        assert all(each["detail"] and each["code"] for each in outcome)
    json.dumps(outcome, allow_nan=False)
    return outcome


PIECES = [
    *"ab t+-*/^(),=²⁻.09\n",
    "**",
    "1e300",
    "1e-300",
    "pi",
    "sqrt(",
    "exp(",
    "ln(",
    "atan2(",
    "kelvin(",
    "abs(",
    "y",
]
WILD = st.recursive(
    st.sampled_from(["a", "b", "t", "0", "9", "0.5", "1e300", "1e-300"]),
    lambda inner: (
        st.builds("{}({})".format, st.sampled_from(["sqrt", "exp", "ln", "tan", "acos", "abs", "kelvin", "-"]), inner)
        | st.builds("({}{}{})".format, inner, st.sampled_from("+-*/^"), inner)
    ),
    max_leaves=6,
)


@settings(seeded, max_examples=300)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map("".join) | WILD, st.sampled_from([1, 2]), st.booleans())
def test_any_text_as_a_model_gives_a_result_or_a_clean_error(text, order, check_units):
    stated = quantity("a", 2, u=0.1), quantity("b", 0, rectangle(1)), quantity("t", 20, unit="°C", u=1)
    for model in (text, f"y = {text}"):
        document = budget(model, *stated, order=order, check_units=check_units, monte_carlo={"trials": 100})
        if isinstance(assert_result_or_clean_error(document), dict):
            assert model_mathml(model).startswith("<math")


def places(node):
    for key in node if isinstance(node, dict) else range(min(len(node), 3)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


SLIPS = [
    None,
    True,
    0,
    -1,
    0.5,
    1e-300,
    1e99,
    -1e99,
    10**30,
    math.nan,
    "",
    "x",
    "5 %",
    "1e-200 V",
    "\ud800",
    [],
    [0],
    {},
]


@settings(seeded, max_examples=500)
@given(st.sampled_from(load_cases()), st.data())
def test_a_slip_anywhere_in_a_document_gives_a_result_or_a_clean_error(case, data):
    document = copy.deepcopy(case.budget)
    if "monte_carlo" in document:
        document["monte_carlo"] = {"trials": 1000}
    owner, key = data.draw(st.sampled_from([each for each in places(document) if "monte_carlo" not in each[1:]]))
    owner[key] = data.draw(st.sampled_from(SLIPS))
    assert_result_or_clean_error(document)
