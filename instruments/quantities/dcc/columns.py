"""One `dcc:quantity` as a column of numbers, in whichever of D-SI's forms it was written."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from instruments.quantities.corrections.lines import MAX_LINES, too_many_lines
from instruments.quantities.dcc.document import Element, children
from instruments.quantities.dcc.dsi import read_unit
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import parse_number
from instruments.quantities.units import Unit, convert_exactly, convertible

_DOUBLE = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")

T = TypeVar("T")


@dataclass(frozen=True)
class Entry:
    value: Decimal
    unit: Unit
    U: Decimal | None = None
    k: Decimal | None = None
    probability: Decimal | None = None


@dataclass(frozen=True)
class Cell:
    """One value. `si:hybrid` gives it in several units, the SI's first and the customary one last."""

    entries: tuple[Entry, ...]

    @property
    def customary(self) -> Entry:
        return self.entries[-1]

    def entry_for(self, unit: Unit) -> Entry:
        """The entry in `unit` if there is one, else one that converts to it, else the customary one."""
        return max(reversed(self.entries), key=lambda entry: (entry.unit == unit, convertible(entry.unit, unit)))

    def reading(self, unit: Unit) -> Decimal | None:
        """As a place on the scale of `unit`; None if it is of another quantity."""
        entry = self.entry_for(unit)
        if not convertible(entry.unit, unit):
            return None
        if entry.unit.scale == unit.scale or not (entry.unit.scale and unit.scale):
            return convert_exactly(entry.value, entry.unit, unit)
        zeros = {"K": Decimal(0), "°C": Decimal("273.15"), "°F": Decimal("459.67") * 5 / 9}
        shift = zeros[entry.unit.scale] - zeros[unit.scale]
        return convert_exactly(convert_exactly(entry.value, entry.unit, "K") + shift, "K", unit)

    def with_uncertainty(self, unit: Unit) -> Entry | None:
        """Often only the SI entry carries it."""
        entries = (self.entry_for(unit), *self.entries)
        return next((entry for entry in entries if entry.U is not None), None)


def read_column(quantity: Element) -> list[Cell]:
    """Empty where the quantity holds no real numbers. An entry of a hybrid whose unit is unknown is passed over."""
    holder = next(iter(children(quantity, "si:hybrid")), quantity)
    members, refusal = [], None
    for member in children(holder, "si:realListXMLList") + children(holder, "si:real"):
        try:
            units = [read_unit(word) for word in _words(member, "unit")]
        except QuantityError as error:
            refusal = error
        else:
            members.append(_entries(member, units))
    if refusal and not members:
        raise refusal
    count = max(map(len, members), default=0)
    return [Cell(entries) for entries in zip(*(stretched(member, count, quantity) for member in members), strict=True)]


def stretched(items: Sequence[T], count: int, element: Element) -> Sequence[T]:
    """A list of one entry applies to every row. The schema lets any other length pass, and we do not."""
    if len(items) not in (1, count):
        message = _("Line %(line)s: a list has %(found)s entries where its table has %(count)s rows.")
        raise QuantityError(message % {"line": element.sourceline, "found": len(items), "count": count})
    return list(items) * count if len(items) == 1 else items


def _entries(member: Element, units: list[Unit]) -> list[Entry]:
    values = _numbers(member, "value")
    expanded = _numbers(member, "valueExpandedMU") or _numbers(member, "uncertainty")
    standard = _numbers(member, "valueStandardMU") or _numbers(member, "standardUnc")
    factors = _numbers(member, "coverageFactor") if expanded else [Decimal(1)]
    probabilities = _numbers(member, "coverageProbability") if expanded else []
    optional = [
        stretched(part or [None], len(values), member) for part in (expanded or standard, factors, probabilities)
    ]
    return [
        Entry(value, unit, U, k, probability)
        for value, unit, U, k, probability in zip(values, stretched(units, len(values), member), *optional, strict=True)
    ]


def _words(member: Element, tag: str) -> list[str]:
    found = children(member, f".//si:{tag}XMLList") or children(member, f".//si:{tag}")
    words = (found[0].text or "").split() if found else []
    if len(words) > MAX_LINES:
        raise too_many_lines()
    return words


def _numbers(member: Element, tag: str) -> list[Decimal]:
    words = _words(member, tag)
    for word in words:
        if not _DOUBLE.fullmatch(word):
            message = _("Line %(line)s: “%(text)s” is not a number. Ask the supplier for a corrected DCC.")
            raise QuantityError(message % {"line": member.sourceline, "text": word[:40]})
    return [parse_number(word, decimal=".") for word in words]
