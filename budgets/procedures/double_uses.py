"""One standard in two inputs of a budget. The same point or row at the same value shares a source; the rest is told."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import Any

from budgets.procedures.outcomes import Message, Origin, StandardUse
from instruments.quantities.messages import _


def double_uses(document: dict[str, Any], origins: Iterable[Origin]) -> Iterator[Message]:
    """To assume a correlation would cancel real error in a difference, and to ignore one understates a sum.

    Inputs that hold the standard's value are compared whole. Correction terms beside them (its drift, say) belong to
    the same use, so they are compared only with their own kind. A pair whose correlation is stated needs no warning.
    """
    sources: dict[tuple[int | str, str], dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    uses: dict[int | str, StandardUse] = {}
    for origin in origins:
        source = document["inputs"][origin.input]["components"][origin.component].get("source")
        if (use := origin.standard) and source:
            uses[use.standard_id] = use
            for among in (origin.kind,) if use.is_term else (origin.kind, ""):
                sources[use.standard_id, among][origin.symbol].add(source)
    stated = {frozenset(each["between"]) for each in document.get("correlations") or ()}
    twice = {
        key
        for (key, _among), inputs in sources.items()
        for one, other in combinations(inputs, 2)
        if inputs[one] != inputs[other] and {one, other} not in stated
    }
    text = _(
        "%(standard)s enters this budget more than once, and not in the same way at the same value. Those errors are "
        "taken as independent. If they are related, state the correlation in the procedure."
    )
    return (
        Message(code="double-use", text=text % {"standard": use.name}, role=use.role)
        for key, use in uses.items()
        if key in twice
    )
