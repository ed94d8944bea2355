"""A recall's findings by customer, for its page, the API and the export."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from django.db.models import Count, Prefetch, QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext as _

from certificates.models.calibrations import Run
from certificates.models.certificates import Certificate
from certificates.models.recalls import Outcome, Recall, RecalledCertificate
from certificates.services.recomputation import Recomputed
from instruments.quantities.files import Cell
from instruments.records.downloads import table_download
from instruments.records.errors import Refusal
from instruments.templatetags.figures import DECISIONS

OURSELVES = 0  # in place of a customer's id, for the lab's own instruments
CUSTOMER = "certificate__calibration__customer"
MOST_POINTS_TOLD = 50


def findings(recall: Recall, customer: int | None = None) -> QuerySet[RecalledCertificate]:
    certificates = Certificate.objects.with_state().select_related("calibration__customer", "calibration__instrument")
    rows = recall.certificates.select_related("through").prefetch_related(Prefetch("certificate", certificates))
    if customer is not None:
        rows = rows.filter(**{CUSTOMER: customer or None})
    return rows.order_by(f"{CUSTOMER}__name", CUSTOMER, "certificate__serial")


@dataclass
class Tally:
    customer: int
    name: str
    outcomes: Counter[str] = field(default_factory=Counter)

    @property
    def total(self) -> int:
        return self.outcomes.total()

    @property
    def grave(self) -> list[tuple[str, int]]:
        return [(kind.value, self.outcomes[kind]) for kind in (Outcome.CHANGED, Outcome.UNKNOWN, Outcome.MOVED)]


def tallies(recall: Recall) -> list[Tally]:
    """Whom to tell first comes first."""
    found: dict[int | None, Tally] = {}
    counted = recall.certificates.values_list(CUSTOMER, f"{CUSTOMER}__name", "outcome").annotate(count=Count("pk"))
    for customer, name, outcome, count in counted:
        found.setdefault(customer, Tally(customer or OURSELVES, name or _("Our own"))).outcomes[outcome] = count
    return sorted(found.values(), key=lambda each: ([-count for _kind, count in each.grave], each.name))


def points_of(finding: RecalledCertificate) -> list[Recomputed]:
    return [Recomputed.model_validate(point) for point in finding.points]


def recall_download(recall: Recall, kind: str, customer: int | None = None) -> HttpResponse:
    """A row for each certificate. One customer's file names no other."""
    if not recall.finished_at:
        raise Refusal(_("This recall has no results yet."), code="unfinished")
    headers = [_("Customer"), _("Contact"), _("Email"), _("Certificate"), _("Status"), _("Item"), _("Serial number")]
    headers += [_("Asset tag"), _("Order number"), _("Measured on"), _("Through our certificate"), _("Outcome")]
    headers += [_("As found, issued"), _("As found, recomputed"), _("As left, issued"), _("As left, recomputed")]
    rows = [_row(finding) for finding in findings(recall, customer)]
    title = f"{recall} {rows[0][0]}" if customer is not None and rows else str(recall)
    return table_download(kind, title, [*headers, _("Points")], rows)


def _row(finding: RecalledCertificate) -> list[Cell]:
    certificate = finding.certificate
    calibration, points = certificate.calibration, points_of(finding)
    customer = calibration.customer
    return [
        *((customer.name, customer.contact, customer.email) if customer else (certificate.customer_name, "", "")),
        *(certificate.number, certificate.status_label, certificate.item, certificate.serial_number),
        *(calibration.instrument.asset_tag, calibration.order_number, calibration.measured_on),
        finding.through.number if finding.through else "",
        finding.get_outcome_display(),
        *_decisions(finding, points),
        _told(points, names_run=len(finding.runs) > 1),
    ]


def _decisions(finding: RecalledCertificate, points: list[Recomputed]) -> Iterator[str]:
    for run in (finding.runs[0], finding.runs[-1]):
        yield _word(run["decision"])
        in_doubt = any(point.problem for point in points if point.run == run["run"]) and run["new_decision"] != "fail"
        yield "" if finding.outcome == Outcome.LISTED or in_doubt else _word(run["new_decision"])


def _told(points: list[Recomputed], *, names_run: bool) -> str:
    told = []
    for point in points:
        name = f"{Run(point.run).label}, {point.name}" if names_run else point.name
        if point.problem:
            told.append(f"{name}: {point.problem}")
        elif point.changes or point.beyond_uncertainty:
            decisions = f", {_word(point.decision)} → {_word(point.new_decision)}" if point.changes else ""
            told.append(f"{name}: {point.error} → {point.new_error} {point.unit} (U = {point.U}){decisions}")
    more = [_("And %(count)s more.") % {"count": len(told) - MOST_POINTS_TOLD}] if len(told) > MOST_POINTS_TOLD else []
    return "\n".join(told[:MOST_POINTS_TOLD] + more)


def _word(decision: str | None) -> str:
    return str(DECISIONS[decision]) if decision else ""
