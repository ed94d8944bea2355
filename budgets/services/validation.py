"""Validating this installation, in the worker."""

from typing import Any

from django.contrib.auth.models import User
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from budgets.models.validation import ValidationRun
from budgets.validation.record import record_pdf
from budgets.validation.report import run_validation
from instruments.models.jobs import Job
from instruments.records.access import Access, require
from instruments.services.jobs import start_job


def start_validation(*, user: User) -> Job:
    """The job's result has `passed`, the run's page as `url`, and its place in the API as `validation`."""
    require(user, Access.ADMINISTER)
    return start_job(validate, user=user, title=_("Software validation"))


def validate(job: Job) -> dict[str, Any]:
    run = ValidationRun.objects.filter(job_key=job.pk).first()
    if run is None:
        report, now = run_validation(lambda done: job.report(0.6 * done)), timezone.now()
        pdf = record_pdf(report, at=now, by=job.user.get_full_name() or job.user.username)
        summary = {key: report[key] for key in ("passed", "examples", "failed", "versions")}
        run, _created = ValidationRun.objects.get_or_create(
            job_key=job.pk, defaults=summary | {"created_at": now, "user": job.user, "report": report, "pdf": pdf}
        )
    return {
        "passed": run.passed,
        "url": run.get_absolute_url(),
        "validation": reverse("api:validation-detail", args=[run.pk]),
    }
