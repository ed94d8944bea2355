"""A calibration's history together with that of its standards, interventions and readings."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise, zip_longest
from typing import Any

from django.utils.translation import gettext as _

from budgets.procedures.definition import Definition, spoken
from budgets.procedures.outcomes import Entry, Reading
from budgets.procedures.points import point_name
from certificates.models.calibrations import Calibration, CalibrationStandard, Decision, Intervention, PointEntry, Run
from certificates.services.cells import check_text
from instruments.records.history import Change, Difference, changes_of, describe


def calibration_changes(calibration: Calibration, *, point: tuple[str, str] | None = None) -> list[Change]:
    """The newest first. With `point`, a run and a key, only that point's."""
    definition = calibration.definition
    changes = [] if point else changes_of(calibration)
    models: list[Any] = [PointEntry] if point else [CalibrationStandard, Intervention, PointEntry]
    for model in models:
        entries = model.history.filter(calibration=calibration.pk).select_related("history_user")
        entries = entries.filter(run=point[0], point=point[1]) if point else entries
        for _id, versions in groupby(entries.order_by("id", "history_id"), lambda entry: entry.id):
            for before, entry in pairwise([None, *versions]):
                found = list(_differences(definition, before, entry))
                changes.append(replace(describe(entry, None), action="changed", differences=found))
    return _merged(sorted(changes, key=lambda change: change.at))[::-1]


def _merged(changes: list[Change]) -> list[Change]:
    """What one person did in one minute reads as one change."""
    merged = []
    for _same, group in groupby(changes, lambda each: (each.by, each.action, each.reason, f"{each.at:%F %R}")):
        alike = list(group)
        merged.append(replace(alike[-1], differences=[each for change in alike for each in change.differences]))
    return merged


def _differences(definition: Definition, before: Any, after: Any) -> Iterator[Difference]:
    old, new = (each and each.instance for each in (before, after))
    if isinstance(new, PointEntry):
        yield from _entry_differences(definition, old.entry if old else Entry(), new)
    elif isinstance(new, CalibrationStandard):
        role = definition.role(new.role)
        name = spoken(role.name) if role else new.role
        yield Difference(f"standards.{new.role}", name, str(old.instrument) if old else "", str(new.instrument))
    else:
        texts = (str(new), "") if after.history_type == "-" else ("", str(new))
        yield Difference("interventions", _("Adjustment or repair"), *texts)


def _entry_differences(definition: Definition, old: Entry, row: PointEntry) -> Iterator[Difference]:
    section, point = definition.by_key[row.point]
    run = str(Run.AS_LEFT.label) if row.run == Run.AS_LEFT else ""
    place, new = ", ".join(filter(None, [run, spoken(section.title), point_name(point)])), row.entry
    pairs = [
        ("skipped", _("Skipped because"), old.skipped, new.skipped),
        ("passed", _("Check"), _check(old), _check(new)),
    ]
    for column in section.columns:
        cells = zip_longest(*(each.readings.get(column.key, []) for each in (old, new)), fillvalue=Reading())
        for index, (was, now) in enumerate(cells):
            pairs.append((f"{column.key}.{index}", f"{spoken(column.label)} {index + 1}", _cell(was), _cell(now)))
    for field, label, was_text, now_text in pairs:
        if was_text != now_text:
            yield Difference(f"{row.run}.{row.point}.{field}", f"{place}: {label}", was_text, now_text)


def _check(entry: Entry) -> str:
    return "" if entry.passed is None else str(Decision(check_text(entry)).label)


def _cell(reading: Reading) -> str:
    return _("%(text)s, excluded: %(excluded)s") % reading.model_dump() if reading.excluded else reading.text
