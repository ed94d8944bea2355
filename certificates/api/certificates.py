"""Certificates in the API."""

from typing import Any
from uuid import UUID

import django_filters
from django.db.models import Prefetch, QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from certificates.api.certificate_fields import CertificateSerializer, LabelsSerializer, WithdrawalSerializer
from certificates.models.certificates import (
    Certificate,
    CertificateQuerySet,
    CertificateSnapshot,
    Preview,
    Status,
    StatusEvent,
)
from certificates.services.certificates import withdraw_certificate
from certificates.services.files import Kind, file_download, label_download
from certificates.services.rendering import render_again
from instruments.records.access import Access
from instruments.records.api import IdFilter, MomentFilter, ReadOnlyViewSet
from instruments.records.downloads import download
from instruments.records.errors import Refusal

PDF = {(200, "application/pdf"): OpenApiTypes.BINARY}


class CertificateApiFilters(django_filters.FilterSet):
    updated_since = MomentFilter(method="by_change", help_text="Issued, rendered, replaced or withdrawn since then.")
    number = django_filters.CharFilter()
    sha256 = django_filters.CharFilter("file__sha256", help_text="Finds the certificate that a PDF is the file of.")
    status = django_filters.ChoiceFilter(choices=Status.choices, method="by_status")
    calibration = IdFilter("calibration")
    instrument = IdFilter("calibration__instrument")
    customer = IdFilter("calibration__customer")
    external_id = django_filters.CharFilter("calibration__external_id", help_text="Of its calibration.")

    def by_change(self, rows: CertificateQuerySet, name: str, moment: Any) -> QuerySet[Certificate]:
        return rows.changed_since(moment)

    def by_status(self, rows: CertificateQuerySet, name: str, status: str) -> QuerySet[Certificate]:
        return rows.having_status(status)


class CertificateViewSet(ReadOnlyViewSet[Certificate]):
    """Issued by approving a calibration, and never changed or deleted."""

    queryset = (
        Certificate.objects.with_state()
        .select_related("calibration", "issued_by", "replacement", "failure")
        .prefetch_related(Prefetch("events", StatusEvent.objects.select_related("by")))
    )
    serializer_class = CertificateSerializer
    filterset_class = CertificateApiFilters
    access = {"withdraw": Access.REVIEW, "render": Access.REVIEW}

    @extend_schema(responses={**PDF, 202: CertificateSerializer})
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The sealed PDF, always the same bytes. While it is on its way: 202, with the certificate."""
        return self._file("pdf")

    @extend_schema(responses={(200, "application/xml"): OpenApiTypes.BINARY, 202: CertificateSerializer})
    @action(detail=True)
    def dcc(self, request: Request, pk: str) -> HttpResponse:
        """The Digital Calibration Certificate that the PDF carries."""
        return self._file("dcc")

    def _file(self, kind: Kind) -> HttpResponse:
        certificate = self.get_object()
        waiting = Response(self.get_serializer(certificate).data, status=202, headers={"Retry-After": "1"})
        return file_download(certificate, kind) or waiting

    @extend_schema(responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def snapshot(self, request: Request, pk: str) -> HttpResponse:
        """All that the certificate prints, with each point's readings, resolved budget and result."""
        stored = CertificateSnapshot.objects.get(certificate=self.get_object())
        return HttpResponse(stored.json, content_type="application/json")

    @extend_schema(
        request=WithdrawalSerializer,
        responses=CertificateSerializer,
        examples=[OpenApiExample("Withdraw", {"reason": "The wrong item was measured."}, request_only=True)],
    )
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        """Ends its validity for good. To correct a certificate, replace its calibration instead."""
        withdraw_certificate(certificate=self.get_object(), user=self.user, **self.valid(WithdrawalSerializer))
        return Response(self.get_serializer(self.get_object()).data)

    @extend_schema(request=None, responses={202: CertificateSerializer})
    @action(detail=True, methods=["post"])
    def render(self, request: Request, pk: str) -> Response:
        """Tries again to make a PDF that has a `failure`."""
        render_again(certificate=self.get_object(), user=self.user)
        return Response(self.get_serializer(self.get_object()).data, status=202)

    @extend_schema(parameters=[LabelsSerializer], responses=PDF)
    @action(detail=False, filter_backends=[], pagination_class=None)
    def labels(self, request: Request) -> HttpResponse:
        """A4 sheets of 24 labels, 70 × 37 mm, for `?id=1&id=2`."""
        asked = LabelsSerializer(data=request.query_params)
        asked.is_valid(raise_exception=True)
        ids = asked.validated_data["id"]
        found = Certificate.objects.with_state().in_bulk(ids)
        if missing := [pk for pk in ids if pk not in found]:
            raise Refusal(_("There is no certificate with the id %(id)s.") % {"id": missing[0]}, field="id")
        chosen = [found[pk] for pk in ids]
        return label_download(user=self.user, certificates=chosen, start=asked.validated_data["start"])

    @extend_schema(parameters=[OpenApiParameter("job", UUID, "path")], responses=PDF)
    @action(detail=False, url_path="previews/(?P<job>[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})", filter_backends=[])
    def preview(self, request: Request, job: str) -> HttpResponse:
        """The draft that a calibration's `preview` job has made."""
        preview = get_object_or_404(Preview, job=job, job__user=self.user)
        if not preview.pdf:
            raise Http404
        return download(bytes(preview.pdf), "draft.pdf", "application/pdf")
