import math
import statistics

import numpy as np
import pytest
from scipy import stats

from budgets.gum import evaluate
from tests.budgets.gum.documents import budget, output_of, quantity, readings, rectangle, refusal_of, warnings_of

VALUES = [10.1, 9.8, 10.3, 9.9, 10.0]
S = statistics.stdev(VALUES)
GROUPS = [[10.1, 10.2, 10.0], [9.8, 9.9, 10.0], [10.3, 10.1, 10.5]]


@pytest.mark.parametrize(
    ("component", "u", "dof"),
    [
        (readings(*VALUES), S / 5**0.5, 4),
        (readings(*VALUES, of="single"), S, 4),
        (readings(*VALUES, pooled_s="200 mV"), 0.2 / 5**0.5, None),
        (readings(10, pooled_s=0.2, pooled_dof=30), 0.2, 30),
        ({"kind": "summary", "s": 0.3, "n": 9}, 0.1, 8),
        ({"kind": "groups", "values": GROUPS}, 0.2 / 3**0.5, 2),
        ({"kind": "groups", "values": GROUPS, "between": "pool"}, np.std(GROUPS, ddof=1) / 3, 8),
        ({"kind": "groups", "means": [10.1, 9.9, 10.3], "s": [0.1, 0.1, 0.2], "n": 3}, 0.2 / 3**0.5, 2),
        ({"kind": "normal", "U": "1 %", "k": 2}, 0.05, None),
        ({"kind": "normal", "U": "25 ppm", "probability": 0.99}, 25e-5 / stats.norm.ppf(0.995), None),
        ({"kind": "student", "U": 1, "probability": 0.95, "dof": 4}, 1 / stats.t.ppf(0.975, 4), 4),
        (rectangle("2 ‰", reliability=0.25), 0.02 / 3**0.5, 8),
        ({"kind": "triangular", "min": 9, "max": 12}, 1.5 / 6**0.5, None),
        ({"kind": "trapezoidal", "half_width": 1, "beta": 0.5}, stats.trapezoid(0.25, 0.75, -1, 2).std(), None),
        ({"kind": "u-shaped", "half_width": 1}, stats.arcsine(-1, 2).std(), None),
        ({"kind": "curvilinear", "half_width": 1, "limit_half_width": 0.3}, math.sqrt(1 / 3 + 0.01), None),
        ({"kind": "resolution", "step": "1 mV"}, 0.001 / 12**0.5, None),
        ({"kind": "class", "index": 1.5, "full_scale": 30}, 0.45 / 3**0.5, None),
        (
            {"kind": "accuracy", "percent_of_reading": 1, "counts": 2, "step": 0.01, "floor": "5 mV"},
            0.125 / 3**0.5,
            None,
        ),
        ({"kind": "accuracy", "percent_of_range": 0.5, "range": 20, "k": 2.5}, 0.04, None),
    ],
    ids=lambda each: each["kind"] if isinstance(each, dict) else "",
)
def test_each_kind_gives_its_standard_uncertainty(component, u, dof):
    row = output_of("y = x", quantity("x", -10, component, unit="V"))["contributions"][0]
    assert (row["u"], row["dof"]) == (pytest.approx(u), dof)


def test_the_estimate_is_the_indication_times_its_factors_plus_its_corrections():
    output = output_of("y = x", quantity("x", 10, rectangle("3 %", correction="1 %", factor=2), unit="V"))
    assert (output["value"], output["u"]) == pytest.approx((20.1, 0.3 / 3**0.5))


def test_the_worst_case_adds_bounds_and_three_u_where_there_is_none():
    inputs = quantity("a", 5, rectangle(0.3)), quantity("b", 1, u=0.1)
    output = output_of("y = a - 2*b", *inputs, output={"full_scale": 10}, coverage={"k": 2})
    U = 2 * math.sqrt(0.03 + 0.04)
    assert (output["worst_case"], output["U_relative"], output["U_reduced"]) == pytest.approx((0.9, U / 3, U / 10))


def test_simultaneous_readings_give_the_scatter_of_their_differences():
    other = [5.2, 4.7, 5.3, 5.0, 4.9]
    inputs = quantity("a", None, readings(*VALUES, set="s")), quantity("b", None, readings(*other, set="s"))
    output = output_of("y = a - b", *inputs)
    assert (output["u"], output["dof"]) == pytest.approx((stats.sem(np.subtract(VALUES, other)), 4))


def test_one_source_cancels_in_a_difference_and_leaves_the_rest():
    inputs = [quantity(symbol, 1, rectangle(5, source="standard"), u=0.1) for symbol in "ab"]
    assert output_of("y = a - b", *inputs)["u"] == pytest.approx(0.1 * 2**0.5)


