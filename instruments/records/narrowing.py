"""Filters that cost the same in a large lab as in a small one.

A page stops after a few rows, so a filter has two good plans. Where few records match, it fetches them through an index
and sorts them. Where many do, it walks the list in its own order and tests each row. SQLite cannot tell which is the
case, so these functions look first.
"""

from typing import Any, TypeVar

from django.db.models import Exists, Model, Q, QuerySet

M = TypeVar("M", bound=Model)

MANY = 1000


def are_many(ids: QuerySet[Any, Any]) -> bool:
    return bool(ids[MANY : MANY + 1])


def ids_of(model: type[Model], *conditions: Q, **values: Any) -> QuerySet[Any, Any]:
    return model._base_manager.filter(*conditions, **values).order_by().values("pk")


def narrow(rows: QuerySet[M], test: Q | Exists, ids: QuerySet[Any, Any] | None = None) -> QuerySet[M]:
    """The rows that pass `test`. Where no index serves it, `ids` finds the same ones through one."""
    ids = ids_of(rows.model, Q(test)) if ids is None else ids
    return rows.filter(test if are_many(ids) else Q(pk__in=ids))
