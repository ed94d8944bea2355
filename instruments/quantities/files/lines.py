"""Text to rows of cells, each with the number of its line."""

import csv
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise

from instruments.quantities.files.cells import SHAPE, Kind, kind_of
from instruments.quantities.files.unit_labels import bare_unit

Row = tuple[int, list[str]]  # trimmed cells, without the blank ones at the end; a blank line gives no row
Progress = Callable[[float], None]

NONE, SPACES, COMMA_AND_SPACE = "", " ", ", "

_STRETCH = 50_000  # characters
_LONGEST_RECORD = 200  # lines that one quoted cell may span
# What a spreadsheet is given so that it keeps text as text: '=A1 and ="007".
_GUARDED = re.compile(r"""'('*[=+\-@\t\r].*)|="([^"]*)\"""", re.DOTALL)
LABEL = re.compile(r"\b[^\W\d]{1,30}\d{0,3}[:=](?=[+−-]?[\d.]+(?![\d.]*:))")  # as in U=5.0012
_TOKEN = re.compile(rf'"[^"]*"(?=\s|$)|{LABEL.pattern}|[^ \t]+')
_LINKS = ("/", "&", "and", "e", "und", "et", "in")  # as in Date and time, or U / mV
_PIECE = re.compile(r"[^ \t]+(?: [^ \t]+)*")
_BLOCK_HEADER = re.compile(r"(?m)^#([0-9])([0-9]*)(?=[+-])|^#([1-9])([0-9]{2,})(?=\.)")
_LIST = re.compile(r"(\s*)(?:array\()?[\[({](?=\s*[+-]?\.?\d)([^\[\](){}]*)[\])}]\)?\s*")
_AUXILIARY_DIGIT = re.compile(r"\[(?<=[\d.,]\[)(\d{1,2})\](?= +[a-z]{1,3}\b| *$)", re.MULTILINE)


def unwrapped(text: str) -> str:
    """Without the brackets round a program's list or a balance's last digit, and the header of an IEEE 488.2 block.

    Such a block starts with #, the number of digits in its length, and its length.

    >>> [unwrapped(text) for text in ("#231+2.87536000E-04", "#2152.875E-04", "[1.5, 1.6]", "+ 100.001[2] g")]
    ['+2.87536000E-04', '2.875E-04', '1.5, 1.6', '+ 100.0012 g']
    """
    if whole := _LIST.fullmatch(text):
        return whole[1] + whole[2]
    if re.search(r"\d[.,]\d*\[\d", text[:10_000]):
        text = _AUXILIARY_DIGIT.sub(r"\1", text)
    if "#" not in text:
        return text
    return _BLOCK_HEADER.sub(lambda match: (match[2] or match[4] or "")[int(match[1] or match[3]) :], text)


def split_rows(text: str, separator: str, progress: Progress | None = None) -> Iterator[Row]:
    position, number, size = 0, 0, len(text)
    while position < size:
        if progress:
            progress(position / size)
        stop = _line_end(text, position + _STRETCH)
        if (plain := _plain_rows(text[position:stop], separator)) is not None:
            yield from enumerate(plain, number + 1)
            position, number = stop + 1, number + len(plain)
        while position < stop + 1:
            end = _line_end(text, position)
            line = text[position:end]
            number += 1
            first = number
            if '"' in line and line.count('"') % 2 and (record := _longer_record(text, position, end, separator)):
                line, end = record, position + len(record)
                number += record.count("\n")
            position = end + 1
            if cells := split_line(line, separator):
                yield first, cells


def _plain_rows(stretch: str, separator: str) -> list[list[str]] | None:
    """The rows of lines that need only be split: nothing in them is quoted, padded, or blank at its end."""
    if separator not in (NONE, ",", ";", "\t", "|") or '"' in stretch or "'" in stretch:
        return None
    marked = f"\n{stretch}\n".replace(separator or "\n", "\n")
    if " \n" in marked or "\n " in marked or "\n\n" in marked or not marked.replace("\n", "").isprintable():
        return None
    return [line.split(separator or "\n") for line in stretch.split("\n")]


