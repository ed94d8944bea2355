"""`taratura worker`: renders PDFs, runs long jobs and sends webhooks."""

import signal
from argparse import ArgumentParser
from datetime import timedelta
from typing import Any

from django.core.management import BaseCommand

from labsite.worker import Worker


class Command(BaseCommand):
    help = "Run the queued tasks: PDFs, long jobs and webhooks. Any number of workers may share a database."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--until-idle", action="store_true", help="stop when nothing is left to do")
        parser.add_argument(
            "--lease", type=int, default=15, metavar="SECONDS", help="how soon others take over if this one is killed"
        )

    def handle(self, *args: Any, until_idle: bool, lease: int, **options: Any) -> None:
        worker = Worker(lease=timedelta(seconds=max(lease, 1)))
        if not until_idle:
            for number in (signal.SIGTERM, signal.SIGINT):
                signal.signal(number, lambda *_: setattr(worker, "stopping", True))
        worker.run(until_idle=until_idle)
