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
    asked once for each input and piece, however many components the standard gave. Correction terms that stand
    beside the standard's value (its drift, say) belong to that one use, and do not take the error again.
    """
    shifted = deepcopy(document)
    first: dict[tuple[str, str, float, str], tuple[Origin, StandardUse]] = {}
    uses = [
        (origin, use) for origin in origins if (use := origin.standard) and str(use.standard_id) == str(standard_id)
    ]
    with_value = {use.role for _origin, use in uses if not use.is_term}
    for origin, use in sorted(uses, key=lambda pair: pair[0].kind != "standard-certificate"):
        if not (use.is_term and use.role in with_value):
            first.setdefault(("" if use.is_term else origin.symbol, use.role, use.value, use.piece), (origin, use))
    for origin, use in first.values():
        component = shifted["inputs"][origin.input]["components"][origin.component]
        component["correction"] = component.get("correction", 0) - error_at(use)
    return shifted
