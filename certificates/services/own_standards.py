"""What a certificate changes in the register: an instrument's due date, and a standard's certificates.

These hear the certificates' signals, inside the transaction that issues or ends one.
"""

from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from certificates.documents.snapshot import Snapshot
from certificates.models.certificates import Certificate, Status
from certificates.services.frozen_points import FAILED, failures_not_repeated
from certificates.services.own_points import lines_of
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.quantities.corrections import Given, Method
from instruments.records.changes import lock, store
from instruments.services.register import move_due_date
from instruments.services.standards import mend_certificate, record_certificate, void_issued_certificate


def on_issue(*, certificate: Certificate, user: User, **_signal: Any) -> None:
    instrument = lock(certificate.calibration.instrument)
    if instrument.is_standard:
        _adopt(certificate, instrument, user)
    else:
        _follow_due_date(certificate, instrument, user)


def on_end(*, certificate: Certificate, event: str, **_signal: Any) -> None:
    if event not in (Status.REPLACED, Status.WITHDRAWN):
        return
    ended, instrument = certificate.events.latest("pk"), lock(certificate.calibration.instrument)
    if event == Status.REPLACED:
        reason = _("Replaced by %(number)s.") % {"number": certificate.replacement.number}
    else:
        reason = _("Withdrawn: %(reason)s") % {"reason": ended.reason}
    void_issued_certificate(user=ended.by, issued_certificate_id=certificate.pk, reason=reason)
    if event == Status.WITHDRAWN and instrument.is_standard:
        _end_earlier_at_adjustment(certificate, ended.by)
    elif event == Status.WITHDRAWN:
        _follow_due_date(certificate, instrument, ended.by)


def on_becoming_standard(*, instrument: Instrument, user: User, **_signal: Any) -> None:
    """What we issued for it before counts too, for its corrections and for its drift."""
    adopted = instrument.certificates.exclude(issued_certificate_id=None).values("issued_certificate_id")
    ours = Certificate.objects.valid().filter(calibration__instrument=instrument).exclude(pk__in=adopted)
    for certificate in ours.order_by("calibration__measured_on", "serial"):
        _adopt(certificate, instrument, user)


def _adopt(certificate: Certificate, standard: Instrument, user: User) -> None:
    snapshot = certificate.snapshot
    lines = lines_of(snapshot)
    values = {
        "issuer": snapshot.laboratory.name,
        "number": certificate.number,
        "accreditation": _accreditation(snapshot),
        "calibrated_on": snapshot.measured_on,
        "due_on": snapshot.due_on,
        "adjusted": bool(snapshot.interventions),
        "issued_certificate_id": certificate.pk,
    }
    if any(line.given is Given.DEVIATION for line in lines):
        values["method"] = Method.EXACT.value
    elif before := standard.certificates.defer("points").first():
        values |= {"method": before.method, "degree": before.degree}
    adopted = record_certificate(user=user, standard=standard, values=values, lines=lines)
    if (certificate.decision in FAILED or failures_not_repeated(snapshot)) and _is_latest(adopted):
        # Budgets that take it by its data sheet would trust a specification that it does not meet.
        standard = lock(standard)
        standard.status = Instrument.Status.OUT_OF_SERVICE
        store(standard, user=user, reason=_("Failed on certificate %(number)s") % {"number": certificate.number})


def _is_latest(certificate: StandardCertificate) -> bool:
    return certificate.standard.certificates.filter(void_reason="").only("pk").first() == certificate


def _accreditation(snapshot: Snapshot) -> str:
    text = snapshot.laboratory.accreditation
    if not all(point.accredited for *_place, point in snapshot.points() if point.result) or not snapshot.is_accredited:
        return ""
    return " ".join((text if isinstance(text, str) else text[snapshot.options.languages[0]]).split())[:200]


def _end_earlier_at_adjustment(withdrawn: Certificate, user: User) -> None:
    """The certificate before comes back into force, but it describes the standard only until it was adjusted."""
    calibration = withdrawn.calibration
    day = calibration.measured_on
    earlier = calibration.instrument.certificates.filter(void_reason="", calibrated_on__lt=day).first()
    if earlier and calibration.interventions.exists() and (earlier.due_on is None or earlier.due_on >= day):
        mend_certificate(user=user, certificate=earlier, values={"due_on": day - timedelta(days=1)})


def _follow_due_date(changed: Certificate, instrument: Instrument, user: User) -> None:
    """The register's date, which is the lab's own reminder whether or not the certificate may print one."""
    valid = Certificate.objects.valid().filter(calibration__instrument=instrument)
    day = valid.order_by("-calibration__measured_on").values_list("calibration__measured_on", flat=True).first()
    if day is None:
        due_on = changed.calibration.measured_on if instrument.due_on else None
    else:
        is_met = instrument.due_on is not None and instrument.due_on <= day
        due_on = instrument.due_after(day) or (None if is_met else instrument.due_on)
    move_due_date(user=user, instrument=instrument, due_on=due_on, reason=changed.number)
