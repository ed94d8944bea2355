"""A point's cells as typed, read into numbers, with all that is wrong or doubtful about them."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from budgets.procedures.bench import Equipment
from budgets.procedures.definition import Column, Section, spoken
from budgets.procedures.obstacles import WAITING
from budgets.procedures.outcomes import Entry, Message, Reading
from budgets.procedures.points import Setting
from budgets.procedures.specifications import require_within_range
from instruments.quantities.amounts import format_amount, read_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import convert_exactly, convertible, parse_unit

OVERLOAD_WORD = re.compile(r"[+\-−]?\s*(?:[O0]\.?L\.?|OVLD|OVL|OVER|OVERLOAD|OVERFLOW|OVER ?RANGE)(?:\s+\S+)?", re.I)
OVERLOAD_NUMBER = Decimal("9.9e37")  # what SCPI instruments answer

# No working instrument is further than this from the nominal value: a slip of the prefix or the decimal mark is.
FAR_OF_NOMINAL = Decimal("0.1")
FAR_OF_SCALE = Decimal("0.02")


@dataclass
class Readings:
    """`values` holds the usable readings of each column by their index, in that column's unit."""

    values: dict[str, dict[int, Decimal]] = field(default_factory=dict)
    ready: set[str] = field(default_factory=set)  # the columns that have all they need
    overload: bool = False
    problems: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)


def read_entry(section: Section, setting: Setting, entry: Entry, item: Equipment) -> Readings:
    readings = Readings()
    for column in section.columns:
        readings.values[column.key] = {}
        problems = len(readings.problems)
        for index, cell in enumerate(entry.readings.get(column.key, ())):
            if cell.text.strip() and not cell.excluded:
                _read_cell(readings, column, index, cell, setting, item)
        count = len(readings.values[column.key])
        if len(readings.problems) > problems:
            continue
        if count >= column.count:
            readings.ready.add(column.key)
        else:
            text = _("%(column)s: %(count)s of %(needed)s readings entered.")
            text %= {"column": spoken(column.label), "count": count, "needed": column.count}
            readings.problems.append(Message(code=WAITING, text=text, column=column.key))
    return readings


def _read_cell(
    readings: Readings, column: Column, index: int, cell: Reading, setting: Setting, item: Equipment
) -> None:
    unit = column.unit or setting.unit
    try:
        value = None if OVERLOAD_WORD.fullmatch(cell.text.strip()) else _number(cell, unit)
        if value is None:
            if column.read_from != "item":
                raise QuantityError(_("Only the item can fail by an overload. Choose a higher range and read again."))
            readings.overload = True
            return
        comparable = convert_exactly(value, unit, setting.unit) if convertible(unit, setting.unit) else None
        if comparable is not None and column.read_from == "item":
            require_within_range(item, setting, comparable)
    except QuantityError as error:
        readings.problems.append(Message(code="reading", text=str(error), column=column.key, index=index))
        return
    readings.values[column.key][index] = value
    if comparable is not None and column.near_nominal and _is_far(comparable, setting, item):
        text = _("%(reading)s is far from the nominal %(nominal)s. Readings are typed in %(unit)s: check the unit.")
        text %= {
            "reading": format_amount(value, unit),
            "nominal": format_amount(setting.nominal, setting.unit),
            "unit": unit or "1",
        }
        readings.warnings.append(Message(code="far-from-nominal", text=text, column=column.key, index=index))


def _number(cell: Reading, unit: str) -> Decimal | None:
    if abs(split_amount(cell.text, language=cell.language)[0]) >= OVERLOAD_NUMBER:
        return None
    return read_amount(cell.text, unit, language=cell.language, reading=True)


def _is_far(value: Decimal, setting: Setting, item: Equipment) -> bool:
    scale = setting.range or Decimal(0)
    if not scale and item.high is not None and convertible(item.unit, setting.unit):
        scale = convert_exactly(as_decimal(item.high - (item.low or 0)), item.unit, setting.unit)
    allowed = max(FAR_OF_NOMINAL * abs(setting.nominal), FAR_OF_SCALE * scale)
    if setting.nominal and not parse_unit(setting.unit).scale:
        allowed = min(allowed, abs(setting.nominal) / 2)  # a small point on a wide range still has a prefix to miss
    return 0 < allowed < abs(value - setting.nominal)
