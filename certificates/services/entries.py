"""Entering readings, checks, exclusions and skips. Each point's history keeps who entered what, and the old values."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from simple_history.utils import bulk_create_with_history

from budgets.procedures.outcomes import Entry, Reading
from budgets.procedures.points import read_setting
from budgets.procedures.readings import read_entry
from budgets.services.benches import equipment
from certificates.models.calibrations import Calibration, PointEntry, Run
from certificates.services.calibrations import lock_open, touch
from certificates.services.cells import MOST_CELLS, Cell, require_point, text_at, with_cell
from instruments.records.access import Access, require
from instruments.records.changes import store
from instruments.records.errors import Refusal


@dataclass(frozen=True, kw_only=True)
class PointInput:
    """What is said of one point. Each column given takes the place of that column; what is left out stays."""

    point: str
    run: str = Run.AS_FOUND
    readings: Mapping[str, Sequence[Reading]] = field(default_factory=dict)
    passed: bool | None = None
    skipped: str | None = None  # the reason; empty takes a skip back


@dataclass(frozen=True)
class Conflict:
    """A colleague changed this cell after the typist last saw it."""

    cell: Cell
    stored: str
    by: User | None


@transaction.atomic
def enter_cells(*, user: User, calibration: Calibration, run: str, cells: Sequence[Cell]) -> list[Conflict]:
    """Stores cells as they were typed, even those that are not numbers, and returns those that it held back."""
    require(user, Access.RECORD)
    sheet = _Sheet(calibration, run, {cell.point for cell in cells})
    conflicts = []
    for cell in cells:
        entry = sheet.entry(cell.point)
        changed = with_cell(sheet.definition, entry, cell)
        if cell.seen is not None and (stored := text_at(entry, cell)) not in (cell.seen, cell.text):
            conflicts.append(Conflict(cell, stored, sheet.last_author(cell.point)))
        else:
            sheet.changed[cell.point] = changed
    sheet.store(user)
    return conflicts


@transaction.atomic
def enter_points(*, user: User, calibration: Calibration, points: Sequence[PointInput], reason: str = "") -> None:
    """For a LIMS or a file: all or nothing. Errors are at `points.N`, and at `points.N.readings.COLUMN.INDEX`."""
    require(user, Access.RECORD)
    errors: dict[str, list[str]] = {}
    sheets: dict[str, _Sheet] = {}
    lock_open(calibration)
    for number, given in enumerate(points):
        try:
            if given.run not in sheets:
                sheets[given.run] = _Sheet(calibration, given.run, {each.point for each in points})
            faults = list(sheets[given.run].take(given))
        except ValidationError as refusal:
            faults = [("", text) for text in refusal.messages]
        for place, text in faults:
            errors.setdefault(f"points.{number}{place}", []).append(text)
    if errors:
        raise ValidationError(dict(errors.items()))
    for sheet in sheets.values():
        sheet.store(user, reason)


@transaction.atomic
def exclude_reading(*, user: User, calibration: Calibration, run: str, cell: Cell, reason: str) -> None:
    """The reading stays on record and the reviewer sees it. An empty reason takes it back into the result."""
    require(user, Access.RECORD)
    point, column, index = cell.point, cell.column, cell.index
    sheet = _Sheet(calibration, run, [point])
    entry = sheet.entry(point)
    cells = list(entry.readings.get(column, ()))
    if not 0 <= index < len(cells) or not cells[index].text:
        raise Refusal(_("There is no reading there."))
    cells[index] = cells[index].model_copy(update={"excluded": reason.strip()})
    sheet.changed[point] = entry.model_copy(update={"readings": entry.readings | {column: cells}})
    sheet.store(user)


@transaction.atomic
def skip_empty_points(*, user: User, calibration: Calibration, run: str, reason: str, section: str = "") -> int:
    """Skips every point of the run, or of one section, where nothing is entered. Returns how many."""
    require(user, Access.RECORD)
    if not reason.strip():
        raise Refusal(_("Say why: the certificate prints the reason."), field="reason")
    sheet = _Sheet(calibration, run, None)
    for holder, point in sheet.definition.points():
        stored = sheet.stored.get(point.key)
        if section in ("", holder.key) and not (stored and (stored.has_results or stored.skipped)):
            sheet.changed[point.key] = Entry(skipped=reason.strip())
    sheet.store(user)
    return len(sheet.changed)


def authors_of(calibration: Calibration) -> list[User]:
    """Everyone who entered or changed a reading, here or in a calibration that this one replaces."""
    chain = [calibration]
    while earlier := chain[-1].replaces:
        chain.append(earlier)
    authors = PointEntry.history.filter(calibration__in=[each.pk for each in chain]).order_by().values("history_user")
    return list(User.objects.filter(pk__in=authors).order_by("pk"))


class _Sheet:
    """Some entries of one run, locked, with the changes that are about to be stored."""

    def __init__(self, calibration: Calibration, run: str, keys: Collection[str] | None) -> None:
        self.calibration, self.run = lock_open(calibration), run
        calibration.span = self.calibration.span
        self.definition = calibration.definition
        self.instrument = calibration.instrument
        if run != Run.AS_FOUND and run not in self.calibration.runs:
            raise Refusal(_("Record the adjustment or repair first: readings as left follow it."))
        rows = self.calibration.entries.filter(run=run)
        self.stored = {row.point: row for row in (rows if keys is None else rows.filter(point__in=keys))}
        self.changed: dict[str, Entry] = {}

    def entry(self, key: str) -> Entry:
        require_point(self.definition, key)
        return self.changed.get(key) or (self.stored[key].entry if key in self.stored else Entry())

    def last_author(self, key: str) -> User | None:
        last = self.stored[key].history.first() if key in self.stored else None
        return last.history_user if last else None

    def take(self, given: PointInput) -> Iterator[tuple[str, str]]:
        """Notes the change, and yields each fault with its place inside the input."""
        entry = self.entry(given.point)
        section, point = self.definition.by_key[given.point]
        if given.passed is not None and not section.is_checks:
            yield ".passed", _("This point takes readings. Only a check is passed or failed by hand.")
        for column, cells in given.readings.items():
            if section.column(column) is None:
                message = _("This point has no column “%(column)s”. Its columns are: %(columns)s.")
                known = ", ".join(each.key for each in section.columns) or "–"
                yield ".readings", message % {"column": column, "columns": known}
            elif len(cells) > MOST_CELLS:
                yield f".readings.{column}", _("Give at most %(most)s readings.") % {"most": MOST_CELLS}
        readings = {column: list(cells) for column, cells in given.readings.items()}
        if readings and not section.is_checks:
            read = read_entry(
                section, read_setting(section, point), Entry(readings=readings), equipment(self.instrument)
            )
            faulty = (problem for problem in read.problems if problem.index is not None)
            yield from ((f".readings.{problem.column}.{problem.index}", problem.text) for problem in faulty)
        self.changed[given.point] = Entry(
            readings=entry.readings | readings,
            passed=entry.passed if given.passed is None else given.passed,
            skipped=entry.skipped if given.skipped is None else given.skipped.strip(),
        )

    def store(self, user: User, reason: str = "") -> None:
        new = []
        for key, entry in self.changed.items():
            row = self.stored.get(key) or PointEntry(calibration=self.calibration, run=self.run, point=key)
            if entry == row.entry:
                continue
            row.readings = entry.model_dump(exclude_defaults=True).get("readings", {})
            row.passed, row.skipped = entry.passed, entry.skipped
            if row.pk:
                store(row, user=user, reason=reason)
            else:
                new.append(row)
        if new:
            bulk_create_with_history(new, PointEntry, default_user=user, default_change_reason=reason[:100])
        item = self.instrument
        span = [item.range_low, item.range_high, item.unit] if new and item.range_high is not None else None
        touch(self.calibration, span=self.calibration.span or span)
