"""How the terms of a budget depend on one another, and how they combine (GUM 5.2)."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from budgets.gum.errors import refusal
from budgets.gum.inputs import Quantity, Term
from budgets.gum.schema import Array
from budgets.gum.statistics import deviations
from instruments.quantities.messages import _

_Node = TypeVar("_Node", bound=Hashable)

Weights = Mapping[Term, float]  # a linear combination of the terms' unit errors


def connected(links: Iterable[Sequence[_Node]]) -> list[list[_Node]]:
    """The nodes, gathered so that any two in one link are together.

    >>> connected([[1, 2], [3], [4, 2]])
    [[1, 2, 4], [3]]
    """
    parents: dict[_Node, _Node] = {}

    def root(node: _Node) -> _Node:
        while (parent := parents.setdefault(node, node)) != node:
            parents[node] = parents[parent]
            node = parent
        return node

    for link in links:
        first = root(link[0])
        for node in link[1:]:
            parents[root(node)] = first
    gathered: dict[_Node, list[_Node]] = {}
    for node in list(parents):
        gathered.setdefault(root(node), []).append(node)
    return list(gathered.values())


def by_group(terms: Iterable[Term]) -> list[list[Term]]:
    """Those of one source, set or fit together, and each of the others alone."""
    groups: dict[object, list[Term]] = {}
    for term in terms:
        groups.setdefault(term.group or term, []).append(term)
    return list(groups.values())


def is_one_error(term: Term) -> bool:
    return term.group is not None and term.group[0] == "source"


def _within_groups(weights: Weights) -> dict[Term, float]:
    covariances = dict(weights)
    for members in by_group(term for term in weights if term.group):
        if is_one_error(members[0]):
            covariances.update(dict.fromkeys(members, math.fsum(weights[term] for term in members)))
        elif len(loaded := [term for term in members if term.loading is not None]) > 1:
            loadings = np.array([term.loading for term in loaded])
            combined = np.array([weights[term] for term in loaded]) @ loadings
            covariances.update(zip(loaded, (loadings @ combined).tolist(), strict=True))
    return covariances


@dataclass(slots=True)
class Dependence:
    quantities: Sequence[Quantity]
    u: list[float]  # of each input as a whole
    with_input: dict[Term, float]  # each term's correlation with its own input
    declared: Array | None = None  # between inputs as wholes, with a diagonal of zeros
    matrix: Array | None = None  # all the correlations between inputs; None when there are none

    def covariances(self, weights: Weights) -> dict[Term, float]:
        """Of each term's unit error with the combination. Times its weight, that is its row of the variance."""
        covariances = _within_groups(weights)
        if self.declared is not None:
            wholes = np.zeros(len(self.u))
            for term, weight in weights.items():
                wholes[term.input] += weight * self.with_input[term]
            pulls = (self.declared @ wholes).tolist()
            for term in weights:
                covariances[term] += self.with_input[term] * pulls[term.input]
        return covariances

    def variance(self, weights: Weights) -> float:
        return max(0.0, math.fsum(weights[term] * each for term, each in self.covariances(weights).items()))

    def blocks(self, terms: Iterable[Term]) -> list[list[Term]]:
        """The terms, gathered so that no two blocks are correlated."""
        groups = by_group(terms)
        if self.declared is None:
            return groups
        of_input: dict[int, list[Term]] = {}
        for term in (term for group in groups for term in group):
            of_input.setdefault(term.input, []).append(term)
        used = list(of_input)
        linked = self.declared[np.ix_(used, used)] != 0
        wholes = [
            of_input[index] + [of_input[used[other]][0] for other in np.flatnonzero(row)]
            for index, row in zip(used, linked, strict=True)
            if row.any()
        ]
        return connected([*groups, *wholes])


def find_dependence(quantities: Sequence[Quantity]) -> Dependence:
    """What sources, sets and fits bring about. Declared correlations are added to it afterwards."""
    terms = [term for quantity in quantities for term in quantity.terms]
    _load_sets(terms)
    _join_sources(terms)
    dependence = Dependence(quantities, [], {})
    for quantity in quantities:
        largest = max((term.u for term in quantity.terms), default=0.0) or 1.0
        covariances = _within_groups({term: term.u / largest for term in quantity.terms})
        size = math.sqrt(max(0.0, math.fsum(term.u / largest * each for term, each in covariances.items())))
        dependence.u.append(size * largest)
        dependence.with_input.update((term, size and each / size) for term, each in covariances.items())
    dependence.matrix = _implied(terms, dependence.u)
    return dependence


def _load_sets(terms: Sequence[Term]) -> None:
    for members in by_group(term for term in terms if term.spread.readings is not None):
        columns = {term: deviations(readings) for term in members if (readings := term.spread.readings) is not None}
        for term, column in columns.items():
            if len(column) != (count := len(columns[members[0]])):
                detail = _("Readings taken together must be equally many: this set has %(count)s in each series.")
                raise refusal(f"{term.path}.values", detail % {"count": count})
        varying = {term: column / np.abs(column).max() for term, column in columns.items() if column.any()}
        if varying:
            loadings = np.asarray(np.linalg.qr(np.array(list(varying.values())).T, mode="r")).T
            for term, row in zip(varying, loadings, strict=True):
                term.loading = row / np.linalg.norm(row)


def _join_sources(terms: Sequence[Term]) -> None:
    """A source that includes readings of a set joins that set, as copies of those readings."""
    sources: dict[str, list[Term]] = {}
    for term in terms:
        if term.component and term.component.source:
            sources.setdefault(term.component.source, []).append(term)
    for name, members in sources.items():
        anchors = [term for term in members if term.loading is not None]
        if len(anchors) > 1:
            detail = _("Readings of a set take their correlation from the data. Remove the source or the set.")
            raise refusal(f"{anchors[1].path}.source", detail)
        group, loading = (anchors[0].group, anchors[0].loading) if anchors else (("source", name), None)
        for term in members if len(members) > 1 else ():
            term.group, term.loading = group, loading


def _implied(terms: Sequence[Term], u: Sequence[float]) -> Array | None:
    """The correlations that sources, sets and fits bring about between the inputs."""
    matrix = None
    for members in by_group(term for term in terms if term.group and term.u and u[term.input]):
        rows: dict[int, Array] = {}
        for term in members:
            if (loading := np.ones(1) if is_one_error(term) else term.loading) is not None:
                rows[term.input] = rows.get(term.input, 0) + loading * (term.u / u[term.input])
        if len(rows) > 1:
            matrix = np.zeros((len(u), len(u))) if matrix is None else matrix
            loadings = np.array(list(rows.values()))
            matrix[np.ix_(list(rows), list(rows))] += loadings @ loadings.T
    if matrix is not None:
        np.fill_diagonal(matrix, 1)
    return matrix
