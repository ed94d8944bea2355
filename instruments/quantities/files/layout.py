"""Finds the tables among a file's rows: where each starts, its header, and which rows only sum it up."""

import re
from collections.abc import Collection, Iterable
from itertools import chain, islice, pairwise

from instruments.quantities.files import words
from instruments.quantities.files.blocks import Block, Profile, profile_of, profiles_of
from instruments.quantities.files.cells import Kind, is_whole, kind_of
from instruments.quantities.files.header_rows import header_over
from instruments.quantities.files.headings import count_named, names_a_quantity
from instruments.quantities.files.lines import Row
from instruments.quantities.files.unit_labels import bare_unit, split_header

MAX_TABLES = 200
_BATCH = 500  # rows


def find_blocks(
    rows: Iterable[Row], separator: str | None, *, column: str = "", header: int | None = None
) -> list[Block]:
    """Every run of rows with numbers. A `header` line, or 0 for none, makes one table of all that follows it."""
    finder = _Finder(separator, [column] if column else [], header)
    rows = iter(rows)
    batch = list(islice(rows, _BATCH))
    while batch:
        following = list(islice(rows, _BATCH))
        if not finder.take_alike(batch):
            profiled = ((row, profile_of(row[1])) for row in chain(batch, following[:1] or [(0, [])]))
            for (row, profile), (below, next_profile) in pairwise(profiled):
                finder.take(row, profile, below, next_profile)
        batch = following
    finder.flush()
    return finder.blocks


