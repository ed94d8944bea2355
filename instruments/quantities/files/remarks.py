"""A cell or row that gave no value, with its line and the reason."""

from typing import NamedTuple

from instruments.quantities.messages import N_, _

_MESSAGES = {
    "overload": N_("“%(text)s” is an overload."),
    "unstable": N_("“%(text)s” is marked as unstable."),
    "not-a-number": N_("“%(text)s” is not a number."),
    "other-mark": N_("“%(text)s” has another decimal mark than the rest of its column."),
    "other-unit": N_("“%(text)s” is in a unit that does not fit its column."),
    "misaligned": N_("The cells of “%(text)s” do not line up with the header. Check its separators and decimal marks."),
    "not-a-date": N_("“%(text)s” is not a date. Write it like 2026-05-14."),
    "aside": N_("“%(text)s” stands beside the table, and was not read."),
    "not-in-table": N_("“%(text)s” is a summary or a remark, not a row of the table."),
}


class Remark(NamedTuple):
    row: int | None  # in the table
    line: int  # in the file
    text: str
    reason: str

    @property
    def message(self) -> str:
        return _(_MESSAGES[self.reason]) % {"text": self.text if len(self.text) <= 80 else self.text[:80] + "…"}

    def __str__(self) -> str:
        return _("Line %(line)s: %(message)s") % {"line": self.line, "message": self.message}
