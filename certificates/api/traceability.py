"""A certificate's chain and an instrument's error over time, as further routes of those records."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from certificates.models.certificates import Certificate
from certificates.services.chain import chain_of
from certificates.services.error_history import Track, tracks_of
from certificates.services.point_names import full_name, readers_wording
from instruments.models.register import Instrument


class ChainLinkSerializer(serializers.Serializer[Any]):
    """A standard and its certificate, as the certificate `used_by` printed them."""

    used_by = serializers.IntegerField(source="used_by.pk")
    depth = serializers.IntegerField(help_text="1 for the standards of the certificate asked about.")
    standard = serializers.IntegerField(source="standard.record_id", allow_null=True)
    name = serializers.CharField()
    serial_number = serializers.CharField(source="standard.serial_number", allow_blank=True)
    origin = serializers.CharField(source="source", help_text="Of its certificate: outside, ours or none.")
    standard_certificate = serializers.IntegerField(source="record.pk", allow_null=True)
    certificate = serializers.IntegerField(source="ours.pk", allow_null=True, help_text="Ours: further links use it.")
    number = serializers.CharField(source="standard.certificate.number", allow_null=True)
    issuer = serializers.CharField(source="standard.certificate.issuer", allow_null=True)
    calibrated_on = serializers.DateField(source="standard.certificate.calibrated_on", allow_null=True)
    due_on = serializers.DateField(source="standard.certificate.due_on", allow_null=True)
    void_reason = serializers.CharField(source="record.void_reason", allow_null=True, allow_blank=True)
    edited_since = serializers.BooleanField()


class ChainSerializer(serializers.Serializer[Any]):
    is_unbroken = serializers.BooleanField(help_text="Every branch ends outside, through certificates that still hold.")
    links = ChainLinkSerializer(many=True)


class ChainViewSet(viewsets.GenericViewSet[Certificate]):
    queryset = Certificate.objects.all()
    lookup_value_regex = "[0-9]{1,18}"

    @extend_schema(responses=ChainSerializer)
    @action(detail=True, filter_backends=[])
    def chain(self, request: Request, pk: str) -> Response:
        """The standards that it rests on, and theirs, up to the outside laboratories; the nearest first."""
        return Response(ChainSerializer(chain_of(self.get_object())).data)


class PastResultSerializer(serializers.Serializer[Any]):
    """Unrounded, in the point's `unit`."""

    certificate = serializers.IntegerField()
    measured_on = serializers.DateField()
    run = serializers.CharField(help_text="as-found or as-left")
    error = serializers.FloatField()
    U = serializers.FloatField()
    lower = serializers.FloatField(allow_null=True)
    upper = serializers.FloatField(allow_null=True)
    decision = serializers.CharField(allow_null=True)


class ErrorTrackSerializer(serializers.Serializer[Any]):
    name = serializers.SerializerMethodField()
    function = serializers.CharField(source="point.function", allow_blank=True)
    nominal = serializers.FloatField(source="point.nominal")
    nominal_unit = serializers.CharField(source="point.unit", allow_blank=True)
    unit = serializers.CharField(allow_blank=True)
    results = PastResultSerializer(many=True)

    def get_name(self, track: Track) -> str:
        return full_name(track.section, track.point, readers_wording())


class ErrorHistoryViewSet(viewsets.GenericViewSet[Instrument]):
    queryset = Instrument.objects.all()
    lookup_value_regex = "[0-9]{1,18}"

    @extend_schema(responses=ErrorTrackSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def errors(self, request: Request, pk: str) -> Response:
        """Its error at each test point on its last 20 valid certificates, the oldest first."""
        return Response(ErrorTrackSerializer(tracks_of(self.get_object()), many=True).data)
