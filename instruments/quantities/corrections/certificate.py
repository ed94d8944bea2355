"""A reference standard's certificate and its points, and which certificate is in force on a day."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _


class CertificateError(QuantityError):
    """The certificates do not answer what was asked. `field` names the part of the question at fault."""

    def __init__(self, message: str, field: str) -> None:
        super().__init__(message)
        self.field = field


class Given(StrEnum):
    """What the certificate prints beside a nominal value. Taking one for another turns the correction's sign."""

    ERROR = "error"  # indication or setting minus reference (VIM 2.16)
    CORRECTION = "correction"  # to be added to the indication (VIM 2.53)
    DEVIATION = "deviation"  # measured minus nominal, as for a weight or a gauge block
    VALUE = "value"  # the certified value itself

    def correction(self, nominal: Decimal, value: Decimal) -> Decimal:
        """What must be added to the nominal to get the best estimate.

        >>> [str(given.correction(Decimal(10), Decimal("0.02"))) for given in Given]
        ['-0.02', '0.02', '0.02', '-9.98']
        """
        if self is Given.ERROR:
            return -value
        return value - nominal if self is Given.VALUE else value


class Method(StrEnum):
    """How a value between the certificate's points is treated."""

    EXACT = "exact"
    LINEAR = "linear"
    FIT = "fit"


@dataclass(frozen=True, kw_only=True)
class Point:
    """One line of a certificate. `nominal`, `range`, `value` and `U` are in `unit`; `frequency` is in Hz.

    `label` names one piece of a set. A sensor's certificate gives a response in place of an error (ohms at a
    temperature): `value` and `U` are then in `response_unit`, and the point yields no correction.
    """

    key: str
    nominal: float
    unit: str
    given: Given
    value: float
    U: float
    k: float = 2.0
    dof: float = math.inf
    function: str = ""
    range: float | None = None
    frequency: float | None = None
    label: str = ""
    response_unit: str = ""

    @property
    def correction(self) -> float:
        # In decimal, so that 100.000012 − 100 keeps its digits.
        return float(Given(self.given).correction(Decimal(str(self.nominal)), Decimal(str(self.value))))

    @property
    def u(self) -> float:
        return self.U / self.k


@dataclass(frozen=True, kw_only=True)
class Certificate:
    """`points` describe the standard as it was left. If it was `adjusted`, `as_found` may say how it arrived."""

    key: str
    number: str
    calibrated_on: date
    due_on: date | None = None
    issuer: str = ""
    points: tuple[Point, ...] = ()
    method: Method = Method.LINEAR
    degree: int = 1
    adjusted: bool = False
    as_found: tuple[Point, ...] = ()
    void: bool = False


def valid_until(certificates: Iterable[Certificate], day: date) -> list[Certificate]:
    """Those not void and not later than `day`, oldest first. Two of one day keep the order they were given in."""
    known = (certificate for certificate in certificates if not certificate.void and certificate.calibrated_on <= day)
    return sorted(known, key=lambda certificate: certificate.calibrated_on)


def latest_certificate(certificates: Iterable[Certificate], day: date) -> Certificate | None:
    """The last calibration up to `day`, overdue or not."""
    known = valid_until(certificates, day)
    return known[-1] if known else None


def certificate_in_force(certificates: Iterable[Certificate], day: date) -> Certificate:
    """The last calibration up to `day`. It holds through its due date, and an earlier one never stands in for it."""
    certificate = latest_certificate(certificates, day)
    if certificate is None:
        message = _("The standard has no valid certificate dated %(day)s or earlier. Record its certificate.")
        raise CertificateError(message % {"day": day.isoformat()}, "certificate")
    if certificate.due_on is not None and certificate.due_on < day:
        message = _("Certificate %(number)s ran out on %(due)s. Record a newer one, or use another standard.")
        raise CertificateError(message % {"number": certificate.number, "due": certificate.due_on.isoformat()}, "due")
    return certificate
