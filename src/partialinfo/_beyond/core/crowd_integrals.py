"""The integrals behind `crowd`: the posterior mean of `gaussian` over the triangle of structures.

The mean m and the sum of squares S of an event's N probits are sufficient; b = Φ⁻¹(base rate).
Write w = (δ − κ)/(1 − δ) and c = κ/(1 − δ) for the private and the common variance of a probit.
The triangle becomes the strip 0 ≤ u = (N − 1)w ≤ 1, c ≥ 0, on which the prior has the density
(1 − δ)³ = (1 + w + c)⁻³, and the likelihood is

    w^(−(N − 1)/2) exp(−S/2w) · v^(−1/2) exp(−ξ²/2),   v = c + w/N,   ξ = (m − b/√(1 − δ))/√v.

The quadrature nodes are densest at large w and small c, near the corner κ = 0, δ = 1/N. There the
panel has seen everything, and `gaussian` becomes a step function.
"""

import math

import numpy as np
from scipy.special import ndtr

from partialinfo._common.arrays import FloatArray
from partialinfo._common.quadrature import bisect, rule, weighted_mean, window

_OUTER_ORDER, _INNER_ORDER = 20, 24  # quadrature nodes in w and in c, before any refinement
_OUTER_DROP, _INNER_DROP = 17, 20  # integrate until the log density is this far below its peak
_BATCH_NODES = 16_000  # few enough that every intermediate array stays in the processor's cache


def over_overlap(m: FloatArray, s: FloatArray, n: int, b: float, delta: float) -> FloatArray:
    """The posterior mean over κ for a given δ, integrated in x = log(w / its largest value)."""
    delta = max(delta, 1e-100)  # avoids overflow; the posterior is already a point mass here
    odds, power, share = delta / (1 - delta), (n - 3) / 2, (n - 1) / n
    widest = min(odds, 1 / (n - 1))
    m, s = m[:, None], s[:, None]
    bias = m - b / math.sqrt(1 - delta)

    def log_kernel(x: FloatArray) -> FloatArray:
        """The log density without its factor v^(−1/2), which varies by a factor of √N at most."""
        w = widest * np.exp(x)
        return -power * x - s / (2 * w) - bias**2 / (2 * (odds - share * w))

    def minus_derivative(x: FloatArray) -> FloatArray:
        w = widest * np.exp(x)
        return power - s / (2 * w) + share * w / 2 * (bias / (odds - share * w)) ** 2

    mode = bisect(minus_derivative, -128.0, 0.0, steps=54)
    low, high = window(log_kernel, mode, drop=28 + math.log(n) / 2)
    nodes, weights = rule(160, packing=4)
    x = high - (high - low) * nodes
    w, c = widest * np.exp(x), odds - widest - widest * np.expm1(x)
    u, nv = np.minimum((n - 1) * w, 1), n * c + w
    chance = ndtr((m + u * bias / nv) / np.sqrt((w * (1 - u) + c * (n - u)) / nv))
    return weighted_mean(chance, weights / np.sqrt(nv), log_kernel(x))


def over_triangle(
    m: FloatArray, s: FloatArray, n: int, b: float, batch: int = _BATCH_NODES
) -> FloatArray:
    """The posterior mean over δ and κ. The outer integral is in x = log u, and the inner over c."""
    power, rate = (n - 3) / 2, s * (n - 1) / 2
    mode = np.log(np.minimum(rate / power, 1)) if n > 3 else np.zeros(len(m))
    low, high = window(lambda x: -power * x - rate * np.exp(-x), mode, _OUTER_DROP)
    # If a small panel nearly agrees, the posterior of log w is wide, and needs more nodes.
    refinements = np.maximum(np.ceil(4 * np.sqrt((high - low) / 6)) / 4, 1)
    result = np.empty(len(m))
    for refinement in np.unique(refinements).tolist():
        outer, inner = round(_OUTER_ORDER * refinement), round(_INNER_ORDER * refinement)
        nodes, weights = rule(outer, packing=2)
        events = np.flatnonzero(refinements == refinement)
        size = max(1, batch // (outer * inner))
        for start in range(0, len(events), size):
            i = events[start : start + size, None]
            x = high[i] - (high[i] - low[i]) * nodes
            u = np.exp(x)
            log_mass, chance = _over_common(m[i], u, n, b, inner)
            result[i[:, 0]] = weighted_mean(chance, weights, log_mass - power * x - rate[i] / u)
    return result


def _over_common(
    m: FloatArray, u: FloatArray, n: int, b: float, order: int
) -> tuple[FloatArray, FloatArray]:
    """For each u: the log of the integral over c, and the posterior mean of `gaussian`.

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
