"""Trying a procedure on a real bench before any reading is taken."""

from collections.abc import Mapping, Sequence

from budgets.procedures.bench import Bench
from budgets.procedures.definition import Column, Definition, Point, Section
from budgets.procedures.dependencies import needed_for
from budgets.procedures.outcomes import Entry, Reading, RunOutcome
from budgets.procedures.points import read_setting
from budgets.procedures.run import evaluate_run
from instruments.quantities.errors import QuantityError
from instruments.quantities.units import convert_exactly, convertible

Typed = Mapping[str, Mapping[str, Sequence[str]]]  # by point, then by column


def dry_run(
    definition: Definition,
    bench: Bench,
    typed: Typed | None = None,
    *,
    language: str | None = None,
    only: str | None = None,
) -> RunOutcome:
    """What is not typed reads as a perfect item would, so each U is the least that this bench can give."""
    entries = {}
    for key in needed_for(definition, [only]) if only else definition.by_key:
        section, point = definition.by_key[key]
        given = (typed or {}).get(key, {})
        texts = {each.key: given.get(each.key) or ideal_readings(section, point, each) for each in section.columns}
        readings = {
            column: [Reading(text=text, language=language) for text in cells] for column, cells in texts.items()
        }
        entries[key] = Entry(passed=True) if section.is_checks else Entry(readings=readings)
    return evaluate_run(definition, bench, entries, only=[only] if only else None)


def ideal_readings(section: Section, point: Point, column: Column) -> list[str]:
    """The nominal value where the column is of that quantity. Nothing tells what another would read."""
    try:
        setting = read_setting(section, point)
        unit = column.unit or setting.unit
        if not convertible(setting.unit, unit):
            return []
        return [f"{convert_exactly(setting.nominal, setting.unit, unit):f}"] * column.count
    except QuantityError:
        return []
