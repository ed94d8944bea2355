"""Which of a certificate's points bear on one use of the standard, brought to the unit of that use."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from instruments.quantities.accuracy.names import function_key
from instruments.quantities.amounts import format_amount
from instruments.quantities.corrections.certificate import Certificate, CertificateError, Given, Point
from instruments.quantities.messages import _
from instruments.quantities.units import Unit, convertible, parse_unit

KELVIN_AT_ZERO = {"°C": 273.15, "°F": 459.67 * 5 / 9}


@dataclass(frozen=True, kw_only=True)
class Use:
    """Where the standard is used: its reading, setting or nominal `value`, and `range`, in `unit`."""

    value: float
    unit: str
    function: str = ""
    range: float | None = None
    frequency: float | None = None
    label: str = ""

    def shown(self, value: float) -> str:
        return format_amount(float(f"{value:.12g}"), self.unit)


def same(a: float, b: float) -> bool:
    """Equal but for what a change of unit does to a binary float."""
    return math.isclose(a, b, rel_tol=1e-12)


def points_for(certificate: Certificate, use: Use) -> list[list[Point]]:
    """The points that may serve `use`, as corrections in its unit: one list a range, the lowest range first."""
    points = _of_quantity(certificate, use)
    points = _of_function(certificate, points, use)
    points = _of_label(certificate, points, use)
    points = _of_frequency(certificate, points, use)
    return _by_range(certificate, [_converted(point, parse_unit(use.unit)) for point in points], use)


def _of_quantity(certificate: Certificate, use: Use) -> list[Point]:
    points = [point for point in certificate.points if convertible(point.unit, use.unit)]
    if corrections := [point for point in points if not point.response_unit]:
        return corrections
    if points:
        message = _("Certificate %(number)s gives responses in %(response)s, not corrections in %(unit)s.")
    elif certificate.points:
        message = _("Certificate %(number)s has no points that convert to %(unit)s.")
    else:
        message = _("Certificate %(number)s has no points, and this budget takes its correction from them. Enter them.")
    response = points[0].response_unit if points else ""
    raise CertificateError(message % {"number": certificate.number, "unit": use.unit, "response": response}, "unit")


def _of_function(certificate: Certificate, points: list[Point], use: Use) -> list[Point]:
    if use.function:
        chosen = [point for point in points if function_key(point.function) == function_key(use.function)]
        chosen = chosen or [point for point in points if not point.function]
        message = _("Certificate %(number)s has no points for %(asked)s. It has: %(known)s.")
    else:
        chosen = points if len({function_key(point.function) for point in points}) == 1 else []
        message = _("Certificate %(number)s covers several functions. Name one of: %(known)s.")
    if not chosen:
        raise _lacking(message, certificate, "function", use.function, (point.function or "—" for point in points))
    return chosen


def _of_label(certificate: Certificate, points: list[Point], use: Use) -> list[Point]:
    if not use.label:
        return points
    if chosen := [point for point in points if plain(point.label) == plain(use.label)]:
        return chosen
    message = _("Certificate %(number)s has no piece marked %(asked)s. It has: %(known)s.")
    raise _lacking(message, certificate, "label", use.label, (point.label or "—" for point in points))


def _of_frequency(certificate: Certificate, points: list[Point], use: Use) -> list[Point]:
    """A correction at one frequency says nothing of another, nor of DC."""
    if chosen := [point for point in points if same(point.frequency or 0, use.frequency or 0)]:
        return chosen
    message = _("Certificate %(number)s has no points at the frequency %(asked)s. It has: %(known)s.")
    known = (_hertz(point.frequency) for point in points)
    raise _lacking(message, certificate, "frequency", _hertz(use.frequency), known)


def _by_range(certificate: Certificate, points: list[Point], use: Use) -> list[list[Point]]:
    """Each range has a gain and an offset of its own, so the points of two ranges are never joined."""
    ranges: dict[float, list[Point]] = {}
    for point in points:
        ranges.setdefault(math.inf if point.range is None else float(f"{point.range:.12g}"), []).append(point)
    if use.range is None:
        return [ranges[size] for size in sorted(ranges)]
    for size in sorted(ranges):
        if same(size, use.range) or size == math.inf:
            return [ranges[size]]
    message = _("Certificate %(number)s has no points on the %(asked)s range. It has: %(known)s.")
    raise _lacking(message, certificate, "range", use.shown(use.range), map(use.shown, sorted(ranges)))


def _converted(point: Point, target: Unit) -> Point:
    """The nominal is a place on a scale and moves with its zero; corrections and uncertainties are differences."""
    source = parse_unit(point.unit)
    ratio = source.factor / target.factor
    shift = (KELVIN_AT_ZERO.get(source.symbol, 0) - KELVIN_AT_ZERO.get(target.symbol, 0)) / target.factor
    return replace(
        point,
        unit=target.symbol,
        nominal=round(point.nominal * ratio + shift, 10) if shift else point.nominal * ratio,
        range=None if point.range is None else point.range * ratio + shift,
        given=Given.CORRECTION,
        value=point.correction * ratio,
        U=point.U * ratio,
    )


def plain(name: str) -> str:
    """A name without its letter case and separators.

    >>> plain("20 g*") == plain("20G*")
    True
    """
    return re.sub(r"[\s_-]+", "", name).casefold()


def listed(names: Iterable[str], most: int = 12) -> str:
    distinct: Sequence[str] = list(dict.fromkeys(names))
    return ", ".join(distinct[:most]) + (", …" if len(distinct) > most else "")


def _hertz(frequency: float | None) -> str:
    return format_amount(frequency, "Hz") if frequency else _("none")


def _lacking(message: str, certificate: Certificate, field: str, asked: str, known: Iterable[str]) -> CertificateError:
    return CertificateError(message % {"number": certificate.number, "asked": asked, "known": listed(known)}, field)
