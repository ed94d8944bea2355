"""A model's history together with that of its rows, each row as a data sheet would print it."""

from typing import Any

from django.utils.translation import gettext as _

from instruments.models.catalogue import AccuracyRow, InstrumentModel, row_of
from instruments.quantities.accuracy import print_row, print_specification
from instruments.records.history import Change, Difference, changes_of, describe

MOST = 2000


def model_changes(model: InstrumentModel) -> list[Change]:
    """The newest first. What one person did to the rows within a few seconds is one change."""
    changes = [change for change in changes_of(model) if change.differences or change.action == "created"]
    entries = AccuracyRow.history.filter(model_id=model.pk).select_related("history_user")
    before: dict[int, Any] = {}
    batch: Change | None = None
    for entry in reversed(entries.order_by("-history_id")[:MOST]):
        previous, before[entry.id] = before.get(entry.id), entry
        if entry.history_type == "+" and model.shipped and entry.history_user is None and entry.version == 1:
            continue
        change = describe(entry, previous)
        if not batch or batch.by != change.by or (change.at - batch.at).total_seconds() > 5:
            batch = Change(change.at, change.by, "changed", _("accuracy table"), [])
            changes.append(batch)
        batch.differences.extend(_row_differences(entry, change))
    return sorted(changes, key=lambda change: change.at, reverse=True)


def _row_differences(entry: Any, change: Change) -> list[Difference]:
    row = row_of(entry)
    where, said = print_row(row) or _("Any function"), print_specification(row)
    if change.action == "changed":
        return [Difference(each.field, f"{where}: {each.label}", each.old, each.new) for each in change.differences]
    return [Difference("rows", where, *(("", said) if change.action == "created" else (said, "")))]
