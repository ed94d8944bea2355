"""A laboratory whose every name and figure is made up, entered through the same services as a real one."""

from django.db import transaction
from django.utils import timezone

from labsite.demo.laboratory import TIME_ZONE, found_demo_laboratory
from labsite.demo.series import add_series
from labsite.demo.traceability import add_traceability
from labsite.demo.work import Work


@transaction.atomic
def make_demo(*, password: str) -> None:
    with timezone.override(TIME_ZONE):
        users = found_demo_laboratory(password)
        work = Work(users)
        work.fill()
        add_traceability(work)
        add_series(users["technician"])
