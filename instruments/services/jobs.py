"""Starting a job, and running it in the worker."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import InterfaceError, OperationalError, transaction
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django_tasks import task

from instruments.models.jobs import Job

MAX_STARTS = 3


@transaction.atomic
def start_job(work: Callable[..., dict[str, Any]], *, user: User, title: str, **arguments: Any) -> Job:
    """Has the worker call `work(job, **arguments)`, in the user's language. Arguments and result are JSON.

    If the worker is killed it calls `work` again, so what `work` stores must be safe to repeat.
    """
    job = Job.objects.create(user=user, title=title[:300])
    name = f"{work.__module__}.{work.__name__}"
    run_job.enqueue(str(job.pk), name, arguments, translation.get_language(), timezone.get_current_timezone_name())
    return job


@task
def run_job(job_id: str, work: str, arguments: dict[str, Any], language: str, zone: str) -> None:
    job = Job.objects.filter(pk=job_id).first()
    if job is None or job.finished:
        return
    job.state, job.starts = Job.State.RUNNING, job.starts + 1
    job.save()
    with translation.override(language), timezone.override(zone):
        if job.starts > MAX_STARTS:
            _fail(job, [_("It was interrupted each time that it was tried. The server may be short of memory.")])
            return
        try:
            job.result = import_string(work)(job, **arguments)
            job.state, job.progress = Job.State.DONE, 1
            job.save()
        except ValidationError as refusal:
            _fail(job, refusal.messages)
        except (InterfaceError, OperationalError):
            raise  # the worker tries again when the database is back
        except Exception:
            _fail(job, [_("It stopped on an unexpected error. The server's log has it.")])
            raise


def _fail(job: Job, errors: list[str]) -> None:
    Job.objects.filter(pk=job.pk).update(state=Job.State.FAILED, errors=errors)
