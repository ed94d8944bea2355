"""What a reviewer is told of, where each figure is right and the certificate as a whole could still mislead."""

from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from budgets.procedures.outcomes import Reading
from budgets.services.example_benches import install_example
from certificates.services.calibrations import record_intervention
from certificates.services.entries import PointInput, enter_points, skip_empty_points
from certificates.services.examination import Examination
from certificates.services.review import approve_calibration, submit_calibration
from certificates.services.scope import save_cmc
from certificates.services.worksheets import Worksheet
from instruments.models.standards import StandardCertificate
from tests.certificates.factories import measured, reloaded
from tests.instruments.factories import make_instrument


def read(user, calibration, point, text, run="as-found"):
    given = PointInput(point=point, run=run, readings={"reading": [Reading(text=text)] * 3})
    enter_points(user=user, calibration=calibration, points=[given])


def told(calibration, code):
    return [(each.run, each.point) for each in Examination(reloaded(calibration)).warnings if each.code == code]


def issue(calibration, technician, reviewer):
    return approve_calibration(user=reviewer, calibration=submit_calibration(user=technician, calibration=calibration))


def test_an_overload_is_within_the_scope_where_its_nominal_value_is(manager, technician, reviewer, complete):
    save_cmc(user=manager, values={"function": "dc-voltage", "unit": "V", "low": 0, "high": 20, "absolute": 1e-6})
    read(technician, complete, "dcv-4", "OL")  # 10 V
    read(technician, complete, "dcv-6", "OL")  # 100 V
    marks = {point.key: point.accredited for *_place, point in issue(complete, technician, reviewer).snapshot.points()}
    shown = Worksheet(reloaded(complete)).outcome("as-found").points
    assert [(marks[key], shown[key].within_scope) for key in ("dcv-4", "dcv-6")] == [(True, True), (False, False)]


def test_a_failure_that_is_skipped_as_left_is_not_taken_for_mended(technician, reviewer, bench):
    ours = make_instrument(model=bench.instrument.model, owner=None, is_standard=True)
    calibration = measured(technician, bench=replace(bench, instrument=ours))
    read(technician, calibration, "dcv-4", "10.00100")  # the limit is 0.4 mV
    read(technician, calibration, "ohm-1", "1.001000")  # and 0.11 Ω
    record_intervention(user=technician, calibration=calibration, values={"description": "Adjusted the 10 V range"})
    read(technician, reloaded(calibration), "dcv-4", "10.00001", "as-left")
    skip_empty_points(user=technician, calibration=reloaded(calibration), run="as-left", reason="Not adjusted")
    assert told(calibration, "failure-not-repeated") == [("as-left", "ohm-1")]
    issue(calibration, technician, reviewer)
    ours.refresh_from_db()
    assert ours.status == "out-of-service"


@pytest.mark.parametrize(("age", "count"), [(366, 0), (367, 1)])
def test_an_old_certificate_with_no_due_date_is_pointed_out(technician, age, count):
    bench = install_example(user=technician, key="pressure-gauge")
    certificate = StandardCertificate.objects.latest("calibrated_on")
    StandardCertificate.objects.exclude(pk=certificate.pk).update(void_reason="Superseded")
    certificate.calibrated_on, certificate.due_on = timezone.localdate() - timedelta(age), None
    certificate.save()
    assert len(told(measured(technician, bench=bench), "no-due-date")) == count
