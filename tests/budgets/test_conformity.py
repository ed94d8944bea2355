import math

import pytest
from scipy import integrate, stats

from budgets.conformity import RULES, Tolerance, ToleranceError, assess
from tests.budgets.gum.documents import output_of, quantity, warnings_of


@pytest.mark.parametrize(
    ("rule", "keys", "w"),
    [
        ("simple", {}, 0),
        ("ilac-g8-2009", {}, 0.3),
        ("iso-14253-1", {}, 0.249),
        ("three-sigma", {}, 0.45),
        ("six-sigma", {}, 0.9),
        ("uncritical", {}, -0.3),
        ("custom", {"r": 0.4}, 0.12),
        ("rss", {}, 1 - math.sqrt(1 - 0.09)),
        ("z540-method-6", {}, 0.3 * (1.04 - math.exp(0.38 * math.log(1 / 0.3) - 0.54))),
        ("specific-risk", {"max_pfa": 0.02}, 0.15 * stats.norm.ppf(0.98)),
    ],
)
def test_each_rule_has_its_guard_band(rule, keys, w):
    assert assess(10, 0.3, Tolerance(9, 11, rule, **keys)).acceptance == pytest.approx((9 + w, 11 - w))


@pytest.mark.parametrize(
    ("indication", "decision"),
    [
        (100.07, "pass"),
        (100.070001, "conditional-pass"),
        (100.1, "conditional-pass"),
        (99.899999, "conditional-fail"),
        (99.87, "conditional-fail"),
        (100.130001, "fail"),
    ],
)
def test_a_value_on_a_limit_belongs_to_the_better_zone(indication, decision):
    tolerance = {"lower": -0.1, "upper": 0.1, "rule": "ilac-g8-2009", "statement": "non-binary"}
    stated = quantity("x", indication, u=0.015)
    output = output_of("y = x - 100", stated, output={"tolerance": tolerance}, coverage={"k": 2})
    assert output["conformity"]["decision"] == decision


def test_the_measurand_is_a_t_when_the_degrees_of_freedom_are_finite():
    found = assess(0.7, 0.4, Tolerance(upper=1), k=2, dof=4)
    assert (found.probability_of_conformity, found.tur) == (pytest.approx(stats.t.cdf(1.5, 4)), None)


def test_specific_risk_counts_both_tails():
    limit = assess(0, 0.9, Tolerance(-1, 1, "specific-risk", max_pfa=0.05)).acceptance[1]
    assert stats.norm.cdf(-1, limit, 0.45) + stats.norm.sf(1, limit, 0.45) == pytest.approx(0.05)


@pytest.mark.parametrize("dof", [5, 1e9])
def test_the_global_risks_agree_with_plain_integration(dof):
    tolerance = Tolerance(-1, 1, "global-risk", max_pfa=0.01, in_tolerance_probability=0.85)
    found = assess(0, 0.5, tolerance, dof=dof)
    items, errors, limit = stats.norm(0, 1 / stats.norm.ppf(0.925)), stats.t(dof, 0, 0.25), found.acceptance[1]

    def accepted(x):
        return items.pdf(x) * (errors.cdf(limit - x) - errors.cdf(-limit - x))

    assert 2 * integrate.quad(accepted, 1, 8)[0] == pytest.approx(0.01) == found.global_pfa
    assert 0.85 - integrate.quad(accepted, -1, 1)[0] == pytest.approx(found.global_pfr)


@pytest.mark.parametrize("rule", ["rss", "z540-method-6", "specific-risk", "global-risk"])
def test_the_rules_of_risk_never_widen_the_tolerance(rule):
    max_pfa = 0.9 if "max_pfa" in RULES[rule].needs else None
    assert assess(0, 0.01, Tolerance(-1, 1, rule, max_pfa=max_pfa, in_tolerance_probability=0.99)).guard_band >= 0


def test_the_cmc_decides_and_nothing_passes_where_the_guard_bands_meet():
    output = {"cmc": 1, "tolerance": {"lower": -1, "upper": 1, "rule": "ilac-g8-2009"}}
    parts = "y = x", quantity("x", 0, u=0.01)
    assert output_of(*parts, output=output)["conformity"]["decision"] == "fail"
    assert "guard-bands-meet" in warnings_of(*parts, output=output)


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"upper": 1, "statement": "non-binary"}, "statement"),
        ({"upper": 1, "rule": "uncritical", "statement": "non-binary"}, "statement"),
        ({"upper": 1, "rule": "rss"}, "rule"),
        ({"lower": 1, "rule": "z540-method-6"}, "rule"),
        ({"upper": 1, "in_tolerance_probability": 0.9}, "in_tolerance_probability"),
        ({"upper": 1, "rule": "custom"}, "r"),
        ({"upper": 1, "rule": "specific-risk", "max_pfa": 2}, "max_pfa"),
        ({"lower": 2, "upper": 1}, "upper"),
    ],
)
def test_a_tolerance_that_makes_no_sense_is_refused(keys, field):
    with pytest.raises(ToleranceError) as caught:
        Tolerance(**keys)
    assert caught.value.field == field
