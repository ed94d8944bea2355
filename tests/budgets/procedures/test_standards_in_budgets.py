"""What a budget takes from a standard, and what happens when it takes it twice."""

import math
from datetime import timedelta

import pytest

from instruments.quantities.corrections import Method, parse_drift_limit
from tests.budgets.procedures.benches import (
    DAY,
    NOMINAL,
    certificate,
    codes,
    of,
    outcome,
    procedure,
    section,
    shares,
    standard,
    stated,
)  # fmt: skip

STEP = 0.01 / math.sqrt(12)


def corrected(nominal="10 bar", *more, **options):
    return procedure(section(stated("R", NOMINAL, of("certificate", **options), *more), points=[nominal]))


@pytest.mark.parametrize(
    ("days_ago", "error", "number"), [(0, 0.02, "C-100"), (100, 0.02, "C-100"), (101, 0.05, "C-400")]
)
def test_the_certificate_is_the_one_in_force_on_the_day_of_the_measurement(days_ago, error, number):
    history = [certificate(0, found, 0, days_ago=age) for found, age in ((0.05, 400), (0.02, 100), (0.09, -1))]
    history.append(certificate(0, 0.07, 0, days_ago=50, void=True))
    point = outcome(corrected(), a=standard(*history), day=DAY - timedelta(days=days_ago)).points["s1"]
    assert (point.reference, point.error) == pytest.approx((10 - error, error))
    assert point.origins[-1].standard.certificate_number == number


@pytest.mark.parametrize(("days", "problems"), [(265, []), (266, ["overdue"]), (-101, ["no-certificate"])])
def test_a_standard_serves_from_its_calibration_through_its_due_date(days, problems):
    run = outcome(corrected(), day=DAY + timedelta(days=days))
    assert codes(run.problems) == codes(run.points["s1"].problems) == problems


def test_a_correction_is_interpolated_with_its_uncertainty_in_any_unit():
    point = outcome(corrected("1250 kPa"), {"s1": "1250"}).points["s1"]
    assert (point.reference, *shares(point, "R")) == pytest.approx((1250 - 1.5, 0.5 / 2))


def test_a_fitted_certificate_gives_its_line():
    point = outcome(corrected(), a=standard(certificate(method=Method.FIT))).points["s1"]
    assert point.error == pytest.approx((0 + 0.01 + 0.03) / 3)  # a least-squares line passes through the means


@pytest.mark.parametrize(
    ("definition", "text"), [(corrected("-1 bar"), "never extrapolated"), (corrected("5 bar", exact=True), "only at")]
)
def test_what_the_certificate_does_not_cover_is_refused(definition, text):
    point = outcome(definition, {"s1": "5"}).points["s1"]
    assert (point.status, point.error) == ("refused", None)
    assert text in point.problems[0].text


@pytest.mark.parametrize(
    ("basis", "half_width", "warnings"),
    [("limit", 0.001, []), ("history", 0.006 / 3, []), ("larger", 0.006 / 3, ["standard-drift"])],
)
def test_drift_comes_from_the_history_or_a_limit(basis, half_width, warnings):
    used = standard(certificate(0, 0.004, 0, days_ago=400), certificate(), drift_limit=parse_drift_limit("1 mbar"))
    point = outcome(corrected("10 bar", of("drift", basis=basis)), a=used).points["s1"]
    assert shares(point, "R")[1] == pytest.approx(half_width / math.sqrt(3))
    assert [code for code in codes(point.warnings) if code.startswith("standard")] == warnings


def test_a_drift_that_nothing_tells_is_not_taken_as_zero():
    [problem] = outcome(corrected("10 bar", of("drift"))).points["s1"].problems
    assert "State a drift limit" in problem.text


def twice(kind, other_kind=None, *, sign="+", at="10 bar", unit="bar", second=None, **budget):
    """R = P ± Q, with P at 10 bar. Gives the standard's part of u(E), and whether it warned."""
    inputs = stated("P", NOMINAL, of(kind)), stated("Q", of(other_kind or kind, "b"), unit=unit, value=at)
    definition = procedure(section(*inputs, model=f"R = P {sign} Q\nE = X - R", budget=budget), roles="ab")
    used = standard(drift_limit=parse_drift_limit("3 mbar"))
    point = outcome(definition, a=used, b=second or used).points["s1"]
    return math.sqrt(abs(point.output["u"] ** 2 - STEP**2)), "double-use" in codes(point.warnings)


AT_TEN_BAR = {"certificate": 0.002, "accuracy": 0.006 / math.sqrt(3), "drift": 0.003 / math.sqrt(3)}


@pytest.mark.parametrize("unit", ["bar", "kPa"])
@pytest.mark.parametrize("kind", AT_TEN_BAR)
def test_one_point_or_row_at_one_value_is_one_error(kind, unit):
    assert twice(kind, unit=unit) == (pytest.approx(2 * AT_TEN_BAR[kind]), False)
    assert twice(kind, unit=unit, sign="-") == (pytest.approx(0, abs=1e-9), False)


@pytest.mark.parametrize("kind", AT_TEN_BAR)
def test_two_standards_of_one_model_err_apart(kind):
    other = standard(certificate(days_ago=99), id=2, drift_limit=parse_drift_limit("3 mbar"))
    assert twice(kind, sign="-", second=other) == (pytest.approx(math.sqrt(2) * AT_TEN_BAR[kind]), False)


@pytest.mark.parametrize(
    ("kinds", "at", "second"),
    [
        (["certificate"], "20 bar", 0.004),
        (["certificate"], "15 bar", 0.003),
        (["accuracy"], "5 bar", 0.003 / math.sqrt(3)),
        (["certificate", "accuracy"], "10 bar", AT_TEN_BAR["accuracy"]),
    ],
)
def test_any_other_double_use_cancels_nothing_and_is_told(kinds, at, second):
    assert twice(*kinds, sign="-", at=at) == (pytest.approx(math.hypot(AT_TEN_BAR[kinds[0]], second)), True)


def test_a_stated_correlation_answers_the_warning():
    correlations = [{"between": ["P", "Q"], "r": 1}]
    assert twice("certificate", sign="-", at="20 bar", correlations=correlations) == (
        pytest.approx(0.004 - 0.002),
        False,
    )
