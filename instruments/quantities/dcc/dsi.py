"""Units in the D-SI notation that a DCC uses, both ways."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import format_number
from instruments.quantities.unit_list import PREFIXES, Exponent, names
from instruments.quantities.units import ONE, Unit, coherent_unit, parse_unit

_PREFIX_WORDS = (
    "quetta ronna yotta zetta exa peta tera giga mega kilo hecto deca "
    "deci centi milli micro nano pico femto atto zepto yocto ronto quecto"
)
PREFIX_WORDS = dict(zip(PREFIXES, _PREFIX_WORDS.split(), strict=True))
WORDS = {
    "m": "metre", "kg": "kilogram", "g": "gram", "s": "second", "A": "ampere", "K": "kelvin", "mol": "mole",
    "cd": "candela", "Bq": "becquerel", "C": "coulomb", "°C": "degreecelsius", "F": "farad", "Gy": "gray",
    "H": "henry", "Hz": "hertz", "J": "joule", "kat": "katal", "lm": "lumen", "lx": "lux", "N": "newton", "Ω": "ohm",
    "Pa": "pascal", "rad": "radian", "S": "siemens", "Sv": "sievert", "sr": "steradian", "T": "tesla", "V": "volt",
    "W": "watt", "Wb": "weber", "L": "litre", "eV": "electronvolt",
}  # fmt: skip
WORDS_WITHOUT_PREFIX = {
    "%": "percent", "ppm": "ppm", "°": "degree", "arcmin": "arcminute", "arcsec": "arcsecond", "min": "minute",
    "h": "hour", "d": "day", "t": "tonne", "dB": "decibel",
}  # fmt: skip
# Read but never written: the SI Brochure no longer lists them.
DISCOURAGED_WORDS = {"bar": "bar", "mmHg": "mmHg", "Å": "angstrom", "knot": "knot"}

_SYMBOLS = {word.lower(): symbol for symbol, word in (WORDS | WORDS_WITHOUT_PREFIX | DISCOURAGED_WORDS).items()}
_PREFIX_SYMBOLS = {word: symbol for symbol, word in PREFIX_WORDS.items()}
_FACTOR = re.compile(
    rf"(?P<per>\\per(?=\\))?(?:\\(?P<prefix>{'|'.join(_PREFIX_SYMBOLS)})(?=\\))?\\(?P<word>[a-z]+)"
    r"(?:\\tothe\{(?P<power>[+-]?\d{1,2}(?:\.\d{1,3}|_[1-9])?)\})?"
)


class Notation(NamedTuple):
    """One way to write a unit. A non-SI `unit` starts with "|", and the DCC must declare its `definition`."""

    unit: str
    factor: Decimal = Decimal(1)
    offset: Decimal = Decimal(0)
    definition: str = ""

    def of_difference(self, value: Decimal) -> Decimal:
        """An error, a limit of error or an uncertainty in this notation."""
        return value * self.factor

    def of_reading(self, value: Decimal) -> Decimal:
        """A place on the scale, which for °F also moves with the zero."""
        return value * self.factor + self.offset if self.offset else value * self.factor


def notations(unit: Unit | str) -> tuple[Notation, ...]:
    r"""The unit as it is, or for `si:hybrid` its coherent SI unit and then itself.

    >>> [notation.unit for notation in notations("kg/m³")], [notation.unit for notation in notations("psi")]
    (['\\kilogram\\metre\\tothe{-3}'], ['\\pascal', '|psi'])
    """
    unit = parse_unit(unit)
    if written := _written(unit):
        return (Notation(written),)
    # A scale of its own, such as pH, is a pure number to the SI.
    si = coherent_unit(tuple((base, power) for base, power in unit.dimension if base in WORDS or base == "dB"))
    if unit.dimension == parse_unit("J").dimension and not re.search("Wh|cal", unit.symbol):
        si = parse_unit("N·m")
    elif unit.rotation == "angle":
        si = parse_unit("rad") * si
    percent = sum(power for base, power in unit.dimension if base.startswith("%"))
    ratio = unit.ratio / Fraction(100) ** int(percent)
    factor = Decimal(ratio.numerator) / ratio.denominator
    offset = Decimal("459.67") * 5 / 9 if unit.symbol == "°F" else Decimal(0)
    definition = f"1 {unit} = {format_number(float(factor))} {si}".rstrip()
    if offset:
        definition = "T/K = (t/°F + 459.67) · 5/9"
    return Notation(_written(si), factor, offset), Notation(f"|{unit}", definition=definition)


def _written(unit: Unit) -> str:
    """Empty where D-SI lacks a word for some part of the unit."""
    words = [_word(symbol) for symbol, _power in unit.parts]
    if not all(words):
        return ""
    return "".join(word + _raised(power) for word, (_symbol, power) in zip(words, unit.parts, strict=True)) or r"\one"


def _word(symbol: str) -> str:
    if word := WORDS.get(symbol) or WORDS_WITHOUT_PREFIX.get(symbol):
        return f"\\{word}"
    stem = names()[symbol].stem
    return f"\\{PREFIX_WORDS[symbol.removesuffix(stem)]}\\{WORDS[stem]}" if stem in WORDS else ""


def _raised(power: Exponent) -> str:
    return "" if power == 1 else f"\\tothe{{{float(power):g}}}"


def read_unit(text: str) -> Unit:
    r"""A D-SI unit as ours. One spelt out in base units gets its usual name.

    >>> read_unit(r"\kilogram\metre\tothe{2}\ampere\tothe{-2}\second\tothe{-3}").symbol
    'Ω'
    >>> read_unit(r"\milli\volt\per\volt").symbol
    'mV/V'
    """
    if not text.startswith("\\"):
        return parse_unit(text.removeprefix("|"))
    unit, position, sign = ONE, 0, 1
    while position < len(text):
        match = _FACTOR.match(text.lower(), position) if len(text) <= 200 else None
        if match is None or (match["word"] not in _SYMBOLS and match["word"] != "one"):
            raise QuantityError(_("“%(unit)s” is not a D-SI unit that can be read here.") % {"unit": text[:80]})
        sign = -1 if match["per"] else sign
        if match["word"] != "one":
            factor = parse_unit(_PREFIX_SYMBOLS.get(match["prefix"], "") + _SYMBOLS[match["word"]])
            unit *= factor ** (sign * Fraction((match["power"] or "1").replace("_", "/")))
        position = match.end()
    in_base_units = all(symbol in ("kg", "m", "s", "A") for symbol, _power in unit.parts)
    return coherent_unit(unit.dimension) if in_base_units and len(unit.parts) > 1 else unit
