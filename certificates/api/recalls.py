"""Recalls in the API."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_view
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from certificates.models.recalls import Outcome, Recall, RecalledCertificate
from certificates.services.recall_lists import findings, recall_download
from certificates.services.recalls import start_recall
from instruments.models.register import Instrument
from instruments.records.api import RECORD_FIELDS, IdFilter, ReadOnlyRecordViewSet, RecordFilters
from instruments.records.changes import delete_record
from instruments.records.import_api import TABLE_RESPONSES


def _optional(help_text: str) -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, max_length=100, help_text=help_text)


class FoundErrorSerializer(serializers.Serializer[Any]):
    """The first row that holds at a value answers for it."""

    error = serializers.CharField(max_length=100, help_text="Signed, with its unit: `+12 ppm`, `-0.3 mg`, or a sum.")
    function = _optional("Where it holds, such as dc-voltage.")
    low = _optional("The lowest value at which it holds, with its unit.")
    high = _optional("The highest.")
    unused = serializers.BooleanField(read_only=True, default=False, help_text="Once done: it applied to no result.")


class RecallSerializer(serializers.ModelSerializer[Recall]):
    standard = serializers.PrimaryKeyRelatedField(queryset=Instrument.objects.filter(owner=None))
    found_errors = FoundErrorSerializer(source="errors", many=True, required=False)
    started_by = serializers.CharField(source="started_by.username", read_only=True)
    state = serializers.CharField(read_only=True, help_text="running, done or failed")

    class Meta:
        model = Recall
        fields = [*RECORD_FIELDS, "standard", "measured_from", "measured_until", "reason", "found_on", "given"]
        fields += ["found_errors", "started_by", "state", "finished_at"]


class RecomputedRunSerializer(serializers.Serializer[Any]):
    run = serializers.CharField()
    decision = serializers.CharField(allow_null=True)
    new_decision = serializers.CharField(allow_null=True, help_text="A point with a `problem` counts as issued.")


class RecomputedPointSerializer(serializers.Serializer[Any]):
    """A result that moves, or that has a `problem` in place of new figures. Figures are rounded as printed."""

    run = serializers.CharField()
    point = serializers.CharField()
    name = serializers.CharField()
    unit = serializers.CharField(allow_blank=True)
    error = serializers.CharField()
    U = serializers.CharField()
    decision = serializers.CharField(allow_null=True)
    new_error = serializers.CharField(allow_blank=True)
    new_decision = serializers.CharField(allow_null=True)
    shift = serializers.FloatField(allow_null=True, help_text="Of the unrounded error.")
    beyond_uncertainty = serializers.BooleanField()
    problem = serializers.CharField(allow_blank=True)


class RecalledCertificateSerializer(serializers.ModelSerializer[RecalledCertificate]):
    number = serializers.CharField(source="certificate.number")
    status = serializers.CharField(source="certificate.status")
    customer = serializers.IntegerField(source="certificate.calibration.customer_id", allow_null=True)
    instrument = serializers.IntegerField(source="certificate.calibration.instrument_id")
    measured_on = serializers.DateField(source="certificate.calibration.measured_on")
    runs = RecomputedRunSerializer(many=True)
    points = RecomputedPointSerializer(many=True)

    class Meta:
        model = RecalledCertificate
        fields = ["certificate", "number", "status", "customer", "instrument", "measured_on", "depth", "through"]
        fields += ["outcome", "runs", "points"]


class OneCustomerSerializer(serializers.Serializer[Any]):
    customer = serializers.IntegerField(
        required=False, min_value=0, max_value=10**18, help_text="0 for the laboratory's own instruments."
    )


class FindingFiltersSerializer(OneCustomerSerializer):
    outcome = serializers.ChoiceField(Outcome.choices, required=False)


class RecallFilters(RecordFilters):
    standard = IdFilter()


NEW = {"standard": 1, "measured_from": "2025-03-04", "measured_until": "2026-03-01", "given": "error"}
NEW |= {"found_errors": [{"function": "dc-voltage", "error": "-25 ppm"}]}


@extend_schema_view(create=extend_schema(examples=[OpenApiExample("A calibrator's gain", NEW, request_only=True)]))
class RecallViewSet(mixins.CreateModelMixin, mixins.DestroyModelMixin, ReadOnlyRecordViewSet[Recall]):
    """What depended on a standard that was found out of tolerance. The worker finds it: ask until `state` is done."""

    queryset = Recall.objects.select_related("started_by", "job")
    serializer_class = RecallSerializer
    filterset_class = RecallFilters

    def perform_create(self, serializer: serializers.BaseSerializer[Any]) -> None:
        values = dict(serializer.validated_data)
        standard, errors = values.pop("standard"), values.pop("errors", ())
        serializer.instance = start_recall(user=self.user, standard=standard, values=values, errors=errors)

    def perform_destroy(self, instance: Any) -> None:
        delete_record(instance, user=self.user, version=self.seen_version)

    @extend_schema(parameters=[FindingFiltersSerializer], responses=RecalledCertificateSerializer(many=True))
    @action(detail=True, filter_backends=[])
    def certificates(self, request: Request, pk: str) -> Response:
        """In the order of issue, each with the results that would have been different."""
        asked = self._asked(FindingFiltersSerializer)
        rows: QuerySet[Any] = findings(self.get_object(), asked.get("customer"))
        page = self.paginate_queryset(rows.filter(outcome=asked["outcome"]) if "outcome" in asked else rows)
        return self.get_paginated_response(RecalledCertificateSerializer(page, many=True).data)

    @extend_schema(parameters=[OneCustomerSerializer], responses=TABLE_RESPONSES)
    @action(detail=True, url_path="export/(?P<kind>csv|xlsx)", filter_backends=[])
    def export(self, request: Request, pk: str, kind: str) -> HttpResponse:
        """The certificates by customer, or one customer's alone, as a table."""
        return recall_download(self.get_object(), kind, self._asked(OneCustomerSerializer).get("customer"))

    def _asked(self, serializer: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        asked = serializer(data=self.request.query_params)
        asked.is_valid(raise_exception=True)
        return dict(asked.validated_data)
