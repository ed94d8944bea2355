"""Validates this installation against the worked examples, with no database."""

from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from budgets.validation.record import cases_as_shown, record_pdf
from budgets.validation.report import run_validation
from instruments.records.pdf import PdfError


class Command(BaseCommand):
    help = "Runs the published examples and writes a PDF record (ISO/IEC 17025, 7.11). Exit 1: an example failed."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--out", metavar="FILE", type=Path, help="the record; validation-DATE-TIME.pdf if not given"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        report, now = run_validation(), timezone.localtime()
        for case in cases_as_shown(report):
            for check in (check for check in case["checks"] if not check["passed"]):
                self.stderr.write("FAILED {}: {path} is {obtained}, expected {expected}".format(case["name"], **check))
        path = options["out"] or Path(f"validation-{now:%Y-%m-%d-%H%M%S}.pdf")
        try:
            path.write_bytes(record_pdf(report, at=now))
        except (OSError, PdfError) as error:
            raise CommandError(f"The record cannot be written: {error}", returncode=2) from error
        self.stdout.write(f"The record is in {path}.")
        if not report["passed"]:
            raise CommandError("VALIDATION FAILED: {failed} of {examples} examples failed.".format(**report))
        self.stdout.write(self.style.SUCCESS("All {examples} examples passed ({checks} checks).".format(**report)))
