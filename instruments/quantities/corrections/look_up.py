"""The correction and its uncertainty at a value: at a point, between two, or from a fitted curve. Never beyond."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from instruments.quantities.corrections.certificate import Certificate, CertificateError, Method, Point
from instruments.quantities.corrections.selection import Use, listed, plain, points_for, same
from instruments.quantities.messages import _

# A falling run comes back to within this fraction of the rising run's values, not to the same digits.
REPEAT_WINDOW = 1e-3


@dataclass(frozen=True, kw_only=True)
class Correction:
    """Add `correction` to the value used. It and `u` are in the unit of the use.

    Two corrections with the same `source` are one and the same error. `points` holds the keys of those used.
    """

    correction: float
    u: float
    dof: float
    source: str
    points: tuple[str, ...]
    method: Method
    explanation: str


@dataclass(frozen=True)
class Level:
    """The points at one nominal value: usually one, several where runs were repeated or went up and down."""

    points: tuple[Point, ...]

    @property
    def nominal(self) -> float:
        return fmean(point.nominal for point in self.points)

    @property
    def correction(self) -> float:
        return fmean(point.value for point in self.points)

    @property
    def certified(self) -> tuple[float, float]:
        """u and ν of the least certain run. The runs share their reference, so their mean is no better."""
        worst = max(self.points, key=lambda point: point.u)
        return worst.u, min(point.dof for point in self.points)

    @property
    def uncertainty(self) -> tuple[float, float]:
        """Any of the runs may apply, so their spread enters as a rectangular term."""
        spread = max(abs(point.value - self.correction) for point in self.points)
        return _combined(self.certified, (spread / math.sqrt(3), math.inf))

    def is_at(self, value: float) -> bool:
        return same(self.nominal, value) or any(same(point.nominal, value) for point in self.points)

    def reaches(self, value: float) -> bool:
        """A certificate may list a point by its indication or by its reference value, and knows it only to U."""
        return any(abs(value - point.nominal) <= abs(point.value) + point.U for point in self.points)


def correction_at(certificate: Certificate, use: Use) -> Correction:
    """What the certificate says at `use`. Without a range, the lowest range that covers the value answers."""
    ranges = points_for(certificate, use)
    for points in ranges:
        if correction := _within(certificate, points, use):
            return correction
    raise _not_covered(certificate, ranges, use)


def _interpolates(certificate: Certificate, points: Sequence[Point]) -> bool:
    """The pieces of a set are separate objects: nothing lies between two gauge blocks."""
    return certificate.method != Method.EXACT and not any(point.label for point in points)


def _within(certificate: Certificate, points: list[Point], use: Use) -> Correction | None:
    interpolates = _interpolates(certificate, points)
    levels = _levels(points, REPEAT_WINDOW if interpolates else 0)
    nearest = min(levels, key=lambda level: abs(level.nominal - use.value))
    between = interpolates and levels[0].nominal < use.value < levels[-1].nominal and not nearest.is_at(use.value)
    if not between and not nearest.reaches(use.value):
        return None
    above = next(index for index, level in enumerate(levels) if level.nominal > use.value) if between else 0
    around = (levels[above - 1], levels[above]) if between else (nearest, nearest)
    if interpolates and certificate.method == Method.FIT:
        return _fitted(certificate, levels, around, use)
    return _interpolated(certificate, around, use) if between else _at_level(certificate, nearest, use)


def _levels(points: list[Point], window: float) -> list[Level]:
    """Nominals that differ by less than their uncertainty, or than `window` of their size, are one level."""
    groups: list[list[Point]] = []
    for point in sorted(points, key=lambda point: point.nominal):
        first = groups[-1][0] if groups else None
        if first and point.nominal - first.nominal <= max(min(point.U, first.U), window * abs(first.nominal)):
            groups[-1].append(point)
        else:
            groups.append([point])
    return [Level(tuple(group)) for group in groups]


def _at_level(certificate: Certificate, level: Level, use: Use) -> Correction:
    facts = {"number": certificate.number, "nominal": use.shown(level.nominal), "count": len(level.points)}
    if len({plain(point.label) for point in level.points}) > 1:
        message = _("Certificate %(number)s has several pieces of %(nominal)s. Say which was used: %(pieces)s.")
        pieces = listed(point.label or "—" for point in level.points)
        raise CertificateError(message % (facts | {"pieces": pieces}), "label")
    if len(level.points) > 1:
        text = _("Certificate %(number)s: the mean of %(count)s results at %(nominal)s, with their spread added.")
    elif level.points[0].label:
        text = _("Certificate %(number)s: the piece %(label)s, of %(nominal)s.")
    else:
        text = _("Certificate %(number)s: the point at %(nominal)s.")
    keys = _keys(level)
    u, dof = level.uncertainty
    return Correction(
        correction=level.correction,
        u=u,
        dof=dof,
        source=f"certificate {certificate.key}, point {'+'.join(keys)}",
        points=keys,
        method=Method.EXACT,
        explanation=text % (facts | {"label": level.points[0].label}),
    )


def _interpolated(certificate: Certificate, around: tuple[Level, Level], use: Use) -> Correction:
    """Neighbouring points are taken as fully correlated, so u is interpolated too and never dips (GUM 5.2.2)."""
    low, high = around
    share = _share(around, use.value)
    u, dof = _blended(low.uncertainty, high.uncertainty, share)
    text = _("Certificate %(number)s: interpolated at %(value)s between the points at %(low)s and %(high)s.")
    places = {"value": use.value, "low": low.nominal, "high": high.nominal}
    keys = _keys(low, high)
    return Correction(
        correction=low.correction + share * (high.correction - low.correction),
        u=u,
        dof=dof,
        source=f"certificate {certificate.key}, {share:.9f} between points {'+'.join(keys)}",
        points=keys,
        method=Method.LINEAR,
        explanation=text % ({"number": certificate.number} | {name: use.shown(at) for name, at in places.items()}),
    )


def _fitted(certificate: Certificate, levels: list[Level], around: tuple[Level, Level], use: Use) -> Correction:
    """A least-squares polynomial (GUM H.3). Fitting does not average away the certificate's own u, which is common
    to its points; to that is added the uncertainty of predicting one more point from the curve."""
    points = [point for level in levels for point in level.points]
    terms = certificate.degree + 1
    facts = {"number": certificate.number, "degree": certificate.degree, "count": len(points), "least": terms + 1}
    if len(levels) < terms or len(points) <= terms:
        message = _(
            "A curve of degree %(degree)s needs %(least)s points at different values, and certificate %(number)s has "
            "too few here. Choose a lower degree, or interpolation."
        )
        raise CertificateError(message % facts, "method")
    start, span = levels[0].nominal, levels[-1].nominal - levels[0].nominal or 1.0
    place = min(max((use.value - start) / span, 0.0), 1.0)
    design = np.vander([2 * (point.nominal - start) / span - 1 for point in points], terms)
    corrections = np.array([point.value for point in points])
    solver = np.linalg.pinv(design)
    weights = np.vander([2 * place - 1], terms)[0] @ solver
    residual_dof = len(points) - terms
    s = math.hypot(*(corrections - design @ solver @ corrections)) / math.sqrt(residual_dof)
    certified = _blended(around[0].certified, around[1].certified, _share(around, use.value))
    u, dof = _combined(certified, (s * math.hypot(1, *weights), residual_dof))
    text = _(
        "Certificate %(number)s: a curve of degree %(degree)s fitted to %(count)s points and read at %(value)s, with "
        "the scatter about it added."
    )
    keys = _keys(*levels)
    return Correction(
        correction=float(weights @ corrections),
        u=u,
        dof=dof,
        source=f"certificate {certificate.key}, {place:.9f} along the curve from point {keys[0]} to {keys[-1]}",
        points=keys,
        method=Method.FIT,
        explanation=text % (facts | {"value": use.shown(use.value)}),
    )


def _share(around: tuple[Level, Level], value: float) -> float:
    low, high = around
    return 0.0 if low is high else (value - low.nominal) / (high.nominal - low.nominal)


def _blended(low: tuple[float, float], high: tuple[float, float], share: float) -> tuple[float, float]:
    return low[0] + share * (high[0] - low[0]), min(low[1], high[1])


def _combined(*terms: tuple[float, float]) -> tuple[float, float]:
    """u and ν of independent terms, each a u and its ν (GUM 5.1.2, G.4.1)."""
    present = [term for term in terms if term[0]]
    if len(present) < 2:
        return present[0] if present else terms[0]
    u = math.hypot(*(part for part, _dof in present))
    spread = sum((part / u) ** 4 / dof for part, dof in present)
    return u, 1 / spread if spread else math.inf


def _keys(*levels: Level) -> tuple[str, ...]:
    return tuple(point.key for level in levels for point in level.points)


def _not_covered(certificate: Certificate, ranges: list[list[Point]], use: Use) -> CertificateError:
    spans = [(min(p.nominal for p in points), max(p.nominal for p in points)) for points in ranges]
    if all(_interpolates(certificate, points) for points in ranges) and any(low < high for low, high in spans):
        known = listed(f"{use.shown(low)} … {use.shown(high)}" if low < high else use.shown(low) for low, high in spans)
        message = _(
            "%(value)s is outside what certificate %(number)s covers (%(known)s), and a correction is never "
            "extrapolated. Choose a value within it, or another standard."
        )
    else:
        nominals = sorted((p.nominal for points in ranges for p in points), key=lambda at: abs(at - use.value))
        known = listed(map(use.shown, sorted(nominals[:4])))
        message = _("Certificate %(number)s holds only at its points, and has none at %(value)s. Nearest: %(known)s.")
    facts = {"value": use.shown(use.value), "number": certificate.number, "known": known}
    return CertificateError(message % facts, "value")
