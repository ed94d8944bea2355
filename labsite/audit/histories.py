"""The trail's lines from the history of one kind of record."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db.models import OuterRef, Subquery
from django.utils.text import capfirst

from instruments.records.history import describe, values_of
from instruments.records.models import Record
from labsite.audit.entries import Action, Entry, Source


def history_source(model: type[Record]) -> Source:
    signs = {Action.CREATED: "+", Action.CHANGED: "~", Action.DELETED: "-"}
    return Source(
        kind=model.__name__.lower(),
        label=model._meta.verbose_name or "",
        rows=model.history.model.objects.all(),
        at="history_date",
        by="history_user",
        record=model._meta.pk.attname,
        actions={action: {"history_type": sign} for action, sign in signs.items()},
        read=_changes,
    )


def _changes(source: Source, ids: list[int]) -> Iterator[tuple[int, Entry]]:
    model = source.rows.model.instance_type
    links = [field.name for field in source.rows.model.tracked_fields if field.is_relation]
    earlier = source.rows.filter(**{source.record: OuterRef(source.record)}, pk__lt=OuterRef("pk")).order_by("-pk")
    history = source.rows.prefetch_related(*links)
    rows = history.filter(pk__in=ids).select_related("history_user").annotate(before=Subquery(earlier.values("pk")[:1]))
    befores = history.in_bulk([row.before for row in rows if row.before])
    living = set(
        model.objects.filter(pk__in=[getattr(row, source.record) for row in rows]).values_list("pk", flat=True)
    )
    for row in rows:
        change = describe(row, befores.get(row.before))
        record_id = getattr(row, source.record)
        name, url = _name_and_page(row, links, exists=record_id in living)
        differences = change.differences if change.action == Action.CHANGED else values_of(row)
        action, label = Action(change.action), str(capfirst(source.label))
        yield (
            row.pk,
            Entry(
                change.at,
                row.history_user,
                action,
                source.kind,
                label,
                record_id,
                name,
                url,
                change.reason,
                differences,
            ),
        )


def _name_and_page(row: Any, links: list[str], *, exists: bool) -> tuple[str, str]:
    """As the record was called then. A part with no page of its own, such as a test point, leads to its whole."""
    record = row.instance_type(**{field.attname: getattr(row, field.attname) for field in row.tracked_fields})
    related = {name: getattr(row, name) for name in links if getattr(row, name)}
    record._state.fields_cache = dict(related)
    try:
        name = str(record)
    except ObjectDoesNotExist:  # its name borrows from a record that is deleted
        name = f"#{record.pk}"
    if hasattr(record, "get_absolute_url"):
        return name, record.get_absolute_url() if exists else ""
    whole = next((other for other in related.values() if hasattr(other, "get_absolute_url")), None)
    return (f"{whole} › {name}", whole.get_absolute_url()) if whole else (name, "")
