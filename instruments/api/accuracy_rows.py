"""Single rows of accuracy tables in the API."""

from dataclasses import replace
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _
from rest_framework import serializers

from instruments.models.catalogue import ROW_FIELDS, AccuracyRow, row_of
from instruments.quantities.accuracy import Row, SpecificationError, print_specification
from instruments.quantities.accuracy.checks import COEFFICIENTS, NUMBERS
from instruments.quantities.accuracy.entry import with_printed_terms
from instruments.quantities.accuracy.parsing import NO_TERMS
from instruments.quantities.numbers import as_decimal
from instruments.records.api import RECORD_FIELDS, RecordFilters, RecordViewSet
from instruments.services.catalogue import delete_row, save_rows


class RowSerializer(serializers.ModelSerializer[AccuracyRow]):
    """Amounts are in `unit`. The limit is given either as `specification` or as its separate terms."""

    specification = serializers.CharField(
        write_only=True, required=False, help_text="As printed. A piecewise one becomes a row for each piece."
    )
    coefficient = serializers.CharField(write_only=True, required=False, help_text="Per °C, as printed.")
    printed = serializers.SerializerMethodField()

    class Meta:
        model = AccuracyRow
        fields = ["id", *ROW_FIELDS, "specification", "coefficient", "printed"]

    def get_printed(self, stored: AccuracyRow) -> str:
        return print_specification(row_of(stored))

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """The figures become `rows`."""
        specification, coefficient = attrs.pop("specification", ""), attrs.pop("coefficient", "")
        given = {name: attrs.pop(name) for name in ROW_FIELDS if name in attrs}
        given |= {name: as_decimal(given[name]) for name in NUMBERS if given.get(name) is not None}
        replaced = (NO_TERMS if specification else {}) | (dict.fromkeys(COEFFICIENTS) if coefficient else {})
        start = row_of(self.instance) if isinstance(self.instance, AccuracyRow) and self.partial else Row()
        try:
            rows = with_printed_terms(
                replace(start, **replaced | given), specification, coefficient, language=get_language()
            )
        except SpecificationError as error:
            raise serializers.ValidationError({error.field: str(error)}) from error
        return attrs | {"rows": rows}


class AccuracyRowSerializer(RowSerializer):
    class Meta(RowSerializer.Meta):
        fields = [*RECORD_FIELDS, "model", *RowSerializer.Meta.fields[1:]]

    def validate_model(self, model: Any) -> Any:
        if isinstance(self.instance, AccuracyRow) and model != self.instance.model:
            raise serializers.ValidationError(_("A row cannot move to another model."))
        return model


class AccuracyRowFilters(RecordFilters):
    class Meta:
        model = AccuracyRow
        fields = ["model", "function"]


class AccuracyRowViewSet(RecordViewSet[AccuracyRow]):
    """The rows of the catalogue's accuracy tables, one at a time."""

    queryset = AccuracyRow.objects.all()
    serializer_class = AccuracyRowSerializer
    filterset_class = AccuracyRowFilters

    def save(self, record: AccuracyRow | None, values: dict[str, Any]) -> AccuracyRow:
        model = record.model if record else values["model"]
        return save_rows(user=self.user, model=model, rows=values["rows"], stored=record, version=self.seen_version)[0]

    def perform_destroy(self, instance: AccuracyRow) -> None:
        delete_row(user=self.user, stored=instance, version=self.seen_version)
