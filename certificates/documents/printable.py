"""Whether the fonts can print a snapshot: asked before a number is spent, and without rendering anything."""

from collections.abc import Iterator
from typing import Any

from certificates.documents.snapshot import Snapshot
from instruments.quantities.messages import _
from instruments.records.fonts import missing_glyphs, name_characters

NEVER_PRINTED = {
    "document",
    "result",
    "readings",
    "origins",
    "warnings",
    "tolerance_text",
    "tolerance_row_key",
    "logo",
    "accreditation_mark",
}
MAX_PROBLEMS = 5


def unprintable(snapshot: Snapshot) -> list[str]:
    """A message for each text that holds a character which the fonts lack, or which XML does not allow."""
    texts = dict.fromkeys([*_texts(snapshot), *(_annex_texts(snapshot) if snapshot.options.print_budgets else ())])
    if not missing_glyphs("".join(texts)):
        return []
    message = _(
        "The certificate's fonts cannot print %(characters)s in “%(text)s”. Write that text in Latin, Greek or "
        "Cyrillic letters."
    )
    return [
        message % {"characters": name_characters(missing), "text": _around(text, missing[0])}
        for text in texts
        if (missing := missing_glyphs(text))
    ][:MAX_PROBLEMS]


def _texts(part: Any) -> Iterator[str]:
    if isinstance(part, str):
        yield part
    elif isinstance(part, list | dict):
        for item in part.values() if isinstance(part, dict) else part:
            yield from _texts(item)
    elif hasattr(type(part), "model_fields"):
        yield from _texts([value for name, value in part if name not in NEVER_PRINTED])


def _annex_texts(snapshot: Snapshot) -> Iterator[str]:
    for _run, _section, point in snapshot.points():
        if point.document and point.result:
            yield from _texts([point.document["model"], point.result["inputs"], point.output["contributions"]])


def _around(text: str, character: str) -> str:
    start = max(text.index(character) - 30, 0)
    return "".join(letter if letter.isprintable() else " " for letter in text[start : start + 60])
