"""Stored series that a budget takes as read together."""

from collections import defaultdict
from typing import Any

from budgets.gum.errors import refusal
from budgets.models.series import Series
from budgets.services.series_readings import require_paired, stored_series
from instruments.quantities.errors import QuantityError


def require_sets_paired(document: dict[str, Any]) -> None:
    """Of a document that resolves. The engine sees only the readings in use, so it cannot tell which are missing."""
    sets: dict[str, list[Series]] = defaultdict(list)
    for number, each in enumerate(document.get("inputs") or ()):
        for index, component in enumerate(each.get("components") or ()):
            if component["kind"] == "series" and (name := (component.get("set") or "").strip()):
                sets[name].append(stored_series(int(component["series"])))
                try:
                    require_paired([sets[name][0], sets[name][-1]])
                except QuantityError as error:
                    raise refusal(f"inputs.{number}.components.{index}.set", str(error)) from error
