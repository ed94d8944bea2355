"""The register in the API."""

from typing import Any, ClassVar

import django_filters
from django.db.models import QuerySet, Value
from django.db.models.functions import Upper
from django.db.models.lookups import Exact
from django.http import HttpResponse
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.api.standards import CertifiedPointSerializer
from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.records.api import RECORD_FIELDS, DayFilter, DifferenceSerializer, RecordFilters, RecordViewSet
from instruments.records.downloads import table_download
from instruments.records.import_api import TABLE_RESPONSES, ImportedSerializer, ImportSerializer, import_response
from instruments.services.drift import DriftHistory
from instruments.services.register import save_instrument, search_instruments
from instruments.services.register_columns import SPELLINGS, register_table
from instruments.services.register_import import import_instruments, read_instruments


class InstrumentSerializer(serializers.ModelSerializer[Instrument]):
    name = serializers.CharField(read_only=True, help_text="Its model's name, or else its description.")

    class Meta:
        model = Instrument
        fields = [*RECORD_FIELDS, "name", *SPELLINGS]
        extra_kwargs: ClassVar[dict[str, Any]] = {"owner": {"help_text": "A customer's id; null for the lab's own."}}


class InstrumentFilters(RecordFilters):
    q = django_filters.CharFilter(method="found", help_text="As in the register's search box.")
    serial_number = django_filters.CharFilter(method="marked")
    asset_tag = django_filters.CharFilter(method="marked")
    ours = django_filters.BooleanFilter("owner", lookup_expr="isnull")
    due_from = DayFilter("due_on", lookup_expr="gte")
    due_until = DayFilter("due_on", lookup_expr="lte")

    class Meta:
        model = Instrument
        fields = [
            *("external_id", "owner", "model", "serial_number", "asset_tag"),
            *("status", "location", "is_standard", "retired"),
        ]

    def marked(self, rows: QuerySet[Instrument], name: str, text: str) -> QuerySet[Instrument]:
        """In either case, as the register tells two marks apart."""
        return rows.filter(Exact(Upper(name), Upper(Value(text))))

    def found(self, rows: QuerySet[Instrument], name: str, text: str) -> QuerySet[Instrument]:
        return search_instruments(rows, text)


class InstrumentImportSerializer(ImportSerializer):
    owner = serializers.PrimaryKeyRelatedField(
        queryset=Customer.objects.all(), required=False, help_text="Of the rows that name none."
    )


class ImportedInstrumentSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField()
    id = serializers.IntegerField(source="instrument.pk", allow_null=True)
    outcome = serializers.CharField(help_text="new, changed, unchanged or error")
    errors = serializers.ListField(child=serializers.CharField())  # type: ignore[assignment]
    changes = DifferenceSerializer(many=True)


class RegisterPlanSerializer(serializers.Serializer[Any]):
    rows = ImportedInstrumentSerializer(many=True)
    new_customers = serializers.ListField(child=serializers.CharField())
    warnings = serializers.ListField(child=serializers.CharField())


class InstrumentsImportedSerializer(ImportedSerializer, RegisterPlanSerializer):
    pass


class DriftSerializer(serializers.Serializer[Any]):
    """In the point's unit."""

    point = CertifiedPointSerializer(source="line")
    corrections = serializers.ListField(
        child=serializers.FloatField(allow_null=True), help_text="By each certificate that is not void, oldest first."
    )
    yearly_change = serializers.FloatField(allow_null=True, help_text="The fastest on record.")
    half_width = serializers.FloatField(source="today.half_width", allow_null=True, help_text="In a budget today.")
    explanation = serializers.CharField(source="today.explanation", allow_null=True)


NEW = {"owner": 1, "description": "Pressure gauge", "serial_number": "P-881", "accuracy_class": "EN 837 1.6"}
NEW |= {"unit": "bar", "range_high": 10, "resolution": 0.05, "external_id": "LIMS-4711"}


@extend_schema_view(create=extend_schema(examples=[OpenApiExample("A customer's gauge", NEW, request_only=True)]))
class InstrumentViewSet(RecordViewSet[Instrument]):
    """The register: customers' instruments and the lab's own, its reference standards among them."""

    queryset = Instrument.objects.select_related("model")
    serializer_class = InstrumentSerializer
    filterset_class = InstrumentFilters

    def save(self, record: Instrument | None, values: dict[str, Any]) -> Instrument:
        return save_instrument(user=self.user, instrument=record, values=values, version=self.seen_version)

    @extend_schema(request=InstrumentImportSerializer, responses=InstrumentsImportedSerializer)
    @action(detail=False, methods=["post"], url_path="import")
    def import_file(self, request: Request) -> Response:
        """Adds or changes up to 10,000 instruments, all or none, from a table with the columns of the export."""
        values = self.valid(InstrumentImportSerializer)
        return import_response(
            request,
            values,
            read=lambda source: read_instruments(source, owner=values.get("owner")),
            save=lambda plan, upload: import_instruments(user=self.user, plan=plan, upload=upload),
            describe=lambda plan, saved: RegisterPlanSerializer(plan).data,
        )

    @extend_schema(responses=TABLE_RESPONSES, filters=True)
    @action(detail=False, url_path="export/(?P<kind>csv|xlsx)", pagination_class=None)
    def export(self, request: Request, kind: str) -> HttpResponse:
        """The instruments that the filters choose, as a table."""
        rows = self.filter_queryset(Instrument.objects.order_by("pk"))
        return table_download(kind, "instruments", *register_table(rows))

    @extend_schema(responses=DriftSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def drift(self, request: Request, pk: str) -> Response:
        """A standard's drift at each point of its latest certificate."""
        history = DriftHistory(self.get_object())
        return Response(DriftSerializer(list(map(history.row, history.lines)), many=True).data)
