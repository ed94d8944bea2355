"""`taratura backup [PATH]`: the whole lab in one file."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import OperationalError

from labsite.backups.format import BackupError
from labsite.backups.writing import dated_path, write_backup


class Command(BaseCommand):
    help = "Write the lab's data, files and keys to one archive, and print its path. It is safe while the lab works."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "path", nargs="?", type=Path, help="a new file, or a folder; backups/ in the data folder unless given"
        )

    def handle(self, *args: Any, path: Path | None, **options: Any) -> str:
        target = path if path and not path.is_dir() else dated_path(path)
        try:
            write_backup(target)
        except (BackupError, OperationalError, OSError) as error:
            raise CommandError(f"No backup was made. {error}") from error
        return str(target)
