from contextlib import suppress
from dataclasses import replace
from decimal import Decimal as D

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from instruments.quantities.accuracy import (
    Row,
    SpecificationError,
    Table,
    look_up,
    parse_coefficient,
    parse_specification,
    print_specification,
)
from instruments.quantities.accuracy.printing import print_coefficient
from instruments.quantities.tables import SHIPPED, load

VOLTS = Row(unit="V", range=D(10), resolution=D("0.001"))
CELSIUS = Row(unit="°C", min_value=D(-200), max_value=D(800))
HUMIDITY = Row(unit="%RH", range=D(100))


def limit(text, value, row=VOLTS):
    return look_up(Table("Meter", tuple(parse_specification(text, row))), value=D(value)).half_width


@pytest.mark.parametrize(
    ("text", "at_4_volts"),
    [
        ("0.05 % rdg + 2 digits", "0.004"),
        ("±(0,05% of reading + 2 counts)", "0.004"),
        ("+/- 0.05%rdg ±2dgt", "0.004"),
        ("0.05% + 2d", "0.004"),
        ("0,05 % della lettura + 2 cifre", "0.004"),
        ("12 ppm + 20 µV", "0.000068"),
        ("12 ppm of output + 2e-5 V", "0.000068"),
        ("12 µV/V + 20uV", "0.000068"),
        ("class 1", "0.1"),
        ("Cl. 2,5", "0.25"),
        ("0.25 % of span", "0.025"),
        ("0.25%FS", "0.025"),
        ("0.5 % f.s.", "0.05"),
        ("0.0035 % + 0.0005 %", "0.00019"),
        ("0.0005 % of range + 0.0035 % of reading", "0.00019"),
        ("20 mV + 1 %", "0.06"),
        ("1 % or 50 mV, whichever is greater", "0.05"),
        ("the greater of 10 mV or 1 % of reading", "0.04"),
    ],
)
def test_specifications_as_printed(text, at_4_volts):
    assert limit(text, 4) == D(at_4_volts)


@pytest.mark.parametrize(
    "text",
    [
        "3 % below a fifth of full scale and 1.5 % above",
        "3% of reading up to 20% of range; 1.5% of reading above 20% of range",
        "3 % < 2 V, 1,5 % ≥ 2000 mV",
        "±3 % rdg below 1/5 FS and ±1.5 % rdg above",
        "3 % sotto un quinto del fondo scala e 1,5 % oltre",
    ],
)
def test_piecewise_specifications(text):
    assert [limit(text, value) for value in (1, 2, 4, -10)] == [D("0.03"), D("0.06"), D("0.06"), D("0.15")]


def test_pieces_keep_the_whole_span():
    text = "2 % of span below 25 % of span, 1 % of span below 75 % of span, 2 % of span above"
    gauge = Row(unit="bar", min_value=D(-1), max_value=D(5))
    assert [limit(text, value, gauge) for value in (-1, 2, 5)] == [D("0.12"), D("0.06"), D("0.12")]


def test_specifications_of_thermometers_and_hygrometers():
    assert limit("±(0.3 °C + 0.005·|t|)", -100, CELSIUS) == D("0.8")
    assert limit("0.1 % rdg + 50 mK", 100, CELSIUS) == D("0.15")
    assert limit("1.5 % RH + 1 % of reading", 50, HUMIDITY) == 2


@pytest.mark.parametrize(
    ("text", "row", "field", "words"),
    [
        ("0.05 % + 2", VOLTS, "specification", "“2” could mean"),
        ("0.05 % of banana", VOLTS, "specification", "not understood"),
        ("1 % + 2 mA", VOLTS, "specification", "different things"),
        ("1,500 mV", VOLTS, "specification", "1500"),
        ("-1 %", VOLTS, "specification", "not understood"),
        ("", VOLTS, "specification", "not understood"),
        ("0 %", VOLTS, "specification", "no limit"),
        ("2 %", HUMIDITY, "specification", "2 %RH"),
        ("1 % below 20 V and 2 % above", VOLTS, "specification", "edge inside"),
        ("2 digits", replace(VOLTS, resolution=None), "resolution", "resolution"),
        ("1 % of range", CELSIUS, "range", "needs the range"),
        ("1 %", replace(VOLTS, unit="volz"), "unit", "nearest"),
    ],
)
def test_what_is_unclear_is_refused(text, row, field, words):
    with pytest.raises(SpecificationError) as refusal:
        parse_specification(text, row)
    assert refusal.value.field == field
    assert words in str(refusal.value)


@pytest.mark.parametrize("text", ["(0.0005 % rdg + 1 ppm of range)/°C", "5 ppm/K + 0.0001 % range per °C"])
def test_a_temperature_coefficient(text):
    row = parse_coefficient(text, VOLTS)
    assert (row.tc_percent_of_reading, row.tc_percent_of_range) == (D("0.0005"), D("0.0001"))


@pytest.mark.parametrize("model", SHIPPED, ids=lambda model: model.key)
def test_every_shipped_row_reads_back_from_its_printed_form(model):
    for row in load(model).rows:
        assert parse_specification(print_specification(row), parse_coefficient(print_coefficient(row), row)) == [row]


WORDS = "1 0,5 1e300 % ppm + ± ( ) rdg of span range class digits V mV °C below above and a fifth ; or per over , 1/0"


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.sampled_from(WORDS.split()), max_size=9), st.sampled_from([VOLTS, CELSIUS, HUMIDITY, Row()]))
def test_any_text_gives_rows_or_a_clean_error(words, row):
    with suppress(SpecificationError):
        assert all(print_specification(piece) for piece in parse_specification(" ".join(words), row))
