"""From a file or typed text to a series: its preview, and the worker's part where the file is large."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from budgets.models.series import Series
from budgets.services import series_summary as summary
from budgets.services.series import create_series, numbers_of
from instruments.models.jobs import Job
from instruments.models.uploads import Upload
from instruments.quantities.files import Readings, read_readings
from instruments.quantities.files.lines import Progress
from instruments.quantities.units import parse_unit
from instruments.records.access import Access, require
from instruments.records.import_jobs import read_for_page
from instruments.records.uploads import Source, refusing
from instruments.services.jobs import start_job

_SHOWN = 8  # readings at each end of a preview
_SPLITTING = 0.7  # the share of the time that goes into finding the rows


def read_series(source: Source, unit: str = "", progress: Progress | None = None) -> Readings:
    wanted = parse_unit(unit).symbol or None
    return read_readings(
        source.data, source.name, source.choices, unit=wanted, language=source.language, progress=progress
    )


def preview_of(readings: Readings) -> dict[str, Any]:
    numbers, used = numbers_of(readings)
    count = len(numbers)
    shown = sorted({*range(min(_SHOWN, count)), *range(max(count - _SHOWN, 0), count)})
    return {
        "column": readings.column,
        "unit": readings.unit,
        "count": count,
        **summary.statistics_of(numbers[used]),
        "warnings": summary.warnings_of(numbers, used),
        "left_out": summary.left_out_of(readings),
        "sample": [
            {
                "number": at + 1,
                "text": readings.texts[at],
                "line": readings.lines[at],
                "excluded": readings.excluded.get(at, ""),
            }
            for at in shown
        ],
    }


def preview_in_worker(job: Job, *, upload_id: int, answers: dict[str, str], unit: str) -> dict[str, Any]:
    return read_for_page(upload_id, answers, lambda source: preview_of(read_series(source, unit, _progress(job))))


def start_storing(*, user: User, upload: Upload, answers: dict[str, str], unit: str, values: Mapping[str, Any]) -> Job:
    """The upload is a draft again until the worker has stored the series, so that a failure leaves nothing."""
    require(user, Access.RECORD)
    described = Series(**values)
    described.clean()
    Upload.objects.filter(pk=upload.pk).update(draft=True)
    plain = {name: value for name, value in values.items() if isinstance(value, str)}
    plain |= {"instrument_id": described.instrument_id, "taken_on": described.taken_on.isoformat()}  # type: ignore[dict-item]
    title = _("Storing %(name)s") % {"name": upload.name}
    return start_job(
        store_in_worker, user=user, title=title, upload_id=upload.pk, answers=answers, unit=unit, values=plain
    )


def store_in_worker(
    job: Job, *, upload_id: int, answers: dict[str, str], unit: str, values: dict[str, Any]
) -> dict[str, Any]:
    source = Source.of_draft(upload_id, answers)
    with refusing():
        readings = read_series(source, unit, _progress(job))
    job.report(0.85)
    with transaction.atomic():
        upload = source.keep(user=job.user)  # locks it: a second click on Save finds the series made
        series = Series.objects.filter(upload=upload).first() or create_series(
            user=job.user, readings=readings, upload=upload, values=values
        )
    return {"url": series.get_absolute_url()}


def _progress(job: Job) -> Progress:
    return lambda share: job.report(_SPLITTING * share)
