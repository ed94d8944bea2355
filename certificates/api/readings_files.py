"""A calibration's template, and filling its points from a file, in the API."""

from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from certificates.models.calibrations import Calibration, Run
from certificates.services.readings_import import import_calibration_file, read_calibration_file
from certificates.services.readings_template import readings_template
from certificates.services.worksheets import Worksheet
from instruments.records.api import ReadOnlyRecordViewSet
from instruments.records.downloads import table_download
from instruments.records.errors import Refusal
from instruments.records.import_api import (
    TABLE_RESPONSES,
    ImportedSerializer,
    ImportSerializer,
    UploadSerializer,
    import_response,
)

EXAMPLE = OpenApiExample(
    "Pasted rows", {"text": "Nominal;Reading 1;Reading 2\n10 V;10,0002;10,0003", "preview": True}, request_only=True
)


class ReadingsImportSerializer(ImportSerializer):
    """The calibration's template, filled in: either `file`, in a multipart request, or `text`."""

    run = serializers.ChoiceField(Run.choices, default=Run.AS_FOUND.value)


class FilledPointSerializer(serializers.Serializer[Any]):
    point = serializers.CharField(source="point.key")
    line = serializers.IntegerField()
    readings = serializers.DictField(child=serializers.ListField(child=serializers.CharField()))
    passed = serializers.BooleanField(allow_null=True)
    skipped = serializers.CharField()
    replaces = serializers.BooleanField(help_text="Whether it takes the place of what was entered.")


class ReadingsPlanSerializer(serializers.Serializer[Any]):
    errors = serializers.ListField(child=serializers.CharField())  # type: ignore[assignment]
    points = FilledPointSerializer(many=True, help_text="Those that the file changes.")
    untouched = serializers.IntegerField(help_text="How many points stay as they are.")
    warnings = serializers.ListField(child=serializers.CharField())


class ReadingsImportedSerializer(ImportedSerializer, ReadingsPlanSerializer):
    pass


class ReadingsFileSerializer(serializers.Serializer[Any]):
    run = serializers.ChoiceField(Run.choices)
    upload = UploadSerializer()


class ReadingsFiles(ReadOnlyRecordViewSet[Calibration]):
    @extend_schema(parameters=[OpenApiParameter("run", str, enum=Run.values)], responses=TABLE_RESPONSES)
    @action(detail=True, url_path="template/(?P<kind>csv|xlsx)", pagination_class=None, filter_backends=[])
    def template(self, request: Request, pk: str, kind: str) -> HttpResponse:
        """A row for each point, with the readings entered so far. Fill it in and post it to `import/`."""
        calibration, run = self.get_object(), request.query_params.get("run", Run.AS_FOUND.value)
        if run not in calibration.runs:
            raise Refusal(_("This calibration has no such run."), field="run")
        title, headers, rows, above = readings_template(Worksheet(calibration), run)
        return table_download(kind, title, headers, rows, above=above)

    @extend_schema(request=ReadingsImportSerializer, responses=ReadingsImportedSerializer, examples=[EXAMPLE])
    @action(detail=True, methods=["post"], url_path="import")
    def import_file(self, request: Request, pk: str) -> Response:
        """Enters the readings of every row, or none. A row without readings leaves its point as it is."""
        calibration, values = self.get_object(), self.valid(ReadingsImportSerializer)
        return import_response(
            request,
            values,
            read=lambda source: read_calibration_file(source, calibration=calibration, run=values["run"]),
            save=lambda plan, upload: import_calibration_file(
                user=self.user, calibration=calibration, plan=plan, upload=upload
            ),
            describe=lambda plan, saved: ReadingsPlanSerializer(plan).data,
        )

    @extend_schema(responses=ReadingsFileSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def files(self, request: Request, pk: str) -> Response:
        """The originals of the files that readings were taken from."""
        files = self.get_object().readings_files.select_related("upload")
        return Response(ReadingsFileSerializer(files, many=True, context={"request": request}).data)
