"""The audit trail in the API."""

from typing import Any, cast

from django.contrib.auth.models import User
from django.http import HttpResponseBase
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from instruments.records.access import Access
from instruments.records.api import DifferenceSerializer
from instruments.records.api_policies import Paging
from instruments.records.api_spelling import refuse_unknown_filters
from labsite.audit.entries import Action
from labsite.audit.export import export_trail
from labsite.audit.sources import kinds
from labsite.audit.trail import Position, Selection, read_trail

MAX_ID = 2**63 - 1


class AuditEntrySerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    user = serializers.IntegerField(source="user.pk", allow_null=True, help_text="Null where Taratura itself acted.")
    username = serializers.CharField(source="user.username", allow_null=True)
    action = serializers.ChoiceField(Action.values)
    kind = serializers.CharField()
    record_id = serializers.IntegerField()
    record = serializers.CharField(help_text="What it was called then.")
    reason = serializers.CharField(allow_blank=True)
    differences = DifferenceSerializer(many=True)


class SelectionSerializer(serializers.Serializer[Any]):
    updated_since = serializers.DateTimeField(source="since", required=False)
    before = serializers.DateTimeField(required=False)
    user = serializers.IntegerField(required=False, min_value=1, max_value=MAX_ID)
    kind = serializers.ChoiceField(sorted(dict(kinds())), required=False)
    record_id = serializers.IntegerField(required=False, min_value=1, max_value=MAX_ID, help_text="Use it with `kind`.")
    action = serializers.ChoiceField(Action.values, required=False)


class AuditTrailViewSet(viewsets.GenericViewSet[Any]):
    access = Access.ADMINISTER
    serializer_class = AuditEntrySerializer
    filter_backends = []

    @extend_schema(parameters=[SelectionSerializer])
    def list(self, request: Request) -> Response:
        """Who created, changed, deleted, issued or withdrew what, with the old and new values; the newest first."""
        try:
            after = Position.parse(request.query_params["cursor"]) if request.query_params.get("cursor") else None
        except ValueError:
            raise serializers.ValidationError({"cursor": _("Take the cursor from a `next` link.")}) from None
        size = Paging().get_page_size(request) or Paging.page_size
        entries, following = read_trail(
            user=cast(User, request.user), selection=self.selection(), after=after, size=size
        )
        link = following and replace_query_param(request.build_absolute_uri(), "cursor", str(following))
        return Response({"next": link, "results": AuditEntrySerializer(entries, many=True).data})

    @extend_schema(parameters=[SelectionSerializer], responses={(200, "text/csv"): OpenApiTypes.BINARY})
    @action(detail=False)
    def export(self, request: Request) -> HttpResponseBase:
        """The same as one CSV file, with a line for each field."""
        return export_trail(user=cast(User, request.user), selection=self.selection())

    def selection(self) -> Selection:
        asked = SelectionSerializer(data=self.request.query_params)
        refuse_unknown_filters(self.request, list(asked.fields))
        asked.is_valid(raise_exception=True)
        return Selection(**asked.validated_data)
