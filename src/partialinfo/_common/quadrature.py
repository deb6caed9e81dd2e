"""Gauss–Legendre rules, and the search for the interval that holds a posterior's mass."""

from collections.abc import Callable
from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.polynomial.legendre import leggauss

from partialinfo._common.arrays import FloatArray

_Function: TypeAlias = Callable[[FloatArray], FloatArray]


@cache
def rule(order: int, packing: int = 1) -> tuple[FloatArray, FloatArray]:
    """Gauss–Legendre nodes and weights on [0, 1]. Near 0 the nodes cluster like y^packing."""
    roots, weights = leggauss(order)
    y = (roots + 1) / 2
    nodes = y**packing * (packing - (packing - 1) * y)
    jacobian = y ** (packing - 1) * (packing**2 - (packing**2 - 1) * y)
    return nodes, weights / 2 * jacobian


def rule_for_square_roots(order: int) -> tuple[FloatArray, FloatArray]:
    """Nodes and weights on [0, 1], for an integrand with square-root singularities at 0 and 1."""
    u, weights = rule(order)
    return np.sin(np.pi * u / 2) ** 2, weights * np.sin(np.pi * u) * np.pi / 2


def bisect(
    rising: _Function, low: float | FloatArray, high: float | FloatArray, steps: int
) -> FloatArray:
    """For each event, a point just past where `rising` turns positive, or else `high`."""
    end, width = np.asarray(high), high - low
    for _ in range(steps):
        width /= 2
        end = end - width * (rising(end - width) > 0)
    return end


def window(log_density: _Function, mode: FloatArray, drop: float) -> tuple[FloatArray, FloatArray]:
    """The part of x ≤ 0 on which a concave `log_density` is within `drop` of its maximum."""
    floor = log_density(mode) - drop

    def end(side: int) -> FloatArray:
        def at(log_distance: FloatArray) -> FloatArray:
            return np.asarray(np.minimum(mode + side * np.exp(log_distance), 0))

        return at(bisect(lambda d: floor - log_density(at(d)), -30.0, 5.0, steps=10))

    return end(-1), end(+1)


def weighted_mean(values: FloatArray, weights: FloatArray, log_density: FloatArray) -> FloatArray:
    """Each event's mean of `values` at the nodes of a rule, under an unnormalised density."""
    mass = weights * np.exp(log_density - log_density.max(axis=1, keepdims=True))
    return np.asarray((values * mass).sum(axis=1) / mass.sum(axis=1))
