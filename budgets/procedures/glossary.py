"""The Italian for the names inside a procedure's budgets, which a budget document has no place for."""

from collections.abc import Iterator, Mapping
from typing import Any

from budgets.procedures.definition import Definition, Text, spoken

NAMED = ("name", "group")


def in_italian(name: str, glossary: Mapping[str, str]) -> str:
    """A component's name may end in the piece that it belongs to.

    >>> in_italian("Drift, 20 g", {"Drift": "Deriva"})
    'Deriva, 20 g'
    """
    stem, comma, piece = (name, "", "") if name in glossary else name.partition(", ")
    return (glossary.get(stem) or stem) + comma + piece


def names_in(definition: Definition) -> list[str]:
    parts = (part for section in definition.sections for part in _parts(section.budget or {}))
    return list(
        dict.fromkeys(name for part in parts for key in NAMED if isinstance(name := part.get(key), str) and name)
    )


def spoken_names(value: Any, glossary: Mapping[str, str]) -> Any:
    """A document or a result, with its names in the language that messages are in."""
    if isinstance(value, list):
        return [spoken_names(item, glossary) for item in value]
    if not isinstance(value, dict):
        return value
    return {
        key: spoken(Text.model_construct(en=item, it=in_italian(item, glossary)))
        if key in NAMED and isinstance(item, str)
        else spoken_names(item, glossary)
        for key, item in value.items()
    }


def _parts(budget: Mapping[str, Any]) -> Iterator[Mapping[str, Any]]:
    yield from budget.get("outputs", ())
    for stated in budget.get("inputs", ()):
        yield stated
        yield from stated.get("components", ())
