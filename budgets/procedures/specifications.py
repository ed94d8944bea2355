"""What the item's own specification says at a point: how far its range reads, its resolution, its tolerance."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from budgets.procedures.bench import Bench, Equipment
from budgets.procedures.definition import Definition, Point, Section
from budgets.procedures.obstacles import Obstacle
from budgets.procedures.points import Setting
from instruments.quantities.accuracy import Limit, Row, Table, function_key, look_up, parse_specification
from instruments.quantities.accuracy.rows import in_si
from instruments.quantities.accuracy.selection import SAME_RANGE
from instruments.quantities.amounts import format_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import convert_exactly, convertible, parse_unit

# A range with no stated over-range still shows a little past its end, or its top point could never read high.
PAST_THE_END = Decimal("1.1")


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Of the error, in the point's unit."""

    lower: Decimal | None
    upper: Decimal | None
    text: str
    row_key: str = ""


def own_range(item: Equipment, unit: str) -> tuple[Decimal, Decimal] | None:
    if item.high is None or not convertible(item.unit, unit) or parse_unit(item.unit).scale != parse_unit(unit).scale:
        return None
    low, high = (convert_exactly(as_decimal(end), item.unit, unit) for end in (item.low or 0, item.high))
    return low, high


def require_point_within_range(item: Equipment, setting: Setting) -> None:
    if not (ends := own_range(item, setting.unit)):
        return
    either_sign = not ends[0] and not parse_unit(setting.unit).scale
    if not ends[0] <= (abs(setting.nominal) if either_sign else setting.nominal) <= ends[1]:
        text = _("%(nominal)s is outside the item's range of %(low)s to %(high)s. Skip the point, giving that reason.")
        values = {"nominal": setting.nominal, "low": ends[0], "high": ends[1]}
        raise Obstacle("range", text % {name: format_amount(value, setting.unit) for name, value in values.items()})


def _rows_of_range(item: Equipment, setting: Setting) -> list[Row]:
    if item.table is None or setting.range is None:
        return []
    wanted = in_si(setting.range, parse_unit(setting.unit))
    rows = item.table.functions.get(function_key(setting.function)) or item.table.functions.get("", [])
    return [
        row
        for row in rows
        if row.si_range and abs(row.si_range - wanted) <= SAME_RANGE * wanted and convertible(row.unit, setting.unit)
    ]


def require_within_range(item: Equipment, setting: Setting, reading: Decimal) -> None:
    rows = _rows_of_range(item, setting)
    if not rows or item.table is None:
        return
    top = max(row.si_bounds[1] for row in rows)
    if abs(in_si(reading, parse_unit(setting.unit))) > (top * PAST_THE_END if top == rows[0].si_range else top):
        # The look-up refuses it, and names the range that would hold it.
        look_up(item.table, function=setting.function, value=reading, unit=setting.unit, range=setting.range)


def item_resolution(item: Equipment, setting: Setting) -> tuple[Decimal, str, str]:
    """The step in the point's unit, where it was found, and the key of the table's row if it was there.

    A range's row comes before the instrument's record, which holds one figure for all of its ranges.
    """
    row = next((row for row in _rows_of_range(item, setting) if row.resolution), None)
    if setting.resolution:
        step, text, key = setting.resolution, _("%(step)s, as the procedure states for this point."), ""
    elif row and row.resolution and item.table:
        step, key = convert_exactly(row.resolution, row.unit, setting.unit), f"{item.table.name}|{row.key}"
        text = _("%(step)s, from the item's accuracy table for this range.")
    elif item.resolution and convertible(item.unit, setting.unit):
        step, key = convert_exactly(as_decimal(item.resolution), item.unit, setting.unit), ""
        text = _("%(step)s, from the item's record.")
    else:
        raise Obstacle("resolution", _("The item's resolution is not known here. Enter it on the instrument's page."))
    return step, text % {"step": format_amount(step, setting.unit)}, key


def limits_at(
    definition: Definition, bench: Bench, section: Section, point: Point, setting: Setting, applied_to: Decimal
) -> Limits | None:
    """The nominal value chooses the row, and a share of reading is taken of `applied_to`. None: nothing states any."""
    if printed := printed_limits(bench.item, section, point, setting, applied_to):
        return printed
    table = bench.item.table
    if table is None or not (table.rows or table.refusal):
        return None
    temperatures: Sequence[float | None] = bench.environment.temperature or (None,)
    limit = min(
        (_look_up(table, setting, applied_to, definition.specification_days, each) for each in temperatures),
        key=lambda limit: limit.half_width,
    )
    text = f"{limit.description}: {limit.arithmetic}"
    return Limits(lower=-limit.half_width, upper=limit.half_width, text=text, row_key=limit.key)


def printed_limits(
    item: Equipment, section: Section, point: Point, setting: Setting, applied_to: Decimal
) -> Limits | None:
    """The limits that the procedure itself states, if it does."""
    if point.lower or point.upper:
        if point.lower[:1] not in "+-−" and split_amount(point.lower)[0]:
            raise QuantityError(_("Give the lower limit its sign, such as −%(text)s.") % {"text": point.lower})
        lower, upper = (_signed(text, item, setting, applied_to) for text in (point.lower, point.upper))
        text = _("The procedure's limits for this point: %(lower)s to %(upper)s.")
        return Limits(lower=lower, upper=upper, text=text % {"lower": point.lower or "−∞", "upper": point.upper or "∞"})
    if stated := point.tolerance or section.tolerance:
        limit = _printed(stated, item, setting, applied_to)
        text = _("The procedure's tolerance: ±(%(arithmetic)s).") % {"arithmetic": limit.arithmetic}
        return Limits(lower=-limit.half_width, upper=limit.half_width, text=text)
    return None


def _signed(text: str, item: Equipment, setting: Setting, applied_to: Decimal) -> Decimal | None:
    if not text:
        return None
    size = text.lstrip("+-− ")
    if size[:1] == "0" and "+" not in size and not split_amount(size)[0]:
        return Decimal(0)
    return _printed(size, item, setting, applied_to).half_width * (-1 if text[0] in "-−" else 1)


def _printed(text: str, item: Equipment, setting: Setting, applied_to: Decimal) -> Limit:
    try:
        resolution = item_resolution(item, setting)[0]
    except Obstacle:
        resolution = None
    low, high = (None, setting.range) if setting.range else own_range(item, setting.unit) or (None, None)
    scale = None if high is None else max(abs(high), abs(low or Decimal(0)))
    reach = None if high is None else max(high, abs(setting.nominal))
    span = None if high is None else high - (low or 0)
    place = Row(unit=setting.unit or "1", range=scale, min_value=low, max_value=reach, span=span, resolution=resolution)
    if high is None and setting.nominal < 0:
        place = Row(unit=place.unit, min_value=setting.nominal, resolution=resolution)
    table = Table(_("the procedure"), rows=tuple(parse_specification(text, place)))
    return look_up(table, value=setting.nominal, unit=setting.unit, applied_to=applied_to)


def _look_up(table: Table, setting: Setting, applied_to: Decimal, column: int, temperature: float | None) -> Limit:
    return look_up(
        table,
        function=setting.function,
        value=setting.nominal,
        applied_to=applied_to,
        unit=setting.unit,
        range=setting.range,
        frequency=setting.frequency,
        column=column,
        temperature=temperature,
    )
