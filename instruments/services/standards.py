"""Recording, mending and voiding the certificates of reference standards."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.quantities.corrections import CertificateError, Line
from instruments.quantities.corrections.checks import checked_line, numbered
from instruments.quantities.corrections.lines import MAX_LINES, too_many_lines
from instruments.records.access import Access, require
from instruments.records.changes import lock, save_record
from instruments.records.errors import Refusal
from instruments.services.register import move_due_date

# How one of our own certificates is used is the lab's choice; what it says is not.
OPEN_ON_OUR_OWN = {"method", "degree", "due_on", "notes"}


@transaction.atomic
def record_certificate(
    *, user: User, standard: Instrument, values: Mapping[str, Any], lines: Sequence[Line] = ()
) -> StandardCertificate:
    """With no lines it only dates a standard that is used by its data sheet."""
    require(user, Access.RECORD)
    standard = lock(standard)
    if not standard.is_standard:
        raise Refusal(_("Mark the instrument as a reference standard first."), field="standard")
    return _save(StandardCertificate(standard=standard), user, values, lines)


@transaction.atomic
def mend_certificate(
    *,
    user: User,
    certificate: StandardCertificate,
    values: Mapping[str, Any],
    lines: Sequence[Line] | None = None,
    version: int | None = None,
) -> StandardCertificate:
    """`lines` replace all its points; None leaves them."""
    require(user, Access.RECORD)
    lock(certificate.standard)
    certificate = lock(certificate, version)
    if certificate.is_void:
        raise Refusal(_("A void certificate stays as it is. Record a new one."))
    changed = {name for name, value in values.items() if getattr(certificate, name) != value}
    if certificate.issued_certificate_id and (lines is not None or changed - OPEN_ON_OUR_OWN):
        raise Refusal(_("We issued this certificate, so what it says changes only when it is replaced."))
    return _save(certificate, user, values, lines)


@transaction.atomic
def void_certificate(*, user: User, certificate: StandardCertificate, reason: str) -> StandardCertificate:
    """No budget uses it from now on. Issued certificates that rest on it stay as they are."""
    require(user, Access.RECORD)
    if certificate.issued_certificate_id:
        raise Refusal(_("We issued this certificate. Withdraw or replace it, and it becomes void here."))
    return _void(certificate, user, reason)


@transaction.atomic
def void_issued_certificate(*, user: User, issued_certificate_id: int, reason: str) -> None:
    """When one of our own is replaced or withdrawn."""
    require(user, Access.REVIEW)
    for certificate in StandardCertificate.objects.filter(issued_certificate_id=issued_certificate_id, void_reason=""):
        _void(certificate, user, reason[:500])


def _void(certificate: StandardCertificate, user: User, reason: str) -> StandardCertificate:
    if not reason.strip():
        raise Refusal(_("Say why it is void."), field="reason")
    lock(certificate.standard)
    if lock(certificate).is_void:
        raise Refusal(_("This certificate is already void."))
    certificate = save_record(certificate, user=user, values={"void_reason": reason.strip()})
    _follow_due_date(certificate, user)
    return certificate


def _save(
    certificate: StandardCertificate, user: User, values: Mapping[str, Any], lines: Sequence[Line] | None
) -> StandardCertificate:
    values = dict(values)
    if lines is not None:
        values["points"] = [line.stored() for line in numbered(_checked(lines), certificate.lines)]
    day = values.get("calibrated_on", certificate.calibrated_on)
    if not values.get("due_on", certificate.due_on) and day and day.year < 9000:
        values["due_on"] = certificate.standard.due_after(day)
    certificate = save_record(certificate, user=user, values=values)
    _follow_due_date(certificate, user)
    return certificate


def _checked(lines: Sequence[Line]) -> list[Line]:
    if len(lines) > MAX_LINES:
        raise Refusal(str(too_many_lines()), field="points")
    checked, errors = [], []
    for number, line in enumerate(lines, 1):
        try:
            checked.append(checked_line(line))
        except CertificateError as error:
            errors.append(_("Point %(number)s: %(problem)s") % {"number": number, "problem": error})
    if errors:
        raise ValidationError({"points": errors[:20]})
    return checked


def _follow_due_date(changed: StandardCertificate, user: User) -> None:
    latest = StandardCertificate.objects.filter(standard=changed.standard_id, void_reason="").first()
    due_on = latest.due_on if latest else None
    move_due_date(user=user, instrument=changed.standard, due_on=due_on, reason=changed.number)
