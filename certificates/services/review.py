"""Draft, submitted, issued: the steps between the last reading and the certificate."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from certificates.documents.snapshot import Signatory
from certificates.models.calibrations import Calibration, Status
from certificates.models.certificates import Certificate
from certificates.models.laboratory import Laboratory
from certificates.services.calibrations import lock_open, move
from certificates.services.certificates import create_certificate
from certificates.services.entries import authors_of
from certificates.services.examination import Examination
from certificates.services.freezing import languages_of
from certificates.services.rendering import start_preview
from certificates.services.worksheets import calibrations
from instruments.models.jobs import Job
from instruments.records.access import Access, require
from instruments.records.changes import lock
from instruments.records.errors import Refusal
from instruments.templatetags.figures import person

MOST_REASONS = 50


@transaction.atomic
def submit_calibration(*, user: User, calibration: Calibration) -> Calibration:
    require(user, Access.RECORD)
    current = lock(calibration)
    if current.status == Status.SUBMITTED:
        return current  # a second click
    examination = _unblocked(Examination(calibrations().get(pk=lock_open(current).pk)))
    return move(current, Status.SUBMITTED, user=user, technician=user, comment="", **examination.summary)


@transaction.atomic
def return_calibration(*, user: User, calibration: Calibration, comment: str) -> Calibration:
    require(user, Access.REVIEW)
    calibration = lock(calibration)
    _require_submitted(calibration)
    if not comment.strip():
        raise Refusal(_("Tell the technician what to mend."), field="comment")
    return move(calibration, Status.RETURNED, user=user, comment=comment.strip(), as_found="", as_left="")


def approve_calibration(*, user: User, calibration: Calibration, fingerprint: str | None = None) -> Certificate:
    """Issues the certificate; a second call returns it. `fingerprint` is that of the results that the user saw."""
    require(user, Access.REVIEW)
    calibration = calibrations().get(pk=calibration.pk)
    if calibration.status == Status.ISSUED:
        return calibration.certificate
    _require_submitted(calibration)
    if not may_approve(user, calibration):
        raise PermissionDenied(_("You entered some of these readings, so a colleague has to approve them."))
    # Evaluated before the lock, which every other writer would wait for. Submitted readings cannot change.
    examination = _as_printed(calibration)
    if examination.blockers:
        _unblocked(Examination(calibration))  # told again in the reviewer's language
        _unblocked(examination)
    with transaction.atomic():
        current = lock(calibration)
        if current.status == Status.ISSUED:
            return current.certificate
        if current.version != calibration.version or fingerprint not in (None, examination.fingerprint):
            message = _("The calibration or its results have changed since you read them. Read them again.")
            raise Refusal(message, code="changed")
        move(current, Status.ISSUED, user=user, **examination.summary)
        snapshot = examination.draft.model_copy(update={"authorised_by": Signatory(name=person(user))})
        return create_certificate(calibration=current, snapshot=snapshot, user=user)


def may_approve(user: User, calibration: Calibration) -> bool:
    return Laboratory.objects.filter(self_approval=True).exists() or user not in authors_of(calibration)


def preview_certificate(*, user: User, calibration: Calibration) -> Job:
    """Has the worker print the certificate as it would be now, marked as a draft."""
    require(user, Access.READ)
    if calibration.status == Status.ISSUED:
        raise Refusal(_("This calibration has its certificate already."), code="issued")
    return start_preview(snapshot=_as_printed(calibration).draft, user=user)


def _as_printed(calibration: Calibration) -> Examination:
    """A snapshot's words are in the certificate's language, whoever approves it."""
    with translation.override(languages_of(calibration, Laboratory.objects.get())[0]):
        return Examination(calibration)


def _require_submitted(calibration: Calibration) -> None:
    if calibration.status != Status.SUBMITTED:
        message = _("This calibration is not waiting for review. Its status is “%(status)s”.")
        raise Refusal(message % {"status": calibration.get_status_display()}, code=calibration.status)


def _unblocked(examination: Examination) -> Examination:
    if blockers := examination.blockers:
        raise ValidationError([ValidationError(str(each), code=each.code) for each in blockers[:MOST_REASONS]])
    return examination
