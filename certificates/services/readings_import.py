"""One file fills the points of a calibration: all of it or, if any row is at fault, nothing."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from budgets.procedures.definition import Column, Point, Section, spoken
from budgets.procedures.outcomes import Entry, Reading
from budgets.procedures.points import point_name, read_setting
from budgets.procedures.readings import read_entry
from budgets.services.benches import equipment
from certificates.models.calibrations import Calibration
from certificates.models.readings_files import ReadingsFile
from certificates.services.entries import PointInput, enter_points
from certificates.services.readings_cells import FileCells
from certificates.services.readings_rows import Rows
from certificates.services.readings_template import HEADINGS, counted, spellings, unit_of
from certificates.services.worksheets import Worksheet
from instruments.models.uploads import Upload
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import FileError, Question, Table
from instruments.quantities.files.words import key_of
from instruments.quantities.numbers import parse_number
from instruments.records.errors import Refusal
from instruments.records.uploads import Source

MOST_ROWS = 25_000
_RESULTS = {
    True: re.compile(r"pass(ed)?|ok|yes|true|conforme|superato|positivo|si|vero"),
    False: re.compile(r"fail(ed)?|ko|no|nok|false|nonconforme|nonsuperato|negativo|falso"),
}


@dataclass
class Filled:
    """What the file says of one point."""

    section: Section
    point: Point
    line: int
    stored: Entry
    readings: dict[str, list[str]] = field(default_factory=dict)  # only the columns that it changes
    passed: bool | None = None
    skipped: str = ""

    @property
    def name(self) -> str:
        return point_name(self.point)

    @property
    def title(self) -> str:
        return spoken(self.section.title)

    @property
    def columns(self) -> list[tuple[str, list[str], str]]:
        changed = (column for column in self.section.columns if column.key in self.readings)
        return [(spoken(each.label), self.readings[each.key], unit_of(self.point, each)) for each in changed]

    @property
    def replaces(self) -> bool:
        held = any(counted(self.stored, column) for column in self.section.columns if column.key in self.readings)
        return held or (self.passed is not None and self.stored.passed is not None)

    @property
    def has_results(self) -> bool:
        return bool(self.readings) or self.passed is not None

    def cells(self) -> dict[str, list[Reading]]:
        """The file's readings, round the excluded ones, which keep their places."""
        found = {key: [Reading(text=text) for text in texts] for key, texts in self.readings.items()}
        for key, cells in found.items():
            for index, old in enumerate(self.stored.readings.get(key, ())):
                if old.excluded:
                    cells.insert(index, old)
        return found


@dataclass
class ReadingsPlan:
    run: str
    points: list[Filled] = field(default_factory=list)
    untouched: int = 0  # points of the procedure
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_calibration_file(source: Source, *, calibration: Calibration, run: str) -> ReadingsPlan:
    if run not in calibration.runs:
        raise Refusal(_("Record the adjustment or repair first: readings as left follow it."), field="run")
    sheet = Worksheet(calibration)
    table = source.table(
        expect=[name for key in HEADINGS if key not in ("calibration", "run") for name in spellings(key)]
    )
    if len(table) > MOST_ROWS:
        raise FileError(_("The file has more than %(most)s rows. Start from the template.") % {"most": MOST_ROWS})
    plan, rows = ReadingsPlan(run), Rows(table, sheet.definition)
    cells, stored = FileCells(table, rows), sheet.entries(run)
    points: dict[str, Filled] = {}
    places: dict[int, tuple[Filled, Column]] = {}
    for row, line in enumerate(table.lines):
        try:
            if cells.has_any(row) or rows.cell("result", row) or rows.cell("skipped", row):
                section, point = rows.point(row)
                filled = points.setdefault(point.key, Filled(section, point, line, stored.get(point.key) or Entry()))
                filled.skipped = rows.cell("skipped", row)[:500] or filled.skipped
                if cells.has_any(row):
                    places[row] = filled, rows.column(row, section)
                elif section.is_checks:
                    filled.passed = _result(rows.cell("result", row))
        except Question:
            raise
        except QuantityError as error:
            plan.errors.append(_at(line, str(error)))
    texts = cells.read({row: unit_of(filled.point, column) for row, (filled, column) in places.items()})
    for row, (filled, column) in places.items():
        if column.key in filled.readings and len(cells.columns) > 1:
            message = _("Point %(key)s is on line %(line)s too. Keep one of the two rows.")
            plan.errors.append(_at(table.lines[row], message % {"key": filled.point.key, "line": filled.line}))
        filled.readings.setdefault(column.key, []).extend(texts[row])
    plan.errors += cells.errors
    plan.warnings += [*_of_another(table, calibration, run), *table.warnings, *cells.warnings]
    for filled in points.values():
        _forget_what_is_stored(filled)
        if filled.has_results or filled.skipped not in ("", filled.stored.skipped):
            plan.points.append(filled)
            _check(plan, filled, calibration)
    plan.untouched = len(sheet.definition.by_key) - len(plan.points)
    if not points and not plan.errors:
        raise FileError(_("The file holds no readings yet. Write them under “Reading 1”, “Reading 2” and so on."))
    return plan


