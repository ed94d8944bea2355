"""The tables that the trail is read from. A new kind of `Record` is found with no change here."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django.apps import apps
from django.db import models
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from certificates.models.certificates import Certificate, StatusEvent
from certificates.models.seal_keys import SealKey
from instruments.records.models import Record
from labsite.audit.entries import Action, Entry, Source
from labsite.audit.histories import history_source


@cache
def sources() -> list[Source]:
    records = sorted((m for m in apps.get_models() if issubclass(m, Record)), key=lambda model: model._meta.label)
    certificate = ("certificate", Certificate._meta.verbose_name or "")
    endings = {action: {"status": action.value} for action in (Action.REPLACED, Action.WITHDRAWN)}
    return [
        *map(history_source, records),
        Source(*certificate, Certificate.objects.all(), "issued_at", "issued_by", "pk", {Action.ISSUED: {}}, _issues),
        Source(*certificate, StatusEvent.objects.all(), "at", "by", "certificate", endings, _endings),
        Source(
            "sealkey",
            _("seal key"),
            SealKey.objects.all(),
            "created_at",
            "installed_by",
            "pk",
            {Action.CREATED: {}},
            _keys,
        ),
    ]


def kinds() -> list[tuple[str, str]]:
    return sorted({source.kind: str(capfirst(source.label)) for source in sources()}.items(), key=lambda kind: kind[1])


def _issues(source: Source, ids: list[int]) -> Iterator[tuple[int, Entry]]:
    for row in source.rows.filter(pk__in=ids).select_related("issued_by"):
        yield row.pk, _event(source, row, Action.ISSUED, row, row.get_absolute_url())


def _endings(source: Source, ids: list[int]) -> Iterator[tuple[int, Entry]]:
    for row in source.rows.filter(pk__in=ids).select_related("by", "certificate"):
        certificate = row.certificate
        yield row.pk, _event(source, row, Action(row.status), certificate, certificate.get_absolute_url(), row.reason)


def _keys(source: Source, ids: list[int]) -> Iterator[tuple[int, Entry]]:
    for row in source.rows.filter(pk__in=ids).select_related("installed_by"):
        yield row.pk, _event(source, row, Action.CREATED, row, reverse("seal-key"))


def _event(source: Source, row: Any, action: Action, record: models.Model, url: str, reason: str = "") -> Entry:
    at, by, label = getattr(row, source.at), getattr(row, source.by), str(capfirst(source.label))
    return Entry(at, by, action, source.kind, label, record.pk, str(record), url, reason, [])
