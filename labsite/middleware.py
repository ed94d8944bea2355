"""What every request passes through: a limit on its size, the login, and the lab's time zone."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect
from django.middleware.common import CommonMiddleware
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from certificates.models.laboratory import Laboratory
from labsite.errors import api_error, is_api


class BodyLimit:
    """Refuses a body by its stated length, before any of it is read."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        limit = settings.MAX_JSON_BYTES if request.content_type == "application/json" else settings.MAX_BODY_BYTES
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if not length.isdecimal() or int(length) <= limit:
            return self.get_response(request)
        detail = _("The request is larger than %(limit)s MB. Send it in parts.") % {"limit": limit // 2**20}
        if is_api(request):
            return api_error(413, "too_large", detail)
        return render(request, "413.html", {"detail": detail}, status=413)


class RedirectWithBody(HttpResponsePermanentRedirect):
    status_code = 308


class AddSlash(CommonMiddleware):
    """After Django's 301, a client would repeat a POST as a GET and take the list for a success."""

    response_redirect_class = RedirectWithBody


class LoginRequired(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        """A page's own request is told 401, so that the page stays, with all that is typed in it."""
        if request.headers.get("HX-Request"):
            return HttpResponse(status=401)
        return super().handle_no_permission(request, view_func)


class LaboratoryClock:
    """Today is the lab's today."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        try:
            zone = Laboratory.objects.values_list("time_zone", flat=True).first()
        except DatabaseError:
            zone = None  # the view reports it: /healthz with a 503
        with timezone.override(zone):
            return self.get_response(request)
