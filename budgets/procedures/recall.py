"""A frozen budget document as it would have been, had an error in a standard been known."""

from collections.abc import Callable, Iterable
from copy import deepcopy
from typing import Any

from budgets.procedures.outcomes import Origin, StandardUse


def with_error_in_standard(
    document: dict[str, Any],
    origins: Iterable[Origin],
    standard_id: int | str,
    error_at: Callable[[StandardUse], float],
) -> dict[str, Any]:
    """Corrects each input through which the standard entered. The uncertainties stay as they were.

    `error_at` gives, in the use's unit, the value that the budget took for the standard less its true value. It is
    asked once for each input and piece, however many components the standard gave.
    """
    shifted = deepcopy(document)
    first: dict[tuple[str, str, float, str], tuple[Origin, StandardUse]] = {}
    for origin in origins:
        if (use := origin.standard) and str(use.standard_id) == str(standard_id):
            first.setdefault((origin.symbol, use.role, use.value, use.piece), (origin, use))
    for origin, use in first.values():
        component = shifted["inputs"][origin.input]["components"][origin.component]
        component["correction"] = component.get("correction", 0) - error_at(use)
    return shifted
