"""A procedure from outside: a request's body, or a file that another laboratory exported."""

import json
import re
from typing import Any

from pydantic import ValidationError

from budgets.gum.errors import Error, error, suggestion
from budgets.procedures.definition import Definition, Part
from instruments.quantities.messages import _

LARGEST_FILE = 5_000_000
DEEPEST = 20
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class DefinitionError(ValueError):
    def __init__(self, errors: list[Error]) -> None:
        super().__init__(" ".join(": ".join(filter(None, (each["attr"], each["detail"]))) for each in errors[:10]))
        self.errors = errors[:50]


def read_definition(data: object) -> Definition:
    """Checks its form only. Whether it can be approved is for `faults` to say."""
    _require_storable(data)
    try:
        return Definition.model_validate(data)
    except ValidationError as invalid:
        raise DefinitionError(errors_of(invalid)) from invalid


def errors_of(invalid: ValidationError) -> list[Error]:
    errors = []
    for each in invalid.errors(include_url=False)[:50]:
        if each["type"] == "extra_forbidden":
            key = str(each["loc"][-1])
            detail = _("There is no key “%(key)s” here.") % {"key": key[:100]} + suggestion(key, _keys_of(Part))
        elif each["type"] == "missing":
            detail = _("This is required.")
        else:
            detail = each["msg"].removeprefix("Value error, ").rstrip(".") + "."
        errors.append(error(".".join(map(str, each["loc"])), detail))
    return errors


def _keys_of(kind: type[Part]) -> set[str]:
    return set(kind.model_fields).union(*map(_keys_of, kind.__subclasses__()))


def _require_storable(value: object, path: tuple[str, ...] = ()) -> None:
    """JSON can spell what no database or page can hold."""
    if len(path) > DEEPEST:
        problem = _("This is nested too deeply.")
    elif isinstance(value, str) and _UNSTORABLE.search(value):
        problem = _("This holds a character that cannot be stored. Type it again.")
    elif isinstance(value, int | float) and not abs(value) < 1e300:
        problem = _("Enter a finite number.")
    else:
        inside = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
        for key, item in inside:
            _require_storable(key, path)
            _require_storable(item, (*path, str(key)))
        return
    raise DefinitionError([error(".".join(path), problem)])


def file_name(code: str, number: int) -> str:
    """
    >>> file_name("DMM/1", 2)
    'dmm-1-v2.json'
    """
    return f"{'-'.join(re.findall('[a-z0-9]+', code.lower())) or 'procedure'}-v{number}.json"


def write_file(code: str, definition: Definition) -> bytes:
    content = {"code": code, "definition": {"format": definition.format} | definition.stored()}
    return json.dumps(content, ensure_ascii=False, indent=2).encode() + b"\n"


def read_file(data: bytes) -> tuple[str, Definition]:
    """The code that it was exported under, and the procedure."""
    if len(data) > LARGEST_FILE:
        raise DefinitionError([error(None, _("The file is larger than 5 MB, which no procedure is."))])
    try:
        content: Any = json.loads(data)
        code, definition = str(content["code"]), content["definition"]
    except (ValueError, TypeError, KeyError, RecursionError) as unreadable:
        text = _("This is not a procedure's file. Choose one that was exported from a procedure's page.")
        raise DefinitionError([error(None, text)]) from unreadable
    _require_storable(code, ("code",))
    return code.strip(), read_definition(definition)
