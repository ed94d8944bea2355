"""Instrument models and their accuracy tables in the API."""

from typing import Any

import django_filters
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.api.accuracy_rows import RowSerializer
from instruments.forms.catalogue import search_models
from instruments.models.catalogue import InstrumentModel
from instruments.quantities.accuracy import find_conflicts
from instruments.records.api import RECORD_FIELDS, ChangeSerializer, RecordFilters, RecordViewSet
from instruments.services.catalogue import MAX_ROWS, save_model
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


def _amount(help_text: str, *, required: bool = False) -> serializers.CharField:
    return serializers.CharField(help_text=help_text, required=required, max_length=100)


class LimitQuestionSerializer(serializers.Serializer[Any]):
    value = _amount("The reading, such as `5` or `100 mV`. Its unit is that of the answer.", required=True)
    function = _amount("Such as `dc-voltage`; needed where the table has several.")
    accuracy_class = _amount("Such as `F1`, where the table has classes.")
    range = _amount("Absent: the lowest that holds the reading. For a gauge, the upper end of its scale.")
    lower = _amount("The lower end of a gauge's scale, if not zero.")
    frequency = _amount("In Hz, or with a unit.")
    days = _amount("Since calibration.")
    temperature = _amount("Of the room, in °C. Absent: within the row's band.")


class LimitTermSerializer(serializers.Serializer[Any]):
    label = serializers.CharField()  # type: ignore[assignment]
    working = serializers.CharField()
    amount = serializers.FloatField()


class LimitWarningSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()


class LimitSerializer(serializers.Serializer[Any]):
    half_width = serializers.FloatField()
    unit = serializers.CharField(allow_blank=True)
    range = serializers.FloatField(allow_null=True)
    resolution = serializers.FloatField(allow_null=True)
    k = serializers.FloatField(allow_null=True)
    probability = serializers.FloatField(allow_null=True)
    description = serializers.CharField(help_text="The row that was used.")
    arithmetic = serializers.CharField()
    terms = LimitTermSerializer(many=True)
    warnings = LimitWarningSerializer(many=True)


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

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, pk: str) -> Response:
        """Takes the shipped table in place of the lab's edits."""
        return Response(self.get_serializer(restore_shipped(user=self.user, model=self.get_object())).data)

    @extend_schema(responses=ChangeSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def history(self, request: Request, pk: str) -> Response:
        """Who changed this model or its rows, when, and the old values; the newest first."""
        return Response(ChangeSerializer(model_changes(self.get_object()), many=True).data)
