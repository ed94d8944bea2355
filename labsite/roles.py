"""The four roles. Each is a group that holds its own access and that of the roles before it."""

from typing import Any

from django.contrib.auth.models import Group, Permission, User
from django.contrib.contenttypes.models import ContentType
from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from instruments.models.rights import Rights
from instruments.records.access import Access


class Role(TextChoices):
    VIEWER = "viewer", _("Viewer")
    TECHNICIAN = "technician", _("Technician")
    REVIEWER = "reviewer", _("Reviewer")
    MANAGER = "manager", _("Manager")


GRANTS = {
    Role.VIEWER: [Access.READ],
    Role.TECHNICIAN: [Access.READ, Access.RECORD],
    Role.REVIEWER: [Access.READ, Access.RECORD, Access.REVIEW],
    Role.MANAGER: [Access.READ, Access.RECORD, Access.REVIEW, Access.ADMINISTER],
}


def install_roles(using: str = "default", **_signal: Any) -> None:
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
    user.groups.set([Group.objects.get(name=role)])
