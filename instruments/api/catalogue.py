"""Instrument models and their accuracy tables in the API."""

from typing import Any

import django_filters
from django.http import HttpResponse
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.api.accuracy_rows import RowSerializer
from instruments.api.catalogue_files import TableImportSerializer, TablesImportedSerializer, describe_import
from instruments.api.limits import LimitQuestionSerializer, LimitSerializer
from instruments.forms.catalogue import search_models
from instruments.models.catalogue import InstrumentModel
from instruments.quantities.accuracy import find_conflicts
from instruments.records.api import RECORD_FIELDS, RecordFilters, RecordViewSet
from instruments.records.downloads import table_download
from instruments.records.history import Change
from instruments.records.import_api import TABLE_RESPONSES, import_response
from instruments.services.catalogue import MAX_ROWS, save_model
from instruments.services.catalogue_files import import_catalogue, model_sheet, read_catalogue
from instruments.services.catalogue_history import model_changes
from instruments.services.limits import limit_for
from instruments.services.shipped_catalogue import restore_shipped
from instruments.services.tables import table_of


class RowConflictSerializer(serializers.Serializer[Any]):
    first = serializers.IntegerField(help_text="An index into `rows`.")
    second = serializers.IntegerField()
    message = serializers.CharField()


class InstrumentModelSummarySerializer(serializers.ModelSerializer[InstrumentModel]):
    full_name = serializers.CharField(source="__str__", read_only=True)
    aliases = serializers.ListField(child=serializers.CharField(max_length=100), max_length=20, required=False)

    class Meta:
        model = InstrumentModel
        fields = [
            *RECORD_FIELDS, "full_name", "maker", "name", "kind", "aliases", "accuracy_class", "source", "checked",
            "caution", "reach_low_c", "reach_high_c", "shipped", "retired",
        ]  # fmt: skip


class InstrumentModelSerializer(InstrumentModelSummarySerializer):
    rows = serializers.ListSerializer[Any](
        child=RowSerializer(), max_length=MAX_ROWS, required=False, help_text="Given, they replace the whole table."
    )
    conflicts = serializers.SerializerMethodField()

    class Meta(InstrumentModelSummarySerializer.Meta):
        fields = [*InstrumentModelSummarySerializer.Meta.fields, "rows", "conflicts"]

    @extend_schema_field(RowConflictSerializer(many=True))
    def get_conflicts(self, model: InstrumentModel) -> list[dict[str, Any]]:
        return [conflict._asdict() for conflict in find_conflicts(table_of(model).rows)]


class InstrumentModelFilters(RecordFilters):
    q = django_filters.CharFilter(method=search_models, help_text="Words of a name, an alias or the kind.")

    class Meta:
        model = InstrumentModel
        fields = ["maker", "name", "retired"]


class InstrumentModelViewSet(RecordViewSet[InstrumentModel]):
    """The catalogue: instrument models and tolerance classes, with their accuracy tables."""

    queryset = InstrumentModel.objects.all()
    filterset_class = InstrumentModelFilters

    def get_serializer_class(self) -> type[serializers.BaseSerializer[InstrumentModel]]:
        return InstrumentModelSummarySerializer if self.action == "list" else InstrumentModelSerializer

    @extend_schema(
        examples=[
            OpenApiExample(
                "A meter, with its specification as printed",
                {
                    "maker": "Example",
                    "name": "DM-1",
                    "rows": [
                        {
                            "function": "dc-voltage",
                            "range": 6,
                            "unit": "V",
                            "resolution": 0.001,
                            "specification": "0.05 % rdg + 2 digits",
                        }
                    ],
                },
                request_only=True,
            )
        ]
    )
    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return super().create(request, *args, **kwargs)

    def save(self, record: InstrumentModel | None, values: dict[str, Any]) -> InstrumentModel:
        values = dict(values)
        given = values.pop("rows", None)
        rows = None if given is None else [row for each in given for row in each["rows"]]
        return save_model(user=self.user, model=record, values=values, rows=rows, version=self.seen_version)

    @extend_schema(parameters=[LimitQuestionSerializer], responses=LimitSerializer)
    @action(detail=True, filter_backends=[])
    def limit(self, request: Request, pk: str) -> Response:
        """The limit of error for a reading, with the row that was used and the arithmetic."""
        question = LimitQuestionSerializer(data=request.query_params)
        question.is_valid(raise_exception=True)
        return Response(LimitSerializer(limit_for(self.get_object(), question.validated_data)).data)

    @extend_schema(request=TableImportSerializer, responses=TablesImportedSerializer)
    @action(detail=False, methods=["post"], url_path="import", url_name="import")
    def import_file(self, request: Request) -> Response:
        """Adds or updates models from a spreadsheet. One bad line stores nothing."""
        values = self.valid(TableImportSerializer)
        return import_response(
            request,
            values,
            read=lambda source: read_catalogue(source, into=values.get("model"), replace=not values["add"]),
            save=lambda plan, upload: import_catalogue(user=self.user, plan=plan, upload=upload),
            describe=describe_import,
        )

    @extend_schema(responses=TABLE_RESPONSES, parameters=[OpenApiParameter("kind", str, "path", enum=["csv", "xlsx"])])
    @action(detail=True, url_path="export/(?P<kind>csv|xlsx)", filter_backends=[])
    def export(self, request: Request, pk: str, kind: str) -> HttpResponse:
        """The model and its table, as a spreadsheet that imports again unchanged."""
        sheet = model_sheet(self.get_object())
        return table_download(kind, sheet.title, sheet.headers, sheet.rows)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, pk: str) -> Response:
        """Takes the shipped table in place of the lab's edits."""
        return Response(self.get_serializer(restore_shipped(user=self.user, model=self.get_object())).data)

    def history_of(self, record: InstrumentModel) -> list[Change]:
        return model_changes(record)