def split_line(line: str, separator: str) -> list[str]:
    """
    >>> split_line('1;"a;b"; 2,5 ;;', ";"), split_line("12:00:01  +  1.5 g   ok", " ")
    (['1', 'a;b', '2,5'], ['12:00:01', '+  1.5 g', 'ok'])
    """
    if separator == SPACES:
        cells = [line[span].strip('"') for span in _spans(line)]
    elif '"' in line and (quoted := _quoted(line, separator)) is not None:
        cells = quoted
    else:
        cells = line.split(separator) if separator else [line]
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    if "'" in line or '="' in line:
        return [(match[1] or match[2] or "").strip() if (match := _GUARDED.fullmatch(c)) else c for c in cells]
    return cells


def _line_end(text: str, position: int) -> int:
    end = text.find("\n", position)
    return len(text) if end < 0 else end


def _quoted(record: str, separator: str) -> list[str] | None:
    """None where the quotes are no CSV quotes, as in 5" gauge."""
    if record.count('"') % 2 and record.lstrip().startswith('"'):
        return None
    try:
        lines = record.splitlines(keepends=True)
        rows = list(csv.reader(lines, delimiter=separator[:1] or "\x1f", skipinitialspace=True, strict=len(lines) > 1))
    except csv.Error:
        return None
    return rows[0] if len(rows) == 1 else None


def _longer_record(text: str, start: int, end: int, separator: str) -> str | None:
    """The lines of a record whose quoted cell holds line breaks. A stray quote must not swallow the rows below it."""
    if separator in (SPACES, NONE):
        return None
    for _line in range(_LONGEST_RECORD):
        if end >= len(text):
            break
        end, previous = _line_end(text, end + 1), end
        if text.count('"', previous, end) % 2:
            return text[start:end] if _quoted(text[start:end], separator) else None
    return None


def _spans(line: str) -> list[slice]:
    if len(line) > 2000:  # a whole series on one line: no shape comes twice
        return _cells_between_spaces.__wrapped__(line)
    return _cells_between_spaces(line.translate(SHAPE))


@lru_cache(maxsize=4096)
def _cells_between_spaces(line: str) -> list[slice]:
    """Spaces part cells, but not a number from its sign or unit, a date from its time, or a name from its unit."""
    pieces = [slice(*match.span()) for match in _PIECE.finditer(line)]
    aligned = len(pieces) > 1 and '"' not in line
    if not aligned or any("0" in line[piece] and kind_of(line[piece]) is Kind.TEXT for piece in pieces):
        worded = aligned and all(kind_of(line[piece]) is Kind.TEXT for piece in pieces)
        heading = worded and not re.search(r"0[.,:]?0|[+-]0", line)
        pieces = pieces if heading else [slice(*match.span()) for match in _TOKEN.finditer(line)]
    spans = pieces[:1]
    for before, piece in pairwise(pieces):
        if _continues(line[spans[-1]], line[before], line[piece]):
            spans[-1] = slice(spans[-1].start, piece.stop)
        else:
            spans.append(piece)
    return spans[1:] if len(spans) > 1 and re.match(r"# [^ ][^0]*$", line) else spans


def _continues(cell: str, last: str, word: str) -> bool:
    if last in ("+", "-", "−"):
        return kind_of(word) is Kind.NUMBER
    if word[0] in "0123456789+-":
        return ":" in word and ":" not in cell and kind_of(f"{cell} {word}") is Kind.MOMENT
    if kind_of(cell) is Kind.TEXT:
        if word in _LINKS or last in _LINKS:
            return kind_of(word) is Kind.TEXT
        return word[0] in "([" or cell.count("(") > cell.count(")") or (cell == "S" and word in ("S", "D"))
    if cell.isdigit() and word[0] in "([" and bare_unit(word):
        return True  # a channel's header, 101 (C)
    joined = kind_of(f"{cell} {word}")
    return joined is kind_of(cell) and (joined is Kind.MOMENT or word in ("?", "AC", "DC") or bool(bare_unit(word)))
