"""Procedures and their versions in the API."""

from typing import Any

import django_filters
from django.db.models import OuterRef, Subquery
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from budgets.api.dry_runs import DryRunQuestionSerializer, DryRunSerializer, dry_run_answer
from budgets.api.procedure_fields import (
    NewProcedureSerializer,
    NewProcedureVersionSerializer,
    ProcedureCopySerializer,
    ProcedureFileSerializer,
    ProcedureSerializer,
    ProcedureVersionSerializer,
    ProcedureVersionSummarySerializer,
)
from budgets.api.procedure_sections import SectionActions
from budgets.forms.procedures import search_procedures
from budgets.models.procedures import Procedure, ProcedureVersion
from budgets.procedures.authoring.exchange import file_name, write_file
from budgets.services import procedures
from instruments.records.access import Access
from instruments.records.api import IdFilter, ReadOnlyRecordViewSet, RecordFilters
from instruments.records.downloads import download


def _newest(status: str) -> Subquery:
    return Subquery(ProcedureVersion.objects.filter(procedure=OuterRef("pk"), status=status).values("pk")[:1])


class ProcedureFilters(RecordFilters):
    code = django_filters.CharFilter(lookup_expr="iexact")
    q = django_filters.CharFilter(method=search_procedures, help_text="Part of the code or the title.")

    class Meta:
        model = Procedure
        fields = ["retired"]


class ProcedureViewSet(mixins.UpdateModelMixin, ReadOnlyRecordViewSet[Procedure]):
    """A procedure's content is in `procedure-versions/`. One that was ever approved is retired, never deleted."""

    queryset = Procedure.objects.annotate(in_force_id=_newest("approved"), draft_id=_newest("draft"))
    serializer_class = ProcedureSerializer
    filterset_class = ProcedureFilters

    @extend_schema(request={"application/json": NewProcedureSerializer}, responses={201: ProcedureSerializer})
    def create(self, request: Request) -> Response:
        """Its first version is a draft."""
        draft = procedures.create_procedure(user=self.user, **self.valid(NewProcedureSerializer))
        return Response(self.get_serializer(self.get_queryset().get(pk=draft.procedure_id)).data, status=201)

    def perform_update(self, serializer: serializers.BaseSerializer[Any]) -> None:
        procedure, values = self.get_object(), serializer.validated_data
        procedures.save_procedure(user=self.user, procedure=procedure, values=values, version=self.seen_version)
        serializer.instance = self.get_object()


class ProcedureVersionFilters(RecordFilters):
    procedure = IdFilter()

    class Meta:
        model = ProcedureVersion
        fields = ["number", "status"]


class ProcedureVersionViewSet(mixins.UpdateModelMixin, mixins.DestroyModelMixin, SectionActions):
    """Only a draft can be changed or deleted, and only an approved version can be used."""

    queryset = ProcedureVersion.objects.select_related("procedure", "approved_by").defer("definition")
    filterset_class = ProcedureVersionFilters
    access = {"approve": Access.REVIEW, "dry_run": Access.READ}

    def get_serializer_class(self) -> type[ProcedureVersionSummarySerializer]:
        return ProcedureVersionSummarySerializer if self.action == "list" else ProcedureVersionSerializer

    @extend_schema(
        request={"application/json": NewProcedureVersionSerializer}, responses={201: ProcedureVersionSerializer}
    )
    def create(self, request: Request) -> Response:
        """Starts the next version as a draft. A procedure has one draft at a time."""
        return self.answer(procedures.new_version(user=self.user, **self.valid(NewProcedureVersionSerializer)), 201)

    def perform_update(self, serializer: serializers.BaseSerializer[Any]) -> None:
        values = serializer.validated_data
        serializer.instance = procedures.edit_draft(
            user=self.user,
            draft=self.get_object(),
            change=lambda stored: values.get("definition", stored),
            note=values.get("note"),
            version=self.seen_version,
        )

    def perform_destroy(self, instance: Any) -> None:
        procedures.discard_draft(user=self.user, draft=instance, version=self.seen_version)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, pk: str) -> Response:
        """Puts a draft in force. With If-Match, only if nobody has changed it since you read it."""
        return self.answer(
            procedures.approve_version(user=self.user, draft=self.get_object(), version=self.seen_version)
        )

    @extend_schema(request=ProcedureCopySerializer, responses={201: ProcedureVersionSerializer})
    @action(detail=True, methods=["post"])
    def copy(self, request: Request, pk: str) -> Response:
        """A new procedure that starts from this version. The answer is its draft."""
        source = self.get_object()
        return self.answer(
            procedures.copy_procedure(user=self.user, source=source, **self.valid(ProcedureCopySerializer)), 201
        )

    @extend_schema(responses=ProcedureFileSerializer)
    @action(detail=True, filter_backends=[])
    def export(self, request: Request, pk: str) -> HttpResponse:
        """A file that another laboratory can import, or post to `procedures/`."""
        version = self.get_object()
        code = version.procedure.code
        return download(write_file(code, version.parsed), file_name(code, version.number), "application/json")

    @extend_schema(request={"application/json": DryRunQuestionSerializer}, responses=DryRunSerializer)
    @action(detail=True, methods=["post"], url_path="dry-run")
    def dry_run(self, request: Request, pk: str) -> Response:
        """What each point gives today on this bench, before any CMC. Nothing is stored."""
        return Response(dry_run_answer(self.get_object().parsed, self.valid(DryRunQuestionSerializer)))
