"""How far a standard may have moved since its calibration: from its past certificates, or from a stated limit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from typing import Literal

from instruments.quantities.amounts import split_amount
from instruments.quantities.corrections.certificate import Certificate, CertificateError, valid_until
from instruments.quantities.corrections.look_up import correction_at
from instruments.quantities.corrections.selection import Use
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import convert, convertible, parse_unit

YEAR = 365.25
# Between calibrations closer than this, a difference is repeatability, and as a yearly rate it would be absurd.
SHORTEST_INTERVAL = 30

FRACTIONS = {"%": 1e-2, "‰": 1e-3, "ppm": 1e-6, "ppb": 1e-9}
PER_YEAR = re.compile(r"(?:/ ?|\bper |\ba |\ball['’])(?:year|yr|anno|y|(?-i:a))$", re.IGNORECASE)
OF_VALUE = re.compile(r" ?(?:of (?:value|reading)|rdg)$", re.IGNORECASE)

Basis = Literal["history", "limit"]


@dataclass(frozen=True, kw_only=True)
class DriftLimit:
    """A bound of `relative` times the value plus `absolute` (in `unit`), for a year or for the whole interval."""

    text: str
    relative: float = 0.0
    absolute: float = 0.0
    unit: str = ""
    per_year: bool = False


@dataclass(frozen=True, kw_only=True)
class Drift:
    """The half-width of a rectangular distribution about zero, in the unit of the use. No correction is predicted."""

    half_width: float
    basis: Basis
    source: str
    explanation: str
    warning: str = ""


def parse_drift_limit(text: str, *, language: str | None = None) -> DriftLimit:
    """A limit as a lab writes it.

    >>> limit = parse_drift_limit("±(0.5 % + 2 µV) per year")
    >>> limit.relative, limit.absolute, limit.unit, limit.per_year
    (0.005, 2.0, 'µV', True)
    """
    text = " ".join(text.split())
    terms, per_year = PER_YEAR.subn("", text)
    terms = terms.removeprefix("±").strip()
    if terms.startswith("(") and terms.endswith(")"):
        terms = terms[1:-1]
    limit = DriftLimit(text=text, per_year=bool(per_year))
    for term in re.split(r"(?<![0-9][eE])\+", terms):
        number, unit = split_amount(OF_VALUE.sub("", term.strip()), language=language)
        if number < 0 or not unit or (limit.unit and unit not in FRACTIONS):
            raise QuantityError(_("Write the limit like 0.05 mg, 5 ppm per year, or 5 ppm + 2 µV per year."))
        if unit in FRACTIONS:
            limit = replace(limit, relative=limit.relative + float(number) * FRACTIONS[unit])
        else:
            limit = replace(limit, absolute=float(number), unit=parse_unit(unit).symbol)
    return limit


def drift_at(
    certificates: Iterable[Certificate],
    use: Use,
    *,
    day: date,
    limit: DriftLimit | None = None,
    basis: Basis | None = None,
) -> Drift:
    """The drift up to `day`. With no `basis`, the larger of the stated limit and what the history shows."""
    known = valid_until(certificates, day)
    if not known:
        raise CertificateError(_("Drift counts from a calibration. Record the standard's certificate."), "certificate")
    days = (day - known[-1].calibrated_on).days
    source = _source(known[-1], use)
    stated = _from_limit(limit, use, days, source) if limit and basis != "history" else None
    observed = _from_history(known, use, days, source) if basis != "limit" else None
    if stated and observed and observed.half_width > stated.half_width * (1 + 1e-9):
        warning = _("The standard's certificates show more drift than its stated limit allows. Review the limit.")
        return replace(observed, warning=warning)
    if drift := stated or observed:
        return drift
    if basis == "history":
        message = _("Drift from the history needs two certificates, a month or more apart, that cover %(value)s.")
    else:
        message = _("Nothing tells the standard's drift at %(value)s. State a drift limit on the standard's page.")
    raise CertificateError(message % {"value": use.shown(use.value)}, "drift")


def _source(certificate: Certificate, use: Use) -> str:
    """One piece used twice has drifted once. Different pieces and values are not assumed to drift together."""
    try:
        return f"drift of {correction_at(certificate, use).source}"
    except CertificateError:
        factor = parse_unit(use.unit).factor
        place = f"{use.function} {use.label} {use.value * factor:.12g} {(use.range or 0) * factor:.12g} {use.frequency}"
        return f"drift of certificate {certificate.key} at {place}"


def _from_limit(limit: DriftLimit, use: Use, days: int, source: str) -> Drift:
    half_width = limit.relative * abs(use.value)
    if limit.unit:
        if not convertible(limit.unit, use.unit):
            message = _("The drift limit %(limit)s does not convert to %(unit)s. State it in ppm or %%.")
            raise CertificateError(message % {"limit": limit.text, "unit": use.unit}, "drift")
        half_width += convert(limit.absolute, limit.unit, use.unit)
    if limit.per_year:
        half_width *= days / YEAR
        text = _("The stated drift limit of %(limit)s, over the %(days)s days since calibration.")
    else:
        text = _("The stated drift limit of %(limit)s between calibrations.")
    explanation = text % {"limit": limit.text, "days": days}
    return Drift(half_width=half_width, basis="limit", source=source, explanation=explanation)


def _from_history(known: list[Certificate], use: Use, days: int, source: str) -> Drift | None:
    rates = [
        (abs(rate), earlier.number, later.number)
        for earlier, later in pairwise(known)
        if (rate := yearly_change(earlier, later, use)) is not None
    ]
    if not rates:
        return None
    rate, first, second = max(rates)
    text = _(
        "The fastest change on record, %(rate)s a year between certificates %(first)s and %(second)s, over the "
        "%(days)s days since calibration."
    )
    explanation = text % {"rate": use.shown(float(f"{rate:.3g}")), "first": first, "second": second, "days": days}
    return Drift(half_width=rate * days / YEAR, basis="history", source=source, explanation=explanation)


def yearly_change(earlier: Certificate, later: Certificate, use: Use) -> float | None:
    """From as left to as next found, so that an adjustment is not taken for drift. None where they cannot tell."""
    days = (later.calibrated_on - earlier.calibrated_on).days
    if days < SHORTEST_INTERVAL:
        return None
    if later.adjusted or later.as_found:
        later = replace(later, points=later.as_found)
    try:
        change = correction_at(later, use).correction - correction_at(earlier, use).correction
    except CertificateError:
        return None
    return change / days * YEAR
