"""`taratura serve`: prepares the database, then runs the web server and the worker until it is told to stop."""

import os
import socket
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import OperationalError, connections

from labsite.services.first_start import first_start_path, needs_first_start
from labsite.supervisor import supervise, web_server, worker

EVERY_ADDRESS = {"0.0.0.0", "::"}


class Command(BaseCommand):
    help = "Serve the laboratory, with a worker for PDFs and long jobs."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--demo", action="store_true", help="fill an empty data folder with a made-up lab")
        parser.add_argument("--web", type=int, default=2, choices=range(1, 65), metavar="N", help="web processes")
        parser.add_argument("--workers", type=int, default=1, choices=range(65), metavar="N", help="worker processes")

    def handle(self, *args: Any, host: str, port: int, demo: bool, web: int, workers: int, **options: Any) -> None:
        listener = self.listen(host, port)
        try:
            call_command("migrate", verbosity=0, skip_checks=True)
        except OperationalError as error:
            raise CommandError(f"The database cannot be opened: {error}") from error
        if demo:
            call_command("demo")
        shown = "127.0.0.1" if host in EVERY_ADDRESS else f"[{host}]" if ":" in host else host
        address = f"http://{shown}:{listener.getsockname()[1]}"
        site = settings.PUBLIC_URL if settings.PUBLIC_URL and settings.SECURE_SSL_REDIRECT else address
        if needs_first_start():
            self.stdout.write(f"Set up your laboratory with this link. It works once:\n  {site}{first_start_path()}")
        if site != address:
            self.stdout.write(f"Browsers open {site}/. The address below is for the proxy.")
        self.stdout.write(f"Taratura is at {address}/")
        self.stdout.flush()
        connections.close_all()
        os.environ.setdefault("TARATURA_HOSTS", "*" if host in EVERY_ADDRESS else shown)
        supervise([web_server(listener, processes=web), *(worker() for _ in range(workers))])

    def listen(self, host: str, port: int) -> socket.socket:
        try:
            return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
        except (OSError, OverflowError) as error:
            raise CommandError(f"Cannot listen on {host}:{port} ({error}). Choose another --port or --host.") from error
