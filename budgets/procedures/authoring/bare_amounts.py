"""A bare number in an input that takes each point's unit: 0.5 would be 0.5 mV at one point, 0.5 V at the next."""

from collections.abc import Iterator

from budgets.gum.errors import Error, error
from budgets.procedures.definition import POINT_UNIT, Section
from budgets.procedures.points import share_of_span, shown_unit
from instruments.quantities.amounts import split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _

AMOUNTS = (
    *("u", "U", "s", "pooled_s", "half_width", "limit_half_width", "min", "max"),
    *("step", "floor", "range", "full_scale", "correction"),
)


def has_several_units(section: Section) -> bool:
    """A share of the span takes the unit of whichever item comes."""
    shares = any(share_of_span(point) is not None for point in section.points)
    return shares or len(set(map(shown_unit, section.points))) > 1


def is_bare(amount: object) -> bool:
    """
    >>> [is_bare(each) for each in (0.5, "0,5", "0.5 mV", "0.5 %", 0, None)]
    [True, True, False, False, False, False]
    """
    try:
        number, unit = split_amount(str(amount))
    except QuantityError:
        return False
    return bool(number) and not unit


def bare_amount_errors(section: Section) -> Iterator[Error]:
    inputs = (section.budget or {}).get("inputs", ()) if has_several_units(section) else ()
    for place, stated in enumerate(inputs):
        amounts = {"value": stated.get("value")} | {
            f"components.{position}.{key}": component.get(key)
            for position, component in enumerate(stated.get("components", ()))
            for key in AMOUNTS
        }
        for path, amount in amounts.items():
            if stated.get("unit") == POINT_UNIT and is_bare(amount):
                yield error(f"inputs.{place}.{path}", _("Give this its unit: the points are not all in one."))
