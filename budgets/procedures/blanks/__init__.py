"""Blanks: further kinds of component, which a section's budget may hold and each of its points fills in."""

from collections.abc import Iterator
from typing import Any

from budgets.procedures.blanks.base import Blank
from budgets.procedures.blanks.readings import ColumnReadings, Differences, OtherPoint, SectionStatistic
from budgets.procedures.blanks.setting import ItemResolution, PointValue, Room
from budgets.procedures.blanks.standards import StandardAccuracy, StandardCertificate, StandardDrift, StandardResolution
from budgets.procedures.definition import Section

BLANKS: dict[str, type[Blank]] = {
    "column": ColumnReadings,
    "differences": Differences,
    "point-value": PointValue,
    "item-resolution": ItemResolution,
    "standard-accuracy": StandardAccuracy,
    "standard-certificate": StandardCertificate,
    "standard-drift": StandardDrift,
    "standard-resolution": StandardResolution,
    "environment": Room,
    "other-point": OtherPoint,
    "statistic": SectionStatistic,
}


def read_blank(component: dict[str, Any]) -> Blank | None:
    """None for a component of an ordinary kind."""
    kind = BLANKS.get(component.get("kind", ""))
    return kind.model_validate(component) if kind else None


def blanks_of(section: Section) -> Iterator[Blank]:
    for each in (section.budget or {}).get("inputs", ()):
        yield from filter(None, map(read_blank, each.get("components", ())))
