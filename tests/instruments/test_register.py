from datetime import date, timedelta

import pytest

from instruments.models.register import Instrument
from tests.instruments.factories import make_customer, make_instrument, make_standard

GAUGE = {"description": "Gauge", "serial_number": "G1", "status": "in-service"}


def listed(client, query):
    return [row.mark for row in client.get(f"/instruments/?{query}").context["rows"]]


@pytest.fixture
def fleet(db):
    acme, today = make_customer("Acme"), date.today()
    make_instrument(asset_tag="A", owner=acme, location="Lab 1", due_on=today - timedelta(1))
    make_instrument(asset_tag="b", owner=make_customer("Zeta"), location="Lab 10", due_on=today, status="in-repair")
    make_instrument("Fluke 87V", asset_tag="C", location="Store", due_on=today + timedelta(31))
    make_instrument(asset_tag="D", owner=acme)
    make_instrument(asset_tag="E", retired=True)
    return acme


@pytest.mark.parametrize(
    ("query", "marks"),
    [
        ("", "DCbA"),
        ("owner_text=acme", "DA"),
        ("ours=on", "C"),
        ("status=in-repair", "b"),
        ("location=lab+1", "A"),
        ("location=lab", "bA"),
        ("due=overdue", "A"),
        ("due=30", "Ab"),
        ("due=none", "D"),
        ("q=fluke", "C"),
        ("retired=on", "E"),
        ("sort=due", "AbCD"),
        ("sort=-tag", "DCbA"),
        ("sort=location&due=90", "AbC"),
        ("sort=-owner&location=lab", "bA"),
        ("sort=-status", "DCAb"),
    ],
)
def test_the_register_is_filtered_and_sorted(pages, viewer, fleet, query, marks):
    assert listed(pages(viewer), query) == list(marks)


def test_a_list_takes_the_same_queries_at_any_length(pages, viewer, fleet, django_assert_max_num_queries):
    for _each in range(20):
        make_standard("Fluke 87V")
    client = pages(viewer)
    for path in ("/instruments/", "/standards/", f"/customers/{fleet.pk}/"):
        with django_assert_max_num_queries(9):
            assert client.get(path).status_code == 200


def test_an_instrument_is_added_for_a_customer(pages, technician):
    acme = make_customer("Acme")
    typed = GAUGE | {"owner_text": "Acme", "range_high": "1,6", "unit": "bar", "accuracy_class": "EN 837 1.6"}
    page = pages(technician).post("/instruments/new/", typed, follow=True)
    gauge = Instrument.objects.get()
    assert (gauge.owner, gauge.range_high, gauge.unit) == (acme, 1.6, "bar")
    assert f"?instrument={gauge.pk}" in page.text


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"serial_number": ""}, "serial_number"),
        ({"description": ""}, "model"),
        ({"range_high": "10"}, "unit"),
        ({"range_low": "5", "range_high": "1", "unit": "V"}, "range_high"),
        ({"resolution": "0", "unit": "V"}, "resolution"),
        ({"range_high": "1e200", "unit": "V"}, "range_high"),
        ({"drift_limit": "a little"}, "drift_limit"),
        ({"asset_tag": "taken"}, "asset_tag"),
        ({"is_standard": "on", "owner_text": "Acme"}, "owner"),
    ],
)
def test_a_fault_is_shown_at_its_field(pages, technician, typed, field):
    make_customer("Acme"), make_instrument(asset_tag="TAKEN")
    assert list(pages(technician).post("/instruments/new/", GAUGE | typed).context["form"].errors) == [field]


def test_a_class_that_gives_no_limit_is_pointed_out(pages, viewer):
    weight = make_instrument(accuracy_class="Z9")
    assert "No limit of error is known" in pages(viewer).get(weight.get_absolute_url()).text


@pytest.mark.parametrize(
    ("months", "day", "due"),
    [(12, date(2024, 2, 29), date(2025, 2, 28)), (1, date(2025, 12, 31), date(2026, 1, 31)), (None, date.min, None)],
)
def test_the_next_due_date_counts_calendar_months(months, day, due):
    assert Instrument(interval_months=months).due_after(day) == due


def test_the_owners_interval_serves_an_instrument_without_one(db):
    gauge = make_instrument(owner=make_customer(interval_months=6))
    assert gauge.due_after(date(2025, 1, 15)) == date(2025, 7, 15)


def test_the_api_creates_finds_and_edits(api, technician):
    client = api(technician)
    made = client.post("/api/v1/instruments/", {"description": "Gauge", "asset_tag": "P-1", "external_id": "L1"})
    assert made.status_code == 201
    assert [one["id"] for one in client.get("/api/v1/instruments/?q=p1&ours=true").data["results"]] == [made.data["id"]]
    url = f"/api/v1/instruments/{made.data['id']}/"
    assert client.patch(url, {"location": "Lab"}, headers={"If-Match": '"1"'}).data["version"] == 2
    assert client.patch(url, {"location": "Store"}, headers={"If-Match": '"1"'}).status_code == 412
    twin = client.post("/api/v1/instruments/", {"description": "Other", "asset_tag": "P-2", "external_id": "L1"})
    assert [error["attr"] for error in twin.json()["errors"]] == ["external_id"]


def test_a_standard_with_a_certificate_keeps_its_role_and_due_date(api, technician):
    url = f"/api/v1/instruments/{make_standard().pk}/"
    for change in ({"is_standard": False}, {"due_on": "2099-01-01"}):
        assert [error["attr"] for error in api(technician).patch(url, change).json()["errors"]] == list(change)
    assert "Retire it instead" in api(technician).delete(url).json()["errors"][0]["detail"]
