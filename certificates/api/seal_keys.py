"""Seal keys in the API. A private half goes in, and never comes out."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from certificates.documents.keys import MAX_BYTES
from certificates.models.seal_keys import SealKey
from certificates.services.seal_keys import install_generated_key, install_key
from instruments.records.access import Access
from instruments.records.api import ReadOnlyViewSet


class SealKeySerializer(serializers.ModelSerializer[SealKey]):
    class Meta:
        model = SealKey
        fields = ["id", "created_at", "name", "issuer", "is_self_signed", "valid_until", "fingerprint", "pem"]


class KeyFileSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(help_text="PKCS#12 (.p12 or .pfx).")
    password = serializers.CharField(default="", allow_blank=True, trim_whitespace=False, max_length=500)


class SealKeyViewSet(ReadOnlyViewSet[SealKey]):
    """The public halves of the keys that have sealed certificates. The one with the highest id is in use."""

    queryset: QuerySet[SealKey] = SealKey.objects.defer("locked")
    serializer_class = SealKeySerializer
    access = {"create": Access.ADMINISTER, "generate": Access.ADMINISTER}

    @extend_schema(request={"multipart/form-data": KeyFileSerializer}, responses={201: SealKeySerializer})
    def create(self, request: Request) -> Response:
        """Seals from now on with the laboratory's own key."""
        given = self.valid(KeyFileSerializer)
        key = install_key(user=self.user, data=given["file"].read(MAX_BYTES + 1), password=given["password"])
        return Response(SealKeySerializer(key).data, status=201)

    @extend_schema(request=None, responses={201: SealKeySerializer})
    @action(detail=False, methods=["post"])
    def generate(self, request: Request) -> Response:
        """Seals from now on with a new self-signed key."""
        return Response(SealKeySerializer(install_generated_key(user=self.user)).data, status=201)
