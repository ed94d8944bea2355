"""Numbers as people type them: either decimal mark, digit groups, typographic signs and exponents."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _

MAX_LENGTH = 100
MAX_EXPONENT = 300  # a float holds no more

_TYPOGRAPHY = str.maketrans("−–‐‑‒－\u00a0\u202f\u2009\u2007’ʼ", "------    ''")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_PLAIN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?")
# A space belongs to the number only before a digit, and not before the 1 of a unit such as 1/K.
_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)\ *
        (?P<digits>[.,]?[0-9](?:[0-9.,']|\ (?=[0-9])(?!1\ ?/))*)
        (?:[eE](?P<exponent>[+-]?[0-9]+)
          |\ *[×x·*]\ *10(?:(?:\^|\*\*)(?P<power>[+-]?[0-9]+)|(?P<raised>[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)))?""",
    re.VERBOSE,
)
_WHOLE = re.compile(r"[0-9]*|[1-9][0-9]{0,2}([ ,.'])[0-9]{3}(?:\1[0-9]{3})*")
_FRACTION = re.compile(r"[0-9]*|(?:[0-9]{3} )+[0-9]{1,4}")
_EITHER = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


class AmbiguousNumber(QuantityError):
    """The comma of "1,500" may be a decimal mark or may group thousands."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.as_decimal = text.replace(",", ".")
        self.as_thousands = text.replace(",", "")
        super().__init__(
            _("“%(text)s” could be %(decimal)s or %(thousands)s. Type the one that you mean.")
            % {"text": text, "decimal": self.as_decimal, "thousands": self.as_thousands}
        )


def parse_number(text: str, *, language: str | None = None, decimal: str | None = None) -> Decimal:
    """The number with the digits as written. `decimal` fixes the mark; otherwise the text has to show it.

    >>> [str(parse_number(text)) for text in ("1,50", "−10 000", "1.234,5", "0,164", "2.5×10⁻³")]
    ['1.50', '-10000', '1234.5', '0.164', '0.0025']
    >>> parse_number("1,500", language="it"), parse_number("1,500", decimal=".")
    (Decimal('1.500'), Decimal('1500'))
    """
    if decimal != "," and len(text) <= MAX_LENGTH and _PLAIN.fullmatch(text):
        return Decimal(text)
    number, rest = leading_number(text, language=language, decimal=decimal)
    if rest:
        raise not_a_number(text)
    return number


@lru_cache(maxsize=4096)
def leading_number(text: str, *, language: str | None = None, decimal: str | None = None) -> tuple[Decimal, str]:
    """The number that the text starts with, and what follows it."""
    text = text.strip()
    if not text:
        raise QuantityError(_("Enter a number."))
    match = _NUMBER.match(text.translate(_TYPOGRAPHY)) if len(text) <= MAX_LENGTH else None
    if not match:
        raise not_a_number(text)
    digits = match["digits"]
    exponent = match["exponent"] or match["power"] or (match["raised"] or "").translate(_SUPERSCRIPTS)
    if not decimal and not exponent and _EITHER.fullmatch(digits) and not (language or "").startswith("it"):
        raise AmbiguousNumber(text[: match.end()])
    whole, _mark, fraction = digits.partition(decimal or _decimal_mark(digits))
    if not (_WHOLE.fullmatch(whole) and _FRACTION.fullmatch(fraction)):
        raise not_a_number(text)
    number = Decimal(f"{match['sign']}{re.sub('[^0-9]', '', whole)}.{fraction.replace(' ', '')}")
    if abs(number.adjusted() + int(exponent or 0)) > MAX_EXPONENT:
        raise QuantityError(_("“%(text)s” is too large or too small. Check its exponent.") % {"text": text})
    return Decimal(f"{number:f}e{exponent or 0}"), text[match.end() :].strip()


def _decimal_mark(digits: str) -> str:
    """The last of the two marks, unless it is repeated and so groups digits."""
    last, other = (",", ".") if digits.rfind(",") > digits.rfind(".") else (".", ",")
    return last if digits.count(last) <= 1 else other


def not_a_number(text: str) -> QuantityError:
    shown = text.strip() if len(text) <= 40 else text[:40] + "…"
    return QuantityError(_("“%(text)s” is not a number. Write it like 1.5, -0.002 or 2.5e-6.") % {"text": shown})


def as_decimal(value: Decimal | float) -> Decimal:
    """A float as the decimal that it stands for: 15 digits, without the noise of binary arithmetic.

    >>> as_decimal(0.1 + 0.2)
    Decimal('0.3')
    """
    return Decimal(f"{value:.15g}") if isinstance(value, float) else Decimal(value)


def trimmed(value: Decimal) -> Decimal:
    """Without the trailing zeros that arithmetic leaves: 0.0400 is 0.04, and 100 stays 100."""
    text = f"{value:f}"
    return Decimal(text.rstrip("0") if "." in text else text)


def format_number(value: Decimal | float, *, digits: int | None = None, decimal: str = ".") -> str:
    """Plain decimals that `parse_number` reads back; an exponent only past 15 places. `digits` are significant.

    >>> format_number(1e-7), format_number(Decimal("1.50"), decimal=","), format_number(0.099996, digits=3)
    ('0.0000001', '1,50', '0.100')
    """
    number = as_decimal(value)
    if not number.is_finite():
        return "—" if number.is_nan() else "-∞" if number < 0 else "∞"
    if not number:
        number = number.copy_abs()
    elif digits:
        context = Context(prec=digits, rounding=ROUND_HALF_UP)
        number = context.plus(number)
        number = context.quantize(number, Decimal(1).scaleb(number.adjusted() - digits + 1))
    text = f"{number:e}" if number and abs(number.adjusted()) > 15 else f"{number:f}"
    return text.replace(".", decimal)
