"""Submitting, returning, approving, cancelling and replacing."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import path, reverse
from django.utils.translation import gettext as _

from certificates.forms.calibrations import ChangesForm, ClosingForm, CommentForm
from certificates.models.calibrations import Calibration
from certificates.models.certificates import Certificate
from certificates.pages.calibrations import way_back
from certificates.services import review
from certificates.services.calibrations import cancel_calibration, save_calibration, start_replacement
from certificates.services.examination import Examination
from certificates.services.worksheets import calibrations
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import act_and_return, form_page, posted


@needs(Access.RECORD)
def calibration_submit(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    if not calibration.is_open:
        return redirect(calibration)
    # With a record of its own: a form writes what was typed into its instance.
    form = ClosingForm(posted(request), instance=Calibration.objects.get(pk=pk))

    def submit(form: ClosingForm) -> str | Calibration:
        if form.has_changed():
            save_calibration(user=request.user, calibration=calibration, values=form.values, version=form.version)
        try:
            review.submit_calibration(user=request.user, calibration=calibration)
        except ValidationError:
            messages.error(request, _("It is not submitted yet. What you typed is saved."))
            return request.path  # which lists every reason
        messages.success(request, _("Submitted for review."))
        return calibration

    return form_page(
        request,
        form,
        submit,
        template="certificates/calibrations/submit.html",
        title=_("Submit for review"),
        button=_("Submit"),
        calibration=calibration,
        examination=lambda: Examination(calibration),
        **way_back(calibration),
    )


@needs(Access.REVIEW, post_only=True)
def calibration_approve(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(Calibration, pk=pk)
    seen = request.POST.get("fingerprint")
    return act_and_return(
        request,
        lambda: review.approve_calibration(user=request.user, calibration=calibration, fingerprint=seen),
        back=calibration,
    )


@needs(Access.REVIEW)
def calibration_return(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    return form_page(
        request,
        CommentForm(posted(request)),
        lambda form: review.return_calibration(user=request.user, calibration=calibration, **form.cleaned_data),
        title=_("Return to the technician"),
        button=_("Return"),
        **way_back(calibration),
    )


@needs(Access.RECORD)
def calibration_cancel(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    return form_page(
        request,
        CommentForm(posted(request)),
        lambda form: cancel_calibration(user=request.user, calibration=calibration, **form.cleaned_data),
        title=_("Cancel the calibration"),
        intro=_("It stays on record with its readings, and cannot be opened again."),
        button=_("Cancel the calibration"),
        button_class="danger",
        **way_back(calibration),
    )


@needs(Access.READ, post_only=True)
def calibration_preview(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    return act_and_return(
        request, lambda: review.preview_certificate(user=request.user, calibration=calibration), back=calibration
    )


@needs(Access.RECORD)
def certificate_replace(request: PageRequest, pk: int) -> HttpResponse:
    certificate = get_object_or_404(Certificate, pk=pk)
    return form_page(
        request,
        ChangesForm(posted(request)),
        lambda form: start_replacement(user=request.user, calibration=certificate.calibration, **form.cleaned_data),
        title=_("Replace certificate %(number)s") % {"number": certificate.number},
        intro=_(
            "This opens a copy of the calibration for you to mend and submit. "
            "The present certificate stands until a reviewer issues the new one."
        ),
        button=_("Open a copy"),
        back=reverse("certificate-detail", args=[pk]),
        back_label=certificate.number,
    )


urlpatterns = [
    path("calibrations/<int:pk>/submit/", calibration_submit, name="calibration-submit"),
    path("calibrations/<int:pk>/approve/", calibration_approve, name="calibration-approve"),
    path("calibrations/<int:pk>/return/", calibration_return, name="calibration-return"),
    path("calibrations/<int:pk>/cancel/", calibration_cancel, name="calibration-cancel"),
    path("calibrations/<int:pk>/preview/", calibration_preview, name="calibration-preview"),
    path("certificates/<int:pk>/replace/", certificate_replace, name="certificate-replace"),
]
