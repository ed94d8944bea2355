"""Who is told of certificates, and the log of what they were sent."""

import secrets
import uuid
from base64 import b64encode

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from instruments.records.models import Record


class Event(models.TextChoices):
    ISSUED = "certificate.issued", _("Certificate issued")
    REPLACED = "certificate.replaced", _("Certificate replaced")
    WITHDRAWN = "certificate.withdrawn", _("Certificate withdrawn")
    TEST = "webhook.test", _("Test")


SUBSCRIBABLE = [(event.value, event.label) for event in Event if event != Event.TEST]


def every_event() -> list[str]:
    return [name for name, _label in SUBSCRIBABLE]


def new_secret() -> str:
    return "whsec_" + b64encode(secrets.token_bytes(32)).decode()


class Webhook(Record):
    name = models.CharField(_("name"), max_length=100)
    url = models.CharField(_("address"), max_length=500, help_text=_("Where each event is posted."))
    events = models.JSONField(_("events"), default=every_event)
    active = models.BooleanField(_("active"), default=True)
    secret = models.CharField(max_length=50, default=new_secret, editable=False)

    class Meta:
        verbose_name = _("webhook")
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("webhook-detail", args=[self.pk])

    @property
    def event_labels(self) -> list[str]:
        return [str(Event(name).label) for name in self.events]


class Delivery(models.Model):
    """One event for one receiver. Its id and body are the same at every attempt."""

    class State(models.TextChoices):
        PENDING = "pending", _("Pending")
        DELIVERED = "delivered", _("Delivered")
        FAILED = "failed", _("Failed")

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries")
    message_id = models.UUIDField(default=uuid.uuid4, editable=False, help_text="Sent as `webhook-id`.")
    event = models.CharField(max_length=30, choices=Event)
    subject = models.CharField(max_length=100, blank=True, help_text="The certificate's number.")
    body = models.TextField()
    state = models.CharField(max_length=10, choices=State, default=State.PENDING)
    failures = models.PositiveSmallIntegerField(default=0, help_text="Since it was queued or resent.")
    next_attempt_at = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["webhook", "state"])]

    def __str__(self) -> str:
        return f"{self.event} {self.subject}"


class Attempt(models.Model):
    delivery = models.ForeignKey(Delivery, models.CASCADE, related_name="attempts")
    at = models.DateTimeField(auto_now_add=True)
    status = models.PositiveSmallIntegerField(null=True, help_text="The receiver's HTTP status, if it answered.")
    error = models.CharField(max_length=300, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.error or f"HTTP {self.status}"
