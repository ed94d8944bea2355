"""JSON, less what no database or calculation can take."""

import json
import math
import re
from collections.abc import Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework import exceptions, parsers
from rest_framework.utils.json import strict_constant

MAX_DEPTH = 40
NOT_TEXT = re.compile("[\x00\ud800-\udfff]")


class StorableJSON(parsers.JSONParser):
    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        try:
            text = stream.read().decode("utf-8-sig")
            data = json.loads(text, parse_constant=strict_constant, object_pairs_hook=_each_key_once)
        except ValueError as error:
            raise exceptions.ParseError(f"JSON parse error - {error}") from None
        except RecursionError:
            raise _too_deep() from None
        _require_storable(data, [])
        return data


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A second `components` or `readings` would silently replace the first."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            message = _("The key “%(key)s” is given twice in one place. Keep one.")
            raise exceptions.ParseError(message % {"key": NOT_TEXT.sub("?", key[:100])})
        found[key] = value
    return found


def _require_storable(value: Any, path: list[str | int]) -> None:
    if isinstance(value, str):
        if NOT_TEXT.search(value):
            raise _refusal(path, _("Remove the NUL character or the unpaired surrogate from this text."))
    elif isinstance(value, float):
        if not math.isfinite(value):
            raise _refusal(path, _("This number is too large."))
    elif isinstance(value, dict | list):
        if len(path) >= MAX_DEPTH:
            raise _too_deep()
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            _require_storable(key, path)
            path.append(key)
            _require_storable(item, path)
            path.pop()


def _refusal(path: list[str | int], message: str) -> exceptions.ValidationError:
    return exceptions.ValidationError({".".join(map(str, path)) or "non_field_errors": message})


def _too_deep() -> exceptions.ParseError:
    return exceptions.ParseError(_("The JSON is nested more than %(limit)s deep.") % {"limit": MAX_DEPTH})
