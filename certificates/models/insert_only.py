"""Tables whose rows are never changed or deleted: models and querysets refuse, and so does the database."""

from collections.abc import Iterator
from typing import Any, ClassVar, NoReturn, Self, TypeVar

from django.apps import apps
from django.db import IntegrityError, connections, models

M = TypeVar("M", bound=models.Model)

REFUSAL = "An issued certificate cannot be changed or deleted. Replace it or withdraw it."


class Immutable(IntegrityError):
    def __init__(self) -> None:
        super().__init__(REFUSAL)


class InsertOnlyQuerySet(models.QuerySet[M]):
    def update(self, **values: Any) -> NoReturn:
        raise Immutable

    def delete(self) -> NoReturn:
        raise Immutable

    vars(delete).update(queryset_only=True)  # as in Django: a manager has no delete()


class InsertOnlyManager(models.Manager[M]):
    def get_queryset(self) -> InsertOnlyQuerySet[M]:
        return InsertOnlyQuerySet(self.model, using=self._db)


class InsertOnly(models.Model):
    objects: ClassVar[InsertOnlyManager[Self]] = InsertOnlyManager()

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise Immutable
        super().save(**options | {"force_insert": True})

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise Immutable


def install_triggers(using: str = "default", **_signal: Any) -> None:
    """After every migration, since SQLite drops a table's triggers when a migration rebuilds the table."""
    connection = connections[using]
    statements = _sqlite_triggers if connection.vendor == "sqlite" else _postgresql_triggers
    tables = connection.introspection.table_names()
    with connection.cursor() as cursor:
        for model in apps.get_models():
            if issubclass(model, InsertOnly) and model._meta.db_table in tables:
                for statement in statements(model):
                    cursor.execute(statement)


def _sqlite_triggers(model: type[InsertOnly]) -> Iterator[str]:
    table = model._meta.db_table
    keys = [[field.column] for field in model._meta.concrete_fields if field.unique]
    keys += [
        [field.column for field in model._meta.concrete_fields if field.name in constraint.fields]
        for constraint in model._meta.total_unique_constraints
    ]
    twin = " OR ".join(" AND ".join(f'"{column}" = NEW."{column}"' for column in key) for key in keys)
    # INSERT OR REPLACE deletes the row in its way without running the trigger on DELETE.
    conditions = {"update": "", "delete": "", "insert": f"WHEN EXISTS (SELECT 1 FROM {table} WHERE {twin})"}
    for action, condition in conditions.items():
        yield (
            f"CREATE TRIGGER IF NOT EXISTS {table}_guard_{action} BEFORE {action} ON {table} {condition}"
            f" BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
        )


def _postgresql_triggers(model: type[InsertOnly]) -> Iterator[str]:
    table = model._meta.db_table
    yield (
        "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql"
        f" AS $$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{REFUSAL}'; END $$"
    )
    for name, actions, scope in (("rows", "UPDATE OR DELETE", "ROW"), ("table", "TRUNCATE", "STATEMENT")):
        yield (
            f"CREATE OR REPLACE TRIGGER {table}_guard_{name} BEFORE {actions} ON {table}"
            f" FOR EACH {scope} EXECUTE FUNCTION refuse_change()"
        )
