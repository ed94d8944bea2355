"""What holds for the whole API: one error shape, limits, paging and spelling."""

from base64 import b64encode

import pytest
from django.core.cache import cache
from django.db import OperationalError
from rest_framework.test import APIClient

from instruments.api.customers import CustomerViewSet
from instruments.models.customers import Customer
from tests.certificates.factories import started

CUSTOMERS = "/api/v1/customers/"


def error_of(response):
    body = response.json()
    (error,) = body["errors"]
    assert (set(body), set(error)) == ({"type", "errors"}, {"code", "detail", "attr"})
    return response.status_code, error["code"], error["attr"]


@pytest.mark.parametrize(
    ("method", "url", "body", "content_type", "expected"),
    [
        ("GET", "/api/v2/customers/", "", "", (404, "not_found", None)),
        ("GET", f"{CUSTOMERS}{'9' * 30}/", "", "", (404, "not_found", None)),
        ("GET", f"{CUSTOMERS}?cursor={b64encode(b'p=x').decode()}", "", "", (404, "not_found", None)),
        ("GET", f"{CUSTOMERS}?updated_since=yesterday", "", "", (400, "invalid", "updated_since")),
        ("GET", f"{CUSTOMERS}?updated_since=9999-12-31T23:00-23:00", "", "", (400, "invalid", "updated_since")),
        ("GET", f"{CUSTOMERS}?externalid=C-1", "", "", (400, "unknown", "externalid")),
        ("GET", "/api/v1/calibrations/?instrument=1.5", "", "", (400, "invalid", "instrument")),
        ("DELETE", CUSTOMERS, "", "", (405, "method_not_allowed", None)),
        ("POST", CUSTOMERS, "<a/>", "text/xml", (415, "unsupported_media_type", None)),
        ("POST", CUSTOMERS, "{", "application/json", (400, "parse_error", None)),
        ("POST", CUSTOMERS, '{"name": "A", "name": "B"}', "application/json", (400, "parse_error", None)),
        ("POST", CUSTOMERS, '{"name": NaN}', "application/json", (400, "parse_error", None)),
        pytest.param("POST", CUSTOMERS, "[" * 10**5, "application/json", (400, "parse_error", None), id="deep"),
        ("POST", CUSTOMERS, '{"name": [{"a": 1e999}]}', "application/json", (400, "invalid", "name.0.a")),
        ("POST", CUSTOMERS, r'{"name": "\u0000"}', "application/json", (400, "invalid", "name")),
        ("POST", CUSTOMERS, r'{"\ud800": 1}', "application/json", (400, "invalid", "non_field_errors")),
    ],
)
def test_every_error_has_one_shape(technician, api, method, url, body, content_type, expected):
    assert error_of(api(technician).generic(method, url, body, content_type)) == expected


@pytest.mark.parametrize(("fault", "status"), [(ValueError("a secret"), 500), (OperationalError("a secret"), 503)])
@pytest.mark.parametrize("where", ["list", "dispatch"])
def test_a_fault_has_the_same_shape_and_tells_nothing(technician, api, monkeypatch, fault, status, where):
    def fail(*args, **kwargs):
        raise fault

    monkeypatch.setattr(CustomerViewSet, where, fail)
    client = api(technician)
    client.raise_request_exception = False
    response = client.get(CUSTOMERS)
    assert error_of(response)[0] == status
    assert "secret" not in response.text


def test_a_large_body_is_refused(technician, api, pages, settings):
    settings.MAX_JSON_BYTES = settings.MAX_BODY_BYTES = 2**20
    assert error_of(api(technician).post(CUSTOMERS, {"name": "x" * 2**20})) == (413, "too_large", None)
    page = pages(technician).post("/customers/new/", {"name": "x" * 2**20})
    assert (page.status_code, "larger than 1 MB" in page.text) == (413, True)


def test_too_many_requests_are_told_how_long_to_wait(technician, viewer, api, settings):
    cache.clear()
    settings.API_REQUESTS_A_MINUTE = 3
    *allowed, refused = (api(technician).get(CUSTOMERS) for _ in range(4))
    assert [response.status_code for response in allowed] == [200] * 3
    assert error_of(refused) == (429, "throttled", None)
    assert 0 < int(refused["Retry-After"]) <= 60
    assert api(viewer).get(CUSTOMERS).status_code == 200


def test_a_missing_slash_does_not_turn_a_post_into_a_get(technician, api):
    assert api(technician).post(CUSTOMERS.rstrip("/"), {"name": "A"}).status_code == 308


def test_paging_misses_nothing_when_a_record_goes_meanwhile(viewer, api):
    Customer.objects.bulk_create(Customer(name=name) for name in "ABC")
    first = api(viewer).get(CUSTOMERS, {"page_size": 2}).json()
    Customer.objects.filter(name="A").delete()
    last = api(viewer).get(first["next"]).json()
    assert (list(last), last["next"]) == (["next", "results"], None)
    assert [row["name"] for row in first["results"] + last["results"]] == ["A", "B", "C"]


def test_a_session_writes_only_with_its_csrf_token(technician):
    client = APIClient(enforce_csrf_checks=True)
    client.force_login(technician)
    assert client.post(CUSTOMERS, {"name": "A"}).status_code == 403


def test_the_index_names_the_lists(viewer, api):
    assert api(viewer).get("/api/v1/").json()["customers"] == f"http://testserver{CUSTOMERS}"


def test_a_misspelt_field_is_refused_however_deep_it_lies(technician, api):
    client = api(technician)
    response = client.post(CUSTOMERS, {"name": "A", "externalId": "C-1"})
    assert (error_of(response), "“external_id”" in response.text) == ((400, "unknown", "externalId"), True)
    response = client.post("/api/v1/calibrations/", {"interventions": [{"descripton": "Zeroed"}]})
    assert error_of(response) == (400, "unknown", "interventions.0.descripton")
    assert not Customer.objects.exists()


def test_a_record_can_be_sent_back_as_it_was_read(technician, api):
    customer = api(technician).post(CUSTOMERS, {"name": "A"}).json()
    assert api(technician).put(f"{CUSTOMERS}{customer['id']}/", customer | {"name": "B"}).json()["name"] == "B"


def test_an_action_is_held_to_if_match(technician, api):
    url = f"/api/v1/calibrations/{started(technician, 'weight').pk}/"
    client = api(technician)
    read = client.get(url)["ETag"]
    changed = client.patch(url, {"remarks": "Changed meanwhile"})["ETag"]
    assert error_of(client.post(f"{url}cancel/", {"comment": "-"}, HTTP_IF_MATCH=read)) == (412, "stale", None)
    assert client.post(f"{url}cancel/", {"comment": "-"}, HTTP_IF_MATCH=changed).status_code == 200


def test_a_client_may_accept_only_the_file(viewer, api):
    assert api(viewer).get("/api/v1/instruments/export/csv/", HTTP_ACCEPT="text/csv").status_code == 200
