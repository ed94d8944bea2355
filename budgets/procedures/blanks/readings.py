"""Blanks bound to readings: the point's own, another point's, or a whole section's statistic."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from statistics import mean
from typing import Any, Literal

from pydantic import Field

from budgets.procedures.blanks.base import Blank, Filled, Place
from budgets.procedures.definition import Definition, Point, Section, spoken
from budgets.procedures.measurements import required_column, required_section
from budgets.procedures.obstacles import Obstacle, Waiting
from budgets.procedures.points import point_name
from budgets.procedures.statistics import no_partner, partner_of
from instruments.quantities.amounts import format_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import N_, _
from instruments.quantities.units import convert, convert_exactly, require_same_scale


class Repeated(Blank):
    """Gives the input its value, and its Type A component. One reading with no pooled s gives the value alone."""

    of: Literal["mean", "single"] = "mean"
    pooled_s: str = ""
    pooled_dof: float | None = Field(None, gt=0)

    @property
    def gives_indication(self) -> bool:
        return True

    def _scatter_faults(self) -> Iterator[tuple[str, str]]:
        if self.pooled_dof and not self.pooled_s:
            yield "pooled_s", _("Give the pooled standard deviation that these degrees of freedom belong to.")
        elif self.pooled_s:
            try:
                split_amount(self.pooled_s)
            except QuantityError as error:
                yield "pooled_s", str(error)

    def _filled(self, values: list[Decimal], text: str, readings: list[tuple[str, str]]) -> list[Filled]:
        component: dict[str, Any] = {"kind": "readings", "values": [float(value) for value in values], "of": self.of}
        if self.pooled_s:
            component |= {"pooled_s": self.pooled_s} | ({"pooled_dof": self.pooled_dof} if self.pooled_dof else {})
        scatters = len(values) > 1 or self.pooled_s
        return [
            Filled(component=component if scatters else None, indication=mean(values), text=text, readings=readings)
        ]


class ColumnReadings(Repeated):
    label = N_("Readings of a column")

    column: str
    point: str = ""  # another point's, such as the reading at no load

    @property
    def looks_elsewhere(self) -> bool:
        return bool(self.point)

    def faults(self, definition: Definition, section: Section) -> Iterator[tuple[str, str]]:
        yield from self._scatter_faults()
        if self.point and self.point not in definition.by_key:
            yield "point", _("Choose one of the procedure's points.")
        else:
            yield from _column_faults(
                "column", [self.column], definition.by_key[self.point][0] if self.point else section
            )

    def fill(self, place: Place) -> list[Filled]:
        section, point = _named_point(place, self.point) if self.point else (place.section, place.point)
        column = required_column(section, self.column)
        require_same_scale(column.unit or place.run.read(section, point)[0].unit, place.unit)
        values = list(place.run.values(section, point, column.key, place.unit).values())
        text = _("The readings “%(column)s” at %(point)s.") % {
            "column": spoken(column.label),
            "point": point_name(point),
        }
        return self._filled(values, text, [(point.key, column.key)])

    def draws_on(self, definition: Definition, point: Point) -> Sequence[Section | Point]:
        return [definition.by_key[self.point][1]] if self.point in definition.by_key else []


class Differences(Repeated):
    """One difference a round, such as (B₁ + B₂)/2 − (A₁ + A₂)/2, which cancels a linear drift (OIML R 111, C.4)."""

    label = N_("Differences between columns, round by round")

    plus: tuple[str, ...] = Field(min_length=1)
    minus: tuple[str, ...] = Field(min_length=1)

    def faults(self, definition: Definition, section: Section) -> Iterator[tuple[str, str]]:
        yield from self._scatter_faults()
        yield from _column_faults("plus", self.plus, section)
        yield from _column_faults("minus", self.minus, section)
        if len({column.count for column in section.columns if column.key in self.plus + self.minus}) > 1:
            yield "minus", _("These columns need the same number of readings, one for each round.")

    def fill(self, place: Place) -> list[Filled]:
        keys = self.plus + self.minus
        columns = {key: place.run.values(place.section, place.point, key, place.unit) for key in keys}
        rounds = sorted(set.intersection(*(set(values) for values in columns.values())))
        if len(rounds) < min(required_column(place.section, key).count for key in keys):
            raise Waiting(_("An excluded reading takes its whole round with it. Repeat the round in every column."))
        values = [
            mean(columns[key][index] for key in self.plus) - mean(columns[key][index] for key in self.minus)
            for index in rounds
        ]
        plus, minus = (
            ", ".join(spoken(required_column(place.section, key).label) for key in side)
            for side in (self.plus, self.minus)
        )
        text = _("In each round, the mean of %(plus)s less the mean of %(minus)s.") % {"plus": plus, "minus": minus}
        return self._filled(values, text, [(place.point.key, key) for key in keys])


class OtherPoint(Blank):
    """The difference from another point, as the full width of a rectangle: hysteresis, or a shift of the zero."""

    label = N_("Difference from another point")

    column: str
    less_column: str = ""  # subtracted at both points first, where the reference is read too
    section: str = ""  # its point of the same nominal value
    point: str = ""  # or this very point

    @property
    def looks_elsewhere(self) -> bool:
        return True

    def faults(self, definition: Definition, section: Section) -> Iterator[tuple[str, str]]:
        other = definition.by_key[self.point][0] if self.point in definition.by_key else None
        other = other if self.point else definition.section(self.section)
        if other is None:
            yield "point" if self.point else "section", _("Choose the section or the point to compare with.")
            return
        for each in (section, other):
            yield from _column_faults("column", [self.column], each)
            yield from _column_faults("less_column", [self.less_column] if self.less_column else [], each)
        if not self.point and (alone := [each for each in section.points if each.setting not in other.by_nominal]):
            yield "section", no_partner(alone[0], other)

    def fill(self, place: Place) -> list[Filled]:
        if self.point:
            section, point = _named_point(place, self.point)
        else:
            section = required_section(place.run.definition, self.section)
            point = partner_of(place.point, section)
        places = [(place.section, place.point), (section, point)]
        here, there = (place.run.mean(*each, self.column, place.unit, less=self.less_column) for each in places)
        text = _("Half the difference of %(difference)s from the point at %(point)s in “%(section)s”.") % {
            "difference": format_amount(abs(here - there), place.unit, digits=3),
            "point": point_name(point),
            "section": spoken(section.title),
        }
        readings = [(each.key, key) for _section, each in places for key in (self.column, self.less_column) if key]
        component = {"kind": "rectangular", "half_width": float(abs(here - there) / 2)}
        return [Filled(component=component, text=text, readings=readings)]

    def draws_on(self, definition: Definition, point: Point) -> Sequence[Section | Point]:
        if self.point:
            return [definition.by_key[self.point][1]] if self.point in definition.by_key else []
        section = definition.section(self.section)
        partner = section.by_nominal.get(point.setting) if section else None
        return [partner] if partner else []


class SectionStatistic(Blank):
    """A standard deviation enters as Type A, and a largest difference as the full width of a rectangle."""

    label = N_("Statistic of a section")

    statistic: str
    averaged: int = Field(1, ge=1)  # the readings in the mean that a standard deviation applies to
    proportional: bool = False  # a largest difference grows with the nominal value, as eccentricity does with the load

    @property
    def looks_elsewhere(self) -> bool:
        return True

    def faults(self, definition: Definition, section: Section) -> Iterator[tuple[str, str]]:
        if not definition.statistic(self.statistic):
            yield "statistic", _("Choose one of the procedure's statistics. A section's settings define them.")

    def fill(self, place: Place) -> list[Filled]:
        figure = place.figure(self.statistic)
        size = convert(figure.value, figure.unit, place.unit)
        found = place.run.definition.statistic(self.statistic)
        facts = {"name": spoken(found[1].label) if found else "", "size": format_amount(size, place.unit, digits=3)}
        text = _("%(name)s: %(size)s.")
        component: dict[str, Any]
        if figure.dof is not None:
            component = {"kind": "summary", "s": size, "n": self.averaged, "dof": figure.dof}
            if self.averaged == 1:
                component = {"kind": "summary", "s": size, "n": figure.dof + 1, "of": "single"}
        else:
            if self.proportional and figure.at and figure.at.nominal:
                nominal = convert_exactly(place.setting.nominal, place.setting.unit, figure.at.unit)
                size *= float(abs(nominal / figure.at.nominal))
                facts["nominal"] = format_amount(figure.at.nominal, figure.at.unit)
                text = _("%(name)s: %(size)s at %(nominal)s, taken in proportion to the nominal value.")
            component = {"kind": "rectangular", "half_width": size / 2}
        return [Filled(component=component, text=text % facts, readings=figure.readings)]

    def draws_on(self, definition: Definition, point: Point) -> Sequence[Section | Point]:
        found = definition.statistic(self.statistic)
        return list(filter(None, (found[0], definition.section(found[1].against_section)))) if found else []


def _column_faults(field: str, keys: Sequence[str], section: Section) -> Iterator[tuple[str, str]]:
    if not all(map(section.column, keys)):
        yield field, _("Choose among the columns of “%(section)s”.") % {"section": spoken(section.title)}


def _named_point(place: Place, key: str) -> tuple[Section, Point]:
    if found := place.run.definition.by_key.get(key):
        return found
    raise Obstacle("procedure", _("The procedure has no point “%(key)s”. Choose one of its points.") % {"key": key})
