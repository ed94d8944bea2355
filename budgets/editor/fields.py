"""What the editor's forms are made of."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django_stubs_ext import StrOrPromise

from budgets.editor.codecs import TEXT, Codec
from instruments.forms.pickers import PickField

Typed = Mapping[str, str]
WAY = "way"  # starts the key of a field that only chooses which others are shown


@dataclass(frozen=True)
class Field:
    """One key of the document. Left empty or at its `default`, it is not written unless it is `required`."""

    key: str  # with a dot for a key inside another, as in "tolerance.lower"
    label: StrOrPromise
    codec: Codec = TEXT
    help: StrOrPromise = ""
    example: StrOrPromise = ""
    choices: Mapping[str, StrOrPromise] | None = None
    default: Any = None
    required: bool = False
    more: bool = False  # folded away until it is wanted
    wide: bool = False
    when: tuple[str, Collection[str]] | None = None  # shown only while that field holds one of these
    suggest: Callable[[Typed], Iterable[str]] | None = None
    picker: type[PickField[Any]] | None = None

    @property
    def is_way(self) -> bool:
        return self.key.startswith(WAY)

    @property
    def default_text(self) -> str:
        if self.is_way:
            return next(iter(self.choices or ()))
        return "" if self.default is None else self.codec.write(self.default)


@dataclass(frozen=True)
class Kind:
    """A kind of component. A `plain` one also takes a correction, degrees of freedom and a shared source."""

    label: StrOrPromise
    fields: Sequence[Field] = ()
    help: StrOrPromise = ""
    family: StrOrPromise = ""  # its heading among the choices
    plain: bool = True


@dataclass(frozen=True)
class Dialect:
    """How a page's documents differ from a stored budget's."""

    kinds: Mapping[str, Kind] = field(default_factory=dict)  # offered before the usual ones
    without: Collection[str] = ()  # kinds, keys and lists that it does not offer
    units: Mapping[str, StrOrPromise] = field(default_factory=dict)  # words that may stand for an input's unit


def shown(fields: Sequence[Field], typed: Typed) -> list[Field]:
    """A field may depend only on one before it."""
    found: list[Field] = []
    held: dict[str, str] = {}
    for each in fields:
        if each.when is None or held.get(each.when[0]) in each.when[1]:
            found.append(each)
            held[each.key] = typed.get(each.key) or each.default_text
    return found