@pytest.mark.parametrize("weighted", [False, True])
def test_a_prediction_from_a_parabola_agrees_with_numpy(weighted):
    x, y = np.arange(7.0), np.array([1.1, 1.9, 3.4, 5.6, 8.1, 11.4, 14.9])
    u_y = np.linspace(0.1, 0.3, 7)
    found, covariance = (
        np.polyfit(x - 2, y, 2, w=1 / u_y, cov="unscaled") if weighted else np.polyfit(x - 2, y, 2, cov=True)
    )
    fit = {"x": x, "y": y, "x0": 2, "u_y": u_y if weighted else None, "coefficients": [{"symbol": s} for s in "abc"]}
    result = evaluate(budget("y = a + b*3 + c*3^2", fits=[fit]))
    output, powers = result["outputs"][0], np.array([9, 3, 1])
    assert (output["value"], output["u"]) == pytest.approx((found @ powers, math.sqrt(powers @ covariance @ powers)))
    assert output["dof"] == (None if weighted else pytest.approx(4))
    assert result["fits"][0]["residuals"] == pytest.approx(y - np.polyval(found, x - 2))


def test_convolution_finds_the_quantile_of_a_rectangle_plus_a_normal():
    U = output_of("y = x", quantity("x", 0, rectangle(1), u=0.4), coverage={"method": "convolution"})["U"]
    covered = stats.uniform(-1, 2).expect(lambda x: stats.norm.cdf((U - x) / 0.4) - stats.norm.cdf((-U - x) / 0.4))
    assert covered == pytest.approx(0.9545, abs=1e-8)


@pytest.mark.parametrize(("rest", "k"), [(0.3, 0.95 * 3**0.5), (0.31, stats.norm.ppf(0.975))])
def test_a_rectangle_dominates_while_the_rest_is_at_most_three_tenths_of_it(rest, k):
    stated = quantity("x", 0, rectangle(3**0.5), u=rest)
    assert output_of("y = x", stated, coverage={"probability": 0.95, "method": "dominant"})["k"] == pytest.approx(k)


@pytest.mark.parametrize(
    ("code", "component", "unit"),
    [
        ("outlier", readings(1.53, 1.95, 1.56, 1.53, 1.52), ""),
        ("drift", readings(1.0, 1.11, 1.19, 1.3, 1.41, 1.5), ""),
        ("autocorrelation", readings(*(math.cos(n / 3) for n in range(38))), ""),
        ("zero-spread", readings(5, 5, 5), ""),
        ("lone-set", readings(*VALUES, set="run"), ""),
        ("between-groups", {"kind": "groups", "values": [[1, 1.1], [5, 5.1]], "between": "pool"}, ""),
        ("over-range", {"kind": "accuracy", "percent_of_range": 1, "range": "100 mV"}, "V"),
        ("absolute-share", rectangle("1 %"), "mg/kg"),
    ],
)
def test_a_doubtful_component_is_warned_of_at_its_place(code, component, unit):
    warning = warnings_of("y = x", quantity("x", 10, component, unit=unit))[code]
    assert warning["path"].startswith("inputs.0.components.0")


def test_ordinary_readings_raise_no_warning():
    assert warnings_of("y = x", quantity("x", None, readings(*VALUES))) == {}


@pytest.mark.parametrize(
    ("component", "key", "words"),
    [
        ({"kind": "rectangular", "half_widht": 1}, "half_widht", "“half_width”"),
        ({"kind": "rectangle", "half_width": 1}, "kind", "“rectangular”"),
        (rectangle(-1), "half_width", "negative"),
        (rectangle("1 kg"), "half_width", "kg"),
        (rectangle(math.nan), "half_width", "finite"),
        (rectangle(10**400), "half_width", "finite"),
        (rectangle(True), "half_width", "Enter a number"),
        (rectangle(1, dof=5, reliability=0.1), "reliability", "not both"),
        ({"kind": "normal", "U": 1}, "k", "coverage factor"),
        ({"kind": "normal", "U": 1, "probability": 95}, "probability", "write 0.95"),
        ({"kind": "student", "u": 1}, "dof", "required"),
        (readings(1, math.inf), "values.1", "finite"),
        ({"kind": "residual", "fit": 0}, "fit", "no such fit"),
        ({"kind": "series", "series": 1}, "series", "values filled in"),
    ],
)
def test_a_faulty_component_is_refused_at_its_key(component, key, words):
    error = refusal_of("y = x", quantity("x", 1, component, unit="V"))
    assert error["attr"] == f"inputs.0.components.0.{key}"
    assert words in error["detail"]
