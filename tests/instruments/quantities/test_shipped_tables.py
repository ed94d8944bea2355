import csv
from decimal import Decimal as D
from pathlib import Path

import pytest

from instruments.quantities.accuracy import SpecificationError, checked_row, find_conflicts, look_up
from instruments.quantities.tables import SHIPPED, load, shipped_table


def published(name):
    with (Path(__file__).parent / "data" / f"{name}.csv").open() as file:
        return list(csv.DictReader(file))


def limit(model, function, value, **conditions):
    return look_up(shipped_table(model), function=function, value=D(value), **{"days": 365} | conditions)


@pytest.mark.parametrize("case", published("published-limits"), ids=lambda case: " ".join(case.values()))
def test_the_makers_published_limits(case):
    found = limit(
        case["model"],
        case["function"],
        case["value"],
        range=D(case["range"]),
        frequency=D(case["frequency_hz"]) if case["frequency_hz"] else None,
        days=int(case["interval_days"]),
        temperature=23,
    )
    assert found.half_width == D(case["published_limit"])


@pytest.mark.parametrize("model", SHIPPED, ids=lambda model: model.key)
def test_a_shipped_table_is_sound_and_says_where_it_is_from(model):
    table = load(model)
    assert tuple(map(checked_row, table.rows)) == table.rows
    assert find_conflicts(table.rows) == []
    assert len({row.key for row in table.rows}) == len(table.rows)
    assert table.source
    assert table.checked


def test_meter_tables_hold_every_figure_of_their_reference_copies(reference_files):
    for model in SHIPPED[:7]:
        with (reference_files / "specs" / model.file.name).open() as theirs, model.file.open() as ours:
            for reference, row in zip(csv.DictReader(theirs), csv.DictReader(ours), strict=True):
                assert reference.items() <= (row | {"unit": row["unit"].replace("Ω", "ohm")}).items()


@pytest.mark.parametrize(
    ("model", "function", "value", "expected"),
    [
        ("3458A", "dc-voltage", "1000", "0.0221"),  # 10 ppm + 0.1 ppm of range + 12 ppm
        ("3458A", "dc-voltage", "-500", "0.0066"),  # 5 mV + 0.1 mV + 3 ppm of 500 V
        ("3458A option 002", "dc-voltage", "1000", "0.0181"),
        ("Keithley 2000", "dc-voltage", "500", "0.0285"),
        ("Keithley 2000", "dc-voltage", "600", "0.0342"),  # 27 mV + 6 mV + 2 ppm of 600 V
        ("34461A", "dc-current", "5", "0.007"),
        ("34461A", "dc-current", "10", "0.033"),  # 12 mA + 1 mA + 20 mA
    ],
)
def test_footnote_terms(model, function, value, expected):
    assert limit(model, function, value).half_width == D(expected)


@pytest.mark.parametrize("model", ["34461A", "Keithley 2000"])
def test_nothing_is_specified_past_the_volt_hertz_product(model):
    assert limit(model, "ac-voltage", "400", frequency=200_000).half_width == D("19.75")
    with pytest.raises(SpecificationError, match="V·Hz") as refusal:
        limit(model, "ac-voltage", "400", frequency=200_001)
    assert refusal.value.field == "frequency"


def test_the_3458a_asks_for_its_own_calibration():
    (warning,) = limit("HP 3458A", "dc-voltage", "10").warnings
    assert "its own calibration" in warning.message


def test_a_coefficient_of_unknown_reach_is_applied_with_a_warning():
    found = limit("Fluke 5520A", "dc-voltage", "10", temperature=30)
    assert found.half_width == D("0.000168")  # 140 µV, and a tenth of it for each of 2 °C
    assert [warning.code for warning in found.warnings] == ["temperature-reach"]
    assert limit("Fluke 5520A", "dc-voltage", "10", temperature=28).warnings == []


def test_iec_60751():
    for row in published("class-iec-60751"):
        name = f"IEC 60751 {row['class']} {row['element']}"
        for t in (D(row["min_c"]), D(row["max_c"])):
            assert limit(name, "", t).half_width == D(row["fixed_c"]) + D(row["per_degree"]) * abs(t)
        with pytest.raises(SpecificationError):
            limit(name, "", D(row["min_c"]) - 1)


def test_iec_60584():
    for row in published("class-iec-60584"):
        low, high = int(row["min_c"]), int(row["max_c"])
        for t in (*range(low, high, 70), high):
            sloping = D(row["base_c"]) + D(row["per_degree"]) * (abs(t) - D(row["from_c"]))
            found = limit(f"IEC 60584 type {row['type']} class {row['class']}", "temperature", t)
            assert found.half_width == max(D(row["at_least_c"]), sloping)


def test_oiml_r111():
    for row in published("class-oiml-r111"):
        for name in ("E1", "E2", "F1", "F2", "M1"):
            found = limit("OIML R111", "mass", D(row["nominal_g"]) * 1000, unit="mg", accuracy_class=name)
            assert found.half_width == D(row[f"{name.lower()}_mg"])


def test_en_837():
    for row in published("class-en-837"):
        found = limit("EN 837", "pressure", "40", unit="bar", range=100, accuracy_class=row["class"])
        assert found.half_width == D(row["percent_of_span"])


def test_an_unknown_model_gets_the_nearest_names():
    with pytest.raises(SpecificationError, match="HP 34401A") as refusal:
        shipped_table("HP 34410A")
    assert refusal.value.field == "model"
