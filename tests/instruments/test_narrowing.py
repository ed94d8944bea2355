"""A filter has one plan for few matches and another for many, and a sort by owner two parts. The rows are the same."""

from datetime import timedelta

import pytest
from django.utils import timezone

from certificates.services.certificates import withdraw_certificate
from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.records import narrowing, pages
from tests.certificates.factories import issued


@pytest.mark.parametrize("many", [0, 1000])
def test_both_plans_find_the_same_rows(technician, reviewer, api, client, monkeypatch, many):
    monkeypatch.setattr(narrowing, "MANY", many)
    meter = issued(technician, reviewer, order_number="PO-77")
    between = timezone.now()
    weight = issued(technician, reviewer, "weight")
    before_withdrawal = timezone.now()
    withdraw_certificate(user=reviewer, certificate=meter, reason="Made up")
    client.force_login(technician)

    def shown(url, **query):
        return [row.pk for row in client.get(url, query).context["rows"]]

    def listed(kind, **query):
        return [row["id"] for row in api(technician).get(f"/api/v1/{kind}/", query).json()["results"]]

    for text in ("34401A", f"hp {meter.serial_number}"):
        assert shown("/instruments/", q=text) == [meter.calibration.instrument_id]
        assert shown("/calibrations/", q=text) == [meter.calibration_id]
        assert shown("/certificates/", q=text) == [meter.pk]
    assert shown("/calibrations/", q="PO-77") == [meter.calibration_id]
    assert shown("/certificates/", q=weight.number) == [weight.pk]
    assert shown("/certificates/", q="%") == []
    assert listed("certificates", status="withdrawn") == [meter.pk]
    assert listed("certificates", updated_since=weight.issued_at) == [meter.pk, weight.pk]
    assert listed("certificates", updated_since=before_withdrawal) == [meter.pk]
    assert listed("calibrations", updated_since=between) == [weight.calibration_id]
    assert listed("calibrations", measured_from=timezone.localdate() + timedelta(days=2)) == []
    procedure = weight.calibration.procedure_version.procedure_id
    assert listed("calibrations", procedure=procedure) == [weight.calibration_id]


@pytest.mark.parametrize(("sort", "expected"), [("owner", "cadbefg"), ("-owner", "dacgfeb")])
def test_a_sort_by_owner_ends_with_our_own_and_misses_none(viewer, client, monkeypatch, sort, expected):
    monkeypatch.setattr(pages, "PAGE_SIZE", 2)
    last, first = Customer.objects.create(name="Z"), Customer.objects.create(name="A")
    for tag, owner in zip("abcdefg", [last, None, first, last, None, None, None], strict=True):
        Instrument.objects.create(description="Gauge", asset_tag=tag, owner=owner)
    client.force_login(viewer)
    shown = (client.get("/instruments/", {"sort": sort, "page": page}).context["rows"] for page in range(1, 6))
    assert "".join(row.asset_tag for rows in shown for row in rows) == expected
