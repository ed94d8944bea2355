from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction

from certificates.models.calibrations import Calibration, CalibrationStandard, PointEntry
from certificates.models.certificates import Certificate
from certificates.models.laboratory import Laboratory
from certificates.services.calibrations import record_intervention, remove_intervention, start_replacement
from certificates.services.cells import Cell
from certificates.services.entries import exclude_reading
from certificates.services.examination import Examination
from certificates.services.example_calibrations import measure_example
from certificates.services.review import approve_calibration, submit_calibration
from certificates.services.scope import save_cmc
from instruments.models.standards import StandardCertificate
from instruments.services.customers import save_customer
from instruments.services.standards import void_certificate
from tests.certificates.factories import issued, measured, reloaded, submitted


def at_ten_volts(bench, *readings):
    return replace(bench, readings=bench.readings | {"dcv-4": {"reading": list(readings)}})


def ten_volts(certificate, run=0):
    return certificate.snapshot.runs[run].sections[0].points[3]


def test_a_double_click_issues_one_certificate(pages, reviewer, waiting):
    answers = [pages(reviewer).post(f"{waiting.get_absolute_url()}approve/").url for _ in range(2)]
    assert answers == [Certificate.objects.get().get_absolute_url()] * 2


def test_a_draft_cannot_be_approved(reviewer, complete):
    with pytest.raises(ValidationError, match="not waiting for review"):
        approve_calibration(user=reviewer, calibration=complete)


def test_nobody_approves_their_own_readings_unless_the_lab_allows_it(technician, reviewer, complete, type_in):
    type_in(complete, "dcv-4", ["10.00015"], user=reviewer)
    submit_calibration(user=technician, calibration=complete)
    with pytest.raises(PermissionDenied, match="a colleague has to approve"):
        approve_calibration(user=reviewer, calibration=complete)
    Laboratory.objects.update(self_approval=True)
    assert approve_calibration(user=reviewer, calibration=complete).serial == 1


def test_a_returned_calibration_shows_the_comment_and_opens_again(pages, technician, reviewer, waiting, type_in):
    pages(reviewer).post(f"{waiting.get_absolute_url()}return/", {"comment": "Repeat 10 V"})
    assert "Repeat 10 V" in pages(technician).get(waiting.get_absolute_url()).text
    assert "rows" in type_in(waiting, "dcv-4", ["10.00015"])


def test_results_that_changed_since_they_were_read_are_not_approved(manager, reviewer, waiting):
    seen = Examination(waiting).fingerprint
    save_cmc(user=manager, values={"function": "dc-voltage", "unit": "V", "low": 0, "high": 20, "absolute": 0.0003})
    with pytest.raises(ValidationError, match="changed since you read them"):
        approve_calibration(user=reviewer, calibration=waiting, fingerprint=seen)
    assert not Certificate.objects.exists()


def test_a_standard_that_lost_its_certificate_after_submission_blocks_approval(technician, reviewer, waiting):
    for certificate in StandardCertificate.objects.all():
        void_certificate(user=reviewer, certificate=certificate, reason="Recalled by its issuer")
    with pytest.raises(ValidationError, match="has no certificate"):
        approve_calibration(user=reviewer, calibration=waiting)


def test_the_reviewer_sees_exclusions_scope_and_misleading_rounding(
    pages, technician, reviewer, manager, bench, type_in
):
    # The mean, 10.000403 V, is 3 µV past the limit of 400 µV, and prints as the limit itself.
    calibration = measured(technician, bench=at_ten_volts(bench, "10.00040", "10.00900", "10.00040", "10.00041"))
    slip = Cell(point="dcv-4", column="reading", index=1)
    exclude_reading(user=technician, calibration=calibration, run="as-found", cell=slip, reason="Lead came loose")
    save_cmc(user=manager, values={"function": "dc-voltage", "unit": "V", "low": 0, "high": 20, "absolute": 0.0002})
    submit_calibration(user=technician, calibration=calibration)
    page = pages(reviewer).get(calibration.get_absolute_url()).text
    assert "The reading 10.00900 is excluded: Lead came loose" in page
    assert "figures suggest “Pass”. The exact ones give “Fail”" in page
    assert "U is raised to the laboratory" in page
    assert "marked as not accredited" in page


def test_the_customers_rule_overrides_the_procedures_and_uses_the_raised_uncertainty(
    technician, reviewer, manager, bench
):
    # An error of 130 µV passes 400 µV less a calculated U of 110 µV, and fails 400 µV less a CMC of 300 µV.
    rule = {"decision_rule": {"rule": "ilac-g8-2009"}}
    save_customer(user=technician, customer=bench.instrument.owner, values=rule)
    assert ten_volts(issued(technician, reviewer, bench=bench)).decision == "pass"
    save_cmc(user=manager, values={"function": "dc-voltage", "unit": "V", "low": 5, "high": 20, "absolute": 0.0003})
    certificate = issued(technician, reviewer, bench=bench)
    assert (ten_volts(certificate).decision, ten_volts(certificate).output["rounded"]["U"]) == ("fail", "0.00030")
    assert certificate.snapshot.decision_rule.agreed_with_customer


