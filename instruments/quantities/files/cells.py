"""What one cell holds: a number with its unit and the instrument's marks, a date or time, or text.

Cells that differ only in their digits have the same shape, and a file has few shapes however long it is. Each shape
is parsed once, which is what makes a million readings quick.
"""

import re
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from instruments.quantities.files.unit_labels import CHANNEL, READING_NUMBER, unit_symbol

EXACT = "\x01"  # precedes a workbook's own numbers, whose decimal mark is not in doubt
SHAPE = str.maketrans("123456789", "000000000")
OVERLOAD, UNSTABLE = "overload", "unstable"
OVERLOAD_SIZE = 9e37  # SCPI 1999, 7.2.1.4 and 7.2.1.5: 9.9E37 is infinity and 9.91E37 is not a number

# Mettler Toledo's MT-SICS, then A&D, then Radwag.
BALANCE_MARKS = {
    "S S": "", "S D": UNSTABLE, "SD": UNSTABLE, "S +": OVERLOAD, "S -": OVERLOAD,
    "ST": "", "QT": "", "WT": "", "US": UNSTABLE, "OL": OVERLOAD,
    "SI": "", "SI ?": UNSTABLE, "SI ^": OVERLOAD, "SI v": OVERLOAD,
}  # fmt: skip

_MINUS = "−–—‐‑‒－"
_SPACES = " \u00a0\u202f\u2009\u2007"
_APOSTROPHES = "'’ʼ"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_READING = re.compile(
    rf"""(?:(?P<mark>S\ +[SD](?=[\s+-])|SD(?=\s)|SI(?:\ +[?^v])?(?=\s)|(?:ST|US|OL|QT|WT)(?=[,\s+-]))
            [,\s]*(?:(?:GS|NT|TR)\s*,\s*)?
          |[SNG]\s+(?=[+-]|\s)|(?:[NG]|Net|Gross):?\s+(?=.*[a-z]$)|00A(?=[+-])
          |(?P<state>[NO])(?P<function>[AD]C[VA]|OHM)(?=[+-]))?
        (?P<number>[+{_MINUS}-]?[{_SPACES}]*
          (?P<digits>[.,]?[0-9](?:[0-9.,]|[{_SPACES}{_APOSTROPHES}](?=[0-9])(?![0-9]/))*)
          (?P<exponent>\ ?[eE][+{_MINUS}-]?[0-9]{{1,3}}|[dD][+-][0-9]{{1,3}}
            |\s*[×x·*]\s*[0-9]{{2}}(?:(?:\^|\*\*)[+{_MINUS}-]?[0-9]{{1,3}}|[⁺⁻]?[{_RAISED}]{{1,3}}))?)
        \s*(?P<unit>[^\s?*][^?*]*?|\S+\*[^\s?]+)??(?P<query>\s*\?|\s+\*)?(?:\s+(?:N|G|NET))??""",
    re.VERBOSE,
)
_OVERLOAD = re.compile(
    rf"""(?:[+{_MINUS}-]?\s*(?:(?:OVER|UNDER|OUT\ OF)[\ _-]?(?:RANGE|LOAD)|\.?O\.?L\.?|OVL?D?|OVER|OVE?R?FLO?W?|OFLO?
           |INF|INFINITY|∞|FUORI\ ?SCALA|SOVRACCARICO)(?:\s+(?P<unit>\S.*))?
         |S\ +[+-]|OL,(?:(?:GS|NT),)?[^,]*|Stat\s+(?:H|L|High|Low))""",
    re.VERBOSE | re.IGNORECASE,
)
_MARK_AND_GROUP = ((".", ","), (",", "."))
_VALID = {
    mark: re.compile(rf"(?:0*|0{{1,3}}(?P<g>[ '{group}])000(?:(?P=g)000)*)(?:[{mark}](?:0*|(?:000 )+0{{1,4}}))?")
    for mark, group in _MARK_AND_GROUP
}
_GROUPS = str.maketrans(_SPACES + _APOSTROPHES, " " * len(_SPACES) + "'" * len(_APOSTROPHES))
_TO_PLAIN = {
    mark: str.maketrans(
        f"{_MINUS}{_RAISED}dD{mark}", "-" * len(_MINUS) + "0123456789+-EE.", _SPACES + _APOSTROPHES + group
    )
    for mark, group in _MARK_AND_GROUP
}
_TIMES_TEN = re.compile(r"[×x·*]10(?:\^|\*\*)?")
_MONTH = r"(?:[^\W\d]{3,9})\.?"
_DAY = (
    r"(?:0{4}([-/.])00?\1(?:00?)|00?([-/.]) ?00?\2 ?(?:00){1,2}"
    rf"|00?[-/. ]+{_MONTH}[-/. ]+(?:00){{1,2}}|{_MONTH} 00?,? 0{{4}})"
)
_ZONE = r"[+-]0000| ?(?:Z|UTC|MES?Z|[A-Z]{2,3}T|[+-]00:00)"
_CLOCK = rf"0{{1,4}}:00(?::00)?(?:[.,:]0+)?(?: ?[AaPp]\.?[Mm]\.?)?(?:{_ZONE})?"
_MOMENT = re.compile(rf"(?:[^\W\d]{{3,9}},? )?{_DAY}(?:(?:T|_|,? +)(?:{_CLOCK}|00?\.00\.00))?|{_CLOCK}")


