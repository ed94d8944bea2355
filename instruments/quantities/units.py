"""Units: their algebra and their conversion. A conversion is a factor, never an offset.

An angle is a pure number (1° is π/180), as in the SI, so a length times an angle is a length. Hz and rpm count
cycles, and do not convert to rad/s: the 2π belongs in the model.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache, lru_cache

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.unit_list import ENERGY, FORCE, Dimension, Exponent, names
from instruments.quantities.unit_syntax import read_factors

Parts = tuple[tuple[str, Exponent], ...]

MAX_POWER = 100
RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_EXACT = Context(prec=28)
_DERIVED = ("m", "kg", "s", "A", "K", "mol", "V", "Ω", "S", "F", "H", "C", "Wb", "T", "W", "J", "N", "Pa", "m²", "m³")


@dataclass(frozen=True, slots=True)
class Unit:
    """Two units are equal when they print alike; `convertible` says whether they measure the same."""

    symbol: str  # empty for a pure number
    parts: Parts = field(compare=False, repr=False)
    ratio: Fraction = field(compare=False, repr=False)  # to the coherent SI unit, exactly
    factor: float = field(compare=False, repr=False)  # the same as a float
    dimension: Dimension = field(compare=False, repr=False)  # empty for a pure number
    scale: str | None = field(compare=False, repr=False)  # "°C", "°F" or "K" for a temperature, prefixed or not
    datum: str | None = field(compare=False, repr=False)  # "gauge", "absolute", or the reference of a level
    rotation: str | None = field(compare=False, repr=False)  # "angle" (°, rad/s) or "cycles" (Hz, rpm)

    def __str__(self) -> str:
        return self.symbol

    def __mul__(self, other: "Unit") -> "Unit":
        return _product(self, other, 1)

    def __truediv__(self, other: "Unit") -> "Unit":
        return _product(self, other, -1)

    def __pow__(self, exponent: float | Fraction) -> "Unit":
        return _power(self, exponent) if self.parts else self

    @property
    def is_ratio(self) -> bool:
        """A pure number, such as 1, % or mV/V, and not an angle."""
        return not self.dimension and not self.rotation


def _summed(parts: Iterable[tuple[str, Exponent]]) -> Parts:
    totals: dict[str, Exponent] = {}
    for symbol, power in parts:
        totals[symbol] = totals.get(symbol, 0) + power
    return tuple((symbol, int(power) if power == int(power) else power) for symbol, power in totals.items() if power)


def _printed(parts: Parts) -> str:
    def raised(symbol: str, power: Exponent) -> str:
        if isinstance(power, Fraction):
            return f"{symbol}^({power})"
        return symbol if power == 1 else symbol + str(power).translate(RAISED)

    above = "·".join(raised(symbol, power) for symbol, power in parts if power > 0)
    below = [raised(symbol, -power) for symbol, power in parts if power < 0]
    if not below:
        return above
    return f"{above or 1}/{below[0]}" if len(below) == 1 else f"{above or 1}/({'·'.join(below)})"


@lru_cache(maxsize=4096)
def _build(parts: Parts) -> Unit:
    factors = [(names()[symbol], power) for symbol, power in parts]
    if any(abs(float(power)) > MAX_POWER for _name, power in factors) or (
        sum(abs(math.log10(name.ratio) * power) for name, power in factors) > 150
    ):
        raise QuantityError(_("The powers in this unit are too large. Check the exponents."))
    ratio = math.prod((Fraction(name.ratio**power) for name, power in factors), start=Fraction(1))
    dimension = _summed((base, exponent * power) for name, power in factors for base, exponent in name.dimension)
    alone = factors[0][0] if len(factors) == 1 and factors[0][1] == 1 else None
    rotations = [name.rotation for name, power in factors if name.rotation and power > 0]
    return Unit(
        symbol=_printed(parts),
        parts=parts,
        ratio=ratio,
        factor=float(ratio),
        dimension=tuple(sorted(dimension)),
        scale=alone.scale if alone else None,
        datum=alone.datum if alone else None,
        rotation=rotations[0] if len(rotations) == 1 else None,
    )


ONE = _build(())


@lru_cache(maxsize=4096)
def _product(left: Unit, right: Unit, sign: int) -> Unit:
    return _build(_summed([*left.parts, *((symbol, sign * power) for symbol, power in right.parts)]))


@lru_cache(maxsize=1024)
def _power(unit: Unit, exponent: float | Fraction) -> Unit:
    simple = Fraction(exponent).limit_denominator(1000) if math.isfinite(exponent) else None
    if simple is None or not math.isclose(simple, exponent, rel_tol=1e-9):
        raise QuantityError(
            _("%(unit)s cannot be raised to the power %(power)s. Divide the quantity by a reference value first.")
            % {"unit": unit, "power": exponent}
        )
    return _build(_summed((symbol, power * simple) for symbol, power in unit.parts))


@lru_cache(maxsize=4096)
def parse_unit(text: str | Unit) -> Unit:
    """The unit as people write it; "1" or nothing is a pure number.

    >>> parse_unit("kOhm"), parse_unit("kg/m^3"), parse_unit("mV").factor
    (Unit(symbol='kΩ'), Unit(symbol='kg/m³'), 0.001)
    """
    if isinstance(text, Unit):
        return text
    return _build(_summed((name.symbol, power) for name, power in read_factors(text)))


@lru_cache(maxsize=1024)
def simplify(unit: Unit) -> Unit:
    """The unit that falls out of a calculation, as a person would write it. Its factor may differ: convert to it.

    >>> [simplify(parse_unit(text)).symbol for text in ("V/mA", "mm·°C/K", "mg/L", "ppm·V", "N·m", "mV/V")]
    ['kΩ', 'mm', 'mg/L', 'V', 'N·m', '']
    """
    if len(unit.parts) == 1 and unit.parts[0][1] == 1:
        return unit
    first: dict[Dimension, str] = {}
    rate_of_turn = unit.rotation == "angle" and all(base == "s" for base, _power in unit.dimension)
    merged = _build(
        _summed(
            (first.setdefault(name.dimension, symbol), power)
            for symbol, power in unit.parts
            if (name := names()[symbol]).dimension or (rate_of_turn and name.rotation and power == 1)
        )
    )
    torque = merged.dimension == ENERGY and any(names()[symbol].dimension == FORCE for symbol, _power in merged.parts)
    if len(merged.parts) <= 1 or torque or merged.rotation == "angle":
        return merged
    if not merged.dimension:
        return ONE
    coherent = _derived().get(merged.dimension)
    if coherent is None:
        return min(merged, coherent_unit(merged.dimension), key=lambda candidate: len(candidate.parts))
    return next((multiple for multiple in multiples(coherent) if multiple.ratio == merged.ratio), coherent)


@cache
def _derived() -> dict[Dimension, Unit]:
    return {unit.dimension: unit for unit in map(parse_unit, _DERIVED)}


def coherent_unit(dimension: Dimension) -> Unit:
    """The unit of this dimension whose factor is 1."""
    return _derived().get(dimension) or _build(dimension)


@lru_cache(maxsize=256)
def multiples(unit: Unit) -> tuple[Unit, ...]:
    """The unit under each engineering prefix in everyday use, smallest first; itself alone if it takes none."""
    if len(unit.parts) != 1 or unit.parts[0][1] != 1:
        return (unit,)
    stem = names()[unit.symbol].stem or unit.symbol
    if stem in ("min", "h", "°C", "°F", "°", "in", "psi", "lbf", "mHg", "mH2O"):
        return (unit,)
    largest = {"g": "k", "m": "k", "s": "", "K": "", "L": "", "rad": "", "bar": ""}.get(stem, "T")
    ladder = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T"]
    prefixes = [prefix for prefix in ladder[: ladder.index(largest) + 1] if prefix in ("", *names()[stem].prefixes)]
    found = (parse_unit(prefix + stem) for prefix in prefixes)
    return tuple(multiple for multiple in found if multiple.dimension == unit.dimension)


def convertible(source: Unit | str, target: Unit | str) -> bool:
    """Whether a factor turns one into the other. An unknown unit is an error all the same."""
    return _obstacle(parse_unit(source), parse_unit(target)) is None


def _obstacle(source: Unit, target: Unit) -> str | None:
    if source.dimension != target.dimension:
        if target.scale and source.symbol in ("C", "F"):
            return _("%(source)s is an electrical unit. For a temperature, write °%(source)s.")
        return _("%(source)s cannot be converted to %(target)s: they measure different things.")
    if source.datum and target.datum and source.datum != target.datum:
        return _("%(source)s and %(target)s count from different zeros. Give the value in %(target)s.")
    if source.rotation and target.rotation and source.rotation != target.rotation:
        return _("%(source)s is not converted to %(target)s, since a cycle is 2π rad. Give the value in %(target)s.")
    return None


@lru_cache(maxsize=4096)
def conversion(source: Unit | str, target: Unit | str) -> Fraction:
    """How many of the target make one of the source, exactly."""
    source, target = parse_unit(source), parse_unit(target)
    if obstacle := _obstacle(source, target):
        raise QuantityError(obstacle % {"source": source.symbol or "1", "target": target.symbol or "1"})
    return source.ratio / target.ratio


def convert(value: float, source: Unit | str, target: Unit | str) -> float:
    """As a difference: 9 °F is 5 °C.

    >>> convert(9, "°F", "°C"), convert(1, "mil", "µm")
    (5.0, 25.4)
    """
    ratio = conversion(source, target)
    # Dividing by 1000 rounds once, where multiplying by 0.001 rounds twice.
    return value / ratio.denominator if ratio.numerator == 1 else value * float(ratio)


def convert_exactly(value: Decimal, source: Unit | str, target: Unit | str) -> Decimal:
    """The same in decimals. A change of prefix keeps the digits as written.

    >>> convert_exactly(Decimal("100.0"), "mV", "V")
    Decimal('0.1000')
    """
    ratio = conversion(source, target)
    if ratio == 1:
        return value
    power = round(math.log10(ratio))
    if ratio == Fraction(10) ** power:
        return value.scaleb(power, _EXACT)
    return _EXACT.divide(Context(prec=200).multiply(value, ratio.numerator), ratio.denominator)


def require_same_scale(source: Unit | str, target: Unit | str) -> None:
    """Refuses a reading on another temperature scale, which a factor alone would turn into a wrong one."""
    source, target = parse_unit(source), parse_unit(target)
    if source.scale and target.scale and source.scale != target.scale:
        raise QuantityError(
            _("%(source)s and %(target)s are different temperature scales. Give the value in %(target)s.")
            % {"source": source, "target": target}
        )