def test_a_due_date_is_printed_only_where_the_customer_agreed(technician, reviewer, bench):
    assert issued(technician, reviewer, bench=bench).snapshot.due_on is None
    save_customer(user=technician, customer=bench.instrument.owner, values={"due_date_agreed": True})
    snapshot = issued(technician, reviewer, bench=bench).snapshot
    assert 365 <= (snapshot.due_on - snapshot.measured_on).days <= 366


def test_the_item_takes_its_worst_decision_as_found_and_as_left(technician, reviewer, bench):
    calibration = measured(technician, bench=at_ten_volts(bench, "10.00051", "10.00052", "10.00050"))
    adjustment = record_intervention(user=technician, calibration=calibration, values={"description": "Gain"})
    measure_example(user=technician, calibration=calibration, bench=bench, run="as-left")
    with pytest.raises(ValidationError, match="Readings were taken after this"):
        remove_intervention(user=technician, intervention=adjustment)
    certificate = approve_calibration(
        user=reviewer, calibration=submit_calibration(user=technician, calibration=calibration)
    )
    assert [run.decision for run in certificate.snapshot.runs] == ["fail", "pass"]
    assert (reloaded(calibration).as_found, reloaded(calibration).as_left) == ("fail", "pass")


@pytest.mark.parametrize("key", ["multimeter", "thermometer", "pressure-gauge", "calliper"])
def test_an_issued_calibration_shows_what_was_issued_whatever_changes_later(api, pages, technician, reviewer, key):
    calibration = submitted(technician, key)
    url = f"/api/v1/calibrations/{calibration.pk}/points/"
    before = api(reviewer).get(url).json()
    approve_calibration(user=reviewer, calibration=calibration)
    for certificate in StandardCertificate.objects.all():
        void_certificate(user=reviewer, certificate=certificate, reason="Recalled by its issuer")
    assert api(reviewer).get(url).json() == before
    point = before["points"][-1]["point"]
    assert pages(reviewer).get(f"{calibration.get_absolute_url()}as-found/points/{point}/").status_code == 200


def test_no_queryset_changes_an_issued_calibration(technician, reviewer, bench, empty):
    closed = issued(technician, reviewer, bench=bench).calibration
    entry = closed.entries.first()
    changes = [
        lambda: Calibration.objects.update(remarks="x"),
        lambda: Calibration.objects.bulk_update([closed], ["remarks"]),
        lambda: Calibration.objects.filter(pk=closed.pk).delete(),
        lambda: closed.entries.update(skipped="x"),
        lambda: closed.entries.all().delete(),
        lambda: closed.entries.create(run="as-left", point="dcv-1"),
        lambda: closed.entries.add(PointEntry.objects.create(calibration=empty, run="as-left", point="dcv-1")),
        lambda: PointEntry.objects.bulk_create([PointEntry(calibration=closed, run="as-left", point="dcv-2")]),
        lambda: CalibrationStandard.objects.filter(calibration=empty).update(calibration=closed, role="other"),
        lambda: PointEntry(pk=entry.pk, calibration=empty, run="as-found", point="dcv-1").save(),
        closed.save,
        closed.delete,
        entry.save,
        entry.delete,
    ]
    for change in changes:
        with pytest.raises(ValidationError, match="Its certificate is issued"), transaction.atomic():
            change()


def test_a_replacement_names_the_original_and_leaves_it_whole(pages, technician, reviewer, bench, type_in):
    first = issued(technician, reviewer, bench=bench)
    pages(technician).post(f"/certificates/{first.pk}/replace/", {"changes": "A reading at 10 V was mistyped."})
    copy = first.calibration.replacements.get()
    with pytest.raises(ValidationError, match="already replaces it"):
        start_replacement(user=technician, calibration=first.calibration, changes="Again")
    type_in(copy, "dcv-4", ["10.00015"])
    assert Certificate.objects.get(pk=first.pk).status == "valid"
    second = approve_calibration(user=reviewer, calibration=submit_calibration(user=technician, calibration=copy))
    assert (second.snapshot.replaces.number, second.serial) == (first.number, 2)
    first = Certificate.objects.get(pk=first.pk)
    assert (first.status, ten_volts(first).indication, ten_volts(second).indication) == ("replaced", 10.00013, 10.00014)


def test_whoever_took_the_first_readings_does_not_approve_their_replacement(technician, reviewer, manager, bench):
    copy = start_replacement(
        user=technician, calibration=issued(reviewer, manager, bench=bench).calibration, changes="Name"
    )
    with pytest.raises(PermissionDenied):
        approve_calibration(user=reviewer, calibration=submit_calibration(user=technician, calibration=copy))
