"""A meter that is set to fewer digits than its data sheet has would be credited with all of them."""

import math
from collections.abc import Iterator
from decimal import Decimal

from budgets.procedures.definition import Point, Section
from budgets.procedures.measurements import Measurements
from budgets.procedures.outcomes import Message
from budgets.procedures.specifications import item_resolution
from instruments.quantities.amounts import format_amount
from instruments.quantities.messages import _
from instruments.quantities.units import convert_exactly, convertible

MATTERS = 1.05  # the rise in u, were the coarser step counted


def coarse_readings(run: Measurements, section: Section, point: Point, u: float) -> Iterator[Message]:
    """`u` is the error's, in the point's unit.

    One reading, or readings that are just the nominal value, are more likely typed without their last zeros.
    """
    setting, readings = run.read(section, point)
    step = item_resolution(run.bench.item, setting)[0]
    for column in section.columns:
        unit, typed = column.unit or setting.unit, readings.values[column.key].values()
        if column.read_from != "item" or len(typed) < 2 or not convertible(unit, setting.unit):
            continue
        if all(convert_exactly(value, unit, setting.unit) == setting.nominal for value in typed):
            continue
        place = min(int(value.as_tuple().exponent) for value in typed)
        last = convert_exactly(Decimal(1).scaleb(place), unit, setting.unit)
        if last >= 10 * step and math.hypot(u, float(last) / math.sqrt(12)) > MATTERS * u:
            text = _(
                "The readings end at %(last)s, but U counts on a resolution of %(step)s. Type every digit, last zeros "
                "too, or state in the procedure the resolution that was used."
            )
            sizes = {"last": format_amount(last, setting.unit), "step": format_amount(step, setting.unit)}
            yield Message(code="coarse-readings", text=text % sizes)
