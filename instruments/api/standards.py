"""The certificates of reference standards in the API."""

from collections.abc import Mapping
from typing import Any, ClassVar

import django_filters
from django.db import transaction
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_view
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.forms.standards import FACTS
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.quantities.corrections import CertificateError, Given, Line
from instruments.quantities.corrections.checks import checked_line
from instruments.quantities.corrections.lines import MAX_LINES
from instruments.records.api import RECORD_FIELDS, ReadOnlyRecordViewSet, RecordFilters
from instruments.records.errors import Refusal
from instruments.records.import_api import ImportedSerializer, ImportSerializer, UploadSerializer, import_response
from instruments.records.uploads import Source
from instruments.services.certificate_import import import_certificate, read_certificate
from instruments.services.standards import mend_certificate, record_certificate, void_certificate

STANDARDS = Instrument.objects.filter(is_standard=True)


def _figure(help_text: str, **options: Any) -> serializers.DecimalField:
    return serializers.DecimalField(None, None, help_text=help_text, **options)


class CertifiedPointSerializer(serializers.Serializer[Any]):
    """Figures are decimal text, so that their digits stay as the certificate prints them."""

    id = serializers.IntegerField(read_only=True)
    nominal = _figure("What the standard showed, was set to or is marked with, in `unit`.")
    unit = serializers.CharField(allow_blank=True)
    given = serializers.ChoiceField(
        [given.value for given in Given],
        help_text="What `value` is. `error`: indication minus true value. `correction`: to be added to the "
        "indication. `deviation`: true minus nominal value. `value`: the true value itself.",
    )
    value = _figure("In `unit`.")
    correction = _figure("What a budget adds to the nominal.", read_only=True, allow_null=True)
    U = _figure("The expanded uncertainty, in `unit`.")
    k = _figure("The coverage factor.")
    dof = _figure("Null for infinite.", required=False, allow_null=True)
    function = serializers.CharField(required=False, allow_blank=True)
    range = _figure("In `unit`.", required=False, allow_null=True)
    frequency = _figure("In Hz.", required=False, allow_null=True)
    label = serializers.CharField(required=False, allow_blank=True, help_text="Of a piece in a set.")  # type: ignore[assignment]
    response_unit = serializers.CharField(required=False, allow_blank=True, help_text="For a sensor's `value` and `U`.")
    as_found = serializers.BooleanField(required=False, help_text="From before an adjustment: used only for drift.")

    def validate(self, attrs: Mapping[str, Any]) -> Line:
        # A PATCH makes every field optional, but a point is only ever replaced whole.
        if missing := [name for name, field in self.fields.items() if field.required and name not in attrs]:
            raise serializers.ValidationError(dict.fromkeys(missing, self.error_messages["required"]), code="required")
        try:
            return checked_line(Line(**{**attrs, "given": Given(attrs["given"])}))
        except CertificateError as error:
            raise serializers.ValidationError({error.field: str(error)}) from error


class StandardCertificateSerializer(serializers.ModelSerializer[StandardCertificate]):
    standard = serializers.PrimaryKeyRelatedField(queryset=STANDARDS)
    points = CertifiedPointSerializer(source="lines", many=True, required=False, max_length=MAX_LINES)  # type: ignore[call-arg]
    file = UploadSerializer(read_only=True, allow_null=True)
    points_file = UploadSerializer(read_only=True, allow_null=True)

    class Meta:
        model = StandardCertificate
        read_only_fields = ["issued_certificate_id", "void_reason"]
        fields = [*RECORD_FIELDS, "standard", *FACTS, "adjusted", "points", "file", "points_file", "notes"]
        fields += read_only_fields
        validators: ClassVar[list[Any]] = []


class CertificateImportSerializer(ImportSerializer, serializers.ModelSerializer[StandardCertificate]):
    """A DCC brings its own issuer, number and dates. A table needs them here."""

    standard = serializers.PrimaryKeyRelatedField(queryset=STANDARDS)

    class Meta:
        model = StandardCertificate
        fields = ["file", "text", "choices", "preview", "standard", *FACTS]
        extra_kwargs: ClassVar[dict[str, Any]] = {name: {"required": False} for name in FACTS}
        validators: ClassVar[list[Any]] = []


class CertificatePlanSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(allow_null=True, help_text="Of the certificate, once it is saved.")
    facts = serializers.DictField(help_text="What a DCC says of itself.")
    points = CertifiedPointSerializer(source="lines", many=True)
    errors = serializers.ListField(child=serializers.CharField())  # type: ignore[assignment]
    warnings = serializers.ListField(child=serializers.CharField())


class CertificateImportedSerializer(ImportedSerializer, CertificatePlanSerializer):
    pass


class VoidSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=500)


class AttachmentSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()


class StandardCertificateFilters(RecordFilters):
    valid = django_filters.BooleanFilter(method="not_void", help_text="Whether it is not void.")

    class Meta:
        model = StandardCertificate
        fields = ["standard", "number", "issuer"]

    def not_void(self, rows: Any, name: str, valid: bool) -> Any:
        return rows.filter(void_reason="") if valid else rows.exclude(void_reason="")


POINT = {"nominal": "10", "unit": "V", "given": "error", "value": "-0.000095", "U": "0.000018", "k": "2"}
NEW = {"standard": 1, "issuer": "Example Metrology", "number": "K-77", "calibrated_on": "2025-03-04", "points": [POINT]}


@extend_schema_view(create=extend_schema(examples=[OpenApiExample("A voltmeter's", NEW, request_only=True)]))
class StandardCertificateViewSet(
    mixins.CreateModelMixin, mixins.UpdateModelMixin, ReadOnlyRecordViewSet[StandardCertificate]
):
    """What the certificates of the lab's standards say. One is never deleted: it is mended, or made void."""

    queryset = StandardCertificate.objects.select_related("file", "points_file")
    serializer_class = StandardCertificateSerializer
    filterset_class = StandardCertificateFilters

    def perform_create(self, serializer: serializers.BaseSerializer[Any]) -> None:
        values = dict(serializer.validated_data)
        standard, lines = values.pop("standard"), values.pop("lines", ())
        serializer.instance = record_certificate(user=self.user, standard=standard, values=values, lines=lines)

    def perform_update(self, serializer: serializers.BaseSerializer[Any]) -> None:
        values, certificate = dict(serializer.validated_data), self.get_object()
        if values.pop("standard", certificate.standard) != certificate.standard:
            raise Refusal(
                _("A certificate stays with its standard. Make it void, and record it anew."), field="standard"
            )
        lines = values.pop("lines", None)
        serializer.instance = mend_certificate(
            user=self.user, certificate=certificate, values=values, lines=lines, version=self.seen_version
        )

    @extend_schema(request=CertificateImportSerializer, responses=CertificateImportedSerializer)
    @action(detail=False, methods=["post"], url_path="import")
    def import_file(self, request: Request) -> Response:
        """Records a certificate from a supplier's DCC, or from a table of points."""
        sent = self.valid(CertificateImportSerializer)
        standard, values = sent["standard"], {name: sent[name] for name in FACTS if name in sent}
        return import_response(
            request,
            sent,
            read=lambda source: read_certificate(source, standard),
            save=lambda plan, upload: import_certificate(
                user=self.user, plan=plan, upload=upload, standard=standard, values=values
            ),
            describe=lambda plan, saved: CertificatePlanSerializer(vars(plan) | {"id": saved and saved.pk}).data,
        )

    @extend_schema(request={"multipart/form-data": AttachmentSerializer}, responses=StandardCertificateSerializer)
    @action(detail=True, methods=["post"])
    def attach(self, request: Request, pk: str) -> Response:
        """Keeps the certificate's own file with it."""
        certificate, source = self.get_object(), Source.of_file(self.valid(AttachmentSerializer)["file"])
        with transaction.atomic():
            values = {"file": source.keep(user=self.user)}
            saved = mend_certificate(user=self.user, certificate=certificate, values=values, version=self.seen_version)
        return Response(self.get_serializer(saved).data)

    @extend_schema(request=VoidSerializer, responses=StandardCertificateSerializer)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, pk: str) -> Response:
        """No budget uses it again. Issued certificates stay as they are."""
        certificate = void_certificate(user=self.user, certificate=self.get_object(), **self.valid(VoidSerializer))
        return Response(self.get_serializer(certificate).data)
