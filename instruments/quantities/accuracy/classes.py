"""The table of one instrument: its model's rows, or the limits of its class, on its own range."""

import re
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import partial

from instruments.quantities.accuracy.names import class_words, matching_classes, name_key
from instruments.quantities.accuracy.parsing import parse_specification
from instruments.quantities.accuracy.rows import ZERO, Row, SpecificationError, Table
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal
from instruments.quantities.unit_list import LENGTH, MASS, PRESSURE
from instruments.quantities.units import Unit, convert_exactly, convertible, parse_unit

# The standards whose classes are known by their name alone: F1, AA, K 1.
NAMED_CLASSES = ("OIML R111", "IEC 60751", "IEC 60584")

Finder = Callable[[str], Table | None]

_INDEX = re.compile(r"(?:class|classe|cl\.?)?\s*([0-9]+(?:[.,][0-9]+)?)", re.I)


def on_range(row: Row, lower: Decimal, upper: Decimal, unit: Unit) -> Row:
    """A row that states a share of a range, on the range from `lower` to `upper`."""
    if not row.needs_range or (row.unit and not convertible(unit, row.unit)):
        return row
    own = row.unit or unit.symbol or "1"
    lower, upper = convert_exactly(lower, unit, own), convert_exactly(upper, unit, own)
    return replace(row, unit=own, range=max(abs(lower), abs(upper)), min_value=lower, max_value=upper)


def named_with_class(name: str, find: Finder) -> Table | None:
    """The table of that name; else the one that "OIML R111 class F1" or "EN 837, 1.6" names, set to that class."""
    if table := find(name):
        return table
    words = name.replace(", ", " ").split()[:8]
    for length in range(len(words) - 1, 0, -1):
        if (table := find(" ".join(words[:length]))) and table.classes:
            return replace(table, accuracy_class=" ".join(words[length:]))
    return None


def for_instrument(
    table: Table | None,
    *,
    accuracy_class: str = "",
    lower: Decimal | float | None = None,
    upper: Decimal | float | None = None,
    unit: Unit | str | None = None,
    resolution: Decimal | float | None = None,
    tables: Finder | None = None,
) -> Table:
    """The model's table for an instrument with this class and range.

    A model without rows is held to the class: one of a standard (F1, A thin-film, K 1, EN 837 1.6), an index in
    percent of full scale (1.5), or a specification as printed. This never raises: where the class gives no limit,
    the look-up says why.
    """
    table = table or Table(_("this instrument"))
    try:
        scale = Row(unit=(parse_unit(unit).symbol or "1") if unit else "")
        if upper is not None and unit:
            low, high = ZERO if lower is None else as_decimal(lower), as_decimal(upper)
            if low < high:
                scale = replace(scale, range=max(abs(low), abs(high)), min_value=low, max_value=high)
        if resolution:
            scale = replace(scale, resolution=as_decimal(resolution))
        if table.classes:
            table = replace(table, accuracy_class=accuracy_class or table.accuracy_class)
        elif not table.rows and (stated := accuracy_class.strip() or table.accuracy_class):
            table = _of_class(table, stated, scale, partial(_find, tables))
        if scale.range is None:
            return table
        return replace(table, rows=tuple(on_range(row, *scale.bounds, scale.own_unit) for row in table.rows))
    except QuantityError as error:
        return replace(table, refusal=str(error))


def _find(tables: Finder | None, name: str) -> Table | None:
    from instruments.quantities.tables import shipped_table  # it is built from this package

    try:
        return (tables or shipped_table)(name)
    except SpecificationError:
        return None


def _of_class(model: Table, stated: str, scale: Row, find: Finder) -> Table:
    if index := _INDEX.fullmatch(stated):
        if scale.own_unit.dimension in (MASS, LENGTH):
            # The class 1 of a weight and the grade 1 of a gauge block are no percentages.
            raise QuantityError(
                _("Class “%(name)s” does not say what its limit is. Name its standard, or write it like %(example)s.")
                % {"name": stated, "example": "“1 % of range”"}
            )
        # A pressure gauge's class is a share of its span (EN 837), even where its scale does not start at zero.
        is_raised_zero = scale.own_unit.dimension == PRESSURE and (scale.min_value or 0) > 0
        stated = f"{index[1]} % of span" if is_raised_zero else f"class {index[1]}"
    elif (table := _by_class_name(stated, scale, find) or named_with_class(stated, find)) and table.classes:
        return table
    try:
        return replace(model, rows=tuple(parse_specification(stated, scale)))
    except QuantityError as error:
        message = _("No limit of error is known for the class “%(name)s”. %(reason)s")
        raise QuantityError(message % {"name": stated, "reason": error}) from error


def _by_class_name(stated: str, scale: Row, find: Finder) -> Table | None:
    for standard in NAMED_CLASSES:
        table = find(standard)
        if not table or not table.rows or (scale.unit and not convertible(scale.unit, table.rows[0].unit)):
            continue
        spelt_together = [name for name in table.classes if {name_key(name)} == class_words(stated)]
        if matching_classes(stated, table.classes) or spelt_together:
            return replace(table, accuracy_class=spelt_together[0] if spelt_together else stated)
    return None
