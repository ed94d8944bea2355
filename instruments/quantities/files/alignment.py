"""A header that has more or fewer cells than its rows. A name over the wrong column would be a silent misread."""

from instruments.quantities.files import words
from instruments.quantities.files.blocks import Block, profile_of
from instruments.quantities.files.cells import EXACT
from instruments.quantities.files.lines import SPACES


def aligned_header(block: Block, separator: str | None) -> list[str] | None:
    """The names by column, or None where they cannot be matched with the columns."""
    names = block.header[1] if block.header else []
    rows = [cells for _line, cells in block.head if profile_of(cells).numbers]
    if not names or not rows:
        return names
    if _lacks_row_names(names, rows) and not block.misaligned:
        return ["", *names]
    if separator != SPACES:
        return names
    width = max(map(len, rows))
    if len(names) > width:
        names = _without_surplus(names, width)
    has_notes = all(words.key_of(name) in words.NOTE for name in names[width:])
    return names if has_notes and max(profile_of(rows[0]).numbers) < len(names) else None


def _lacks_row_names(names: list[str], rows: list[list[str]]) -> bool:
    """R leaves out the header's first cell where the rows begin with their numbers."""
    counted = all(cells[0].lstrip(EXACT) == str(number) for number, cells in enumerate(rows, 1))
    ends_in_number = all(len(cells) - 1 == len(names) and len(names) in profile_of(cells).numbers for cells in rows)
    return counted and ends_in_number and len(rows) > 1 and not _is_bookkeeping(names[0])


def _without_surplus(names: list[str], width: int) -> list[str]:
    """Between spaces a date and its time make one cell, and so do a number and its unit; a name may make two."""
    kept: list[str] = []
    for at, name in enumerate(names):
        key, surplus = words.key_of(name), len(kept) + len(names) - at > width
        if surplus and kept and key in words.TIME and words.key_of(kept[-1]) in words.TIME:
            kept[-1] += f" {name}"
        elif not (surplus and key in words.UNIT):
            kept.append(name)
    rest = [name for name in kept[width - 1 :] if words.key_of(name) not in words.NOTE]
    if len(rest) > 1 and all(map(_is_bookkeeping, kept[: width - 1])):
        return [*kept[: width - 1], " ".join(rest)]
    return kept


def _is_bookkeeping(name: str) -> bool:
    return not (words.COUNTER | words.TIME).isdisjoint(words.words_of(name))