class _Finder:
    """Holds back rows of text until the next row of numbers shows whether they head a table or lie within one."""

    def __init__(self, separator: str | None, wanted: Collection[str], header: int | None) -> None:
        self.separator, self.wanted, self.fixed = separator, wanted, header
        self.blocks: list[Block] = []
        self.waiting: list[Row] = []
        self.model = profile_of([])  # of the open block's first row
        self.counted = False  # that row begins with a counter or a time

    def take_alike(self, rows: list[Row]) -> bool:
        """Takes at once rows that all go on with the open table, as nearly all of a long file's do."""
        if self.waiting or not self.blocks or self.model.labelled or profiles_of(rows) != {self.model}:
            return False
        self.blocks[-1].add_all(rows, self.separator)
        return True

    def take(self, row: Row, profile: Profile, below: Row, next_profile: Profile) -> None:
        if not self.waiting and self.blocks and profile == self.model and not profile.labelled:
            self.blocks[-1].add_checked(row, self.separator)
        elif (
            (self.fixed and row[0] <= self.fixed)
            or not profile.numbers
            or self._is_numbered_header(row, profile, below, next_profile)
        ):
            self.waiting.append(row)
        elif self._sums_up(row, profile):
            self.flush()
            self.blocks[-1].left_out.append(row)
        else:
            self._open_if_new(row, profile)
            self.flush()
            if profile.numbers == self.model.numbers and not self.model.labelled and profile.summary is None:
                self.model = profile if profile.values == self.model.values else self.model
            self.blocks[-1].add_checked(row, self.separator)

    def flush(self) -> None:
        """The waiting text lies within the open table, or below it."""
        if self.blocks:
            block = self.blocks[-1]
            for row in self.waiting:
                profile = profile_of(row[1])
                alone = len(row[1]) == 1 and len(block.head[0][1]) > 1 and not words.is_placeholder(row[1][0])
                if block.header and row[1] in (block.header[1], block.units):
                    continue
                if profile.summary == profile.first or (alone and not profile.values):
                    block.left_out.append(row)
                else:
                    block.add(row)
            self.waiting = []

    @property
    def _established(self) -> bool:
        """The open block is a table, not some lines of key and value above one."""
        if not self.blocks:
            return False
        block = self.blocks[-1]
        width = len(block.header[1]) if block.header else 0
        return width > 2 if self.model.labelled else width > 0 or len(block) > 2

    def _is_numbered_header(self, row: Row, profile: Profile, below: Row, next_profile: Profile) -> bool:
        """Time,101,102 heads its channels by number; and Overload may head a column as well as fill a cell."""
        if not self._established and all(row[1][index].isalpha() for index in profile.numbers):
            headed = bool(self.waiting) and len(self.waiting[-1][1]) >= len(row[1])
            names = (row[1][index] for index in profile.texts if not bare_unit(row[1][index]))
            if len(profile.values) == len(profile.numbers) and any(map(names_a_quantity, names)) and not headed:
                return True
        if not next_profile.numbers or (self._established and not self._starts_afresh(row, profile)):
            return False
        if not self.blocks and count_named(row[1], self.wanted) and len(row[1]) >= len(below[1]):
            return True
        return (
            profile.labelled
            and profile.first in next_profile.values
            and len(row[1]) >= len(below[1]) > 1
            and not words.is_placeholder(row[1][profile.first])
            and (len(row[1]) > 2 or names_a_quantity(row[1][profile.first]))
            and not any(re.search(r"\d[.,]\d+$", row[1][index]) for index in profile.numbers)
        )

    def _starts_afresh(self, row: Row, profile: Profile) -> bool:
        return profile.labelled and profile.summary is None and names_a_quantity(row[1][profile.first])

    def _sums_up(self, row: Row, profile: Profile) -> bool:
        if not self.blocks:
            return False
        block, model = self.blocks[-1], self.model
        if self.waiting:
            label = profile_of(self.waiting[-1][1])
            if label.summary is not None and len(label.texts) == 1 and label.summary in profile.numbers:
                return len(block) > 1  # Mean on one line, its value on the next
            if self._header_over(profile):
                return False
        if profile.summary is not None and profile.summary != model.summary:
            return (
                profile.summary < min(profile.numbers)
                or not model.values <= profile.values
                or (len(model.values) == 1 and model.first != min(model.values) and profile.first != model.first)
            )
        if self._goes_on_summing_up(profile):
            return True
        if not profile.labelled or words.is_failed_reading(label_text := row[1][profile.first]):
            return False
        if self._begins_with_a_note(profile):
            return False
        if self.counted and self._established and profile.first <= model.first and not label_text[0].isdigit():
            return True
        after_table = row[0] > block.lines[-1] + 1 or not model.labelled
        return after_table and (words.is_summary_symbol(label_text) or profile.first < model.first)

    def _goes_on_summing_up(self, profile: Profile) -> bool:
        """Right under Mean, any word in its column is a label too, unless the row is as full as a reading's."""
        block = self.blocks[-1]
        if not block.left_out or block.left_out[-1][0] < block.lines[-1]:
            return False
        labels = profile_of(block.left_out[-1][1]).texts
        return len(labels) == 1 and profile.texts == labels and not self.model.values <= profile.values

    def _begins_with_a_note(self, profile: Profile) -> bool:
        """A whole row, with text in a named column that the first row left blank."""
        header, model = self.blocks[-1].header, self.model
        if not header or profile.first >= min(model.first, len(header[1])) or not model.values <= profile.values:
            return False
        name = words.key_of(header[1][profile.first])
        return name in words.NOTE or (bool(name) and len(model.values) > 1)

    def _header_over(self, profile: Profile) -> tuple[int, list[str]] | None:
        return header_over(self.waiting, profile, self.wanted, in_table=self._established)

    def _open_if_new(self, row: Row, profile: Profile) -> None:
        if self.blocks and (self.fixed is not None or len(self.blocks) >= MAX_TABLES):
            return
        found = self._header_over(profile) if self.waiting and self.fixed != 0 else None
        if self.fixed:
            at = next((index for index, (line, _cells) in enumerate(self.waiting) if line == self.fixed), None)
            found = found if at is None or (found and found[0] == at) else (at, [])
        if found and (not self.blocks or self._heads_another(found[0], profile)):
            index, units = found
            block = Block(self.waiting[index], units, self.waiting[:index])
            self.waiting = []
        elif not self.blocks or self._differs(profile):
            # Failed readings at the very top belong to the table.
            failed = len(self.waiting)
            while failed and words.is_failed_reading(self.waiting[failed - 1][1][-1]):
                failed -= 1
            held, self.waiting = self.waiting[failed:], self.waiting[:failed]
            again = self._header_over(profile) if held and self.waiting and self.fixed != 0 else None
            block = (
                Block(self.waiting[again[0]], again[1], self.waiting[: again[0]])
                if again
                else Block(above=self.waiting)
            )
            self.waiting = held
        else:
            return
        for held_row in self.waiting:
            block.add(held_row)
        self.waiting = []
        self.blocks.append(block)
        self.model = profile
        first = row[1][profile.first]
        name = block.header[1][profile.first : profile.first + 1] if block.header else []
        timed = not profile.labelled and words.key_of(split_header("".join(name))[0]) in words.TIME
        self.counted = len(profile.values) > 1 and (is_whole(first) or kind_of(first) is Kind.MOMENT or timed)

    def _differs(self, profile: Profile) -> bool:
        labels_end = self.model.labelled and self.model.first in profile.values
        if self._established:
            return labels_end and bool(self.waiting)
        return labels_end or not profile.numbers & self.model.numbers

    def _heads_another(self, index: int, profile: Profile) -> bool:
        block, (line, cells) = self.blocks[-1], self.waiting[index]
        if block.header and cells == block.header[1]:
            return index > 0  # repeated at a page break it goes on; under a title of its own it starts afresh
        step = block.lines[1] - block.lines[0] if len(block) > 1 else None
        set_apart = step is not None and self.waiting[0][0] - block.lines[-1] > step and line - block.lines[-1] > 1
        return (
            (set_apart and (block.header is not None or len(profile.values) > 1))
            or any(names_a_quantity(cell) for cell in cells)
            or count_named(cells, self.wanted) > 0
            or profile.numbers != self.model.numbers
            or (self.model.labelled and block.header is None)
            or len({cell for at, cell in enumerate(cells) if at in profile.values}) > 1
        )
