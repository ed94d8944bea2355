"""A dry run in the API: the bench that it takes, and what each point would give."""

from typing import Any

from rest_framework import serializers

from budgets.api.documents import BudgetDocumentSerializer, BudgetResultSerializer
from budgets.api.procedure_fields import example
from budgets.conformity import DECISIONS
from budgets.procedures.bench import Environment
from budgets.procedures.definition import MOST_READINGS, Definition
from budgets.procedures.outcomes import PointOutcome
from budgets.procedures.points import point_name
from budgets.services.dry_runs import set_up_trial
from instruments.models.register import Instrument


def _number(help_text: str = "") -> serializers.FloatField:
    return serializers.FloatField(allow_null=True, help_text=help_text or None)


@example("A perfect item", {"instrument": 2, "standards": {"source": 1}, "temperature": 23})
class DryRunQuestionSerializer(serializers.Serializer[Any]):
    instrument = serializers.PrimaryKeyRelatedField(queryset=Instrument.objects.all())
    standards = serializers.DictField(
        child=serializers.PrimaryKeyRelatedField(queryset=Instrument.objects.filter(is_standard=True)),
        required=False,
        help_text="By the key of their role.",
    )
    temperature = serializers.FloatField(min_value=-100, max_value=200, help_text="°C")
    humidity = serializers.FloatField(min_value=0, max_value=100, required=False, help_text="%RH")
    pressure = serializers.FloatField(min_value=1, max_value=10_000, required=False, help_text="hPa")
    readings = serializers.DictField(
        child=serializers.DictField(
            child=serializers.ListField(child=serializers.CharField(max_length=100), max_length=MOST_READINGS)
        ),
        required=False,
        help_text="By point, then by column. What is not given reads as a perfect item would.",
    )
    point = serializers.CharField(max_length=40, required=False, help_text="Only this point, with its whole budget.")


class DryRunMessageSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    text = serializers.CharField()


class DryRunPointSerializer(serializers.Serializer[Any]):
    point = serializers.CharField(source="key")
    section = serializers.CharField()
    name = serializers.CharField()
    unit = serializers.CharField(allow_blank=True, help_text="Of `nominal`, `reference` and `indication`.")
    nominal, reference, indication = _number(), _number(), _number()
    error_unit = serializers.CharField(allow_blank=True, help_text="Of `error`, `U`, `lower` and `upper`.")
    error, U, k, lower, upper, tur = _number(), _number(), _number(), _number(), _number(), _number()
    tolerance_text = serializers.CharField(allow_blank=True, help_text="Where the limits came from.")
    decision = serializers.ChoiceField(list(DECISIONS), allow_null=True)
    problems = DryRunMessageSerializer(many=True)
    warnings = DryRunMessageSerializer(many=True)
    document = BudgetDocumentSerializer(allow_null=True, help_text="Null unless `point` was given.")
    result = BudgetResultSerializer(allow_null=True)


class DryRunStatisticSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    value = _number()
    unit = serializers.CharField(allow_blank=True)
    text = serializers.CharField(allow_blank=True, help_text="As printed; for a curve, its equation.")
    problems = DryRunMessageSerializer(many=True)


class DryRunSerializer(serializers.Serializer[Any]):
    points = DryRunPointSerializer(many=True)
    statistics = DryRunStatisticSerializer(many=True)
    problems = DryRunMessageSerializer(many=True, help_text="Of the bench as a whole, such as an overdue standard.")
    warnings = DryRunMessageSerializer(many=True)


def dry_run_answer(definition: Definition, asked: dict[str, Any]) -> Any:
    room = Environment(**{name: (asked[name],) for name in ("temperature", "humidity", "pressure") if name in asked})
    trial = set_up_trial(
        definition, instrument=asked["instrument"], standards=asked.get("standards", {}), environment=room
    )
    outcome = trial.outcome(asked.get("readings"), only=asked.get("point"))
    points = [_point(trial.definition, each, whole="point" in asked) for each in outcome.points.values()]
    return DryRunSerializer(dict(outcome) | {"points": points}).data


def _point(definition: Definition, outcome: PointOutcome, *, whole: bool) -> dict[str, Any]:
    output = outcome.output
    figures = {"U": output.get("U"), "k": output.get("k"), "tur": (output.get("conformity") or {}).get("tur")}
    budget = {} if whole else {"document": None, "result": None}
    return dict(outcome) | figures | budget | {"name": point_name(definition.by_key[outcome.key][1])}
