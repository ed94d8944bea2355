"""The dashboard and the search box in the API. Each entry is a summary, with the URL of its whole record."""

from typing import Any, cast

from django.contrib.auth.models import User
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from labsite.services.dashboard import morning_of
from labsite.services.search import LONGEST, search


class InstrumentEntrySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    url = serializers.HyperlinkedIdentityField("api:instrument-detail")
    name = serializers.CharField()
    asset_tag = serializers.CharField(allow_blank=True)
    serial_number = serializers.CharField(allow_blank=True)
    owner = serializers.IntegerField(source="owner_id", allow_null=True)
    due_on = serializers.DateField(allow_null=True)


class CalibrationEntrySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    url = serializers.HyperlinkedIdentityField("api:calibration-detail")
    instrument = InstrumentEntrySerializer()
    measured_on = serializers.DateField()
    as_found = serializers.CharField(allow_blank=True)
    as_left = serializers.CharField(allow_blank=True)
    comment = serializers.CharField(allow_blank=True, help_text="Why it was returned.")


class ProcedureEntrySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(help_text="Of the draft version.")
    procedure = serializers.IntegerField(source="procedure_id")
    name = serializers.CharField(source="__str__")


class CertificateEntrySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    url = serializers.HyperlinkedIdentityField("api:certificate-detail")
    number = serializers.CharField()
    status = serializers.CharField()


class StandardCertificateEntrySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    number = serializers.CharField()
    issuer = serializers.CharField()
    standard = InstrumentEntrySerializer()


class FewSerializer(serializers.Serializer[Any]):
    more = serializers.BooleanField(help_text="The list goes on.")


class FewCalibrationsSerializer(FewSerializer):
    results = CalibrationEntrySerializer(many=True)


class FewInstrumentsSerializer(FewSerializer):
    results = InstrumentEntrySerializer(many=True)


class FewProceduresSerializer(FewSerializer):
    results = ProcedureEntrySerializer(many=True)


class MorningSerializer(serializers.Serializer[Any]):
    returned = FewCalibrationsSerializer(help_text="The caller's, returned by a reviewer.")
    to_review = FewCalibrationsSerializer(help_text="Submitted, for the caller to approve.")
    drafts = FewCalibrationsSerializer(help_text="The caller's.")
    procedures = FewProceduresSerializer(help_text="Drafts that the caller may approve.")
    standards_due = FewInstrumentsSerializer(help_text="Overdue, or due within 90 days.")
    instruments_overdue = FewInstrumentsSerializer()
    instruments_due = FewInstrumentsSerializer(help_text="Within 30 days.")
    failures = FewCalibrationsSerializer(help_text="Of the last 30 days.")
    seal_key_expires = serializers.DateTimeField(allow_null=True, help_text="For a reviewer, from 90 days before.")


class SearchTextSerializer(serializers.Serializer[Any]):
    q = serializers.CharField(max_length=LONGEST, help_text="An asset tag, a serial number or a certificate's number.")


class FoundSerializer(serializers.Serializer[Any]):
    instruments = InstrumentEntrySerializer(many=True, help_text="Exact matches first.")
    more_instruments = serializers.BooleanField()
    certificates = CertificateEntrySerializer(many=True)
    standard_certificates = StandardCertificateEntrySerializer(many=True)


class Dashboard(APIView):
    @extend_schema(responses=MorningSerializer)
    def get(self, request: Request) -> Response:
        """Work that waits for the caller, what is due, and recent failures."""
        morning = morning_of(user=cast(User, request.user))
        return Response(MorningSerializer(morning, context={"request": request}).data)


class Search(APIView):
    @extend_schema(parameters=[SearchTextSerializer], responses=FoundSerializer)
    def get(self, request: Request) -> Response:
        """Instruments by tag or serial number, and certificates by number."""
        asked = SearchTextSerializer(data=request.query_params)
        asked.is_valid(raise_exception=True)
        return Response(FoundSerializer(search(asked.validated_data["q"]), context={"request": request}).data)
