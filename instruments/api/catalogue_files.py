"""What an import into the catalogue takes and answers in the API."""

from typing import Any

from rest_framework import serializers

from instruments.models.catalogue import InstrumentModel
from instruments.records.import_api import ImportedSerializer, ImportSerializer
from instruments.services.catalogue_files import CataloguePlan


class TableImportSerializer(ImportSerializer):
    model = serializers.PrimaryKeyRelatedField(
        queryset=InstrumentModel.objects.all(), required=False, help_text="Absent: the models that the file names."
    )
    add = serializers.BooleanField(default=False, help_text="Keep the rows that are there.")


class PlannedModelSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(allow_null=True, help_text="Null for a new model in a preview.")
    name = serializers.CharField()
    added = serializers.IntegerField(help_text="Rows.")
    removed = serializers.IntegerField()
    conflicts = serializers.ListField(child=serializers.CharField())


class TablesImportedSerializer(ImportedSerializer):
    models = PlannedModelSerializer(many=True)
    errors = serializers.ListField(child=serializers.CharField())  # type: ignore[assignment]
    warnings = serializers.ListField(child=serializers.CharField())


def describe_import(plan: CataloguePlan, saved: list[InstrumentModel] | None) -> dict[str, Any]:
    models = [
        {"id": model.pk, "name": each.name, "added": len(each.arriving), "removed": len(each.leaving)}
        | {"conflicts": each.conflicts}
        for each, model in zip(plan.models, saved or [each.model for each in plan.models], strict=True)
    ]
    return {"models": models, "errors": plan.errors, "warnings": plan.warnings}
