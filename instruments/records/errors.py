"""How a service says no. Pages show these at the field; the API answers them in its one error shape."""

from typing import TYPE_CHECKING

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

if TYPE_CHECKING:
    from instruments.records.models import Record


class Refusal(ValidationError):
    """What is wrong and how to mend it; with `field`, where."""

    def __init__(self, message: StrOrPromise, *, field: str | None = None, code: str = "refused") -> None:
        error = ValidationError(message, code=code)
        super().__init__({field: [error]} if field else [error])


class StaleEdit(Exception):
    """The record was changed after the version that this edit started from."""

    def __init__(self, current: "Record", started_from: int) -> None:
        super().__init__(_("Someone else changed this record after you read it. Read it again before you save."))
        self.current = current
        self.started_from = started_from
