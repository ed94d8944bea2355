from decimal import Decimal

import pytest

from instruments.quantities.corrections import CertificateError, Given
from instruments.quantities.corrections.cells import cells_of, line_of
from instruments.quantities.corrections.checks import doubts, numbered
from instruments.quantities.corrections.spreadsheet import known_headers, points_table, read_points
from instruments.quantities.files import Question, read_table, write_csv, write_xlsx
from tests.instruments.factories import line

CELLS = {"nominal": "10", "unit": "V", "value": "0.002", "U": "0.001", "k": "2"}


def points(data, **answers):
    return read_points(read_table(data, choices=answers, expect=known_headers()))


def figures(read):
    assert read.errors == []
    return [(float(each.nominal), each.unit, float(each.correction), float(each.U)) for each in read.lines]


@pytest.mark.parametrize(
    ("given", "value", "correction"),
    [
        (Given.ERROR, "2 mV", "-0.002"),  # it shows 10.002 V at a true 10 V
        (Given.CORRECTION, "2 mV", "0.002"),
        (Given.DEVIATION, "2 mV", "0.002"),  # marked 10 V, it is truly 10.002 V
        (Given.VALUE, "10002 mV", "0.002"),
        (Given.ERROR, "-200 ppm", "0.002"),
    ],
)
def test_each_kind_of_value_gives_its_correction(given, value, correction):
    assert line_of(CELLS | {"value": value}, given).correction == Decimal(correction)


@pytest.mark.parametrize(
    ("cells", "field"),
    [
        ({"unit": ""}, "unit"),
        ({"unit": "parsec?"}, "unit"),
        ({"nominal": "1,500"}, "nominal"),
        ({"nominal": "68 °F", "unit": "°C"}, "nominal"),
        ({"value": "2 mA"}, "value"),
        ({"value": "1e200"}, "value"),
        ({"nominal": "-10", "value": "5 ppm"}, "value"),
        ({"nominal": "0", "U": "5 ppm"}, "U"),
        ({"U": "0"}, "U"),
        ({"U": ""}, "U"),
        ({"k": "0.95"}, "k"),
        ({"dof": "0"}, "dof"),
        ({"frequency": "5 V"}, "frequency"),
    ],
)
def test_a_wrong_cell_is_named(cells, field):
    with pytest.raises(CertificateError) as refusal:
        line_of(CELLS | cells, Given.ERROR)
    assert refusal.value.field == field


def test_an_error_in_kelvin_is_a_difference():
    point = line_of({"nominal": "100 °C", "value": "0.089 K", "U": "61 mK", "k": "2"}, Given.ERROR)
    assert (point.unit, point.correction, point.U) == ("°C", Decimal("-0.089"), Decimal("0.061"))


def test_a_line_survives_the_grid():
    point = line_of(CELLS | {"function": "ACV", "frequency": "1 kHz", "range": "20", "dof": "9"}, Given.ERROR)
    assert (point.function, point.frequency) == ("ac-voltage", 1000)
    assert line_of(cells_of(point), Given.ERROR) == point


def test_a_certified_value_taken_for_a_correction_is_doubted():
    assert doubts([line(100, "Ω", "100.002", "0.001")])
    assert not doubts([line(100, "Ω", "100.002", "0.001", given="value"), line(0, "V", "0.1", "0.001")])


def test_a_mended_point_keeps_its_id():
    before = numbered([line(1, "V", 0, 1), line(2, "V", 0, 1)])
    assert [each.id for each in numbered([line(3, "V", 0, 1), line(2, "V", 9, 1)], before)] == [3, 2]


def test_a_table_must_say_what_its_errors_are():
    table = "Nominal (g);Error (mg);U (k=2) [mg]\n100;0,12;±0,05\n"
    with pytest.raises(Question, match="sign"):
        points(table)
    assert figures(points(table, given="deviation")) == [(100, "g", 0.00012, 0.00005)]
    assert figures(points(table, given="error")) == [(100, "g", -0.00012, 0.00005)]


@pytest.mark.parametrize(
    ("table", "key"),
    [
        ("Nominal (V),Correction,U\n1,0.1,0.2\n", "k"),
        ("Nominal,Correction,U,k\n1,0.1,0.2,2\n", "unit"),
        ("Nominal (V),Correction,Error,U,k\n1,0.1,-0.1,0.2,2\n", "value"),
        ("1\t0.1\t0.2\n2\t0.15\t0.25\n", "nominal"),
    ],
)
def test_what_a_table_leaves_open_is_asked(table, key):
    with pytest.raises(Question) as question:
        points(table)
    assert question.value.key == key


def test_a_unit_that_is_not_understood_is_not_dropped():
    table = "Nominal (V),Correction (% of rdg.),U (mV),k\n10,0.1,2,2\n"
    with pytest.raises(Question) as question:
        points(table, value="2", given="correction")
    assert question.value.key == "value-unit"
    assert figures(points(table, value="2", given="correction", **{"value-unit": "%"})) == [(10, "V", 0.01, 0.002)]


def test_units_may_stand_in_a_column_or_in_the_cells():
    table = "Nominal,Unit,Correction,U (ppm),k\n100,mV,2 µV,50,2\n10,kΩ,-0.001,20,2\n"
    assert figures(points(table)) == [(100, "mV", 0.002, 0.005), (10, "kΩ", -0.001, 0.0002)]


def test_each_wrong_line_is_named():
    read = points("Nominal (V),Correction,U,k\n1,0.1,0.2,2\n2,abc,0.2,2\n3,0.1,-1,2\n")
    assert [error.split(":")[0] for error in read.errors] == ["Line 3, Value", "Line 4, U"]


@pytest.mark.parametrize("write", [write_csv, write_xlsx, lambda *table: write_csv(*table, decimal=",")])
def test_exported_points_read_back(write):
    lines = [
        line("1.000", "V", "-0.000012", "0.000015", "error", function="ac-voltage", frequency=50, range=10, dof=8),
        line(20, "g", "20.000031", "0.000025", "value", label="20*", as_found=True),
        line(0, "°C", "100.022", "0.0039", "value", response_unit="Ω"),
        line("0.5", "", "0", "0.001"),
    ]
    assert points(write(*points_table(lines))).lines == lines
