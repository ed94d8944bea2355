from decimal import Decimal as D

import pytest

from instruments.quantities.amounts import format_amount, parse_amount, read_amount
from instruments.quantities.errors import QuantityError


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("100 mV", "V", "0.1"),
        ("1,5kΩ", "Ω", "1500"),
        ("10 000 V", "kV", "10"),
        ("1 in", "mm", "25.4"),
        ("9 °F", "K", "5"),
        ("0.005 1/K", "1/°C", "0.005"),
        ("2eV", "meV", "2000"),
        ("0.03 dB", "dBm", "0.03"),
        ("7", "mA", "7"),
    ],
)
def test_an_amount_converts_exactly(text, unit, expected):
    assert read_amount(text, unit) == D(expected)


def test_a_reading_on_another_temperature_scale_is_refused():
    with pytest.raises(QuantityError, match="scales"):
        read_amount("68 °F", "°C", reading=True)


@pytest.mark.parametrize(
    ("text", "unit", "expected", "relative"),
    [
        ("2 ‰", "V", "0.002", True),
        ("25 ppm", "Ω", "0.000025", True),
        ("1 %", "°", "0.01", True),
        ("25 ppm", "1", "0.000025", False),
        ("25 ppm", "%", "0.0025", False),
        ("0.5 % of value", "%", "0.005", True),
        ("2 % of reading", "%RH", "0.02", True),
        ("2 %RH", "%RH", "2", False),
        ("1 ppm/K", "1/K", "0.000001", False),
    ],
)
def test_relative_and_absolute_amounts(text, unit, expected, relative):
    assert parse_amount(text, unit) == (D(expected), relative)


def test_a_bare_percent_on_a_humidity_is_ambiguous():
    with pytest.raises(QuantityError, match="“1 %RH” or “1 % of reading”"):
        parse_amount("1 %", "%RH")


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        (0, "V", "0 V"),
        (-0.0000085, "V", "-8.5 µV"),
        (0.0005, "kg", "500 mg"),
        (2000, "kg", "2000 kg"),
        (7200, "s", "7200 s"),
        (0.5, "min", "0.5 min"),
        (1e-12, "H", "1000 fH"),  # never pH
        (0.5, "m/s", "0.5 m/s"),
        (30, "deg", "30°"),
    ],
)
def test_the_best_prefix(value, unit, expected):
    assert format_amount(value, unit) == expected


@pytest.mark.parametrize("text", ["6.0o1", "1O.02", "-5l3"])
def test_a_letter_among_the_digits_is_called_a_slip_and_not_an_unknown_unit(text):
    with pytest.raises(QuantityError, match=f"“{text}” is not a number"):
        read_amount(text, "V")
