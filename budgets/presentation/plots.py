"""The plots of a result, as SVG; empty where there is nothing to draw."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.special import poch

from budgets.presentation.facts import gum_interval
from budgets.presentation.figures import estimate, handy_unit
from budgets.presentation.table import Json
from instruments.records.plots import ACCENT, ACCENT_SOFT, FAIL, INK, LINE, MUTED, PASS, WARN, new_figure, to_svg

Array = NDArray[np.float64]
MOST_POINTS = 1000  # of a fit that are drawn


class Scale:
    """Puts an output on an axis. A narrow range far from zero is counted from a round value inside it."""

    def __init__(self, output: Json, low: float, high: float) -> None:
        width, middle = high - low, (low + high) / 2
        self.origin = round(middle, -math.floor(math.log10(width))) if abs(middle) > 300 * width else 0.0
        unit, self.factor = handy_unit(max(abs(low - self.origin), abs(high - self.origin)), output["unit"])
        name = output["symbol"]
        if self.origin:
            name += f" {'−' if self.origin > 0 else '+'} {estimate(abs(self.origin), 0, output['unit'])}"
        self.label = f"{name}  ({unit})" if unit and unit != "1" else name

    def __call__(self, values: Any) -> Array:
        return (np.asarray(values, dtype=float) - self.origin) * self.factor


def density(x: Array, output: Json) -> Array:
    """The distribution that the GUM gives the output: normal, or a scaled and shifted t (JCGM 101, 5.6)."""
    z, dof = (x - output["value"]) / output["u"], output["dof"]
    if dof is None or dof > 1e6:
        return np.asarray(np.exp(-z * z / 2) / math.sqrt(2 * math.pi) / output["u"])
    peak = poch(dof / 2, 0.5) / math.sqrt(dof * math.pi) / output["u"]
    return np.asarray(peak * (1 + z * z / dof) ** (-(dof + 1) / 2))


def histogram(output: Json) -> str:
    run = output["monte_carlo"]
    if not (bins := run.get("histogram")) or not bins["edges"] or bins["edges"][0] >= bins["edges"][-1]:
        return ""
    gum = gum_interval(output)
    low, high = min(bins["edges"][0], gum[0]), max(bins["edges"][-1], gum[1])
    scale = Scale(output, low, high)
    figure, axes = _bare_axes(scale)
    axes.stairs(bins["density"], scale(bins["edges"]), fill=True, color=ACCENT_SOFT, label=_("Monte Carlo"))
    if output["u"]:
        x = np.linspace(low, high, 300)
        axes.plot(scale(x), density(x, output), color=INK, linewidth=1.2, label=_("GUM"))
    top = min(axes.get_ylim()[1], 2.5 * max(bins["density"]))
    axes.vlines(scale(run["interval"]), 0, top, color=ACCENT, linewidth=1.2, label=_("Monte Carlo interval"))
    axes.vlines(scale(gum), 0, top, color=INK, linewidth=1, linestyle="--", label=_("GUM interval"))
    axes.set_ylim(0, top)
    figure.legend(loc="outside upper center", ncols=4)
    return to_svg(figure)


def zones(output: Json) -> str:
    """The tolerance, its guard bands, and the result's distribution across them."""
    value, U, found = output["value"], output["U"], output["conformity"]
    lower, upper, w = found["lower"], found["upper"], found["guard_band"]
    limits = [limit for limit in (lower, upper) if limit is not None]
    reach = max(1.2 * U, 4 * output["u"])
    marks = [value - reach, value + reach, *(limit + side * w for limit in limits for side in (-1, 1))]
    margin = 0.08 * (max(marks) - min(marks))
    if not margin:
        return ""
    low, high = min(marks) - margin, max(marks) + margin
    scale = Scale(output, low, high)
    figure, axes = _bare_axes(scale, height=2.4)
    if found["acceptance"] != [None, None]:
        ends = [edge if end is None else end for end, edge in zip(found["acceptance"], (low, high), strict=True)]
        axes.axvspan(*scale(ends), color=PASS, alpha=0.1, linewidth=0, label=_("Acceptance interval"))
    for number, (limit, inwards) in enumerate(pair for pair in ((lower, 1), (upper, -1)) if pair[0] is not None):
        outer = limit - inwards * w if found["statement"] == "non-binary" else limit
        if w:
            band = scale([outer, limit + inwards * w])
            axes.axvspan(*band, color=WARN, alpha=0.22, linewidth=0, label=None if number else _("Guard band"))
    axes.vlines(scale(limits), 0, 1.15, color=FAIL, linewidth=1.4, label=_("Tolerance limit"))
    if output["u"]:
        x = np.union1d(np.linspace(low, high, 100), np.linspace(value - reach, value + reach, 161))
        height = density(x, output) / density(np.array(value), output)
        axes.fill_between(scale(x), height, color=ACCENT, alpha=0.25, linewidth=0)
        axes.plot(scale(x), height, color=ACCENT, linewidth=1.2)
    axes.errorbar(scale(value), 0.14, xerr=U * scale.factor, fmt="o", color=INK, capsize=3, label=_("Result ± U"))
    axes.set(xlim=tuple(scale([low, high])), ylim=(0, 1.15))
    figure.legend(loc="outside upper center", ncols=4)
    return to_svg(figure)


