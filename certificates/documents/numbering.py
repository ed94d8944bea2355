"""A certificate's number, from the lab's pattern and its place in the one sequence."""

import re
from datetime import date

from instruments.quantities.messages import _

DEFAULT_PATTERN = "{year}-{number:4}"
MAX_PATTERN = 50

_TOKEN = re.compile(r"\{(year|yy|month|number)\}|\{number:0?([1-9])d?\}")
_LITERAL = re.compile(r"[A-Za-z0-9 ._/#-]*")


def check_pattern(pattern: str) -> None:
    """Raises ValueError with a message for the user."""
    if len(pattern) > MAX_PATTERN:
        raise ValueError(_("The pattern is longer than %(limit)s characters. Shorten it.") % {"limit": MAX_PATTERN})
    if not _LITERAL.fullmatch(_TOKEN.sub("", pattern)):
        raise ValueError(
            _("Use only letters, digits, spaces, . _ / # - and the blanks {number}, {number:4}, {year}, {yy}, {month}.")
        )
    if pattern.count("{number") != 1:
        raise ValueError(_("The pattern needs {number} once, as in {year}-{number:4}."))


def format_number(pattern: str, sequence: int, day: date) -> str:
    """The pattern is the lab's text, so it never goes through `str.format`.

    >>> format_number("LAT {yy}/{number:4}", 17, date(2026, 3, 1))
    'LAT 26/0017'
    """
    blanks = {"year": f"{day:%Y}", "yy": f"{day:%y}", "month": f"{day:%m}", "number": str(sequence)}
    return _TOKEN.sub(
        lambda token: blanks[token[1]] if token[1] else str(sequence).zfill(int(token[2])), pattern
    ).strip()
