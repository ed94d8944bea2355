"""Starting a recall, and the worker's walk down the chain."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from certificates.documents.snapshot import Snapshot
from certificates.models.certificates import Certificate, CertificateSnapshot
from certificates.models.recalls import Outcome, Recall, RecalledCertificate
from certificates.services import found_errors
from certificates.services.found_errors import ErrorRow, FoundError, RowError
from certificates.services.point_names import readers_wording
from certificates.services.recomputation import correction_shifts, outcome_of, recompute, run_decisions
from instruments.models.jobs import Job
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.records.access import Access, require
from instruments.records.changes import save_record
from instruments.records.errors import Refusal
from instruments.services.jobs import start_job

MOST_ROWS = 100


@transaction.atomic
def start_recall(
    *, user: User, standard: Instrument, values: Mapping[str, Any], errors: Sequence[Mapping[str, str]] = ()
) -> Recall:
    """Each of `errors` has an `error`, and may have a `function`, a `low` and a `high`."""
    require(user, Access.RECORD)
    if found_on := values.get("found_on"):
        _require_usable(found_on, standard)
    recall = Recall(standard=standard, started_by=user, errors=_checked(errors))
    recall = save_record(recall, user=user, values={**values, **({} if errors else {"given": ""})})
    recall.job = start_job(work_out, user=user, title=str(recall), recall_id=recall.pk)
    Recall.objects.filter(pk=recall.pk).update(job=recall.job)
    return recall


def _require_usable(certificate: StandardCertificate, standard: Instrument) -> None:
    plain = certificate.plain()
    if certificate.standard_id != standard.pk or certificate.is_void:
        raise Refusal(_("Choose a certificate of this standard that is not void."), field="found_on")
    if not (plain.as_found if plain.adjusted else plain.points):
        message = _("%(number)s has no points as the standard was found. Add them to it, or state the errors here.")
        raise Refusal(message % {"number": certificate.number}, field="found_on")


def _checked(errors: Sequence[Mapping[str, str]]) -> list[dict[str, str]]:
    if len(errors) > MOST_ROWS:
        message = _("State at most %(most)s errors. For more, record the certificate and choose it.")
        raise Refusal(message % {"most": MOST_ROWS}, field="found_errors")
    rows = []
    for index, row in enumerate(errors):
        try:
            rows.append(ErrorRow.read(row, get_language()).stored())
        except RowError as error:
            raise Refusal(str(error), field=f"found_errors.{index}.{error.field}") from error
    return rows


def work_out(job: Job, recall_id: int) -> dict[str, Any]:
    recall = Recall.objects.filter(pk=recall_id).first()
    if recall is None:
        return {}
    walk, found = _Walk(recall), []
    for finding in walk:
        found.append(finding)
        job.report(len(found) / (len(found) + len(walk.waiting)))
    with transaction.atomic():
        now, unfinished = timezone.now(), Recall.objects.filter(pk=recall.pk, finished_at=None)
        if unfinished.update(finished_at=now, updated_at=now, errors=walk.marked_errors()):
            RecalledCertificate.objects.bulk_create(found, batch_size=200)
    return {"url": recall.get_absolute_url()}


@dataclass(frozen=True)
class _Doubt:
    """Why a standard's value is in question: the recall itself, or our certificate for it."""

    error: FoundError | None
    depth: int = 1
    through: int | None = None


class _Walk:
    """In the order of issue, so that a standard's certificate is recomputed before all that rest on it."""

    def __init__(self, recall: Recall) -> None:
        self.recall, self.say = recall, readers_wording()
        self.direct = _Doubt(self._error_found())
        self.inherited: dict[int | None, _Doubt] = {}  # by the id of the standard's certificate
        self.waiting: list[tuple[int, int]] = []
        self.seen: set[int] = set()
        period = (recall.measured_from, recall.measured_until)
        self._add(_users_of(recall.standard_id).filter(calibration__measured_on__range=period))

    def __iter__(self) -> Iterator[RecalledCertificate]:
        while self.waiting:
            serial, pk = heapq.heappop(self.waiting)
            snapshot = CertificateSnapshot.objects.get(certificate=pk).read()
            if doubts := self._doubts(snapshot):
                yield self._finding(serial, pk, snapshot, doubts)

    def marked_errors(self) -> list[dict[str, Any]]:
        used = self.direct.error.used if isinstance(self.direct.error, found_errors.Stated) else ()
        return [row if index in used else row | {"unused": True} for index, row in enumerate(self.recall.errors)]

    def _error_found(self) -> FoundError | None:
        if self.recall.found_on:
            return found_errors.certified(self.recall.found_on.plain())
        rows = [ErrorRow.read(row, "en") for row in self.recall.errors]
        return found_errors.Stated(rows, self.recall.given) if rows else None

    def _add(self, certificates: QuerySet[Certificate]) -> None:
        for serial, pk in certificates.values_list("serial", "pk"):
            if pk not in self.seen:
                self.seen.add(pk)
                heapq.heappush(self.waiting, (serial, pk))

    def _doubts(self, snapshot: Snapshot) -> dict[int, _Doubt]:
        in_period = self.recall.measured_from <= snapshot.measured_on <= self.recall.measured_until
        doubts = {}
        for standard in snapshot.standards:
            if standard.record_id == self.recall.standard_id and in_period:
                doubts[self.recall.standard_id] = self.direct
            elif standard.record_id and standard.certificate and standard.certificate.record_id in self.inherited:
                doubts[standard.record_id] = self.inherited[standard.certificate.record_id]
        return doubts

    def _finding(self, serial: int, pk: int, snapshot: Snapshot, doubts: dict[int, _Doubt]) -> RecalledCertificate:
        nearest = min(doubts.values(), key=lambda doubt: doubt.depth)
        errors = {standard: doubt.error for standard, doubt in doubts.items() if doubt.error}
        points = recompute(snapshot, errors, self.say) if errors else []
        if record := StandardCertificate.objects.filter(issued_certificate_id=pk).first():
            shifts = correction_shifts(snapshot, points, record.lines)
            error = found_errors.recomputed(record.plain(), shifts) if shifts else _no_error
            self.inherited[record.pk] = _Doubt(error if errors else None, nearest.depth + 1, pk)
            self._add(_users_of(record.standard_id).filter(serial__gt=serial))
        return RecalledCertificate(
            recall=self.recall,
            certificate_id=pk,
            depth=nearest.depth,
            through_id=nearest.through,
            outcome=outcome_of(points) if errors else Outcome.LISTED,
            runs=run_decisions(snapshot, points),
            points=[point.model_dump() for point in points],
        )


def _no_error(use: object, applied: float) -> float:
    return 0


def _users_of(standard_id: int) -> QuerySet[Certificate]:
    """Replaced and withdrawn ones too: a customer may have acted on them, and other certificates may rest on them."""
    return Certificate.objects.filter(calibration__standards__instrument=standard_id)
