"""What holds for the whole API: access and paging."""

from typing import TYPE_CHECKING, Any

from rest_framework import pagination, permissions
from rest_framework.request import Request

from instruments.records.access import REFUSALS, Access, may

if TYPE_CHECKING:
    from rest_framework.views import APIView


def access_needed(view: Any, action: str | None, method: str) -> Access:
    """Reading needs READ and the rest RECORD, unless the view's `access` says otherwise, whole or by action."""
    stated = getattr(view, "access", {})
    if isinstance(stated, Access):
        return stated
    return Access(stated.get(action, Access.READ if method in permissions.SAFE_METHODS else Access.RECORD))


class HasAccess(permissions.BasePermission):
    def has_permission(self, request: Request, view: "APIView") -> bool:
        access = access_needed(view, getattr(view, "action", None), request.method or "")
        self.message = REFUSALS[access]
        return may(request.user, access)


class Paging(pagination.CursorPagination):
    ordering = "id"
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000
