"""The page behind the QR code. It needs no login, so it names no customer, item, result or reason."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from certificates.forms.certificates import FileCheckForm
from certificates.models.certificates import Certificate
from certificates.models.laboratory import Laboratory


@login_not_required
@csrf_exempt  # it changes nothing, and must work in a scanner's browser that keeps no cookies
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def certificate_verify(request: HttpRequest, token: str) -> HttpResponse:
    certificate = Certificate.objects.with_state().filter(token=token).first()
    form = FileCheckForm(request.POST, request.FILES) if request.method == "POST" else FileCheckForm()
    context = {
        "certificate": certificate,
        "issuer": Laboratory.objects.values_list("name", flat=True).first(),
        "form": form,
        "matches": form.sha256() == certificate.sha256 if certificate and form.is_valid() else None,
    }
    response = render(request, "certificates/certificates/verify.html", context, status=200 if certificate else 404)
    response["X-Robots-Tag"] = "noindex"
    return response


urlpatterns = [path("verify/<slug:token>/", certificate_verify, name="certificate-verify")]
