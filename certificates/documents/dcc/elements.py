"""The small elements that a DCC is made of."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple, Protocol

from lxml.builder import ElementMaker

from certificates.documents.wording import Phrase, Wording
from instruments.quantities.dcc.document import NAMESPACES, Element
from instruments.quantities.dcc.dsi import Notation, notations


class Maker(Protocol):
    """lxml's ElementMaker, which has no type hints: `DCC.name(...)` and `DCC("name", ...)` make an element."""

    def __call__(self, tag: str, /, *children: Element | str, **attributes: str) -> Element: ...

    def __getattr__(self, tag: str) -> Callable[..., Element]: ...


DCC: Maker = ElementMaker(namespace=NAMESPACES["dcc"], nsmap=NAMESPACES)
SI: Maker = ElementMaker(namespace=NAMESPACES["si"], nsmap=NAMESPACES)
CONFORMITY = {
    "pass": "pass",
    "conditional-pass": "conditionalPass",
    "conditional-fail": "conditionalFail",
    "fail": "fail",
}


class Expanded(NamedTuple):
    U: str
    k: str
    probability: str
    distribution: str


def optional(tag: str, value: object) -> list[Element]:
    """The schema allows no empty string, and no space round one."""
    text = " ".join(str(value or "").split())
    return [DCC(tag, text)] if text else []


def listed(words: Iterable[str]) -> str:
    """One entry stands for every row."""
    words = list(words)
    return words[0] if len(set(words)) == 1 else " ".join(words)


@dataclass
class Writer:
    say: Wording
    non_si_units: dict[str, str] = field(default_factory=dict)  # with their definitions

    def text(self, tag: str, text: Phrase | str) -> Element:
        """Every text is given in every language of the certificate."""
        phrase = text if isinstance(text, Phrase) else self.say.written(text)
        pairs = zip(self.say.options.languages, phrase.texts, strict=True)
        return DCC(tag, *(DCC.content(words, lang=language) for language, words in pairs))

    def optional_text(self, tag: str, text: Phrase | str | None) -> list[Element]:
        return [self.text(tag, text)] if text else []

    def name(self, text: Phrase | str) -> Element:
        return self.text("name", text)

    def software(self, version: str) -> Element:
        return DCC.software(self.name("Taratura"), DCC.release(f"v{version}"))

    def identification(self, issuer: str, value: str, key: str, ref_type: str) -> list[Element]:
        if not value.strip():
            return []
        parts = (DCC.issuer(issuer), *optional("value", value), self.name(self.say[key]))
        return [DCC.identification(*parts, refType=ref_type)]

    def numbers(
        self, values: Sequence[str], unit: str, *, is_difference: bool = False, expanded: Sequence[Expanded] = ()
    ) -> Element:
        """A list of real numbers. In a unit outside the SI it is a hybrid, with the SI's list first."""
        members = []
        for notation in notations(unit):
            if notation.definition:
                self.non_si_units[notation.unit] = notation.definition
            change = notation.of_difference if is_difference else notation.of_reading
            member = SI.realListXMLList(
                SI.valueXMLList(" ".join(f"{change(Decimal(value)):f}" for value in values)),
                SI.unitXMLList(notation.unit),
            )
            if expanded:
                member.append(_uncertainties(expanded, notation))
            members.append(member)
        return SI.hybrid(*members) if len(members) > 1 else members[0]


def _uncertainties(expanded: Sequence[Expanded], notation: Notation) -> Element:
    return SI.measurementUncertaintyUnivariateXMLList(
        SI.expandedMUXMLList(
            SI.valueExpandedMUXMLList(" ".join(f"{notation.of_difference(Decimal(each.U)):f}" for each in expanded)),
            SI.coverageFactorXMLList(listed(each.k for each in expanded)),
            SI.coverageProbabilityXMLList(listed(each.probability for each in expanded)),
            SI.distributionXMLList(listed(each.distribution for each in expanded)),
        )
    )
