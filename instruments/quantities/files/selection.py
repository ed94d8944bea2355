"""Picks the sheet, and the table within it, that was meant; or asks."""

from collections.abc import Collection
from itertools import islice, zip_longest

from instruments.quantities.files.blocks import Block, profile_of
from instruments.quantities.files.cells import EXACT, Kind, is_whole, kind_of
from instruments.quantities.files.choices import Choices, FileError
from instruments.quantities.files.headings import count_named
from instruments.quantities.files.lines import Row
from instruments.quantities.files.workbooks import Workbook
from instruments.quantities.messages import _

HEAD = 200  # rows among which a header is looked for


def choose_sheet(workbook: Workbook, choices: Choices, names: Collection[str]) -> str:
    heads = {sheet: list(islice(workbook.rows(sheet), HEAD)) for sheet in workbook.sheets[:100]}
    filled = [sheet for sheet, head in heads.items() if head]
    if not filled:
        raise FileError(_("The workbook is empty."))
    if len(filled) == 1 and not choices.get("sheet"):
        return filled[0]
    merit = {sheet: _merit(heads[sheet], names) for sheet in filled}
    best = [sheet for sheet in filled if merit[sheet] == max(merit.values())]
    return choices.settle(
        "sheet",
        _("Sheet"),
        [(sheet, sheet) for sheet in filled],
        found=best[0] if len(best) == 1 else None,
        question=_("More than one sheet holds a table. Which is to be read?"),
    )


def _merit(head: list[Row], names: Collection[str]) -> tuple[bool, int, bool]:
    numeric = [profile for _line, cells in head if (profile := profile_of(cells)).numbers]
    is_table = len(numeric) > 4 or sum(not profile.labelled for profile in numeric) > 1
    return len(head) > 1, max(count_named(cells, names) for _line, cells in head), is_table


def choose_block(blocks: list[Block], choices: Choices) -> tuple[Block, list[Block]]:
    """The table of readings, and the others that the user should hear of."""
    asked = [choices.get("column") or ""]
    named = [block for block in blocks if block.header and count_named(block.header[1], asked)]
    credible = [block for block in named or blocks if _varies(block)]
    if not credible:
        longest = max(map(len, [block for block in named or blocks if not _is_pairs(block)] or named or blocks))
        credible = [block for block in named or blocks if len(block) == longest][-1:]
    final = (named or blocks)[-1]
    if final.header and len(final) > 1 and all(_is_pairs(block) and not block.header for block in credible):
        credible = [final]  # readings that never vary
    # Lines of key and value, and a short table of settings, stand above the readings.
    last = credible[-1]
    if _is_pairs(last) and last.header is None:
        last = next((block for block in credible[::-1] if not _is_pairs(block)), last)
    rivals = [block for block in credible if block is last or not (_is_pairs(block) or _sets_up(block, last))]
    offered = [block for block in blocks if block in rivals or (_varies(block) and _resembles(block, last))]
    if len(offered) == 1:
        return last, []
    line = choices.settle(
        "table",
        _("Table"),
        [(str(block.lines[0]), _describe(block)) for block in offered],
        found=str(last.lines[0]) if len(rivals) == 1 else None,
        question=_("The file holds more than one table. Which is to be read?"),
    )
    chosen = next(block for block in offered if str(block.lines[0]) == line)
    return chosen, [block for block in offered if block is not chosen]


def _varies(block: Block) -> bool:
    """Has a column of numbers that is neither constant nor a counter."""
    for cells in zip_longest(*(cells for _line, cells in block.head), fillvalue=""):
        numbers = [cell for cell in cells if kind_of(cell) is Kind.NUMBER]
        whole = [int(cell.lstrip(EXACT)) for cell in numbers if is_whole(cell)]
        counts = len(whole) == len(numbers) > 0 and whole == list(range(whole[0], whole[0] + len(whole)))
        if len(numbers) > 1 and not counts and (len(set(numbers)) > 1 or not whole):
            return True
    return False


def _is_pairs(block: Block) -> bool:
    narrow = block.header is None or len(block.header[1]) <= 2
    return narrow and all(profile_of(cells).labelled for _line, cells in block.head) and len(block.head[-1][1]) > 1


def _sets_up(block: Block, readings: Block) -> bool:
    alike = profile_of(block.head[0][1]).numbers == profile_of(readings.head[0][1]).numbers
    return len(block) <= len(readings) / 2 and not alike


def _resembles(block: Block, chosen: Block) -> bool:
    return not _is_pairs(block) or _is_pairs(chosen)


def _describe(block: Block) -> str:
    cells = (block.header or block.head[0])[1]
    return _("Lines %(first)s to %(last)s: %(start)s") % {
        "first": block.lines[0],
        "last": block.lines[-1],
        "start": " | ".join(cells).replace(EXACT, "")[:60],
    }
