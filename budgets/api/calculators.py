"""The three calculators in the API."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_field
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from budgets.api.documents import AssessmentSerializer, RoundedSerializer
from budgets.gum.rounding import MODES
from budgets.services import calculators
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import parse_number
from instruments.records.access import Access

TIES = ["half-up", "half-even"]


@extend_schema_field({"type": ["number", "string"]})
class Figure(serializers.Field[Decimal, Any, str, Any]):
    """A number. As a string it keeps its final zeros, which JSON's numbers lose."""

    def to_internal_value(self, data: Any) -> Decimal:
        try:
            return parse_number(str(data))
        except QuantityError as error:
            raise serializers.ValidationError(str(error)) from error


class DecisionQuestionSerializer(serializers.Serializer[Any]):
    value = Figure()
    U = Figure()
    lower = Figure(required=False, allow_null=True)
    upper = Figure(required=False, allow_null=True)
    k = Figure(required=False, help_text="Absent: 2.")
    dof = Figure(required=False, allow_null=True, help_text="Absent: a normal distribution.")
    r = Figure(required=False, help_text="The guard band over U, for the rule `custom`.")
    max_pfa = Figure(required=False, help_text="A fraction. Absent: 0.02.")
    in_tolerance_probability = Figure(required=False, help_text="A fraction. It turns on the global risks.")


class VerdictSerializer(serializers.Serializer[Any]):
    rule = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    binary = AssessmentSerializer(allow_null=True)
    non_binary = AssessmentSerializer(allow_null=True)
    reason = serializers.CharField(allow_blank=True, help_text="Why the rule cannot be applied.")


class VerdictsSerializer(serializers.Serializer[Any]):
    rules = VerdictSerializer(many=True)


class ComparedResultSerializer(serializers.Serializer[Any]):
    value = Figure()
    U = Figure()


class CompatibilityQuestionSerializer(serializers.Serializer[Any]):
    results = serializers.ListField(child=ComparedResultSerializer(), min_length=2, max_length=calculators.MOST_RESULTS)


class ComparedPairSerializer(serializers.Serializer[Any]):
    first = serializers.IntegerField()
    second = serializers.IntegerField()
    difference = serializers.FloatField(help_text="The second less the first.")
    overlap = serializers.BooleanField()
    En = serializers.FloatField(allow_null=True)
    satisfactory = serializers.BooleanField(help_text="|En| ≤ 1")


class CompatibilitySerializer(serializers.Serializer[Any]):
    pairs = ComparedPairSerializer(many=True)
    all_overlap = serializers.BooleanField()
    common = serializers.ListField(
        child=serializers.FloatField(), allow_null=True, help_text="What all intervals share."
    )


class ResultToRoundSerializer(ComparedResultSerializer):
    unit = serializers.CharField(default="", allow_blank=True, max_length=40)
    digits = serializers.IntegerField(default=2, min_value=1, max_value=10)
    mode = serializers.ChoiceField(list(MODES), default="five-percent")


class RoundedResultSerializer(RoundedSerializer):
    statement = serializers.CharField()


class NumberToRoundSerializer(serializers.Serializer[Any]):
    number = Figure()
    digits = serializers.IntegerField(min_value=1, max_value=30)
    mode = serializers.ChoiceField(TIES, default="half-up")


class RoundedNumberSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    warnings = serializers.ListField(child=serializers.CharField())


class ArithmeticSerializer(serializers.Serializer[Any]):
    operation = serializers.ChoiceField(["sum", "product"])
    numbers = serializers.ListField(child=Figure(), help_text='Send them as strings: "1.20" has three figures.')
    divisors = serializers.ListField(child=Figure(), required=False)
    mode = serializers.ChoiceField(TIES, default="half-up")


class FiguresKeptSerializer(RoundedNumberSerializer):
    exact = serializers.CharField()
    digits = serializers.IntegerField()
    limited_by = serializers.CharField()


def _described(question: Any, answer: Any, example: dict[str, Any]) -> Callable[..., Any]:
    return extend_schema(
        request=question, responses=answer, examples=[OpenApiExample("Example", example, request_only=True)]
    )


class CalculatorViewSet(viewsets.ViewSet):
    access = Access.READ

    def answer(self, question: type[serializers.Serializer[Any]], work: Callable[..., dict[str, Any]]) -> Response:
        asked = question(data=self.request.data)
        asked.is_valid(raise_exception=True)
        if unknown := sorted(self.request.data.keys() - asked.fields.keys()):  # a misspelt limit must not be dropped
            message = _("There is no such key. The keys are: %(keys)s.") % {"keys": ", ".join(asked.fields)}
            raise serializers.ValidationError({unknown[0]: message}, code="unknown_key")
        return Response(work(**asked.validated_data))

    @_described(DecisionQuestionSerializer, VerdictsSerializer, {"value": 0.9, "U": 0.2, "lower": -1, "upper": 1})
    @action(detail=False, methods=["post"])
    def conformity(self, request: Request) -> Response:
        """One result against its limits, under every decision rule."""
        return self.answer(DecisionQuestionSerializer, calculators.decide)

    @_described(
        CompatibilityQuestionSerializer,
        CompatibilitySerializer,
        {"results": [{"value": 10.02, "U": 0.05}, {"value": 10.09, "U": 0.04}]},
    )
    @action(detail=False, methods=["post"])
    def compatibility(self, request: Request) -> Response:
        """Whether independent results agree: pair by pair, all at once, and by En."""
        return self.answer(CompatibilityQuestionSerializer, calculators.compare_results)

    @_described(ResultToRoundSerializer, RoundedResultSerializer, {"value": 10.05762, "U": 0.0271, "unit": "Ω"})
    @action(detail=False, methods=["post"])
    def rounding(self, request: Request) -> Response:
        """U to its significant digits, and the value to U's last place."""
        return self.answer(ResultToRoundSerializer, calculators.round_with_uncertainty)

    @_described(NumberToRoundSerializer, RoundedNumberSerializer, {"number": "1204", "digits": 3})
    @action(detail=False, methods=["post"], url_path="significant-figures")
    def significant_figures(self, request: Request) -> Response:
        """In scientific notation where zeros would mislead."""
        return self.answer(NumberToRoundSerializer, calculators.round_to_figures)

    @_described(ArithmeticSerializer, FiguresKeptSerializer, {"operation": "sum", "numbers": ["12.11", "18.0"]})
    @action(detail=False, methods=["post"])
    def arithmetic(self, request: Request) -> Response:
        """The figures that a sum or a product of plain numbers keeps."""
        return self.answer(ArithmeticSerializer, calculators.figures_kept)
