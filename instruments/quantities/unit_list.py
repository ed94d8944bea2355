"""The only units that are accepted, with exact factors (SI Brochure, 9th edition; NIST SP 811, appendix B)."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from instruments.quantities.messages import N_

Exponent = int | Fraction
Dimension = tuple[tuple[str, Exponent], ...]

PREFIXES = {
    "Q": 30, "R": 27, "Y": 24, "Z": 21, "E": 18, "P": 15, "T": 12, "G": 9, "M": 6, "k": 3, "h": 2, "da": 1,
    "d": -1, "c": -2, "m": -3, "µ": -6, "n": -9, "p": -12, "f": -15, "a": -18, "z": -21, "y": -24, "r": -27, "q": -30,
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class Name:
    """A unit written as one word."""

    symbol: str
    ratio: Fraction  # its size in the coherent SI unit
    dimension: Dimension
    spellings: tuple[str, ...] = ()
    prefixes: tuple[str, ...] = ()  # those that it takes
    scale: str | None = None
    datum: str | None = None  # what its zero is, where units of one dimension differ in that
    rotation: str | None = None  # "angle" or "cycles"
    stem: str = ""  # the symbol without its prefix, where it has one


def _of(**exponents: int) -> Dimension:
    return tuple(sorted(exponents.items()))


def _own(name: str) -> Dimension:
    return ((name, 1),)


def _unit(
    symbols: str,
    ratio: str | int | Fraction,
    dimension: Dimension,
    prefixes: str = "",
    *,
    scale: str | None = None,
    datum: str | None = None,
    rotation: str | None = None,
) -> Name:
    symbol, *spellings = symbols.split("|")
    return Name(symbol, Fraction(ratio), dimension, tuple(spellings), tuple(prefixes.split()), scale, datum, rotation)


SI = " ".join(PREFIXES)
PI = Fraction("3.14159265358979323846264338327950288419716939937510")
GRAVITY = Fraction("9.80665")
INCH = Fraction("0.0254")
FOOT = 12 * INCH
POUND = Fraction("0.45359237")
POUND_FORCE = POUND * GRAVITY
PSI = POUND_FORCE / INCH**2
US_GALLON = 231 * INCH**3
WATER = 1000 * GRAVITY  # Pa per metre of the conventional column
MERCURY = Fraction("13595.1") * GRAVITY

LENGTH, MASS, TIME, TEMPERATURE = _of(m=1), _of(kg=1), _of(s=1), _of(K=1)
VOLUME, FLOW, SPEED, RATE = _of(m=3), _of(m=3, s=-1), _of(m=1, s=-1), _of(s=-1)
FORCE, PRESSURE = _of(kg=1, m=1, s=-2), _of(kg=1, m=-1, s=-2)
ENERGY, POWER = _of(kg=1, m=2, s=-2), _of(kg=1, m=2, s=-3)

UNITS: dict[str, list[Name]] = {
    N_("Ratios"): [
        _unit("%|percent", "1e-2", ()),
        _unit("‰|permille", "1e-3", ()),
        _unit("ppm", "1e-6", ()),
        _unit("ppb", "1e-9", ()),
        _unit("µε|microstrain", "1e-6", ()),
    ],
    N_("Electricity and magnetism"): [
        _unit("V|volt|volts", 1, _of(kg=1, m=2, s=-3, A=-1), SI),
        _unit("A|amp|amps|ampere", 1, _of(A=1), SI),
        _unit("Ω|Ohm|ohm|Ohms|ohms|OHM", 1, _of(kg=1, m=2, s=-3, A=-2), SI),
        _unit("S", 1, _of(kg=-1, m=-2, s=3, A=2), SI),
        _unit("F", 1, _of(kg=-1, m=-2, s=4, A=2), SI),
        _unit("H", 1, _of(kg=1, m=2, s=-2, A=-2), SI),
        _unit("C", 1, _of(s=1, A=1), SI),
        _unit("Ah", 3600, _of(s=1, A=1), "µ m k"),
        _unit("Wb", 1, _of(kg=1, m=2, s=-2, A=-1), SI),
        _unit("T", 1, _of(kg=1, s=-2, A=-1), SI),
        _unit("gauss", "1e-4", _of(kg=1, s=-2, A=-1)),
    ],
    N_("Energy and power"): [
        _unit("J", 1, ENERGY, SI),
        _unit("Wh", 3600, ENERGY, "m k M G"),
        _unit("eV", "1.602176634e-19", ENERGY, "m k M G"),
        _unit("cal", "4.184", ENERGY, "k"),
        _unit("W", 1, POWER, SI),
        _unit("VA", 1, POWER, "m k M"),
        _unit("var", 1, POWER, "m k M"),
        _unit("hp", 550 * FOOT * POUND_FORCE, POWER),
    ],
    N_("Mass"): [
        _unit("g|gram|grams", "1e-3", MASS, SI),
        _unit("t|tonne", 1000, MASS),
        _unit("ct", "2e-4", MASS),
        _unit("lb|lbs|lbm", POUND, MASS),
        _unit("oz", POUND / 16, MASS),
        _unit("ozt", POUND * 480 / 7000, MASS),
        _unit("grain", POUND / 7000, MASS),
    ],
    N_("Length and speed"): [
        _unit("m|metre|meter", 1, LENGTH, SI),
        _unit("micron|microns", "1e-6", LENGTH),
        _unit("Å|angstrom", "1e-10", LENGTH),
        _unit("in|inch|inches", INCH, LENGTH, "µ"),
        _unit("mil|mils|thou", INCH / 1000, LENGTH),
        _unit("ft|foot|feet", FOOT, LENGTH),
        _unit("yd", 3 * FOOT, LENGTH),
        _unit("mi", 5280 * FOOT, LENGTH),
        _unit("mph", 5280 * FOOT / 3600, SPEED),
        _unit("knot|knots", Fraction(1852, 3600), SPEED),
    ],
    N_("Angle"): [
        _unit("rad", 1, (), SI, rotation="angle"),
        _unit("°|deg|degree|degrees", PI / 180, (), "m", rotation="angle"),
        _unit("arcmin|′", PI / 10_800, (), rotation="angle"),
        _unit("arcsec|″", PI / 648_000, (), rotation="angle"),
        _unit("gon", PI / 200, (), "m", rotation="angle"),
        _unit("sr", 1, (), SI),
    ],
    N_("Time and frequency"): [
        _unit("s|sec|second|seconds", 1, TIME, SI),
        _unit("min|minute|minutes", 60, TIME, SI),
        _unit("h|hr|hour|hours", 3600, TIME, SI),
        _unit("d|day|days", 86_400, TIME),
        _unit("month|months", 2_629_800, TIME),
        _unit("year|years|yr", 31_557_600, TIME),
        _unit("Hz", 1, RATE, SI, rotation="cycles"),
        _unit("rpm|RPM", Fraction(1, 60), RATE, rotation="cycles"),
    ],
    N_("Temperature"): [
        _unit("K", 1, TEMPERATURE, SI, scale="K"),
        _unit("°C|degC", 1, TEMPERATURE, SI, scale="°C"),
        _unit("°F|degF", Fraction(5, 9), TEMPERATURE, "m", scale="°F"),
    ],
    N_("Force and torque"): [
        _unit("N", 1, FORCE, SI),
        _unit("gf", GRAVITY / 1000, FORCE, "k"),
        _unit("tf", GRAVITY * 1000, FORCE),
        _unit("lbf", POUND_FORCE, FORCE, "k"),
        _unit("ozf", POUND_FORCE / 16, FORCE),
        _unit("dyn", "1e-5", FORCE),
        _unit("Nm", 1, ENERGY, "µ m c d da k M"),
        _unit("Ncm", "1e-2", ENERGY),
        _unit("Nmm", "1e-3", ENERGY),
    ],
    N_("Pressure"): [
        _unit("Pa", 1, PRESSURE, SI),
        _unit("Pa(g)|Pag", 1, PRESSURE, "h k M", datum="gauge"),
        _unit("Pa(a)|Paa", 1, PRESSURE, "h k M", datum="absolute"),
        _unit("bar", 100_000, PRESSURE, "µ m k"),
        _unit("barg|bar(g)", 100_000, PRESSURE, "m", datum="gauge"),
        _unit("bara|bar(a)", 100_000, PRESSURE, "m", datum="absolute"),
        _unit("psi|PSI", PSI, PRESSURE, "k"),
        _unit("psig|PSIG|psi(g)", PSI, PRESSURE, datum="gauge"),
        _unit("psia|PSIA|psi(a)", PSI, PRESSURE, datum="absolute"),
        _unit("psid|PSID", PSI, PRESSURE),
        _unit("ksi", 1000 * PSI, PRESSURE),
        _unit("atm", 101_325, PRESSURE),
        _unit("Torr|torr", Fraction(101_325, 760), PRESSURE, "m"),
        _unit("mHg", MERCURY, PRESSURE, "µ m c"),
        _unit("inHg", MERCURY * INCH, PRESSURE),
        _unit("mH2O", WATER, PRESSURE, "m c"),
        _unit("inH2O|inWC", WATER * INCH, PRESSURE),
        _unit("ftH2O", WATER * FOOT, PRESSURE),
    ],
    N_("Volume, flow and viscosity"): [
        _unit("L|l|litre|liter", "1e-3", VOLUME, SI),
        _unit("cc", "1e-6", VOLUME),
        _unit("galUS", US_GALLON, VOLUME),
        _unit("galUK", "4.54609e-3", VOLUME),
        _unit("lpm|LPM", Fraction(1, 60_000), FLOW),
        _unit("gpm|GPM", US_GALLON / 60, FLOW),
        _unit("cfm|CFM", FOOT**3 / 60, FLOW),
        _unit("cP", "1e-3", _of(kg=1, m=-1, s=-1)),
        _unit("cSt", "1e-6", _of(m=2, s=-1)),
        # Makers differ in their standard conditions, so these never turn into a flow of volume.
        _unit("slm|slpm|SLM|SLPM", 1, _own("slm")),
        _unit("sccm|SCCM", "1e-3", _own("slm")),
    ],
    N_("Chemistry, light and radiation"): [
        _unit("mol", 1, _of(mol=1), SI),
        _unit("M", 1000, _of(mol=1, m=-3), "m µ n p"),
        _unit("kat", 1, _of(mol=1, s=-1), SI),
        _unit("cd", 1, _of(cd=1), SI),
        _unit("lm", 1, _of(cd=1), SI),
        _unit("lx|lux", 1, _of(cd=1, m=-2), SI),
        _unit("Bq", 1, RATE, SI),
        _unit("Ci", 37 * 10**9, RATE, "m µ n p"),
        _unit("Gy", 1, _of(m=2, s=-2), SI),
        _unit("Sv", 1, _of(m=2, s=-2), SI),
    ],
    N_("Levels"): [
        _unit("dB|dBc", 1, _own("dB")),
        *(_unit(level, 1, _own("dB"), datum=level) for level in ("dBm", "dBW", "dBV", "dBmV", "dBµV|dBuV", "dBu")),
        _unit("dBA|dB(A)", 1, _own("dB"), datum="dBA"),
    ],
    N_("Scales of their own"): [
        _unit(symbols, 1, _own(symbols.split("|")[0]))
        for symbols in (
            "%RH|%rh|%rH|%r.h.|%UR|RH|rh", "pH", "div|division|divisions", "count|counts|digit|digits", "LSB",
            "NTU", "°Bx|Brix|°Brix", "%vol", "%LEL", "Abs|AU", "HRA", "HRB", "HRC", "HV", "HBW", "ShoreA", "ShoreD",
        )
    ],
}  # fmt: skip


@cache
def names() -> dict[str, Name]:
    """Every spelling. A listed one wins over one made with a prefix: pH is no picohenry."""
    listed = [name for group in UNITS.values() for name in group]
    spelt = {spelling: name for name in listed for spelling in (name.symbol, *name.spellings)}
    found: dict[str, Name] = {}
    for name in listed:
        for prefix in name.prefixes:
            if prefix + name.symbol in spelt:
                continue
            ratio = name.ratio * Fraction(10) ** PREFIXES[prefix]
            prefixed = replace(name, symbol=prefix + name.symbol, ratio=ratio, stem=name.symbol)
            for spelling in (name.symbol, *name.spellings):
                found[prefix + spelling] = prefixed
                if prefix == "µ":
                    found["u" + spelling] = prefixed
    return found | spelt
