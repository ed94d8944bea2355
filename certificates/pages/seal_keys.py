"""The manager's page for the key that seals certificates."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext as _

from certificates.documents.keys import MAX_BYTES
from certificates.forms.certificates import SealKeyForm
from certificates.models.seal_keys import SealKey
from certificates.services.seal_keys import ensure_key, install_generated_key, install_key
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import download
from instruments.records.pages import act_and_return, form_page, posted


@needs(Access.ADMINISTER)
def seal_key(request: PageRequest) -> HttpResponse:
    def install(form: SealKeyForm) -> str:
        data = form.cleaned_data["file"].read(MAX_BYTES + 1)
        install_key(user=request.user, data=data, password=form.cleaned_data["password"])
        return "seal-key"

    key = ensure_key()
    return form_page(
        request,
        SealKeyForm(posted(request), request.FILES or None),
        install,
        template="certificates/seal_key.html",
        done=_("The key is installed. It seals every certificate from now on."),
        key=key,
        has_expired=key.valid_until < timezone.now(),
        past_keys=SealKey.objects.exclude(pk=key.pk).select_related("installed_by"),
    )


@needs(Access.ADMINISTER, post_only=True)
def seal_key_generate(request: PageRequest) -> HttpResponse:
    def generate() -> None:
        install_generated_key(user=request.user)

    return act_and_return(request, generate, back="seal-key", done=_("A new self-signed key is in use."))


@needs(Access.READ)
def seal_key_public(request: PageRequest, pk: int) -> HttpResponse:
    key = get_object_or_404(SealKey, pk=pk)
    return download(key.pem.encode(), f"seal-{key.fingerprint[:16]}.pem", "application/x-pem-file")


urlpatterns = [
    path("laboratory/seal/", seal_key, name="seal-key"),
    path("laboratory/seal/generate/", seal_key_generate, name="seal-key-generate"),
    path("laboratory/seal/<int:pk>/public/", seal_key_public, name="seal-key-public"),
]
