"""The one call into the uncertainty engine, with its refusals turned into a point's problems."""

from typing import Any

from budgets.gum import BudgetError, evaluate, model_symbols
from budgets.procedures.obstacles import Obstacle


def evaluated(document: dict[str, Any]) -> dict[str, Any]:
    try:
        return evaluate(document)
    except BudgetError as error:
        raise Obstacle("budget", " ".join(each["detail"] for each in error.errors)) from error


def last_symbol(document: dict[str, Any]) -> str:
    try:
        return model_symbols(document.get("model", "")).defined[-1]
    except BudgetError as error:
        raise Obstacle("budget", " ".join(each["detail"] for each in error.errors)) from error
