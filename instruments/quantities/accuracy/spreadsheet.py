"""Reads accuracy tables from a spreadsheet, in our own layout or with a data sheet's column for each interval."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from instruments.quantities.accuracy import columns
from instruments.quantities.accuracy.checks import NUMBERS
from instruments.quantities.accuracy.entry import at_field, parse_interval, read_rows
from instruments.quantities.accuracy.names import name_key
from instruments.quantities.accuracy.rows import Row, SpecificationError
from instruments.quantities.amounts import split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Column, FileError, Table
from instruments.quantities.files.words import key_of
from instruments.quantities.messages import _
from instruments.quantities.numbers import leading_number

LEFT_OUT = "nothing"
_DASHES = ("-", "–", "—")
_BETWEEN_FREQUENCIES = re.compile(r"\s+(?:to|a)\s+|\s*(?:(?<![eE])-|[–—÷…~]|\.{2,3})\s*")


@dataclass
class ModelLines:
    """What a file says of one model. `facts` has the texts of `columns.NAMING` and `columns.OF_MODEL`."""

    first_line: int
    facts: dict[str, str] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)  # of each row


@dataclass
class Contents:
    models: list[ModelLines]
    errors: list[tuple[int, str]]  # by line


def read_spreadsheet(table: Table) -> Contents:
    named, by_interval = _sort_columns(table)
    language = "it" if table.usual_mark == "," else None
    cells = {name: _cells(column, name) for name, column in named.items()}
    limits = {days: _cells(column, "specification") for days, column in by_interval.items()}
    models: dict[str, ModelLines] = {}
    errors: list[tuple[int, str]] = []
    for index, texts in enumerate(_lines(cells, len(table))):
        line = table.lines[index]
        model = models.setdefault(name_key(texts.get("maker", "") + texts.get("name", "")), ModelLines(line))
        stated = {days: column[index] for days, column in limits.items() if column[index] not in ("", *_DASHES)}
        try:
            _take_facts(model, texts)
            rows = list(_rows(texts, stated, language))
        except SpecificationError as error:
            column = named.get(error.field) or by_interval.get(error.field)
            errors.append((line, f"{column.title if column else columns.heading(error.field)}: {error}"))
        else:
            model.rows += rows
            model.lines += [line] * len(rows)
    if not errors and any(model.rows for model in models.values()):
        bare = [model for model in models.values() if not model.rows and model.facts.keys() <= columns.NAMING.keys()]
        errors = [(model.first_line, _("This names a model and gives no limit. Is it a remark?")) for model in bare]
    return Contents(list(models.values()), errors)


def _sort_columns(table: Table) -> tuple[dict[str, Column], dict[str, Column]]:
    """The columns by field, and those that are headed by an interval."""
    if not table.has_header:
        raise FileError(_("The file has no header. Add one, such as Function, Range, Specification."))
    known = columns.fields_by_key()
    named: dict[str, Column] = {}
    by_interval: dict[str, Column] = {}
    for column in (column for column in table.columns if any(column.cells)):
        days = _interval_of(column)
        name = days or known.get(key_of(column.header)) or known.get(key_of(column.name)) or _ask_about(column)
        if name != LEFT_OUT and (by_interval if days else named).setdefault(name, column) is not column:
            raise FileError(_("Two columns are headed “%(name)s”. Rename or remove one.") % {"name": column.title})
    if by_interval and named.keys() & {"specification", "interval_days"}:
        raise FileError(_("Give either a column for each interval, or the columns Interval and Specification."))
    return named, by_interval


def _ask_about(column: Column) -> str:
    """A column that is not known might hold a term, so it is never dropped unasked."""
    options = [(LEFT_OUT, _("Nothing that matters: leave it out"))]
    options += [(name, columns.heading(name)) for name in columns.NAMING | columns.OF_ROW]
    question = _("What does the column “%(name)s” hold?") % {"name": column.title}
    return column.table.choices.settle(f"column-{column.index + 1}", column.title, options, question=question)


def _interval_of(column: Column) -> str:
    with suppress(QuantityError):
        if re.search(r"[^\W\d]", column.header):
            return f"{parse_interval(column.header)} days"
    return ""


def _cells(column: Column, name: str) -> list[str]:
    """A bare number takes the unit in its header, and the decimal mark that its column shows."""
    if name not in (*NUMBERS, "frequency", "interval_days", "reach_low_c", "reach_high_c"):
        return column.cells
    mark = column.decimal_mark() if column.table.separator else None
    unit = "" if key_of(column.header) == key_of(name) else column.unit

    def spelt_out(cell: str) -> str:
        with suppress(QuantityError):
            number, rest = leading_number(cell, decimal=mark if mark in (".", ",") else None)
            return f"{number} {rest or unit}".strip()
        return cell

    if name == "frequency":
        return [" to ".join(map(spelt_out, _ends(cell))) for cell in column.cells]
    return [cell and spelt_out(cell) for cell in column.cells]


def _ends(band: str) -> list[str]:
    """In "1–10 kHz" the lower end has the unit of the upper."""
    ends = [band] if band in _DASHES else _BETWEEN_FREQUENCIES.split(band.removeprefix("da "))
    if len(ends) == 2 and re.fullmatch(r"[\d., ]+", ends[0]) and (unit := re.search(r"[^\W\d]+$", ends[1])):
        ends[0] += f" {unit[0]}"
    return ends


def _lines(cells: dict[str, list[str]], count: int) -> Iterator[dict[str, str]]:
    """Each line's filled cells, with those that it takes from the line above. A dash is empty and takes nothing."""
    above: dict[str, str] = {}
    for index in range(count):
        texts = {name: column[index] for name, column in cells.items() if column[index]}
        carried = list(columns.CARRIED)
        if "function" not in texts and "range" not in texts and texts.keys() & {"frequency", "min_frequency_hz"}:
            carried += ["range", "resolution", "unit", "min_value", "max_value"]
        if any(name_key(texts[name]) != name_key(above.get(name, "")) for name in texts.keys() & columns.NAMING):
            carried = ["maker"]
        above = {name: above[name] for name in carried if name in above} | texts
        yield {name: text for name, text in above.items() if text not in _DASHES}


