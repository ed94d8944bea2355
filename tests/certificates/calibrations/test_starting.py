from datetime import date, timedelta

import pytest
from django.utils import timezone

from certificates.models.calibrations import Calibration
from instruments.models.register import Instrument


@pytest.fixture
def form(bench):
    return {
        "instrument": bench.instrument.pk,
        "procedure": bench.version.pk,
        "standards.source": bench.standards["source"].pk,
        "measured_on": timezone.localdate() - timedelta(days=1),
        "temperature_start": "23,1",
        "humidity_start": "45",
        "order_number": "PO-77",
    }


def test_starting_takes_the_owner_as_the_customer(pages, technician, form, bench):
    response = pages(technician).post("/calibrations/new/", form)
    calibration = Calibration.objects.get()
    assert response.url == calibration.get_absolute_url()
    assert (calibration.customer, calibration.temperature_start) == (bench.instrument.owner, 23.1)
    assert calibration.standards.get().instrument == bench.standards["source"]


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("temperature_start", "73.4", "from -40 to 60, in °C"),
        ("humidity_start", "wet", "is not a number"),
        ("pressure_start", "101.3", "from 500 to 1200, in hPa"),
        ("measured_on", date(2999, 1, 1), "still to come"),
        ("received_on", date(2999, 1, 1), "after the measurement"),
    ],
)
def test_a_bad_field_says_how_to_mend_it_and_the_rest_is_kept(pages, technician, form, field, value, message):
    response = pages(technician).post("/calibrations/new/", form | {field: value})
    assert message in response.context["form"].errors[field][0]
    assert "PO-77" in response.text
    assert not Calibration.objects.exists()


def test_a_standard_out_of_service_is_refused_at_its_role(pages, technician, form):
    Instrument.objects.filter(is_standard=True).update(status="out-of-service")
    response = pages(technician).post("/calibrations/new/", form)
    assert "is not in service" in response.context["form"].errors["standards.source"][0]
    assert not Calibration.objects.exists()


def test_a_standard_is_not_calibrated_against_itself(pages, technician, form):
    response = pages(technician).post("/calibrations/new/", form | {"instrument": form["standards.source"]})
    assert "against itself" in response.text


def test_the_form_offers_the_procedure_and_standard_of_last_time(pages, technician, bench, empty):
    form = pages(technician).get(f"/calibrations/new/?instrument={bench.instrument.pk}").context["form"]
    assert (form["procedure"].value(), form["standards.source"].value()) == (
        bench.version.pk,
        bench.standards["source"].pk,
    )


def test_the_second_editor_is_shown_the_difference_and_keeps_their_input(pages, technician, reviewer, empty):
    url, form = f"{empty.get_absolute_url()}edit/", {"seen_version": empty.version, "measured_on": empty.measured_on}
    pages(reviewer).post(url, form | {"condition": "Cracked case"})
    response = pages(technician).post(url, form | {"condition": "Dusty"})
    assert "Cracked case" in response.text
    assert "Dusty" in response.text
    assert Calibration.objects.get().condition == "Cracked case"


def test_a_cancelled_calibration_keeps_its_readings_and_takes_no_more(pages, technician, complete, type_in):
    pages(technician).post(f"{complete.get_absolute_url()}cancel/", {"comment": "Order withdrawn"})
    page = pages(technician).get(complete.get_absolute_url()).text
    assert "Order withdrawn" in page
    assert "10.00012" in page
    assert "is cancelled" in type_in(complete, "dcv-4", ["10.1"])["refusal"]


def test_the_list_finds_a_calibration_by_serial_order_or_status(pages, viewer, technician, form):
    pages(technician).post("/calibrations/new/", form)
    found = {
        query: len(pages(viewer).get(f"/calibrations/?{query}").context["rows"])
        for query in ("q=DEMO-34401", "q=PO-77", "status=draft", "status=issued", "q=other")
    }
    assert list(found.values()) == [1, 1, 1, 0, 0]
