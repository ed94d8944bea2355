import json

import pytest
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult
from standardwebhooks import Webhook as Verifier

from certificates.models.certificates import Certificate
from certificates.services.certificates import withdraw_certificate
from labsite import receivers
from labsite.models.webhooks import Delivery, Event
from labsite.services.deliveries import queue
from labsite.services.webhooks import save_webhook
from tests.certificates.factories import issued
from tests.receiver import listening


@pytest.fixture
def webhook(manager, receiver):
    return save_webhook(user=manager, values={"name": "LIMS", "url": receiver.url})


@pytest.fixture
def delivery(webhook):
    return queue(webhook, Event.ISSUED, subject="2026-0001", data={})


def let_the_wait_pass():
    Delivery.objects.filter(state="pending").update(next_attempt_at=timezone.now())
    DBTaskResult.objects.filter(status="READY").update(run_after=timezone.now())


def test_issue_and_withdrawal_arrive_signed(webhook, receiver, technician, reviewer, work):
    certificate = issued(technician, reviewer, "weight", external_id="JOB-7")
    assert not Delivery.objects.exists()  # there is no file to fetch yet
    work()
    withdraw_certificate(certificate=certificate, reason="Wrong item", user=reviewer)
    work()
    first, second = (Verifier(webhook.secret).verify(body, headers) for body, headers in receiver.received)
    assert (first["type"], first["data"]["sha256"]) == ("certificate.issued", Certificate.objects.get().sha256)
    assert first["data"]["calibration"]["external_id"] == "JOB-7"
    assert (second["type"], second["data"]["reason"]) == ("certificate.withdrawn", "Wrong item")


def test_only_a_stored_event_that_was_asked_for_is_queued(webhook, manager, technician, reviewer):
    for values in ({"active": False}, {"events": ["certificate.issued"]}):
        save_webhook(user=manager, values={"name": "Other", "url": webhook.url} | values)
    certificate = issued(technician, reviewer, "weight")
    with transaction.atomic():
        withdraw_certificate(certificate=certificate, reason="Wrong item", user=reviewer)
        assert Delivery.objects.get().webhook == webhook
        transaction.set_rollback(True)
    assert not Delivery.objects.exists()


def test_failures_are_retried_ever_later_and_can_then_be_resent(delivery, receiver, work, manager, pages):
    receiver.status = 500
    waits = []
    for _ in range(13):
        let_the_wait_pass()
        work()
        delivery.refresh_from_db()
        waits.append(
            delivery.next_attempt_at and round((delivery.next_attempt_at - delivery.updated_at).total_seconds())
        )
    assert (waits[:3], waits[-2:], delivery.state) == ([5, 30, 120], [86400, None], "failed")
    assert "HTTP 500" in pages(manager).get(delivery.webhook.get_absolute_url()).text

    receiver.status = 200
    pages(manager).post(reverse("webhook-resend-failed", args=[delivery.webhook_id]))
    work()
    assert Delivery.objects.get().state == "delivered"
    assert len(receiver.received) == 14
    assert len({(body, headers["webhook-id"]) for body, headers in receiver.received}) == 1


def test_resending_replaces_the_retry_that_was_waiting(delivery, receiver, work, manager, api):
    receiver.status = 500
    work()
    receiver.status = 200
    assert api(manager).post(f"/api/v1/webhook-deliveries/{delivery.pk}/resend/").status_code == 202
    work()
    let_the_wait_pass()
    work()
    assert [attempt.status for attempt in delivery.attempts.all()] == [200, 500]


def test_a_redirect_is_a_failure_and_is_not_followed(delivery, receiver, work):
    receiver.status = 307
    work()
    assert (len(receiver.received), Delivery.objects.get().state) == (1, "pending")


def test_a_silent_receiver_is_given_up_on(delivery, receiver, work, monkeypatch):
    monkeypatch.setattr(receivers, "TIMEOUT_SECONDS", 0.1)
    receiver.answering.clear()
    work()
    assert (delivery.attempts.get().status, Delivery.objects.get().state) == (None, "pending")


@pytest.mark.parametrize(
    "url",
    [
        "http://{other}/",
        "http://{listed}@{other}/",
        "http://a:b@{listed}/",
        "ftp://{listed}/",
        "http://{listed}/a b",
        "{listed}",
    ],
)
def test_only_a_plain_address_on_a_listed_host_is_accepted(manager, api, receiver, url):
    with listening() as other:
        body = {"name": "LIMS", "url": url.format(listed=receiver.host, other=other.host)}
        assert api(manager).post("/api/v1/webhooks/", body).json()["errors"][0]["attr"] == "url"


def test_a_host_taken_off_the_list_is_sent_nothing(delivery, receiver, work, settings):
    settings.WEBHOOK_HOSTS = []
    work()
    assert receiver.received == []
    assert "TARATURA_WEBHOOK_HOSTS" in delivery.attempts.get().error


def test_a_manager_adds_a_webhook_tests_it_and_deletes_it(manager, pages, receiver, work):
    client = pages(manager)
    typed = {"name": "LIMS", "url": receiver.url, "events": ["certificate.issued"], "active": "on"}
    page = client.post(reverse("webhook-new"), typed).url
    client.post(f"{page}test/")
    work()
    assert json.loads(receiver.received[0][0])["type"] == "webhook.test"
    assert "Delivered" in client.get(page).text
    assert "No webhooks yet" in client.post(f"{page}delete/", follow=True).text
