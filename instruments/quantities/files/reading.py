"""From a file's bytes, or pasted text, to its table."""

import re
from collections.abc import Collection, Iterator, Mapping
from itertools import chain, islice

from instruments.quantities.files import labview, limits
from instruments.quantities.files.alignment import aligned_header
from instruments.quantities.files.blocks import Block
from instruments.quantities.files.cells import EXACT
from instruments.quantities.files.choices import Choices, FileError
from instruments.quantities.files.decoding import decode, plain_lines
from instruments.quantities.files.headings import count_named
from instruments.quantities.files.layout import find_blocks
from instruments.quantities.files.lines import Progress, Row, split_rows, unwrapped
from instruments.quantities.files.lists import unfold_lists
from instruments.quantities.files.records import block_of_records
from instruments.quantities.files.remarks import Remark
from instruments.quantities.files.selection import HEAD, choose_block, choose_sheet
from instruments.quantities.files.separators import choose_separator
from instruments.quantities.files.table import Column, Table
from instruments.quantities.files.unit_labels import bare_unit, split_header
from instruments.quantities.files.workbooks import open_workbook
from instruments.quantities.messages import _

_EXCEL_SEPARATOR = re.compile(r'"?sep=(.)"?[;,\t]*(?=\n)', re.IGNORECASE)
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table)", re.IGNORECASE)


def read_table(
    data: bytes | str,
    name: str = "",
    choices: Choices | Mapping[str, str] | None = None,
    *,
    expect: Collection[str] = (),
    language: str | None = None,
    progress: Progress | None = None,
) -> Table:
    """The format is told from the content, since a file's `name` often misleads.

    For a table of records, `expect` holds the headers that the caller knows, and the row with most of them is the
    header. Without it the table is found by its numbers. `language` is the user's, for text that they typed.

    >>> table = read_table("Bath 2\\nSerial;Reading (mV)\\nA1;1,50\\nA2;OL", expect=["serial", "reading"])
    >>> table.require("SERIAL").cells, list(table.lines), table.require("Reading").numbers("V")[0]
    (['A1', 'A2'], [3, 4], Decimal('0.00150'))
    """
    choices = Choices.of(choices)
    limits.require_size(len(data))
    separator: str | None = None
    if isinstance(data, bytes) and (workbook := open_workbook(data)):
        rows = workbook.rows(choose_sheet(workbook, choices, expect or [choices.get("column") or ""]), progress)
    else:
        text = plain_lines(data if isinstance(data, str) else decode(data, choices))
        separator, rows = _rows_of_text(text, choices, expect, progress)
    headers = labview.LabVIEWHeaders()
    head = list(islice(rows, HEAD))
    if not head:
        raise FileError(_("%(name)s is empty.") % {"name": name} if name else _("There is nothing to read."))
    rows = chain(head, rows)
    if head[0][1][0] == labview.SIGNATURE:
        rows = headers.strip(rows)
    block, above, others = _find_block(rows, head, separator, choices, expect)
    block.units = block.units or headers.units
    names = (block.header[1] if block.header else []) if expect else aligned_header(block, separator)
    table = _table_of(block, names or [], headers.above + above, choices)
    if names is None:
        table.warnings.append(_("The header's words do not line up with the columns, so it was not used."))
    table.separator = separator
    table.usual_mark = headers.decimal or ("," if separator == ";" or (language or "").startswith("it") else None)
    table.warnings += [
        _("Lines %(first)s to %(last)s hold another table, which was not read.")
        % {"first": other.lines[0], "last": other.lines[-1]}
        for other in others
    ]
    if expect:
        table.warnings += map(str, table.left_out[:20])
        for row, text in islice(table.misaligned.items(), 1):
            raise FileError(str(Remark(row, table.lines[row], text, "misaligned")))
    return table


def _rows_of_text(
    text: str, choices: Choices, expect: Collection[str], progress: Progress | None
) -> tuple[str, Iterator[Row]]:
    if _MARKUP.match(text):
        raise FileError(_("This is a web page or an XML file. Open it in a spreadsheet and save it as XLSX or CSV."))
    declared = labview.declared_separator(text)
    if hint := _EXCEL_SEPARATOR.match(text):
        declared, text = hint[1], text[hint.end() :]
    limits.require_extent(lines=text.count("\n"))
    text = unwrapped(text)
    separator = choose_separator(text, choices, expect, declared)
    limits.require_extent(cells=text.count(separator) if separator.strip(" ") else 0)
    return separator, split_rows(text, separator, progress)


def _find_block(
    rows: Iterator[Row], head: list[Row], separator: str | None, choices: Choices, expect: Collection[str]
) -> tuple[Block, list[Row], list[Block]]:
    """The table, the rows above it, and the other tables."""
    answer = choices.get("header") or ""
    fixed = 0 if answer == "none" else int(answer) if answer.isdecimal() and len(answer) < 9 else None
    named = max(head, key=lambda row: count_named(row[1], expect))
    blocks: list[Block] = []
    if expect and fixed != 0 and (fixed or count_named(named[1], expect)):
        blocks = [block_of_records(rows, fixed or named[0], separator)]
    else:
        rows = rows if expect else unfold_lists(rows)
        blocks = find_blocks(rows, separator, column=choices.get("column") or "", header=fixed)
    if not blocks and len(head) == HEAD:
        raise FileError(_("No table was found: the file has no numbers and none of the expected headers."))
    blocks = blocks or [block_of_records(iter(head), fixed or max(head, key=lambda row: len(row[1]))[0], separator)]
    block, others = choose_block(blocks, choices) if len(blocks) > 1 else (blocks[0], [])
    offered = dict(head[:40] + ([block.header] if block.header else []))
    choices.settle(
        "header",
        _("Header"),
        [
            ("none", _("No header")),
            *(
                (str(line), _("Line %(line)s: %(text)s") % {"line": line, "text": _joined(cells)[:50]})
                for line, cells in offered.items()
            ),
        ],
        found=str(block.header[0]) if block.header else "none",
    )
    start = block.header[0] if block.header else block.lines[0]
    return block, [row for row in head if row[0] < start], others


def _joined(cells: list[str]) -> str:
    return " | ".join(cell for cell in cells[:30] if cell).replace(EXACT, "")


def _table_of(block: Block, headers: list[str], above: list[Row], choices: Choices) -> Table:
    table = Table(block.lines, choices, misaligned=block.misaligned)
    for index, chunks in enumerate(block.packed_columns(len(headers))):
        header = " ".join(headers[index].lstrip(EXACT).split()) if index < len(headers) else ""
        header = header.removeprefix("# ") if index == 0 and not header.startswith("# of") else header
        name, unit = split_header(header)
        below = block.units[index] if index < len(block.units) and headers else ""
        unit = unit or bare_unit(below) or (below[1:-1].strip("-") if below.startswith("[") else "")
        table.columns.append(Column(table, index, header, name, unit, chunks))
    table.left_out = [Remark(None, line, _joined(cells), "not-in-table") for line, cells in block.left_out]
    for _line, cells in above:
        filled = [cell.lstrip(EXACT) for cell in cells if cell]
        pair = filled if len(filled) > 1 else re.split(r"\s*[:=]\s*", filled[0], maxsplit=1)
        if len(pair) > 1:
            table.notes.setdefault(pair[0].strip("#:= "), " ".join(pair[1:]))
    return table
