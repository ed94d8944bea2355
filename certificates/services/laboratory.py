"""Changing the laboratory's profile and what its certificates look like."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from certificates.documents.images import ImageError, clean_image
from certificates.models.certificates import Certificate
from certificates.models.laboratory import PICTURES, Laboratory
from instruments.records.access import Access, require
from instruments.records.changes import lock, save_record
from instruments.records.errors import Refusal


def save_laboratory(*, user: User, values: Mapping[str, Any], version: int | None = None) -> Laboratory:
    """A picture is given as the bytes of its file, or as no bytes to remove it."""
    require(user, Access.ADMINISTER)
    pictures = {name: _picture(name, values[name]) for name in PICTURES if values.get(name)}
    with transaction.atomic():
        # Issuing holds this row too, so the first certificate cannot slip in after the check.
        laboratory = lock(Laboratory.objects.get(), version)
        if values.get("first_number", laboratory.first_number) != laboratory.first_number and count_has_begun():
            message = _("Certificates have been issued, and their numbers have no gaps. The first cannot change.")
            raise Refusal(message, field="first_number", code="fixed")
        return save_record(laboratory, user=user, values={**values, **pictures})


def _picture(field: str, data: bytes) -> bytes:
    try:
        return clean_image(data)
    except ImageError as error:
        raise Refusal(str(error), field=field, code="invalid") from error


def count_has_begun() -> bool:
    return Certificate.objects.exists()


def next_number(laboratory: Laboratory) -> str:
    """What a certificate issued now would be called."""
    last = Certificate.objects.aggregate(last=Max("serial"))["last"]
    return laboratory.certificate_number(laboratory.first_number if last is None else last + 1, laboratory.today())
