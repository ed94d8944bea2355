"""One point of each shipped procedure, worked from its bench's figures with nothing of Taratura's."""

import math
from dataclasses import replace
from statistics import mean, stdev

import numpy as np
import pytest
from django.utils import timezone
from scipy.stats import t as student

from budgets.procedures.authoring.faults import faults
from budgets.procedures.glossary import names_in
from budgets.procedures.run import evaluate_run
from budgets.procedures.shipped import CODES, shipped_definition
from budgets.services.benches import build_bench
from budgets.services.dry_runs import set_up_trial
from budgets.services.example_benches import install_example

RECTANGLE, STEP = math.sqrt(3), math.sqrt(12)


@pytest.fixture
def run(technician):
    def run(key, **changes):
        example = install_example(user=technician, key=key)
        bench = build_bench(
            instrument=example.instrument,
            standards=example.standards,
            day=timezone.localdate(),
            environment=example.environment,
        )
        return evaluate_run(
            example.version.definition_for(example.instrument), replace(bench, **changes), example.entries
        )

    return run


def type_a(*readings):
    return stdev(readings) / math.sqrt(len(readings)), len(readings) - 1


def expanded(*terms):
    """u and U at 95.45 %. A term is a standard uncertainty, or one with its degrees of freedom (GUM G.4.1)."""
    terms = [term if isinstance(term, tuple) else (term, math.inf) for term in terms]
    u = math.hypot(*(size for size, _dof in terms))
    dof = math.floor(u**4 / sum(size**4 / dof for size, dof in terms))
    return u, u * student.ppf((1 + 0.9545) / 2, dof)


def assert_point(point, *, error, u_and_U, limit, unit=1.0, decision="pass"):
    """`unit` is the size, in the error's unit, of the one that the sums were done in."""
    found = [point.error, point.output["u"], point.output["U"], point.lower, point.upper]
    assert [each / unit for each in found] == pytest.approx([error, *u_and_U, -limit, limit], rel=2e-5)
    assert point.decision == decision


@pytest.mark.parametrize("key", CODES)
def test_it_could_be_approved_and_its_bench_runs_clean(run, key):
    definition, outcome = shipped_definition(key), run(key)
    assert faults(definition) == []
    assert set(names_in(definition)) == set(definition.glossary)
    assert outcome.is_complete
    assert outcome.decision == "pass"
    doubts = [*outcome.warnings, *(warning for point in outcome.points.values() for warning in point.warnings)]
    assert [*doubts, *(problem for statistic in outcome.statistics for problem in statistic.problems)] == []


@pytest.mark.parametrize("key", CODES)
def test_a_perfect_item_passes_its_dry_run_without_a_warning(technician, key):
    example = install_example(user=technician, key=key)
    parts = {name: getattr(example, name) for name in ("instrument", "standards", "environment")}
    outcome = set_up_trial(example.version.parsed, **parts).outcome()
    assert outcome.decision == "pass"
    assert [text for point in outcome.points.values() for text in point.problems + point.warnings] == []


def test_multimeter_at_minus_ten_volts_in_microvolts(run):
    assert_point(
        run("multimeter").points["dcv-5"],
        unit=1e-6,
        error=-100,
        # The 5520A's 33 V range is within 12 ppm + 20 µV for a year, at 99 %.
        u_and_U=expanded(type_a(-90, -110, -100), 10 / STEP, (12 * 10 + 20) / 2.575829, 0.5 / RECTANGLE),
        limit=35 * 10 + 5 * 10,  # 34401A: 0.0035 % of reading + 0.0005 % of range
    )


def test_class_meter_that_reaches_its_mark_early_reads_high(run):
    settings = 23.79, 23.84, 23.81
    calibrator = (12e-6 * mean(settings) + 20e-6) / 2.575829
    assert_point(
        run("class-meter").points["mark-4"],
        error=24 - mean(settings),
        u_and_U=expanded(type_a(*settings), 0.5 / 5 / STEP, calibrator),
        limit=0.015 * 30,
    )


def test_calliper_on_a_stack_of_three_blocks_in_micrometres(run):
    length = 71_500
    blocks = (
        (0.10 + 0.07 + 0.06) / 2,
        3 * 0.1 / RECTANGLE,
    )  # certificate and drift: summed, since the pieces err together
    thermal = length * 11.5e-6 * 1 / RECTANGLE, length * 2e-6 * (0.6 + 0.5) / RECTANGLE
    point = run("calliper").points["outside-4"]
    assert_point(
        point,
        unit=1e-3,
        error=mean([10, 0, 10]) - (0.18 + 0.11 + 0.02),
        u_and_U=expanded(type_a(10, 0, 10), 10 / STEP, 10 / STEP, 5 / RECTANGLE, *blocks, *thermal),
        limit=30,
    )
    assert point.reference == pytest.approx(71.50031, abs=1e-9)


