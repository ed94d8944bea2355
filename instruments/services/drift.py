"""A standard's corrections from one certificate to the next, and the drift that a budget would take today."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from django.utils import timezone

from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.quantities.corrections import (
    Certificate,
    CertificateError,
    Drift,
    Line,
    Use,
    correction_at,
    drift_at,
    parse_drift_limit,
)
from instruments.quantities.corrections.drift import yearly_change


@dataclass(frozen=True)
class DriftRow:
    """In the line's unit. A correction is None where that certificate does not cover the point."""

    line: Line
    corrections: list[float | None]
    yearly_change: float | None  # the fastest
    today: Drift | None


class DriftHistory:
    """`lines` are the points of the latest certificate, and `row` follows one of them back through the others."""

    def __init__(self, standard: Instrument) -> None:
        self.certificates: list[StandardCertificate] = list(standard.certificates.filter(void_reason=""))[::-1]
        self._plain = [certificate.plain() for certificate in self.certificates]
        self._limit = parse_drift_limit(standard.drift_limit) if standard.drift_limit else None
        latest = self.certificates[-1].lines if self.certificates else []
        self.lines = list({line.place: line for line in latest if not (line.as_found or line.response_unit)}.values())

    def row(self, line: Line) -> DriftRow:
        use, today = use_at(line), None
        rates = [rate for pair in pairwise(self._plain) if (rate := yearly_change(*pair, use)) is not None]
        with suppress(CertificateError):
            today = drift_at(self._plain, use, day=timezone.localdate(), limit=self._limit)
        corrections = [_correction(certificate, use) for certificate in self._plain]
        return DriftRow(line, corrections, max(rates, key=abs, default=None), today)


def use_at(line: Line) -> Use:
    point = line.point()
    facts = {name: getattr(point, name) for name in ("unit", "function", "range", "frequency", "label")}
    return Use(value=point.nominal, **facts)


def _correction(certificate: Certificate, use: Use) -> float | None:
    try:
        return correction_at(certificate, use).correction
    except CertificateError:
        return None
