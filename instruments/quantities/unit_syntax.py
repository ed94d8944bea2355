"""Reads the text of a unit into listed names and their exponents."""

import re
from difflib import get_close_matches
from fractions import Fraction

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.unit_list import Name, names

Factors = list[tuple[Name, Fraction]]

MAX_LENGTH = 80

_LOOKALIKES = str.maketrans(
    {"μ": "µ", "\u2126": "Ω", "\u212a": "K", "\u212b": "Å", "º": "°", "˚": "°", "℃": "°C", "℉": "°F", "ℓ": "L"}
    | {"₂": "2", "−": "-", "–": "-", "⋅": "·", "∙": "·", "•": "·", "×": "·", "∕": "/"}
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_RESPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\s+", " "),
        (r"(°|deg) ([CF])\b", r"\1\2"),
        (r"% (RH|rh|rH|r\.h\.|UR|vol|LEL)", r"%\1"),
        (r"(?<=m|n|t) (Hg|H2O)\b", r"\1"),
        (r"(Pa|bar|psi) \(([ga])\)", r"\1(\2)"),
        (r"\b(?:(US|UK) ?gal|gal \(?(US|UK)\)?)", r"gal\1\2"),
        # On a torque wrench, the pound and the ounce beside a length are forces.
        (r"^(ft|in)[-·*. ]?(lb|oz)[sf]?$", r"\1·\2f"),
        (r"^(lb|oz)[sf]?[-·*. ]?(ft|in)$", r"\1f·\2"),
        (r"sqrt ?(?=\()", "√"),
        (r"[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS)),
    )
]
_WORD = re.compile(r"%r\.h\.|[^\s\d()*/^·.√+-]+(?:2O|\([gaA]\))?")
_ONE = re.compile(r"1(?!\d)|(?=/)")
_POWER = re.compile(r" ?(?:\^|\*\*) ?(?:([+-]?\d+(?:\.\d+)?)|\(([+-]?\d+(?:\.\d+|/[1-9]\d*)?)\))|(-?[1-9])(?!\d)")
_OPERATOR = re.compile(r" ?([*·./-]) ?| (?!\))|(?=\()")
_OPEN, _CLOSE, _ROOT = re.compile(r"\( ?"), re.compile(r" ?\)"), re.compile("√")


def read_factors(text: str) -> Factors:
    """The names in a unit, in the order written.

    >>> [(name.symbol, int(power)) for name, power in read_factors("W/(m^2*K⁴)")]
    [('W', 1), ('m', -2), ('K', -4)]
    """
    if len(text) > MAX_LENGTH:
        raise QuantityError(_("A unit has at most %(limit)s characters.") % {"limit": MAX_LENGTH})
    reader = _Reader(text.strip())
    factors = reader.product() if reader.text else []
    if reader.position < len(reader.text):
        raise reader.malformed()
    return factors


class _Reader:
    def __init__(self, typed: str) -> None:
        self.typed = typed
        self.text = typed.translate(_LOOKALIKES)
        for pattern, replacement in _RESPELLINGS:
            self.text = pattern.sub(replacement, self.text)
        self.position = 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match

    def product(self) -> Factors:
        factors, divided = self.power(), False
        while operator := self.take(_OPERATOR):
            if divided and operator[1] != "/":
                raise QuantityError(
                    _("“%(unit)s” can be read in two ways. Put brackets round the divisor, as in W/(m·K).")
                    % {"unit": self.typed}
                )
            divided = operator[1] == "/"
            factors += [(name, -power if divided else power) for name, power in self.power()]
        return factors

    def power(self) -> Factors:
        exponent = Fraction(1, 2) if self.take(_ROOT) else Fraction(1)
        factors = self.atom()
        if factors and (match := self.take(_POWER)):
            exponent *= Fraction(match[1] or match[2] or match[3])
        return [(name, power * exponent) for name, power in factors]

    def atom(self) -> Factors:
        if self.take(_OPEN):
            factors = self.product()
            if self.take(_CLOSE):
                return factors
        elif word := self.take(_WORD):
            if word[0] not in names():
                raise _unknown(word[0])
            return [(names()[word[0]], Fraction(1))]
        elif self.text[: self.position].rstrip()[-1:] in ("", "(") and self.take(_ONE):
            return []
        raise self.malformed()

    def malformed(self) -> QuantityError:
        return QuantityError(
            _("“%(unit)s” is not a unit. Write it like mV, kg/m³ or W/(m^2*K).") % {"unit": self.typed}
        )


def nearest_units(word: str) -> list[str]:
    """Everyday units that differ from the word in letter case, else those that are spelt most like it."""
    everyday: dict[str, list[str]] = {}
    for spelling, name in names().items():
        if not name.stem or name.symbol.removesuffix(name.stem) in ("G", "M", "k", "h", "c", "m", "µ", "n", "p"):
            everyday.setdefault(spelling.casefold(), []).append(name.symbol)
    folded = word.casefold()
    close = [folded] if folded in everyday else get_close_matches(folded, everyday, n=6, cutoff=0.6)
    return list(dict.fromkeys(symbol for spelling in close for symbol in everyday[spelling]))[:4]


def _unknown(word: str) -> QuantityError:
    if nearest := nearest_units(word):
        return QuantityError(
            _("“%(unit)s” is not a known unit. The nearest known: %(nearest)s.")
            % {"unit": word, "nearest": ", ".join(nearest)}
        )
    return QuantityError(_("“%(unit)s” is not a known unit. Use its symbol, such as mV, kg or °C.") % {"unit": word})