def curve(stated: Json, found: Json) -> str:
    """The points, the fitted curve within its expanded uncertainty, and the residuals."""
    if "band" not in found:
        return ""
    x, y, residuals = (np.asarray(found[key]) for key in ("x", "y", "residuals"))
    along, fitted, band = (np.asarray(found["band"][key]) for key in ("x", "y", "U"))
    shown = slice(None, None, math.ceil(len(x) / MOST_POINTS))
    u_y = np.asarray(stated["u_y"], dtype=float)[shown] if stated.get("u_y") else None
    figure = new_figure(height=4.0)
    above, below = figure.subplots(2, sharex=True, height_ratios=[2, 1])
    above.fill_between(along, fitted - band, fitted + band, color=ACCENT_SOFT, label=_("Expanded uncertainty"))
    above.plot(along, fitted, color=ACCENT, linewidth=1.2, label=_("Fitted curve"))
    above.plot(x[shown], y[shown], "o", color=INK, markersize=3.5, label=_("Points"))
    below.fill_between(along, -band, band, color=ACCENT_SOFT)
    below.axhline(0, color=MUTED, linewidth=0.8)
    below.errorbar(x[shown], residuals[shown], yerr=u_y, fmt="o", color=INK, markersize=3.5, linewidth=0.8)
    unit = stated["coefficients"][0].get("unit")
    suffix = f"  ({unit})" if unit and unit != "1" else ""
    above.set_ylabel("y" + suffix)
    below.set(xlabel="x", ylabel=_("Residual") + suffix)
    above.grid(color=LINE, linewidth=0.5)
    above.set_axisbelow(True)
    figure.legend(loc="outside upper center", ncols=3)
    return to_svg(figure)


def _bare_axes(scale: Scale, height: float = 2.8) -> tuple[Figure, Axes]:
    """A density's height means nothing to the reader, so it has no axis."""
    figure = new_figure(height=height)
    axes = figure.subplots()
    axes.set(xlabel=scale.label, yticks=[])
    axes.spines["left"].set_visible(False)
    return figure, axes


def intervals(
    names: Sequence[str], values: Sequence[float], Us: Sequence[float], common: Sequence[float] | None
) -> str:
    """Several results one above the other, over the interval that they all share."""
    low, high = np.subtract(values, Us).min(), np.add(values, Us).max()
    if not low < high:
        return ""
    scale = Scale({"symbol": "y", "unit": ""}, float(low), float(high))
    figure, axes = _bare_axes(scale, height=0.9 + 0.28 * len(names))
    if common:
        axes.axvspan(*scale(common), color=PASS, alpha=0.15)
    axes.errorbar(
        scale(values), range(len(names)), xerr=np.multiply(Us, scale.factor), fmt="o", color=ACCENT, capsize=3
    )
    axes.set_yticks(range(len(names)), [name[:30] for name in names])
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.tick_params(left=False, labelcolor=INK)
    return to_svg(figure)
