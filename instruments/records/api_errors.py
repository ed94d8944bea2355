"""The API's one error shape."""

from django.core.exceptions import PermissionDenied, SuspiciousOperation, ValidationError
from django.db import InterfaceError, OperationalError
from django.utils.translation import gettext_lazy as _
from drf_standardized_errors.handler import ExceptionHandler
from rest_framework import exceptions
from rest_framework.serializers import as_serializer_error

from instruments.records.errors import StaleEdit


class PreconditionFailed(exceptions.APIException):
    status_code = 412
    default_code = "stale"


class Unavailable(exceptions.APIException):
    status_code = 503
    default_code = "unavailable"
    default_detail = _("The database does not answer. Try again shortly.")
    wait = 2


class Errors(ExceptionHandler):
    """Turns what the services raise into the API's errors."""

    def convert_known_exceptions(self, exc: Exception) -> Exception:
        if isinstance(exc, ValidationError):
            by_field = as_serializer_error(exc)
            general = by_field.pop("__all__", [])
            return exceptions.ValidationError(by_field | ({"non_field_errors": general} if general else {}))
        if isinstance(exc, StaleEdit):
            return PreconditionFailed(str(exc))
        if isinstance(exc, PermissionDenied):
            return exceptions.PermissionDenied(str(exc) or None)
        if isinstance(exc, SuspiciousOperation):
            return exceptions.ParseError(str(exc))
        if isinstance(exc, InterfaceError | OperationalError):
            return Unavailable()
        return super().convert_known_exceptions(exc)
