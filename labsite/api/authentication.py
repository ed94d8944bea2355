"""Who is calling, whether their token may change anything, and how often they may call."""

from typing import TYPE_CHECKING

from django.conf import settings
from django.contrib.auth.models import User
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _
from rest_framework import authentication, exceptions, permissions, throttling
from rest_framework.request import Request

from instruments.records.api_policies import changes_records
from labsite.models.tokens import Token
from labsite.services.tokens import use_token

if TYPE_CHECKING:
    from rest_framework.views import APIView


def bearer(request: HttpRequest) -> str | None:
    scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


class BearerToken(authentication.BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        if (secret := bearer(request)) is None:
            return None
        if token := use_token(secret):
            return token.user, token
        raise exceptions.AuthenticationFailed(_("This token is unknown, expired or revoked. Make a new one."))

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class WithinToken(permissions.BasePermission):
    message = _("This token is read-only. Make one that may write.")
    code = "read_only_token"

    def has_permission(self, request: Request, view: "APIView") -> bool:
        read_only = isinstance(request.auth, Token) and request.auth.read_only
        return not (read_only and changes_records(view, getattr(view, "action", None), request.method or ""))


class RateLimit(throttling.UserRateThrottle):
    """Each web process counts in its own memory: a shared count would make every read a write."""

    def get_rate(self) -> str | None:
        return f"{settings.API_REQUESTS_A_MINUTE}/min" if settings.API_REQUESTS_A_MINUTE else None
