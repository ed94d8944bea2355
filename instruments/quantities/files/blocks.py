"""A run of rows under one header, stored by column in about as much memory as its text took in the file."""

import re
from array import array
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise, zip_longest
from typing import NamedTuple

from instruments.quantities.files import limits, words
from instruments.quantities.files.cells import SHAPE, Kind, is_whole, kind_of
from instruments.quantities.files.lines import SPACES, Row

BETWEEN = "\0"
_BETWEEN_ROWS = "\x02"
_CHUNK = 2_000  # rows
_REST_OF_NUMBER = re.compile(r"(?:\d+(?:[eE][+-]?\d+)?|\d{3}\.\d+)(?: ?[^\d\s.].{0,6})?")


class Profile(NamedTuple):
    """Which cells of a row hold what."""

    numbers: frozenset[int]
    values: frozenset[int]  # numbers, dates and times
    texts: frozenset[int]
    first: int  # the first filled cell
    summary: int | None  # the cell that says Mean, Total or the like

    @property
    def labelled(self) -> bool:
        return self.first in self.texts


def profile_of(cells: list[str]) -> Profile:
    return _profile(BETWEEN.join(cells[:200]).translate(SHAPE))


def profiles_of(rows: list[Row]) -> set[Profile]:
    shapes = _BETWEEN_ROWS.join([BETWEEN.join(cells[:200]) for _line, cells in rows]).translate(SHAPE)
    return set(map(_profile, set(shapes.split(_BETWEEN_ROWS))))


@lru_cache(maxsize=4096)
def _profile(shape: str) -> Profile:
    cells = shape.split(BETWEEN)
    kinds = [_kind(cell) for cell in cells]
    numbers, moments, texts = (
        frozenset(index for index, kind in enumerate(kinds) if kind is wanted)
        for wanted in (Kind.NUMBER, Kind.MOMENT, Kind.TEXT)
    )
    summary = next((index for index in sorted(texts) if _is_summary(cells[index])), None)
    return Profile(numbers, numbers | moments, texts, min(numbers | moments | texts, default=0), summary)


@lru_cache(maxsize=16_384)
def _kind(shape: str) -> Kind:
    # A shape has lost the digits of inH2O and m/s^2.
    return kind_of(shape.replace("H0O", "H2O").replace("^0", "^2").replace("m0", "m3").replace("M0W", "M4W"))


@lru_cache(maxsize=16_384)
def _is_summary(shape: str) -> bool:
    return len(shape) < 60 and words.is_summary_label(shape.partition(":")[0].partition("=")[0])


@dataclass(eq=False)
class Block:
    header: Row | None = None
    units: list[str] = field(default_factory=list)  # a row of them under the header
    above: list[Row] = field(default_factory=list)
    left_out: list[Row] = field(default_factory=list)  # summary rows, and text between the rows
    misaligned: dict[int, str] = field(default_factory=dict)  # by row: its cells do not line up with the header
    lines: "array[int]" = field(default_factory=lambda: array("i"))
    head: list[Row] = field(default_factory=list)  # the first rows, to judge it by
    _chunks: list[list[str]] = field(default_factory=list)
    _waiting: list[list[str]] = field(default_factory=list)
    _sizes: list[int] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.lines)

    def add(self, row: Row) -> None:
        self.lines.append(row[0])
        self._waiting.append(row[1])
        if len(self.head) < 50:
            self.head.append(row)
        if len(self._waiting) >= _CHUNK:
            self._pack()

    def add_all(self, rows: list[Row], separator: str | None) -> None:
        lines, cells = zip(*rows, strict=True)
        may_slip = self.header and (separator == SPACES or (separator == "," and max(map(len, cells)) > self._width))
        if may_slip or len(self.head) < 50:
            for row in rows:
                self.add_checked(row, separator)
            return
        self.lines.extend(lines)
        self._waiting += cells
        if len(self._waiting) >= _CHUNK:
            self._pack()

    def add_checked(self, row: Row, separator: str | None) -> None:
        """Notes a row whose cells have slipped sideways."""
        cells = row[1]
        if self.header and separator == "," and len(cells) > self._width and _has_parted_number(cells, self._width):
            self.misaligned[len(self)] = ",".join(cells)
        elif self.header and separator == SPACES and self.head and self._is_short(cells):
            self.misaligned[len(self)] = " ".join(cells)
        self.add(row)

    @cached_property
    def _width(self) -> int:
        """How many cells the header names, without a column of notes at its end."""
        names = self.header[1] if self.header else []
        return len(names) - (words.key_of(names[-1]) in words.NOTE)

    def _is_short(self, cells: list[str]) -> bool:
        first = self.head[0][1]
        return len(cells) < len(first) and len(cells) <= max(profile_of(first).values, default=0)

    def packed_columns(self, at_least: int) -> list[list[str]]:
        """Each column as chunks of cells joined by BETWEEN."""
        self._pack()
        self._widen(at_least)
        return self._chunks

    def _pack(self) -> None:
        if not self._waiting:
            return
        self._widen(max(map(len, self._waiting)))
        filled = [BETWEEN.join(cells) for cells in zip_longest(*self._waiting, fillvalue="")]
        for chunks, chunk in zip_longest(self._chunks, filled, fillvalue=None):
            if chunks is not None:
                chunks.append(BETWEEN * (len(self._waiting) - 1) if chunk is None else chunk)
        self._sizes.append(len(self._waiting))
        self._waiting = []

    def _widen(self, width: int) -> None:
        width = max(width, len(self._chunks))
        limits.require_extent(lines=len(self), columns=width, cells=width * len(self))
        while len(self._chunks) < width:
            self._chunks.append([BETWEEN * (size - 1) for size in self._sizes])


def _has_parted_number(cells: list[str], width: int) -> bool:
    """A decimal comma without quotes round it has made two cells of one."""
    if len(cells) == width + 1 and (not cells[-1][0].isdigit() or kind_of(cells[-1]) is Kind.TEXT):
        return False  # a note
    return any(is_whole(left.lstrip("-−")) and _REST_OF_NUMBER.fullmatch(right) for left, right in pairwise(cells))
