"""Procedures and their versions, as the API takes and gives them."""

from collections.abc import Callable
from typing import Any, TypeVar

from drf_spectacular.extensions import OpenApiSerializerExtension
from drf_spectacular.utils import OpenApiExample, extend_schema_field, extend_schema_serializer
from rest_framework import serializers
from rest_framework.exceptions import ErrorDetail

from budgets.api.documents import Verbatim
from budgets.models.procedures import Procedure, ProcedureVersion
from budgets.presentation.procedure_changes import changes_between
from budgets.procedures.authoring.exchange import DefinitionError, read_definition
from budgets.procedures.authoring.faults import faults
from budgets.procedures.definition import LONGEST_PRINTED, Definition, Text
from instruments.models.catalogue import InstrumentModel
from instruments.records.api import RECORD_FIELDS, DifferenceSerializer

S = TypeVar("S", bound=type[serializers.BaseSerializer[Any]])

DEFINITION = {"title": "Hand-held multimeter", "method": "Direct comparison with a calibrator."}


def example(name: str, body: dict[str, Any]) -> Callable[[S], S]:
    return extend_schema_serializer(examples=[OpenApiExample(name, body, request_only=True)])


class ProcedureDefinitionSerializer(Verbatim):
    """All that a version says. Its form is checked when it is saved, and its sense when it is approved."""

    def to_internal_value(self, data: Any) -> Definition:
        try:
            return read_definition(data)
        except DefinitionError as error:
            found: dict[str, list[ErrorDetail]] = {}
            for each in error.errors:
                found.setdefault(each["attr"] or "non_field_errors", []).append(ErrorDetail(each["detail"], "invalid"))
            raise serializers.ValidationError(found) from error


class ProcedureDefinitionSchema(OpenApiSerializerExtension):
    target_class = ProcedureDefinitionSerializer

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schema = Definition.model_json_schema()
        parts = schema.pop("$defs")
        if direction == "request":
            parts["Text"] = {"anyOf": [{"type": "string", "maxLength": 10_000}, parts["Text"]]}
        return dict(_inlined(schema, parts))


def _inlined(node: Any, parts: dict[str, Any]) -> Any:
    if isinstance(node, list):
        return [_inlined(each, parts) for each in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        return _inlined(parts[node["$ref"].rpartition("/")[2]], parts)
    return {key: _inlined(value, parts) for key, value in node.items()}


def note_field() -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, max_length=500, help_text="What changed, and why.")


def model_field(help_text: str, *, required: bool = False) -> "serializers.PrimaryKeyRelatedField[InstrumentModel]":
    return serializers.PrimaryKeyRelatedField(
        queryset=InstrumentModel.objects.all(), required=required, help_text=help_text
    )


@example("Another code", {"code": "DMM-3"})
class ProcedureSerializer(serializers.ModelSerializer[Procedure]):
    in_force = serializers.IntegerField(
        source="in_force_id", read_only=True, allow_null=True, help_text="The id of the last version approved."
    )
    draft = serializers.IntegerField(
        source="draft_id", read_only=True, allow_null=True, help_text="The id of the version being written."
    )

    class Meta:
        model = Procedure
        fields = [*RECORD_FIELDS, "code", "title", "title_it", "shipped", "retired", "in_force", "draft"]
        read_only_fields = ["title", "title_it"]


@example("With no sections yet", {"code": "DMM-2", "definition": DEFINITION})
class NewProcedureSerializer(serializers.Serializer[Any]):
    """A file from a version's `export/` is such a body."""

    code = serializers.CharField(max_length=40)
    definition = ProcedureDefinitionSerializer()
    note = note_field()


class ProcedureFileSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    definition = ProcedureDefinitionSerializer()


class ProcedureFaultSerializer(serializers.Serializer[Any]):
    attr = serializers.CharField(help_text="A dotted path in the definition.")
    text = serializers.CharField()


class ProcedureVersionSummarySerializer(serializers.ModelSerializer[ProcedureVersion]):
    approved_by = serializers.SlugRelatedField[Any]("username", read_only=True, allow_null=True)
    note = note_field()

    class Meta:
        model = ProcedureVersion
        fields = [*RECORD_FIELDS, "procedure", "number", "status", "note", "approved_by", "approved_at"]
        read_only_fields = ["procedure", "number", "status", "approved_at"]
        validators: list[Any] = []


@example("A note and a definition", {"note": "Names the calibrator.", "definition": DEFINITION})
class ProcedureVersionSerializer(ProcedureVersionSummarySerializer):
    definition = ProcedureDefinitionSerializer(help_text="Given, it replaces the whole definition.")
    faults = serializers.SerializerMethodField(help_text="What stops a draft from being approved.")
    changes = serializers.SerializerMethodField(help_text="From the version before.")

    class Meta(ProcedureVersionSummarySerializer.Meta):
        fields = [*ProcedureVersionSummarySerializer.Meta.fields, "definition", "faults", "changes"]

    @extend_schema_field(ProcedureFaultSerializer(many=True))
    def get_faults(self, version: ProcedureVersion) -> Any:
        return ProcedureFaultSerializer(faults(version.parsed) if version.is_draft else [], many=True).data

    @extend_schema_field(DifferenceSerializer(many=True))
    def get_changes(self, version: ProcedureVersion) -> Any:
        before = version.procedure.versions.filter(number__lt=version.number).first()
        return DifferenceSerializer(changes_between(before.parsed, version.parsed) if before else [], many=True).data


@example("From the version in force", {"procedure": 1, "note": "Adds the 100 Ω range."})
class NewProcedureVersionSerializer(serializers.Serializer[Any]):
    procedure = serializers.PrimaryKeyRelatedField(queryset=Procedure.objects.all())
    definition = ProcedureDefinitionSerializer(required=False, help_text="Absent: that of the version in force.")
    note = note_field()


class TitledSerializer(serializers.Serializer[Any]):
    title = serializers.CharField(max_length=LONGEST_PRINTED)
    title_it = serializers.CharField(max_length=LONGEST_PRINTED, required=False, allow_blank=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        title = Text(en=attrs["title"], it=attrs.pop("title_it", ""))
        return attrs | {"title": title}


@example("With the same points", {"code": "DMM-4", "title": "Bench multimeter, on site"})
class ProcedureCopySerializer(TitledSerializer):
    code = serializers.CharField(max_length=40)
    model = model_field("Its accuracy table then gives the test points.")
    standard_model = model_field("With `model`: only the points that this model is specified for.")
