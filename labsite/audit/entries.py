"""A line of the trail, and a table that such lines are read from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.contrib.auth.models import User
from django.db import models
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from instruments.records.history import Difference


class Action(models.TextChoices):
    CREATED = "created", _("Created")
    CHANGED = "changed", _("Changed")
    DELETED = "deleted", _("Deleted")
    ISSUED = "issued", _("Issued")
    REPLACED = "replaced", _("Replaced")
    WITHDRAWN = "withdrawn", _("Withdrawn")


@dataclass(frozen=True)
class Entry:
    at: datetime
    user: User | None
    action: Action
    kind: str
    kind_label: str
    record_id: int
    record: str
    url: str
    reason: str
    differences: list[Difference]


@dataclass(frozen=True)
class Source:
    """Rows that each tell of one action. `at`, `by` and `record` name their fields."""

    kind: str
    label: StrOrPromise
    rows: QuerySet[Any]
    at: str
    by: str
    record: str
    actions: dict[Action, dict[str, str]]  # the filter that selects each
    read: Callable[["Source", list[int]], Iterator[tuple[int, Entry]]]
