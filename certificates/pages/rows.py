"""The grid as its templates take it: sections of rows, each with its cells and its printed results."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse

from budgets.procedures.definition import Column, Point, Section, spoken
from budgets.procedures.obstacles import WAITING
from budgets.procedures.outcomes import Entry, Message, PointOutcome, Reading, RunOutcome, StatisticOutcome
from budgets.procedures.points import shown_unit
from certificates.documents.figures import Figures, printed_figures
from certificates.services.cells import cells_shown, check_text
from certificates.services.worksheets import Worksheet
from instruments.quantities.accuracy import function_key, function_label


@dataclass(frozen=True)
class GridCell:
    column: Column
    index: int
    order: int  # in which Enter visits a row's cells
    reading: Reading

    @property
    def name(self) -> str:
        return f"{self.column.key}/{self.index}"


@dataclass(frozen=True)
class GridColumn:
    label: str
    unit: str
    cells: list[GridCell]


@dataclass(frozen=True)
class Row:
    section: Section
    point: Point
    entry: Entry
    outcome: PointOutcome
    url: str
    told: frozenset[str] = frozenset()  # problems that the page states once, for the whole bench

    @property
    def name(self) -> str:
        return ", ".join(filter(None, [self.point.nominal, self.point.frequency])) or spoken(self.point.label)

    @property
    def label(self) -> str:
        return spoken(self.point.label) if self.point.nominal else ""

    @property
    def function(self) -> str:
        return function_label(function_key(self.point.function)) if self.point.function else ""

    @property
    def check(self) -> str:
        return check_text(self.entry)

    @cached_property
    def columns(self) -> list[GridColumn]:
        order = {(column.key, index): place for place, (column, index) in enumerate(self.section.cells)}
        return [
            GridColumn(
                spoken(column.label),
                column.unit or shown_unit(self.point),
                [
                    GridCell(column, index, order.get((column.key, index), len(order)), reading)
                    for index, reading in enumerate(cells_shown(self.entry, column))
                ],
            )
            for column in self.section.columns
        ]

    @property
    def width(self) -> int:
        return 3 if self.section.is_checks else 7 + len(self.section.columns)

    @cached_property
    def faults(self) -> list[str]:
        """The names of the cells that a problem points at."""
        return [f"{problem.column}/{problem.index}" for problem in self.problems if problem.index is not None]

    @cached_property
    def figures(self) -> Figures:
        return printed_figures(self.outcome.lower, self.outcome.upper, self.outcome.result)

    @cached_property
    def problems(self) -> list[Message]:
        """That readings are missing needs no words, unless they are another point's."""
        return [
            problem
            for problem in self.outcome.problems
            if problem.text not in self.told
            and not (problem.code == WAITING and (problem.column or self.section.is_checks))
        ]


@dataclass(frozen=True)
class GridSection:
    section: Section
    rows: list[Row]
    statistics: list[tuple[str, StatisticOutcome, str]]  # each with its label, and the URL that a curve has

    @property
    def title(self) -> str:
        return spoken(self.section.title)

    @property
    def instructions(self) -> str:
        return spoken(self.section.instructions)

    @cached_property
    def mixes_functions(self) -> bool:
        return len({point.function for point in self.section.points}) > 1

    @property
    def headings(self) -> list[str]:
        return [spoken(column.label) for column in self.section.columns]


def curve_url(calibration_id: int, run: str, key: str) -> str:
    return reverse("calibration-curve", args=[calibration_id, run, key])


def grid_of(sheet: Worksheet, run: str, entries: Mapping[str, Entry], outcome: RunOutcome) -> list[GridSection]:
    """The points of `outcome`, which may be only some of the procedure's."""
    told = frozenset(problem.text for problem in outcome.problems)
    statistics = {statistic.key: statistic for statistic in outcome.statistics}
    stem = reverse("calibration-point", args=[sheet.calibration.pk, run, "key"]).removesuffix("key/")
    sections: dict[str, GridSection] = {}
    for key, result in outcome.points.items():
        section, point = sheet.definition.by_key[key]
        if section.key not in sections:
            known = [
                (spoken(each.label), statistics[each.key], curve_url(sheet.calibration.pk, run, each.key))
                for each in section.statistics
                if each.key in statistics
            ]
            sections[section.key] = GridSection(section, [], known)
        sections[section.key].rows.append(
            Row(section, point, entries.get(key) or Entry(), result, f"{stem}{key}/", told)
        )
    return list(sections.values())
