"""The base of a record's API: list, read, create, edit and delete through its service."""

from datetime import UTC, datetime
from typing import Any, ClassVar, TypeVar, cast

import django_filters
from django import forms
from django.contrib.auth.models import User
from django.db.models import Model, Q, QuerySet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.records.access import Access
from instruments.records.api_spelling import refuse_unknown_fields
from instruments.records.changes import delete_record
from instruments.records.errors import StaleEdit
from instruments.records.history import Change, changes_of
from instruments.records.models import Record
from instruments.records.narrowing import narrow

M = TypeVar("M", bound=Model)
R = TypeVar("R", bound=Record)

RECORD_FIELDS = ["id", "version", "created_at", "updated_at"]


@extend_schema_field(OpenApiTypes.INT)
class IdFilter(django_filters.Filter):
    field_class = forms.IntegerField

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, min_value=1, max_value=10**18, **kwargs)


class Bound(django_filters.Filter):
    """An end of a range, on an indexed field."""

    def filter(self, rows: QuerySet[M], value: Any) -> QuerySet[M]:
        return narrow(rows, Q((f"{self.field_name}__{self.lookup_expr}", value))) if value else rows


class DayFilter(Bound, django_filters.DateFilter):
    pass


class MomentField(django_filters.fields.IsoDateTimeField):
    """In UTC, since PostgreSQL refuses an offset of 16 hours or more."""

    def to_python(self, value: Any) -> datetime | None:
        moment: datetime | None = super().to_python(value)
        try:
            return moment and moment.astimezone(UTC)
        except OverflowError:
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid") from None


class MomentFilter(Bound, django_filters.IsoDateTimeFilter):
    field_class = MomentField


class RecordFilters(django_filters.FilterSet):
    updated_since = MomentFilter(
        "updated_at", lookup_expr="gte", help_text="Created or changed at this moment or later."
    )


class DifferenceSerializer(serializers.Serializer[Any]):
    field = serializers.CharField()
    old = serializers.CharField(allow_blank=True)
    new = serializers.CharField(allow_blank=True)


class ChangeSerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    by = serializers.CharField()
    action = serializers.CharField(help_text="Such as created, changed or deleted.")
    reason = serializers.CharField(allow_blank=True)
    differences = DifferenceSerializer(many=True)


class ReadOnlyViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[M]):
    """For what has no versions and no history, such as a certificate."""

    access: ClassVar[Access | dict[str, Access]] = {}
    lookup_value_regex = "[0-9]{1,18}"

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def valid(self, serializer: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        """The request's body, checked, for an action."""
        checked = serializer(data=self.request.data, context=self.get_serializer_context())
        refuse_unknown_fields(checked, self.request.data)
        checked.is_valid(raise_exception=True)
        return dict(checked.validated_data)

    def get_serializer(self, *args: Any, **kwargs: Any) -> serializers.BaseSerializer[M]:
        serializer = super().get_serializer(*args, **kwargs)
        refuse_unknown_fields(serializer, kwargs.get("data"))
        return serializer


class ReadOnlyRecordViewSet(ReadOnlyViewSet[R]):
    @property
    def seen_version(self) -> int | None:
        """The version in If-Match. One that we never gave out matches nothing."""
        header = self.request.headers.get("If-Match", "*").removeprefix("W/").strip('"')
        if header == "*":
            return None
        return int(header) if header.isascii() and header.isdigit() and len(header) < 10 else 0

    def get_object(self) -> R:
        """Holds an action to If-Match too. An edit is checked again by its service, under the record's lock."""
        record = super().get_object()
        seen = self.seen_version if self.request.method == "POST" else None
        if seen is not None and seen != record.version:
            raise StaleEdit(record, seen)
        return record

    def history_of(self, record: R) -> list[Change]:
        """A record that has parts adds their changes."""
        return changes_of(record)

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        data = getattr(response, "data", None)
        if isinstance(data, dict) and "version" in data:
            response["ETag"] = f'"{data["version"]}"'
        return super().finalize_response(request, response, *args, **kwargs)

    @extend_schema(responses=ChangeSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def history(self, request: Request, pk: str) -> Response:
        """Who changed this record or its parts, when, and the old values; the newest first."""
        return Response(ChangeSerializer(self.history_of(self.get_object()), many=True).data)


class RecordViewSet(
    mixins.CreateModelMixin, mixins.UpdateModelMixin, mixins.DestroyModelMixin, ReadOnlyRecordViewSet[R]
):
    def save(self, record: R | None, values: dict[str, Any]) -> R:
        """Calls the record's service. `record` is None for a new one."""
        raise NotImplementedError

    def perform_create(self, serializer: serializers.BaseSerializer[Any]) -> None:
        serializer.instance = self.save(None, serializer.validated_data)

    def perform_update(self, serializer: serializers.BaseSerializer[Any]) -> None:
        serializer.instance = self.save(serializer.instance, serializer.validated_data)

    def perform_destroy(self, instance: Any) -> None:
        delete_record(instance, user=self.user, version=self.seen_version)
