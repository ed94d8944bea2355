"""Adding colleagues, changing what they may do, and passwords."""

from collections.abc import Mapping
from typing import Any

from axes.utils import reset as forget_failed_logins
from django.contrib.auth.models import Group, User
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from certificates.models.laboratory import Laboratory
from instruments.records.access import Access, require
from instruments.records.changes import save_record
from instruments.records.errors import Refusal
from labsite.models.people import Person, Role
from labsite.roles import person_of, save_person


@transaction.atomic
def add_person(*, user: User, password: str, values: Mapping[str, Any]) -> Person:
    require(user, Access.ADMINISTER)
    _take_turn()
    username = _free_username(values["username"])
    _require_good(password)
    login = User.objects.create_user(username, password=password)
    return save_person(
        Person(user=login), user=user, values={**values, "username": username, "password_is_temporary": True}
    )


@transaction.atomic
def change_person(*, user: User, person: Person, values: Mapping[str, Any], version: int | None = None) -> Person:
    require(user, Access.ADMINISTER)
    _take_turn()
    if "username" in values:
        values = {**values, "username": _free_username(values["username"], holder=person.pk)}
    person = save_person(person, user=user, values=values, version=version)
    if not Person.objects.filter(role=Role.MANAGER, active=True).exists():
        message = _("The laboratory would be left without a manager. Make someone else a manager first.")
        raise Refusal(message, field="role" if person.active else "active", code="last_manager")
    return person


def change_password(*, user: User, current_password: str, password: str) -> None:
    require(user, Access.READ)
    if not user.check_password(current_password):
        raise Refusal(_("This is not your current password."), field="current_password")
    if password == current_password:
        raise Refusal(_("Choose a password that differs from the current one."), field="password")
    set_password(user, password, by=user)


def reset_password(*, user: User, person: Person, password: str) -> Person:
    require(user, Access.ADMINISTER)
    return set_password(user if user.pk == person.pk else person.user, password, by=user)


@transaction.atomic
def set_password(holder: User, password: str, *, by: User | None) -> Person:
    """Ends the holder's sessions and any lock-out. `by` is None for the operator, at the command line."""
    _require_good(password)
    holder.set_password(password)
    holder.save(update_fields=["password"])
    forget_failed_logins(username=holder.username)
    values = {"password_changed_at": timezone.now(), "password_is_temporary": by != holder}
    return save_person(person_of(holder), user=by, values=values)


def self_approval_is_needless() -> bool:
    """Whether the lab still lets people approve their own readings, though two of them could share the work."""
    return (
        Laboratory.objects.filter(self_approval=True).exists()
        and Person.objects.filter(active=True).exclude(role=Role.VIEWER).count() > 1
    )


def end_self_approval(*, user: User) -> None:
    require(user, Access.ADMINISTER)
    save_record(Laboratory.objects.get(), user=user, values={"self_approval": False})


def _take_turn() -> None:
    """Changes to people go one at a time, or two managers could each remove the other."""
    Group.objects.select_for_update().get(name=Role.MANAGER)


def _free_username(typed: str, *, holder: int = 0) -> str:
    username = User.normalize_username(typed)
    if User.objects.filter(username__iexact=username).exclude(pk=holder).exists():
        raise Refusal(_("Someone has this username already. Choose another."), field="username", code="unique")
    return username


def _require_good(password: str) -> None:
    try:
        validate_password(password)
    except ValidationError as error:
        raise ValidationError({"password": error}) from error
