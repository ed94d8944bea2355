"""What is now known about a standard, as the amount by which a budget's value for it was too high.

Each kind is called with a use and the correction that the budget applied there. It answers in the use's unit, and
raises a QuantityError where it cannot tell.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from statistics import fmean

from django.utils.translation import gettext as _

from budgets.procedures.outcomes import StandardUse
from instruments.quantities.accuracy import function_key
from instruments.quantities.amounts import split_amount
from instruments.quantities.corrections import Certificate, CertificateError, Given, Method, Use, correction_at
from instruments.quantities.errors import QuantityError
from instruments.quantities.units import convert, convertible, parse_unit, require_same_scale

FoundError = Callable[[StandardUse, float], float]

SHARES = {"%": 1e-2, "‰": 1e-3, "ppm": 1e-6, "ppb": 1e-9}
_NEXT_TERM = re.compile(r"(?<=[^\s^(])(?<![0-9][eE])\s*(?=[+−-]\s*[0-9.,])")
_OF_VALUE = re.compile(r"\s*(?:of (?:value|reading)|rdg|del valore|della lettura)$", re.IGNORECASE)

Amount = tuple[Decimal, str]


class RowError(QuantityError):
    def __init__(self, message: str, field: str) -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True, kw_only=True)
class ErrorRow:
    """A signed error, and where it holds. What is left out holds everywhere."""

    terms: tuple[Amount, ...]
    function: str = ""
    low: Amount | None = None
    high: Amount | None = None

    @classmethod
    def read(cls, row: Mapping[str, str], language: str | None = None) -> "ErrorRow":
        """
        >>> ErrorRow.read({"error": "+12 ppm − 3 µV"}).stored()
        {'error': '+12 ppm -3 µV'}
        """
        text = row.get("error", "").strip()
        if not text or "±" in text:
            raise RowError(_("Give the error with its sign, such as +12 ppm or −0.3 mg."), "error")
        terms = [re.sub(r"^([+−-])\s+", r"\1", _OF_VALUE.sub("", term)) for term in _NEXT_TERM.split(text)]
        low, high = (_amount(row[end], end, language) if row.get(end) else None for end in ("low", "high"))
        read = cls(
            terms=tuple(_amount(term, "error", language) for term in terms),
            function=row.get("function", "").strip(),
            low=low,
            high=high,
        )
        if not all(convertible(unit, read.units[0]) for unit in read.units):
            raise RowError(_("These units are of different quantities. Give each quantity its own row."), "error")
        if low and high and convert(float(low[0]), low[1], high[1]) > float(high[0]):
            raise RowError(_("The upper end is below the lower. Check both."), "high")
        return read

    def stored(self) -> dict[str, str]:
        """With decimal points, so that it reads the same in every language."""
        ends = {name: f"{end[0]:f} {end[1]}" for name, end in (("low", self.low), ("high", self.high)) if end}
        error = " ".join(f"{number:+f} {unit}" for number, unit in self.terms)
        return ({"function": self.function} if self.function else {}) | ends | {"error": error}

    @property
    def units(self) -> list[str]:
        ends = [end[1] for end in (self.low, self.high) if end]
        return [unit for _number, unit in self.terms if unit not in SHARES] + ends

    def holds_at(self, use: StandardUse) -> bool:
        if not all(convertible(unit, use.unit) for unit in self.units):
            return False
        if self.function and use.function and function_key(self.function) != function_key(use.function):
            return False
        low, high = _end(self.low, use, -math.inf), _end(self.high, use, math.inf)
        holds = low <= use.value <= high or any(math.isclose(use.value, end) for end in (low, high))
        if holds and self.function and not use.function:
            raise QuantityError(_("The procedure names no function here, and the error is stated for one."))
        return holds

    def at(self, use: StandardUse) -> float:
        """A share is of the signed value, as an error of gain is."""
        return math.fsum(
            float(number) * SHARES[unit] * use.value if unit in SHARES else convert(float(number), unit, use.unit)
            for number, unit in self.terms
        )


def _amount(text: str, field: str, language: str | None) -> Amount:
    try:
        number, unit = split_amount(text, language=language)
        if not unit:
            raise QuantityError(_("Give “%(text)s” its unit.") % {"text": text})
        if not -60 < number.adjusted() < 60:
            raise QuantityError(_("This number is out of all scale. Check its exponent."))
        return number, unit if unit in SHARES else parse_unit(unit).symbol or "1"
    except QuantityError as error:
        raise RowError(str(error), field) from error


def _end(end: Amount | None, use: StandardUse, otherwise: float) -> float:
    if end is None:
        return otherwise
    require_same_scale(end[1], use.unit)
    return convert(float(end[0]), end[1], use.unit)


class Stated:
    """The first row that holds at a use answers. Where none does, the standard was right."""

    def __init__(self, rows: Sequence[ErrorRow], given: str) -> None:
        self.rows, self.given = rows, given
        self.used: set[int] = set()  # a row that never answers may be mistyped

    def __call__(self, use: StandardUse, applied: float) -> float:
        for index, row in enumerate(self.rows):
            if row.holds_at(use):
                self.used.add(index)
                figure = row.at(use)
                return {"error": applied + figure, "deviation": applied - figure, "excess": figure}[self.given]
        return 0


def certified(certificate: Certificate) -> FoundError:
    """The standard as this certificate found it. Work done after it was adjusted is not touched."""
    adjusted = certificate.adjusted or bool(certificate.as_found)
    as_found = replace(certificate, points=certificate.as_found) if adjusted else certificate

    def error(use: StandardUse, applied: float) -> float:
        if adjusted and use.certificate_date and use.certificate_date >= certificate.calibrated_on:
            return 0
        return applied - correction_at(as_found, _use(use)).correction

    return error


def recomputed(certificate: Certificate, shifts: Mapping[str, float | None]) -> FoundError:
    """One of our own certificates, whose corrections move by `shifts`: by a point's key, and None where not known."""
    moved = replace(
        certificate,
        points=tuple(
            replace(point, given=Given.CORRECTION, value=point.correction + (shifts.get(point.key) or 0))
            for point in certificate.points
        ),
    )
    units = {point.key: point.unit for point in certificate.points}

    def touches(use: StandardUse) -> bool:
        functions = {"", function_key(use.function)}
        return any(
            convertible(point.unit, use.unit) and (not use.function or function_key(point.function) in functions)
            for point in certificate.points
            if point.key in shifts
        )

    def error(use: StandardUse, applied: float) -> float:
        if not touches(use):
            return 0
        before = correction_at(certificate, _use(use))
        if any(shifts.get(key, 0) is None for key in before.points):
            message = _("It rests on a result of certificate %(number)s that could not be recomputed.")
            raise CertificateError(message % {"number": certificate.number}, "value")
        if not any(key in shifts for key in before.points):
            return 0
        if before.method != Method.EXACT:
            return applied - correction_at(moved, _use(use)).correction
        # Not looked up again: how far a point reaches depends on its correction.
        shift = fmean(convert(shifts.get(key) or 0, units[key], use.unit) for key in before.points)
        return applied - (before.correction + shift)

    return error


def _use(use: StandardUse) -> Use:
    facts = {name: getattr(use, name) for name in ("value", "unit", "function", "range", "frequency")}
    return Use(label=use.piece, **facts)
