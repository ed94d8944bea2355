"""A document as a tree of small forms, which hold text exactly as it was typed."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext as _

from budgets.editor.fields import Field, shown
from budgets.editor.layout import Layout
from instruments.forms.pickers import Typed as Unpicked
from instruments.quantities.errors import QuantityError

LISTS = {"budget": ("inputs", "fits", "correlations", "outputs"), "inputs": ("components",), "fits": ("coefficients",)}
REST = "rest"


@dataclass(eq=False)
class Part:
    """Its `name` starts those of its fields. It lasts as long as the page, whatever is added or removed around it."""

    role: str  # "budget", or the list that it is in
    name: str
    typed: dict[str, str] = field(default_factory=dict)
    rest: dict[str, Any] = field(default_factory=dict)  # keys that no field shows, kept as they came
    lists: dict[str, list["Part"]] = field(default_factory=lambda: defaultdict(list))
    errors: dict[str, str] = field(default_factory=dict)  # by field; under "" those of the whole part
    note: str = ""

    @property
    def key(self) -> str:
        return self.name.rpartition("-")[2]

    @property
    def is_blank(self) -> bool:
        return not (self.rest or any(self.lists.values()) or any(v for k, v in self.typed.items() if k != "symbol"))

    def add(self, role: str, typed: Mapping[str, str] | None = None) -> "Part":
        key = max((int(each.key) for each in self.lists[role]), default=-1) + 1
        self.lists[role].append(Part(role, f"{self.name}-{role}-{key}", dict(typed or {})))
        return self.lists[role][-1]

    def walk(self, path: str = "") -> Iterator[tuple[str, "Part"]]:
        """Itself and all inside it, each with its path in the document."""
        yield path, self
        for role in LISTS.get(self.role, ()):
            for index, child in enumerate(self.lists[role]):
                yield from child.walk(f"{path}.{role}.{index}".lstrip("."))


def from_post(data: QueryDict) -> Part:
    by_part: dict[str, dict[str, list[str]]] = defaultdict(dict)
    for name, values in data.lists():
        owner, _mark, key = name.partition(":")
        by_part[owner][key] = [value.replace("\0", "") for value in values]

    def fill(part: Part) -> Part:
        posted = by_part[part.name]
        for role in LISTS.get(part.role, ()):
            keys = [key for key in dict.fromkeys(posted.pop(role, ())) if key.isascii() and key.isdigit()]
            part.lists[role] = [fill(Part(role, f"{part.name}-{role}-{key}")) for key in keys if len(key) < 9]
        part.rest = _json_object(posted.pop(REST, ["{}"])[0])
        part.typed = {key: " ".join(values) for key, values in posted.items()}
        return part

    return fill(Part("budget", "b"))


def _json_object(text: str) -> dict[str, Any]:
    try:
        found = json.loads(text)
    except (ValueError, RecursionError):
        return {}
    return found if isinstance(found, dict) else {}


def load(part: Part, stated: Mapping[str, Any], layout: Layout) -> Part:
    """Fills a new part from its piece of a document."""
    rest = dict(stated)
    for role in LISTS.get(part.role, ()):
        for each in rest.pop(role, None) or ():
            load(part.add(role), each, layout)
    flat = _flattened(rest)
    fields = layout.fields(part.role, {"kind": str(flat.get("kind"))})
    texts = {each.key: text for each in fields if (text := _written(each, flat)) is not None}
    for way in (each for each in fields if each.is_way):
        texts[way.key] = max(way.choices or (), key=lambda choice: _held(fields, texts | {way.key: choice}))
    part.typed = {each.key: texts[each.key] for each in shown(fields, texts) if each.key in texts}
    part.rest = {key: value for key, value in flat.items() if key not in part.typed}
    return part


def _flattened(stated: Mapping[str, Any]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in stated.items():
        if key in ("coverage", "rounding", "monte_carlo", "tolerance") and isinstance(value, dict):
            flat |= {f"{key}.{inner}": each for inner, each in value.items()}
        elif key == "between" and isinstance(value, list):
            flat |= {f"{key}.{index}": each for index, each in enumerate(value)}
        elif key != "format":
            flat[key] = value
    return {key: value for key, value in flat.items() if value is not None}


def _written(field: Field, flat: Mapping[str, Any]) -> str | None:
    try:
        return field.codec.write(flat[field.key]) if field.key in flat else None
    except TypeError:
        return None


def _held(fields: Sequence[Field], texts: Mapping[str, str]) -> int:
    """How well a way of stating something suits the keys that the document has."""
    return sum(1 if each.key in texts else -each.required for each in shown(fields, texts))


def to_document(part: Part, layout: Layout) -> dict[str, Any]:
    """Leaves in each part's `errors` what could not be read. Such text goes in as typed, for the engine to refuse."""
    part.errors = {}
    flat: dict[str, Any] = {}
    for each in shown(layout.fields(part.role, part.typed), part.typed):
        text = _text(part, each)
        if not text:
            if each.required:
                part.errors.setdefault(each.key, _("Choose one.") if each.choices else _("Fill this in."))
        elif not each.is_way:
            try:
                flat[each.key] = each.codec.read(text)
            except QuantityError as error:
                flat[each.key], part.errors[each.key] = text, str(error)
            if flat[each.key] == each.default and not each.required:
                del flat[each.key]
    document = _nested(flat | {key: deepcopy(value) for key, value in part.rest.items() if key not in flat})
    if part.typed.get("way-tolerance"):
        document.setdefault("tolerance", {})
    for role in LISTS.get(part.role, ()):
        if part.lists[role]:
            document[role] = [to_document(child, layout) for child in part.lists[role]]
    return document


def _text(part: Part, field: Field) -> str:
    text = part.typed.get(field.key, "")
    if field.picker and not text and (unpicked := part.typed.get(f"{field.key}_text", "").strip()):
        try:
            return str(field.picker().clean(Unpicked(unpicked[:300])).pk)
        except ValidationError as error:
            part.errors[field.key] = error.messages[0]
    return text.strip() or (field.default_text if field.required else "")


def _nested(flat: Mapping[str, Any]) -> dict[str, Any]:
    document: dict[str, Any] = {}
    for key, value in flat.items():
        outer, _dot, inner = key.partition(".")
        if not inner:
            document.setdefault(key, value)
        elif isinstance(document.setdefault(outer, {}), dict):
            document[outer][inner] = value
    if isinstance(document.get("between"), dict):
        document["between"] = list(document["between"].values())
    return document
