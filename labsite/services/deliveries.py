"""Sending a webhook's events, each until it is accepted or its attempts are spent."""

import json
from collections.abc import Mapping
from datetime import timedelta
from http.client import HTTPException
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django_tasks import task

from instruments.records.access import Access, require
from instruments.records.errors import Refusal
from labsite.models.webhooks import Attempt, Delivery, Event, Webhook
from labsite.receivers import post

# Four days in all, so that a LIMS that is down for a long weekend misses nothing.
WAITS_SECONDS = [5, 30, 120, 600, 1800, *(hours * 3600 for hours in (2, 5, 10, 14, 20, 24, 24))]


def queue(webhook: Webhook, event: Event, *, subject: str, data: Mapping[str, Any]) -> Delivery:
    """Call it in a transaction."""
    body = json.dumps({"type": event.value, "timestamp": timezone.now().isoformat(), "data": data})
    return _schedule(Delivery(webhook=webhook, event=event, subject=subject, body=body))


@transaction.atomic
def resend(*, user: User, delivery: Delivery) -> Delivery:
    require(user, Access.ADMINISTER)
    delivery = Delivery.objects.select_for_update().get(pk=delivery.pk)
    delivery.failures = 0
    return _schedule(delivery)


@transaction.atomic
def resend_failed(*, user: User, webhook: Webhook) -> None:
    require(user, Access.ADMINISTER)
    for delivery in webhook.deliveries.filter(state=Delivery.State.FAILED).order_by("pk"):
        resend(user=user, delivery=delivery)


@task(priority=-10)  # a silent receiver must not hold up the PDFs
def deliver(delivery_id: int) -> None:
    """A worker killed after the request sends it again: the receiver tells a repeat by its webhook-id."""
    due = Delivery.objects.filter(pk=delivery_id, state=Delivery.State.PENDING, next_attempt_at__lte=timezone.now())
    if not (delivery := due.select_related("webhook").first()):
        return
    attempt = _attempt(delivery)
    with transaction.atomic():
        # Gone, if it was resent or deleted during the request.
        if due.filter(next_attempt_at=delivery.next_attempt_at).select_for_update().first():
            attempt.save()
            _settle(delivery, accepted=attempt.status is not None and 200 <= attempt.status < 300)


def _attempt(delivery: Delivery) -> Attempt:
    webhook, attempt = delivery.webhook, Attempt(delivery=delivery)
    if not webhook.active:
        attempt.error = _("Not sent, since the webhook is off.")
        return attempt
    try:
        attempt.status = post(
            webhook.url, secret=webhook.secret, message_id=str(delivery.message_id), body=delivery.body
        )
    except Refusal as refusal:
        attempt.error = refusal.messages[0][:300]
    except (HTTPException, OSError, UnicodeError) as error:
        attempt.error = "".join(filter(str.isprintable, f"{type(error).__name__}: {error}"))[:300]
    return attempt


def _settle(delivery: Delivery, *, accepted: bool) -> None:
    if not accepted:
        delivery.failures += 1
    if (
        accepted
        or delivery.failures > len(WAITS_SECONDS)
        or delivery.event == Event.TEST
        or not delivery.webhook.active
    ):
        delivery.state = Delivery.State.DELIVERED if accepted else Delivery.State.FAILED
        delivery.next_attempt_at = None
        delivery.save()
    else:
        _schedule(delivery, wait=timedelta(seconds=WAITS_SECONDS[delivery.failures - 1]))


def _schedule(delivery: Delivery, *, wait: timedelta = timedelta()) -> Delivery:
    delivery.state, delivery.next_attempt_at = Delivery.State.PENDING, timezone.now() + wait
    delivery.save()
    deliver.using(run_after=delivery.next_attempt_at).enqueue(delivery.pk)
    return delivery
