"""What changed between two documents, in the editor's own words."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from budgets.editor.draft import Draft
from budgets.editor.drawing import Control, Drawing
from budgets.editor.fields import Dialect
from instruments.records.history import Difference


def differences_between(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Difference]:
    before, after = entries_of(old, Dialect()), entries_of(new, Dialect())
    return [
        Difference(key[1], key[1], before.get(key, ""), after.get(key, ""))
        for key in after | before
        if before.get(key) != after.get(key)
    ]


def entries_of(document: Mapping[str, Any], dialect: Dialect) -> dict[tuple[int, str], str]:
    """By label, which is numbered since two components of one input may share a name."""
    entries, seen = {}, Counter[str]()
    for form in Drawing(Draft.of_document(document, dialect)).root.walk():
        seen[place := form.place] += 1
        for control in form.controls.values():
            if (text := text_of(control)) and not control.field.is_way:
                entries[seen[place], " › ".join(filter(None, (place, str(control.field.label))))] = text
    return entries


def text_of(control: Control) -> str:
    field, text = control.field, control.value
    if not text or (text == field.default_text and not field.required):
        return ""
    if field.picker:
        return str(field.picker().by_id(text) or text)
    words = text.split() if control.kind == "boxes" else [text]
    return ", ".join(str((field.choices or {}).get(word, word)) for word in words)
