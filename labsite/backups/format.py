"""What a backup holds: a ZIP archive of a manifest, the secret, and each table as lines of JSON."""

import json
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import models
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ProjectState
from pydantic import BaseModel

FORMAT = 1
MANIFEST = "manifest.json"
SECRET = "secret-key"
NOT_KEPT = {"axes", "sessions"}  # the apps whose rows are of use only for hours


class BackupError(Exception):
    """Its text is the message for the operator."""


class Table(BaseModel):
    columns: list[str]
    rows: int
    last_id: int | None  # ever given out: a deleted record's id, and so its history, must not pass to a new one


class Manifest(BaseModel):
    format: int
    version: str
    created_at: datetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]


def member(table: str) -> str:
    return f"tables/{table}.jsonl"


def require_known(migrations: Iterable[tuple[str, str]], loader: MigrationLoader) -> None:
    if unknown := [".".join(name) for name in migrations if name not in loader.graph.nodes]:
        raise BackupError(f"The data is from a later release of Taratura (migration {unknown[0]}). Upgrade first.")


def state_after(migrations: Iterable[tuple[str, str]], loader: MigrationLoader) -> ProjectState:
    """The models as these migrations left them, which may be older than the code's."""
    wanted = list(migrations)
    require_known(wanted, loader)
    return loader.project_state(wanted)


def stored_models(state: ProjectState) -> dict[str, type[models.Model]]:
    return {
        model._meta.db_table: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy and model._meta.app_label not in NOT_KEPT
    }


def stored_fields(model: type[models.Model]) -> list["models.Field[Any, Any]"]:
    return [field for field in model._meta.local_concrete_fields if not field.generated]


def encode_row(row: tuple[Any, ...]) -> bytes:
    return json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n"


def _as_text(value: bytes | memoryview | date | time | Decimal | UUID) -> str:
    """In full: Django's own encoder cuts times to milliseconds."""
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def decoder(field: "models.Field[Any, Any]") -> Callable[[Any], Any]:
    return b64decode if isinstance(field, models.BinaryField) else field.to_python
