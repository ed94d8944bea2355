"""A table of records, whose header is known by its words and whose rows need hold no numbers."""

from collections.abc import Iterator
from itertools import chain, islice

from instruments.quantities.files import words
from instruments.quantities.files.blocks import Block
from instruments.quantities.files.cells import Kind, kind_of
from instruments.quantities.files.headings import is_row_of_units
from instruments.quantities.files.lines import Row

_TOTALS = ("total", "totals", "totale", "sum", "somma", "summe")


def block_of_records(rows: Iterator[Row], header: int, separator: str | None) -> Block:
    """All the rows under a header that is known, whatever they hold."""
    block = Block()
    for row in rows:
        if row[0] >= header:
            block.header = row
            break
        block.above.append(row)
    names = block.header[1] if block.header else []
    first = list(islice(rows, 1))
    if first and len(first[0][1]) > 1 and is_row_of_units(first[0][1]):
        block.units = first.pop()[1]
    for row in chain(first, rows):
        cells = row[1]
        filled = [cell for cell in cells if cell]
        if not any(char.isalnum() for cell in filled for char in cell):
            continue  # a rule, or a row of dashes where units would stand
        sparse = len(filled) <= max(2, len(names) // 2) or (len(cells) > 1 and not cells[1])
        sparse = sparse or words.key_of(filled[0]) in _TOTALS
        sums_up = sparse and words.is_summary_label(filled[0].partition(":")[0]) and len(block) > 0
        if (sums_up and all(kind_of(cell) is Kind.NUMBER for cell in filled[1:])) or filled[0].startswith("# "):
            block.left_out.append(row)
        elif cells != names:
            block.add_checked(row, separator)
    return block
