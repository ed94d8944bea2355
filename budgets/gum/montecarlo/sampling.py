"""Draws the errors of the inputs, with their dependence (JCGM 101, 6.4)."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np
from numpy.random import SFC64, Generator

from budgets.gum.budget import Budget
from budgets.gum.correlations import correlated_inputs, square_root
from budgets.gum.covariance import by_group, is_one_error
from budgets.gum.distributions import NORMAL, Distribution
from budgets.gum.inputs import Term
from budgets.gum.schema import Array

# A draw yields fresh arrays of errors, each with the input that it belongs to.
Draw = Callable[[Generator, int], Iterable[tuple[int, Array]]]


def plan_draws(budget: Budget, used: frozenset[int]) -> list[Draw]:
    dependence, draws, alone = budget.dependence, list[Draw](), set(used)
    if dependence.matrix is not None and dependence.declared is not None:
        for block in correlated_inputs(dependence.matrix):
            members = [index for index in block if index in used]
            if dependence.declared[np.ix_(members, members)].any():
                alone.difference_update(members)
                root = square_root(dependence.matrix[np.ix_(members, members)])
                draws.append(partial(_copula, [_marginal(budget, index) for index in members], root))
    return draws + _draws_of([term for term in budget.terms if term.u and term.input in alone])


def draw_errors(draws: Iterable[Draw], random: Generator, size: int) -> dict[int, Array]:
    totals: dict[int, Array] = {}
    for draw in draws:
        for index, errors in draw(random, size):
            if index in totals:
                totals[index] += errors
            else:
                totals[index] = errors
    return totals


def _draws_of(terms: Sequence[Term]) -> list[Draw]:
    draws: list[Draw] = []
    normals: dict[int, float] = defaultdict(float)  # an input's normal errors add up to one, drawn once
    for members in by_group(terms):
        first = members[0]
        if len(members) > 1:
            draws.append(partial(_one_error if is_one_error(first) else _multivariate_t, members))
        elif first.distribution == NORMAL:
            normals[first.input] = math.hypot(normals[first.input], first.u)
        else:
            draws.append(partial(_independent, first.input, first.distribution, first.u))
    return draws + [partial(_independent, index, NORMAL, u) for index, u in normals.items()]


def _independent(
    index: int, distribution: Distribution, u: float, random: Generator, size: int
) -> Iterator[tuple[int, Array]]:
    yield index, distribution.draw(random, size, u)


def _one_error(terms: Sequence[Term], random: Generator, size: int) -> Iterator[tuple[int, Array]]:
    """Terms of one source rise and fall together, each with its own distribution."""
    first = terms[0].distribution
    units = {first: first.draw(random, size, 1.0)}
    for term in terms:
        if term.distribution not in units:
            units[term.distribution] = _ranked_as(units[first], term.distribution.draw(random, size // 2, 1.0))
        yield term.input, term.u * units[term.distribution]


def _multivariate_t(terms: Sequence[Term], random: Generator, size: int) -> Iterator[tuple[int, Array]]:
    """A set or a fit: correlated normals over one common χ (JCGM 102, 5.3.2)."""
    dof = min(term.dof for term in terms)
    scale = np.sqrt(dof / random.chisquare(dof, size)) if dof < 1e15 else 1.0
    if loaded := {term: term.u * term.loading for term in terms if term.loading is not None}:
        loadings = np.array(list(loaded.values()))
        errors = loadings @ _normals(random, loadings.shape[1], size)
        errors *= scale
        yield from zip((term.input for term in loaded), errors, strict=True)
    for term in terms:
        if term.loading is None:
            yield term.input, NORMAL.draw(random, size, term.u) * scale


def _normals(random: Generator, count: int, size: int) -> Array:
    return NORMAL.draw(random, count * size, 1.0).reshape(count, size)


def _marginal(budget: Budget, index: int) -> tuple[int, float, list[Draw] | None]:
    """An input, its u, and how to draw it by itself unless it is normal."""
    terms = [term for term in budget.quantities[index].terms if term.u]
    is_normal = all(term.distribution == NORMAL for term in terms)
    return index, budget.dependence.u[index], None if is_normal else _draws_of(terms)


def _copula(
    marginals: Sequence[tuple[int, float, list[Draw] | None]], root: Array, random: Generator, size: int
) -> Iterator[tuple[int, Array]]:
    """A Gaussian copula: each input's own draws, put in the order of correlated normals.

    All are drawn from one seed, so that two inputs of one shape cancel exactly at r = ±1.
    """
    seed = int(random.integers(2**63))
    for (index, u, draws), normals in zip(marginals, root @ _normals(random, len(root), size), strict=True):
        if draws is None:
            yield index, u * normals
        else:
            yield index, _ranked_as(normals, draw_errors(draws, Generator(SFC64(seed)), size // 2)[index])


def _ranked_as(pattern: Array, half: Array) -> Array:
    """The draws and their mirror images, in the rank order of the pattern."""
    sizes = np.sort(np.abs(half))
    ranked = np.empty_like(pattern)
    ranked[np.argsort(pattern)] = np.concatenate([-sizes[::-1], sizes])
    return ranked
