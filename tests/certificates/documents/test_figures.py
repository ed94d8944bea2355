"""Printed figures and the sentences that go with them. Expected values are worked by hand."""

import re

import pytest

from certificates.documents.figures import point_figures, suggested_decision
from certificates.documents.snapshot import DecisionRule
from tests.certificates.documents.snapshots import point, snapshot, words_of

RECTANGLE = {"kind": "rectangular", "half_width": 0.1}


@pytest.mark.parametrize(
    ("given", "printed"),
    [
        ({"error": 0.12345, "u": 0.0121}, "10.000 10.123 0.123 0.024"),
        ({"error": -0.0004, "u": 0.05}, "10.00 10.00 0.00 0.10"),
        ({"error": 1234.0, "u": 115, "reference": 50000.0}, "50000 51234 1230 230"),
        ({"error": 1.6, "u": 0.65, "error_unit": "mV", "indication": 10.0016}, "10.0000 10.0016 1.6 1.3"),
        ({"error": 0.25, "u": 0.01, "error_unit": "%", "indication": 10.025}, "10.0000 10.0250 0.250 0.020"),
        ({"error": 0.2, "u": 0.6, "reference": 1.005}, "1.005 1.205 0.2 1.2"),
        ({"error": 0.0021, "u": 1e-4, "reference": 1e7, "unit": "Hz"}, "10000000.00000 10000000.00210 0.00210 0.00020"),
    ],
)
def test_reference_and_indication_end_where_the_error_does(given, printed):
    figures = point_figures(point(**given))
    assert [figures.reference, figures.indication, figures.error, figures.U] == printed.split()


@pytest.mark.parametrize(
    ("limits", "tolerance", "tur"),
    [
        ((-0.396, 0.396), "±0.396", "3.9"),
        ((-0.1, 0.5), "-0.10 … 0.50", "3.0"),
        ((None, 0.5), "≤ 0.50", ""),
        ((0, None), "≥ 0.00", ""),
    ],
)
def test_limits_keep_their_digits_and_the_ratio_is_rounded_down(limits, tolerance, tur):
    figures = point_figures(point(u=0.05, limits=limits, coverage={"k": 2}))
    assert (figures.tolerance, figures.tur) == (tolerance, tur)


def test_rounding_that_suggests_another_decision_is_noticed():
    assert suggested_decision(point(error=0.504, limits=(-0.5, 0.5))) == "pass"
    assert suggested_decision(point(error=0.506, limits=(-0.5, 0.5))) is None


def test_a_row_that_rounding_keeps_from_adding_up_is_explained():
    apart = point(error=0.012, u=0.06, reference=10.0).model_copy(update={"reference": 10.004, "indication": 10.016})
    assert "10.00 10.02 0.01" in words_of(snapshot(apart))
    assert "rounded on its own" in words_of(snapshot(apart))
    assert "rounded on its own" not in words_of(snapshot(point()))


@pytest.mark.parametrize(
    ("given", "statement"),
    [
        ({}, "For a normal distribution, k = 2.00 corresponds to a coverage probability of about 95 %"),
        ({"coverage": {"k": 3}}, "k = 3.00 corresponds to a coverage probability of about 99.73 %"),
        ({"coverage": {"probability": 0.99}}, "k = 2.58 corresponds to a coverage probability of about 99 %"),
        # EA-4/02: table E.1 gives 2.87 for four degrees of freedom, and S9.14 gives 1.65 for a rectangle.
        ({"component": {"kind": "normal", "u": 0.05, "dof": 4}}, "0.14 2.87 4 .* from a t-distribution"),
        (
            {"component": RECTANGLE, "coverage": {"probability": 0.95, "method": "dominant"}},
            "k = 1.65 is that of a rectangular distribution for a coverage probability of about 95 %",
        ),
        (
            {"component": RECTANGLE, "coverage": {"probability": 0.95, "method": "convolution"}},
            "1.65 .* from the convolution",
        ),
    ],
)
def test_the_coverage_statement_fits_k(given, statement):

    assert re.search(statement, words_of(snapshot(point(**given))))


def test_points_with_different_kinds_of_k_each_name_their_statement():
    text = words_of(snapshot(point(), point(component={"kind": "normal", "u": 0.05, "dof": 4})))
    assert all(each in text for each in ("2.00ᵃ", "2.87ᵇ 4", "ᵃ For a normal", "ᵇ The factor k is taken from a t"))


def test_the_rule_is_a_sentence_and_an_inequality():
    rule = {"rule": "custom", "r": 0.5, "statement": "non-binary"}
    judged = point(error=0.48, limits=(-0.5, 0.5), rule=rule)
    text = words_of(snapshot(judged, decision_rule=DecisionRule(**rule, agreed_with_customer=True)))
    for each in ("Conditional pass", "agreed with the customer", "Pass: TL + w ≤ y ≤ TU − w", "w = 0.5·U"):
        assert each in text
    assert "No statement of conformity is made" in words_of(snapshot(point()))


def test_the_annex_gives_each_budget_and_its_risk():
    # 0.4 V is two standard uncertainties inside the limit: 2.3 % of a normal distribution lies beyond.
    judged = point(error=0.4, limits=(-0.5, 0.5))
    assert "Annex" not in words_of(snapshot(judged))
    annex = words_of(snapshot(judged, options={"print_budgets": True})).partition("Annex")[2]
    for each in ("E = x", "B normal 50.0 mV 1 0.0500 ∞ 100.0", "U = 0.10 V", "risk of false acceptance = 2.3 %"):
        assert each in annex
    assert annex.endswith("End of certificate —")


def test_the_annex_says_when_contributions_do_not_add_in_quadrature():
    inputs = [{"symbol": s, "unit": "V", "value": 0, "components": [{"kind": "normal", "u": 0.1}]} for s in "ab"]
    both = point(model="E = a + b", inputs=inputs, correlations=[{"between": ["a", "b"], "r": 0.5}])
    text = words_of(snapshot(both, options={"print_budgets": True}))
    assert "u = 0.173 V; r(a, b) = 0.5; u includes correlations" in text


def test_a_relative_error_is_explained_and_adds_up_below_zero():
    relative = point(2.0, 0.1, reference=-50.0, indication=-51.0, unit="Nm", error_unit="%")
    words = words_of(snapshot(relative))
    assert "divided by the reference value" in words
    assert "rounded on its own" not in words
    assert "divided by the reference value" not in words_of(snapshot(point()))
