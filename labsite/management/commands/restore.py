"""`taratura restore FILE`: a backup into an empty data folder or database."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError

from certificates.models.certificates import Certificate
from certificates.models.laboratory import Laboratory
from labsite.backups.format import BackupError
from labsite.backups.restoring import restore_backup


class Command(BaseCommand):
    help = "Restore a backup into an empty data folder, or the empty PostgreSQL database in DATABASE_URL."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> str:
        try:
            manifest = restore_backup(file)
        except (BackupError, DatabaseError, OSError) as error:
            raise CommandError(str(error)) from error
        return (
            f"Restored {Laboratory.objects.first() or 'the installation'} as it was on "
            f"{manifest.created_at:%Y-%m-%d at %H:%M} UTC. Certificates: {Certificate.objects.count()}."
        )
