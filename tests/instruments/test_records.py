"""What every record shares, shown on customers."""

import pytest

from instruments.models.customers import Customer
from instruments.services.customers import save_customer


@pytest.fixture
def customer(technician):
    return save_customer(user=technician, values={"name": "Acme", "address": "Old Street"})


def test_a_change_keeps_who_and_the_old_value(pages, reviewer, customer):
    save_customer(user=reviewer, customer=customer, values={"address": "New Street"})
    page = pages(reviewer).get(f"/customers/{customer.pk}/history/").text
    assert all(text in page for text in ["Reviewer", "Old Street", "New Street", "Technician"])


def test_the_second_editor_sees_the_difference_and_keeps_their_input(pages, technician, reviewer, customer):
    save_customer(user=reviewer, customer=customer, values={"address": "Their Street"})
    client, url = pages(technician), f"/customers/{customer.pk}/edit/"
    form = client.post(url, {"name": "Acme Ltd", "address": "Old Street", "seen_version": 1})
    assert "Their Street" in form.text
    assert 'value="Acme Ltd"' in form.text
    assert 'name="seen_version" value="2"' in form.text
    assert Customer.objects.get().name == "Acme"


def test_an_edit_from_a_stale_etag_is_refused(api, technician, customer):
    client, url = api(technician), f"/api/v1/customers/{customer.pk}/"
    etag = client.get(url)["ETag"]
    assert client.patch(url, {"name": "First"}, headers={"If-Match": etag}).status_code == 200
    assert client.patch(url, {"name": "Second"}, headers={"If-Match": etag}).status_code == 412
    assert Customer.objects.get().name == "First"


def test_a_viewer_reads_and_cannot_write(api, pages, viewer, customer):
    assert "Acme" in pages(viewer).get("/customers/").text
    assert pages(viewer).post("/customers/new/", {"name": "Mine"}).status_code == 403
    assert api(viewer).post("/api/v1/customers/", {"name": "Mine"}).status_code == 403


def test_a_retired_record_leaves_the_list(pages, technician, customer):
    client = pages(technician)
    client.post(f"/customers/{customer.pk}/retire/")
    assert "Acme" not in client.get("/customers/").text
    assert "Acme" in client.get("/customers/?retired=on").text


def test_an_external_id_names_one_record(api, technician):
    client = api(technician)
    assert client.post("/api/v1/customers/", {"name": "Without"}).status_code == 201
    assert client.post("/api/v1/customers/", {"name": "Without too"}).status_code == 201
    assert client.post("/api/v1/customers/", {"name": "A", "external_id": "7"}).status_code == 201
    twin = client.post("/api/v1/customers/", {"name": "B", "external_id": "7"})
    assert [error["attr"] for error in twin.json()["errors"]] == ["external_id"]
