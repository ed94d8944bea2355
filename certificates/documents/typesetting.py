"""Tables measured with the font's own widths.

A cell is then plain text with a padding that brings its decimal mark into line, and the columns have fixed widths.
Nested elements or an automatic layout would each about double the time that WeasyPrint takes.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from certificates.documents.wording import Phrase
from instruments.records.fonts import text_width

PAGE_WIDTH = 493  # pt, between the margins of certificate.css
FULL_SIZE = 8.2  # pt
PADDING = 0.45  # em, at each side of a cell
HEADING_SCALE = 0.98  # a heading is smaller than a cell, but bolder
WRAP_AT = 11  # em: a column of words asks for no more than this, and shares what the page has left
_WHOLE = re.compile(r"[±−>≤≥]?\s?[\d∞]*")


@dataclass
class Cell:
    text: str | Phrase = ""
    kind: str = ""  # a class in the stylesheet
    span: int = 1  # 0 for a cell that the one before it covers


@dataclass(eq=False)
class Column:
    heading: Phrase | str
    cells: list[Cell]
    unit: str = ""
    numeric: bool = True
    width: float = field(init=False, default=0)  # % of the table


@dataclass
class Table:
    columns: list[Column]
    size: float  # pt
    paddings: set[int]  # in hundredths of an em

    @property
    def is_short(self) -> bool:
        """Short enough to move whole to the next page."""
        return len(self.columns[0].cells) <= 12

    @property
    def rows(self) -> list[list[Cell]]:
        rows = zip(*(column.cells for column in self.columns), strict=True)
        return [[cell for cell in row if cell.span] for row in rows]


def set_table(columns: list[Column], size: float = FULL_SIZE) -> Table:
    """A table too wide for the page is set in smaller type, so that no figure is ever cut or wrapped."""
    needs = [max(_heading_width(column), _cell_width(column)) + 2 * PADDING for column in columns]
    size = min(size, PAGE_WIDTH / sum(needs))
    spare = PAGE_WIDTH / size - sum(needs)
    widths = needs
    for wished in (_full_width, _full_heading_width):  # first that no cell wraps, then that no heading does
        wishes = [max(0, wished(column) + 2 * PADDING - width) for column, width in zip(columns, widths, strict=True)]
        granted = min(1, spare / sum(wishes)) if any(wishes) else 0
        widths = [width + granted * wish for width, wish in zip(widths, wishes, strict=True)]
        spare -= granted * sum(wishes)
    # What is left parts the figures; in a table of words it goes to the widest column.
    takers = [column for column in columns[1:] if column.numeric] or [max(columns, key=_full_width)]
    paddings: set[int] = set()
    for column, least in zip(columns, widths, strict=True):
        width = least + (spare / len(takers) if column in takers else 0)
        column.width = width * size / PAGE_WIDTH * 100
        paddings |= _align(column, width) if column.numeric else set()
    return Table(columns, size, paddings)


def padding_rules(tables: Sequence[Table]) -> str:
    paddings = sorted(set().union(*(table.paddings for table in tables)))
    return "".join(f"td.p{each} {{ padding-right: {each / 100:.2f}em }}" for each in paddings)


def _halves(column: Column) -> list[tuple[Cell, float, float]]:
    """The width of each figure before its decimal mark, and from there on."""
    halves = []
    for cell in column.cells:
        if cell.span == 1 and isinstance(cell.text, str) and cell.text:
            whole = _WHOLE.match(cell.text)
            split = whole.end() if whole else 0
            halves.append((cell, text_width(cell.text[:split]), text_width(cell.text[split:])))
    return halves


def _align(column: Column, width: float) -> set[int]:
    """Centres the figures as a block, with their decimal marks one above the other."""
    halves, margin = _halves(column), (width - _cell_width(column)) / 2
    longest = max((tail for _cell, _whole, tail in halves), default=0)
    paddings = set()
    for cell, _whole, tail in halves:
        paddings.add(padding := round(100 * (margin + longest - tail)))
        cell.kind = f"p{padding}"
    return paddings


def _lines(text: str | Phrase) -> list[str]:
    return text.distinct if isinstance(text, Phrase) else [text]


def _heading_width(column: Column) -> float:
    words = [word for line in _lines(column.heading) for word in line.split()]
    return HEADING_SCALE * max(map(text_width, [*words, column.unit]))


def _full_heading_width(column: Column) -> float:
    return HEADING_SCALE * max(map(text_width, _lines(column.heading)))


def _full_width(column: Column) -> float:
    lines = {line for cell in column.cells if cell.span == 1 for line in _lines(cell.text)}
    return 0 if column.numeric else 1.06 * max(map(text_width, lines), default=0)  # it may be bold


def _cell_width(column: Column) -> float:
    if not column.numeric:
        return min(_full_width(column), WRAP_AT)
    halves = _halves(column)
    return max((whole for _, whole, _ in halves), default=0) + max((tail for *_, tail in halves), default=0) + 0.05