def _take_facts(model: ModelLines, texts: dict[str, str]) -> None:
    for name in texts.keys() & columns.NAMING:
        model.facts.setdefault(name, texts[name])
    for name in texts.keys() & columns.OF_MODEL:
        if model.facts.setdefault(name, texts[name]) != texts[name]:
            raise SpecificationError(name, _("An earlier line says otherwise of this model. Give it once."))


def _rows(texts: dict[str, str], by_interval: dict[str, str], language: str | None) -> Iterator[Row]:
    own = {name: text for name, text in texts.items() if name not in columns.NAMING | columns.OF_MODEL}
    if band := own.pop("frequency", ""):
        own |= _frequencies(band, own)
    if own and not by_interval:
        yield from read_rows(own, language=language)
    for days, specification in by_interval.items():
        try:
            yield from read_rows(own | {"interval_days": days, "specification": specification}, language=language)
        except SpecificationError as error:
            raise SpecificationError(days if error.field == "specification" else error.field, str(error)) from error


def _frequencies(band: str, others: dict[str, str]) -> dict[str, str]:
    if band.casefold() in ("dc", "cc"):
        return {}
    ends = band.split(" to ")
    if len(ends) > 2 or others.keys() & {"min_frequency_hz", "max_frequency_hz"}:
        raise SpecificationError("frequency", _("Give one band, such as 45 Hz to 1 kHz."))
    with at_field("frequency"):
        split_amount(ends[0])
    return {"min_frequency_hz": ends[0], "max_frequency_hz": ends[-1]}
