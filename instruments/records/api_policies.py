"""What holds for the whole API: access, media types and paging."""

from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from rest_framework import exceptions, negotiation, pagination, permissions
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.records.access import REFUSALS, Access, may

if TYPE_CHECKING:
    from rest_framework.views import APIView


def access_needed(view: Any, action: str | None, method: str) -> Access:
    """Reading needs READ and the rest RECORD, unless the view's `access` says otherwise, whole or by action."""
    stated = getattr(view, "access", {})
    if isinstance(stated, Access):
        return stated
    return Access(stated.get(action, Access.READ if method in permissions.SAFE_METHODS else Access.RECORD))


def changes_records(view: Any, action: str | None, method: str) -> bool:
    """What a viewer may post is a calculation, unless the view says that it `changes_own_account`."""
    if method in permissions.SAFE_METHODS:
        return False
    return access_needed(view, action, method) != Access.READ or getattr(view, "changes_own_account", False)


class HasAccess(permissions.BasePermission):
    def has_permission(self, request: Request, view: "APIView") -> bool:
        access = access_needed(view, getattr(view, "action", None), request.method or "")
        self.message = REFUSALS[access]
        return may(request.user, access)


class AnyAccept(negotiation.DefaultContentNegotiation):
    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        """A client that accepts only application/pdf is given its file, and told of an error in JSON."""
        try:
            return super().select_renderer(request, renderers, format_suffix)
        except exceptions.NotAcceptable:
            return renderers[0], renderers[0].media_type


class Paging(pagination.CursorPagination):
    ordering = "pk"
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000

    def paginate_queryset(self, *args: Any, **kwargs: Any) -> list[Any] | None:
        try:
            return super().paginate_queryset(*args, **kwargs)
        except (ValueError, ValidationError) as error:  # a cursor that decodes, to a position that is no id
            raise exceptions.NotFound(self.invalid_cursor_message) from error

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"next": self.get_next_link(), "results": data})

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        following = {"type": ["string", "null"], "format": "uri", "description": "The next page; null on the last."}
        return {"type": "object", "required": ["next", "results"], "properties": {"next": following, "results": schema}}
