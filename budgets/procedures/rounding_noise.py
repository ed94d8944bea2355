"""The engine screens readings as if they had every digit. A display's last digits are no reason for a warning."""

import re
from collections.abc import Iterator
from typing import Any

from budgets.procedures.outcomes import Message
from instruments.quantities.numbers import as_decimal

# Of three readings, two that are rounded to the same digits make the third an outlier to Grubbs, however near it is.
FEW_STEPS = 5
_COMPONENT = re.compile(r"inputs\.([0-9]+)\.components\.([0-9]+)")


def drop_rounding_noise(document: dict[str, Any], result: dict[str, Any]) -> Iterator[Message]:
    """Takes such warnings out of the result, and gives those that are left."""
    result["warnings"] = [each for each in result["warnings"] if not _is_noise(document, each)]
    return (Message(code=each["code"], text=each["message"]) for each in result["warnings"])


def _is_noise(document: dict[str, Any], warning: dict[str, str]) -> bool:
    if warning["code"] == "zero-spread":
        return any(each["kind"] == "resolution" for stated in document["inputs"] for each in stated["components"])
    if warning["code"] != "outlier" or not (place := _COMPONENT.match(warning["path"])):
        return False
    components = document["inputs"][int(place[1])]["components"]
    values = components[int(place[2])].get("values", ())
    if not values or not all(isinstance(value, float) for value in values):
        return False
    exact = [as_decimal(value) for value in values]
    steps = [each["step"] for each in components if each["kind"] == "resolution" and isinstance(each["step"], float)]
    step = max(map(as_decimal, steps), default=as_decimal(10) ** min(int(each.as_tuple().exponent) for each in exact))
    return max(exact) - min(exact) <= FEW_STEPS * step
