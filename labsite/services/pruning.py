"""Removing what is of use only for a while. No record of the lab's is touched."""

from datetime import timedelta

from django.contrib.sessions.models import Session
from django.utils import timezone

from instruments.models.jobs import Job
from labsite.models.idempotency import KeptAnswer
from labsite.models.webhooks import Delivery

JOBS_KEPT = timedelta(days=7)
ANSWERS_KEPT = timedelta(days=7)
DELIVERIES_KEPT = timedelta(days=90)


def prune() -> None:
    now = timezone.now()
    Job.objects.filter(created_at__lt=now - JOBS_KEPT).delete()
    KeptAnswer.objects.filter(created_at__lt=now - ANSWERS_KEPT).delete()
    Delivery.objects.filter(state=Delivery.State.DELIVERED, updated_at__lt=now - DELIVERIES_KEPT).delete()
    Session.objects.filter(expire_date__lt=now).delete()
