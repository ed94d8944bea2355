"""Short ways to write a budget document."""

import pytest

from budgets.gum import BudgetError, evaluate


def quantity(symbol, value=None, *components, unit="", u=None):
    listed = [*components, *([] if u is None else [{"kind": "normal", "u": u}])]
    return {"symbol": symbol, "unit": unit, "value": value, "components": listed}


def rectangle(half_width, **keys):
    return {"kind": "rectangular", "half_width": half_width} | keys


def readings(*values, **keys):
    return {"kind": "readings", "values": list(values)} | keys


def budget(model, *inputs, output=None, **options):
    """`output` holds the keys of the output y."""
    return {"model": model, "inputs": list(inputs), "outputs": output and [{"symbol": "y"} | output]} | options


def output_of(*parts, **options):
    return evaluate(budget(*parts, **options))["outputs"][0]


def warnings_of(*parts, **options):
    return {each["code"]: each for each in evaluate(budget(*parts, **options))["warnings"]}


def refusal_of(*parts, **options):
    with pytest.raises(BudgetError) as caught:
        evaluate(budget(*parts, **options))
    return caught.value.errors[0]
