"""What the OpenAPI schema says of every operation: its role, its headers and its errors."""

from typing import Any

from drf_spectacular import openapi
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.plumbing import force_instance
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
ETAG = {"schema": {"type": "string"}, "description": "The record's `version`, quoted, for If-Match."}
ERRORS = {
    "400": "The request is refused. Each error names its field in `attr`.",
    "401": "No token, or one that is unknown, expired or revoked.",
    "403": "The role, or a read-only token, does not allow it.",
    "404": "No such record or page.",
    "429": "Too many requests. Wait for the seconds in Retry-After.",
    "503": "The database does not answer. Try again.",
}
ANYTHING_OR_NULL = [{}, {"type": "null"}]  # as a `oneOf` it refuses null, which fits both
BODY_ERRORS = {"413": "The body is too large.", "415": "The body is not of a type that this operation takes."}


class ErrorDetailSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(help_text="For programs.")
    detail = serializers.CharField(help_text="For people: what is wrong, and how to mend it.")
    attr = serializers.CharField(allow_null=True, allow_blank=True, help_text="The field, as a dotted path.")


class ErrorSerializer(serializers.Serializer[Any]):
    type = serializers.ChoiceField(["validation_error", "client_error", "server_error"])

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {"errors": ErrorDetailSerializer(many=True)}  # the name is taken on the class


class BearerScheme(OpenApiAuthenticationExtension):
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
        creates = self.method == "POST" and not getattr(self.view, "detail", False)
        return self.method != "GET" and not creates and hasattr(type(self.view), "seen_version")

    @property
    def gives_version(self) -> bool:
        whole = getattr(self.view, "action", None) in {"create", "retrieve", "update", "partial_update"}
        return whole and hasattr(type(self.view), "seen_version")

    def get_override_parameters(self) -> list[Any]:
        return [IDEMPOTENCY_KEY] * self.takes_key + [IF_MATCH] * self.takes_version

    def map_parsers(self) -> list[Any]:
        """A form is offered only where it can carry a file."""
        fields = getattr(force_instance(self.get_request_serializer()), "fields", {})
        has_file = any(isinstance(field, serializers.FileField) for field in fields.values())
        return [kind for kind in super().map_parsers() if has_file or kind != "multipart/form-data"]

    def _map_serializer_field(self, field: Any, direction: Any, bypass_extensions: bool = False) -> Any:
        """Django REST framework forgets that a choice may be blank once the field is read-only."""
        model = getattr(getattr(field.parent, "Meta", None), "model", None)
        if model and isinstance(field, serializers.ChoiceField) and field.read_only:
            field.allow_blank |= any(each.name == field.source and each.blank for each in model._meta.fields)
        schema = super()._map_serializer_field(field, direction, bypass_extensions)  # type: ignore[no-untyped-call]
        if schema and schema.get("oneOf") == ANYTHING_OR_NULL:
            del schema["oneOf"]
        return schema

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation is None:
            return None
        access = access_needed(self.view, getattr(self.view, "action", None), self.method)
        role = next(role for role, grants in GRANTS.items() if access in grants)
        operation["description"] = f"{operation.get('description', '')}\n\nLeast role: {role}.".strip()
        error = {"application/json": {"schema": self.resolve_serializer(ErrorSerializer, "response").ref}}
        if self.gives_version:
            for status in {"200", "201"} & operation["responses"].keys():
                operation["responses"][status]["headers"] = {"ETag": ETAG}
        for status, description in self.error_statuses().items():
            operation["responses"].setdefault(status, {"description": description, "content": error})
        operation["responses"] = dict(sorted(operation["responses"].items()))
        return operation

    def error_statuses(self) -> dict[str, str]:
        statuses = ERRORS | (BODY_ERRORS if self.method != "GET" else {})
        if self.takes_version:
            statuses["412"] = "The record has changed since the version in If-Match."
        if self.takes_key:
            statuses["422"] = "The Idempotency-Key was used for another request."
        return statuses
