"""What a webhook's receiver is sent, for the schema."""

from typing import Any

from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, OpenApiWebhook, extend_schema
from rest_framework import serializers

from certificates.models.calibrations import Decision
from certificates.models.certificates import Status
from labsite.models.webhooks import every_event

HEADERS = {
    "webhook-id": "The same at every attempt: tell a repeat by it.",
    "webhook-timestamp": "Of this attempt, in seconds since 1970.",
    "webhook-signature": "By Standard Webhooks, with the webhook's `secret`.",
}


class KnownAsSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    external_id = serializers.CharField(allow_blank=True)


class AnnouncedCertificateSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    url = serializers.CharField(help_text="Only a path, unless TARATURA_PUBLIC_URL is set.")
    number = serializers.CharField()
    status = serializers.ChoiceField(Status.values)
    sha256 = serializers.CharField(allow_null=True, help_text="Never null in `certificate.issued`.")
    decision = serializers.ChoiceField(Decision.values, allow_blank=True, help_text="Empty if none is stated.")
    reason = serializers.CharField(allow_null=True, help_text="Why it was replaced or withdrawn.")
    replaces = serializers.IntegerField(allow_null=True)
    replaced_by = serializers.IntegerField(allow_null=True)
    calibration = KnownAsSerializer()
    instrument = KnownAsSerializer()
    customer = KnownAsSerializer(allow_null=True)


class CertificateEventSerializer(serializers.Serializer[Any]):
    type = serializers.ChoiceField(every_event())
    timestamp = serializers.DateTimeField()

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {"data": AnnouncedCertificateSerializer()}  # the name is taken on the class


CERTIFICATE_EVENT = OpenApiWebhook(
    "certificate",
    extend_schema(
        summary="A certificate is issued, replaced or withdrawn",
        parameters=[OpenApiParameter(name, str, "header", True, text) for name, text in HEADERS.items()],
        request={"application/json": CertificateEventSerializer},
        responses={"2XX": OpenApiResponse(description="Accepted. After any other answer it is sent again.")},
    ),
)


def add_components(result: dict[str, Any], generator: Any, **_context: Any) -> dict[str, Any]:
    """A post-processing hook: drf-spectacular lists the components before it has met the webhooks."""
    return result | {"components": generator.registry.build({})}
