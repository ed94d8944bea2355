"""Errors against their limits, as SVG.

It is a handful of paths however many points there are. matplotlib would draw a shape for each marker, which
WeasyPrint then takes longer to read than the whole table of results.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from django.template.loader import render_to_string

from certificates.documents.results import Row
from certificates.documents.wording import Phrase, Wording
from instruments.quantities.numbers import format_number

LEFT, RIGHT, TOP, BOTTOM = 52, 654, 16, 132  # of the frame in plot.svg
COMPARABLE = 12  # limits within this ratio of each other can share an axis in their own unit
FURTHEST = 4  # times the widest limit: one gross error must not flatten the rest


class Mark(NamedTuple):
    number: int
    value: float
    U: float
    lower: float | None
    upper: float | None
    decision: str | None


@dataclass(frozen=True)
class Plot:
    svg: str
    caption: Phrase


def plot_run(sections: Sequence[Sequence[Row]], say: Wording) -> Plot | None:
    """The points that have limits or, where none has, those in the commonest unit."""
    rows = [row for section in sections for row in section if row.point.result]
    if not rows:
        return None
    if judged := [row for row in rows if _reach(row)]:
        reaches = list(map(_reach, judged))
        relative = len({row.point.error_unit for row in judged}) > 1 or max(reaches) > COMPARABLE * min(reaches)
        rows, caption = judged, say["plot_relative" if relative else "plot"]
    else:
        commonest = Counter(row.point.error_unit for row in rows).most_common(1)[0][0]
        rows, relative, caption = (
            [row for row in rows if row.point.error_unit == commonest],
            False,
            say["plot_unjudged"],
        )
    if not judged and len(rows) == 1:
        return None  # it would show nothing that the table does not
    marks = [_mark(row, 100 / _reach(row) if relative else 1) for row in rows]
    canvas = Canvas(marks)
    if any(mark.decision not in ("pass", None) for mark in marks):
        caption += say["plot_shapes"]
    if any(not canvas.low <= mark.value <= canvas.high for mark in marks):
        caption += say["plot_clipped"]
    starts = [section[0].number for section in sections if section and marks[0].number < section[0].number]
    context = canvas.paths(marks) | {
        "unit": "%" if relative else rows[0].point.error_unit,
        "levels": [(f"{canvas.y(level):.1f}", say.figure(format_number(level))) for level in canvas.levels],
        "numbers": [(f"{canvas.x(number):.1f}", str(number)) for number in canvas.numbers],
        "partitions": "".join(f"M{canvas.x(n - 0.5):.1f} {TOP}V{BOTTOM}" for n in starts if n <= marks[-1].number),
    }
    return Plot(render_to_string("certificates/print/plot.svg", context), caption)


def _reach(row: Row) -> float:
    return max(abs(row.point.lower or 0), abs(row.point.upper or 0))


def _mark(row: Row, scale: float) -> Mark:
    point = row.point
    lower, upper = (None if limit is None else limit * scale for limit in (point.lower, point.upper))
    return Mark(row.number, point.output["value"] * scale, point.output["U"] * scale, lower, upper, point.decision)


def _step(span: float, most: int) -> float:
    """The smallest of 1, 2, 5, 10, … that cuts `span` into `most` parts or fewer."""
    decade = 10.0 ** math.floor(math.log10(span / most))
    return next(decade * factor for factor in (1, 2, 5, 10) if span / (decade * factor) <= most * (1 + 1e-9))


class Canvas:
    def __init__(self, marks: Sequence[Mark]) -> None:
        limits = [limit for mark in marks for limit in (mark.lower, mark.upper) if limit is not None]
        furthest = FURTHEST * max(map(abs, limits), default=math.inf)
        ends = [max(-furthest, min(furthest, mark.value + side * mark.U)) for mark in marks for side in (-1, 1)]
        low, high = min(0, *limits, *ends), max(0, *limits, *ends)
        margin = 0.1 * (high - low) or 1
        self.low, self.high = low - margin, high + margin
        step = _step(self.high - self.low, 7)
        self.levels = [index * step for index in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]
        self.first, last = marks[0].number, marks[-1].number
        self.pitch = (RIGHT - LEFT) / (last - self.first + 1)
        every = max(1, round(_step(last - self.first + 1, 30 if last < 100 else 20)))
        self.numbers = [number for number in range(self.first, last + 1) if number % every == 0]

    def x(self, number: float) -> float:
        return LEFT + (number - self.first + 0.5) * self.pitch

    def y(self, value: float) -> float:
        return BOTTOM - (max(self.low, min(self.high, value)) - self.low) / (self.high - self.low) * (BOTTOM - TOP)

    def paths(self, marks: Sequence[Mark]) -> dict[str, str]:
        size = max(0.7, min(2.6, self.pitch / 2.4))
        paths: dict[str, list[str]] = {"bars": [], "passed": [], "doubtful": [], "failed": []}
        for mark in marks:
            x, y = self.x(mark.number), self.y(mark.value)
            top, foot = self.y(mark.value + mark.U), self.y(mark.value - mark.U)
            paths["bars"].append(f"M{x:.1f} {top:.1f}V{foot:.1f}")
            if self.pitch > 8:
                paths["bars"] += [f"M{x - 2.5:.1f} {end:.1f}h5" for end in (top, foot) if TOP < end < BOTTOM]
            kind = "failed" if mark.decision == "fail" else "passed" if mark.decision in ("pass", None) else "doubtful"
            if not self.low <= mark.value <= self.high:
                paths[kind].append(_arrow(x, y, 1 if mark.value > 0 else -1))
            else:
                paths[kind].append(_shape(kind, x, y, size if kind == "passed" else max(size, 1.8)))
        limits = self._limit([(m.number, m.lower) for m in marks]) + self._limit([(m.number, m.upper) for m in marks])
        return {name: "".join(parts) for name, parts in paths.items()} | {"limits": limits, "zero": f"{self.y(0):.1f}"}

    def _limit(self, limits: list[tuple[int, float | None]]) -> str:
        """A level line for each stretch of neighbouring points with the same limit."""
        levels = [(number, f"{self.y(limit):.1f}") for number, limit in limits if limit is not None]
        parts: list[str] = []
        for before, (number, y) in pairwise([(-1, ""), *levels]):
            if before == (number - 1, y):
                parts.pop()
            else:
                parts.append(f"M{self.x(number - 0.5):.1f} {y}")
            parts.append(f"H{self.x(number + 0.5):.1f}")
        return "".join(parts)


def _arrow(x: float, y: float, up: int) -> str:
    return f"M{x:.1f} {y:.1f}l-3.5 {6 * up}h2.7v{7 * up}h1.6v{-7 * up}h2.7z"


def _shape(kind: str, x: float, y: float, size: float) -> str:
    """A decision shows in black and white too: a diamond passes, a triangle is conditional, a square fails."""
    s, twice = f"{size:.1f}", f"{2 * size:.1f}"
    if kind == "passed":
        return f"M{x:.1f} {y - size:.1f}l{s} {s}l-{s} {s}l-{s} -{s}z"
    if kind == "doubtful":
        return f"M{x:.1f} {y - size:.1f}l{s} {twice}h-{twice}z"
    return f"M{x - size:.1f} {y - size:.1f}h{twice}v{twice}h-{twice}z"
