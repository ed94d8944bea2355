"""The preview of a large file is made by the worker, while its page shows the progress."""

import uuid
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from instruments.models.jobs import Job
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import FileError, Question, Setting, limits
from instruments.records.access import PageRequest
from instruments.records.uploads import Source
from instruments.services.jobs import start_job

LARGE = limits.MEGABYTE  # less is read in about a second


class StillReading(Exception):
    def __init__(self, job: Job) -> None:
        self.job = job


def is_large(source: Source) -> bool:
    return len(source.data) > LARGE


def read_for_page(upload_id: int, answers: dict[str, str], read: Callable[[Source], Any]) -> dict[str, Any]:
    """In the worker: the plan, which must be JSON, or else why there is none; and how the file was read."""
    source = Source.of_draft(upload_id, answers)
    try:
        outcome = {"plan": read(source)}
    except QuantityError as error:
        outcome = {"error": str(error), "is_question": isinstance(error, Question)}
    return outcome | {"settings": [asdict(setting) for setting in source.choices.settings]}


def plan_from_worker(
    request: PageRequest, source: Source, fingerprint: str, work: Callable[..., dict[str, Any]], **arguments: Any
) -> Any:
    """Raises StillReading until `work`, which calls `read_for_page`, has read what the form now holds."""
    assert source.draft  # the form stores whatever is large
    job = _job_named(request, fingerprint) or start_job(
        work,
        user=request.user,
        title=_("Reading %(name)s") % {"name": source.draft.name},
        upload_id=source.draft.pk,
        answers=source.choices.answers,
        **arguments,
    )
    if job.errors:
        raise FileError(" ".join(job.errors))
    source.job = f"{fingerprint}:{job.pk}"
    if job.result is None:
        raise StillReading(job)
    source.choices.recall(Setting(**setting) for setting in job.result["settings"])
    if "error" in job.result:
        raise Question("", job.result["error"], []) if job.result["is_question"] else FileError(job.result["error"])
    return job.result["plan"]


def _job_named(request: PageRequest, fingerprint: str) -> Job | None:
    try:
        number = uuid.UUID(request.POST.get("job", "").removeprefix(f"{fingerprint}:"))
    except ValueError:
        return None
    job = Job.objects.filter(pk=number, user=request.user).first()
    return job if job and (job.result is None or "settings" in job.result) else None
