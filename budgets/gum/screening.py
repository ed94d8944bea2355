"""Looks over a series of readings for what would make s/√n mislead. Nothing is ever removed."""

import numpy as np

from budgets.gum.errors import Caution, caution
from budgets.gum.statistics import Values, autocorrelation, drift, outliers
from instruments.quantities.messages import _


def zero_spread(path: str) -> Caution:
    message = _(
        "The readings are all the same, so their scatter adds nothing. "
        "Make sure that the budget has a component for the resolution, or give a pooled s."
    )
    return caution("zero-spread", message, path)


def screen(values: Values, path: str = "", *, pooled: bool = False) -> list[Caution]:
    """With a `pooled` s, readings that do not vary are no concern.

    >>> [found["code"] for found in screen([1.0, 1.1, 1.2, 1.3, 1.4])]
    ['drift']
    """
    array = np.asarray(values, dtype=np.float64)
    if len(array) < 2:
        return []
    if not (array != array[0]).any():
        return [] if pooled else [zero_spread(path)]
    found = []
    if places := outliers(array):
        message = _(
            "Grubbs' test marks as an outlier: %(readings)s. Every reading has been kept. "
            "Look for a slip, and exclude a reading only for a known cause."
        )
        listed = "; ".join(
            _("reading %(place)s (%(value)s)") % {"place": place + 1, "value": f"{array[place]:.15g}"}
            for place in sorted(places)
        )
        found.append(caution("outlier", message % {"readings": listed}, path))
    if trend := drift(array):
        message = _(
            "The readings drift by %(total)s from first to last, so they are not repeats of one value. "
            "Let the set-up settle and measure again, or add the drift to the model."
        )
        found.append(caution("drift", message % {"total": f"{trend.total:+.2g}"}, path))
    if (r := autocorrelation(array)) is not None:
        message = _(
            "Each reading depends on the one before (r = %(r)s), so s/√n is not the uncertainty of their mean. "
            "Take them further apart, or average them in blocks and enter the blocks as groups."
        )
        found.append(caution("autocorrelation", message % {"r": f"{r:.2f}"}, path))
    return found
