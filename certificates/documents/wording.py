"""A certificate's words, in its one or two languages. The language of whoever issues or reads it plays no part."""

import re
import tomllib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from itertools import starmap
from pathlib import Path

from django.utils import translation
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from certificates.documents.snapshot import Language, Options, Text
from instruments.quantities.numbers import format_number

LANGUAGES: tuple[Language, ...] = ("en", "it")  # the order of each entry in wording.toml
_DECIMAL_MARK = re.compile(r"(?<![\w.,])(\d+)[.,](?=\d+(?![.,]?\d))")
_HYPHEN = re.compile(r"(?<![\w])-(?=\d)")


@cache
def entries() -> dict[str, list[str]]:
    return tomllib.loads(Path(__file__).with_name("wording.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Phrase:
    """One thing said in each of the certificate's languages, the prevailing one first."""

    texts: tuple[str, ...]

    def __bool__(self) -> bool:
        return any(self.texts)

    def __add__(self, other: "Phrase") -> "Phrase":
        """One sentence after another."""
        return Phrase(tuple(" ".join(filter(None, pair)) for pair in zip(self.texts, other.texts, strict=True)))

    def __str__(self) -> SafeString:
        """As a template prints it: escaped, and the second language in an element that the stylesheet places."""
        first, *rest = self.distinct
        return format_html("{}<i>{}</i>", first, *rest) if rest else escape(first)

    @property
    def distinct(self) -> list[str]:
        return list(dict.fromkeys(self.texts))

    @property
    def inline(self) -> str:
        return " / ".join(self.distinct)


@dataclass(frozen=True)
class Wording:
    """
    >>> say = Wording(Options(languages=["it", "en"], decimal_mark=","))
    >>> say["customer"].inline, say("number", number="7").texts, say.figure("-0.50")
    ('Cliente / Customer', ('N. 7', 'No. 7'), '−0,50')
    """

    options: Options

    def __getitem__(self, key: str) -> Phrase:
        return Phrase(tuple(entries()[key][LANGUAGES.index(language)] for language in self.options.languages))

    def __call__(self, key: str, **values: object) -> Phrase:
        """A value that is itself a phrase is filled in in each language."""

        def fill(place: int, text: str) -> str:
            return text.format(**{n: v.texts[place] if isinstance(v, Phrase) else v for n, v in values.items()})

        return Phrase(tuple(starmap(fill, enumerate(self[key].texts))))

    do_not_call_in_templates = True

    def each(self, make: Callable[[Language], str]) -> Phrase:
        return Phrase(tuple(map(make, self.options.languages)))

    def written(self, text: Text) -> Phrase:
        """What the lab wrote; where it wrote one language only, that one."""
        if isinstance(text, str):
            return self.each(lambda language: text)
        return self.each(lambda language: text.get(language) or next(filter(None, text.values()), ""))

    def as_text(self, phrase: Phrase) -> Text:
        """The reverse of `written`, for a snapshot."""
        return dict(zip(self.options.languages, phrase.texts, strict=True)) if phrase else ""

    def joined(self, separator: str, phrases: Sequence[Phrase]) -> Phrase:
        places = range(len(self.options.languages))
        return Phrase(tuple(separator.join(phrase.texts[place] for phrase in phrases) for place in places))

    def translated(self, make: Callable[[], str]) -> Phrase:
        """Words that the pages share, and that the site's catalogue therefore holds."""

        def in_language(language: Language) -> str:
            with translation.override(language):
                return self.decimals(make())

        return self.each(in_language)

    def decimals(self, text: str) -> str:
        """Our own text with the lab's decimal mark. A name such as Z540.3 is no number."""
        return _DECIMAL_MARK.sub(rf"\1{self.options.decimal_mark}", text)

    def figure(self, text: str) -> str:
        """From `figures`: with the lab's decimal mark and a true minus sign."""
        return _HYPHEN.sub("−", text).replace(".", self.options.decimal_mark)

    def amount(self, value: Decimal | float, unit: str = "", *, digits: int | None = None) -> str:
        return with_unit(self.figure(format_number(value, digits=digits)), unit)


def with_unit(figure: str, unit: str) -> str:
    if not figure or unit in ("", "1"):
        return figure
    return f"{figure}°" if unit == "°" else f"{figure} {unit}"
