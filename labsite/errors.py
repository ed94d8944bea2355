"""Errors met outside a view: a page for people, and the API's one shape under /api/."""

import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views import defaults

from instruments.records.api_errors import Unavailable


def is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def api_error(status: int, code: str, detail: str) -> JsonResponse:
    kind = "server_error" if status >= 500 else "client_error"
    return JsonResponse({"type": kind, "errors": [{"code": code, "detail": detail, "attr": None}]}, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if not is_api(request):
        return defaults.bad_request(request, exception)
    detail = _("The request cannot be read, or was sent to a host name that TARATURA_HOSTS does not list.")
    return api_error(400, "bad_request", detail)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if not is_api(request):
        return defaults.page_not_found(request, exception)
    return api_error(404, "not_found", _("There is no such address. /api/v1/ lists those that there are."))


def server_error(request: HttpRequest) -> HttpResponse:
    if not is_api(request):
        return defaults.server_error(request)
    if isinstance(sys.exception(), InterfaceError | OperationalError):
        response = api_error(Unavailable.status_code, Unavailable.default_code, str(Unavailable.default_detail))
        response["Retry-After"] = Unavailable.wait
        return response
    return api_error(500, "error", "Server Error (500)")
