"""Stored budgets in the API."""

from typing import Any

import django_filters
from django.db import transaction
from django.http import HttpResponse, HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from budgets.api.documents import EXAMPLE, BudgetDocumentSerializer, BudgetResultSerializer, refused
from budgets.api.evaluation import accepted
from budgets.gum import BudgetError
from budgets.models.budgets import Budget, BudgetRevision
from budgets.services.budget_files import file_name, request_pdf, stored_pdf, workbook_file
from budgets.services.budgets import copy_budget, restore_revision, save_budget
from instruments.api.jobs import JobSerializer
from instruments.records.api import RECORD_FIELDS, RecordFilters, RecordViewSet
from instruments.records.changes import lock, retire
from instruments.records.downloads import TABLE_TYPES, download
from instruments.records.errors import Refusal

REVISION = OpenApiParameter("revision", int, description="Its number. Absent: the latest.")


class BudgetRevisionSummarySerializer(serializers.ModelSerializer[BudgetRevision]):
    author = serializers.CharField(source="author.username")

    class Meta:
        model = BudgetRevision
        fields = ["number", "created_at", "author", "note"]


class BudgetRevisionSerializer(BudgetRevisionSummarySerializer):
    document = BudgetDocumentSerializer()
    resolved = BudgetDocumentSerializer(help_text="With its references looked up, as they stood that day.")
    result = BudgetResultSerializer()

    class Meta(BudgetRevisionSummarySerializer.Meta):
        fields = [*BudgetRevisionSummarySerializer.Meta.fields, "document", "resolved", "result"]


class BudgetSummarySerializer(serializers.ModelSerializer[Budget]):
    class Meta:
        model = Budget
        fields = [*RECORD_FIELDS, "title", "revision", "statement", "retired"]
        read_only_fields = ["revision", "statement"]


class BudgetSerializer(BudgetSummarySerializer):
    title = serializers.CharField(required=False, max_length=200, help_text="If given, it replaces the document's.")
    note = serializers.CharField(required=False, write_only=True, allow_blank=True, max_length=200)
    document = BudgetDocumentSerializer(source="latest.document")
    resolved = BudgetDocumentSerializer(source="latest.resolved", read_only=True)
    result = BudgetResultSerializer(source="latest.result", read_only=True)
    job = serializers.HyperlinkedRelatedField[Any](
        "api:job-detail",
        source="latest.job",
        read_only=True,
        allow_null=True,
        help_text="A long Monte Carlo run. Until it is done, the result's `monte_carlo` is null.",
    )

    class Meta(BudgetSummarySerializer.Meta):
        fields = [*BudgetSummarySerializer.Meta.fields, "note", "document", "resolved", "result", "job"]


class RevisionChoiceSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(
        required=False, min_value=1, max_value=2**31 - 1, help_text="Absent: the latest."
    )


class BudgetFilters(RecordFilters):
    q = django_filters.CharFilter("title", lookup_expr="icontains", help_text="Part of the title.")

    class Meta:
        model = Budget
        fields = ["title", "retired"]


@extend_schema_view(create=extend_schema(examples=[OpenApiExample("Budget", {"document": EXAMPLE}, request_only=True)]))
class BudgetViewSet(RecordViewSet[Budget]):
    """A budget document with its revisions. Each change of the document adds one, with its result."""

    queryset = Budget.objects.all()
    filterset_class = BudgetFilters

    def get_serializer_class(self) -> type[BudgetSummarySerializer]:
        return BudgetSummarySerializer if self.action == "list" else BudgetSerializer

    def handle_exception(self, exc: Exception) -> Response:
        return refused(exc, inside="document") if isinstance(exc, BudgetError) else super().handle_exception(exc)

    def save(self, record: Budget | None, values: dict[str, Any]) -> Budget:
        version = self.seen_version
        if record is None or values.keys() & {"latest", "title", "note"}:
            document = values["latest"]["document"] if "latest" in values or not record else record.latest.document
            if "title" in values and isinstance(document, dict) and values["title"] != getattr(record, "title", None):
                document = document | {"title": values["title"]}
            note = values.get("note", "")
            record = save_budget(user=self.user, document=document, budget=record, note=note, version=version)
            version = None
        with transaction.atomic():
            record = lock(record, version)
            wanted = values.get("retired", record.retired)
            return record if wanted == record.retired else retire(record, user=self.user, retired=wanted)

    def chosen(self, data: Any) -> BudgetRevision:
        budget, choice = self.get_object(), RevisionChoiceSerializer(data=data)
        choice.is_valid(raise_exception=True)
        return get_object_or_404(budget.revisions, number=choice.validated_data.get("revision", budget.revision))

    @extend_schema(responses=BudgetRevisionSummarySerializer(many=True))
    @action(detail=True, filter_backends=[])
    def revisions(self, request: Request, pk: str) -> Response:
        """The oldest first."""
        rows: Any = self.get_object().revisions.select_related("author").defer("document", "resolved", "result")
        return self.get_paginated_response(
            BudgetRevisionSummarySerializer(self.paginate_queryset(rows), many=True).data
        )

    @extend_schema(parameters=[OpenApiParameter("number", int, "path")], responses=BudgetRevisionSerializer)
    @action(detail=True, url_path="revisions/(?P<number>[0-9]{1,9})")
    def revision(self, request: Request, pk: str, number: str) -> Response:
        """One revision, with the result that it had."""
        return Response(BudgetRevisionSerializer(self.chosen({"revision": number})).data)

    @extend_schema(request=RevisionChoiceSerializer, responses={201: BudgetSerializer})
    @action(detail=True, methods=["post"])
    def copy(self, request: Request, pk: str) -> Response:
        """A new budget with a revision's document."""
        budget = copy_budget(user=self.user, revision=self.chosen(request.data))
        return Response(self.get_serializer(budget).data, status=201)

    @extend_schema(request=RevisionChoiceSerializer, responses=BudgetSerializer)
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, pk: str) -> Response:
        """Saves a revision's document as the next one, with its references as they stand today."""
        budget = restore_revision(user=self.user, revision=self.chosen(request.data), version=self.seen_version)
        return Response(self.get_serializer(budget).data)

    @extend_schema(parameters=[REVISION], responses={(200, TABLE_TYPES["xlsx"]): OpenApiTypes.BINARY})
    @action(detail=True)
    def xlsx(self, request: Request, pk: str) -> HttpResponse:
        """The budget table and the results, unrounded."""
        revision = self.chosen(request.query_params)
        return download(workbook_file(revision), file_name(revision, "xlsx"), TABLE_TYPES["xlsx"])

    @extend_schema(parameters=[REVISION], responses={(200, "application/pdf"): OpenApiTypes.BINARY, 202: JobSerializer})
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponseBase:
        """Answers 202 until the worker has drawn it. Ask again."""
        revision = self.chosen(request.query_params)
        if pdf := stored_pdf(revision):
            return download(pdf, file_name(revision, "pdf"), "application/pdf")
        job = request_pdf(user=self.user, revision=revision)
        if job.errors:
            raise Refusal(" ".join(job.errors), code="unprintable")
        return accepted(request, job)
