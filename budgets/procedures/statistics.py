"""Figures drawn from all the points of a section: a pooled s, a largest difference, the scatter about a curve."""

import math
from collections.abc import Callable, Sequence
from statistics import variance
from typing import NamedTuple

from budgets.procedures.curves import curve_document
from budgets.procedures.definition import Point, Section, Statistic, spoken
from budgets.procedures.engine import evaluated
from budgets.procedures.measurements import Figure, Measurements, required_section
from budgets.procedures.obstacles import Obstacle
from budgets.procedures.points import Setting, point_name
from instruments.quantities.messages import _
from instruments.quantities.units import convert, require_same_scale


class Estimate(NamedTuple):
    reference: float  # in the point's unit
    error: float  # in its error unit


Estimator = Callable[[Section, Point], Estimate]


def measured_points(run: Measurements, section: Section, statistic: Statistic) -> list[Point]:
    points = [point for point in section.points if not run.is_left_out(section, point)]
    if not points:
        raise _without_readings(section, statistic)
    return points


def _without_readings(section: Section, statistic: Statistic) -> Obstacle:
    text = _("“%(statistic)s” needs readings in “%(section)s”, which was skipped. Take them, or skip this point too.")
    return Obstacle("depends", text % {"statistic": spoken(statistic.label), "section": spoken(section.title)})


def _unit(setting: Setting) -> str:
    return setting.unit if setting.is_relative else setting.error_unit


def pooled_s(run: Measurements, section: Section, statistic: Statistic, estimate: Estimator) -> Figure:
    """Each point's variance weighted by its degrees of freedom (GUM 4.2.4, H.3.6)."""
    points = measured_points(run, section, statistic)
    unit = _unit(run.read(section, points[0])[0])
    series = [list(run.values(section, point, statistic.column, unit).values()) for point in points]
    dof = sum(len(values) - 1 for values in series)
    if not dof:
        text = _("“%(statistic)s” needs at least two readings a point. Ask for more in the procedure.")
        raise Obstacle("procedure", text % {"statistic": spoken(statistic.label)})
    squares = sum((len(values) - 1) * variance(values) for values in series if len(values) > 1)
    readings = tuple((point.key, statistic.column) for point in points)
    return Figure(value=math.sqrt(squares / dof), unit=unit, dof=dof, readings=readings)


def largest_difference(run: Measurements, section: Section, statistic: Statistic, estimate: Estimator) -> Figure:
    """Between two columns (a balance's eccentricity), or between two sections' points (hysteresis)."""
    points = measured_points(run, section, statistic)
    unit = _unit(run.read(section, points[0])[0])
    other = required_section(run.definition, statistic.against_section) if statistic.against_section else None
    figures = []
    for point in points:
        places = [(section, point)]
        if other:
            partner = other.by_nominal.get(point.setting)
            if partner is None or run.is_left_out(other, partner):
                continue
            places.append((other, partner))
        first, *rest = (run.mean(*place, statistic.column, unit, less=statistic.less_column) for place in places)
        columns = list(filter(None, (statistic.column, statistic.less_column)))
        readings = tuple((each.key, column) for _section, each in places for column in columns)
        at = run.read(section, point)[0]
        figures.append(Figure(value=float(abs(first - sum(rest))), unit=unit, at=at, readings=readings))
    if not figures:
        raise _without_readings(other or section, statistic)
    return max(figures, key=lambda figure: figure.value)


def scatter_about_curve(run: Measurements, section: Section, statistic: Statistic, estimate: Estimator) -> Figure:
    points = measured_points(run, section, statistic)
    estimates = [(run.read(section, point)[0], estimate(section, point)) for point in points]
    first = estimates[0][0]
    x, y = corrections(estimates)
    fit = evaluated(curve_document(statistic, first, x, y, at=x[0]))["fits"][0]
    readings = tuple((point.key, column.key) for point in points for column in section.columns)
    return Figure(value=fit["residual_s"], unit=first.error_unit, dof=int(fit["dof"]), readings=readings)


def corrections(estimates: Sequence[tuple[Setting, Estimate]]) -> tuple[list[float], list[float]]:
    """The indications, and the correction to each, in the first point's units."""
    first = estimates[0][0]
    x, y = [], []
    for setting, (reference, error) in estimates:
        require_same_scale(setting.unit, first.unit)
        x.append(convert(setting.indication(reference, error), setting.unit, first.unit))
        y.append(-convert(error, setting.error_unit, first.error_unit))
    return x, y


def partner_of(point: Point, other: Section) -> Point:
    if partner := other.by_nominal.get(point.setting):
        return partner
    raise Obstacle("procedure", no_partner(point, other))


def no_partner(point: Point, other: Section) -> str:
    text = _("“%(section)s” has no point at %(point)s to compare this one with. Add one to the procedure.")
    return text % {"section": spoken(other.title), "point": point_name(point)}


STATISTICS: dict[str, Callable[[Measurements, Section, Statistic, Estimator], Figure]] = {
    "pooled-s": pooled_s,
    "largest-difference": largest_difference,
    "curve": scatter_about_curve,
}
