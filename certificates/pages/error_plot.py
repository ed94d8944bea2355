"""One point's error over time, with its uncertainty and its limits."""

from itertools import pairwise

from django.http import HttpResponse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from matplotlib.dates import AutoDateLocator, DateFormatter, date2num
from matplotlib.ticker import FixedLocator, FuncFormatter

from certificates.services.error_history import Result, Track
from instruments.quantities.amounts import best_unit
from instruments.quantities.units import parse_unit
from instruments.records.plots import ACCENT, FAIL, LINE, MUTED, new_figure, svg_response

LEAST_MARGIN = 30  # days


def error_plot(track: Track) -> HttpResponse:
    largest = max(max(abs(each.error) + each.U, abs(each.upper or 0), abs(each.lower or 0)) for each in track.results)
    unit = best_unit(largest, track.unit)
    scale = parse_unit(track.unit).factor / unit.factor
    figure = new_figure(9, 2.8)
    axes = figure.subplots()
    first, last = _day(track.results[0]), _day(track.results[-1])
    margin = max((last - first) / 12, LEAST_MARGIN)

    def place(result: Result) -> float:
        """As left stands a little after as found, so that their bars do not hide each other."""
        return _day(result) + (margin / 12 if result.run == "as-left" else 0)

    axes.axhline(0, color=LINE, linewidth=1)
    days = [first - margin, *map(place, track.results), last + margin]
    for side in ("lower", "upper"):
        limits = [getattr(each, side) for each in (track.results[0], *track.results, track.results[-1])]
        if any(limit is not None for limit in limits):
            heights = [float("nan") if limit is None else limit * scale for limit in limits]
            label = None if axes.get_legend_handles_labels()[1] else _("Tolerance")
            axes.step(days, heights, where="mid", color=FAIL, linestyle="--", linewidth=1, label=label)
    for before, after in pairwise(track.results):
        style = ":" if after.run == "as-left" else "-"  # an adjustment is no drift
        axes.plot([place(before), place(after)], [before.error * scale, after.error * scale], style, color=MUTED, lw=1)
    for run, label, marker, fill in (("as-found", _("As found"), "o", ACCENT), ("as-left", _("As left"), "s", "white")):
        if results := [each for each in track.results if each.run == run]:
            errors, bars = [each.error * scale for each in results], [each.U * scale for each in results]
            axes.errorbar(
                list(map(place, results)), errors, bars, fmt=marker, color=ACCENT, mfc=fill, capsize=3, label=label
            )
    mark = "," if get_language().startswith("it") else "."
    axes.set_xlim(days[0], days[-1])
    axes.set_ylabel(f"{_('Error')} ± U / {unit.symbol}" if unit.symbol else f"{_('Error')} ± U")
    ticks = AutoDateLocator(minticks=3, maxticks=8)  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_locator(FixedLocator([first]) if first == last else ticks)
    axes.xaxis.set_major_formatter(DateFormatter("%Y-%m" if last - first > 200 else "%Y-%m-%d"))  # type: ignore[no-untyped-call]
    axes.yaxis.set_major_formatter(FuncFormatter(lambda y, _place: f"{y:.6g}".replace("-", "−").replace(".", mark)))
    figure.legend(loc="outside upper right", ncols=3)
    return svg_response(figure)


def _day(result: Result) -> float:
    return float(date2num(result.measured_on))  # type: ignore[no-untyped-call]
