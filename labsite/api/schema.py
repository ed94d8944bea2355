"""What the OpenAPI schema says of every operation: its role, its headers and its errors."""

from typing import Any

from drf_spectacular import openapi
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers

from instruments.records.api_policies import access_needed, changes_records
from labsite.roles import GRANTS

IDEMPOTENCY_KEY = OpenApiParameter(
    "Idempotency-Key",
    {"type": "string", "pattern": "^[ -~]{1,255}$"},
    OpenApiParameter.HEADER,
    description="A repeat with this key is given the first answer, and does nothing again.",
)
IF_MATCH = OpenApiParameter(
    "If-Match",
    str,
    OpenApiParameter.HEADER,
    description="The ETag that you read. If the record has changed since, the answer is 412.",
)
ERRORS = {
    "400": "The request is refused. Each error names its field in `attr`.",
    "401": "No token, or one that is unknown, expired or revoked.",
    "403": "The role, or a read-only token, does not allow it.",
    "404": "No such record or page.",
    "429": "Too many requests. Wait for the seconds in Retry-After.",
    "503": "The database does not answer. Try again.",
}
BODY_ERRORS = {"413": "The body is too large.", "415": "The body is not of a type that this operation takes."}


class ErrorDetailSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(help_text="For programs.")
    detail = serializers.CharField(help_text="For people: what is wrong, and how to mend it.")
    attr = serializers.CharField(allow_null=True, allow_blank=True, help_text="The field, as a dotted path.")


class ErrorSerializer(serializers.Serializer[Any]):
    type = serializers.ChoiceField(["validation_error", "client_error", "server_error"])

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {"errors": ErrorDetailSerializer(many=True)}  # the name is taken on the class


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = "labsite.api.authentication.BearerToken"
    name = "token"

    def get_security_definition(self, auto_schema: openapi.AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class AutoSchema(openapi.AutoSchema):
    @property
    def takes_key(self) -> bool:
        return self.method == "POST" and changes_records(self.view, getattr(self.view, "action", None), self.method)

    @property
    def takes_version(self) -> bool:
        return self.method in {"PUT", "PATCH", "DELETE"} and hasattr(type(self.view), "seen_version")

    def get_override_parameters(self) -> list[Any]:
        return [IDEMPOTENCY_KEY] * self.takes_key + [IF_MATCH] * self.takes_version

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation is None:
            return None
        access = access_needed(self.view, getattr(self.view, "action", None), self.method)
        role = next(role for role, grants in GRANTS.items() if access in grants)
        operation["description"] = f"{operation.get('description', '')}\n\nLeast role: {role}.".strip()
        error = {"application/json": {"schema": self.resolve_serializer(ErrorSerializer, "response").ref}}
        for status, description in self.error_statuses().items():
            operation["responses"].setdefault(status, {"description": description, "content": error})
        operation["responses"] = dict(sorted(operation["responses"].items()))
        return operation

    def error_statuses(self) -> dict[str, str]:
        statuses = ERRORS | (BODY_ERRORS if self.method != "GET" else {})
        if self.method != "GET" and hasattr(type(self.view), "seen_version") and getattr(self.view, "detail", False):
            statuses["412"] = "The record has changed since the version in If-Match."
        if self.takes_key:
            statuses["422"] = "The Idempotency-Key was used for another request."
        return statuses
