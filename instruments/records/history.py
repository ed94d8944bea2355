"""A record's history as people read it: who, when, and each field's old and new value."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import pairwise
from typing import Any

from django.db import models
from django.utils import formats, timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from instruments.records.models import Record

BOOKKEEPING = {"id", "created_at", "updated_at", "version"}


@dataclass(frozen=True)
class Difference:
    field: str
    label: str
    old: str
    new: str


@dataclass(frozen=True)
class Change:
    at: datetime
    by: str
    action: str  # created, changed or deleted
    reason: str
    differences: list[Difference]


def changes_of(record: Record, *, limit: int = 200) -> list[Change]:
    """The newest changes first."""
    entries = list(record.history.select_related("history_user").order_by("-history_id")[: limit + 1])
    return [describe(entry, before) for entry, before in pairwise([*entries, None])][:limit]


def describe(entry: Any, before: Any) -> Change:
    """One entry of any history table, against the one before it."""
    user = entry.history_user
    return Change(
        at=entry.history_date,
        by=(user.get_full_name() or user.username) if user else "Taratura",
        action={"+": "created", "~": "changed", "-": "deleted"}[entry.history_type],
        reason=entry.history_change_reason or "",
        differences=differences(before, entry, entry.tracked_fields) if before else [],
    )


def differences_since(record: Record, version: int) -> list[Difference]:
    before = record.history.filter(version=version).first()
    return differences(before, record, before.tracked_fields) if before else []


def differences(old: Any, new: Any, fields: Iterable["models.Field[Any, Any]"]) -> list[Difference]:
    """A field that holds a whole document may name the parts that differ, with a `differences` method of its own."""
    found = []
    for field in fields:
        before, after = getattr(old, field.attname), getattr(new, field.attname)
        if field.name in BOOKKEEPING or before == after:
            continue
        if hasattr(field, "differences"):
            found += field.differences(before, after)
        else:
            label = str(capfirst(field.verbose_name))
            found.append(Difference(field.name, label, _shown(old, field), _shown(new, field)))
    return found


def values_of(entry: Any) -> list[Difference]:
    """What a record was created or deleted with. A field that nobody edits may be a secret, and is left out."""
    shown = [(f, _shown(entry, f)) for f in entry.tracked_fields if f.editable and f.name not in BOOKKEEPING]
    deleted = entry.history_type == "-"
    return [
        Difference(field.name, str(capfirst(field.verbose_name)), *((text, "") if deleted else ("", text)))
        for field, text in shown
        if getattr(entry, field.attname) not in (None, "", b"", [], {})
        and getattr(entry, field.attname) != field.default
    ]


def _shown(record: Any, field: "models.Field[Any, Any]") -> str:
    value = getattr(record, field.attname)
    if field.is_relation and value is not None:
        return str(getattr(record, field.name, None) or value)
    if field.choices and isinstance(value, str | int):
        return str(dict(field.flatchoices).get(value, value))
    return _plain(value)


def _plain(value: Any) -> str:
    match value:
        case None | "" | []:
            return ""
        case bool():
            return _("yes") if value else _("no")
        case datetime():
            return formats.date_format(timezone.localtime(value), "DATETIME_FORMAT")
        case date():
            return formats.date_format(value)
        case Decimal():
            return f"{value.normalize():f}"
        case bytes() | memoryview():
            return _("a file of %(size)s bytes") % {"size": len(value)}
        case list():
            return ", ".join(_listed(item) or "–" for item in value)
        case dict():
            return "; ".join(f"{key}: {_plain(item)}" for key, item in value.items())
    return str(value)


def _listed(item: Any) -> str:
    """In a list, such as one of readings, each item would repeat the same keys."""
    return " · ".join(filter(None, map(_plain, item.values()))) if isinstance(item, dict) else _plain(item)
