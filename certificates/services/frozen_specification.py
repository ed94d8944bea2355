"""What a certificate says of the item's accuracy, and of whose limits it was judged against."""

import re
from collections.abc import Iterable

from django.utils import translation

from budgets.procedures.outcomes import RunOutcome
from certificates.documents.wording import Phrase, Wording
from certificates.services.worksheets import Worksheet
from instruments.quantities.accuracy import Table
from instruments.quantities.numbers import as_decimal, trimmed
from instruments.services.tables import table_of

_CLASS_INDEX = re.compile(r"\d+([.,]\d+)?")


def characteristics(sheet: Worksheet, say: Wording) -> Phrase:
    item = sheet.calibration.instrument
    parts = []
    if item.range_high is not None:
        low, high = (trimmed(as_decimal(end)) for end in (item.range_low or 0, item.range_high))
        parts.append(say.written(f"{say.amount(low)} … {say.amount(high, item.unit)}"))
    if item.resolution:
        parts.append(say("resolution", step=say.amount(trimmed(as_decimal(item.resolution)), item.unit)))
    if accuracy := _stated_accuracy(sheet, say):
        parts.append(accuracy)
    return say.joined("; ", parts)


def specification(sheet: Worksheet, outcomes: Iterable[RunOutcome], say: Wording) -> Phrase:
    """ISO/IEC 17025, 7.8.6.2."""
    points = [point for outcome in outcomes for point in outcome.points.values() if point.tolerance_text]
    table, parts = sheet.bench.item.table, []
    if table and any(point.tolerance_row_key for point in points):
        parts.append(_of_table(sheet, table, say))
    if not all(point.tolerance_row_key for point in points):
        parts.append(say("limits_of_procedure", code=sheet.calibration.procedure_version.procedure.code))
    return say.joined(" ", parts)


def _stated_accuracy(sheet: Worksheet, say: Wording) -> Phrase:
    """A class such as F1 or 1.5, or a limit such as 0.03 mm."""
    item, table = sheet.calibration.instrument, sheet.bench.item.table
    stated = (item.accuracy_class or (item.model.accuracy_class if item.model else "")).strip()
    if not stated:
        return say.written("")
    if table and table.classes:
        return say("class", name=say.decimals(table.accuracy_class or stated))
    return say("class" if _CLASS_INDEX.fullmatch(stated) else "accuracy", name=say.decimals(stated))


def _of_table(sheet: Worksheet, table: Table, say: Wording) -> Phrase:
    model = sheet.calibration.instrument.model
    if table.classes:
        return say("limits_of_class", table=table.name, accuracy=_stated_accuracy(sheet, say))
    if not (model and table_of(model).rows):
        return say("limits_as_stated", accuracy=_stated_accuracy(sheet, say))
    is_timed = any(row.interval_days for row in table.rows)
    days = sheet.definition.specification_days
    limits = say("limits_for_days" if is_timed else "limits_of_table", table=table.name, days=days)
    if not table.source:
        return limits

    def source(language: str) -> str:
        with translation.override(language):
            return translation.gettext(table.source).rstrip(".")

    return limits + say("limits_source", source=say.each(source))
