"""Correlations that the document declares between inputs as wholes."""

from collections.abc import Sequence

import numpy as np

from budgets.gum.covariance import Dependence, connected
from budgets.gum.document import Correlation
from budgets.gum.errors import Caution, Errors, caution, refusal, suggestion
from budgets.gum.model.parser import symbol_key
from budgets.gum.schema import Array
from instruments.quantities.messages import _

_NOISE = 1e-10  # of an eigenvalue, so that r = ±1 is not refused for its rounding


def declare(dependence: Dependence, correlations: Sequence[Correlation]) -> list[Caution]:
    symbols = [quantity.symbol for quantity in dependence.quantities]
    places = {symbol_key(symbol): index for index, symbol in enumerate(symbols)}
    implied = np.eye(len(symbols)) if dependence.matrix is None else dependence.matrix
    declared, errors, cautions, seen = np.zeros_like(implied), Errors(), [], set()
    for number, stated in enumerate(correlations):
        with errors.at(f"correlations.{number}"):
            a, b = (_place(places, symbol, side) for side, symbol in enumerate(stated.between))
            names = {"first": symbols[a], "second": symbols[b]}
            if a == b:
                raise refusal("between", _("Name two different inputs."))
            if (min(a, b), max(a, b)) in seen or abs(implied[a, b]) > _NOISE:
                detail = _(
                    "%(first)s and %(second)s are already correlated, by another entry or by a source, a set or a "
                    "fit. Keep only one of the two."
                )
                raise refusal("between", detail % names)
            seen.add((min(a, b), max(a, b)))
            if dependence.u[a] and dependence.u[b]:
                declared[a, b] = declared[b, a] = stated.r
            elif stated.r:
                message = _("This correlation has no effect until both %(first)s and %(second)s have an uncertainty.")
                cautions.append(caution("unused-correlation", message % names, f"correlations.{number}"))
        if len(errors.found) > 10:
            break
    errors.raise_any()
    if declared.any():
        dependence.declared, dependence.matrix = declared, implied + declared
        _require_possible(dependence.matrix, symbols)
    return cautions


def _place(places: dict[str, int], symbol: str, side: int) -> int:
    if (place := places.get(symbol_key(symbol))) is None:
        detail = _("%(symbol)s is not an input.") % {"symbol": symbol[:100]}
        raise refusal(f"between.{side}", detail + suggestion(symbol, places))
    return place


def correlated_inputs(matrix: Array) -> list[list[int]]:
    """The sets of two or more inputs that correlations tie together."""
    rows = (np.flatnonzero(row).tolist() for row in matrix)
    return [sorted(block) for block in connected(row for row in rows if len(row) > 1)]


def _require_possible(matrix: Array, symbols: Sequence[str]) -> None:
    for block in correlated_inputs(matrix):
        values, vectors = np.linalg.eigh(matrix[np.ix_(block, block)])
        if values[0] < -_NOISE:
            names = [symbols[index] for index, part in zip(block, vectors[:, 0], strict=True) if abs(part) > 1e-8]
            detail = _(
                "The correlations between %(inputs)s cannot all hold at once: their matrix is not positive "
                "semi-definite. Check their signs, and declare every pair that is correlated."
            )
            raise refusal("correlations", detail % {"inputs": ", ".join(names)})


def square_root(matrix: Array) -> Array:
    """The symmetric S with S·S equal to the matrix. Unlike Cholesky's factor it exists at r = ±1, and it is unique."""
    values, vectors = np.linalg.eigh(matrix)
    return np.asarray((vectors * np.sqrt(np.where(values > 1e-14 * values[-1], values, 0))) @ vectors.T)
