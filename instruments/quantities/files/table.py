"""A table of text cells, and its columns by name."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from instruments.quantities.files import words
from instruments.quantities.files.blocks import BETWEEN
from instruments.quantities.files.cells import EXACT
from instruments.quantities.files.choices import Choices, FileError
from instruments.quantities.files.dates import Dates, read_dates
from instruments.quantities.files.decimal_marks import choose_mark
from instruments.quantities.files.headings import keys_of
from instruments.quantities.files.number_columns import Numbers, read_numbers
from instruments.quantities.files.remarks import Remark
from instruments.quantities.files.unit_case import units_in_doubt
from instruments.quantities.messages import _


@dataclass(eq=False)
class Column:
    table: "Table" = field(repr=False)
    index: int
    header: str  # as written; empty where there is none
    name: str  # without the unit
    unit: str
    chunks: list[str] = field(repr=False)

    @property
    def title(self) -> str:
        return self.header or _("Column %(number)s") % {"number": self.index + 1}

    @cached_property
    def cells(self) -> list[str]:
        return [cell for chunk in self.chunks for cell in chunk.replace(EXACT, "").split(BETWEEN)]

    @cached_property
    def sample(self) -> list[str]:
        """The filled cells at its top, with a workbook's numbers still marked as such."""
        filled = (cell for chunk in self.chunks for cell in chunk.split(BETWEEN) if cell)
        return list(islice(filled, 300))

    def top(self, rows: int) -> list[str]:
        """Its first cells, blank ones too."""
        return list(islice((cell.lstrip(EXACT) for chunk in self.chunks for cell in chunk.split(BETWEEN)), rows))

    def decimal_mark(self) -> str:
        """For cells that the caller parses itself."""
        return choose_mark(self)[0]

    def numbers(self, unit: str | Sequence[str] | None = None, stated_in: "Column | None" = None) -> Numbers:
        """In `unit`, which may differ from row to row; else in the file's own. `stated_in` holds each row's unit."""
        self.settle_unit()
        return read_numbers(self, unit, stated_in)

    def settle_unit(self) -> None:
        """Asks where a header all in one letter case leaves milli and mega open, unless the user has given the unit."""
        if (units := units_in_doubt(self.header)) and not self.table.choices.get("unit"):
            question = _("“%(column)s” is all in one letter case. Which unit is meant?") % {"column": self.header[:60]}
            options = [(unit, unit) for unit in units]
            self.unit = self.table.choices.settle(
                f"unit-{self.index + 1}", self.header[:60], options, question=question
            )

    def dates(self) -> Dates:
        return read_dates(self)


@dataclass(eq=False)
class Table:
    lines: Sequence[int] = field(repr=False)  # of each row, in the file
    choices: Choices = field(repr=False)
    columns: list[Column] = field(default_factory=list)
    notes: dict[str, str] = field(default_factory=dict)  # the lines of key and value above the header
    left_out: list[Remark] = field(default_factory=list)  # summary rows, and text between the rows
    misaligned: dict[int, str] = field(default_factory=dict)  # by row
    warnings: list[str] = field(default_factory=list)
    separator: str | None = None  # None in a workbook
    usual_mark: str | None = None  # what a comma is, by the file's dialect or the user's language

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def has_header(self) -> bool:
        return any(column.header for column in self.columns)

    def find(self, *names: str) -> Column | None:
        """The column with the first of these names that any has, whatever the case, accents, punctuation or unit."""
        for name in names:
            key = words.key_of(name)
            found = (
                [column for column in self.columns if column.header == name]
                or [column for column in self.columns if key and words.key_of(column.header) == key]
                or [column for column in self.columns if key in keys_of(column.header)]
            )
            if len(found) > 1:
                raise FileError(_("Two columns are headed “%(name)s”. Rename or remove one.") % {"name": name})
            if found:
                return found[0]
        return None

    def require(self, *names: str) -> Column:
        if column := self.find(*names):
            return column
        headers = ", ".join(f"“{column.header[:40]}”" for column in self.columns[:30] if column.header)
        if not headers:
            raise FileError(_("The file has no header. Add one, with a column “%(name)s”.") % {"name": names[0]})
        raise FileError(
            _("The file has no column “%(name)s”. Its columns are %(headers)s.")
            % {"name": names[0], "headers": headers}
        )
