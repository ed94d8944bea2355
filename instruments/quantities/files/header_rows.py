"""Finds a table's header among the rows of text above its first numbers."""

import re
from collections.abc import Collection

from instruments.quantities.files import words
from instruments.quantities.files.blocks import Profile
from instruments.quantities.files.cells import Kind, kind_of
from instruments.quantities.files.headings import count_named, is_row_of_units
from instruments.quantities.files.lines import Row

# A command to an instrument, a key with its value, or a title that ends in a date or time.
_NO_HEADER = re.compile(
    r"[*:][A-Za-z].*|[A-Za-z:]+\?.*|[A-Z]{3,}[a-z]*:[A-Z]{2,}.*|[^:=(\[]+(?::\s|=)\s*\S.{3,}"
    r"|[^(\[]*\d(?:[-/.]\d\d?[-/.]\d{2,4}|:\d\d)"
)


def header_over(
    waiting: list[Row], profile: Profile, wanted: Collection[str], *, in_table: bool
) -> tuple[int, list[str]] | None:
    """Which of the waiting rows could head these numbers, and the row of units below it."""
    index = len(waiting) - 1
    while index > 0 and not any(map(words.key_of, waiting[index][1])):
        index -= 1  # a rule of dashes
    units: list[str] = []
    if index > 1 and not waiting[index][1][0] and is_row_of_units(waiting[index - 1][1]):
        index -= 1  # under the units, a logger says how it sampled each channel
    if index > 0 and is_row_of_units(cells := waiting[index][1]):
        names = waiting[index - 1][1]
        if len(names) >= len(cells) and not _NO_HEADER.fullmatch(names[0]) and not count_named(cells, wanted):
            index, units = index - 1, cells
    cells = waiting[index][1]
    # Error heads a column, but within a table it stands for a reading.
    is_failure = words.is_placeholder if in_table and len(cells) == 1 else words.is_failed_reading
    filled = {at for at, cell in enumerate(cells) if cell and not is_failure(cell)}
    if len(cells) == 1 and _NO_HEADER.fullmatch(cells[0]) and not count_named(cells, wanted):
        return None
    if any(kind_of(cell) is Kind.MOMENT for cell in cells):
        return None
    covers = max(profile.numbers) in filled or (len(filled) > 1 and bool(filled & profile.numbers))
    return (index, units) if covers else None
