"""The laboratory's own pages: its profile, what its certificates say, its pictures and their history."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _

from certificates.forms.laboratory import CertificateSettingsForm, PicturesForm, ProfileForm
from certificates.models.laboratory import PICTURES, Laboratory
from certificates.services.laboratory import next_number, save_laboratory
from instruments.records.access import Access, PageRequest, needs
from instruments.records.history import changes_of
from instruments.records.pages import form_page, posted


def _settings_page(request: PageRequest, form: Any, tab: str, **context: Any) -> HttpResponse:
    def save(form: Any) -> str:
        save_laboratory(user=request.user, values=form.values, version=form.cleaned_data["seen_version"])
        return request.path

    done = _("Saved. Certificates that are already issued stay as they are.")
    return form_page(request, form, save, template=f"certificates/laboratory/{tab}.html", done=done, **context)


@needs(Access.ADMINISTER)
def profile(request: PageRequest) -> HttpResponse:
    return _settings_page(request, ProfileForm(posted(request), instance=Laboratory.objects.get()), "profile")


@needs(Access.ADMINISTER)
def certificate_settings(request: PageRequest) -> HttpResponse:
    laboratory = Laboratory.objects.get()
    number = next_number(laboratory)
    form = CertificateSettingsForm(posted(request), instance=laboratory)
    return _settings_page(request, form, "certificates", next_number=number)


@needs(Access.ADMINISTER)
def pictures(request: PageRequest) -> HttpResponse:
    laboratory = Laboratory.objects.get()
    form = PicturesForm(posted(request), request.FILES or None, initial={"seen_version": laboratory.version})
    shown = [(form[name], form[f"remove_{name}"], bool(getattr(laboratory, name))) for name in PICTURES]
    return _settings_page(request, form, "pictures", pictures=shown, version=laboratory.version)


@needs(Access.READ)
def picture(request: PageRequest, name: str) -> HttpResponse:
    """Safe to show: it is a PNG that we encoded, never the upload."""
    png = Laboratory.objects.values_list(name, flat=True).get() if name in PICTURES else None
    if not png:
        raise Http404
    return HttpResponse(bytes(png), content_type="image/png")


@needs(Access.ADMINISTER)
def history(request: PageRequest) -> HttpResponse:
    laboratory = Laboratory.objects.get()
    return render(request, "records/history.html", {"record": laboratory, "changes": changes_of(laboratory)})


urlpatterns = [
    path("laboratory/", profile, name="laboratory"),
    path("laboratory/certificates/", certificate_settings, name="laboratory-certificates"),
    path("laboratory/pictures/", pictures, name="laboratory-pictures"),
    path("laboratory/pictures/<slug:name>.png", picture, name="laboratory-picture"),
    path("laboratory/history/", history, name="laboratory-history"),
]
