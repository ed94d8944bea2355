"""Several series side by side: their pooled s, analysis of variance and correlations."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from budgets.gum.statistics import anova_of_summaries, correlation, pooled_s, summarise
from budgets.models.series import Series
from budgets.services.series_readings import all_values, are_in_step, in_use, stored_series, values_in
from instruments.quantities.errors import QuantityError
from instruments.records.errors import Refusal
from instruments.records.uploads import refusing

MOST_SERIES = 50
MOST_READINGS = 5_000_000
MOST_CORRELATED = 12
LEVEL = 0.05


def chosen_series(numbers: Sequence[int]) -> list[Series]:
    distinct = list(dict.fromkeys(numbers))
    if not 2 <= len(distinct) <= MOST_SERIES:
        raise Refusal(_("Choose from 2 to %(most)s series to compare.") % {"most": MOST_SERIES}, field="series")
    with refusing("series"):
        chosen = [stored_series(number) for number in distinct]
    if sum(series.count for series in chosen) > MOST_READINGS:
        raise Refusal(_("Together they hold more than five million readings. Choose fewer."), field="series")
    return chosen


def compare_series(chosen: Sequence[Series]) -> dict[str, Any]:
    """The pooled s and the analysis of variance are in the first one's unit. `notes` says why a part is missing."""
    unit, notes = chosen[0].unit, []
    found: dict[str, Any] = {"unit": unit, "pooled_s": None, "pooled_dof": None, "anova": None}
    try:
        if not unit and (named := next((series for series in chosen if series.unit), None)):
            values_in(chosen[0], named.unit)  # refuses, and names the one that lacks a unit
        groups, units = [summarise(values_in(series, unit)) for series in chosen], [unit] * len(chosen)
    except QuantityError as error:
        notes.append(_("A pooled s and an analysis of variance need one unit. %(cause)s") % {"cause": error})
        groups, units = [summarise(values_in(each, each.unit)) for each in chosen], [each.unit for each in chosen]
    else:
        s, dof = pooled_s((group.s or 0.0, group.n) for group in groups)
        if dof:
            table = anova_of_summaries(groups)
            means = {"mean": float(table.mean), "pooled_mean": float(table.pooled_mean)}
            differ = table.s_between > 0 if table.p is None else table.p < LEVEL
            found |= {"pooled_s": s, "pooled_dof": dof, "anova": table._asdict() | means | {"differ": differ}}
        else:
            notes.append(_("Each series has a single reading, so there is no scatter to pool."))
    found["series"] = [
        {"id": series.pk, "name": series.name, "unit": own, "n": g.n, "mean": float(g.mean), "s": g.s, "u": g.u}
        for series, g, own in zip(chosen, groups, units, strict=True)
    ]
    found["correlations"] = _correlations(chosen) if len(chosen) <= MOST_CORRELATED else []
    if len(chosen) > MOST_CORRELATED:
        notes.append(_("For correlations, choose at most %(most)s series.") % {"most": MOST_CORRELATED})
    elif not found["correlations"]:
        notes.append(
            _("A correlation needs series of one length, three or more, with any overloads in the same places.")
        )
    return found | {"notes": notes}


def _correlations(chosen: Sequence[Series]) -> list[dict[str, Any]]:
    """Readings pair by their number, and a pair is left out if either is excluded."""
    loaded = {series.pk: (all_values(series), in_use(series)) for series in chosen}
    found = []
    for first, second in combinations(chosen, 2):
        (a, a_used), (b, b_used) = loaded[first.pk], loaded[second.pk]
        if are_in_step(first, second) and (n := int(np.count_nonzero(both := a_used & b_used))) > 2:
            found.append({"first": first.pk, "second": second.pk, "n": n, "r": correlation(a[both], b[both])})
    return found
