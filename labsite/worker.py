"""Runs the queued tasks, and loses none.

django-tasks-db stores the queue, but its own worker leaves a task RUNNING for ever when it is killed. Here a running
task holds a lease, in its `run_after`, which a thread renews. Any worker on any machine queues it again once the lease
has run out. Leases go by the database's clock, so the machines' clocks need not agree.
"""

import logging
import os
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import TYPE_CHECKING, Any

from django import db
from django.db import transaction
from django.db.models import QuerySet
from django.db.models.functions import Now
from django.utils import timezone
from django_tasks import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from labsite.services.pruning import prune

logger = logging.getLogger(__name__)

if TYPE_CHECKING:
    Queued = DBTaskResult[..., Any]
else:
    Queued = DBTaskResult

POLL_SECONDS = 0.2
PRUNE_SECONDS = 3600
LONGEST_WAIT_SECONDS = 3600


class Worker:
    def __init__(self, *, lease: timedelta) -> None:
        self.lease = lease
        self.name = f"{socket.gethostname()}:{os.getpid()}"
        self.stopping = False
        self.next_recovery = self.next_pruning = 0.0

    def run(self, *, until_idle: bool = False) -> None:
        """Until `stopping` is set. The task in hand is finished first."""
        while not self.stopping:
            try:
                self.keep_house()
                busy = self.run_one()
            except db.Error as error:
                logger.warning("The database does not answer; trying again. %s", error)
                db.connection.close()
                time.sleep(1)
                continue
            if not busy:
                if until_idle:
                    return
                time.sleep(POLL_SECONDS)

    def keep_house(self) -> None:
        if time.monotonic() >= self.next_recovery:
            for abandoned in DBTaskResult.objects.running().filter(run_after__lt=Now()):
                logger.warning("%s was interrupted, and is queued again.", abandoned.task_path)
                _queue_again(abandoned)
            self.next_recovery = time.monotonic() + self.lease.total_seconds() / 5
        if time.monotonic() >= self.next_pruning:
            self.next_pruning = time.monotonic() + PRUNE_SECONDS
            prune()

    def run_one(self) -> bool:
        if not (claimed := self.claim()):
            return False
        try:
            with self.renewing(claimed):
                claimed.task.call(*claimed.args_kwargs["args"], **claimed.args_kwargs["kwargs"])
        except Exception:
            logger.exception("%s failed, and will be tried again.", claimed.task_path)
            _queue_again(claimed)
        else:
            _still_held(claimed).delete()
        return True

    def claim(self) -> Queued | None:
        if not DBTaskResult.objects.ready().exists():  # an idle worker takes no write lock
            return None
        with transaction.atomic():
            if claimed := DBTaskResult.objects.ready().get_locked():
                claimed.claim(self.name)
                _still_held(claimed).update(run_after=Now() + self.lease)
        return claimed

    @contextmanager
    def renewing(self, claimed: Queued) -> Iterator[None]:
        done = threading.Event()

        def renew() -> None:
            while not done.wait(self.lease.total_seconds() / 5):
                with suppress(db.Error):
                    _still_held(claimed).update(run_after=Now() + self.lease)
                db.connection.close()

        threading.Thread(target=renew, daemon=True).start()
        try:
            yield
        finally:
            done.set()


def _still_held(claimed: Queued) -> QuerySet[Queued]:
    """The task's row, unless another worker has taken it over."""
    return DBTaskResult.objects.running().filter(pk=claimed.pk, started_at=claimed.started_at)


def _queue_again(claimed: Queued) -> None:
    """After 1, 2, 4... seconds and then hourly. It is never given up, so a mended cause needs no further step."""
    wait = timedelta(seconds=min(2 ** (len(claimed.worker_ids) - 1), LONGEST_WAIT_SECONDS))
    _still_held(claimed).update(status=TaskResultStatus.READY, run_after=timezone.now() + wait)
