from contextlib import suppress
from fractions import Fraction

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from instruments.quantities.errors import QuantityError
from instruments.quantities.unit_list import UNITS, names
from instruments.quantities.units import convert, convertible, parse_unit, simplify

# Where Pint spells a unit differently, or reads our spelling as something else.
PINT = {
    "‰": "0.001", "ppb": "1e-9", "µε": "1e-6", "gauss": "1e-4 T", "Ah": "A*hour", "var": "W", "ozt": "troy_ounce",
    "mil": "thou", "°": "degree", "gon": "grade", "h": "hour", "rpm": "1/minute", "°C": "delta_degC",
    "°F": "delta_degF", "Nm": "N*m", "Ncm": "N*cm", "Nmm": "N*mm", "Pa(g)": "Pa", "Pa(a)": "Pa", "barg": "bar",
    "bara": "bar", "psig": "psi", "psia": "psi", "psid": "psi", "Torr": "torr", "mHg": "1000 mmHg",
    "mH2O": "100 cmH2O", "galUS": "gallon", "galUK": "imperial_gallon", "lpm": "L/minute", "gpm": "gallon/minute",
    "cfm": "ft**3/minute",
}  # fmt: skip
BASES = {"m": "[length]", "kg": "[mass]", "s": "[time]", "A": "[current]", "K": "[temperature]"}
BASES |= {"mol": "[substance]", "cd": "[luminosity]"}


def test_every_factor_and_dimension_agrees_with_pint():
    registry = pint.UnitRegistry()
    physical = [name for group in UNITS.values() for name in group if all(base in BASES for base, _ in name.dimension)]
    assert len(physical) > 100
    for name in physical:
        theirs = registry.Quantity(PINT.get(name.symbol, name.symbol)).to_base_units()
        assert float(name.ratio) == pytest.approx(theirs.magnitude, rel=1e-12, abs=0), name.symbol
        assert {BASES[base]: power for base, power in name.dimension} == dict(theirs.dimensionality), name.symbol


def test_every_listed_spelling_parses_to_its_own_unit():
    for spelling, name in names().items():
        unit = parse_unit(spelling)
        assert (unit.ratio, unit.dimension) == (name.ratio, name.dimension), spelling
        assert names()[unit.symbol].ratio == name.ratio, spelling


@pytest.mark.parametrize(
    ("symbol", "spellings"),
    [
        ("", ["1", " "]),
        ("µV", ["uV", "\u03bcV"]),
        ("kΩ", ["kOhm", "kohm", "k\u2126"]),
        ("kg/m³", ["kg/m^3", "kg m-3", "kg·m⁻³", "kg / m**3", "kg/m3"]),
        ("W/(m²·K⁴)", ["W/(m^2*K^4)", "W/m²/K⁴"]),
        ("1/°C", ["/°C", "°C^-1", "1 / ºC", "1/degC"]),
        ("ft·lbf", ["ft-lb", "ft·lb", "ftlbs"]),
        ("%RH", ["% RH", "%rh", "% r.h."]),
        ("nV/Hz^(1/2)", ["nV/√Hz", "nV/sqrt(Hz)", "nV/Hz^0.5"]),
        ("galUS/h", ["US gal/h", "gal (US)/h"]),
    ],
)
def test_spellings(symbol, spellings):
    assert {parse_unit(text).symbol for text in [symbol, *spellings]} == {symbol}


@pytest.mark.parametrize(
    ("text", "words"),
    [("KHz", "kHz"), ("Kg", "kg"), ("gal", "galUS"), ("W/m·K", "brackets"), ("V/", "not a unit"), ("km^999", "large")],
)
def test_an_unknown_unit_is_refused_with_the_mend(text, words):
    with pytest.raises(QuantityError, match=words):
        parse_unit(text)


@pytest.mark.parametrize(
    ("source", "target"),
    [("V", "A"), ("psig", "psia"), ("dBm", "dBW"), ("rpm", "rad/s"), ("%RH", "%"), ("pH", "H"), ("sccm", "mL/min")],
)
def test_a_factor_does_not_convert_these(source, target):
    assert not convertible(source, target)
    with pytest.raises(QuantityError):
        convert(1, source, target)


def test_a_bare_c_is_not_taken_for_a_temperature():
    with pytest.raises(QuantityError, match="write °C"):
        convert(1, "C", "K")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("V/mA", "kΩ"),
        ("V²/Ω", "W"),
        ("N/mm²", "MPa"),
        ("mg·mL/L", "mg"),
        ("mm·m", "mm²"),
        ("mm·°", "mm"),
        ("°/s", "°/s"),
        ("m/s²", "m/s²"),
        ("lbf·in", "lbf·in"),
        ("Ω·F", "s"),
        ("V/(A·Ω)", ""),
        ("dBm", "dBm"),
    ],
)
def test_the_unit_that_falls_out(text, expected):
    assert simplify(parse_unit(text)).symbol == expected


def test_algebra():
    volt, metre = parse_unit("mV"), parse_unit("m")
    assert (volt * metre / volt) == metre == (metre**3) ** (1 / 3)
    assert (volt**-2).ratio == Fraction(10**6)
    assert (parse_unit("m°C").scale, (parse_unit("°C") * metre).scale) == ("°C", None)


@settings(derandomize=True, max_examples=400)
@given(st.lists(st.sampled_from([*"mV°K/*·^()-.²⁻√ 1203%", "kg", "Hz"]), max_size=9))
def test_any_text_gives_a_unit_that_reads_back_or_a_clean_error(pieces):
    unit = None
    with suppress(QuantityError):
        unit = parse_unit("".join(pieces))
    assert unit is None or parse_unit(unit.symbol).dimension == unit.dimension
