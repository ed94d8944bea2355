from dataclasses import replace
from datetime import date

import pytest
from django.core.exceptions import ValidationError

from budgets.procedures.definition import Definition
from budgets.procedures.shipped import CODES
from budgets.services.procedures import approve_version, create_procedure
from certificates.models.calibrations import Calibration
from certificates.services.calibrations import record_intervention, remove_intervention, save_calibration
from certificates.services.entries import skip_empty_points
from certificates.services.review import submit_calibration
from instruments.models.standards import StandardCertificate
from tests.certificates.factories import measured, reloaded, submitted


def reasons(user, calibration):
    with pytest.raises(ValidationError) as refusal:
        submit_calibration(user=user, calibration=calibration)
    assert Calibration.objects.get(pk=calibration.pk).is_open
    return " ".join(refusal.value.messages)


def variant(technician, reviewer, bench, change):
    """The bench, with its procedure cut down to the point at 10 V and then changed."""
    definition = bench.version.parsed.model_dump(mode="json")
    [section] = definition["sections"] = definition["sections"][:1]
    section["points"] = [section["points"][3]]
    change(section)
    version = approve_version(
        user=reviewer,
        draft=create_procedure(user=technician, code="T-1", definition=Definition.model_validate(definition)),
    )
    return replace(bench, version=version, readings={"dcv-4": {"reading": ["10.0001"] * 3}})


@pytest.mark.parametrize("key", CODES)
def test_every_shipped_example_can_be_submitted(technician, key):
    assert submitted(technician, key).status == "submitted"


def test_an_incomplete_point_blocks_submission(technician, complete, type_in):
    type_in(complete, "dcv-4", [None, ""])
    assert reasons(technician, complete) == "DC voltage, 10 V: Reading: 2 of 3 readings entered."


def test_an_overdue_standard_blocks_submission(pages, technician, complete):
    for certificate in StandardCertificate.objects.all():
        certificate.calibrated_on, certificate.due_on = date(2019, 1, 1), date(2020, 1, 1)
        certificate.save()
    form = pages(technician).get(f"{complete.get_absolute_url()}submit/").context["form"]
    typed = {name: value for name, value in form.initial.items() if value is not None} | {"remarks": "Kept"}
    response = pages(technician).post(f"{complete.get_absolute_url()}submit/", typed, follow=True)
    assert response.text.count("was due on 1 January 2020") == 1
    assert (reloaded(complete).status, reloaded(complete).remarks) == ("draft", "Kept")


def test_a_point_outside_the_standards_specification_blocks_submission(technician, reviewer, bench):
    def to_a_megahertz(section):
        section["points"][0] |= {"function": "ac-voltage", "frequency": "250 kHz"}

    calibration = measured(technician, bench=variant(technician, reviewer, bench, to_a_megahertz))
    assert "5520A" in reasons(technician, calibration)


def test_an_uncertainty_of_zero_blocks_submission(technician, reviewer, bench):
    def leave_only_the_readings(section):
        for stated in section["budget"]["inputs"]:
            stated["components"] = stated["components"][:1]

    calibration = measured(technician, bench=variant(technician, reviewer, bench, leave_only_the_readings))
    assert "U is zero" in reasons(technician, calibration)


def test_the_room_must_be_recorded(technician, complete):
    save_calibration(user=technician, calibration=complete, values={"humidity_start": None})
    assert "temperature and humidity at the start" in reasons(technician, complete)


def test_a_room_outside_the_limits_needs_a_stated_deviation(technician, complete):
    save_calibration(user=technician, calibration=complete, values={"humidity_end": 75})
    assert "75 %RH is above the 70 %RH" in reasons(technician, complete)
    save_calibration(user=technician, calibration=complete, values={"deviations": "Humidity rose to 75 %RH."})
    assert submit_calibration(user=technician, calibration=complete).status == "submitted"


def test_text_that_the_fonts_cannot_print_is_caught_before_review(technician, complete):
    save_calibration(user=technician, calibration=complete, values={"remarks": "校准"})
    assert "cannot print" in reasons(technician, complete)


def test_skipped_points_make_a_limited_calibration(pages, technician, empty, type_in):
    type_in(empty, "dcv-4", ["10.00012", "10.00014", "10.00013"])
    pages(technician).post(f"{empty.get_absolute_url()}as-found/skip/", {"reason": "Not ordered"})
    calibration = submit_calibration(user=technician, calibration=empty)
    assert (calibration.limited, calibration.as_found, empty.entries.exclude(skipped="").count()) == (True, "pass", 21)


def test_a_calibration_with_every_point_skipped_is_not_submitted(technician, empty):
    skip_empty_points(user=technician, calibration=empty, run="as-found", reason="Dead on arrival")
    assert "Every point is skipped" in reasons(technician, empty)


def test_an_adjustment_calls_for_a_run_as_left(technician, complete):
    adjustment = record_intervention(user=technician, calibration=complete, values={"description": "Gain"})
    assert "As left, DC voltage, 100 mV: Reading: 0 of 3" in reasons(technician, complete)
    remove_intervention(user=technician, intervention=adjustment)
    assert submit_calibration(user=technician, calibration=complete).status == "submitted"


def test_submitted_readings_cannot_be_changed(waiting, type_in):
    assert "with the reviewer" in type_in(waiting, "dcv-4", ["10.1"])["refusal"]
