"""The integrals behind `crowd` and `revealed_panel`: one likelihood, on two regions.

The mean m of an event's N probits is sufficient, with s, which is (N − 1)/N times their sum of
squares about it; b = Φ⁻¹(base rate). If each forecaster holds the share δ, and r is the overlap
rescaled as in the report's Theorem 2, the likelihood is

    w^(−(N − 1)/2) exp(−s/2w) · v^(−1/2) exp(−ξ²/2),   ξ = (m − b/√(1 − δ))/√v,

where w = δ(1 − r) is the expectation of s/(N − 1), and v = δ/(1 − δ) − w is the variance of m.
`revealed_panel` takes every r in [0, 1]. The triangle of `crowd` has w ≤ 1/N and w ≤ (N − 1)v.

The quadrature nodes are densest at the least r. If that is 0, the panel has seen everything there,
and the probability of the event becomes a step function.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np
from scipy.special import ndtr

from partialinfo._beyond.core.probits import probit_moments
from partialinfo._common.arrays import FloatArray
from partialinfo._common.quadrature import bisect, rule, weighted_mean, window

# From m, the nodes in w and an order: the log of the integral over δ, and the posterior mean.
_InnerIntegral: TypeAlias = Callable[[FloatArray, FloatArray, int], tuple[FloatArray, FloatArray]]

_OUTER_ORDER, _INNER_ORDER = 20, 24  # quadrature nodes in w and in δ, before any refinement
_OUTER_DROP, _INNER_DROP = 17, 20  # integrate until the log density is this far below its peak
_BATCH_NODES = 16_000  # few enough that every intermediate array stays in the processor's cache


def summarise(events: FloatArray) -> tuple[FloatArray, FloatArray, int]:
    """m, s and N, for rows of forecasts."""
    (mean, squares), n = probit_moments(events), events.shape[1]
    return mean, squares * (n - 1) / n, n


def over_overlap(
    m: FloatArray, s: FloatArray, n: int, b: float, delta: float, least: float
) -> FloatArray:
    """The posterior mean for a given δ, if r is uniform on [least, 1]."""
    delta = max(delta, 1e-100)  # avoids overflow; the posterior is already a point mass here
    odds, power = delta / (1 - delta), (n - 3) / 2
    m, s = m[:, None], s[:, None]
    bias = m - b / math.sqrt(1 - delta)

    def structure(x: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """r, w and v at x = log(w / its largest value), which is the variable of integration."""
        r = least - (1 - least) * np.expm1(x)
        return r, delta * (1 - least) * np.exp(x), delta * (odds + r)

    def log_kernel(x: FloatArray) -> FloatArray:
        """The log density without its slowly varying factor v^(−1/2). It is concave."""
        _, w, v = structure(x)
        return -power * x - s / (2 * w) - bias**2 / (2 * v)

    def minus_derivative(x: FloatArray) -> FloatArray:
        _, w, v = structure(x)
        return power - s / (2 * w) + w / 2 * (bias / v) ** 2

    low, high = window(log_kernel, bisect(minus_derivative, -128.0, 0.0, steps=54), drop=32)
    nodes, weights = rule(240, packing=4)
    x = high - (high - low) * nodes
    r, w, v = structure(x)
    chance = ndtr((m * v + bias * w) / np.sqrt(r * odds * v))
    return weighted_mean(chance, weights / np.sqrt(v), log_kernel(x))


def over_triangle(
    m: FloatArray, s: FloatArray, n: int, b: float, batch: int = _BATCH_NODES
) -> FloatArray:
    """The posterior mean under the uniform prior on the triangle."""
    return _over_both(m, n * s, n, partial(_over_common, n=n, b=b), 1, batch)


def over_arcsine(m: FloatArray, s: FloatArray, n: int) -> FloatArray:
    """The posterior mean if δ has the arcsine prior, r is uniform on [0, 1], and b = 0."""
    return _over_both(m, s, n, _over_share, 2, _BATCH_NODES)


def _over_both(
    m: FloatArray, s: FloatArray, n: int, inner: _InnerIntegral, fineness: float, batch: int
) -> FloatArray:
    """The outer integral, in x = log w. Here w and s are in units of the largest w."""
    power, rate = (n - 3) / 2, s / 2
    mode = np.log(np.minimum(rate / power, 1)) if n > 3 else np.zeros(len(m))
    low, high = window(lambda x: -power * x - rate * np.exp(-x), mode, fineness * _OUTER_DROP)
    # If a small panel nearly agrees, the posterior of log w is wide, and needs more nodes.
    refinements = fineness * np.maximum(np.ceil(4 * np.sqrt((high - low) / 6)) / 4, 1)
    result = np.empty(len(m))
    for refinement in np.unique(refinements).tolist():
        nodes, weights = rule(round(_OUTER_ORDER * refinement), packing=2)
        order = round(_INNER_ORDER * refinement)
        events = np.flatnonzero(refinements == refinement)
        size = max(1, batch // (len(nodes) * order))
        for start in range(0, len(events), size):
            i = events[start : start + size, None]
            x = high[i] - (high[i] - low[i]) * nodes
            w = np.exp(x)
            log_mass, chance = inner(m[i], w, order)
            result[i[:, 0]] = weighted_mean(chance, weights, log_mass - power * x - rate[i] / w)
    return result


def _over_share(m: FloatArray, w: FloatArray, order: int) -> tuple[FloatArray, FloatArray]:
    """The inner integral of `over_arcsine`, whose prior is (v + w)^(−3/2) dv dw.

    Substitute η = log(1 + w/v), which runs from 0 (δ = 1) to −log w (r = 0). Then the prior times
    v^(−1/2) is exp(−η/2) dη dw/w.
    """
    rate = (m**2 + 1e-100) / (2 * w)
    high = np.minimum(-np.log(w), np.log1p(_INNER_DROP / rate))
    nodes, weights = (column[:, None, None] for column in rule(order, packing=3))
    eta = high - high * nodes
    ratio = np.expm1(eta)
    mass = np.exp(-eta / 2 - rate * ratio) * weights
    chance = ndtr(m * (1 + ratio) / np.sqrt(-np.expm1(np.log(w) + high - high * nodes)))
    total = mass.sum(axis=0)
    return np.log(total * high / w), (mass * chance).sum(axis=0) / total


def _over_common(
    m: FloatArray, u: FloatArray, order: int, n: int, b: float
) -> tuple[FloatArray, FloatArray]:
    """The inner integral of `over_triangle`, at u = Nw. Its prior is (1 − δ)³ dv dw.

    With k = u/N, substitute tanh²η = (1 + k)(1 − δ). Then ξ = m sinh η/√(1 + k) − b cosh η, and
    the prior times v^(−1/2) is (1 + k)^(−5/2) tanh⁴η sech η, from η = 0 (δ = 1) to `edge` (κ = 0).
    """
    k = u / n
    root = np.sqrt(1 + k)
    centre, edge = m / root, np.arcsinh(root * np.sqrt(n * (n - 1) / u))
    low, high, least = _common_window(centre, b, edge)
    nodes, weights = (column[:, None, None] for column in rule(order, packing=3))
    half = np.exp(high - (high - low) * nodes) / 2
    sinh = half - 0.25 / half
    cosh = 2 * half - sinh
    xi, pull = centre * sinh - b * cosh, k / root * sinh
    mass = np.exp((least - xi**2) / 2) * ((sinh / cosh) ** 2) ** 2 / cosh * weights
    chance = ndtr((m + pull * xi) / np.sqrt(1 - k - pull**2))
    total = mass.sum(axis=0)
    return np.log(total * (high - low) / root**5) - least / 2, (mass * chance).sum(axis=0) / total


def _common_window(
    centre: FloatArray, b: float, edge: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The ends of the part of [0, edge] that holds the mass in η, and the least ξ² on it.

    Up to a constant, ξ² is (A exp(η) − B exp(−η))², so the ends solve a quadratic.
    """
    grows, decays = np.abs(centre - b) / 2 + 1e-100, np.abs(centre + b) / 2 + 1e-100
    best = np.clip(np.log(decays / grows) / 2, 0, edge)
    limit = (grows * np.exp(best) - decays * np.exp(-best)) ** 2 + 2 * _INNER_DROP
    reach = (np.sqrt(limit) + np.sqrt(limit + 4 * grows * decays)) / 2
    low = np.maximum(np.log(decays / reach), 0)
    high = np.minimum(np.log(reach / grows), edge)
    least = (centre * np.sinh(best) - b * np.cosh(best)) ** 2
    # Even if ξ stays small, the factor sech η leaves no mass beyond this width.
    return low, np.minimum(high, low + _INNER_DROP), least
