"""Blanks, tolerances and decisions at a test point."""

import math
from dataclasses import replace

import pytest

from budgets.procedures.authoring.budget_faults import budget_errors
from budgets.procedures.definition import DecisionRule
from budgets.procedures.dependencies import affected_by, needed_for
from budgets.procedures.outcomes import Entry, Reading
from budgets.procedures.points import on_range
from budgets.procedures.shipped import shipped_definition
from instruments.quantities.corrections import Given, Point
from tests.budgets.procedures.benches import (
    GAUGE,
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

EXACT = stated("R", NOMINAL)
THREE = [{"key": "reading", "label": "Reading", "count": 3}]


def test_a_point_waits_for_its_readings_and_an_excluded_one_must_be_replaced():
    definition = procedure(section(EXACT, columns=THREE, tolerance="0.1 bar"))
    cells = [Reading(text="10.01"), Reading(text="10.9", excluded="Knocked"), Reading(text="10,02")]
    waiting = outcome(definition, {"s1": Entry(readings={"reading": cells})}).points["s1"]
    assert (waiting.status, waiting.upper, waiting.error) == ("incomplete", 0.1, None)
    done = outcome(definition, {"s1": Entry(readings={"reading": [*cells, Reading(text="1003kPa")]})}).points["s1"]
    assert (done.error, shares(done, "X")[0]) == pytest.approx((0.02, 0.01 / math.sqrt(3)))


@pytest.mark.parametrize(
    ("text", "status", "decision", "told"),
    [("ten", "refused", None, "reading"), ("10V", "refused", None, "reading"), ("OL", "overload", "fail", None),
     ("1000", "evaluated", "fail", "far-from-nominal")],
)  # fmt: skip
def test_a_strange_reading_is_never_passed_in_silence(text, status, decision, told):
    point = outcome(procedure(section(EXACT, tolerance="0.1 bar")), {"s1": text}).points["s1"]
    assert (point.status, point.decision, next(iter(codes(point.problems + point.warnings)), None)) == (
        status, decision, told,
    )  # fmt: skip


@pytest.mark.parametrize(
    ("limits", "base", "expected"),
    [
        ({}, "reference", (-0.0999, 0.0999)),
        ({}, "indication", (-0.102, 0.102)),
        ({}, "nominal", (-0.1, 0.1)),
        ({"tolerance": "0.25 % of span + 2 digits"}, "reference", (-0.07, 0.07)),
        ({"lower": "-20 mbar", "upper": "+0.3 bar"}, "reference", (-0.02, 0.3)),
        ({"upper": "0"}, "reference", (None, 0)),
    ],
)
def test_the_points_limits_come_before_the_sections(limits, base, expected):
    part = section(
        stated("R", NOMINAL, of("certificate")), points=[{"nominal": "10 bar"} | limits], tolerance="1 % rdg"
    )
    point = outcome(procedure(part, tolerance_of=base), {"s1": "10.2"}).points["s1"]
    assert (point.lower, point.upper) == pytest.approx(expected)


def test_with_no_tolerance_conformity_is_not_stated():
    point = outcome(procedure(section(EXACT))).points["s1"]
    assert (point.decision, codes(point.warnings)[0]) == (None, "no-tolerance")


def test_the_customers_rule_replaces_the_procedures():
    definition = procedure(section(EXACT, tolerance="0.1 bar"), decision_rule={"rule": "ilac-g8-2009"})
    assert outcome(definition, {"s1": "10.1"}).decision == "fail"
    assert outcome(definition, {"s1": "10.1"}, rule=DecisionRule()).decision == "pass"


def test_a_relative_error_is_judged_against_a_relative_limit():
    part = section(EXACT, model="E = (X - R)/R", error_unit="%", tolerance="50 mbar")
    point = outcome(procedure(part), {"s1": "10.06"}).points["s1"]
    assert (point.error, point.upper, point.indication, point.decision) == (
        pytest.approx(0.6),
        0.5,
        pytest.approx(10.06),
        "fail",
    )


def test_shares_of_the_span_lie_on_the_items_own_range():
    definition = procedure(section(EXACT, points=["0 % of span", "25 % of span"]))
    assert "Enter the range" in outcome(definition).points["s1"].problems[0].text
    compound = outcome(on_range(definition, -1, 9, "bar"), item=replace(GAUGE, low=-1, high=9))
    assert [point.nominal for point in compound.points.values()] == [-1, 1.5]


def test_a_point_beyond_the_items_range_is_refused_until_it_is_skipped():
    definition = procedure(section(EXACT, points=["30 bar"]))
    assert codes(outcome(definition, {"s1": "30"}).points["s1"].problems) == ["range"]
    skipped = outcome(definition, {"s1": Entry(skipped="Beyond its range")})
    assert skipped.is_complete
    assert skipped.is_limited


@pytest.mark.parametrize(("blank", "value", "half_width"), [({}, 22, 1), ({"about": 20, "margin": "500 mK"}, 0, 3.5)])
def test_the_room_enters_as_its_mean_or_as_a_departure(blank, value, half_width):
    inputs = stated("t", {"kind": "environment"} | blank, unit="°C"), stated("c", unit="bar/K", value=0.001)
    definition = procedure(section(EXACT, *inputs, model="E = X - R + c*t"))
    point = outcome(definition, room=(21, 23)).points["s1"]
    assert (point.error, *shares(point, "t")) == pytest.approx((0.001 * value, half_width / math.sqrt(3)))
    assert codes(outcome(definition, room=()).points["s1"].problems) == ["environment"]


def test_hysteresis_pairs_points_of_one_value_however_they_are_written():
    hysteresis = stated("h", {"kind": "other-point", "column": "reading", "section": "down"}, value=0)
    definition = procedure(
        section(EXACT, hysteresis, model="E = X - R + h"), section(EXACT, key="down", points=["20 bar", "1 MPa"])
    )
    assert outcome(definition).points["s1"].status == "incomplete"
    assert shares(outcome(definition, {"s1": "10.02", "down2": "1.008"}).points["s1"], "h") == pytest.approx(
        [0.06 / 12**0.5]
    )
    assert codes(outcome(definition, {"s1": "10", "down2": Entry(skipped="Leak")}).points["s1"].problems) == ["depends"]
    assert (affected_by(definition, "down2"), affected_by(definition, "down1")) == (["down2", "s1"], ["down1"])


def test_a_zero_reading_is_taken_from_another_point():
    zero = stated("Z", {"kind": "column", "column": "reading", "point": "zero1"})
    definition = procedure(section(EXACT, zero, model="E = X - Z - R"), section(EXACT, key="zero", points=["0 mbar"]))
    assert outcome(definition, {"s1": "10.05", "zero1": "20"}).points["s1"].error == pytest.approx(0.03)


def test_a_pooled_deviation_weighs_each_point_by_its_degrees_of_freedom():
    pooled = [{"key": "s", "kind": "pooled-s", "label": "s", "column": "reading"}]
    scatter = stated("δ", {"kind": "statistic", "statistic": "s", "averaged": 4}, value=0)
    definition = procedure(
        section(EXACT, scatter, model="E = X - R + δ"),
        section(EXACT, key="r", points=["5 bar", "10 bar"], columns=THREE, statistics=pooled),
    )
    point = outcome(definition, {"s1": "10", "r1": "4.99 5.00 5.01", "r2": "9.97 9.97 10.00 10.03 10.03"}).points["s1"]
    row = point.output["contributions"][-1]
    assert (row["u"], row["dof"]) == pytest.approx((math.sqrt((2 * 0.01**2 + 4 * 0.03**2) / 6) / 2, 6))


@pytest.mark.parametrize(("independent", "u"), [(False, 0.003 + 0.004), (True, 0.005)])
def test_pieces_are_found_by_their_marks_and_err_together_unless_said(independent, u):
    pieces = [("5", 0.01, 0.006), ("5*", -0.03, 0.008)]
    points = [Point(key=m, label=m, nominal=5, unit="bar", given=Given.DEVIATION, value=d, U=U) for m, d, U in pieces]
    load = stated("R", NOMINAL, of("certificate", independent_pieces=independent))
    definition = procedure(section(load, points=[{"nominal": "10 bar", "pieces": ["5", "5*"]}]))
    point = outcome(definition, a=standard(certificate(points=tuple(points)))).points["s1"]
    assert (point.reference, point.output["u"]) == pytest.approx((9.98, math.hypot(u, 0.01 / math.sqrt(12))))


def test_a_failed_check_fails_the_item():
    definition = procedure({"key": "c", "title": "Checks", "points": [{"key": "c1", "label": "Tight"}]})
    assert [outcome(definition, {"c1": Entry(passed=each)}).decision for each in (True, False, None)] == [
        "pass", "fail", None,
    ]  # fmt: skip


def test_a_balances_load_needs_the_repeatability_and_the_eccentricity_and_no_other_load():
    corners = {f"corner-{number}" for number in range(1, 5)}
    assert needed_for(shipped_definition("balance"), ["load-2"]) == {"load-2", "repeat-1", *corners}


@pytest.mark.parametrize(
    ("typed", "told"),
    [("10.1 10.1 10.1", True), ("1010kPa 1.01MPa 10.10", False), ("10.10 10.10 10.10", False), ("10 10 10", False)],
)
def test_readings_with_fewer_digits_than_the_resolution_are_pointed_out(typed, told):
    point = outcome(procedure(section(EXACT, columns=THREE, tolerance="1 bar")), {"s1": typed}).points["s1"]
    assert ("coarse-readings" in codes(point.warnings)) is told


@pytest.mark.parametrize(("nominal", "typed"), [("10 bar", "10.20"), ("-10 bar", "-10.20")])
def test_a_relative_error_is_of_the_signed_reference(nominal, typed):
    gauge = replace(GAUGE, low=-20)
    known = stated("R", NOMINAL, {"kind": "normal", "u": "0.01 bar"})
    relative = section(known, model="E = (X - R)/R", points=[nominal], error_unit="%", tolerance="1 %")
    definition = procedure(relative, roles="")
    point = outcome(definition, {"s1": typed}, item=gauge).points["s1"]
    assert (point.error, point.indication, point.upper, point.decision) == (2, float(typed), 1, "fail")
    assert budget_errors(definition, definition.sections[0]) == []


@pytest.mark.parametrize("model", ["E = 100*(X - R)/R", "E = (X - R)/F", "E = (X - R)/abs(R)"])
def test_a_relative_error_of_anything_else_is_refused(model):
    known = stated("R", NOMINAL, {"kind": "normal", "u": "0.01 bar"})
    relative = section(known, stated("F", value=40), model=model, points=["-10 bar"], error_unit="%", tolerance="1 %")
    point = outcome(procedure(relative), {"s1": "-10.20"}, item=replace(GAUGE, low=-20)).points["s1"]
    assert (point.status, codes(point.problems)) == ("refused", ["procedure"])
