"""Starting a calibration, keeping the job around it, cancelling it, and starting one that corrects a certificate."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _
from simple_history.utils import bulk_create_with_history

from budgets.models.procedures import ProcedureVersion
from certificates.models.calibrations import (
    ROOM_FIELDS,
    Calibration,
    CalibrationStandard,
    Intervention,
    PointEntry,
    Run,
    Status,
)
from instruments.models.register import Instrument
from instruments.records.access import Access, require
from instruments.records.changes import delete_record, lock, save_record, store
from instruments.records.errors import Refusal

RECEIPT = ["order_number", "received_on", "condition", "accessories", "location"]
STATEMENTS = ["deviations", "external_results", "remarks"]
DETAILS = [*RECEIPT, "measured_on", *ROOM_FIELDS, *STATEMENTS]


@transaction.atomic
def start_calibration(
    *,
    user: User,
    instrument: Instrument,
    procedure_version: ProcedureVersion,
    standards: Mapping[str, Instrument],
    values: Mapping[str, Any],
) -> Calibration:
    """`standards` are by the key of their role. What is not known yet may be left out until submission."""
    require(user, Access.RECORD)
    if instrument.retired:
        message = _("%(instrument)s is retired. Put it back in use first.")
        raise Refusal(message % {"instrument": instrument}, field="instrument")
    if procedure_version.is_draft or procedure_version.procedure.retired:
        raise Refusal(_("Choose a procedure that is approved and not retired."), field="procedure")
    calibration = Calibration(
        instrument=instrument,
        procedure_version=procedure_version,
        customer=instrument.owner,
        technician=user,
        measured_on=timezone.localdate(),
    )
    save_record(calibration, user=user, values=values)
    _choose_standards(calibration, standards, user)
    return calibration


@transaction.atomic
def save_calibration(
    *,
    user: User,
    calibration: Calibration,
    values: Mapping[str, Any],
    standards: Mapping[str, Instrument] | None = None,
    version: int | None = None,
) -> Calibration:
    require(user, Access.RECORD)
    calibration = lock_open(calibration, version)
    _choose_standards(calibration, standards or {}, user)
    return save_record(calibration, user=user, values=values)


def lock_open(calibration: Calibration, version: int | None = None) -> Calibration:
    """The calibration as stored, held to the end of the transaction, if it may still be changed."""
    current = lock(calibration, version)
    if not current.is_open:
        reasons: dict[str, str] = {
            Status.SUBMITTED: _("This calibration is with the reviewer. Have it returned before you change it."),
            Status.ISSUED: _(
                "Its certificate is issued, so this calibration cannot change. Replace the certificate instead."
            ),
            Status.CANCELLED: _("This calibration is cancelled. Start a new one."),
        }
        raise Refusal(reasons[current.status], code=current.status)
    return current


def _choose_standards(calibration: Calibration, standards: Mapping[str, Instrument], user: User) -> None:
    definition = calibration.procedure_version.parsed
    chosen = {use.role: use for use in calibration.standards.all()}
    for role, standard in standards.items():
        use = chosen.get(role) or CalibrationStandard(calibration=calibration, role=role)
        if use.instrument_id == standard.pk:
            continue
        if definition.role(role) is None:
            known = ", ".join(each.key for each in definition.roles) or "–"
            message = _("The procedure has no role “%(key)s”. Its roles are: %(roles)s.")
            raise Refusal(message % {"key": role, "roles": known}, field="standards")
        if fault := _fault_as_standard(standard, calibration):
            raise Refusal(fault % {"standard": standard}, field=f"standards.{role}")
        use.instrument = standard
        store(use, user=user)


def _fault_as_standard(standard: Instrument, calibration: Calibration) -> str:
    if standard.pk == calibration.instrument_id:
        return _("%(standard)s cannot be calibrated against itself. Choose another standard.")
    if not standard.is_standard:
        return _("%(standard)s is not one of the laboratory's reference standards. Choose one that is.")
    return "" if is_in_service(standard) else _("%(standard)s is not in service. Choose another standard.")


def is_in_service(standard: Instrument) -> bool:
    return not standard.retired and standard.status == Instrument.Status.IN_SERVICE


def usual_procedure(instrument: Instrument) -> int | None:
    """The id of the procedure last used for this instrument, or else for its model."""
    alike = [Q(instrument=instrument), *([Q(instrument__model=instrument.model_id)] if instrument.model_id else [])]
    for among in alike:
        if found := Calibration.objects.filter(among).values_list("procedure_version__procedure", flat=True).first():
            return int(found)
    return None


def usual_standards(procedure_version: ProcedureVersion) -> dict[str, int]:
    """The ids of the standards that played each role the last time."""
    last = Calibration.objects.filter(procedure_version__procedure=procedure_version.procedure_id).values("pk")[:1]
    return dict(CalibrationStandard.objects.filter(calibration__in=last).values_list("role", "instrument"))


@transaction.atomic
def record_intervention(*, user: User, calibration: Calibration, values: Mapping[str, Any]) -> Intervention:
    """The first adjustment or repair opens the run as left."""
    require(user, Access.RECORD)
    calibration = lock_open(calibration)
    touch(calibration)
    return save_record(Intervention(calibration=calibration, done_on=calibration.measured_on), user=user, values=values)


@transaction.atomic
def remove_intervention(*, user: User, intervention: Intervention) -> None:
    require(user, Access.RECORD)
    calibration = lock_open(intervention.calibration)
    as_left = calibration.entries.filter(run=Run.AS_LEFT)
    if calibration.interventions.count() == 1 and any(entry.has_results for entry in as_left):
        raise Refusal(_("Readings were taken after this. Record what was really done before you remove it."))
    touch(calibration)
    delete_record(intervention, user=user)


def touch(calibration: Calibration, **values: Any) -> None:
    """A part has changed: `updated_since` finds the calibration, and its own version stays."""
    Calibration.objects.filter(pk=calibration.pk).update(updated_at=timezone.now(), **values)


@transaction.atomic
def cancel_calibration(*, user: User, calibration: Calibration, comment: str) -> Calibration:
    """It stays on record with its readings, and takes no certificate number."""
    require(user, Access.RECORD)
    calibration = lock(calibration)
    if calibration.status != Status.SUBMITTED:
        lock_open(calibration)
    if not comment.strip():
        raise Refusal(_("Say why it is cancelled."), field="comment")
    return move(calibration, Status.CANCELLED, user=user, comment=comment.strip(), as_found="", as_left="")


def move(calibration: Calibration, status: Status, *, user: User, **values: Any) -> Calibration:
    """Stores a locked calibration in its next status."""
    for name, value in (values | {"status": status}).items():
        setattr(calibration, name, value)
    return store(calibration, user=user)


@transaction.atomic
def start_replacement(*, user: User, calibration: Calibration, changes: str) -> Calibration:
    """A draft copy of an issued calibration. Its certificate will name the first one, and replace it."""
    require(user, Access.RECORD)
    original = lock(calibration)
    if original.status != Status.ISSUED:
        raise Refusal(_("Only an issued certificate can be replaced."))
    if other := original.replacements.exclude(status=Status.CANCELLED).first():
        raise Refusal(_("%(calibration)s already replaces it. Go on from there.") % {"calibration": other})
    kept = {name: getattr(original, name) for name in ["instrument", "procedure_version", "customer", "span", *DETAILS]}
    copy = save_record(Calibration(technician=user, replaces=original, changes=changes, **kept), user=user, values={})
    for model in (CalibrationStandard, Intervention, PointEntry):
        parts: list[Any] = list(model.objects.filter(calibration=original).order_by("pk"))
        for part in parts:
            part.pk, part.calibration, part.version = None, copy, 1
        # In nobody's name: whoever took the readings the first time is still their author.
        bulk_create_with_history(parts, model, default_change_reason=f"= {original.certificate.number}")
    return copy
