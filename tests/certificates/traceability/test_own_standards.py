from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from budgets.services.example_benches import install_example
from certificates.models.calibrations import Run
from certificates.services.calibrations import record_intervention, start_replacement
from certificates.services.certificates import withdraw_certificate
from certificates.services.example_calibrations import measure_example
from certificates.services.review import approve_calibration, submit_calibration
from instruments.quantities.corrections import Use, correction_at
from instruments.services.register import save_instrument
from tests.certificates.factories import issued, measured
from tests.certificates.traceability.conftest import ago, weight
from tests.instruments.factories import line, make_customer, make_standard_certificate


def issue(calibration, technician, reviewer):
    return approve_calibration(user=reviewer, calibration=submit_calibration(user=technician, calibration=calibration))


def adopted(technician, reviewer, key):
    bench = install_example(user=technician, key=key)
    save_instrument(user=technician, instrument=bench.instrument, values={"is_standard": True})
    return issued(technician, reviewer, bench=bench), bench.instrument.certificates.get()


def test_a_weights_deviation_is_its_correction_and_the_next_budget_uses_it(chain):
    record = chain.f1.certificates.get()
    (point,) = record.lines
    assert (record.number, record.issuer, record.calibrated_on) == (chain.first.number, "Test Laboratory", ago(60))
    assert (point.nominal, point.unit, point.correction, record.method) == (1000, "g", Decimal("0.0013"), "exact")
    assert Decimal(chain.first.snapshot.runs[0].sections[1].points[0].output["rounded"]["U"]) == point.U * 1000
    assert chain.near.snapshot.runs[0].sections[1].points[0].output["value"] == pytest.approx(1.3 + 12)
    chain.f1.refresh_from_db()
    assert chain.f1.due_on == record.due_on == chain.f1.due_after(ago(60))


def test_a_meters_correction_is_minus_its_error_on_its_range_and_frequency(technician, reviewer):
    _certificate, record = adopted(technician, reviewer, "multimeter")

    def correction(value, **place):
        return correction_at(record.plain(), Use(value=value, unit="V", **place)).correction

    assert correction(10.00013, function="dc-voltage", range=10) == pytest.approx(-130e-6, abs=5e-6)
    assert correction(0.1, function="dc-voltage") == pytest.approx(-2.07e-6, abs=0.1e-6)
    assert correction(10, function="ac-voltage", frequency=50e3) == pytest.approx(10 - 9.99526, abs=1e-4)


def test_rising_and_falling_results_are_one_point_with_their_spread(technician, reviewer):
    """At 4 bar the gauge read 4.02 rising and 4.06 falling, against a true 3.998 bar."""
    _certificate, record = adopted(technician, reviewer, "pressure-gauge")
    found = correction_at(record.plain(), Use(value=4.04, unit="bar"))
    assert (len(found.points), found.correction) == (2, pytest.approx(-0.042, abs=0.002))


def test_a_balances_eccentricity_gives_no_correction(technician, reviewer):
    _certificate, record = adopted(technician, reviewer, "balance")
    assert [round(each.nominal) for each in record.lines] == [100, 0, 20, 50, 100, 150, 220]


def test_a_replacement_takes_the_place_of_the_first(chain, technician, reviewer):
    draft = start_replacement(user=technician, calibration=chain.first.calibration, changes="The order number.")
    new = issue(draft, technician, reviewer)
    assert list(chain.f1.certificates.values_list("number", "void_reason")) == [
        (new.number, ""),
        (chain.first.number, f"Replaced by {new.number}."),
    ]


def test_a_withdrawn_certificate_serves_no_further_calibration(chain, reviewer, weigh):
    withdraw_certificate(certificate=chain.first, reason="Wrong weight.", user=reviewer)
    assert chain.f1.certificates.get().void_reason == "Withdrawn: Wrong weight."
    with pytest.raises(ValidationError, match="has no certificate"):
        weigh(weight("F2", make_customer()), chain.f1, "1", days_ago=1)


def test_an_adjusted_standard_keeps_both_runs_and_never_falls_back_on_its_old_values(
    bench, weighing, technician, reviewer
):
    ours, reference = weight("F1"), bench.standards["reference"]
    old = make_standard_certificate(ours, [line(1000, "g", "0.004", "0.001")], calibrated_on=ago(100))
    calibration = measured(technician, bench=weighing(ours, reference, "6.0"), measured_on=ago(10))
    record_intervention(user=technician, calibration=calibration, values={"description": "Cleaned."})
    measure_example(user=technician, calibration=calibration, bench=weighing(ours, reference, "1.0"), run=Run.AS_LEFT)
    certificate = issue(calibration, technician, reviewer)

    new = ours.certificates.first().plain()
    assert (new.adjusted, new.as_found[0].correction, new.points[0].correction) == (True, 0.0063, 0.0013)
    withdraw_certificate(certificate=certificate, reason="Wrong reference.", user=reviewer)
    old.refresh_from_db()
    ours.refresh_from_db()
    assert (old.due_on, ours.is_overdue) == (ago(11), True)


def test_a_standard_that_fails_is_taken_out_of_service(bench, weigh, pages, technician):
    ours = weight("F1")
    weigh(ours, bench.standards["reference"], "9", days_ago=1)
    ours.refresh_from_db()
    assert ours.status == "out-of-service"
    assert "found out of tolerance" in pages(technician).get(f"/instruments/{ours.pk}/calibrations/").text


def test_an_instrument_that_becomes_a_standard_brings_our_certificates(bench, weigh, technician):
    ours = weight("F1", is_standard=False)
    certificate = weigh(ours, bench.standards["reference"], "1", days_ago=3)
    assert not ours.certificates.exists()
    save_instrument(user=technician, instrument=ours, values={"is_standard": True})
    assert ours.certificates.get().issued_certificate_id == certificate.pk


def test_an_items_due_date_follows_its_latest_valid_certificate(bench, weighing, technician, reviewer):
    item = weight("F1", make_customer(), due_on=ago(5))
    set_up = weighing(item, bench.standards["reference"], "1")

    def due():
        item.refresh_from_db()
        return item.due_on

    last = issued(technician, reviewer, bench=set_up, measured_on=ago(2))
    earlier = issued(technician, reviewer, bench=set_up, measured_on=ago(80))
    assert due() == item.due_after(ago(2))
    withdraw_certificate(certificate=last, reason="Wrong item.", user=reviewer)
    assert due() == item.due_after(ago(80))
    withdraw_certificate(certificate=earlier, reason="Wrong item.", user=reviewer)
    assert item.due_after(ago(80)) > due() == ago(80)
