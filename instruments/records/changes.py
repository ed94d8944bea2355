"""Saving, retiring and deleting a record, with its history and without overwriting a colleague."""

from collections.abc import Mapping
from typing import Any, TypeVar

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import ProtectedError
from django.http import Http404
from django.utils.translation import gettext as _

from instruments.records.access import Access, require
from instruments.records.errors import Refusal, StaleEdit
from instruments.records.models import Record, Retirable

R = TypeVar("R", bound=Record)
Retiree = TypeVar("Retiree", bound=Retirable)


def lock(record: R, version: int | None = None) -> R:
    """The record as stored, held to the end of the transaction. With `version`, it must still be that one."""
    current = type(record)._default_manager.select_for_update().filter(pk=record.pk).first()
    if current is None:
        raise Http404(_("This record has been deleted."))
    if version is not None and version != current.version:
        raise StaleEdit(current, version)
    return current


def store(record: R, *, user: User | None, reason: str = "") -> R:
    """Saves a new or locked record as its next version, in this user's name."""
    if not record._state.adding:
        record.version += 1
    vars(record).update(_history_user=user, _change_reason=reason[:100] or None)
    record.save()
    return record


@transaction.atomic
def save_record(record: R, *, user: User | None, values: Mapping[str, Any], version: int | None = None) -> R:
    """Creates or changes a record, checked against its model. The caller has checked the user's access."""
    if not record._state.adding:
        record = lock(record, version)
    for name, value in values.items():
        setattr(record, name, value)
    record.full_clean()
    try:
        with transaction.atomic():
            return store(record, user=user)
    except IntegrityError:
        record.full_clean()  # a twin was stored since the check above: this names it
        raise


def retire(record: Retiree, *, user: User, retired: bool = True) -> Retiree:
    require(user, Access.RECORD)
    return save_record(record, user=user, values={"retired": retired})


@transaction.atomic
def delete_record(record: Record, *, user: User, version: int | None = None) -> None:
    """Deletes a record that nothing depends on. Its history stays."""
    require(user, Access.RECORD)
    record = lock(record, version)
    vars(record)["_history_user"] = user
    try:
        record.delete()
    except ProtectedError as error:
        example = next(iter(error.protected_objects))
        message = _(
            "%(record)s cannot be deleted, because other records depend on it (%(example)s). Retire it instead."
        )
        raise Refusal(message % {"record": record, "example": example}, code="protected") from error
