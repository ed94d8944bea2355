"""What the engine says about a document: the errors that refuse it, and the warnings that go with its result."""

from collections.abc import Iterable
from difflib import get_close_matches
from types import TracebackType
from typing import TypedDict

from instruments.quantities.messages import _

MAX_ERRORS = 50


class Error(TypedDict):
    code: str
    detail: str
    attr: str | None  # a dotted path into the document


class Caution(TypedDict):
    code: str
    message: str
    path: str


class BudgetError(ValueError):
    """The document cannot be evaluated; each of `errors` says where, why and how to mend it."""

    def __init__(self, errors: list[Error]) -> None:
        super().__init__(errors)
        self.errors = errors[:MAX_ERRORS]

    def __str__(self) -> str:
        return "\n".join(f"{e['attr']}: {e['detail']}" if e["attr"] else e["detail"] for e in self.errors)


def error(attr: str | None, detail: str, code: str = "invalid") -> Error:
    return {"code": code, "detail": _printable(detail), "attr": _printable(attr) if attr else None}


def refusal(attr: str | None, detail: str, code: str = "invalid") -> BudgetError:
    return BudgetError([error(attr, detail, code)])


def caution(code: str, message: str, path: str) -> Caution:
    return {"code": code, "message": message, "path": path}


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest known word, with a space before it; nothing if none is near."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word[:100].casefold(), by_folded, n=1)
    return " " + _("Did you mean “%(name)s”?") % {"name": by_folded[nearest[0]]} if nearest else ""


def _printable(text: str) -> str:
    """Errors quote what was typed, which may be anything that JSON can spell."""
    return text if text.isprintable() else "".join(c if c.isprintable() or c.isspace() else "�" for c in text)


class Errors:
    """Gathers the refusals of several steps, so that the user sees them all at once.

    `with errors.at("inputs.0"):` keeps a refusal raised inside, under that path, and carries on.
    """

    __slots__ = ("found", "path")

    def __init__(self) -> None:
        self.found: list[Error] = []
        self.path = ""

    def at(self, path: str) -> "Errors":
        self.path = path
        return self

    def add(self, attr: str, detail: str, code: str = "invalid") -> None:
        self.found.append(error(attr, detail, code))

    def raise_any(self) -> None:
        if self.found:
            raise BudgetError(self.found)

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: object, raised: BaseException | None, traceback: TracebackType | None) -> bool:
        if not isinstance(raised, BudgetError):
            return False
        for found in raised.errors:
            self.add(".".join(filter(None, (self.path, found["attr"]))), found["detail"], found["code"])
        return True
