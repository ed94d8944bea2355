"""The register as a table: its headers, its export, and the values in the rows of a file."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db.models import QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from instruments.models.catalogue import InstrumentModel
from instruments.models.register import Instrument
from instruments.quantities.amounts import split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Cell, Column, FileError, Table
from instruments.quantities.files.words import key_of

# In the order of the export. A field's own name, in English and in the user's language, is a header too.
SPELLINGS = {
    "owner": "owner, customer, client, company, cliente, proprietario, azienda",
    "model": "model, model no, model number, modello",
    "description": "description, instrument, name, descrizione, strumento",
    "serial_number": "serial number, serial, serial no, s/n, matricola, numero di serie, n. di serie",
    "asset_tag": "asset tag, asset, tag, asset no, asset number, inventory number, inventario, codice",
    "accuracy_class": "class, accuracy class, classe",
    "unit": "unit, unità, unità di misura",
    "range_low": "range from, min, range min, inizio scala",
    "range_high": "range to, max, range max, full scale, fondo scala",
    "resolution": "resolution, risoluzione",
    "status": "status, stato",
    "location": "location, place, ubicazione, reparto",
    "interval_months": "interval (months), interval, intervallo (mesi), intervallo, periodicità",
    "due_on": "due, due date, due on, next calibration, scadenza, prossima taratura",
    "is_standard": "reference standard, campione di riferimento",
    "drift_limit": "drift limit, limite di deriva",
    "notes": "notes, note, remarks",
    "external_id": "external id",
    "retired": "retired",
}
MAKER = ["maker", "manufacturer", "make", "brand", "costruttore", "marca"]
FIGURES = ("range_low", "range_high", "resolution")
FLAGS = dict.fromkeys(("yes", "true", "1", "x", "si", "vero"), True) | dict.fromkeys(
    ("no", "false", "0", "falso"), False
)


@dataclass
class FileRow:
    """`values` holds only the cells that are filled. The owner and the model are still names."""

    line: int
    values: dict[str, Any] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)


def heading(name: str) -> str:
    return str(capfirst(getattr(Instrument._meta.get_field(name), "verbose_name", name)))


def _names(name: str) -> list[str]:
    return [*SPELLINGS[name].split(", "), heading(name), name]


def known_headers() -> list[str]:
    return [*MAKER, *(spelling for name in SPELLINGS for spelling in _names(name))]


def register_table(instruments: QuerySet[Instrument]) -> tuple[list[str], Iterator[list[Cell]]]:
    """Headers and rows that the import reads back."""
    models = {model.pk: str(model) for model in InstrumentModel.objects.only("maker", "name")}
    rows = instruments.values_list("owner__name", *list(SPELLINGS)[1:]).iterator(5000)
    return list(map(heading, SPELLINGS)), ([owner, models.get(model), *rest] for owner, model, *rest in rows)


def rows_of(table: Table) -> tuple[list[FileRow], list[str]]:
    """The rows, and the headers of the columns that were not read."""
    columns = {name: column for name in SPELLINGS if (column := table.find(*_names(name)))}
    if "serial_number" not in columns and "asset_tag" not in columns and "external_id" not in columns:
        table.require(heading("serial_number"))
    rows = [FileRow(line) for line in table.lines]
    for name, column in columns.items():
        if name not in FIGURES:
            _read_column(name, column, rows)
    if maker := table.find(*MAKER):
        for row, name in zip(rows, maker.cells, strict=True):
            key = "model" if "model" in row.values else "description"
            if name and not key_of(row.values.get(key, "")).startswith(key_of(name)):
                row.values[key] = f"{name} {row.values.get(key, '')}".strip()
    _read_figures({name: columns[name] for name in ("range_high", "range_low", "resolution") if name in columns}, rows)
    read = [maker, *columns.values()]
    return rows, [column.title for column in table.columns if column not in read and any(column.cells)]


def _read_column(name: str, column: Column, rows: list[FileRow]) -> None:
    if name == "due_on":
        dates = column.dates()
        _fill(name, dates.values, rows)
        for problem in dates.problems:
            rows[problem.row or 0].errors.append(f"{heading(name)}: {problem.message}")
        return
    if name == "interval_months" and column.unit and not column.unit.startswith(("mo", "mes")):
        raise FileError(_("Give the interval in months, under the header “%(name)s”.") % {"name": heading(name)})
    words = _words(name)
    for row, cell in zip(rows, column.cells, strict=True):
        if cell and words and key_of(cell) not in words:
            known = ", ".join(Instrument.Status.values) if name == "status" else "yes, no"
            message = _("%(column)s: “%(text)s” is not one of %(known)s.")
            row.errors.append(message % {"column": heading(name), "text": cell[:40], "known": known})
        elif cell:
            row.values[name] = words[key_of(cell)] if words else cell


def _words(name: str) -> dict[str, Any]:
    if name == "status":
        return {key_of(str(word)): value for value, label in Instrument.Status.choices for word in (value, label)}
    return FLAGS if name in ("is_standard", "retired") else {}


def _read_figures(columns: dict[str, Column], rows: list[FileRow]) -> None:
    """In the row's unit or, failing that, in the unit that the first of these columns states."""
    for name, column in columns.items():
        for row, cell in zip(rows, column.cells, strict=True):
            if cell and "unit" not in row.values and (unit := _own_unit(cell) or column.unit):
                row.values["unit"] = unit
        numbers = column.numbers([row.values.get("unit", "") for row in rows])
        _fill(name, [None if (number := numbers[row]) is None else float(number) for row in range(len(rows))], rows)
        for problem in (*numbers.problems, *numbers.skipped):
            rows[problem.row or 0].errors.append(f"{heading(name)}: {problem.message}")


def _own_unit(cell: str) -> str:
    try:
        return split_amount(cell, language="it")[1]  # only the unit is wanted, so any comma will do
    except QuantityError:
        return ""


def _fill(name: str, values: list[Any], rows: list[FileRow]) -> None:
    for row, value in zip(rows, values, strict=True):
        if value is not None:
            row.values[name] = value
