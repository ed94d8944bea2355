"""Installs the shipped tables at each migration. An upgrade changes only what the lab has left as it came."""

import hashlib
from typing import Any

from django.apps.registry import Apps
from django.contrib.auth.models import User
from django.db import DEFAULT_DB_ALIAS, transaction
from django.utils.translation import gettext as _

from instruments.models.catalogue import AccuracyRow, InstrumentModel, ModelName, values_of
from instruments.quantities.accuracy import Table
from instruments.quantities.accuracy.names import name_key
from instruments.quantities.tables import SHIPPED, ShippedModel, load
from instruments.records.access import Access, require
from instruments.records.changes import lock, store
from instruments.records.errors import Refusal
from instruments.services.catalogue import register_names, write_table
from instruments.services.tables import table_of


def digest(table: Table) -> str:
    """Of all that a limit or its source depends on. Names are left out: a lab may add its own."""
    rows = sorted(repr([item for item in values_of(row).items() if item[1] not in (None, "")]) for row in table.rows)
    content = (rows, table.source, table.checked, table.caution, table.reach and tuple(map(float, table.reach)))
    return hashlib.sha256(repr(content).encode()).hexdigest()[:16]


def shipped_as(model: InstrumentModel) -> ShippedModel | None:
    return next((shipped for shipped in SHIPPED if shipped.key == model.shipped), None)


def is_edited(model: InstrumentModel) -> bool:
    return bool(model.shipped) and digest(table_of(model)) != model.shipped_digest


def is_behind(model: InstrumentModel) -> bool:
    """This release ships another edition than the one that the lab's table started from."""
    shipped = shipped_as(model)
    return shipped is not None and digest(load(shipped)) != model.shipped_digest


def install_catalogue(*, using: str = DEFAULT_DB_ALIAS, apps: Apps | None = None, **_signal: Any) -> None:
    if using != DEFAULT_DB_ALIAS or (apps and "accuracyrow" not in apps.all_models["instruments"]):
        return
    with transaction.atomic():
        # A model that the lab has deleted is still in the history, and stays deleted.
        seen = set(InstrumentModel.history.exclude(shipped="").values_list("shipped", flat=True))
        present = {model.shipped: model for model in InstrumentModel.objects.exclude(shipped="")}
        for shipped in SHIPPED:
            if model := present.get(shipped.key):
                if is_behind(model) and not is_edited(model):
                    _bring_back(lock(model), shipped, user=None)
            elif shipped.key not in seen:
                _install(shipped)


@transaction.atomic
def restore_shipped(*, user: User, model: InstrumentModel) -> InstrumentModel:
    """Takes this release's table in place of the lab's edits, which stay in the history."""
    require(user, Access.RECORD)
    shipped = shipped_as(model)
    if shipped is None:
        raise Refusal(_("%(model)s is not one of the shipped models.") % {"model": model})
    return _bring_back(lock(model), shipped, user=user)


def _provenance(shipped: ShippedModel) -> dict[str, Any]:
    low, high = shipped.reach or (None, None)
    return {
        "source": shipped.source,
        "checked": shipped.checked,
        "caution": shipped.caution,
        "reach_low_c": low,
        "reach_high_c": high,
        "shipped_digest": digest(load(shipped)),
    }


def _install(shipped: ShippedModel) -> None:
    model = InstrumentModel(
        maker=shipped.maker, name=shipped.name, kind=shipped.kind, shipped=shipped.key, **_provenance(shipped)
    )
    keys = [name_key(name) for name in (str(model), *shipped.aliases)]
    taken = set(ModelName.objects.filter(key__in=keys).values_list("key", flat=True))
    if keys[0] in taken:
        return  # the lab entered this model before it was shipped
    model.aliases = [alias for alias in shipped.aliases if name_key(alias) not in taken]
    register_names(store(model, user=None))
    AccuracyRow.objects.bulk_create(AccuracyRow(model=model, **values_of(row)) for row in load(shipped).rows)


def _bring_back(model: InstrumentModel, shipped: ShippedModel, *, user: User | None) -> InstrumentModel:
    vars(model).update(_provenance(shipped))
    write_table(store(model, user=user), load(shipped).rows, user=user)
    return model
