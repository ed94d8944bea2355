"""Which column holds the readings. Counters, times and status flags never do; between several others it asks."""

import re
from itertools import pairwise

from instruments.quantities.files import words
from instruments.quantities.files.cells import (
    EXACT,
    SHAPE,
    Kind,
    form_of,
    is_whole,
    kind_of,
    rough_value,
)
from instruments.quantities.files.choices import FileError, Question
from instruments.quantities.files.conversion import same_quantity
from instruments.quantities.files.headings import keys_of
from instruments.quantities.files.table import Column, Table
from instruments.quantities.files.unit_labels import CHANNEL, READING_NUMBER, SECONDS, bare_unit
from instruments.quantities.messages import _

ALL = "all"
_SECONDS_SINCE_1970 = (1e9, 2.2e9)


def choose_columns(table: Table, likely: Column | None = None) -> list[Column]:
    """One column; or all that could be readings, for a block of them that is read row by row."""
    numeric = [column for column in table.columns if _is_numeric(column)]
    if not numeric:
        raise FileError(_no_numbers(table))
    candidates = [column for column in numeric if not _is_bookkeeping(column, len(numeric) == 1)]
    if likely and likely in numeric and not candidates:
        candidates = [likely]
    headers = [column.header for column in table.columns]
    by_value = {
        column.header
        if column.header not in ("", ALL) and headers.count(column.header) == 1
        else f"#{column.index + 1}": column
        for column in candidates + [column for column in numeric if column not in candidates]
    }
    options = [(value, _label(column)) for value, column in by_value.items()]
    if len(candidates) > 1:
        options.append((ALL, _("All of them, row by row")))
    if (asked := table.choices.get("column")) and asked not in dict(options):
        table.choices.answers["column"] = _meant(asked, table, by_value, options)
    answer = table.choices.settle(
        "column",
        _("Column"),
        options,
        found=options[0][0] if len(candidates) == 1 else None,
        question=_("More than one column could hold the readings. Which is to be read?")
        if candidates
        else _("The columns of numbers look like counters or times. Which holds the readings?"),
    )
    return candidates if answer == ALL else [by_value[answer]]


def unit_column(column: Column) -> Column | None:
    """The column of units that serves this one: after its run of numbers, else just before it."""
    columns = column.table.columns
    after = next((other for other in columns[column.index + 1 :] if not _is_numeric(other)), None)
    if after and _holds_units(after) and (not column.unit or after.index == column.index + 1):
        return after
    named = [other for other in columns if words.key_of(other.header) in words.UNIT and other.sample]
    if len(named) == 1 and not column.unit:
        served = named[0].index > 0 and _is_numeric(left := columns[named[0].index - 1]) and not _is_bookkeeping(left)
        return None if served else named[0]
    return None


def _meant(asked: str, table: Table, by_value: dict[str, Column], options: list[tuple[str, str]]) -> str:
    """The option that a name typed in any case, with or without its unit, or a column's number, stands for."""
    key = words.key_of(asked)
    for found in (
        [value for value, column in by_value.items() if key and words.key_of(column.header) == key],
        [value for value, column in by_value.items() if key in keys_of(column.header)],
        [value for value, column in by_value.items() if asked.lstrip("#") == str(column.index + 1)],
        [value for value, column in by_value.items() if _is_spelt_apart(asked, column)],
    ):
        if len(found) == 1:
            return found[0]
    if any(key in keys_of(column.header) for column in table.columns if column not in by_value.values()):
        text = _("The column “%(name)s” holds no numbers. Which is to be read?")
    else:
        text = _("No single column is headed “%(name)s”. Which is to be read?")
    del table.choices.answers["column"]
    try:
        return table.choices.settle("column", _("Column"), options, question=text % {"name": asked[:60]})
    except Question:
        table.choices.answers["column"] = asked
        raise


def _is_spelt_apart(asked: str, column: Column) -> bool:
    """The header has the name, and its unit stands elsewhere or in other words."""
    return (
        bool(column.name)
        and words.key_of(column.name) in keys_of(asked)
        and _unit_of(column) == bare_unit(re.sub(r".*?([(\[].*)?$", r"\1", asked, count=1))
    )


def _label(column: Column) -> str:
    return f"{column.title[:60]}: {'; '.join(cell.lstrip(EXACT)[:24] for cell in column.sample[:2])} …"


