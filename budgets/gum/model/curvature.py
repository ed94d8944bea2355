"""The higher-order terms of the note to GUM 5.1.2, from exact second and third derivatives.

    Σᵢ Σⱼ [½ (∂²f/∂xᵢ∂xⱼ)² + (∂f/∂xᵢ)(∂³f/∂xᵢ∂xⱼ²)] u²(xᵢ) u²(xⱼ)

No tensor is formed. One forward pass carries three vectors for each slot, and the backward pass already made gives
the weight with which each step's own curvature reaches the output.
"""

import math
from collections import defaultdict
from itertools import product

import numpy as np
from numpy.typing import NDArray

from budgets.gum.model.program import Point, Step, Target

Array = NDArray[np.float64]
_MANY_INPUTS = 200
_FEW_ENTRIES = 10  # of the Hessian, for each input


def is_linear(point: Point, target: Target) -> bool:
    return not any(_bends(point, step) for step in target.steps if step.operation.higher and point.varies[step.slot])


def higher_order_terms(point: Point, target: Target, slopes: list[float], spread: Array) -> Array:
    """The sum over i, for each j. Row n of `spread` says how input n moves with each independent unit error.

    An entry is NaN or infinite where the derivatives do not exist.
    """
    values, varies = point.values, point.varies
    inputs, size = spread.shape
    gradient = np.array([slopes[n] if varies[n] else 0.0 for n in range(inputs)]) @ spread
    # A slot's jet: its gradient, its Hessian times the output's gradient, and its Hessian's diagonal.
    jets: dict[int, Array] = {}
    along: dict[int, float] = dict(enumerate((spread @ gradient).tolist()))
    lefts, rights, weights, third = [], [], [], np.zeros(size)
    steps = _up_to_the_bends(point, target)
    last_use = {operand: step.slot for step in steps for operand in (step.a, step.b)}
    for slot, operation, a, b, _line in steps:
        at = values[a], values[b], values[slot]
        moving = [(n, operand) for n, operand in enumerate((a, b)[: len(operation.first)]) if varies[operand]]
        try:
            firsts = [(operation.first[n](*at), operand) for n, operand in moving]
            seconds, thirds = operation.higher(*at) if operation.higher else ((), ())
        except (ArithmeticError, ValueError):
            return np.full(size, math.nan)
        for _n, operand in moving:
            if operand not in jets:  # an input
                jets[operand] = np.zeros((3, size))
                jets[operand][0] = spread[operand]
        slope, operand = firsts[0]
        jet, along[slot] = slope * jets[operand], slope * along[operand]
        for slope, operand in firsts[1:]:
            jet += slope * jets[operand]
            along[slot] += slope * along[operand]
        jets[slot] = jet
        for (m, p), (n, q) in product(moving, moving) if seconds else ():
            second = seconds[m + n]
            twist = sum(thirds[m + n + k] * along[r] for k, r in moving)
            if not second and not twist:
                continue
            (grad_p, turn_p, bend_p), grad_q = jets[p], jets[q][0]
            both = grad_p * grad_q
            third += slopes[slot] * (twist * both + second * (2 * turn_p * grad_q + along[q] * bend_p))
            jet[1] += second * along[p] * grad_q
            jet[2] += second * both
            lefts.append(spread[p] if p < inputs else grad_p)
            rights.append(spread[q] if q < inputs else grad_q)
            weights.append(slopes[slot] * second)
        for spent in (slot, a, b):  # so that a large model works in the processor's cache
            if last_use.get(spent, slot) == slot:
                jets.pop(spent, None)
    return 0.5 * _squared_columns(lefts, weights, rights) + third if weights else third


def _squared_columns(lefts: list[Array], weights: list[float], rights: list[Array]) -> Array:
    """Of the Hessian Σ weight·left·rightᵀ. With many inputs, each bend usually touches only a few of them."""
    size = len(lefts[0])
    if size > _MANY_INPUTS:
        pairs = [(left.nonzero()[0], right.nonzero()[0]) for left, right in zip(lefts, rights, strict=True)]
        if sum(len(rows) * len(columns) for rows, columns in pairs) < _FEW_ENTRIES * size:
            entries: dict[tuple[int, int], float] = defaultdict(float)
            for (rows, columns), left, weight, right in zip(pairs, lefts, weights, rights, strict=True):
                for i, j in product(rows.tolist(), columns.tolist()):
                    entries[i, j] += left[i] * weight * right[j]
            return np.bincount([j for _i, j in entries], np.square(list(entries.values())), size).astype(np.float64)
    hessian = (np.array(lefts).T * weights) @ np.array(rights)
    return np.asarray((hessian * hessian).sum(axis=0))


def _up_to_the_bends(point: Point, target: Target) -> list[Step]:
    """The steps that bend, and those that lead to one. A long sum after the last bend needs no jets."""
    needed, steps = set[int](), []
    for step in reversed(target.steps):
        if point.varies[step.slot] and (step.slot in needed or (step.operation.higher and _bends(point, step))):
            needed.update((step.a, step.b))
            steps.append(step)
    return steps[::-1]


def _bends(point: Point, step: Step) -> bool:
    """A product with an exact factor, or a quotient by an exact divisor, is still a straight line."""
    if step.operation.on_arrays is np.multiply:
        return point.varies[step.a] and point.varies[step.b]
    return point.varies[step.b] if step.operation.on_arrays is np.divide else True
