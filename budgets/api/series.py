"""Series in the API."""

from typing import Any

from django.db import transaction
from django.http import HttpResponse
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from budgets.api import series_fields as fields
from budgets.models.series import Series
from budgets.services import series as service
from budgets.services.series_comparison import chosen_series, compare_series
from budgets.services.series_import import preview_of, read_series
from budgets.services.series_readings import readings_of
from instruments.quantities.files import Choices, Readings, Remark
from instruments.records.api import IdFilter, ReadOnlyRecordViewSet, RecordFilters
from instruments.records.downloads import table_download
from instruments.records.errors import Refusal
from instruments.records.import_api import TABLE_RESPONSES, settings_of, source_of
from instruments.records.uploads import Source, refusing

ONE = fields.SeriesSerializer
NEW = OpenApiExample("Typed", {"name": "Bath", "unit": "°C", "readings": ["20.01", "20.03", 20.02]}, request_only=True)
EXCLUSION = OpenApiExample("A known cause", {"number": 2, "reason": "The door was open."}, request_only=True)
UNLISTED: dict[str, Any] = {"pagination_class": None, "filter_backends": []}


class SeriesFilters(RecordFilters):
    instrument = IdFilter()

    class Meta:
        model = Series
        fields = ["name", "taken_on", "retired"]


class SeriesViewSet(mixins.UpdateModelMixin, ReadOnlyRecordViewSet[Series]):
    """Repeated readings of one quantity. They never change, and a series is retired, not deleted."""

    queryset = Series.objects.select_related("summary", "upload").defer("summary__outline")
    serializer_class = ONE
    filterset_class = SeriesFilters

    def answer(self, series: Series, status: int = 200) -> Response:
        return Response(self.get_serializer(self.get_queryset().get(pk=series.pk)).data, status)

    def perform_update(self, serializer: serializers.BaseSerializer[Any]) -> None:
        serializer.instance = service.change_series(
            user=self.user, series=self.get_object(), values=serializer.validated_data, version=self.seen_version
        )

    @extend_schema(request=fields.NewSeriesSerializer, responses={201: ONE}, examples=[NEW])
    def create(self, request: Request) -> Response:
        """Stores a series. A question about the file is a 400 with the code `question`: answer it in `choices`."""
        values = self.valid(fields.NewSeriesSerializer)
        source, readings = _read(values)
        described = {name: values[name] for name in fields.DESCRIPTION if name in values}
        with transaction.atomic():
            upload = source.keep(user=self.user)
            series = service.create_series(user=self.user, readings=readings, upload=upload, values=described)
        return self.answer(series, 201)

    @extend_schema(request=fields.NewSeriesSerializer, responses=fields.SeriesPreviewSerializer, examples=[NEW])
    @action(detail=False, methods=["post"])
    def preview(self, request: Request) -> Response:
        """How the same request would be read, and what would come of it. Nothing is stored."""
        source, readings = _read(self.valid(fields.NewSeriesSerializer))
        return Response(preview_of(readings) | {"settings": settings_of(source)})

    @extend_schema(parameters=[fields.ReadingsQuerySerializer], responses=fields.SeriesReadingsSerializer)
    @action(detail=True, **UNLISTED)
    def readings(self, request: Request, pk: str) -> Response:
        """The readings from number `first` on, excluded ones too."""
        series, asked = self.get_object(), _query(request, fields.ReadingsQuerySerializer)
        last = asked["first"] + asked["page_size"] - 1
        following = replace_query_param(request.build_absolute_uri(), "first", last + 1)
        results = [reading._asdict() for reading in readings_of(series, asked["first"], last)]
        return Response({"next": following if last < series.count else None, "results": results})

    @extend_schema(request=fields.SeriesExclusionSerializer, responses=ONE, examples=[EXCLUSION])
    @action(detail=True, methods=["post"])
    def exclude(self, request: Request, pk: str) -> Response:
        """Takes a reading out of the statistics. It stays on record, with the reason."""
        series, values = self.get_object(), self.valid(fields.SeriesExclusionSerializer)
        return self.answer(service.exclude_reading(user=self.user, series=series, **values))

    @extend_schema(
        request=fields.ReadingNumberSerializer,
        responses=ONE,
        examples=[OpenApiExample("The second", {"number": 2}, request_only=True)],
    )
    @action(detail=True, methods=["post"])
    def include(self, request: Request, pk: str) -> Response:
        """Puts an excluded reading back."""
        series, values = self.get_object(), self.valid(fields.ReadingNumberSerializer)
        return self.answer(service.include_reading(user=self.user, series=series, **values))

    @extend_schema(parameters=[fields.ComparisonQuerySerializer], responses=fields.SeriesComparisonSerializer)
    @action(detail=False, **UNLISTED)
    def compare(self, request: Request) -> Response:
        """The pooled s, the analysis of variance and the correlations of `?series=1&series=2`."""
        return Response(compare_series(chosen_series(_query(request, fields.ComparisonQuerySerializer)["series"])))

    @extend_schema(responses=TABLE_RESPONSES)
    @action(detail=True, url_path="export/(?P<kind>csv|xlsx)", **UNLISTED)
    def export(self, request: Request, pk: str, kind: str) -> HttpResponse:
        """The readings and their exclusions, as a table that imports again unchanged."""
        series = self.get_object()
        return table_download(kind, series.name, *service.series_table(series))


def _query(request: Request, serializer: type[serializers.Serializer[Any]]) -> dict[str, Any]:
    checked = serializer(data=request.query_params)
    checked.is_valid(raise_exception=True)
    return dict(checked.validated_data)


def _read(values: dict[str, Any]) -> tuple[Source, Readings]:
    """In a list every item is meant as a reading, so one that is none is an error."""
    field = next(name for name in fields.NewSeriesSerializer.sources if name in values)
    if field == "readings":
        answers = {**values.get("choices", {}), "separator": "none", "header": "none", "summary": "readings"}
        source = Source(values["readings"], choices=Choices(answers))
    else:
        source = source_of(values)
    with refusing(field):
        readings = read_series(source, values["unit"])
    if field == "readings":
        accounted = {*readings.lines, *(remark.line for remark in readings.skipped)}
        for line, text in enumerate(values["readings"].split("\n"), 1):
            if line not in accounted:
                remark = next((one for one in readings.problems if one.line == line), None)
                remark = remark or Remark(None, line, text, "not-a-number")
                raise Refusal(remark.message, field=f"readings.{line - 1}", code="invalid")
    return source, readings
