"""Recognises a header row by its words."""

import re
from collections.abc import Collection, Iterable

from instruments.quantities.files import words
from instruments.quantities.files.unit_labels import bare_unit, split_header

_HEADS_NO_QUANTITY = re.compile(r"^[\[(]|:|(?i:yy)|^(?:TS|RN)$")  # [-], hh:mm, dd/mm/yy; time stamp, record number


def keys_of(header: str) -> set[str]:
    """The header with and without its unit."""
    return {words.key_of(header), words.key_of(split_header(header)[0])} - {""}


def count_named(cells: Iterable[str], names: Collection[str]) -> int:
    """How many of the names are among the cells.

    >>> count_named(["SERIAL NO.", "Range (V)", "x"], ["Serial no", "range", "model"])
    2
    """
    if not names:
        return 0
    wanted = {words.key_of(name) for name in names}
    return len({min(found) for cell in cells if len(cell) < 100 and (found := keys_of(cell) & wanted)})


def names_a_quantity(cell: str) -> bool:
    """Has a unit, or is a word that heads columns."""
    name, unit = split_header(cell)
    return bool(unit) or words.key_of(name) in words.READING | words.TIME | words.COUNTER


def is_row_of_units(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.strip("-[]() ")]
    known = [cell for cell in filled if bare_unit(cell)]
    return bool(known) and all(cell in known or _HEADS_NO_QUANTITY.search(cell) for cell in filled)