def _no_numbers(table: Table) -> str:
    cells = ((table.lines[row], cell) for column in table.columns[-1:] for row, cell in enumerate(column.cells[:50]))
    if first := next(((line, cell) for line, cell in cells if cell), None):
        return _("No readings were found. Line %(line)s holds “%(text)s”, which is not a number.") % {
            "line": first[0],
            "text": first[1][:60],
        }
    return _("No readings were found: there are no numbers.")


def is_aside(column: Column) -> bool:
    """No column of the table: a stray cell, or a summary that stands beside the readings."""
    if column.header or column.index == 0:
        return False
    labels = column.table.columns[column.index - 1].sample
    if 0 < len(column.sample) <= len(labels) < len(column.table) and any(map(words.is_summary_label, labels)):
        return column.index > 1
    return len(column.sample) == 1 and len(column.table) > 2


def _is_numeric(column: Column) -> bool:
    count = sum(kind_of(cell) is Kind.NUMBER for cell in column.sample)
    if len(column.table.columns) == 1:
        return count > 0
    forms = [form_of(cell.translate(SHAPE)) for cell in column.sample]
    if count < len(forms) and not any(form and form.number for form in forms):
        return False  # a status, which says OK or OVLD
    return count > 0 and count >= len(column.sample) / 4 and not is_aside(column)


def _holds_units(column: Column) -> bool:
    if words.key_of(column.header) in words.UNIT:
        return bool(column.sample)
    if words.key_of(column.header) in words.NOTE:
        return False
    units = [cell for cell in column.sample if bare_unit(cell)]
    # Under another header, A, C or N may as well be a grade or a flag.
    plain = not column.header or any(len(cell) > 1 or cell in "VgΩ" for cell in units)
    return plain and len(units) > 0.8 * len(column.sample)


def _unit_of(column: Column) -> str:
    cell = next((cell for cell in column.sample if kind_of(cell) is Kind.NUMBER), "")
    form = form_of(cell.translate(SHAPE))
    label = cell[form.unit] if form and form.unit else ""
    return column.unit or bare_unit(label) or label


def _is_bookkeeping(column: Column, alone: bool = False) -> bool:
    if column.sample[0].endswith(SECONDS) or (words.key_of(column.header) in words.NOTE and not alone):
        return True
    unit, name = _unit_of(column), set(words.words_of(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", column.name)))
    key, is_duration = words.key_of(column.name), bool(unit) and same_quantity(unit, "s")
    if unit in (READING_NUMBER, *CHANNEL):
        return True
    values = [value for cell in column.sample if (value := rough_value(cell)) is not None]
    steps = [after - before for before, after in pairwise(values)]
    rises = all(step >= 0 for step in steps) and any(steps)
    if not alone and not any(steps) and name & words.SETTING:
        return True
    if is_duration or not unit:
        # In Italian Data is a date, and T may be a temperature: these are times only where they behave as such.
        if (name - {"data"}) & words.TIME or key in words.TIME - {"data"}:
            return True
        if rises and not alone and (is_duration or key in words.TIME_ALONE - {"t"} or column.name == "t"):
            return True
    if unit:
        return False
    counts = len(steps) > 1 and set(steps) == {1} and values[0] in (0, 1)  # a program may write its index as 1.0
    whole = all(value.is_integer() for value in values) and (
        any(map(is_whole, column.sample)) or (counts and not alone)
    )
    if (
        whole
        and not name & words.READING
        and (
            name & words.STATUS
            or (key in words.CALENDAR and not alone)
            or (name & words.COUNTER and (rises or len(set(values)) < 3 or key in words.COUNTER - {"i", "n"}))
        )
    ):
        return True
    if alone or not steps:
        return not alone and whole and values in ([0], [1])
    by_chance = column.header and len(steps) < 4 and values[0] not in (0, 1)  # 100, 101, 102 may well be readings
    if whole and (
        (set(steps) == {1} and not by_chance)
        or (values[0] in (0, 1) and steps.count(1) > len(steps) / 2 and steps[0] == 1)
    ):
        return True
    if rises and any(_SECONDS_SINCE_1970[0] < values[0] / scale < _SECONDS_SINCE_1970[1] for scale in (1, 1000)):
        return column.index == 0
    even = len(steps) > 1 and rises and max(steps) - min(steps) <= 1e-3 * max(steps)
    return not column.header and column.index == 0 and even and values[0] <= 1.001 * steps[0] and values[0] >= 0
