"""A calibration's test points in the API: what is sent for one, and what comes back."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from budgets.procedures.definition import MOST_POINTS, spoken
from budgets.procedures.outcomes import Entry, Reading, RunOutcome
from budgets.procedures.points import shown_unit
from certificates.forms.cells import MOST_CHARACTERS
from certificates.models.calibrations import Decision, Run
from certificates.services.entries import PointInput
from certificates.services.worksheets import Worksheet

STATUSES = ["incomplete", "refused", "evaluated", "overload", "check", "skipped"]
TEXT = {"type": "string", "maxLength": MOST_CHARACTERS}
EXCLUDED = {
    "type": "object",
    "properties": {"text": TEXT, "excluded": {"type": "string", "maxLength": 500}},
    "required": ["text"],
    "additionalProperties": False,
}


class ExcludedReadingSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=MOST_CHARACTERS, allow_blank=True)
    excluded = serializers.CharField(max_length=500, allow_blank=True, default="")


@extend_schema_field({"oneOf": [TEXT, {"type": "number"}, EXCLUDED]})
class ReadingField(serializers.Field[Reading, Any, Any, Any]):
    """A number in the column's unit; a text, which keeps its digits and may carry a unit; or one with a reason."""

    def to_internal_value(self, data: Any) -> Reading:
        given = data if isinstance(data, dict) else {"text": data}
        if unknown := given.keys() - {"text", "excluded"}:
            raise serializers.ValidationError(_("A reading has no “%(key)s”.") % {"key": min(unknown)})
        return Reading(**ExcludedReadingSerializer().run_validation(given))

    def to_representation(self, value: Reading) -> Any:
        return {"text": value.text, "excluded": value.excluded} if value.excluded else value.text


class PointInputSerializer(serializers.Serializer[Any]):
    point = serializers.CharField(max_length=40, help_text="The point's key in the procedure.")
    run = serializers.ChoiceField(Run.choices, default=Run.AS_FOUND.value)
    readings = serializers.DictField(
        child=serializers.ListField(child=ReadingField()),
        required=False,
        help_text="By the key of their column. Each column given takes the place of what that column held.",
    )
    passed = serializers.BooleanField(required=False, allow_null=True, help_text="The result of a pass/fail check.")
    skipped = serializers.CharField(
        max_length=500, required=False, allow_blank=True, help_text="The reason. Empty takes a skip back."
    )

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and (unknown := data.keys() - self.fields.keys()):
            raise serializers.ValidationError({min(unknown): [_("A point has no such field. Check its spelling.")]})
        return super().to_internal_value(data)

    def validate(self, attrs: dict[str, Any]) -> PointInput:
        return PointInput(**attrs)


def points_field(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=PointInputSerializer(), max_length=2 * MOST_POINTS, **options)


class PointsInputSerializer(serializers.Serializer[Any]):
    points = points_field()


class ColumnSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    name = serializers.CharField()
    count = serializers.IntegerField(help_text="How many readings it needs.")
    unit = serializers.CharField(allow_blank=True)


class MessageSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    text = serializers.CharField()


def _number(help_text: str = "") -> serializers.FloatField:
    return serializers.FloatField(allow_null=True, help_text=help_text or None)


class PointSerializer(serializers.Serializer[Any]):
    point = serializers.CharField()
    run = serializers.ChoiceField(Run.choices)
    section = serializers.CharField()
    name = serializers.CharField(allow_blank=True, help_text="Its label, or what a check checks.")
    function = serializers.CharField(allow_blank=True)
    range = serializers.CharField(allow_blank=True)
    frequency = serializers.CharField(allow_blank=True)
    columns = ColumnSerializer(many=True, help_text="None for a check.")
    readings = serializers.DictField(child=serializers.ListField(child=ReadingField()))
    passed = serializers.BooleanField(allow_null=True)
    skipped = serializers.CharField(allow_blank=True)
    status = serializers.ChoiceField(STATUSES)
    unit = serializers.CharField(allow_blank=True, help_text="Of `nominal`, `reference` and `indication`.")
    nominal, reference, indication = _number(), _number(), _number()
    error_unit = serializers.CharField(allow_blank=True, help_text="Of `error`, `U`, `lower` and `upper`.")
    error = _number("Indication minus reference, unrounded.")
    U = _number("Unrounded, and never below the laboratory's CMC.")
    k, dof = _number(), _number("Null where it is infinite.")
    lower, upper, tur = _number(), _number(), _number()
    statement = serializers.CharField(allow_null=True, help_text="The error and U, rounded as they are printed.")
    decision = serializers.ChoiceField(Decision.choices, allow_null=True)
    within_scope = serializers.BooleanField(allow_null=True)
    problems = MessageSerializer(many=True, help_text="Each blocks submission.")
    warnings = MessageSerializer(many=True)


class PointBudgetSerializer(PointSerializer):
    tolerance_text = serializers.CharField(allow_blank=True, help_text="Where the limits came from.")
    document = serializers.JSONField(allow_null=True, help_text="The resolved budget, as `evaluate/` takes it.")
    result = serializers.JSONField(allow_null=True)
    origins = serializers.ListField(child=serializers.JSONField(), help_text="Where each contribution came from.")


class StatisticSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    run = serializers.ChoiceField(Run.choices)
    section = serializers.CharField()
    kind = serializers.CharField()
    value = _number()
    unit = serializers.CharField(allow_blank=True)
    text = serializers.CharField(allow_blank=True, help_text="As printed; for a curve, its equation.")
    curve = serializers.JSONField(allow_null=True)


class ResultsSerializer(serializers.Serializer[Any]):
    points = PointSerializer(many=True)
    statistics = StatisticSerializer(many=True)


def results(sheet: Worksheet, keys: Mapping[str, Sequence[str]] | None = None) -> dict[str, list[dict[str, Any]]]:
    """Of the whole calibration, or of the points with these `keys`, by run."""
    found: dict[str, list[dict[str, Any]]] = {"points": [], "statistics": []}
    for run in sheet.calibration.runs if keys is None else keys:
        entries = sheet.entries(run) if keys is None else sheet.entries_for(run, keys[run])
        outcome = sheet.outcome(run, entries) if keys is None else sheet.part(run, keys[run], entries)
        found["points"] += [_point(sheet, run, key, entries.get(key) or Entry(), outcome) for key in outcome.points]
        found["statistics"] += [statistic.model_dump(mode="json") | {"run": run} for statistic in outcome.statistics]
    return found


def _point(sheet: Worksheet, run: str, key: str, entry: Entry, outcome: RunOutcome) -> dict[str, Any]:
    (section, point), result = sheet.definition.by_key[key], outcome.points[key]
    columns = [
        {"key": each.key, "name": spoken(each.label), "count": each.count, "unit": each.unit or shown_unit(point)}
        for each in section.columns
    ]
    return {
        **dict(result),
        **dict(entry),
        **{name: getattr(point, name) for name in ("function", "range", "frequency")},
        **{name: result.output.get(name) for name in ("U", "k", "dof", "statement")},
        "point": key,
        "run": run,
        "name": spoken(point.label),
        "columns": columns,
        "tur": (result.output.get("conformity") or {}).get("tur"),
        "origins": [origin.model_dump(mode="json") for origin in result.origins],
    }
