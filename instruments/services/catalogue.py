"""Adding and changing instrument models and the rows of their tables."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _
from simple_history.utils import bulk_create_with_history

from instruments.models.catalogue import AccuracyRow, InstrumentModel, ModelName, row_of, values_of
from instruments.quantities.accuracy import Row, SpecificationError, checked_row
from instruments.records.access import Access, require
from instruments.records.changes import delete_record, lock, save_record, store
from instruments.records.errors import Refusal

MAX_ROWS = 2000


@transaction.atomic
def save_model(
    *,
    user: User,
    values: Mapping[str, Any],
    model: InstrumentModel | None = None,
    rows: Sequence[Row] | None = None,
    version: int | None = None,
) -> InstrumentModel:
    """With `rows`, they become its whole table."""
    require(user, Access.RECORD)
    model = save_record(model or InstrumentModel(), user=user, values=values, version=version)
    register_names(model)
    if rows is not None:
        write_table(model, rows, user=user)
    return model


def register_names(model: InstrumentModel) -> None:
    ModelName.objects.filter(model=model).delete()
    try:
        with transaction.atomic():
            ModelName.objects.bulk_create(ModelName(key=key, model=model) for key in model.names())
    except IntegrityError:
        model.clean()  # a colleague has just taken one of the names: this says which
        raise


@transaction.atomic
def save_rows(
    *,
    user: User,
    model: InstrumentModel,
    rows: Sequence[Row],
    stored: AccuracyRow | None = None,
    version: int | None = None,
) -> list[AccuracyRow]:
    """Adds the rows of one specification; the first takes the place of `stored`."""
    require(user, Access.RECORD)
    model, rows = lock(model), _checked(rows)
    _require_room(model.rows.count() + len(rows) - bool(stored))
    saved = []
    if stored:
        stored = lock(stored, version)
        _keep_originals([stored])
        saved.append(save_record(stored, user=user, values=values_of(rows[0])))
    saved += _add(model, rows[len(saved) :], user)
    store(model, user=user)
    return saved


@transaction.atomic
def delete_row(*, user: User, stored: AccuracyRow, version: int | None = None) -> None:
    require(user, Access.RECORD)
    model = lock(stored.model)
    _keep_originals([stored])
    delete_record(stored, user=user, version=version)
    store(model, user=user)


def write_table(model: InstrumentModel, rows: Sequence[Row], *, user: User | None) -> None:
    """Makes `rows` the table of a model that the caller has just saved. Only what differs enters the history."""
    _require_room(len(rows))
    wanted = Counter(_checked(rows))
    leaving = []
    for stored in model.rows.all():
        if wanted[row := row_of(stored)] > 0:
            wanted[row] -= 1
        else:
            leaving.append(stored)
    _keep_originals(leaving)
    arriving = list(wanted.elements())
    by_key = {row.key: row for row in arriving}
    for stored in leaving:
        if corrected := by_key.pop(row_of(stored).key, None):
            arriving.remove(corrected)
            vars(stored).update(values_of(corrected))
            store(stored, user=user)
        else:
            vars(stored)["_history_user"] = user
            stored.delete()
    _add(model, arriving, user)


def _checked(rows: Iterable[Row]) -> list[Row]:
    try:
        return [checked_row(row) for row in rows]
    except SpecificationError as error:
        raise Refusal(str(error), field=error.field, code="invalid") from error


def _require_room(count: int) -> None:
    if count > MAX_ROWS:
        raise Refusal(_("A table has at most %(most)s rows. Split it into several models.") % {"most": MAX_ROWS})


def _add(model: InstrumentModel, rows: Sequence[Row], user: User | None) -> list[AccuracyRow]:
    new = [AccuracyRow(model=model, **values_of(row)) for row in rows]
    return list(bulk_create_with_history(new, AccuracyRow, default_user=user)) if new else []


def _keep_originals(rows: Sequence[AccuracyRow]) -> None:
    """Shipped rows are installed without history, and get their first entry when they are about to change."""
    if rows:
        known = set(AccuracyRow.history.filter(model_id=rows[0].model_id).values_list("id", flat=True))
        unknown = [row for row in rows if row.pk not in known]
        AccuracyRow.history.bulk_history_create(unknown, default_date=rows[0].created_at)