class Kind(Enum):
    BLANK, NUMBER, MOMENT, TEXT = range(4)


class Form(NamedTuple):
    """Where the parts of a reading lie in every cell of one shape."""

    status: str = ""
    number: slice | None = None
    unit: slice | None = None
    marks: str = ""  # the decimal marks under which it is a number
    written: str = ""  # the points and commas in it
    exact: bool = False

    @property
    def own_mark(self) -> str:
        """The decimal mark by this cell alone, where a lone point or comma is one."""
        return self.written if len(self.marks) > 1 and self.written else self.marks[0]


@lru_cache(maxsize=16_384)
def form_of(shape: str) -> Form | None:
    """
    >>> form_of("0,000").marks, form_of("0,00").marks, form_of("S D   00.00 g").status, form_of("00.00.0000")
    ('.,', ',', 'unstable', None)
    """
    if len(shape) > 100:
        return None
    if shape.startswith(EXACT):
        number, _space, unit = shape[1:].partition(" ")
        return Form("", slice(1, 1 + len(number)), slice(2 + len(number), None) if unit else None, ".", exact=True)
    if (match := _OVERLOAD.fullmatch(shape)) and (not match["unit"] or unit_symbol(match["unit"])):
        return Form(OVERLOAD)
    if not (match := _READING.fullmatch(shape)):
        return None
    digits = match["digits"].translate(_GROUPS)
    written = "".join(mark for mark in ".," if mark in digits)
    marks = "".join(mark for mark in ".," if _VALID[mark].fullmatch(digits))
    if digits[-1] == "," or (digits[-1] == "." and not digits[:-1].isdigit()):
        return None  # that is a separator, which would make 0.014 a group of thousands
    if match["exponent"] and len(written) == 1 and written in marks:
        marks = written  # nobody groups the digits before an exponent
    status = UNSTABLE if match["query"] else BALANCE_MARKS.get(" ".join((match["mark"] or "").split()), "")
    status = OVERLOAD if match["state"] == "O" else status
    label = next((slice(*match.span(group)) for group in ("unit", "function") if match[group]), None)
    return Form(status, slice(*match.span("number")), label, marks, written) if marks else None


def plain_number(text: str, mark: str) -> str:
    """The number part of a cell as `float` and `Decimal` read it, with every digit that was written.

    >>> plain_number("− 1.234,50", ","), plain_number("2.5 × 10⁻³", ".")
    ('-1234.50', '2.5E-3')
    """
    plain = text.translate(_TO_PLAIN[mark])
    return plain if plain.isascii() and "x" not in plain and "*" not in plain else _TIMES_TEN.sub("E", plain)


def cell_unit(label: str) -> str | None:
    """The unit that follows a number: its symbol if known, else a single short word as written."""
    if label == READING_NUMBER or label in CHANNEL:
        return label
    return unit_symbol(label) or (label if re.fullmatch(r"[^\W\d][\w/°²³]{0,7}", label) else None)


def kind_of(cell: str) -> Kind:
    """
    >>> [kind_of(cell).name for cell in ("0,7766 A AC", "OL", "14.05.2026 8:00:00,5", "34401A", "3 weights")]
    ['NUMBER', 'NUMBER', 'MOMENT', 'TEXT', 'TEXT']
    """
    if not cell:
        return Kind.BLANK
    shape = cell[:101].translate(SHAPE)
    if _is_moment(shape):
        return Kind.MOMENT
    if (form := form_of(shape)) is None:
        return Kind.TEXT
    if form.unit is None:
        return Kind.NUMBER
    label = cell[form.unit]
    if form.written or label == READING_NUMBER or label in CHANNEL:
        return Kind.NUMBER if cell_unit(label) else Kind.TEXT
    is_name = re.fullmatch(r"0{4,}[A-E]|0+ ?[(\[].*", shape)  # of a model, 34401A, or of a channel, 101 (C)
    return Kind.NUMBER if unit_symbol(label) and not is_name else Kind.TEXT


@lru_cache(maxsize=16_384)
def _is_moment(shape: str) -> bool:
    return bool(_MOMENT.fullmatch(shape))


def is_whole(cell: str) -> bool:
    """Digits alone, as a counter has."""
    digits = cell.lstrip(EXACT + "+")
    return digits.isascii() and digits.isdigit() and len(digits) < 20


def rough_value(cell: str) -> float | None:
    """A cell's size before its column's decimal mark is known: enough to tell a counter from a reading."""
    form = form_of(cell.translate(SHAPE))
    if not form or not form.number or kind_of(cell) is not Kind.NUMBER:
        return None
    try:
        value = float(plain_number(cell[form.number], form.own_mark))
    except ValueError:
        return None
    return value if abs(value) < OVERLOAD_SIZE else None
