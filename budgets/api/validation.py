"""Software validation in the API."""

from typing import Any, cast

import django_filters
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from budgets.models.validation import ValidationRun
from budgets.services.validation import start_validation
from instruments.api.jobs import JobSerializer
from instruments.records.access import Access
from instruments.records.api import MomentFilter
from instruments.records.downloads import download


class ValidationCheckSerializer(serializers.Serializer[Any]):
    path = serializers.CharField(help_text="Into the result.")
    expected = serializers.JSONField(allow_null=True)
    obtained = serializers.JSONField(allow_null=True)
    tolerance = serializers.FloatField(allow_null=True, help_text="Absolute. Null where the two must be equal.")
    published = serializers.JSONField(allow_null=True, help_text="The figure as the source prints it.")
    passed = serializers.BooleanField()


class ValidationCaseSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    note = serializers.CharField(allow_blank=True)
    passed = serializers.BooleanField()
    checks = ValidationCheckSerializer(many=True)

    def get_fields(self) -> dict[str, Any]:
        return {"source": serializers.CharField()} | dict(super().get_fields())  # as an attribute, it is the base's


class ValidationSerializer(serializers.ModelSerializer[ValidationRun]):
    by = serializers.CharField(source="user.username")
    versions = serializers.DictField(child=serializers.CharField())
    pdf = serializers.HyperlinkedIdentityField("api:validation-pdf")

    class Meta:
        model = ValidationRun
        fields = ["id", "created_at", "by", "passed", "examples", "failed", "versions", "pdf"]


class ValidationDetailSerializer(ValidationSerializer):
    cases = ValidationCaseSerializer(many=True, source="report.cases")

    class Meta(ValidationSerializer.Meta):
        fields = [*ValidationSerializer.Meta.fields, "cases"]


class ValidationFilters(django_filters.FilterSet):
    updated_since = MomentFilter("created_at", lookup_expr="gte")

    class Meta:
        model = ValidationRun
        fields = ["passed"]


class ValidationViewSet(viewsets.ReadOnlyModelViewSet[ValidationRun]):
    """Runs of the published examples on this installation, each with its PDF record."""

    access = Access.ADMINISTER
    lookup_value_regex = "[0-9]{1,18}"
    queryset = ValidationRun.objects.select_related("user")
    filterset_class = ValidationFilters

    def get_queryset(self) -> QuerySet[ValidationRun]:
        unneeded = {"retrieve": ["pdf"], "pdf": ["report"]}.get(self.action, ["pdf", "report"])
        return super().get_queryset().defer(*unneeded)

    def get_serializer_class(self) -> type[ValidationSerializer]:
        return ValidationDetailSerializer if self.action == "retrieve" else ValidationSerializer

    @extend_schema(request=None, responses={202: JobSerializer})
    def create(self, request: Request) -> Response:
        """Starts a run. When the job is done, its result has `passed` and the run's address as `validation`."""
        job = start_validation(user=cast(User, request.user))
        return Response(JobSerializer(job, context=self.get_serializer_context()).data, status=202)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The record, to print and sign."""
        run = self.get_object()
        return download(bytes(run.pdf), run.file_name, "application/pdf")
