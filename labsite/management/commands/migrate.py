"""Django's `migrate`, with a backup first, and one machine at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.core.management import CommandError, CommandParser
from django.core.management.commands import migrate
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from labsite.backups.format import BackupError, require_known
from labsite.backups.writing import dated_path, write_backup

LOCK = int.from_bytes(b"taratura")


class Command(migrate.Command):
    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--no-backup", action="store_true", help="Do not back up an SQLite database first.")

    def handle(self, *args: Any, **options: Any) -> None:
        with _alone():
            loader = MigrationLoader(connection)
            try:
                require_known(loader.applied_migrations, loader)
                if not (options["no_backup"] or options["plan"] or options["check_unapplied"]):
                    self.back_up_if_behind(loader)
            except (BackupError, OSError) as error:
                raise CommandError(f"The database was left as it is. {error}") from error
            super().handle(*args, **options)

    def back_up_if_behind(self, loader: MigrationLoader) -> None:
        applied = set(loader.applied_migrations)
        if connection.vendor == "sqlite" and applied and applied != set(loader.graph.nodes):
            path = dated_path(label="before-upgrade")
            write_backup(path)
            self.stdout.write(f"The database is about to be upgraded. It is backed up in {path}")


@contextmanager
def _alone() -> Iterator[None]:
    """Machines that share a PostgreSQL database may all start at once."""
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [LOCK])
