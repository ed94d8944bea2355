"""The pages of reference standards: their list, their certificates and their drift."""

from copy import copy
from typing import Any

from django.db import transaction
from django.db.models import Prefetch, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path
from django.utils.translation import gettext as _

from instruments.forms.register import StandardFilters
from instruments.forms.standards import CertificateImportForm, StandardCertificateForm, VoidForm
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.models.uploads import Upload
from instruments.pages.register import SORTS, sortable
from instruments.quantities.corrections.checks import doubts
from instruments.quantities.corrections.spreadsheet import points_table
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import table_download
from instruments.records.import_pages import import_page
from instruments.records.narrowing import narrow
from instruments.records.pages import form_page, list_page, one_page, posted, record_routes
from instruments.records.uploads import Source
from instruments.services.certificate_import import CertificatePlan, import_certificate, read_certificate
from instruments.services.drift import DriftHistory
from instruments.services.standards import mend_certificate, record_certificate, void_certificate

STANDARDS = Instrument.objects.filter(is_standard=True).select_related("model")
CERTIFICATES = StandardCertificate.objects.select_related("standard__model", "file", "points_file")


@needs(Access.READ)
def standard_list(request: PageRequest) -> HttpResponse:
    valid = Prefetch("certificates", StandardCertificate.objects.filter(void_reason="").defer("points"), "valid")
    standards = narrow(Instrument.objects.select_related("model"), Q(is_standard=True))
    rows = sortable(standards.prefetch_related(valid)).order_by("due_key", "pk")
    return list_page(request, "instruments/standards/list.html", rows, filters=StandardFilters, sorts=SORTS)


@needs(Access.READ)
def standard_drift(request: PageRequest, pk: int) -> HttpResponse:
    standard = get_object_or_404(STANDARDS, pk=pk)
    history = DriftHistory(standard)
    context = {"standard": standard, "certificates": history.certificates, **one_page(request, history.lines)}
    context["rows"] = list(map(history.row, context["rows"]))
    return render(request, "instruments/standards/drift.html", context)


@needs(Access.READ)
def certificate_detail(request: PageRequest, pk: int) -> HttpResponse:
    certificate = get_object_or_404(CERTIFICATES, pk=pk)
    lines = certificate.lines
    context = {"certificate": certificate, "lines": lines, "doubts": doubts(lines)}
    return render(request, "instruments/standards/certificate.html", context)


@needs(Access.READ)
def certificate_export(request: PageRequest, pk: int, kind: str) -> HttpResponse:
    certificate = get_object_or_404(CERTIFICATES, pk=pk)
    return table_download(kind, certificate.number, *points_table(certificate.lines))


def _stored_or_new(pk: int | None, standard_pk: int | None) -> tuple[StandardCertificate, dict[str, Any]]:
    """The certificate, and the way back from its form."""
    if pk is None:
        standard = get_object_or_404(STANDARDS, pk=standard_pk)
        way_back = {"back": standard.get_absolute_url(), "back_label": str(standard)}
        return StandardCertificate(standard=standard), way_back
    certificate = get_object_or_404(CERTIFICATES, pk=pk)
    return certificate, {"back": certificate.get_absolute_url(), "back_label": str(certificate)}


@needs(Access.RECORD)
def certificate_form(request: PageRequest, pk: int | None = None, standard_pk: int | None = None) -> HttpResponse:
    certificate, way_back = _stored_or_new(pk, standard_pk)

    @transaction.atomic
    def save(form: StandardCertificateForm) -> StandardCertificate:
        user, values = request.user, form.values
        if form.upload:
            values["file"] = Source.of_upload(form.upload).keep(user=user)
        if pk is None:
            return record_certificate(user=user, standard=certificate.standard, values=values, lines=form.lines or ())
        return mend_certificate(
            user=user, certificate=certificate, values=values, lines=form.lines, version=form.version
        )

    return form_page(
        request,
        StandardCertificateForm(request, copy(certificate)),
        save,
        template="instruments/standards/certificate_form.html",
        title=_("Record a certificate") if pk is None else _("Edit certificate"),
        certificate=certificate,
        **way_back,
    )


@needs(Access.RECORD)
def certificate_import(request: PageRequest, pk: int | None = None, standard_pk: int | None = None) -> HttpResponse:
    certificate, way_back = _stored_or_new(pk, standard_pk)
    form = CertificateImportForm(request, certificate)

    def read(source: Source) -> CertificatePlan:
        plan = read_certificate(source, certificate.standard)
        form.offer(plan.facts)
        return plan

    def save(plan: CertificatePlan, upload: Upload) -> StandardCertificate:
        return import_certificate(
            user=request.user,
            plan=plan,
            upload=upload,
            standard=certificate.standard,
            values=form.values,
            certificate=None if pk is None else certificate,
            version=form.cleaned_data["seen_version"],
        )

    return import_page(
        request,
        form,
        read=read,
        save=save,
        preview="instruments/standards/import_preview.html",
        guide="instruments/standards/import_guide.html",
        title=_("Read a certificate from a file") if pk is None else _("Replace the points from a file"),
        button=_("Save the certificate"),
        **way_back,
    )


@needs(Access.RECORD)
def certificate_void(request: PageRequest, pk: int) -> HttpResponse:
    certificate, way_back = _stored_or_new(pk, None)
    return form_page(
        request,
        VoidForm(posted(request)),
        lambda form: void_certificate(user=request.user, certificate=certificate, reason=form.cleaned_data["reason"]),
        title=_("Make the certificate void"),
        intro=_("No budget will use it again, and this cannot be undone. Issued certificates stay as they are."),
        button=_("Make it void"),
        button_class="danger",
        **way_back,
    )


ONE = "standards/certificates/<int:pk>"
urlpatterns = [
    path("standards/", standard_list, name="standard-list"),
    path("standards/<int:pk>/drift/", standard_drift, name="standard-drift"),
    path("standards/<int:standard_pk>/certificates/new/", certificate_form, name="standard-certificate-new"),
    path("standards/<int:standard_pk>/certificates/import/", certificate_import, name="standard-certificate-import"),
    path(f"{ONE}/", certificate_detail, name="standard-certificate-detail"),
    path(f"{ONE}/edit/", certificate_form, name="standard-certificate-edit"),
    path(f"{ONE}/import/", certificate_import, name="standard-certificate-reimport"),
    path(f"{ONE}/export.<slug:kind>", certificate_export, name="standard-certificate-export"),
    path(f"{ONE}/void/", certificate_void, name="standard-certificate-void"),
    *record_routes(StandardCertificate, "standards/certificates", "standard-certificate", deletable=False),
]
