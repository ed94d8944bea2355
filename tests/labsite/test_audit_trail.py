import csv
from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from certificates.services.certificates import withdraw_certificate
from instruments.models.customers import Customer
from instruments.records.changes import delete_record
from instruments.services.customers import save_customer
from labsite.audit import export
from labsite.models.people import Person
from labsite.services.webhooks import save_webhook
from tests.certificates.factories import issued

TRAIL = "/api/v1/audit-trail/"


@pytest.fixture
def customer(technician):
    first = save_customer(user=technician, values={"name": "=Old()"})
    return save_customer(user=technician, customer=first, values={"name": "New"})


def test_a_deleted_record_stays_in_the_trail_with_its_values(customer, reviewer, manager, api, pages):
    delete_record(customer, user=reviewer)
    entries = api(manager).get(TRAIL, {"kind": "customer", "record_id": customer.pk}).json()["results"]
    assert [(entry["action"], entry["username"], entry["differences"][0]) for entry in entries] == [
        ("deleted", "reviewer", {"field": "name", "old": "New", "new": ""}),
        ("changed", "technician", {"field": "name", "old": "=Old()", "new": "New"}),
        ("created", "technician", {"field": "name", "old": "", "new": "=Old()"}),
    ]
    assert customer.get_absolute_url() not in pages(manager).get(reverse("audit-trail")).text


def test_readings_issue_and_withdrawal_are_in_the_trail(technician, reviewer, manager, api):
    certificate = issued(technician, reviewer, "weight")
    withdraw_certificate(certificate=certificate, reason="Wrong item", user=manager)
    entries = api(manager).get(TRAIL, {"kind": "certificate"}).json()["results"]
    assert [(entry["action"], entry["username"], entry["reason"]) for entry in entries] == [
        ("withdrawn", "manager", "Wrong item"),
        ("issued", "reviewer", ""),
    ]
    point = api(manager).get(TRAIL, {"kind": "pointentry"}).json()["results"][0]
    assert point["record"].startswith(str(certificate.calibration))


def test_paging_loses_nothing_among_entries_of_one_instant(customer, manager, api):
    moment = datetime(2020, 1, 1, tzinfo=UTC)
    for model in (Customer, Person):
        model.history.update(history_date=moment)
    url, paged = f"{TRAIL}?before=2021-01-01T00:00Z&page_size=1", []
    while url:
        page = api(manager).get(url).json()
        url, paged = page["next"], paged + page["results"]
    assert paged == api(manager).get(TRAIL, {"before": "2021-01-01T00:00Z"}).json()["results"]
    assert len(paged) == 4


def test_days_are_the_labs_days(customer, manager, pages):
    Customer.history.update(history_date=datetime(2020, 6, 1, 22, 30, tzinfo=UTC))  # 00:30 on the 2nd in Rome
    for day, count in (("2020-06-01", 0), ("2020-06-02", 2)):
        assert (
            len(pages(manager).get(reverse("audit-trail"), {"first_day": day, "last_day": day}).context["rows"])
            == count
        )


def test_the_export_follows_the_filters_and_holds_no_formula(customer, technician, manager, pages, monkeypatch):
    monkeypatch.setattr(export, "BATCH", 1)
    response = pages(manager).get(reverse("audit-export"), {"user": technician.pk})
    lines = list(csv.DictReader(response.getvalue().decode("utf-8-sig").splitlines()))
    assert {line["Username"] for line in lines} == {"technician"}
    assert [(line["Before"], line["After"]) for line in lines if line["Field"] == "Name"] == [
        ("'=Old()", "New"),
        ("", "'=Old()"),
    ]


def test_no_secret_is_in_the_trail(manager, api, receiver):
    webhook = save_webhook(user=manager, values={"name": "LIMS", "url": receiver.url})
    assert webhook.secret not in api(manager).get(TRAIL).text


def test_more_entries_take_no_more_queries(customer, technician, manager, pages):
    client, counts = pages(manager), []
    for _ in range(2):
        with CaptureQueriesContext(connection) as queries:
            client.get(reverse("audit-trail"), {"kind": "customer"})
        counts.append(len(queries))
        for number in range(20):
            save_customer(user=technician, customer=customer, values={"name": f"Name {number}"})
    assert counts[0] == counts[1]
