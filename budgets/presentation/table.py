"""The budget table of one output, in the layout of EA-4/02, table 4.1."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from budgets.gum.distributions import LABELS
from budgets.presentation.entries import Entry, how_read
from budgets.presentation.figures import amount, degrees, estimate, figure, handy_unit, with_unit
from instruments.quantities.errors import QuantityError
from instruments.quantities.units import convert

Json = Mapping[str, Any]


@dataclass(frozen=True)
class Source:
    """Where a contribution came from: a note for its row, and links as (label, URL)."""

    note: str = ""
    links: Sequence[tuple[str, str]] = ()


@dataclass(frozen=True, kw_only=True)
class Row:
    """A contribution, or an exact constant, which has no `found`."""

    symbol: str
    quantity: str
    unit: str
    value: float
    estimate: str
    opens_input: bool = True  # the rows that follow it do not repeat the symbol and the estimate
    found: Json | None = None
    path: str = ""  # of its component in the document
    name: str = ""
    group: str = ""
    how: str = ""
    note: str = ""
    links: Sequence[tuple[str, str]] = ()
    u: str = ""
    distribution: str = ""
    dof: str = ""
    sensitivity: str = ""
    contribution: str = ""

    @property
    def share(self) -> float:
        return float((self.found or {}).get("share") or 0)

    @property
    def share_text(self) -> str:
        return share_text(self.share)

    @property
    def bar(self) -> str:
        """Correlation can make a share negative, or more than the whole."""
        return f"{min(abs(self.share), 1):.4f}"


@dataclass(frozen=True)
class Group:
    heading: str
    rows: list[Row]

    @property
    def share_text(self) -> str:
        return share_text(sum(row.share for row in self.rows))


def share_text(share: float) -> str:
    return with_unit(f"{100 * share:z.1f}".replace("-", "−"), "%")


def rows_of(document: Json, result: Json, output: Json, sources: Sequence[Source | None]) -> Iterator[Row]:
    """In the order of the document."""
    contributions = enumerate(output["contributions"])
    stated_inputs = document.get("inputs") or []
    shown_unit, factor = handy_unit(output["u"], output["unit"])
    for place, found_input in enumerate(result["inputs"]):
        is_coefficient = place >= len(stated_inputs)
        stated = {"components": [{}]} if is_coefficient else stated_inputs[place]
        unit = found_input["unit"] or ""
        quantity = Row(
            symbol=found_input["symbol"],
            quantity=found_input["name"],
            unit=unit,
            value=found_input["value"],
            estimate=estimate(found_input["value"], found_input["u"], unit),
        )
        if not stated.get("components"):
            yield replace(quantity, how=_("Taken as exact."))
        for position, component in enumerate(stated.get("components") or ()):
            index, found = next(contributions)
            source = (sources[index] if index < len(sources) else None) or Source()
            distribution = _(LABELS[found["distribution"]])
            yield replace(
                quantity,
                found=found,
                path="" if is_coefficient else f"inputs.{place}.components.{position}",
                name=_("Coefficient of a fitted curve") if is_coefficient else found["name"],
                group=component.get("group") or "",
                how="" if is_coefficient else how_read(Entry(component, found, unit)),
                note=" ".join(filter(None, (found["note"], "" if source.note in found["note"] else source.note))),
                links=source.links,
                u=amount(found["u"], unit),
                distribution=distribution,
                dof=degrees(found["dof"]),
                sensitivity=_sensitivity(found["sensitivity"], output["unit"], unit),
                contribution=with_unit(figure(found["contribution"] * factor), shown_unit),
            )


def grouped(rows: Sequence[Row]) -> list[Group]:
    """Under the headings that the components name. Those with none come first."""
    by_heading: dict[str, list[Row]] = {"": []}
    for row in rows:
        members = by_heading.setdefault(row.group, [])
        members.append(replace(row, opens_input=not members or members[-1].symbol != row.symbol))
    return [Group(heading, members) for heading, members in by_heading.items() if members]


def _sensitivity(value: float | None, above: str, below: str) -> str:
    """Between two units of one kind it is a pure number: 1, and not 0.000001 mm/nm."""
    if value is None:
        return "–"
    with suppress(QuantityError):
        value, above, below = convert(value, above, below), "", ""
    if not value or above == below:
        unit = ""
    elif not below:
        unit = above
    elif below.startswith("1/"):
        unit = "·".join(filter(None, (f"({above})" if "/" in above else above, below[2:])))
    else:
        above, below = (f"({each})" if set(each) & set("/·") else each for each in (above or "1", below))
        unit = f"{above}/{below}"
    short = float(f"{value:.4g}")
    return with_unit(figure(short, None) if math.isclose(short, value, rel_tol=1e-12) else figure(value, 4), unit)
