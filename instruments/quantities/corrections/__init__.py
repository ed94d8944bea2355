"""What a reference standard's certificates say at a value: the correction, its uncertainty, and the drift since."""

from instruments.quantities.corrections.certificate import (
    Certificate,
    CertificateError,
    Given,
    Method,
    Point,
    certificate_in_force,
    latest_certificate,
)
from instruments.quantities.corrections.drift import Drift, DriftLimit, drift_at, parse_drift_limit
from instruments.quantities.corrections.lines import Line
from instruments.quantities.corrections.look_up import Correction, correction_at
from instruments.quantities.corrections.selection import Use

__all__ = [
    "Certificate",
    "CertificateError",
    "Correction",
    "Drift",
    "DriftLimit",
    "Given",
    "Line",
    "Method",
    "Point",
    "Use",
    "certificate_in_force",
    "correction_at",
    "drift_at",
    "latest_certificate",
    "parse_drift_limit",
]
