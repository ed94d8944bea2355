from datetime import date
from decimal import Decimal

import pytest

from instruments.quantities.corrections import Given
from instruments.quantities.dcc.document import MAX_BYTES
from instruments.quantities.dcc.reading import read_dcc
from instruments.quantities.errors import QuantityError
from tests.instruments.quantities.dcc_files import VOLTMETER, column, dcc, result


def printed(rows, field):
    return " ".join(str(getattr(row, field)) for row in rows)


@pytest.fixture
def example(reference_files):
    return lambda name: read_dcc((reference_files / "dcc" / f"{name}.xml").read_bytes())


@pytest.mark.parametrize("name", ["typical", "typical_adjustment"])
def test_ptb_temperature(example, name):
    found = example(f"dcc_gp_temperature_{name}_v12")
    assert printed(found.rows, "nominal") == "33.098 99.971 175.103 250.169 320.004"
    assert printed(found.rows, "value") == "0.072 0.089 0.107 -0.009 -0.084"
    assert {(row.unit, row.given, row.U, row.k, row.dof) for row in found.rows} == {
        ("°C", Given.ERROR, Decimal("0.061"), 2, None)
    }
    assert (found.issuer, found.calibrated_on) == ("Kalibrierfirma GmbH", date(1957, 8, 13))
    assert found.adjusted == (name == "typical_adjustment")


def test_ptb_as_found_is_kept_apart(example):
    found = example("dcc_gp_temperature_typical_adjustment_v12")
    assert printed(found.as_found, "value") == "0.105 0.323 -0.199 -0.271 0.199"
    assert found.due_on == date(1959, 10, 22)


def test_ptb_humidity_takes_its_uncertainty_from_the_si_entry(example):
    rows = example("dcc_gp_humidity_v1.0").rows
    assert printed(rows, "nominal") == "20.1 50.0 80.0 90.1 80.1 50.0 20.0"
    assert printed(rows, "value") == "-0.4 -0.1 0.3 1.1 1.2 0.6 -0.3"
    assert printed(rows, "U") == "0.6 0.8 1.0 1.1 1.0 0.8 0.6"
    assert {row.unit for row in rows} == {"%RH"}


def test_ptb_resistances_are_not_taken_for_errors(example):
    found = example("dcc_gp_temperatur_resistance_v12")
    first = found.rows[0]
    assert (len(found.rows), str(first.nominal), str(found.rows[6].nominal)) == (9, "-0.001", "60.000")
    assert (first.unit, str(first.value), str(first.U), first.response_unit) == ("°C", "100.0220", "0.0039", "Ω")
    assert "“Coefficients”" in found.warnings[0]


def test_non_si_unit_of_a_hybrid_is_preferred(example):
    first = example("minimal").rows[0]
    assert (first.nominal, first.unit) == (10, "psi")
    assert (float(first.value), float(first.U)) == pytest.approx((12 / 6894.757, 15 / 6894.757))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_errors_come_to_the_unit_of_the_reference(encoding):
    found = read_dcc(VOLTMETER.decode().encode(encoding))
    assert (printed(found.rows, "value"), printed(found.rows, "U")) == ("0.000012 -0.000095", "0.000015 0.000018")
    assert (found.number, found.identifiers) == ("K-77", ("SN1",))


def rows_of(*columns):
    return read_dcc(dcc(result(*columns))).rows


def test_error_is_worked_out_across_kelvin_and_celsius():
    reference = column("basic_referenceValue", "20.00", r"\degreecelsius")
    (row,) = rows_of(reference, column("basic_measuredValue", "293.25", r"\kelvin", U="0.02"))
    assert (row.given, row.value, row.U) == (Given.ERROR, Decimal("0.1"), Decimal("0.02"))


def test_a_weight_that_is_heavy_has_a_positive_correction():
    nominal = column("basic_nominalValue", "100", r"\gram")
    for found in (
        column("basic_measuredValue", "0.1000002", r"\kilogram", U="5e-8"),
        column("basic_measurementError", "0.2", r"\milli\gram", U="0.05"),
    ):
        (row,) = rows_of(nominal, found)
        assert (row.given.correction(row.nominal, row.value), row.U) == (Decimal("0.0002"), Decimal("0.00005"))


def test_relative_errors_and_degrees_of_freedom():
    error = column("basic_measurementError", "3", r"\ppm", U="2", k="2.28", p="0.9545")
    (row,) = rows_of(column("basic_referenceValue", "10", r"\volt"), error)
    assert (row.value, row.U, row.dof) == (Decimal("3e-5"), Decimal("2e-5"), 10)  # EA-4/02, table E.1


def test_two_tables_of_one_quantity_are_not_mixed():
    columns = column("basic_referenceValue", "1 2", r"\volt"), column("basic_measurementError", "0", r"\volt")
    found = read_dcc(dcc(result(*columns, title="DC"), result(*columns, title="AC")))
    assert printed(found.rows, "function") == "DC DC AC AC"
    assert "no uncertainty" in found.warnings[0]


def test_a_correction_filed_as_an_error_is_refused():
    with pytest.raises(QuantityError, match="which sign"):
        rows_of(
            column("basic_referenceValue", "10.000", r"\volt"),
            column("basic_measuredValue", "10.020", r"\volt"),
            column("basic_measurementError", "-0.020", r"\volt", U="0.001"),
        )


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b'<!DOCTYPE a [<!ENTITY x "y">]>' + VOLTMETER.replace(b"K-77", b"&x;"), "entities"),
        (f'<!DOCTYPE a [<!ENTITY e0 "ha">{LAUGHS}]><a>&e9;</a>'.encode("utf-16"), "entities"),
        (b'<!DOCTYPE a SYSTEM "absent.dtd">' + VOLTMETER, "entities"),
        (VOLTMETER[:300], "well-formed"),
        (b"", "well-formed"),
        (b"<a/>", "not a Digital"),
        (VOLTMETER.replace(b"1 10", b"1 10 100"), "2 entries where its table has 3 rows"),
        (VOLTMETER.replace(b"12 -95", b"12 NaN"), "not a number"),
        (VOLTMETER.replace(b"12 -95", b"1,200 3"), "not a number"),
        (VOLTMETER.replace(rb"\micro\volt", rb"\ampere"), "cannot be converted"),
        (VOLTMETER.replace(rb"\micro\volt", rb"\smoot"), "not a D-SI unit"),
        (VOLTMETER.replace(b"2025-03-04", b"soon"), "not a date"),
        (VOLTMETER.replace(b"1 10", b"1 " * 5001), "at most 5000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, cause):
    with pytest.raises(QuantityError, match=cause):
        read_dcc(data)


def test_oversize_is_refused():
    with pytest.raises(QuantityError, match="at most 10 MB"):
        read_dcc(VOLTMETER + b" " * MAX_BYTES)
