"""Writing a backup, while the lab goes on working."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from instruments import __version__
from labsite.backups.format import (
    FORMAT,
    MANIFEST,
    SECRET,
    BackupError,
    Manifest,
    Table,
    encode_row,
    member,
    state_after,
    stored_fields,
    stored_models,
)
from labsite.backups.sequences import last_id


def dated_path(folder: Path | None = None, *, label: str = "taratura") -> Path:
    return (folder or settings.DATA_FOLDER / "backups") / f"{label}-{timezone.now():%Y%m%dT%H%M%SZ}.zip"


def write_backup(path: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it, since it holds the secret."""
    if path.exists():
        raise BackupError(f"{path} exists already. Name another file.")
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".unfinished-") as folder:
        draft = Path(folder) / path.name
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as archive, _one_moment():
                _write_lab(archive)
            file.flush()
            os.fsync(file.fileno())
        draft.rename(path)


@contextmanager
def _one_moment() -> Iterator[None]:
    """Every table is read as of one instant, and no writer waits. `atomic` would take SQLite's write lock."""
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_lab(archive: ZipFile) -> None:
    loader = MigrationLoader(connection)
    migrations = sorted(loader.applied_migrations)
    if not migrations:
        raise BackupError(f"There is no laboratory in {settings.DATA_FOLDER}. Check TARATURA_DATA and DATABASE_URL.")
    stored = stored_models(state_after(migrations, loader))
    manifest = Manifest(
        format=FORMAT,
        version=__version__,
        created_at=timezone.now(),
        migrations=migrations,
        tables={table: _write_table(archive, model) for table, model in stored.items()},
    )
    archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    archive.writestr(SECRET, settings.SECRET_KEY)


def _write_table(archive: ZipFile, model: type[models.Model]) -> Table:
    fields = stored_fields(model)
    table: models.QuerySet[models.Model] = models.QuerySet(model)
    rows = table.order_by(model._meta.pk.attname).values_list(*(field.attname for field in fields))
    holds_files = any(isinstance(field, models.BinaryField) for field in fields)
    count = 0
    with archive.open(member(model._meta.db_table), "w", force_zip64=True) as lines:
        for row in rows.iterator(chunk_size=10 if holds_files else 500):
            lines.write(encode_row(row))
            count += 1
    return Table(columns=[field.column or "" for field in fields], rows=count, last_id=last_id(model))
