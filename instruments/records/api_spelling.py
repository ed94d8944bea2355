"""A misspelt field or filter is refused. Ignored, it would lose a reading, or pass a whole list off as one match."""

from collections.abc import Collection, Iterator
from difflib import get_close_matches
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework import serializers
from rest_framework.request import Request

EVERY_LIST_TAKES = ["cursor", "format", "page_size"]
MOST_NAMED = 20


def refuse_unknown_fields(serializer: serializers.BaseSerializer[Any], body: Any) -> None:
    """A read-only field passes, so that a record can be sent back as it was read."""
    _refuse(_unknown_fields(serializer, body, ""))


def refuse_unknown_filters(request: Request, known: Collection[str]) -> None:
    names = [*known, *EVERY_LIST_TAKES]
    _refuse((name, _advice(name, names)) for name in request.query_params if name not in names)


class KnownFilters(DjangoFilterBackend):
    def filter_queryset(self, request: Request, queryset: QuerySet[Any], view: Any) -> Any:
        if view.action == "list" and (filters := self.get_filterset_class(view, queryset)):
            refuse_unknown_filters(request, filters.base_filters)
        return super().filter_queryset(request, queryset, view)


def _unknown_fields(field: Any, given: Any, path: str) -> Iterator[tuple[str, str]]:
    if field.read_only:
        return
    # A serializer that reads its input in a way of its own also checks it.
    plain = type(field).to_internal_value is serializers.Serializer.to_internal_value
    if plain and type(given) is dict:  # a form's body is a QueryDict
        for name, value in given.items():
            if name in field.fields:
                yield from _unknown_fields(field.fields[name], value, f"{path}{name}.")
            else:
                yield f"{path}{name}", _advice(name, list(field.fields))
    elif isinstance(getattr(field, "child", None), serializers.BaseSerializer) and isinstance(given, dict | list):
        for key, value in given.items() if isinstance(given, dict) else enumerate(given):
            yield from _unknown_fields(field.child, value, f"{path}{key}.")


def _advice(name: str, known: list[str]) -> str:
    if alike := get_close_matches(name[:100].lower(), known, n=1):
        return _("This name is not known here. Did you mean “%(name)s”?") % {"name": alike[0]}
    return _("This name is not known here. These are: %(names)s.") % {"names": ", ".join(known)}


def _refuse(unknown: Iterator[tuple[str, str]]) -> None:
    if errors := {name: [advice] for _count, (name, advice) in zip(range(MOST_NAMED), unknown, strict=False)}:
        raise serializers.ValidationError(errors, code="unknown")
