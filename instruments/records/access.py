"""Who may do what. Services call `require`; every page states its own access with `needs`."""

from collections.abc import Callable
from enum import StrEnum
from functools import wraps
from typing import Any

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods
from django_htmx.middleware import HtmxDetails

View = Callable[..., HttpResponseBase]


class Access(StrEnum):
    READ = "read"
    RECORD = "record"
    REVIEW = "review"
    ADMINISTER = "administer"


REFUSALS = {
    Access.READ: _("Your account has no role yet. Ask a manager to give you one."),
    Access.RECORD: _("This needs the technician's role. Ask a manager to give it to you."),
    Access.REVIEW: _("This needs the reviewer's role. Ask a reviewer or a manager."),
    Access.ADMINISTER: _("Only a manager can do this."),
}


class PageRequest(HttpRequest):
    """A request that has passed the login."""

    user: User
    htmx: HtmxDetails


def may(user: User | AnonymousUser, access: Access) -> bool:
    return user.has_perm(f"instruments.{access}")


def require(user: User | AnonymousUser, access: Access) -> None:
    if not may(user, access):
        raise PermissionDenied(REFUSALS[access])


def needs(access: Access, *, post_only: bool = False) -> Callable[[View], View]:
    """Guards a page. The access stays on the view, where the test of every route reads it."""

    def guard(view: View) -> View:
        served = require_http_methods(["POST"] if post_only else ["GET", "HEAD", "POST"])(view)

        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            require(request.user, access)
            return served(request, *args, **kwargs)

        vars(guarded)["access"] = access
        return guarded

    return guard
