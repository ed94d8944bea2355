"""A certificate's points from a table, and back. Whatever could turn a sign or a scale is asked, never guessed."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from instruments.quantities.corrections.cells import GIVEN_MEANINGS, HEADINGS, NOTHING, line_of, unsigned
from instruments.quantities.corrections.certificate import CertificateError, Given
from instruments.quantities.corrections.lines import MAX_LINES, NUMBERS, Line, too_many_lines
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Cell, Column, FileError, Table
from instruments.quantities.files.blocks import BETWEEN
from instruments.quantities.files.cells import EXACT
from instruments.quantities.files.words import key_of
from instruments.quantities.messages import N_, _
from instruments.quantities.numbers import leading_number

_CORRECTION = "correction, correzione, korrektion"
_SPELLINGS = {
    "function": "function, funzione, quantity, grandezza",
    "range": "range, portata, campo",
    "frequency": "frequency, freq, frequenza",
    "label": "piece, label, mark, marking, pezzo, contrassegno",
    "nominal": "nominal, nominal value, nominale, valore nominale, setting, set point, point, punto, test point",
    "unit": "unit, units, unità, unità di misura, um",
    "value": "value, valore, error, errore, deviation, scostamento, certified value, valore certificato, "
    + _CORRECTION,
    "U": "U, uncertainty, expanded uncertainty, incertezza, incertezza estesa, standard uncertainty, incertezza tipo",
    "k": "k, coverage factor, fattore di copertura",
    "dof": "ν, dof, νeff, veff, degrees of freedom, gradi di libertà",
    "as_found": "state, stato, as found",
    "given": "given as, given",
    "response_unit": "response unit",
}
_ASKED = {
    "nominal": N_("Which column holds the nominal values: what the standard showed, was set to or is marked with?"),
    "value": N_("Which column holds the errors, corrections or certified values?"),
    "U": N_("Which column holds the expanded uncertainty?"),
}
_STATES = {"asfound": "yes", "found": "yes", "prima": "yes", "yes": "yes", "true": "yes"}
_STATES |= dict.fromkeys(("", "asleft", "left", "dopo", "no", "false"), "")
_K = re.compile(r"\bk\s*=\s*([0-9]+(?:[.,][0-9]+)?)")
_COVERAGE = re.compile(r"[(\[]?\s*(?:\bk\s*=\s*[0-9.,]+|9[59](?:[.,][0-9]+)?\s*%)\s*[)\]]?")


@dataclass
class Points:
    lines: list[Line] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _names(role: str) -> list[str]:
    return [*_SPELLINGS[role].split(", "), _(HEADINGS[role])]


def known_headers() -> list[str]:
    return [name for role in _SPELLINGS for name in _names(role)]


def read_points(table: Table) -> Points:
    if len(table) > MAX_LINES:
        raise too_many_lines()
    if not len(table):
        raise FileError(_("The table has a header and no points."))
    columns = _columns(table)
    given = None if "given" in columns else _given(table, columns["value"])
    cells = {role: _numbers(role, column) if role in NUMBERS else column.cells for role, column in columns.items()}
    common = _common_cells(table, columns, cells["nominal"])
    unread = [column.title for column in table.columns if column not in columns.values() and any(column.cells)]
    points = Points(warnings=list(table.warnings))
    if unread:
        points.warnings.append(_("These columns were not read: %(columns)s.") % {"columns": ", ".join(unread[:20])})
    for row, number in enumerate(table.lines):
        try:
            points.lines.append(_line({**common, **{role: column[row] for role, column in cells.items()}}, given))
        except CertificateError as error:
            place = {"line": number, "column": _(HEADINGS[error.field]), "problem": error}
            points.errors.append(_("Line %(line)s, %(column)s: %(problem)s") % place)
    return points


def _line(row: Mapping[str, str | CertificateError], given: Given | None) -> Line:
    cells = {}
    for role, cell in row.items():
        if isinstance(cell, CertificateError):
            raise cell
        cells[role] = cell
    state = _STATES.get(key_of(cells.get("as_found", "")))
    if state is None:
        raise CertificateError(_("Write “as found” or “as left”."), "as_found")
    if given is None and (stated := cells["given"].casefold()) in list(Given):
        given = Given(stated)
    if given is None:
        raise CertificateError(_("Write one of: %(known)s.") % {"known": ", ".join(Given)}, "given")
    return line_of(cells | {"as_found": state}, given)


def _columns(table: Table) -> dict[str, Column]:
    columns = {}
    options = [(str(column.index + 1), column.title) for column in table.columns]
    for role in _SPELLINGS:
        keys = set(map(key_of, _names(role)))
        named = [column for column in table.columns if key_of(_COVERAGE.sub("", column.name)) in keys]
        if role in _ASKED:
            found = str(named[0].index + 1) if len(named) == 1 else None
            chosen = table.choices.settle(role, _(HEADINGS[role]), options, found=found, question=_(_ASKED[role]))
            named = [table.columns[int(chosen) - 1]]
        if len(named) > 1:
            raise FileError(_("Two columns are headed “%(name)s”. Rename or remove one.") % {"name": named[0].name})
        if named:
            columns[role] = named[0]
    if len({columns[role].index for role in _ASKED}) < len(_ASKED):
        raise FileError(_("The nominal, the value and U each need a column of their own."))
    return columns


def _given(table: Table, column: Column) -> Given:
    """Only "correction" means the same on every certificate."""
    plain = key_of(column.name) in map(key_of, _CORRECTION.split(", "))
    answer = table.choices.settle(
        "given",
        _("The values are"),
        [(given.value, _(meaning)) for given, meaning in GIVEN_MEANINGS.items()],
        found=Given.CORRECTION.value if plain else None,
        question=_("What does %(column)s hold? The sign of every correction depends on it.") % {"column": column.title},
    )
    return Given(answer)


def _common_cells(table: Table, columns: dict[str, Column], nominals: Sequence[object]) -> dict[str, str]:
    """What the table says once, or not at all, for every point."""
    common = {}
    if "unit" not in columns and any(re.fullmatch(r"-?[0-9.]+", str(nominal)) for nominal in nominals):
        question = _("In which unit are the nominal values?")
        common["unit"] = table.choices.settle("unit", _("Unit"), [], question=question)
    if "k" not in columns:
        stated = _K.search(columns["U"].header)
        question = _("Which coverage factor k goes with U? It is usually 2, and 1 for a standard uncertainty.")
        found = stated[1].replace(",", ".") if stated else None
        common["k"] = table.choices.settle("k", _("Coverage factor k"), [], found=found, question=question)
    return common


def _numbers(role: str, column: Column) -> list[str | CertificateError]:
    """Each cell with a decimal point and, unless it has its own, the header's unit; or what is wrong with it."""
    unit = "" if role in ("k", "dof") else _column_unit(role, column)
    mark = column.decimal_mark()
    written: list[str | CertificateError] = []
    for cell in (cell for chunk in column.chunks for cell in chunk.split(BETWEEN)):
        text = cell.removeprefix(EXACT)
        bare = unsigned(text) if role == "U" else text
        # The column's mark was found from its plain numbers, and a workbook's own numbers have a point.
        decimal = "." if text != cell else mark if len(mark) == 1 and bare == text else None
        try:
            number, own = leading_number(bare, decimal=decimal)
            written.append(f"{number:f} {own or unit}".strip())
        except QuantityError as error:
            written.append(text if text.casefold() in NOTHING else CertificateError(str(error), role))
    return written


def _column_unit(role: str, column: Column) -> str:
    """A header with brackets that are no known unit may still mean one: "Error (% rdg)"."""
    if column.unit or not re.search(r"[(\[%/]", _COVERAGE.sub("", column.header)):
        return column.unit
    question = _("In which unit is %(column)s? Write ppm or %% for a share of the nominal.") % {"column": column.title}
    return column.table.choices.settle(f"{role}-unit", column.title, [], question=question)


def points_table(lines: Iterable[Line]) -> tuple[list[str], Iterator[list[Cell]]]:
    """Headers and rows that `read_points` reads back."""
    return [_(heading) for heading in HEADINGS.values()], map(_row, lines)


def _row(line: Line) -> list[Cell]:
    words = {"unit": line.unit or "1", "as_found": "as found" if line.as_found else "as left"}
    return [words.get(name) or getattr(line, name) for name in HEADINGS]
