"""Setting up webhooks, and queueing what they are told."""

from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from certificates.models.certificates import Certificate
from instruments.records.access import Access, require
from instruments.records.changes import delete_record, save_record
from instruments.records.errors import Refusal
from labsite.models.webhooks import Delivery, Event, Webhook, every_event
from labsite.receivers import allowed_address
from labsite.services.deliveries import queue


def save_webhook(
    *, user: User, values: Mapping[str, Any], webhook: Webhook | None = None, version: int | None = None
) -> Webhook:
    require(user, Access.ADMINISTER)
    if (
        webhook is None or values.get("url", webhook.url) != webhook.url
    ):  # one no longer allowed can still be turned off
        allowed_address(values["url"])
    if "events" in values:
        values = {**values, "events": [event for event in every_event() if event in values["events"]]}
        if not values["events"]:
            raise Refusal(_("Choose at least one event."), field="events")
    return save_record(webhook or Webhook(), user=user, values=values, version=version)


def delete_webhook(*, user: User, webhook: Webhook, version: int | None = None) -> None:
    require(user, Access.ADMINISTER)
    delete_record(webhook, user=user, version=version)


@transaction.atomic
def send_test(*, user: User, webhook: Webhook) -> Delivery:
    require(user, Access.ADMINISTER)
    return queue(webhook, Event.TEST, subject="", data={})


def announce(certificate: Certificate, event: str, **_signal: Any) -> None:
    """Hears `certificate_changed` inside its transaction: the deliveries are stored with the event, or neither is."""
    name = Event(f"certificate.{event}")
    if webhooks := [webhook for webhook in Webhook.objects.filter(active=True) if name in webhook.events]:
        data = _describe(Certificate.objects.with_state().get(pk=certificate.pk))
        for webhook in webhooks:
            queue(webhook, name, subject=certificate.number, data=data)


def _describe(certificate: Certificate) -> dict[str, Any]:
    calibration = certificate.calibration
    ending = certificate.events.last()
    return {
        "id": certificate.pk,
        "url": settings.PUBLIC_URL + reverse("api:certificate-detail", args=[certificate.pk]),
        "number": certificate.number,
        "status": certificate.status,
        "sha256": certificate.sha256,
        "decision": certificate.decision,
        "reason": ending.reason if ending else None,
        "replaces": certificate.replaces_id,
        "replaced_by": Certificate.objects.filter(replaces=certificate).values_list("pk", flat=True).first(),
        "calibration": _known_as(calibration),
        "instrument": _known_as(calibration.instrument),
        "customer": _known_as(calibration.customer) if calibration.customer else None,
    }


def _known_as(record: Any) -> dict[str, Any]:
    return {"id": record.pk, "external_id": record.external_id}
