"""Test points as rows of text: in the editor's grid, and in a spreadsheet."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from budgets.procedures.authoring.point_faults import point_errors
from budgets.procedures.definition import LONGEST_PRINTED, MOST_PIECES, Point, Section, Text
from instruments.quantities.accuracy import function_key, function_label
from instruments.quantities.amounts import split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Column, Table
from instruments.quantities.messages import N_, _
from instruments.quantities.numbers import leading_number

Cells = Mapping[str, str]
NEW = "new"  # in place of a key, until `keyed` gives one


@dataclass(frozen=True)
class Heading:
    name: str
    label: str
    spellings: tuple[str, ...] = ()
    is_amount: bool = True


HEADINGS = (
    Heading("function", N_("Function"), ("funzione", "quantity", "grandezza"), False),
    Heading("range", N_("Range"), ("portata",)),
    Heading("nominal", N_("Nominal"), ("nominal value", "valore nominale", "nominale", "value", "valore", "point")),
    Heading("frequency", N_("Frequency"), ("frequenza", "freq")),
    Heading("tolerance", N_("Tolerance"), ("tolleranza", "tol", "mpe")),
    Heading("label", N_("Label"), ("etichetta", "check", "verifica", "description", "descrizione"), False),
    Heading("label_it", N_("Label in Italian"), ("etichetta in italiano",), False),
    Heading("lower", N_("Lower limit of error"), ("limite inferiore di errore",)),
    Heading("upper", N_("Upper limit of error"), ("limite superiore di errore",)),
    Heading("resolution", N_("Resolution"), ("risoluzione",)),
    Heading("error_unit", N_("Unit of the error"), ("unità dell'errore",), False),
    Heading("pieces", N_("Pieces"), ("pezzi",), False),
)
UNIT = ("unit", "units", "unità")
KNOWN_HEADERS = [*UNIT, *(name for each in HEADINGS for name in (each.label, *each.spellings))]
_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")
_THOUSANDS = re.compile(r"(?<![0-9])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")


def headings_of(section: Section) -> list[Heading]:
    return [each for each in HEADINGS if not section.is_checks or each.name.startswith("label")]


def cells_of(point: Point) -> dict[str, str]:
    cells = {each.name: getattr(point, each.name, "") for each in HEADINGS}
    function = function_label(point.function) if point.function else ""
    return cells | {
        "key": point.key,
        "function": function if function_key(function) == point.function else point.function,
        "label": point.label.en,
        "label_it": point.label.it,
        "pieces": " + ".join(point.pieces),
    }


def read_points(
    section: Section, rows: Sequence[Cells], *, unit: str = "", language: str | None = None
) -> tuple[list[Point], dict[int, dict[str, str]]]:
    """The points, and by row and field what is wrong. Empty rows are left out, and a bare number takes `unit`."""
    points, errors, known = {}, {}, {point.key for point in section.points}
    for index, row in enumerate(rows):
        cells = {each.name: _cell(each, row.get(each.name, ""), unit, language) for each in headings_of(section)}
        if wrong := {name: text for name, cell in cells.items() if (text := _cell_error(name, cell))}:
            errors[index] = wrong
        elif any(cells.values()):
            points[index] = _point(row["key"] if row.get("key") in known else NEW, cells)
    trial = section.changed(points=list(points.values())[:20])
    errors |= {index: wrong for index, point in points.items() if (wrong := point_errors(trial, point))}
    return list(points.values()), errors


def keyed(points: Iterable[Point], stem: str, taken: Collection[str]) -> list[Point]:
    """A new point, or a second one with some key, gets a key that no other has."""
    points = list(points)
    used = {*taken, *(point.key for point in points)}
    fresh = (key for number in count(1) if (key := f"{stem[:32]}-{number}") not in used)
    done: dict[str, Point] = {}
    for point in points:
        point = point.changed(key=next(fresh)) if point.key in done or point.key == NEW else point
        done[point.key] = point
    return list(done.values())


def _cell(heading: Heading, text: str, unit: str, language: str | None) -> str:
    text = " ".join(text.split())
    if not heading.is_amount and heading.name != "pieces":
        return text
    text = with_decimal_point(text, language)
    unit = "Hz" if heading.name == "frequency" else unit
    return f"{text} {unit}" if heading.is_amount and unit and _is_bare(text) else text


def with_decimal_point(text: str, language: str | None) -> str:
    """So that it reads the same in every user's language. What could be thousands is left, to be asked about.

    >>> [with_decimal_point("1,500 V", language) for language in ("it", "en")]
    ['1.500 V', '1,500 V']
    """
    is_clear = (language or "").startswith("it") or not _THOUSANDS.search(text)
    return _COMMA.sub(".", text) if is_clear and "." not in text else text


def _is_bare(text: str) -> bool:
    try:
        return not split_amount(text, language="it")[1]
    except QuantityError:
        return False


def _cell_error(name: str, text: str) -> str:
    if len(text) > LONGEST_PRINTED:
        return _("Use at most %(most)s characters.") % {"most": LONGEST_PRINTED}
    if not text.isprintable():
        return _("This holds a character that cannot be stored. Type it again.")
    if name == "pieces" and text.count("+") >= MOST_PIECES:
        return _("A point may have at most %(most)s pieces.") % {"most": MOST_PIECES}
    return ""


def _point(key: str, cells: dict[str, str]) -> Point:
    label = Text(en=cells.pop("label"), it=cells.pop("label_it"))
    pieces = [piece for piece in cells.pop("pieces", "").split("+") if piece.strip()]
    function = function_key(cells.pop("function", ""))
    return Point.model_validate(cells | {"key": key, "label": label, "pieces": pieces, "function": function})


def rows_of_table(section: Section, table: Table) -> tuple[list[dict[str, str]], list[str]]:
    """Its rows as cells, and the headers that were not used. A unit may be in the cell, the header or a column."""
    found = {each: table.find(_(each.label), each.label, *each.spellings) for each in headings_of(section)}
    needed = next(each for each in found if each.name == ("label" if section.is_checks else "nominal"))
    if not table.has_header and len(table.columns) == 1:
        found[needed] = table.columns[0]
    found[needed] = found[needed] or table.require(_(needed.label))
    units = table.find(*UNIT)
    columns = {each.name: _texts(each, column, units) for each, column in found.items() if column}
    unused = [column.title for column in table.columns if column is not units and column not in found.values()]
    return [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)], unused


def _texts(heading: Heading, column: Column, units: Column | None) -> list[str]:
    if not heading.is_amount:
        return column.cells
    mark = column.decimal_mark()
    texts = []
    for row, cell in enumerate(column.cells):
        try:
            number, rest = leading_number(cell, decimal=mark if len(mark) == 1 else None, language="it")
        except QuantityError:
            texts.append(cell)
            continue
        unit = column.unit or (units.cells[row] if units and heading.name != "frequency" else "")
        texts.append(f"{number:f} {rest or unit}".strip())
    return texts
