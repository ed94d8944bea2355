"""The laboratory's scope in the API."""

from typing import Any

from django.core.exceptions import ValidationError
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from certificates.forms.scope import CmcQuestionForm
from certificates.models.scope import FIGURES, Cmc
from certificates.services.scope import delete_cmc, governing_cmc, save_cmc
from instruments.records.access import Access
from instruments.records.api import RECORD_FIELDS, RecordFilters, RecordViewSet

EXAMPLE = {"function": "dc-voltage", "unit": "V", "low": 1, "high": 10, "percent_of_value": 0.0012, "absolute": 2e-5}


class CmcSerializer(serializers.ModelSerializer[Cmc]):
    """`low`, `high` and `absolute` are in `unit`. The CMC is an expanded uncertainty."""

    formula = serializers.CharField(read_only=True)

    class Meta:
        model = Cmc
        fields = [*RECORD_FIELDS, "function", "unit", *FIGURES, "either_sign", "combination", "formula", "remark"]


class CmcQuestionSerializer(serializers.Serializer[Any]):
    function = serializers.CharField(required=False, help_text="Such as `dc-voltage`.")
    value = serializers.CharField(help_text="With its unit, such as `5 V`.")
    frequency = serializers.CharField(required=False, help_text="In Hz, or with a unit.")


class CmcAnswerSerializer(serializers.Serializer[Any]):
    cmc = serializers.FloatField(allow_null=True, help_text="In `unit`. Null outside the scope.")
    unit = serializers.CharField()
    row = CmcSerializer(allow_null=True)


class CmcFilters(RecordFilters):
    class Meta:
        model = Cmc
        fields = ["function", "unit"]


@extend_schema_view(create=extend_schema(examples=[OpenApiExample("12 ppm + 20 µV", EXAMPLE, request_only=True)]))
class CmcViewSet(RecordViewSet[Cmc]):
    """The scope: the laboratory's calibration and measurement capabilities."""

    queryset = Cmc.objects.all()
    serializer_class = CmcSerializer
    filterset_class = CmcFilters
    access = dict.fromkeys(("create", "update", "partial_update", "destroy"), Access.ADMINISTER)

    def save(self, record: Cmc | None, values: dict[str, Any]) -> Cmc:
        return save_cmc(user=self.user, cmc=record, values=values, version=self.seen_version)

    def perform_destroy(self, instance: Cmc) -> None:
        delete_cmc(user=self.user, cmc=instance, version=self.seen_version)

    @extend_schema(parameters=[CmcQuestionSerializer], responses=CmcAnswerSerializer)
    @action(detail=False, url_path="look-up", pagination_class=None, filter_backends=[])
    def look_up(self, request: Request) -> Response:
        """The CMC for a point, and the row that gives it."""
        question = CmcQuestionForm(request.query_params)
        if not question.is_valid():
            raise ValidationError(question.errors.as_data())
        row, cmc = governing_cmc(list(Cmc.objects.all()), *question.point) or (None, None)
        return Response(CmcAnswerSerializer({"cmc": cmc, "unit": question.point[2], "row": row}).data)