def test_weight_by_substitution_in_milligrams(run):
    cycles = [(1.3 + 1.4 - 0.0 - 0.1) / 2, (1.4 + 1.5 - 0.2 - 0.3) / 2, (1.8 + 1.8 - 0.3 - 0.5) / 2]
    reference = 0.5 / 2, (0.1 + 0.005) / RECTANGLE
    comparator = type_a(*cycles), 0.1 / STEP, 0.1 / STEP, 0.001 * mean(cycles) / RECTANGLE, 0.2 / RECTANGLE
    point = run("weight").points["mass-1"]
    assert_point(
        point,
        error=0.32 + mean(cycles),
        u_and_U=expanded(*reference, *comparator, 1 / RECTANGLE),
        limit=5,  # OIML R 111, class F1
    )
    assert point.indication == pytest.approx(1000.00162, abs=1e-9)


def test_balance_under_two_weights_in_milligrams(run):
    s, eccentricity = stdev([0.2, 0.1, 0.2, 0.3, 0.2, 0.1, 0.2, 0.2, 0.3, 0.2]), 0.2
    indication = (s, 9), 0.1 / STEP, 0.1 / STEP, eccentricity * 150 / 100 / STEP
    weights = (0.050 + 0.030) / 2, (0.015 + 2 * 0.005) / RECTANGLE, (0.16 + 0.10) / 4 / RECTANGLE  # class E2
    outcome = run("balance")
    assert_point(
        outcome.points["load-5"], error=0.2 - (0.040 - 0.012), u_and_U=expanded(*indication, *weights), limit=0.8
    )
    assert [each.value for each in outcome.statistics] == pytest.approx([s, eccentricity])
    corner, (_u, U) = outcome.points["corner-2"], expanded((math.sqrt(2) * s, 9), 0.1 / STEP, 0.1 / STEP)
    assert [corner.error, corner.output["U"]] == pytest.approx([-0.1, U])


def test_thermometer_between_two_points_of_its_reference(run):
    bath, item = (60.031, 60.028, 60.033, 60.030), (60.13, 60.12, 60.13, 60.13)
    share = (mean(bath) - 50) / 50
    reference = mean(bath) - 0.006 - 0.006 * share
    standard = type_a(*bath), (0.014 + 0.004 * share) / 2, 0.010 / RECTANGLE, 0.001 / STEP
    assert_point(
        run("thermometer").points["t-4"],
        error=mean(item) - reference,
        u_and_U=expanded(type_a(*item), 0.01 / STEP, *(each / RECTANGLE for each in (0.005, 0.015, 0.010)), *standard),
        limit=0.15 + 0.002 * reference,  # IEC 60751, class A
    )


def test_thermometers_curve_corrects_its_indications(run):
    indications = np.array([0.0525, 20.0825, 40.085, 60.1275, 80.1025, 100.105])
    bath = np.array([0.0125, 20.023, 40.009, 60.0305, 79.986, 99.9635])
    corrections = bath + np.interp(bath, [0, 50, 100], [0.002, -0.006, -0.012]) - indications
    x = indications - 50
    slope, intercept = np.polyfit(x, corrections, 1)
    s = math.sqrt(sum((corrections - intercept - slope * x) ** 2) / 4)
    predicted = s * math.sqrt(1 + 1 / 6 + max((x - x.mean()) ** 2) / sum((x - x.mean()) ** 2))
    outcome = run("thermometer")
    hottest, curve = outcome.points["t-6"].output, outcome.statistics[0].curve
    assert [each.value for each in curve.coefficients] == pytest.approx([intercept, slope])
    assert pytest.approx(expanded((predicted, 4), (hottest["u"], hottest["dof"]))[1], rel=1e-4) == curve.U


def test_a_curve_is_never_more_certain_than_the_laboratory_may_claim(run):
    outcome = run("thermometer", cmc=lambda function, value, unit, frequency: 0.05 + 0.0003 * value)
    assert pytest.approx(0.08, abs=1e-4) == outcome.statistics[0].curve.U


def test_pressure_gauge_falling_in_millibars(run):
    s = stdev([40, 40, 60, 40, 20])
    outcome = run("pressure-gauge")
    assert_point(
        outcome.points["down-2"],
        unit=1e-3,
        error=100 + (2 + 1 * 3 / 5),  # the reference reads high, so less than 8 bar was applied
        u_and_U=expanded((s, 4), 100 / 5 / STEP, (2 + 1 * 3 / 5) / 2, 2 / RECTANGLE, 1 / STEP),
        limit=160,
    )
    assert [each.text for each in outcome.statistics] == ["0.014 bar", "0.060 bar"]
