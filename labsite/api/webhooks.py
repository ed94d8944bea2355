"""Webhooks and their deliveries in the API."""

from typing import Any, cast

from django.contrib.auth.models import User
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_serializer
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.records.access import Access
from instruments.records.api import RECORD_FIELDS, IdFilter, RecordFilters, RecordViewSet
from labsite.models.webhooks import SUBSCRIBABLE, Attempt, Delivery, Webhook
from labsite.services.deliveries import resend, resend_failed
from labsite.services.webhooks import delete_webhook, save_webhook, send_test


@extend_schema_serializer(
    examples=[OpenApiExample("A LIMS", {"name": "LIMS", "url": "https://lims.example/hook"}, request_only=True)]
)
class WebhookSerializer(serializers.ModelSerializer[Webhook]):
    events = serializers.ListField(
        child=serializers.ChoiceField(SUBSCRIBABLE), required=False, help_text="All of them, unless given."
    )

    class Meta:
        model = Webhook
        fields = [*RECORD_FIELDS, "name", "url", "events", "active", "secret"]


class AttemptSerializer(serializers.ModelSerializer[Attempt]):
    class Meta:
        model = Attempt
        fields = ["at", "status", "error"]


class DeliverySerializer(serializers.ModelSerializer[Delivery]):
    attempts = AttemptSerializer(many=True, read_only=True)

    class Meta:
        model = Delivery
        exclude = ["failures"]


class WebhookFilters(RecordFilters):
    class Meta:
        model = Webhook
        fields = ["active"]


class DeliveryFilters(RecordFilters):
    webhook = IdFilter()

    class Meta:
        model = Delivery
        fields = ["state", "event", "subject"]


class WebhookViewSet(RecordViewSet[Webhook]):
    """Who is told when a certificate is issued, replaced or withdrawn. The operator lists the hosts allowed."""

    access = Access.ADMINISTER
    queryset = Webhook.objects.all()
    serializer_class = WebhookSerializer
    filterset_class = WebhookFilters

    def save(self, record: Webhook | None, values: dict[str, Any]) -> Webhook:
        return save_webhook(user=self.user, webhook=record, values=values, version=self.seen_version)

    def perform_destroy(self, instance: Any) -> None:
        delete_webhook(user=self.user, webhook=instance, version=self.seen_version)

    @extend_schema(request=None, responses={202: DeliverySerializer})
    @action(detail=True, methods=["post"])
    def test(self, request: Request, pk: str) -> Response:
        """Sends a `webhook.test` event, once."""
        return Response(DeliverySerializer(send_test(user=self.user, webhook=self.get_object())).data, status=202)

    @extend_schema(request=None, responses={204: None})
    @action(detail=True, methods=["post"], url_path="resend-failed")
    def resend_failed(self, request: Request, pk: str) -> Response:
        """Queues again every delivery whose attempts are spent."""
        resend_failed(user=self.user, webhook=self.get_object())
        return Response(status=204)


class DeliveryViewSet(viewsets.ReadOnlyModelViewSet[Delivery]):
    """The log: each event for each webhook, with its attempts."""

    access = Access.ADMINISTER
    lookup_value_regex = "[0-9]{1,18}"
    queryset = Delivery.objects.prefetch_related("attempts")
    serializer_class = DeliverySerializer
    filterset_class = DeliveryFilters

    @extend_schema(request=None, responses={202: DeliverySerializer})
    @action(detail=True, methods=["post"])
    def resend(self, request: Request, pk: str) -> Response:
        """Sends it again now, with the same id and body."""
        delivery = resend(user=cast(User, request.user), delivery=self.get_object())
        return Response(DeliverySerializer(delivery).data, status=202)
