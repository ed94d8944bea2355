"""Restoring a backup: the schema as it was then, the rows, and the migrations since."""

import json
import os
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connection, connections, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from pydantic import ValidationError

from certificates.models.laboratory import Laboratory
from certificates.models.seal_keys import SealKey
from certificates.services.seal_keys import remember_signer
from labsite.backups.format import (
    FORMAT,
    MANIFEST,
    SECRET,
    BackupError,
    Manifest,
    Table,
    decoder,
    member,
    state_after,
    stored_fields,
    stored_models,
)
from labsite.backups.sequences import set_last_id
from labsite.data_folder import replace_secret_key

BATCH_BYTES = 4 * 2**20


def restore_backup(path: Path) -> Manifest:
    """Into a database that holds no lab. If it fails, the database still holds none."""
    try:
        with ZipFile(path) as archive:
            manifest = _read_manifest(archive)
            _restore(archive, manifest)
    except (BadZipFile, EOFError, KeyError, ValidationError, json.JSONDecodeError, zlib.error) as error:
        raise BackupError(f"{path} is not a Taratura backup, or it is damaged ({error}).") from error
    call_command("migrate", verbosity=0, skip_checks=True, no_backup=True)
    for key in SealKey.objects.all():
        remember_signer(key)
    return manifest


def _read_manifest(archive: ZipFile) -> Manifest:
    found = json.loads(archive.read(MANIFEST))
    if isinstance(found, dict) and found.get("format", FORMAT) != FORMAT:
        raise BackupError(f"This backup is from a later release of Taratura ({found.get('version')}). Upgrade first.")
    return Manifest.model_validate(found)


def _restore(archive: ZipFile, manifest: Manifest) -> None:
    secret = archive.read(SECRET).decode()
    if os.environ.get("TARATURA_SECRET_KEY") not in (None, "", secret):
        raise BackupError(
            "TARATURA_SECRET_KEY is not the secret that locks this backup's seal key. "
            f"Unset it, or set it to the file {SECRET} in the archive."
        )
    stored = stored_models(state_after(manifest.migrations, MigrationLoader(connection)))
    _require_no_lab()
    _drop_tables()
    _build_schema(manifest.migrations)
    with transaction.atomic():
        for table, contents in manifest.tables.items():
            _load(archive, stored[table], contents)
        connection.check_constraints()
        replace_secret_key(secret)
    settings.SECRET_KEY = secret


def _require_no_lab() -> None:
    tables = connection.introspection.table_names()
    if any(model._meta.db_table in tables and models.QuerySet(model).exists() for model in (Laboratory, User)):
        raise BackupError(
            "This database holds a laboratory already, and a restore never overwrites one. "
            "Set TARATURA_DATA to an empty folder, or DATABASE_URL to an empty database."
        )


def _drop_tables() -> None:
    """What a start with no lab, or a failed restore, has left. Not every library's migrations can be reversed."""
    loader = MigrationLoader(connection)
    state = state_after(loader.applied_migrations, loader)
    left: list[Any] = [*state.apps.get_models(), MigrationRecorder.Migration]
    tables = connection.introspection.table_names()
    with connection.schema_editor() as editor:
        for model in left:
            if model._meta.db_table in tables and not model._meta.proxy:
                editor.delete_model(model)


def _build_schema(migrations: list[tuple[str, str]]) -> None:
    """With the executor and not the command, whose post_migrate signal would fill in roles and the catalogue."""
    executor = MigrationExecutor(connection)
    graph, wanted = executor.loader.graph, set(migrations)
    executor.migrate(
        [
            name
            for name in migrations
            if not any(c[0] == name[0] and c.key in wanted for c in graph.node_map[name].children)
        ]
    )


def _load(archive: ZipFile, model: type[models.Model], contents: Table) -> None:
    """In plain SQL, so that no time stamp is renewed and no history is written."""
    quote = connection.ops.quote_name
    table = quote(model._meta.db_table)
    columns, marks = ", ".join(map(quote, contents.columns)), ", ".join(["%s"] * len(contents.columns))
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table}")  # rows that a migration made
        for rows in _batches(archive, model, contents.columns):
            cursor.executemany(f"INSERT INTO {table} ({columns}) VALUES ({marks})", rows)
    if models.QuerySet(model).count() != contents.rows:
        raise BackupError(f"The backup is damaged: {table} does not have the {contents.rows} rows that it should.")
    if contents.last_id:
        set_last_id(model, contents.last_id)


def _batches(archive: ZipFile, model: type[models.Model], columns: list[str]) -> Iterator[list[list[Any]]]:
    by_column = {field.column: field for field in stored_fields(model)}
    readers = [(decoder(by_column[column]), by_column[column].get_db_prep_save) for column in columns]
    database = connections[DEFAULT_DB_ALIAS]
    with archive.open(member(model._meta.db_table)) as file:
        while lines := file.readlines(BATCH_BYTES):
            yield [
                [
                    None if value is None else prepare(decode(value), database)
                    for (decode, prepare), value in zip(readers, json.loads(line), strict=True)
                ]
                for line in lines
            ]
