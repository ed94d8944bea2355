"""What the API says of a certificate, and what it takes."""

from typing import Any

from django.conf import settings
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from certificates.documents.labels import PER_SHEET
from certificates.models.certificates import (
    Certificate,
    Status,
    StatusEvent,
)
from certificates.services.certificates import MAX_REASON
from certificates.services.files import MOST_LABELS


class StatusEventSerializer(serializers.ModelSerializer[StatusEvent]):
    by = serializers.CharField(source="by.username")

    class Meta:
        model = StatusEvent
        fields = ["status", "at", "by", "reason"]


class CertificateSerializer(serializers.ModelSerializer[Certificate]):
    status = serializers.ChoiceField(Status.choices)
    sha256 = serializers.CharField(allow_null=True, help_text="Of the PDF. Null until it is rendered.")
    pdf = serializers.HyperlinkedIdentityField("api:certificate-pdf", help_text="Answers 202 until it is rendered.")
    dcc = serializers.HyperlinkedIdentityField("api:certificate-dcc", help_text="Answers 202 until it is rendered.")
    verify = serializers.SerializerMethodField(help_text="The public page, which needs no login.")
    failure = serializers.CharField(source="failure.message", allow_null=True, help_text="Why there is no PDF yet.")
    instrument = serializers.IntegerField(source="calibration.instrument_id")
    customer = serializers.IntegerField(source="calibration.customer_id", allow_null=True)
    issued_by = serializers.CharField(source="issued_by.username")
    replaced_by = serializers.IntegerField(source="replacement.pk", allow_null=True)
    events = StatusEventSerializer(many=True)

    class Meta:
        model = Certificate
        fields = [
            *("id", "number", "status", "sha256", "pdf", "dcc", "verify", "failure", "issued_at", "issued_by"),
            *("calibration", "instrument", "item", "serial_number", "customer", "customer_name", "decision", "due_on"),
            *("replaces", "replaced_by", "events"),
        ]

    @extend_schema_field(OpenApiTypes.URI)
    def get_verify(self, certificate: Certificate) -> str:
        site = settings.PUBLIC_URL or self.context["request"].build_absolute_uri("/").rstrip("/")
        return f"{site}{certificate.verification_path}"


class WithdrawalSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=MAX_REASON)


class LabelsSerializer(serializers.Serializer[Any]):
    id = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=10**18), min_length=1, max_length=MOST_LABELS
    )
    start = serializers.IntegerField(
        min_value=1, max_value=PER_SHEET, default=1, help_text="The first free label of the sheet."
    )
