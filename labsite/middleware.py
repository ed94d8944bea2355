"""What every request passes through: the login, and the lab's time zone."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from certificates.models.laboratory import Laboratory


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
