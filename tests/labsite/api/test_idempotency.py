from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.test.client import encode_multipart
from django.utils import timezone

from instruments.models.customers import Customer
from labsite.api import idempotency
from labsite.models.idempotency import KeptAnswer
from labsite.services.pruning import prune


def create(client, body=None, key="key-1", **options):
    return client.post("/api/v1/customers/", body or {"name": "A", "contact": "B"}, HTTP_IDEMPOTENCY_KEY=key, **options)


def test_a_repeat_is_given_the_first_answer(technician, bearer):
    client = bearer(technician)
    first = create(client)
    Customer.objects.update(name="Changed since")
    repeat = create(client, {"contact": "B", "name": "A"})
    assert (repeat.status_code, repeat.content, repeat["ETag"]) == (201, first.content, first["ETag"])
    assert repeat["Idempotent-Replayed"] == "true"
    assert Customer.objects.count() == 1


def test_an_upload_repeated_with_a_new_boundary_is_the_same_request(technician, bearer):
    client = bearer(technician)
    for boundary in ("first-boundary", "second-boundary"):
        body = encode_multipart(boundary, {"name": "A"})
        assert create(client, body, content_type=f"multipart/form-data; boundary={boundary}").status_code == 201
    assert Customer.objects.count() == 1


def test_the_same_key_with_another_body_or_address_is_refused(technician, bearer):
    client = bearer(technician)
    create(client)
    assert create(client, {"name": "Another"}).json()["errors"][0]["code"] == "idempotency_key_reused"
    elsewhere = client.post("/api/v1/tokens/", {"name": "A", "contact": "B"}, HTTP_IDEMPOTENCY_KEY="key-1")
    assert elsewhere.status_code == 422


def test_each_user_has_keys_of_their_own(technician, reviewer, bearer):
    assert create(bearer(technician)).json()["id"] != create(bearer(reviewer)).json()["id"]


def test_a_refusal_does_not_spend_the_key(technician, bearer):
    client = bearer(technician)
    assert create(client, {"name": ""}).status_code == 400
    assert create(client).status_code == 201


def test_a_crash_before_the_answer_is_kept_undoes_the_work(technician, bearer, monkeypatch):
    client = bearer(technician)
    with monkeypatch.context() as patch:
        patch.setattr(idempotency, "_keep", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            create(client)
    assert create(client).status_code == 201
    assert Customer.objects.count() == 1


def test_a_key_that_is_too_long_is_refused(technician, bearer):
    assert create(bearer(technician), key="k" * 256).json()["errors"][0]["code"] == "invalid_idempotency_key"


def test_keys_are_forgotten_after_a_week(technician, bearer):
    client = bearer(technician)
    create(client, key="old")
    KeptAnswer.objects.update(created_at=timezone.now() - timedelta(days=8))
    create(client, key="new")
    prune()
    assert [answer.key for answer in KeptAnswer.objects.all()] == ["new"]


def test_eight_twins_at_once_act_once(transactional_db, technician, bearer):
    def send(client):
        try:
            return create(client)
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(send, [bearer(technician) for _ in range(8)]))
    assert {(answer.status_code, answer.json()["id"]) for answer in answers} == {(201, Customer.objects.get().pk)}
