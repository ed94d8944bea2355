"""What stops a procedure from being approved."""

import pytest

from budgets.procedures.authoring.faults import faults
from budgets.procedures.authoring.starters import BASES, with_section
from budgets.procedures.definition import Point, Text
from instruments.quantities.corrections import parse_drift_limit
from tests.budgets.procedures.benches import (
    NOMINAL,
    READ,
    certificate,
    of,
    outcome,
    procedure,
    section,
    standard,
    stated,
)

R = stated("R", NOMINAL, of("certificate"))
BARE = {"kind": "normal", "u": 0.5}


def with_point(**fields):
    return section(R, points=[{"nominal": "10 bar"} | fields])


@pytest.mark.parametrize(
    ("part", "attr", "text"),
    [
        (section(R, model="E = R - X"), "budget.model", "indication less the reference"),
        (section(stated("S", NOMINAL), model="R = S\nE = R - X"), "budget.model", "indication less the reference"),
        (section(R, quantity="deviation"), "reference", "less the nominal value"),
        (section(R, reference="Q"), "reference", "It has: X, R"),
        (section(R, model="E = X*R"), "budget.model", ""),
        (section(stated("R", NOMINAL, READ)), "budget.inputs.1.value", "a value twice"),
        (section(stated("R", NOMINAL, of("drift", "gone"))), "budget.inputs.1.components.1.role", "Choose the role"),
        (section(stated("R", NOMINAL, of("drift", bassis="limit"))), "budget.inputs.1.components.1.bassis", "basis"),
        (section(stated("R", NOMINAL, {"kind": "instrument"})), "budget.inputs.1.components.1.kind", "its roles"),
        (section(R, budget={"outputs": [{"symbol": "E", "unit": "mbar"}]}), "budget.outputs.0.unit", "settings"),
        (section(R, budget={"monte_carlo": {"trials": 10**6}}), "budget.monte_carlo", "no time"),
        (section(R, budget={"rounding": {"digits": 3}}), "budget.rounding.digits", "two significant"),
        (section(R, budget={"coverage": {"k": 1}}), "budget.coverage.k", "95"),
        (section(R, budget={"coverage": {"probability": 0.68}}), "budget.coverage.probability", "95"),
        (section(R, tolerance="a little"), "tolerance", ""),
        (section(R, tolerance="0.5", points=["500 mbar", "2 bar"]), "tolerance", "or a unit"),
        (section(stated("R", NOMINAL, BARE), points=["500 mbar", "2 bar"]), "budget.inputs.1.components.1.u", "unit"),
        (section(stated("R", NOMINAL, BARE), points=["50 % of span"]), "budget.inputs.1.components.1.u", "unit"),
        (section(R, points=[]), "points", "Add its test points"),
        (with_point(nominal="10 barr"), "points.0.nominal", "bar"),
        (with_point(range="1 bar"), "points.0.range", "far above"),
        (with_point(function="ac-voltage", nominal="1 V"), "points.0.frequency", "needs its frequency"),
        (with_point(tolerance="1 V"), "points.0.tolerance", ""),
        (with_point(lower="0.1 bar", upper="0.2 bar"), "points.0.lower", "its sign"),
        (with_point(nominal="0 bar", tolerance="1 % rdg"), "points.0.tolerance", "zero"),
        (with_point(pieces=["5 bar", "4 bar"]), "points.0.pieces", "do not add up"),
    ],
)
def test_a_fault_is_named_where_it_is(part, attr, text):
    [fault] = faults(procedure(part))
    assert fault.attr == f"sections.0.{attr}"
    assert text in fault.text


@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize(
    ("starter", "readings", "by_specification", "by_certificate"),
    [  # The standard reads 0.01 bar high.
        ("applied", {"reading": "10.05"}, 0.05, 0.06),
        ("compared", {"reading": "10.05", "standard": "10"}, 0.05, 0.06),
        ("measured", {"standard": "9.95"}, 0.05, 0.06),  # the source gives less than it is set to
        ("deviation", {"standard": "9.95"}, -0.05, -0.06),  # the piece is below its nominal value
    ],
)
def test_every_starting_budget_works_and_has_the_right_sign(starter, readings, by_specification, by_certificate, basis):
    definition = with_section(procedure(), Text(en="S"), starter, role="a", basis=basis)
    definition = definition.with_section(definition.sections[0].changed(points=[Point(key="p", nominal="10 bar")]))
    used = standard(
        certificate(0.01, 0.01, 0.01), resolution=0.001, unit="bar", drift_limit=parse_drift_limit("1 mbar")
    )
    point = outcome(definition, {"p": {key: f"{text} " * 3 for key, text in readings.items()}}, a=used).points["p"]
    assert faults(definition) == []
    assert point.error == pytest.approx(by_certificate if basis == "certificate" else by_specification)