@transaction.atomic
def import_calibration_file(*, user: User, calibration: Calibration, plan: ReadingsPlan, upload: Upload) -> None:
    points = [
        PointInput(point=one.point.key, run=plan.run, readings=one.cells(), passed=one.passed, skipped=one.skipped)
        for one in plan.points
    ]
    enter_points(user=user, calibration=calibration, points=points, reason=_("From %(file)s") % {"file": upload.name})
    ReadingsFile.objects.create(calibration=calibration, run=plan.run, upload=upload)


def _at(line: int, message: str) -> str:
    return _("Line %(line)s: %(message)s") % {"line": line, "message": message}


def _result(text: str) -> bool | None:
    found = next((passed for passed, words in _RESULTS.items() if words.fullmatch(key_of(text))), None)
    if text and found is None:
        raise FileError(_("“%(text)s” is no result of a check. Write pass or fail.") % {"text": text[:60]})
    return found


def _forget_what_is_stored(filled: Filled) -> None:
    """A spreadsheet drops trailing zeros from a CSV file, which is no reason to change a reading."""
    for column in filled.section.columns:
        old = [_value(cell.text, cell.language) for cell in counted(filled.stored, column)]
        if not any(new := filled.readings.get(column.key, [])) or list(map(_value, new)) == old:
            filled.readings.pop(column.key, None)
    if filled.passed is filled.stored.passed:
        filled.passed = None


def _value(text: str, language: str | None = None) -> Decimal | str:
    try:
        return parse_number(text, language=language)
    except QuantityError:
        return text


def _check(plan: ReadingsPlan, filled: Filled, calibration: Calibration) -> None:
    if filled.skipped and filled.has_results:
        plan.errors.append(_at(filled.line, _("The point has both a result and a reason to skip it. Clear one.")))
    if not filled.readings:
        return
    setting, item = read_setting(filled.section, filled.point), equipment(calibration.instrument)
    entry = Entry(readings=filled.cells())
    read = read_entry(filled.section, setting, entry, item)
    plan.errors += [_at(filled.line, problem.text) for problem in read.problems if problem.index is not None]
    short = [problem for problem in read.problems if problem.index is None and problem.column in filled.readings]
    plan.warnings += [_at(filled.line, each.text) for each in [*read.warnings[:1], *([] if read.overload else short)]]
    if read.overload:
        plan.warnings.append(_at(filled.line, _("An overload is entered as such, and fails the point.")))


def _of_another(table: Table, calibration: Calibration, run: str) -> list[str]:
    """A template may serve again, but it may as well be the wrong file."""
    notes = {key_of(key): text.split()[0] for key, text in table.notes.items() if text.split()}
    number, its_run = (
        next((notes[key] for key in map(key_of, spellings(name)) if key in notes), "")
        for name in ("calibration", "run")
    )
    if number not in ("", str(calibration.pk)) or its_run.casefold() not in ("", run):
        message = _("This is the template of calibration %(number)s, %(run)s. Check that it is the file you mean.")
        return [message % {"number": number[:20], "run": its_run[:20]}]
    return []
