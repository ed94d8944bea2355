"""Adding, changing and finding instruments."""

from collections.abc import Mapping
from datetime import date
from typing import Any, TypeVar

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Exists, Model, OuterRef, Q, QuerySet
from django.dispatch import Signal
from django.utils.translation import gettext as _

from instruments.models.catalogue import ModelName
from instruments.models.register import Instrument
from instruments.models.search_keys import SearchKey, key_of
from instruments.quantities.accuracy import Table, for_instrument
from instruments.quantities.accuracy.names import name_key
from instruments.records.access import Access, require
from instruments.records.changes import lock, save_record, store
from instruments.records.errors import Refusal
from instruments.records.narrowing import are_many, ids_of
from instruments.services.tables import lab_table, table_of

M = TypeVar("M", bound=Model)

MOST_TERMS = 6

# Sent with `instrument` and `user`. The app above then records the certificates that it has issued for it.
became_standard = Signal()


@transaction.atomic
def save_instrument(
    *, user: User, values: Mapping[str, Any], instrument: Instrument | None = None, version: int | None = None
) -> Instrument:
    require(user, Access.RECORD)
    was_other = instrument is not None and not lock(instrument).is_standard
    saved = save_record(instrument or Instrument(), user=user, values=values, version=version)
    check_against_certificates(saved)
    if was_other and saved.is_standard:
        became_standard.send(Instrument, instrument=saved, user=user)
        saved.refresh_from_db()
    return saved


def check_against_certificates(instrument: Instrument) -> None:
    if latest := instrument.certificates.filter(void_reason="").defer("points").first():
        if not instrument.is_standard:
            raise Refusal(_("It has certificates as a standard. Retire it instead."), field="is_standard")
        if instrument.due_on != latest.due_on:
            message = _("A standard is due when its certificate runs out. Change the date on certificate %(number)s.")
            raise Refusal(message % {"number": latest.number}, field="due_on")


def table_for(instrument: Instrument) -> Table:
    """Its model's rows or its class, on its own range. Where these give no limit, the table's `refusal` says why."""
    return for_instrument(
        table_of(instrument.model) if instrument.model else None,
        accuracy_class=instrument.accuracy_class,
        lower=instrument.range_low,
        upper=instrument.range_high,
        unit=instrument.unit or None,
        resolution=instrument.resolution,
        tables=lab_table,
    )


def move_due_date(*, user: User, instrument: Instrument, due_on: date | None, reason: str) -> None:
    """For the services that have checked the user's access, inside their transaction."""
    instrument = lock(instrument)
    if instrument.due_on != due_on:
        instrument.due_on = due_on
        store(instrument, user=user, reason=reason)


def search_instruments(among: QuerySet[M], text: str, *, via: str = "", also: Q | None = None) -> QuerySet[M]:
    """Each term starts a word or number of the asset tag, serial number or description, or is in the model's name.

    Other records are searched by the instrument that `via` leads to. Those that fit `also` are found as well.
    """
    keys = {term: key for term in text.split()[:MOST_TERMS] if (key := key_of(term))}
    terms = [_bearing(term, key, among.model, via) for term, key in keys.items()]
    found = Q(*terms) if keys or not text.strip() else Q(pk__in=[])
    if also and (others := ids_of(among.model, also)).exists():
        found = Q(pk__in=others.union(ids_of(among.model, found), all=True))
    return among.filter(found)


def _bearing(term: str, key: str, searched: type[Model], via: str) -> Q:
    """See `narrowing` for the two plans."""
    keys = SearchKey.objects.filter(key__gte=key, key__lt=f"{key}g")
    names = ModelName.objects.filter(Q(key__contains=name_key(term)) | Q(model__kind__icontains=term))
    models = set(names.values_list("model", flat=True))
    ids = keys.values("instrument").union(ids_of(Instrument, model__in=models), all=True)
    if are_many(ids):
        of_model = Q((f"{via}__model__in" if via else "model__in", models))
        return Q(Exists(keys.filter(instrument=OuterRef(via or "pk")))) | of_model
    return Q(pk__in=ids_of(searched, Q((f"{via}__in", ids))) if via else ids)
