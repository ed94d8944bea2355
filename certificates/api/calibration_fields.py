"""A calibration, and the bodies of its actions, as the API reads and writes them."""

from typing import Any

from django.db.models import Manager
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiExample, extend_schema_serializer
from rest_framework import serializers

from budgets.models.procedures import Procedure, ProcedureVersion
from certificates.api.points import points_field
from certificates.models.calibrations import Calibration, CalibrationStandard, Intervention, Run
from certificates.services.calibrations import DETAILS
from instruments.models.register import Instrument
from instruments.records.api import RECORD_FIELDS

EXAMPLE = {
    "external_id": "JOB-1041",
    "instrument": 12,
    "procedure": 1,
    "standards": {"source": 3},
    "temperature_start": 23.1,
    "humidity_start": 45,
    "points": [{"point": "dcv-4", "readings": {"reading": ["10.00012", "10.00010", "10.00011"]}}],
}


class StandardsField(serializers.DictField):
    child = serializers.PrimaryKeyRelatedField(queryset=Instrument.objects.all())

    def to_representation(self, value: "Manager[CalibrationStandard]") -> dict[str, int]:  # type: ignore[override]
        return {use.role: use.instrument_id for use in value.all()}


class InterventionSerializer(serializers.ModelSerializer[Intervention]):
    class Meta:
        model = Intervention
        fields = ["id", "kind", "description", "done_on", "done_by"]
        extra_kwargs = {"done_on": {"required": False}}


class CalibrationSerializer(serializers.ModelSerializer[Calibration]):
    procedure = serializers.IntegerField(source="procedure_version.procedure_id", read_only=True)
    standards = StandardsField(required=False, help_text="An instrument's id for each role's key.")
    interventions = InterventionSerializer(many=True, read_only=True)
    technician = serializers.CharField(source="technician.username", read_only=True)
    certificate = serializers.PrimaryKeyRelatedField[Any](read_only=True, allow_null=True)

    class Meta:
        model = Calibration
        read_only_fields = [
            "instrument",
            "procedure_version",
            "status",
            "comment",
            "as_found",
            "as_left",
            "limited",
            "replaces",
        ]
        fields = [
            *(*RECORD_FIELDS, "external_id", "procedure", "standards", "customer", "technician", "certificate"),
            *(*read_only_fields, *DETAILS, "changes", "interventions"),
        ]
        extra_kwargs = {"measured_on": {"required": False}}


@extend_schema_serializer(examples=[OpenApiExample("With its readings", EXAMPLE, request_only=True)])
class NewCalibrationSerializer(serializers.ModelSerializer[Calibration]):
    procedure = serializers.PrimaryKeyRelatedField(
        queryset=Procedure.objects.all(), help_text="Its version in force is used."
    )
    standards = StandardsField(default=dict, help_text="An instrument's id for each role's key.")
    interventions = serializers.ListField(child=InterventionSerializer(), default=list, max_length=100)
    points = points_field(default=list)
    submit = serializers.BooleanField(default=False, help_text="Also submit it. If that is refused, nothing is stored.")

    class Meta:
        model = Calibration
        fields = [
            "external_id",
            "instrument",
            "procedure",
            "standards",
            "customer",
            *DETAILS,
            "interventions",
            "points",
            "submit",
        ]
        extra_kwargs = {"measured_on": {"required": False}}

    def validate_procedure(self, procedure: Procedure) -> ProcedureVersion:
        if version := procedure.in_force:
            return version
        raise serializers.ValidationError(_("Choose a procedure that is approved and not retired."))


class CommentSerializer(serializers.Serializer[Any]):
    comment = serializers.CharField(max_length=2000)


class ReplacementSerializer(serializers.Serializer[Any]):
    changes = serializers.CharField(max_length=2000, help_text="What changes, and why. The new certificate prints it.")


class SkipSerializer(serializers.Serializer[Any]):
    run = serializers.ChoiceField(Run.choices, default=Run.AS_FOUND.value)
    section = serializers.CharField(max_length=40, default="", allow_blank=True, help_text="Empty: every section.")
    reason = serializers.CharField(max_length=500)


class ApprovalSerializer(serializers.Serializer[Any]):
    fingerprint = serializers.CharField(
        max_length=64, required=False, help_text="From `review/`. The approval is refused if the results have changed."
    )


class FindingSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    text = serializers.CharField()
    run = serializers.CharField(allow_blank=True)
    point = serializers.CharField(allow_blank=True)


class ReviewSerializer(serializers.Serializer[Any]):
    blockers = FindingSerializer(many=True)
    warnings = FindingSerializer(many=True)
    fingerprint = serializers.CharField()
