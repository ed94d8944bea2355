"""A document made ready to evaluate: its quantities, their dependence, and its model compiled in their units."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from budgets.gum.correlations import correlated_inputs, declare, square_root
from budgets.gum.covariance import Dependence, by_group, find_dependence
from budgets.gum.document import Document, Output
from budgets.gum.errors import Caution, Errors, caution, suggestion
from budgets.gum.fits import FittedCurve, fit_curve
from budgets.gum.inputs import Quantity, Term, coefficients, read_input
from budgets.gum.model.compiler import Declared, compile_model
from budgets.gum.model.parser import IDENTIFIER, Model, parse_model, symbol_key
from budgets.gum.model.program import Point, Program
from budgets.gum.model.temperatures import zero_of
from budgets.gum.scale import read_unit
from budgets.gum.schema import Array
from instruments.quantities.messages import _


@dataclass
class Budget:
    document: Document
    outputs: list[Output]
    fits: list[FittedCurve]
    quantities: list[Quantity]
    dependence: Dependence
    program: Program
    point: Point
    cautions: list[Caution]

    @cached_property
    def terms(self) -> list[Term]:
        return [term for quantity in self.quantities for term in quantity.terms]

    @cached_property
    def spread(self) -> Array:
        """Row n says how input n moves with each of as many independent unit errors."""
        spread = np.eye(len(self.quantities))
        if (matrix := self.dependence.matrix) is not None:
            for block in correlated_inputs(matrix):
                spread[np.ix_(block, block)] = square_root(matrix[np.ix_(block, block)])
        return np.asarray(spread * np.array(self.dependence.u)[:, None])


def prepare(document: Document) -> Budget:
    errors = Errors()
    cautions: list[Caution] = []
    with errors.at(""):
        model = parse_model(document.model)
        outputs = document.outputs or [Output(symbol=model.defined[-1])]
        _check_symbols(document, model, errors)
    fits, fitted, quantities, units = [], list[Quantity](), [], []
    for number, fit in enumerate(document.fits):
        with errors.at(f"fits.{number}"):
            fits.append(fit_curve(fit, check_units=document.check_units))
            fitted += coefficients(len(document.inputs) + len(fitted), number, fits[-1])
            cautions += fits[-1].cautions(f"fits.{number}")
    for index, stated in enumerate(document.inputs if len(fits) == len(document.fits) else ()):
        with errors.at(f"inputs.{index}"):
            quantities.append(read_input(index, stated, fits, cautions))
    for index, output in enumerate(document.outputs):
        with errors.at(f"outputs.{index}"):
            units.append(None if output.unit is None else read_unit(output.unit))
    errors.raise_any()
    quantities += fitted
    dependence = find_dependence(quantities)
    if document.correlations:
        cautions += declare(dependence, document.correlations)
    program = compile_model(
        model,
        tuple(_declared(quantity, model) for quantity in quantities),
        tuple(zip((output.symbol for output in outputs), units or [None], strict=True)),
        document.check_units,
    )
    point = Point(program, [each.estimate for each in quantities], [bool(u) for u in dependence.u])
    cautions += program.cautions() + _unused(quantities, program) + _lone_sets(quantities)
    return Budget(document, outputs, fits, quantities, dependence, program, point, cautions)


def _declared(quantity: Quantity, model: Model) -> Declared:
    key = symbol_key(quantity.symbol)
    zero = zero_of(quantity.unit, quantity.estimate)
    is_exponent = key in model.in_exponents and not quantity.is_uncertain
    return Declared(key, quantity.unit, zero, quantity.estimate if is_exponent else None)


def _check_symbols(document: Document, model: Model, errors: Errors) -> None:
    given = {f"inputs.{index}.symbol": each.symbol for index, each in enumerate(document.inputs)}
    for number, fit in enumerate(document.fits):
        given |= {f"fits.{number}.coefficients.{n}.symbol": each.symbol for n, each in enumerate(fit.coefficients)}
    defined, inputs = {symbol_key(symbol) for symbol in model.defined}, set()
    for path, symbol in given.items():
        key, named = symbol_key(symbol), {"symbol": symbol[:100]}
        if not IDENTIFIER.fullmatch(key) or key == "pi":
            errors.add(path, _("A symbol is a letter followed by letters, digits or _, and cannot be pi."))
        elif key in inputs:
            errors.add(path, _("%(symbol)s is given twice. Put all its components under one input.") % named)
        elif key in defined:
            errors.add(path, _("The model defines %(symbol)s, so it cannot be an input too. Rename one.") % named)
        inputs.add(key)
    for symbol in [symbol for symbol in model.inputs if symbol_key(symbol) not in inputs][:20]:
        detail = _("The model uses %(symbol)s, which is not an input. Add it to the inputs.") % {"symbol": symbol[:100]}
        errors.add("model", detail + suggestion(symbol, inputs.difference(model.inputs)), "undefined_symbol")
    for index, output in enumerate(document.outputs):
        if symbol_key(output.symbol) not in defined:
            detail = _("No line of the model defines %(symbol)s.") % {"symbol": output.symbol[:100]}
            errors.add(f"outputs.{index}.symbol", detail + suggestion(output.symbol, model.defined))


def _unused(quantities: Sequence[Quantity], program: Program) -> list[Caution]:
    """A fit's coefficient is left out: it shapes the others even where the model does not name it."""
    used = frozenset[int]().union(*(target.inputs for target in program.targets))
    message = _("No output depends on %(symbol)s, so it counts for nothing. Put it in the model, or remove it.")
    fits_used = {quantities[index].path.partition(".coefficients")[0] for index in used}
    return [
        caution("unused-input", message % {"symbol": quantity.symbol}, quantity.path)
        for index, quantity in enumerate(quantities)
        if index not in used and quantity.path.partition(".coefficients")[0] not in fits_used
    ]


def _lone_sets(quantities: Sequence[Quantity]) -> list[Caution]:
    """A misspelt name would drop a correlation unseen."""
    message = _("No other readings name the set “%(set)s”, so these are correlated with none. Check its spelling.")
    terms = (term for quantity in quantities for term in quantity.terms if term.spread.readings is not None)
    return [
        caution("lone-set", message % {"set": first.group[1]}, f"{first.path}.set")
        for first, *others in by_group(terms)
        if first.group and not others
    ]
