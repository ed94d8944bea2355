"""The readings of one run, parsed once and shared by every point that draws on them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from budgets.procedures.bench import Bench
from budgets.procedures.definition import Column, Definition, Point, Section, spoken
from budgets.procedures.obstacles import Obstacle, Waiting
from budgets.procedures.outcomes import Entry
from budgets.procedures.points import Setting, point_name, read_setting
from budgets.procedures.readings import Readings, read_entry
from instruments.quantities.messages import _
from instruments.quantities.units import convert_exactly


@dataclass(frozen=True, kw_only=True)
class Figure:
    """A section's statistic, in `unit`."""

    value: float
    unit: str
    dof: int | None = None  # of a standard deviation; a largest difference has none
    at: Setting | None = None  # where a largest difference arose
    readings: tuple[tuple[str, str], ...]  # each a point's key and a column's


@dataclass
class Measurements:
    definition: Definition
    bench: Bench
    entries: Mapping[str, Entry]
    figures: dict[str, Figure | Obstacle] = field(default_factory=dict)
    _read: dict[str, tuple[Setting, Readings]] = field(default_factory=dict)

    def entry(self, point: Point) -> Entry:
        return self.entries.get(point.key) or Entry()

    def read(self, section: Section, point: Point) -> tuple[Setting, Readings]:
        if point.key not in self._read:
            setting = read_setting(section, point)
            self._read[point.key] = setting, read_entry(section, setting, self.entry(point), self.bench.item)
        return self._read[point.key]

    def is_left_out(self, section: Section, point: Point) -> bool:
        """Skipped or overloaded: it will never have readings."""
        return bool(self.entry(point).skipped) or self.read(section, point)[1].overload

    def values(self, section: Section, point: Point, column_key: str, unit: str) -> dict[int, Decimal]:
        """A column's usable readings by their index, in `unit`, once it has all that it needs."""
        column = required_column(section, column_key)
        setting, readings = self.read(section, point)
        names = {"point": point_name(point), "section": spoken(section.title)}
        if self.is_left_out(section, point):
            text = _("This needs the readings at %(point)s in “%(section)s”. Take them, or skip this point too.")
            raise Obstacle("depends", text % names)
        if column.key not in readings.ready:
            raise Waiting(_("Waiting for the readings at %(point)s in “%(section)s”.") % names)
        own = column.unit or setting.unit
        return {index: convert_exactly(value, own, unit) for index, value in readings.values[column.key].items()}

    def mean(self, section: Section, point: Point, column: str, unit: str, *, less: str = "") -> Decimal:
        """A column's mean, less that of another column of the same point if one is named."""
        values = self.values(section, point, column, unit).values()
        mean = sum(values, Decimal(0)) / len(values)
        return mean - self.mean(section, point, less, unit) if less else mean


def required_column(section: Section, key: str) -> Column:
    if column := section.column(key):
        return column
    text = _("“%(section)s” has no column of readings called “%(column)s”. Choose one of its columns.")
    raise Obstacle("procedure", text % {"section": spoken(section.title), "column": key})


def required_section(definition: Definition, key: str) -> Section:
    if section := definition.section(key):
        return section
    raise Obstacle("procedure", _("The procedure has no section “%(key)s”. Choose one of its sections.") % {"key": key})
