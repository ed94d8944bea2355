"""The one-time link that creates the manager and the lab's profile."""

from django.contrib.auth.models import User
from django.db import transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from certificates.models.laboratory import Laboratory
from certificates.services.seal_keys import ensure_key
from instruments.records.changes import save_record
from instruments.records.errors import Refusal
from labsite.models.people import Role
from labsite.roles import give_role


def needs_first_start() -> bool:
    return not Laboratory.objects.exists()


def first_start_path() -> str:
    return reverse("first-start", args=[_key()])


def link_is_valid(key: str) -> bool:
    """The key follows from the installation's secret, and opens nothing once there is a lab."""
    return constant_time_compare(key, _key()) and needs_first_start()


def _key() -> str:
    return salted_hmac("first-start", "link", algorithm="sha256").hexdigest()[:40]


@transaction.atomic
def found_laboratory(
    *, name: str, address: str, time_zone: str, first_number: int, full_name: str, username: str, password: str
) -> User:
    if not needs_first_start():
        raise Refusal(_("The laboratory is set up already. Log in instead."))
    manager = User.objects.create_user(username, password=password, first_name=full_name)
    give_role(manager, Role.MANAGER)
    profile = {"name": name, "address": address, "time_zone": time_zone, "first_number": first_number}
    save_record(Laboratory(), user=manager, values=profile | {"self_approval": True})
    ensure_key()
    return manager
