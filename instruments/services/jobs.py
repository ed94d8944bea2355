"""Starting a job, and running it in the worker."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django_tasks import task

from instruments.models.jobs import Job

KEPT_FOR = timedelta(days=7)


@transaction.atomic
def start_job(work: Callable[..., dict[str, Any]], *, user: User, title: str, **arguments: Any) -> Job:
    """Has the worker call `work(job, **arguments)`, in the user's language. Arguments and result are JSON.

    If the worker is killed it calls `work` again, so what `work` stores must be safe to repeat.
    """
    Job.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
    job = Job.objects.create(user=user, title=title[:300])
    name = f"{work.__module__}.{work.__name__}"
    run_job.enqueue(str(job.pk), name, arguments, translation.get_language(), timezone.get_current_timezone_name())
    return job


@task
def run_job(job_id: str, work: str, arguments: dict[str, Any], language: str, zone: str) -> None:
    job = Job.objects.get(pk=job_id)
    if job.finished:
        return
    job.state = Job.State.RUNNING
    job.save()
    with translation.override(language), timezone.override(zone):
        try:
            job.result = import_string(work)(job, **arguments)
            job.state, job.progress = Job.State.DONE, 1
        except ValidationError as refusal:
            job.state, job.errors = Job.State.FAILED, refusal.messages
        except Exception:
            job.state, job.errors = Job.State.FAILED, [_("It stopped on an unexpected error. The server's log has it.")]
            raise
        finally:
            job.save()
