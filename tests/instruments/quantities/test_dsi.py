from decimal import Decimal

import pytest
from dsi_unit import DsiUnit

from instruments.quantities.dcc.dsi import notations, read_unit
from instruments.quantities.errors import QuantityError
from instruments.quantities.unit_list import UNITS
from instruments.quantities.units import parse_unit

LISTED = [name.symbol for group in UNITS.values() for name in group]
COMPOUND = [
    "1",
    "kg",
    "mg",
    "µV",
    "kΩ",
    "mV/V",
    "kg/m³",
    "1/°C",
    "N·m",
    "mL/min",
    "lbf·ft",
    "V/√Hz",
    "mbar",
    "m°C",
    "kWh",
]


@pytest.mark.filterwarnings("ignore::DeprecationWarning:dsi_unit")
@pytest.mark.parametrize("symbol", LISTED + COMPOUND)
def test_every_unit_has_a_valid_si_form_and_reads_back(symbol):
    forms = notations(symbol)
    assert DsiUnit(forms[0].unit).valid
    assert not forms[0].unit.startswith("|")
    assert " " not in forms[-1].unit
    assert read_unit(forms[-1].unit) == parse_unit(symbol)


@pytest.mark.parametrize(
    ("symbol", "si", "reading", "difference"),
    [
        ("psi", r"\pascal", 68947.57, 68947.57),
        ("°F", r"\kelvin", 260.92778, 5.555556),
        ("%RH", r"\one", 0.1, 0.1),
        ("lbf·ft", r"\newton\metre", 13.55818, 13.55818),
        ("mbar", r"\pascal", 1000, 1000),
        ("mV", r"\milli\volt", 10, 10),
    ],
)
def test_ten_of_a_unit_in_the_si(symbol, si, reading, difference):
    form = notations(symbol)[0]
    assert form.unit == si
    assert float(form.of_reading(Decimal(10))) == pytest.approx(reading)
    assert float(form.of_difference(Decimal(10))) == pytest.approx(difference)


@pytest.mark.parametrize(
    ("written", "symbol"),
    [
        (r"\metre\per\second\tothe{2}", "m/s²"),
        (r"\kilogram\per\metre\second\tothe{2}", "Pa"),
        (r"\milli\bar", "mbar"),
        (r"\degreeCelsius", "°C"),
        (r"\percent", "%"),
        (r"\decibel", "dB"),
    ],
)
def test_suppliers_spellings(written, symbol):
    assert read_unit(written).symbol == symbol


@pytest.mark.parametrize("written", [r"\furlong", r"\milli", r"\volt\tothe{x}", "|smoot", r"\kilo\percent", "\\"])
def test_unknown_units_are_refused(written):
    with pytest.raises(QuantityError):
        read_unit(written)
