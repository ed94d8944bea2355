"""The budget document and its result in the API's schema, and the engine's refusals in the API's error shape."""

from typing import Any

from drf_spectacular.extensions import OpenApiSerializerExtension
from rest_framework import serializers
from rest_framework.response import Response

from budgets.conformity import DECISIONS
from budgets.gum import BudgetError, document_schema

EXAMPLE = {
    "title": "Resistance from voltage and current",
    "model": "R = V / I",
    "outputs": [{"symbol": "R", "unit": "Ω"}],
    "inputs": [
        {"symbol": "V", "unit": "V", "components": [{"kind": "readings", "values": [5.007, 4.994, 5.005, 4.99]}]},
        {"symbol": "I", "unit": "mA", "value": 19.661, "components": [{"kind": "normal", "U": "20 µA", "k": 2}]},
    ],
}


def refused(error: BudgetError, *, inside: str = "") -> Response:
    errors = [each | {"attr": ".".join(filter(None, (inside, each["attr"]))) or None} for each in error.errors]
    return Response({"type": "validation_error", "errors": errors}, status=400)


class Verbatim(serializers.Serializer[Any]):
    """JSON that the engine checks or writes. Its fields only describe it."""

    def to_representation(self, instance: Any) -> Any:
        return instance

    def to_internal_value(self, data: Any) -> Any:
        return data

    def run_validators(self, value: Any) -> None:
        return None


class BudgetDocumentSerializer(Verbatim):
    """A measurement, completely described."""


class BudgetDocumentSchema(OpenApiSerializerExtension):
    target_class = BudgetDocumentSerializer

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schema = document_schema()
        return dict(_inlined(schema, schema.pop("$defs")))


def _inlined(node: Any, definitions: dict[str, Any]) -> Any:
    """A null is an absent key, so each key that is not required may be null."""
    if isinstance(node, list):
        return [_inlined(each, definitions) for each in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        return _inlined(definitions[node["$ref"].rpartition("/")[2]], definitions)
    schema = {key: _inlined(value, definitions) for key, value in node.items() if key != "discriminator"}
    for key, each in schema.get("properties", {}).items():
        if key not in schema.get("required", ()) and {"type": "null"} not in each.get("anyOf", ()):
            schema["properties"][key] = {"anyOf": [each, {"type": "null"}]}
    return schema


def _number(help_text: str = "", *, null: bool = False) -> serializers.FloatField:
    return serializers.FloatField(allow_null=null, help_text=help_text or None)


def _text() -> serializers.CharField:
    return serializers.CharField(allow_blank=True)


def _interval(*, null: bool = False) -> serializers.ListField:
    return serializers.ListField(child=_number(null=null), min_length=2, max_length=2)


class InputResultSerializer(serializers.Serializer[Any]):
    symbol = _text()
    name = _text()
    unit = _text()
    value = _number("The estimate.")
    u = _number()
    dof = _number("Null is infinite.", null=True)


class ContributionSerializer(serializers.Serializer[Any]):
    input = _text()
    name = _text()
    kind = _text()
    type = serializers.ChoiceField(["A", "B"])
    distribution = _text()
    stated = _number("What the divisor divides: U, s or a half-width.")
    half_width = _number(null=True)
    divisor = _number()
    u = _number("In the input's unit.")
    sensitivity = _number("In the output's unit per input unit.", null=True)
    contribution = _number()
    dof = _number(null=True)
    share = _number("Of the variance.", null=True)
    correction = _number("In the input's unit.", null=True)
    factor = _number(null=True)
    group = _text()
    origin = serializers.JSONField(allow_null=True, help_text="The record or the table's row that it was looked up in.")
    note = _text()
    path = _text()


class MonteCarloResultSerializer(serializers.Serializer[Any]):
    trials = serializers.IntegerField()
    seed = serializers.IntegerField()
    undefined = serializers.IntegerField(help_text="The trials at which the model had no value.")
    mean = _number(null=True)
    u = _number(null=True)
    probability = _number("Of both intervals.")
    tolerance = _number("What the ends of the GUM interval may differ by.")
    interval = _interval()
    shortest = _interval()
    validates_gum = serializers.BooleanField()


class AssessmentSerializer(serializers.Serializer[Any]):
    decision = serializers.ChoiceField(list(DECISIONS))
    guard_band = _number()
    acceptance = _interval(null=True)
    probability_of_conformity = _number()
    tur = _number(null=True)
    global_pfa = _number(null=True)
    global_pfr = _number(null=True)


class ConformitySerializer(AssessmentSerializer):
    lower = _number(null=True)
    upper = _number(null=True)
    rule = _text()
    statement = _text()


class RoundedSerializer(serializers.Serializer[Any]):
    value = _text()
    U = _text()


class OutputResultSerializer(InputResultSerializer):
    u_first_order = _number("Without the terms that `order` 2 adds.")
    u_type_a = _number()
    u_type_b = _number()
    u_relative = _number(null=True)
    k = _number()
    probability = _number(null=True)
    coverage_method = _text()
    U = _number()
    U_relative = _number(null=True)
    U_calculated = _number("Before it was raised to the CMC.")
    U_reduced = _number("Over the full scale.", null=True)
    cmc = _number(null=True)
    worst_case = _number(null=True)
    rounded = RoundedSerializer()
    statement = _text()
    contributions = ContributionSerializer(many=True)
    monte_carlo = MonteCarloResultSerializer(allow_null=True)
    conformity = ConformitySerializer(allow_null=True)


class CorrelationResultSerializer(serializers.Serializer[Any]):
    between = serializers.ListField(child=_text())
    r = _number(null=True)


class FitResultSerializer(serializers.Serializer[Any]):
    residual_s = _number(null=True)
    dof = _number(null=True)
    chi_squared = _number("Of a weighted fit.", null=True)
    residuals = serializers.ListField(child=_number())
    correlation = serializers.ListField(child=serializers.ListField(child=_number()))


class BudgetWarningSerializer(serializers.Serializer[Any]):
    code = _text()
    message = _text()
    path = _text()


class BudgetResultSerializer(Verbatim):
    """Numbers are unrounded. What is infinite or undefined is null."""

    inputs = InputResultSerializer(many=True)
    outputs = OutputResultSerializer(many=True)
    correlations = CorrelationResultSerializer(many=True)
    fits = FitResultSerializer(many=True)
    warnings = BudgetWarningSerializer(many=True)
