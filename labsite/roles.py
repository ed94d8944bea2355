"""The four roles. Each is a group that holds its own access and that of the roles before it."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import Group, Permission, User
from django.contrib.contenttypes.models import ContentType
from django.db import transaction

from instruments.models.rights import Rights
from instruments.records.access import Access
from instruments.records.changes import save_record
from labsite.models.people import Person, Role

GRANTS = {
    Role.VIEWER: [Access.READ],
    Role.TECHNICIAN: [Access.READ, Access.RECORD],
    Role.REVIEWER: [Access.READ, Access.RECORD, Access.REVIEW],
    Role.MANAGER: [Access.READ, Access.RECORD, Access.REVIEW, Access.ADMINISTER],
}


def install_roles(using: str = "default", **_signal: Any) -> None:
    ContentType.objects.clear_cache()  # after a flush it holds ids that are gone
    rights = ContentType.objects.db_manager(using).get_for_model(Rights)
    permissions = {
        codename: Permission.objects.using(using).get_or_create(
            content_type=rights, codename=codename, defaults={"name": name}
        )[0]
        for codename, name in Rights._meta.permissions
    }
    for role, grants in GRANTS.items():
        group = Group.objects.using(using).get_or_create(name=role.value)[0]
        group.permissions.set(permissions[access.value] for access in grants)


def give_role(user: User, role: str) -> None:
    """For a user made outside the people's pages: the first manager, and the demo's."""
    save_person(person_of(user), user=None, values={"role": role})


def person_of(user: User) -> Person:
    """Unsaved, if the user was made by Django's own means."""
    return Person.objects.filter(user=user).first() or Person(
        user=user,
        username=user.username,
        full_name=user.get_full_name() or user.username,
        email=user.email,
        role=Role.MANAGER if user.is_superuser else Role.VIEWER,
        active=user.is_active,
    )


@transaction.atomic
def save_person(person: Person, *, user: User | None, values: Mapping[str, Any], version: int | None = None) -> Person:
    """Stores the change with its history, and makes the login and the permissions follow it."""
    person = save_record(person, user=user, values=values, version=version)
    User.objects.filter(pk=person.pk).update(
        username=person.username,
        first_name=person.full_name,
        last_name="",
        email=person.email,
        is_active=person.active,
        is_superuser=False,
    )
    person.user.groups.set([Group.objects.get(name=person.role)])
    return person
