"""A draft's sections in the API: what the editor does that a new definition alone would not."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from budgets.api.procedure_fields import ProcedureVersionSerializer, TitledSerializer, example, model_field
from budgets.models.procedures import ProcedureVersion
from budgets.procedures.authoring.starters import BASES, STARTERS
from budgets.procedures.definition import LONGEST_PRINTED, Point, spoken
from budgets.services import procedure_sections as sections
from instruments.records.api import ReadOnlyRecordViewSet
from instruments.records.downloads import table_download
from instruments.records.import_api import TABLE_RESPONSES, ImportedSerializer, ImportSerializer, import_response

POINTS = "sections/(?P<key>[A-Za-z0-9_-]{1,40})/points"
KEY = OpenApiParameter("key", str, "path", description="The section's.")
KIND = OpenApiParameter("kind", str, "path", enum=["csv", "xlsx"])


def _replace_field() -> serializers.BooleanField:
    return serializers.BooleanField(default=False, help_text="Remove the points that the section has now.")


@example("Against a calibrator", {"title": "DC voltage", "starter": "applied", "role_name": "Calibrator"})
class NewSectionSerializer(TitledSerializer):
    starter = serializers.ChoiceField(list(STARTERS.items()), help_text="How it is measured.")
    basis = serializers.ChoiceField(list(BASES.items()), required=False, help_text="How the standard is known.")
    role = serializers.CharField(max_length=40, required=False, help_text="The key of one of the procedure's roles.")
    role_name = serializers.CharField(max_length=LONGEST_PRINTED, required=False, help_text="Or a new role's name.")


@example("Every DC voltage range", {"model": 1, "function": "dc-voltage"})
class PointGenerationSerializer(serializers.Serializer[Any]):
    model = model_field("The item's, whose accuracy table gives the points.", required=True)
    function = serializers.CharField(max_length=100, required=False, help_text="Absent: every function of the table.")
    standard_model = model_field("Only the points that this model is specified for.")
    thorough = serializers.BooleanField(
        default=False, help_text="Also a tenth of each range, the other polarity, and each frequency band."
    )
    replace = _replace_field()


@example("Two points", {"text": "Nominal;Tolerance\n1 V;2 mV\n10 V;20 mV"})
class PointsImportSerializer(ImportSerializer):
    replace = _replace_field()


class PointsImportedSerializer(ImportedSerializer):
    headings = serializers.ListField(child=serializers.CharField())
    rows = serializers.ListField(child=serializers.ListField(child=serializers.CharField(allow_blank=True)))
    errors = serializers.ListField(child=serializers.CharField())  # type: ignore[assignment]
    warnings = serializers.ListField(child=serializers.CharField())


class SectionActions(ReadOnlyRecordViewSet[ProcedureVersion]):
    def answer(self, version: ProcedureVersion, status: int = 200) -> Response:
        return Response(self.get_serializer(version).data, status=status)

    def set_points(self, key: str, points: list[Point], *, replace: bool) -> ProcedureVersion:
        return sections.set_points(
            user=self.user,
            draft=self.get_object(),
            key=key,
            points=points,
            append=not replace,
            version=self.seen_version,
        )

    @extend_schema(request=NewSectionSerializer, responses={201: ProcedureVersionSerializer})
    @action(detail=True, methods=["post"], url_path="sections")
    def add_section(self, request: Request, pk: str) -> Response:
        """Adds a last section, with the columns and the budget of a direct comparison."""
        draft, values = self.get_object(), self.valid(NewSectionSerializer)
        return self.answer(sections.add_section(user=self.user, draft=draft, version=self.seen_version, **values), 201)

    @extend_schema(parameters=[KEY], request=PointGenerationSerializer, responses=ProcedureVersionSerializer)
    @action(detail=True, methods=["post"], url_path=f"{POINTS}/generate")
    def generate_points(self, request: Request, pk: str, key: str) -> Response:
        """Adds test points drawn from a model's accuracy table."""
        days, values = self.get_object().parsed.specification_days, self.valid(PointGenerationSerializer)
        replace = values.pop("replace")
        return self.answer(self.set_points(key, sections.points_of_model(days=days, **values), replace=replace))

    @extend_schema(parameters=[KEY], request=PointsImportSerializer, responses=PointsImportedSerializer)
    @action(detail=True, methods=["post"], url_path=f"{POINTS}/import")
    def import_points(self, request: Request, pk: str, key: str) -> Response:
        """Adds test points from a spreadsheet. One bad line stores nothing."""
        section, values = sections.section_of(self.get_object().parsed, key), self.valid(PointsImportSerializer)
        return import_response(
            request,
            values,
            read=lambda source: sections.read_points_file(source, section),
            save=lambda plan, upload: self.set_points(key, plan.points, replace=values["replace"]),
            describe=lambda plan, saved: {
                name: getattr(plan, name) for name in ("headings", "rows", "errors", "warnings")
            },
        )

    @extend_schema(parameters=[KEY, KIND], responses=TABLE_RESPONSES)
    @action(detail=True, url_path=f"{POINTS}/export/(?P<kind>csv|xlsx)", filter_backends=[])
    def export_points(self, request: Request, pk: str, key: str, kind: str) -> HttpResponse:
        """The section's test points, as a spreadsheet that imports again."""
        section = sections.section_of(self.get_object().parsed, key)
        return table_download(kind, spoken(section.title), *sections.points_table(section))
