"""The letter's general aggregator: a uniform prior on every coherent information structure.

The notation is that of the report's Theorem 3. Given the total w and a radius R, the probits are
independent, each with a density f(z | w, R) that is a single integral of a quartic Q(u).
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betaln, expit, gammaln, logsumexp, ndtri

from partialinfo._common.arrays import LAST, FloatArray, Values, as_compatible_forecasts, as_values
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.quadrature import bisect, rule

_DROP = 16.0  # an integrand is cut off where its log lies this far below its top
_SEARCH, _FINAL = 14, 40  # nodes for each of w and R: to find the mass, and to integrate it
_INNER = 24  # nodes for u
_BLOCK = 4  # forecasters at a time, so that memory does not grow with the panel


def revealed_general(forecasts: ArrayLike, *, axis: int = LAST) -> Values:
    """The posterior mean of `gaussian` under a uniform prior on all coherent structures.

    This is the aggregator that the letter defines first, and calls intractable. The report's
    Theorem 3 reduces its N(N + 1)/2 dimensions to two, so the time is linear in N. No random
    numbers are used, and the absolute error is below 1e-5 for N up to 200.

    One forecast gives itself. A 0 or a 1 decides the event, which is the limit; a 0 beside a 1
    has no limit and is refused. The prior takes a large panel to hold halves of the information
    that were chosen independently, and so makes it very bold.

    >>> round(revealed_general([0.6, 0.8]), 4), round(revealed_general([0.6, 0.7, 0.8]), 4)
    (0.8372, 0.875)
    """
    panel = np.moveaxis(as_compatible_forecasts(forecasts, axis=axis), axis, -1)
    result = np.empty(panel.shape[:-1])
    for event in np.ndindex(result.shape):
        ordered = np.sort(panel[event])
        if ordered[-1] == 1:
            result[event] = 1
        elif ordered[0] == 0 or len(ordered) == 1:
            result[event] = ordered[0]
        else:
            z = ndtri(ordered)
            result[event] = expit(log_joint_density(z) - log_joint_density(-z[::-1]))
    return as_values(result)


def log_joint_density(z: FloatArray) -> float:
    """The log density of two or more probits together with the event. For its failure, pass −z."""
    with np.errstate(divide="ignore", under="ignore"):
        box = _box_with_the_mass(z)
        nodes, weights = rule(_FINAL, packing=2)
        widths = np.diff(box)
        logs = _log_integrand(z, *(box[:, :1] + widths * nodes))
        return float(logsumexp(logs + np.log(np.outer(*(widths * weights)))))


def _box_with_the_mass(z: FloatArray) -> FloatArray:
    """The ranges of w and of R's excess, moved until the mass fills them and stays inside."""
    box = np.array([[0, 7.0], [0, 7 + np.sqrt(len(z))]])
    # A side that the mass touches moves out, to the extra place at that end.
    places = np.array([-1, *rule(_SEARCH, packing=2)[0], 2])
    for _ in range(50):
        grid = np.maximum(box[:, :1] + np.diff(box) * places, 0)
        logs = _log_integrand(z, *grid[:, 1:-1])
        rows = np.argwhere(logs >= logs.max() - _DROP)
        ends = np.column_stack([rows.min(axis=0), rows.max(axis=0) + 2])
        last, box = box, np.take_along_axis(grid, ends, axis=1)
        both = np.column_stack([np.minimum(box, last)[:, 0], np.maximum(box, last)[:, 1]])
        if (both != last).any():
            box = both  # if one side shrank while another grew, the box would crawl along a ridge
        elif (np.diff(box) > np.diff(last) / 2).all():
            return box
    raise PartialInfoError(f"the posterior of these {len(z)} forecasts could not be located")


def _log_integrand(z: FloatArray, totals: FloatArray, excesses: FloatArray) -> FloatArray:
    """log φ(w) χ(R) Π f(z | w, R), on a grid of w > 0 and of R's excess over its least value."""
    n, w = len(z), totals[:, None]
    radius = _least_radius(w, max(-z.min(), 0)) + excesses
    constant = n / 2 * np.log(2) + np.log(np.pi) / 2 + gammaln((n + 1) / 2)
    logs = n * np.log(radius) - (w**2 + radius**2) / 2 - constant
    for start in range(0, n, _BLOCK):
        logs += _log_density(z[start : start + _BLOCK, None, None], w, radius, n).sum(axis=0)
    return np.asarray(logs)


def _least_radius(w: FloatArray, dissent: float) -> FloatArray:
    """The R below which no probit is as low as −`dissent`. The integrand has an edge there."""
    if dissent == 0:
        return np.zeros_like(w)
    # It is the least of dissent/√δ + w√δ/√(1 − δ), over the root of δ.
    root = bisect(lambda root: w * root**2 - dissent * (1 - root**2) ** 1.5, 0.0, 1.0, steps=40)
    return np.asarray(dissent / root + w * root / np.sqrt(1 - root**2))


def _log_density(z: FloatArray, w: FloatArray, radius: FloatArray, n: int) -> FloatArray:
    """log f(z | w, R). Q is positive on one interval of u, and has one peak there."""
    # Q(u) = R²u²(1 − u²) − (zu − w(1 − u²))² = −au⁴ − bu³ + cu² + bu − w²
    a, b, c = radius**2 + w**2, 2 * z * w, radius**2 + 2 * w**2 - z**2

    def quartic(u: FloatArray) -> FloatArray:
        return np.asarray((b + (c - (b + a * u) * u) * u) * u - w**2)

    def descent(u: FloatArray) -> FloatArray:
        return np.asarray(((4 * a * u + 3 * b) * u - 2 * c) * u - b)

    inflection = (np.sqrt(np.maximum(9 * b**2 + 24 * a * c, 0)) - 3 * b) / (12 * a)
    peak = bisect(descent, inflection.clip(0, 1), 1.0, steps=16)
    top, power = np.maximum(quartic(peak), 1e-300), (n - 2) / 2
    floor = top * np.exp(-_DROP / power) if power else 0
    low, high = (bisect(lambda u: floor - quartic(u), peak, end, steps=22) for end in (0.0, 1.0))
    nodes, weights = rule(_INNER if power else 2)  # two nodes are exact for u²
    u = low + (high - low) * nodes[:, None, None, None]
    heights = u**2 * (quartic(u) / top).clip(0, 1) ** power
    integral = (high - low) * np.tensordot(weights, heights, axes=1)
    constant = np.log(2) - betaln((n + 1) / 2, (n + 1) / 2) - betaln(1 / 2, n / 2)
    return np.asarray(constant + (1 - n) * np.log(radius) + power * np.log(top) + np.log(integral))
