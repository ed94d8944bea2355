"""The morning's lists. Each is one query that stops after a few rows, however large the lab."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Generic, TypeVar

from django.contrib.auth.models import User
from django.db.models import Exists, Model, OuterRef, Q, QuerySet
from django.utils import timezone

from budgets.models.procedures import ProcedureVersion
from certificates.models.calibrations import Calibration, Decision, PointEntry, Status
from certificates.models.laboratory import Laboratory
from certificates.models.seal_keys import SealKey
from instruments.models.register import Instrument
from instruments.records.access import Access, may, require

M = TypeVar("M", bound=Model)

SHOWN = 6
MONTH = timedelta(days=30)
# A standard goes to an outside laboratory, and a seal key to an authority: both have to be arranged early.
QUARTER = timedelta(days=90)
FAILING = (Decision.FAIL, Decision.CONDITIONAL_FAIL)


@dataclass(frozen=True)
class Few(Generic[M]):
    """The head of a list, and whether it goes on."""

    results: list[M]
    more: bool


@dataclass(frozen=True)
class Morning:
    returned: Few[Calibration]
    to_review: Few[Calibration]
    drafts: Few[Calibration]
    procedures: Few[ProcedureVersion]
    standards_due: Few[Instrument]
    instruments_overdue: Few[Instrument]
    instruments_due: Few[Instrument]
    failures: Few[Calibration]
    seal_key_expires: datetime | None

    @property
    def has_work(self) -> bool:
        return any(each.results for each in (self.returned, self.to_review, self.drafts, self.procedures))


def morning_of(*, user: User) -> Morning:
    require(user, Access.READ)
    today = timezone.localdate()
    mine = _calibrations().filter(technician=user)
    in_use = _instruments().exclude(status__in=[Instrument.Status.OUT_OF_SERVICE, Instrument.Status.LOST])
    items = in_use.filter(is_standard=False)
    drafts = ProcedureVersion.objects.filter(status=ProcedureVersion.Status.DRAFT, procedure__retired=False)
    records, reviews = may(user, Access.RECORD), may(user, Access.REVIEW)
    return Morning(
        returned=_few(mine.filter(status=Status.RETURNED).order_by("pk"), records),
        to_review=_few(_approvable_by(user), reviews),
        drafts=_few(mine.filter(status=Status.DRAFT).order_by("-pk"), records),
        procedures=_few(drafts.select_related("procedure").defer("definition").order_by("-updated_at"), reviews),
        standards_due=_few(in_use.filter(is_standard=True, due_on__lte=today + QUARTER).order_by("due_on", "pk")),
        # The latest first: an instrument that its owner gave up years ago would otherwise head the list for ever.
        instruments_overdue=_few(items.filter(due_on__lt=today).order_by("-due_on", "-pk")),
        instruments_due=_few(items.filter(due_on__range=(today, today + MONTH)).order_by("due_on", "pk")),
        failures=_few(_failures_since(today - MONTH)),
        seal_key_expires=_seal_key_expiry() if reviews else None,
    )


def _few(rows: QuerySet[M], wanted: bool = True) -> Few[M]:
    found = list(rows[: SHOWN + 1]) if wanted else []
    return Few(found[:SHOWN], more=len(found) > SHOWN)


def _instruments() -> QuerySet[Instrument]:
    return Instrument.objects.filter(retired=False).select_related("model", "owner")


def _calibrations() -> QuerySet[Calibration]:
    return Calibration.objects.select_related("instrument__model", "customer", "technician")


def _approvable_by(user: User) -> QuerySet[Calibration]:
    entered = PointEntry.history.filter(calibration=OuterRef("pk"), history_user=user)
    allowed = Laboratory.objects.filter(self_approval=True)
    return _calibrations().filter(Exists(allowed) | ~Exists(entered), status=Status.SUBMITTED).order_by("pk")


def _failures_since(day: date) -> QuerySet[Calibration]:
    """As found or as left. Of a calibration that was replaced, only the replacement counts."""
    replaced = Calibration.objects.filter(replaces=OuterRef("pk"), certificate__isnull=False)
    failed = _calibrations().filter(Q(as_found__in=FAILING) | Q(as_left__in=FAILING), ~Exists(replaced))
    return failed.filter(measured_on__gte=day).exclude(status=Status.CANCELLED).order_by("-measured_on", "-pk")


def _seal_key_expiry() -> datetime | None:
    expires = SealKey.objects.values_list("valid_until", flat=True).first()
    return expires if expires and expires < timezone.now() + QUARTER else None
