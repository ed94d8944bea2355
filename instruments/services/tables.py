"""The lab's accuracy tables, in the form that the look-up takes."""

from datetime import datetime
from functools import lru_cache

from instruments.models.catalogue import InstrumentModel, ModelName, row_of
from instruments.quantities.accuracy import Table, for_instrument
from instruments.quantities.accuracy.classes import named_with_class
from instruments.quantities.accuracy.names import name_key, unknown_model
from instruments.quantities.numbers import as_decimal


def table_of(model: InstrumentModel) -> Table:
    """One query the first time, and none until the model or one of its rows changes."""
    return _table(model, model.updated_at)


@lru_cache(maxsize=256)
def _table(model: InstrumentModel, updated_at: datetime) -> Table:
    low, high = model.reach_low_c, model.reach_high_c
    return Table(
        name=str(model),
        rows=tuple(map(row_of, model.rows.all())),
        aliases=tuple(model.aliases),
        source=model.source,
        checked=model.checked,
        caution=model.caution,
        reach=None if low is None or high is None else (as_decimal(low), as_decimal(high)),
        accuracy_class=model.accuracy_class,
    )


def find_model(name: str) -> InstrumentModel | None:
    """By its name or an alias. A retired model is found too, since old budgets name it."""
    found = ModelName.objects.filter(key=name_key(name)).select_related("model").first()
    return found.model if found else None


def model_named(name: str) -> InstrumentModel:
    """The same, or a SpecificationError with the nearest names."""
    if model := find_model(name):
        return model
    raise _unknown(name)


def lab_table(name: str) -> Table:
    """The table source of pages and API. The name may end in a class, as in "OIML R111 F1"."""
    table = named_with_class(name, _stored_table)
    if table is None:
        raise _unknown(name)
    return table if table.rows else for_instrument(table, tables=_stored_table)


def _stored_table(name: str) -> Table | None:
    model = find_model(name)
    return table_of(model) if model else None


def _unknown(name: str) -> Exception:
    models = InstrumentModel.objects.filter(retired=False).only("maker", "name", "aliases")
    return unknown_model(name, (known for model in models for known in model.names().values()))
