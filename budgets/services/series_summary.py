"""What a series' page shows, worked out once for each change so that the page never reads the readings."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from budgets.gum.screening import screen
from budgets.gum.statistics import outliers, summarise
from budgets.services.series_readings import Floats
from instruments.quantities.files import Readings, Remark

MOST_DRAWN = 1000  # readings; more are drawn as a band
MOST_LISTED = 1000  # lines left out; the rest are counted
_STRETCHES = 400
_MOST_BARS = 40

Mask = NDArray[np.bool_]


def statistics_of(values: Floats) -> dict[str, Any]:
    summary = summarise(values)
    return {
        "n": summary.n,
        "mean": float(summary.mean),
        "s": summary.s,
        "u": summary.u,
        "dof": summary.dof,
        "min": float(values.min()),
        "median": float(np.median(values)),
        "max": float(values.max()),
    }


def warnings_of(values: Floats, used: Mask) -> list[dict[str, Any]]:
    """Outliers go by their number in the series, which an exclusion does not change."""
    found: list[dict[str, Any]] = []
    for caution in screen(values[used]):
        message, numbers = caution["message"], []
        if caution["code"] == "outlier":
            numbers = sorted((np.flatnonzero(used)[outliers(values[used])] + 1).tolist())
            message = _(
                "Grubbs' test marks as an outlier: %(readings)s. "
                "Look for a slip, and exclude a reading only for a known cause."
            ) % {"readings": "; ".join(_named(number, values) for number in numbers)}
        found.append({"code": caution["code"], "message": message, "readings": numbers})
    return found


def _named(number: int, values: Floats) -> str:
    return _("reading %(place)s (%(value)s)") % {"place": number, "value": f"{values[number - 1]:.15g}"}


def warnings_by_language(values: Floats, used: Mask) -> dict[str, list[dict[str, Any]]]:
    found = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            found[language] = warnings_of(values, used)
    return found


def spoken_warnings(by_language: dict[str, list[dict[str, Any]]]) -> list[dict[str, Any]]:
    return by_language.get(translation.get_language()[:2], by_language["en"])


def outline_of(values: Floats, used: Mask) -> dict[str, Any]:
    """A long series is cut into stretches, each with its extremes, so that no spike is lost from the chart."""
    numbers, kept = np.flatnonzero(used) + 1, values[used]
    excluded = np.flatnonzero(~used)[:MOST_DRAWN]
    outline = {"excluded": [(excluded + 1).tolist(), values[excluded].tolist()], "histogram": _histogram(kept)}
    if len(kept) <= MOST_DRAWN:
        return outline | {"numbers": numbers.tolist(), "values": kept.tolist()}
    starts = np.linspace(0, len(kept), _STRETCHES, endpoint=False).astype(int)
    sizes = np.diff(starts, append=len(kept))
    return outline | {
        "numbers": numbers[starts + sizes // 2].tolist(),
        "values": (np.add.reduceat(kept, starts) / sizes).tolist(),
        "low": np.minimum.reduceat(kept, starts).tolist(),
        "high": np.maximum.reduceat(kept, starts).tolist(),
    }


def _histogram(values: Floats) -> dict[str, list[float]]:
    """Each bar spans a whole number of the display's steps. Otherwise some would catch one step more than others."""
    distinct = np.unique(values)
    if len(distinct) == 1:
        return {"edges": [], "counts": []}
    low, span, step = distinct[0], distinct[-1] - distinct[0], np.diff(distinct).min()
    bars = min(math.ceil(2 * len(values) ** (1 / 3)), _MOST_BARS)  # Rice's rule
    step = max(step, span * 1e-9)
    width = step * math.ceil((span + step) / bars / step - 1e-6)
    counts = np.bincount(((values - low + step / 2) / width).astype(int))
    return {"edges": (low - step / 2 + width * np.arange(len(counts) + 1)).tolist(), "counts": counts.tolist()}


def left_out_of(readings: Readings) -> dict[str, Any]:
    def listed(remarks: Sequence[Remark]) -> list[dict[str, Any]]:
        return [{"line": one.line, "text": one.text[:200], "reason": one.reason} for one in remarks[:MOST_LISTED]]

    return {
        "skipped": listed(readings.skipped),
        "skipped_count": len(readings.skipped),
        "not_read": listed(readings.problems),
        "not_read_count": len(readings.problems),
        "notes": readings.warnings,
    }
