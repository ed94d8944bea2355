"""Adding and changing customers."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User

from instruments.models.customers import Customer
from instruments.records.access import Access, require
from instruments.records.changes import save_record


def save_customer(
    *, user: User, values: Mapping[str, Any], customer: Customer | None = None, version: int | None = None
) -> Customer:
    require(user, Access.RECORD)
    return save_record(customer or Customer(), user=user, values=values, version=version)
