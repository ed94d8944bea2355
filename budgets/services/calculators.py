"""The three calculators. They store nothing; the pages and the API share their limits and their answers."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from budgets.calculators import figures
from budgets.calculators.compatibility import Result, compare
from budgets.calculators.decisions import under_every_rule
from budgets.conformity import ToleranceError
from budgets.gum import limits
from budgets.gum.rounding import round_result, statement
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import format_number
from instruments.records.errors import Refusal

Answer = dict[str, Any]
MOST_RESULTS = 30
MOST_NUMBERS = 100
_RANGES = {"U": (0, limits.MAGNITUDE), "k": (0.001, 1e6), "dof": (0.5, limits.MAGNITUDE), "r": (-1000, 1000)}


def _check(field: str, number: Decimal | float, *, kind: str = "") -> None:
    low, high = _RANGES.get(kind or field, (-limits.MAGNITUDE, limits.MAGNITUDE))
    if not low <= float(number) <= high:
        message = (
            _("Enter a number no greater than %(high)g.") if float(number) > high else _("Enter at least %(low)g.")
        )
        raise Refusal(message % {"low": low, "high": high}, field=field, code="invalid")
    if number and abs(float(number)) < 1 / limits.MAGNITUDE:
        raise Refusal(_("This number is too small. Check its exponent."), field=field, code="invalid")


def decide(**given: Decimal | float | None) -> Answer:
    """Takes what `under_every_rule` does. None is a figure that was not given."""
    stated = {field: float(number) for field, number in given.items() if number is not None}
    for field, number in stated.items():
        _check(field, number)
    try:
        verdicts = under_every_rule(**stated)
    except ToleranceError as error:
        raise Refusal(str(error), field=error.field, code="invalid") from error
    rules = [
        {
            "rule": each.rule.name,
            "label": _(each.rule.label),
            "binary": each.binary.as_dict() if each.binary else None,
            "non_binary": each.non_binary.as_dict() if each.non_binary else None,
            "reason": each.reason,
        }
        for each in verdicts
    ]
    return {"rules": rules}


def compare_results(*, results: Sequence[Mapping[str, Any]]) -> Answer:
    if not 2 <= len(results) <= MOST_RESULTS:
        raise Refusal(_("Give from 2 to %(most)s results.") % {"most": MOST_RESULTS}, field="results", code="invalid")
    for each in results:
        _check("results", each["value"])
        _check("results", each["U"], kind="U")
    found = compare([Result(each["value"], each["U"]) for each in results])
    return {
        "pairs": [asdict(pair) | {"difference": float(pair.difference)} for pair in found.pairs],
        "all_overlap": found.common is not None,
        "common": [float(end) for end in found.common] if found.common else None,
    }


def round_with_uncertainty(
    *, value: Decimal, U: Decimal, unit: str = "", digits: int = 2, mode: str = "five-percent"
) -> Answer:
    _check("value", value)
    _check("U", U)
    rounded = round_result(value, U, digits=digits, mode=mode)
    return rounded._asdict() | {"statement": statement(rounded, unit)}


def round_to_figures(*, number: Decimal, digits: int, mode: str = "half-up") -> Answer:
    _check("number", number)
    padded = number and figures.significant_figures(number) < digits
    warnings = [_("The number has fewer figures than that, so zeros were added.")] if padded else []
    return {"text": figures.to_figures(number, digits, mode), "warnings": warnings}


def figures_kept(
    *, operation: str, numbers: Sequence[Decimal], divisors: Sequence[Decimal] = (), mode: str = "half-up"
) -> Answer:
    """`operation` is sum or product."""
    every = [*numbers, *divisors]
    if not numbers or len(every) > MOST_NUMBERS:
        raise Refusal(_("Give from 1 to %(most)s numbers.") % {"most": MOST_NUMBERS}, field="numbers", code="invalid")
    if operation == "sum" and divisors:
        raise Refusal(_("A sum has no divisors. Remove them, or choose a product."), field="divisors", code="invalid")
    for place, number in enumerate(every):
        _check("numbers" if place < len(numbers) else "divisors", number)
    try:
        kept = (
            figures.figures_of_sum(numbers, mode)
            if operation == "sum"
            else figures.figures_of_product(numbers, divisors, mode)
        )
    except QuantityError as error:
        raise Refusal(str(error), field="divisors", code="invalid") from error
    doubt = _("The final zeros of %(number)s were counted as significant. If they are not, write it with an exponent.")
    return {
        "text": kept.text,
        "exact": format_number(kept.exact),
        "digits": kept.digits,
        "limited_by": figures.written(every[kept.limiting]),
        "warnings": [doubt % {"number": number} for number in dict.fromkeys(filter(figures.is_ambiguous, every))],
    }
