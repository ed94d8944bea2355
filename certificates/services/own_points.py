"""The results on one of our certificates, as the points of a standard's certificate."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from statistics import mean

from certificates.documents.figures import MOST_DOF, point_figures
from certificates.documents.snapshot import Point, Run, Section, Snapshot, Text
from instruments.quantities.amounts import read_amount
from instruments.quantities.corrections import Given, Line
from instruments.quantities.corrections.checks import LONGEST_TEXT
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import convert_exactly, convertible


def lines_of(snapshot: Snapshot) -> list[Line]:
    """As left, then as found where the two differ. The figures are the printed ones, so that paper and budget agree."""
    *before, left = snapshot.runs
    found = [line for run in before for _point, line in run_lines(run, as_found=True)]
    return [line for _point, line in run_lines(left)] + found


def run_lines(run: Run, *, as_found: bool = False) -> list[tuple[Point, Line]]:
    """An error is listed at the indication, which is what a later budget adds the correction to."""
    results = list(_results(run))
    indications = defaultdict(list)
    for _section, point in results:
        indications[_setting(point)].append(Decimal(point_figures(point).indication))
    lines = []
    for section, point in results:
        figures, dof, is_piece = point_figures(point), point.output["dof"], section.quantity == "deviation"
        # Rising and falling runs share one value, so that a look-up takes them for repeats and adds their spread.
        repeats = indications[_setting(point)]
        line = Line(
            function=point.function,
            range=read_amount(point.range, point.unit) if point.range else None,
            frequency=as_decimal(point.frequency) if point.frequency else None,
            label=" ".join(_english(point.label).split())[:LONGEST_TEXT] if is_piece else "",
            nominal=as_decimal(point.nominal or 0) if is_piece else mean(repeats).quantize(repeats[0]),
            unit=point.unit,
            given=Given.DEVIATION if is_piece else Given.ERROR,
            value=in_points_unit(Decimal(figures.error), point),
            U=abs(in_points_unit(Decimal(figures.U), point)),
            k=Decimal(figures.k),
            dof=None if dof is None or dof > MOST_DOF else Decimal(max(int(dof + 1e-9), 1)),
            as_found=as_found,
        )
        lines.append((point, line))
    return lines


def in_points_unit(error: Decimal, point: Point) -> Decimal:
    """A relative error is a share of the reference value."""
    if convertible(point.error_unit, point.unit):
        return convert_exactly(error, point.error_unit, point.unit)
    return convert_exactly(error, point.error_unit, "") * as_decimal(point.reference or 0)


def _results(run: Run) -> Iterator[tuple[Section, Point]]:
    """A section that compares the item only with itself, such as a balance's eccentricity, gives no correction."""
    traceable = [
        section
        for section in run.sections
        if any(origin.get("standard") for point in section.points for origin in point.origins)
    ]
    return ((section, point) for section in traceable or run.sections for point in section.points if point.result)


def _setting(point: Point) -> tuple[object, ...]:
    return point.function, point.range, point.frequency, point.nominal, point.unit


def _english(text: Text) -> str:
    return text if isinstance(text, str) else text.get("en") or text.get("it", "")
