"""Numbering a certificate, and ending its validity."""

import secrets
from zoneinfo import ZoneInfo

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from certificates.documents.printable import unprintable
from certificates.documents.snapshot import Snapshot
from certificates.models.calibrations import Calibration
from certificates.models.certificates import Certificate, CertificateSnapshot, Status, StatusEvent
from certificates.models.laboratory import Laboratory
from certificates.services.rendering import render_certificate
from certificates.services.seal_keys import require_usable_key
from certificates.signals import certificate_changed, certificate_created
from instruments import __version__
from instruments.records.access import Access, require
from instruments.records.errors import Refusal

MAX_REASON = 2000


@transaction.atomic
def create_certificate(*, calibration: Calibration, snapshot: Snapshot, user: User) -> Certificate:
    """Gives the snapshot the next number and queues its PDF. If the caller's transaction fails, no number is spent."""
    require(user, Access.REVIEW)
    if problems := unprintable(snapshot):
        raise Refusal(" ".join(problems), code="unprintable")
    require_usable_key()
    laboratory = _lock_numbers()
    if Certificate.objects.filter(calibration=calibration).exists():
        raise Refusal(_("This calibration has its certificate already."), code="issued")
    issued_at = timezone.localtime(timezone=ZoneInfo(laboratory.time_zone)).replace(microsecond=0)
    last = Certificate.objects.aggregate(last=Max("serial"))["last"]
    serial = laboratory.first_number if last is None else last + 1
    number = laboratory.certificate_number(serial, issued_at.date())
    if Certificate.objects.filter(number=number).exists():
        message = _("The number pattern gives %(number)s, which is in use. Ask a manager to change the pattern.")
        raise Refusal(message % {"number": number})

    certificate = Certificate.objects.create(
        calibration=calibration,
        serial=serial,
        number=number,
        token=secrets.token_urlsafe(16),
        issued_at=issued_at,
        issued_by=user,
        replaces=Certificate.objects.get(calibration=calibration.replaces_id) if calibration.replaces_id else None,
        customer_name=snapshot.customer.name,
        item=snapshot.item.name,
        serial_number=snapshot.item.serial_number,
        decision=snapshot.runs[-1].decision or "",
        due_on=snapshot.due_on,
    )
    certificate.snapshot = snapshot = snapshot.model_copy(
        update={
            "number": number,
            "issued_at": issued_at,
            "verification_url": settings.PUBLIC_URL and settings.PUBLIC_URL + certificate.verification_path,
            "software_version": __version__,
        }
    )
    CertificateSnapshot.objects.create(certificate=certificate, json=snapshot.model_dump_json())
    if certificate.replaces:
        _end(certificate.replaces, Status.REPLACED, user=user, reason=calibration.changes)
    render_certificate.enqueue(certificate.pk)
    certificate_created.send(Certificate, certificate=certificate, snapshot=snapshot, user=user)
    return certificate


@transaction.atomic
def withdraw_certificate(*, certificate: Certificate, reason: str, user: User) -> Certificate:
    require(user, Access.REVIEW)
    reason = reason.strip()
    if not 0 < len(reason) <= MAX_REASON:
        message = _("Say why it is withdrawn, in %(limit)s characters at most.") % {"limit": MAX_REASON}
        raise Refusal(message, field="reason")
    _lock_numbers()  # a replacement may be being issued at this moment
    current: Certificate = Certificate.objects.with_state().get(pk=certificate.pk)
    if current.status == Status.REPLACED:
        raise Refusal(_("This certificate has been replaced. Withdraw its replacement instead."), code="replaced")
    if current.status == Status.WITHDRAWN:
        raise Refusal(_("This certificate is withdrawn already."), code="withdrawn")
    _end(current, Status.WITHDRAWN, user=user, reason=reason)
    return current


def _lock_numbers() -> Laboratory:
    """Issuers queue at the laboratory's row. A database sequence would leave a gap after each rollback."""
    return Laboratory.objects.select_for_update(no_key=True).defer("logo", "accreditation_mark").get()


def _end(certificate: Certificate, status: Status, *, user: User, reason: str) -> None:
    StatusEvent.objects.create(certificate=certificate, status=status, at=timezone.now(), by=user, reason=reason)
    certificate.status = status.value
    certificate_changed.send(Certificate, certificate=certificate, event=status.value)
