"""The laboratory's profile and settings in the API."""

import base64
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from certificates.forms.laboratory import CertificateSettingsForm, ProfileForm
from certificates.models.laboratory import PICTURES, Laboratory
from certificates.services.laboratory import next_number, save_laboratory
from instruments.records.access import Access
from instruments.records.api import ChangeSerializer, ReadOnlyRecordViewSet
from instruments.records.history import changes_of


@extend_schema_field(OpenApiTypes.BYTE)
class PictureField(serializers.Field[bytes, str, str, Any]):
    def to_representation(self, value: bytes) -> str:
        return base64.b64encode(value).decode()

    def to_internal_value(self, data: str) -> bytes:
        try:
            return base64.b64decode(data, validate=True)
        except (TypeError, ValueError) as error:
            raise serializers.ValidationError(_("Send the picture's file in Base64.")) from error


class LaboratorySerializer(serializers.ModelSerializer[Laboratory]):
    logo = PictureField(required=False, help_text="A PNG or JPEG in Base64; empty for none. It is kept as a PNG.")
    accreditation_mark = PictureField(required=False, help_text="Like `logo`.")
    next_number = serializers.SerializerMethodField(help_text="Of a certificate issued now.")

    class Meta:
        model = Laboratory
        fields = [
            "version", "updated_at", "is_demo", *ProfileForm.Meta.fields, *CertificateSettingsForm.Meta.fields,
            *PICTURES, "next_number",
        ]  # fmt: skip

    def get_next_number(self, laboratory: Laboratory) -> str:
        return next_number(laboratory)


class LaboratoryViewSet(ReadOnlyRecordViewSet[Laboratory]):
    """The one laboratory that this installation serves."""

    queryset = Laboratory.objects.all()
    serializer_class = LaboratorySerializer
    pagination_class = None
    filter_backends = []
    access = dict.fromkeys(("partial_update", "changes"), Access.ADMINISTER)

    def get_object(self) -> Laboratory:
        return Laboratory.objects.get()

    @extend_schema(
        examples=[OpenApiExample("Two languages", {"languages": "it+en", "decimal_mark": ","}, request_only=True)]
    )
    def partial_update(self, request: Request) -> Response:
        """Certificates that are already issued stay as they are."""
        changes = LaboratorySerializer(data=request.data, partial=True)
        changes.is_valid(raise_exception=True)
        saved = save_laboratory(user=self.user, values=changes.validated_data, version=self.seen_version)
        return Response(LaboratorySerializer(saved).data)

    @extend_schema(responses=ChangeSerializer(many=True))
    def changes(self, request: Request) -> Response:
        """Who changed the settings, when, and the old values; the newest first."""
        return Response(ChangeSerializer(changes_of(self.get_object()), many=True).data)
