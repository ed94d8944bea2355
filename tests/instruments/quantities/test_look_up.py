from decimal import Decimal as D

import pytest

from instruments.quantities.accuracy import Row, SpecificationError, Table, find_conflicts, for_instrument, look_up
from instruments.quantities.tables import shipped_table


def hp(**question):
    return look_up(shipped_table("HP 34401A"), **{"function": "dc-voltage", "value": 10, "days": 200} | question)


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ({"value": -11}, "0.000435"),
        ({"days": 1, "temperature": 26}, "0.00025"),
        ({"days": 90}, "0.00025"),
        ({"days": 91}, "0.0004"),
        ({"days": 4000, "column": 365}, "0.0004"),
        ({"value": 100, "unit": "mV"}, "0.0085"),
        ({"value": 0.1 + 0.02}, "0.0000095"),  # a float just above 0.12 stays on the 100 mV range
        ({"value": 1000, "range": 1000, "applied_to": D("1000.2")}, "0.055009"),
        ({"function": "AC voltage", "value": 5, "frequency": 30_000, "days": 60, "temperature": 15}, "0.01365"),
        ({"function": "ac-voltage", "value": 0.3, "range": 10, "frequency": 1000}, "0.01318"),
        ({"function": "ac-voltage", "frequency": 20_000}, "0.009"),  # the lower band at an edge
    ],
)
def test_the_row_that_applies(question, expected):
    assert hp(**question).half_width == D(expected)


@pytest.mark.parametrize(
    ("question", "field", "words"),
    [
        ({"value": 1.3, "range": 1}, "range", "1.3 V is above what the 1 V range can read (1.2 V). Choose the 10 V"),
        ({"range": 20}, "range", "100 mV, 1 V, 10 V"),
        ({"value": 1001}, "value", "1 kV"),
        ({"value": float("nan")}, "value", "number"),
        ({"days": 366}, "days", "1 year"),
        ({"days": -1}, "days", "negative"),
        ({"days": None}, "days", "days since calibration"),
        ({"temperature": 56}, "temperature", "0 °C to 55 °C"),
        ({"column": 1, "temperature": 26}, "temperature", "22 °C to 24 °C"),
        ({"function": "ac-voltage"}, "frequency", "3 Hz to 300 kHz"),
        ({"function": "ac-voltage", "frequency": 2}, "frequency", "3 Hz to 300 kHz"),
        ({"function": "capacitance"}, "function", "dc-voltage"),
        ({"unit": "A"}, "unit", "different things"),
    ],
)
def test_what_the_table_does_not_specify_is_refused(question, field, words):
    with pytest.raises(SpecificationError) as refusal:
        hp(**question)
    assert refusal.value.field == field
    assert words in str(refusal.value)


def test_a_limit_shows_its_row_and_arithmetic():
    limit = hp(value=5)
    assert limit.description == "HP 34401A, DC voltage, 10 V range, 1 year: ±(0.0035 % of reading + 0.0005 % of range)"
    assert limit.arithmetic == "0.0035 % × 5 V + 0.0005 % × 10 V = 225 µV"
    assert (limit.range, limit.resolution, limit.k, limit.probability) == (10, D("0.00001"), None, None)
    assert limit.key == hp(value=6).key != hp(value=5, days=60).key


def test_a_calibrators_range_is_known_by_its_round_name():
    limit = look_up(shipped_table("Fluke 5520A"), function="dc-voltage", value=1, range=3.3, days=300)
    assert (limit.half_width, limit.probability) == (D("0.000013"), 0.99)


@pytest.mark.parametrize(
    ("instrument", "question", "expected"),
    [
        ({"accuracy_class": "1,5", "upper": 30, "unit": "V"}, {"value": 10, "function": "dc-voltage"}, "0.45"),
        ({"accuracy_class": "class 1", "lower": -50, "upper": 50, "unit": "µA"}, {"value": -20}, "1"),
        ({"accuracy_class": "EN 837 class 1.6", "lower": -1, "upper": 5, "unit": "bar"}, {"value": -1}, "0.096"),
        ({"accuracy_class": "0.25 % of span", "lower": 4, "upper": 20, "unit": "mA"}, {"value": 12}, "0.04"),
        ({"accuracy_class": "F1"}, {"value": 1, "unit": "kg"}, "0.000005"),
        ({"accuracy_class": "A", "unit": "°C"}, {"value": 100}, "0.35"),
        ({"accuracy_class": "type K class 1"}, {"value": 500}, "2"),
        ({"accuracy_class": "K2", "unit": "°C"}, {"value": 100}, "2.5"),
        ({"accuracy_class": "1 % + 2 digits", "unit": "V", "resolution": 0.1}, {"value": 100}, "1.2"),
    ],
)
def test_an_instrument_is_held_to_its_class(instrument, question, expected):
    assert look_up(for_instrument(None, **instrument), column=365, **question).half_width == D(expected)


@pytest.mark.parametrize(
    ("instrument", "question", "field"),
    [
        ({"accuracy_class": "A"}, {"value": 400}, "class"),  # only a wire-wound element reaches it
        ({"accuracy_class": "A"}, {"value": 373, "unit": "K"}, "unit"),
        ({"accuracy_class": "K"}, {"value": 20}, "class"),
        ({"accuracy_class": "1", "upper": 100, "unit": "g"}, {"value": 100}, "class"),
        ({"accuracy_class": "II"}, {"value": 1}, "class"),
        ({"accuracy_class": "F1"}, {"value": 300}, "value"),
        ({"accuracy_class": "1.5"}, {"value": 1, "unit": "V"}, "range"),
        ({"accuracy_class": "1.5", "upper": 30, "unit": "V"}, {"value": 31}, "value"),
        ({}, {"value": 1}, "model"),
    ],
)
def test_a_class_that_gives_no_limit_says_so_at_the_look_up(instrument, question, field):
    table = for_instrument(None, **instrument)
    with pytest.raises(SpecificationError) as refusal:
        look_up(table, **question)
    assert refusal.value.field == field


def row(percent, **where):
    return Row(**{"unit": "V", "range": D(10), "percent_of_reading": D(percent)} | where)


def test_overlapping_rows_are_pointed_out_and_never_chosen_between():
    rows = (row(1, max_value=D(6)), row(2, unit="mV", range=D(10_000), min_value=D(4000)))
    (conflict,) = find_conflicts(rows)
    assert "both “1 % of reading” and “2 % of reading” apply" in conflict.message
    assert look_up(Table("Meter", rows), value=3, unit="V").half_width == D("0.03")
    with pytest.raises(SpecificationError, match="Two rows"):
        look_up(Table("Meter", rows), value=5, unit="V")


def test_rows_that_meet_at_an_edge_do_not_conflict():
    assert find_conflicts([row(1, max_value=D(5)), row(2, min_value=D(5))]) == []


def test_a_longer_interval_with_a_tighter_limit_is_pointed_out():
    (conflict,) = find_conflicts([row(1, interval_days=365), row(2, interval_days=90)])
    assert "tighter" in conflict.message


@pytest.mark.parametrize(("unit", "expected"), [("psi", "0.12"), ("V", "0.15")])
def test_a_class_on_a_scale_from_3_to_15_is_of_a_gauges_span_but_of_a_meters_upper_end(unit, expected):
    table = for_instrument(None, accuracy_class="1", lower=3, upper=15, unit=unit)
    assert look_up(table, value=9).half_width == D(expected)
