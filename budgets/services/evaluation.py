"""Evaluating a document against the lab's own tables, series and instruments; in the worker if it would take long."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from budgets.gum import BudgetError, StoredInstrument, StoredSeries, estimated_seconds, evaluate, resolve
from budgets.services.series_readings import stored_series, values_in
from budgets.services.series_sets import require_sets_paired
from instruments.models.jobs import Job
from instruments.models.register import Instrument
from instruments.quantities.errors import QuantityError
from instruments.records.access import Access, require
from instruments.services.jobs import start_job
from instruments.services.register import table_for
from instruments.services.tables import lab_table

Document = dict[str, Any]
REQUEST_SECONDS = 3.0  # a run that is expected to take longer goes to the worker


def resolve_in_lab(document: Any) -> Document:
    resolved = resolve(document, tables=lab_table, series=_series, instruments=_instrument)
    require_sets_paired(document)
    return resolved


def is_long(resolved: Document) -> bool:
    return resolved.get("monte_carlo") is not None and estimated_seconds(resolved) > REQUEST_SECONDS


def without_monte_carlo(resolved: Document) -> Document:
    return resolved | {"monte_carlo": None}


def evaluate_document(*, user: User, document: Any) -> Document | Job:
    """The result, or the job whose result it will be. A document that is wrong is refused at once either way."""
    require(user, Access.READ)
    resolved = resolve_in_lab(document)
    return start_evaluation(user=user, resolved=resolved) if is_long(resolved) else evaluate(resolved)


def start_evaluation(*, user: User, resolved: Document, plots: bool = False) -> Job:
    require(user, Access.READ)
    evaluate(without_monte_carlo(resolved))
    return start_job(run_evaluation, user=user, title=_("Monte Carlo"), resolved=resolved, plots=plots)


def run_evaluation(job: Job, *, resolved: Document, plots: bool) -> Document:
    try:
        return evaluate(resolved, plots=plots, progress=lambda done, total: job.report(done / total))
    except BudgetError as error:
        raise ValidationError([each["detail"] for each in error.errors]) from error


def _series(number: int) -> StoredSeries:
    series = stored_series(number)
    return StoredSeries(series.name, series.unit, values_in(series, series.unit).tolist())


def _instrument(number: int) -> StoredInstrument:
    instrument = Instrument.objects.select_related("model").filter(pk=number).first()
    if instrument is None:
        raise QuantityError(_("There is no instrument number %(number)s. Choose another.") % {"number": number})
    today = timezone.localdate()
    certificates = instrument.certificates.filter(void_reason="", calibrated_on__lte=today)
    certificate = certificates.order_by("calibrated_on", "pk").last()
    return StoredInstrument(
        name=str(instrument),
        table=table_for(instrument),
        resolution=f"{instrument.resolution!r} {instrument.unit}".removesuffix(" 1") if instrument.resolution else None,
        certificate=certificate.plain() if certificate else None,
        days_since_calibration=(today - certificate.calibrated_on).days if certificate else None,
        overdue=bool(certificate and certificate.due_on and certificate.due_on < today),
    )
