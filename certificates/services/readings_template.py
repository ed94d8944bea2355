"""A calibration's readings as a table: a row for each point and kind of reading, with what is entered so far."""

from collections.abc import Iterator
from typing import NamedTuple

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from budgets.procedures.definition import Column, Point, Section, spoken
from budgets.procedures.outcomes import Entry, Reading
from budgets.procedures.points import shown_unit
from certificates.services.cells import check_text
from certificates.services.worksheets import Worksheet
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Cell
from instruments.quantities.numbers import parse_number

# Each heading, then other words that a laboratory's own sheet may use for it.
HEADINGS = {
    "point": (gettext_noop("Point"), "Key", "Punto"),
    "description": (gettext_noop("Description"), "Descrizione"),
    "function": (gettext_noop("Function"), "Funzione"),
    "range": (gettext_noop("Range"), "Portata"),
    "nominal": (gettext_noop("Nominal"), "Nominal value", "Set point", "Nominale", "Valore nominale"),
    "frequency": (gettext_noop("Frequency"), "Frequenza"),
    "of": (gettext_noop("Readings of"), "Column", "Letture di"),
    "unit": (gettext_noop("Unit"), "Units", "Unità", "Unità di misura"),
    "reading": (gettext_noop("Reading"), "Readings", "Indication", "Lettura", "Letture", "Indicazione"),
    "result": (gettext_noop("Result"), "Esito", "Risultato"),
    "skipped": (gettext_noop("Skipped because"), "Skipped", "Saltato perché"),
    "calibration": (gettext_noop("Calibration"), "Taratura"),
    "run": (gettext_noop("Run"),),
}
_SETTING = ("function", "range", "nominal", "frequency")


class Template(NamedTuple):
    title: str
    headers: list[str]
    rows: list[list[Cell]]
    above: list[list[Cell]]


def spellings(key: str) -> list[str]:
    """A file may come back from a colleague who works in another language."""
    found = []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            found.append(_(HEADINGS[key][0]))
    return [*found, *HEADINGS[key]]


def unit_of(point: Point, column: Column) -> str:
    return column.unit or shown_unit(point)


def counted(entry: Entry, column: Column) -> list[Reading]:
    """A file holds no excluded readings: they stay on record whatever is imported."""
    cells = [cell for cell in entry.readings.get(column.key, ()) if not cell.excluded]
    while cells and not cells[-1].text:
        cells.pop()
    return cells


def readings_template(sheet: Worksheet, run: str) -> Template:
    entries, definition = sheet.entries(run), sheet.definition
    points = [(section, point, entries.get(point.key) or Entry()) for section, point in definition.points()]
    lengths = (max(c.count, len(counted(entry, c))) for section, _point, entry in points for c in section.columns)
    width = max(lengths, default=0)
    shown = [name for name in _SETTING if any(getattr(point, name) for _section, point, _entry in points)]
    before = ["point", "description", *shown, *["of"] * any(len(s.columns) > 1 for s in definition.sections), "unit"]
    after = [*["result"] * any(section.is_checks for section in definition.sections), "skipped"]
    headers = [
        *(_(HEADINGS[key][0]) for key in before),
        *(f"{_('Reading')} {number}" for number in range(1, width + 1)),
        *(_(HEADINGS[key][0]) for key in after),
    ]
    rows: list[list[Cell]] = [
        [*(cells.get(key) for key in before), *readings, *[None] * (width - len(readings)), *map(cells.get, after)]
        for section, point, entry in points
        for cells, readings in _rows_of(section, point, entry)
    ]
    calibration = sheet.calibration
    above: list[list[Cell]] = [[_("Calibration"), calibration.pk, str(calibration.instrument)], [_("Run"), run], []]
    return Template(f"{calibration} {run}", headers, rows, above)


def _rows_of(section: Section, point: Point, entry: Entry) -> Iterator[tuple[dict[str, str], list[Cell]]]:
    common = {name: getattr(point, name) for name in _SETTING} | {"point": point.key, "skipped": entry.skipped}
    names = [spoken(section.title), spoken(point.label)]
    if section.is_checks:
        yield common | {"description": ": ".join(filter(None, names)), "result": check_text(entry)}, []
    for column in section.columns:
        label = f"{spoken(column.label)} (×{column.count})"
        described = {"description": ": ".join(filter(None, [*names, label])), "of": column.key}
        yield common | described | {"unit": unit_of(point, column)}, [_cell(each) for each in counted(entry, column)]


def _cell(reading: Reading) -> Cell:
    try:
        return parse_number(reading.text, language=reading.language)
    except QuantityError:
        return reading.text
