"""The certificates' pages and downloads."""

from uuid import UUID

from csp.decorators import csp_exempt
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRefresh

from certificates.documents.snapshot import Options
from certificates.documents.wording import Wording
from certificates.forms.certificates import CertificateFilters, LabelsForm, WithdrawalForm
from certificates.models.calibrations import Status
from certificates.models.certificates import Certificate, CertificateFile, Preview, RenderFailure
from certificates.pages.issued_results import shown_runs
from certificates.services.certificates import withdraw_certificate
from certificates.services.files import Kind, file_download, label_download
from certificates.services.rendering import render_again
from instruments.records.access import Access, PageRequest, needs
from instruments.records.errors import Refusal
from instruments.records.pages import act_and_return, form_page, list_page, posted


def _certificate(pk: int) -> Certificate:
    related = ("calibration", "issued_by", "replaces", "replacement", "failure")
    return get_object_or_404(Certificate.objects.with_state().select_related(*related), pk=pk)


@needs(Access.READ)
def certificate_list(request: PageRequest) -> HttpResponse:
    return list_page(
        request,
        "certificates/certificates/list.html",
        Certificate.objects.with_state(),
        filters=CertificateFilters,
        sorts={"number": "serial"},
    )


@needs(Access.READ)
def certificate_detail(request: PageRequest, pk: int) -> HttpResponse:
    certificate = _certificate(pk)
    snapshot = certificate.snapshot
    say = Wording(Options(languages=["it" if get_language().startswith("it") else "en"]))
    files = CertificateFile.objects.select_related("seal_key").defer("pdf", "dcc", "seal_key__locked")
    context = {
        "certificate": certificate,
        "snapshot": snapshot,
        "events": certificate.events.select_related("by"),
        "correction": certificate.calibration.replacements.exclude(
            status__in=[Status.CANCELLED, Status.ISSUED]
        ).first(),
        "file": files.filter(certificate=certificate).first(),
        "method": say.written(snapshot.procedure.title),
        "standards": [(standard, say.written(standard.role)) for standard in snapshot.standards],
        "states_scope": snapshot.states_scope,
        "runs": shown_runs(snapshot, say),
    }
    return render(request, "certificates/certificates/detail.html", context)


@needs(Access.READ)
def certificate_progress(request: PageRequest, pk: int) -> HttpResponse:
    """Asked by a page that says that the PDF is on its way, which loads again once there is news."""
    has_news = any(model.objects.filter(certificate=pk).exists() for model in (CertificateFile, RenderFailure))
    return HttpResponseClientRefresh() if has_news else HttpResponse(status=204)


@needs(Access.READ)
def certificate_file(request: PageRequest, pk: int, kind: Kind) -> HttpResponse:
    certificate = get_object_or_404(Certificate, pk=pk)
    return file_download(certificate, kind) or redirect(certificate)


@needs(Access.READ)
def certificate_labels(request: PageRequest, pk: int | None = None) -> HttpResponse:
    query = request.GET.copy()
    if pk is not None:
        query["id"] = str(get_object_or_404(Certificate, pk=pk).pk)
    form = LabelsForm(query)
    try:
        if form.is_valid():
            chosen, start = form.cleaned_data["id"], form.cleaned_data["start"] or 1
            return label_download(user=request.user, certificates=chosen, start=start)
        problems = [str(text) for texts in form.errors.values() for text in texts]
    except Refusal as refusal:
        problems = refusal.messages
    messages.error(request, " ".join(problems))
    return redirect("certificate-list") if pk is None else redirect("certificate-detail", pk)


@needs(Access.REVIEW)
def certificate_withdraw(request: PageRequest, pk: int) -> HttpResponse:
    certificate = get_object_or_404(Certificate, pk=pk)
    return form_page(
        request,
        WithdrawalForm(posted(request)),
        lambda form: withdraw_certificate(certificate=certificate, user=request.user, **form.cleaned_data),
        title=_("Withdraw certificate %(number)s") % {"number": certificate.number},
        intro=_("This cannot be undone. To correct a certificate, replace it instead."),
        button=_("Withdraw"),
        button_class="danger",
        back=certificate.get_absolute_url(),
        back_label=certificate.number,
    )


@needs(Access.REVIEW, post_only=True)
def certificate_render(request: PageRequest, pk: int) -> HttpResponse:
    certificate = get_object_or_404(Certificate, pk=pk)
    return act_and_return(request, lambda: render_again(certificate=certificate, user=request.user), back=certificate)


@needs(Access.READ)
@csp_exempt()  # type: ignore[arg-type]  # the policy of our pages would keep the browser's own PDF viewer out
def certificate_preview(request: PageRequest, pk: UUID) -> HttpResponse:
    preview = get_object_or_404(Preview, job=pk, job__user=request.user)
    if not preview.pdf:
        raise Http404
    headers = {"Content-Disposition": 'inline; filename="draft.pdf"'}
    return HttpResponse(bytes(preview.pdf), content_type="application/pdf", headers=headers)


urlpatterns = [
    path("certificates/", certificate_list, name="certificate-list"),
    path("certificates/labels/", certificate_labels, name="certificate-labels"),
    path("certificates/previews/<uuid:pk>/", certificate_preview, name="certificate-preview"),
    path("certificates/<int:pk>/", certificate_detail, name="certificate-detail"),
    path("certificates/<int:pk>/pdf/", certificate_file, {"kind": "pdf"}, name="certificate-pdf"),
    path("certificates/<int:pk>/dcc/", certificate_file, {"kind": "dcc"}, name="certificate-dcc"),
    path("certificates/<int:pk>/label/", certificate_labels, name="certificate-label"),
    path("certificates/<int:pk>/progress/", certificate_progress, name="certificate-progress"),
    path("certificates/<int:pk>/render/", certificate_render, name="certificate-render"),
    path("certificates/<int:pk>/withdraw/", certificate_withdraw, name="certificate-withdraw"),
]
