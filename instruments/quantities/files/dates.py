"""A column as dates. Where day and month could swap and no cell of the table tells, it asks."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import TYPE_CHECKING

from instruments.quantities.files import words
from instruments.quantities.files.remarks import Remark
from instruments.quantities.messages import N_, _

if TYPE_CHECKING:
    from instruments.quantities.files.table import Column

_ORDERS = {"dmy": N_("Day, month, year"), "mdy": N_("Month, day, year"), "ymd": N_("Year, month, day")}
_MONTHS = (
    "january gennaio januar janvier enero", "february febbraio februar fevrier febrero", "march marzo marz mrz mars",
    "april aprile avril abril", "may maggio mai mayo", "june giugno juni juin junio", "july luglio juli juillet julio",
    "august agosto aout", "september settembre septembre septiembre", "october ottobre oktober octobre octubre",
    "november novembre noviembre", "december dicembre dezember decembre diciembre",
)  # fmt: skip
_TIME_OF_DAY = re.compile(r"(?:T|,?\s+)\d{1,2}(?::\d\d|\.\d\d\.\d\d).*")
_FILLERS = re.compile(r"st|nd|rd|th|er|o|of|de|(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_SERIAL_DAYS = range(20_000, 80_000)  # a spreadsheet's count of days, for 1954 to 2119


@dataclass
class Dates:
    values: list[date | None] = field(default_factory=list)  # by row
    problems: list[Remark] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, row: int) -> date | None:
        return self.values[row]


def read_dates(column: "Column") -> Dates:
    readings = {cell: possible_dates(cell) for cell in column.cells}
    order = _choose_order(column, readings)
    dates = Dates()
    for row, cell in enumerate(column.cells):
        dates.values.append(readings[cell].get("") or readings[cell].get(order))
        if cell and dates.values[-1] is None:
            dates.problems.append(Remark(row, column.table.lines[row], cell, "not-a-date"))
    return dates


def possible_dates(text: str) -> dict[str, date]:
    """What the text could mean, by the order of its parts; under "" where its spelling shows the order.

    >>> sorted(possible_dates("01/02/2026")), sorted(possible_dates("13.02.26")), possible_dates("3 mag 2026")
    (['dmy', 'mdy'], ['dmy'], {'': datetime.date(2026, 5, 3)})
    """
    text = _TIME_OF_DAY.sub("", text[:60])
    if re.fullmatch(r"[0-9]{5}(?:[.,][0-9]+)?", text) and int(text[:5]) in _SERIAL_DAYS:
        return {"": date(1899, 12, 30) + timedelta(int(text[:5]))}
    if compact := re.fullmatch(r"((?:19|20|21)[0-9]{2})([0-9]{2})([0-9]{2})", text):
        text = "-".join(compact.groups())
    parts = re.findall(r"[0-9]+|[^\W\d]+", " ".join(words.words_of(text)))
    parts = [part for part in parts if not _FILLERS.fullmatch(part)]
    if len(parts) != 3:
        return {}
    year_first = len(parts[0]) == 4 and parts[0].isdigit()
    if year_first or not "".join(parts).isdigit():
        days = list(_in_order(parts, ["ymd"] if year_first else ["dmy", "mdy"]).values())
        return {"": days[0]} if days else {}
    return _in_order(parts, ["dmy", "mdy", "ymd"] if re.fullmatch(r"\d\d-\d\d-\d\d", text) else ["dmy", "mdy"])


def _in_order(parts: list[str], orders: list[str]) -> dict[str, date]:
    found = {}
    for order in orders:
        year, month, day = (parts[order.index(letter)] for letter in "ymd")
        with suppress(ValueError, OverflowError):
            # Two digits stand for 1969 to 2068, as in POSIX.
            full_year = int(year) if len(year) != 2 else 1969 + (int(year) - 69) % 100
            if 1900 <= full_year < 2200:
                found[order] = date(full_year, _month(month), int(day))
    return found


def _month(text: str) -> int:
    if text.isdigit():
        return int(text)
    named = [at for at, names in enumerate(_MONTHS, 1) if any(name.startswith(text) for name in names.split())]
    return named[0] if len(named) == 1 and len(text) >= 3 else 0


def _orders_that_fit(readings: Iterable[dict[str, date]]) -> set[str]:
    return set(_ORDERS).intersection(*(found for found in readings if found and "" not in found))


def _choose_order(column: "Column", readings: dict[str, dict[str, date]]) -> str:
    open_cells = {cell: found for cell, found in readings.items() if found and "" not in found}
    if not open_cells:
        return ""
    orders = _orders_that_fit(open_cells.values())
    if len(orders) > 1:
        others = (
            cell for other in column.table.columns for cell in other.sample if re.match(r"\d+[-/.]\d+[-/.]", cell)
        )
        orders = orders & _orders_that_fit(map(possible_dates, others)) or orders
    in_doubt = next((c for c, found in open_cells.items() if len({found.get(order) for order in orders}) > 1), None)
    offered = [order for order in _ORDERS if any(order in found for found in open_cells.values()) or order != "ymd"]
    return column.table.choices.settle(
        "dates",
        _("Order of dates"),
        [(order, _(_ORDERS[order])) for order in offered],
        found=min(orders) if orders and not in_doubt else None,
        question=_("In %(column)s, the day and month of “%(text)s” could swap. In which order are the dates?")
        % {"column": column.title, "text": in_doubt or max(open_cells, key=lambda cell: len(open_cells[cell]))},
    )
