"""A series' run chart and histogram, drawn from its stored outline."""

import numpy as np
from django.utils.translation import gettext as _
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from budgets.models.series import Series
from budgets.presentation.plots import Scale
from instruments.records.plots import ACCENT, ACCENT_SOFT, FAIL, INK, LINE, MUTED, new_figure


def run_chart(series: Series) -> Figure:
    outline, figures = series.summary.outline, series.summary.statistics
    mean, s = series.mean, series.s or 0.0
    low, high = min(figures["min"], mean - s), max(figures["max"], mean + s)
    scale = _scale(series)
    figure = new_figure(6.4, 3.0)
    axes = figure.subplots()
    numbers, values = outline["numbers"], scale(outline["values"])
    if "low" in outline:
        extremes = scale(outline["low"]), scale(outline["high"])
        axes.fill_between(numbers, *extremes, color=ACCENT_SOFT, linewidth=0, label=_("Lowest to highest"))
        axes.plot(numbers, values, color=ACCENT, linewidth=1, label=_("Local mean"))
    else:
        axes.plot(numbers, values, "o-", color=ACCENT, linewidth=0.7, markersize=4 if len(numbers) < 100 else 1.5)
    axes.axhline(float(scale(mean)), color=INK, linewidth=0.9, label=_("Mean"))
    for side in (-1, 1) if s else ():
        label = "± s" if side > 0 else None
        axes.axhline(float(scale(mean + side * s)), color=MUTED, linewidth=0.8, linestyle="--", label=label)
    places, excluded = outline["excluded"]
    if places:
        # A slip of the decimal mark would flatten the chart, so what lies far off is drawn as an arrow at its edge.
        reach = (high - low) / 2
        drawn = np.clip(excluded, low - reach, high + reach) if reach else np.array(excluded)
        label = _("Excluded")
        for marker, which in (("x", drawn == excluded), ("^", drawn < excluded), ("v", drawn > excluded)):
            if which.any():
                axes.plot(np.array(places)[which], scale(drawn[which]), marker, color=FAIL, label=label)
                label = ""
    axes.set(xlabel=_("Reading number"), ylabel=scale.label)
    axes.xaxis.set_major_locator(MaxNLocator(7, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    axes.ticklabel_format(useOffset=False, scilimits=(-5, 8))
    axes.grid(axis="y", color=LINE, linewidth=0.5)
    axes.set_axisbelow(True)
    figure.legend(loc="outside upper center", ncols=5)
    return figure


def histogram(series: Series) -> Figure:
    bars = series.summary.outline["histogram"]
    scale = _scale(series)
    figure = new_figure(4.0, 3.0)
    axes = figure.subplots()
    if bars["counts"]:
        at = scale(bars["edges"])
        axes.bar(at[:-1], bars["counts"], np.diff(at), align="edge", color=ACCENT_SOFT, edgecolor=ACCENT, linewidth=0.5)
        axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]))
    else:
        axes.bar([0], [series.n], 0.2, color=ACCENT_SOFT, edgecolor=ACCENT, linewidth=0.5)
        axes.set_xticks([0], [f"{float(scale(series.mean)):.15g}"])
        axes.set_xlim(-1, 1)
    axes.set(xlabel=scale.label, ylabel=_("Readings"))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    return figure


def _scale(series: Series) -> Scale:
    low, high = series.summary.statistics["min"], series.summary.statistics["max"]
    if low == high:
        low, high = -abs(low) or -1, abs(high) or 1
    return Scale({"symbol": "x", "unit": series.unit}, low, high)
