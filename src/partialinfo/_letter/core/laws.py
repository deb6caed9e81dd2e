"""How forecasts are distributed under the Gaussian model, alone and in pairs."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from partialinfo._common.arrays import (
    FloatArray,
    Values,
    as_forecasts,
    as_probabilities,
    as_reals,
    as_values,
    require,
)


def marginal_cdf(p: ArrayLike, beta: ArrayLike) -> Values:
    """Φ(Φ⁻¹(p) / √β): the law of one forecast (the letter's section 2.1).

    Parameters
    ----------
    p : array_like
        Forecasts in [0, 1].
    beta : array_like
        The information that the forecaster has, divided by the information that they lack. It is
        positive, and broadcasts against `p`.

    Returns
    -------
    float or ndarray
        The probability that a forecast is at most `p`.

    Examples
    --------
    >>> round(marginal_cdf(0.3, beta=1), 12)
    0.3
    """
    return as_values(ndtr(ndtri(as_probabilities(p, "forecast")) / np.sqrt(_as_beta(beta))))


def marginal_density(p: ArrayLike, beta: ArrayLike) -> Values:
    """exp(z²(1 − 1/β)/2) / √β with z = Φ⁻¹(p) (the letter's Figure 1).

    At 0 and 1 it is the limit: 0, 1 or infinity as β is below, at or above 1.

    Parameters
    ----------
    p : array_like
        Forecasts in [0, 1].
    beta : array_like
        The information that the forecaster has, divided by the information that they lack. It is
        positive, and broadcasts against `p`.

    Returns
    -------
    float or ndarray
        The density of a forecast at `p`.

    Examples
    --------
    >>> marginal_density(0.5, beta=4)
    0.5
    """
    z, beta = ndtri(as_probabilities(p, "forecast")), _as_beta(beta)
    with np.errstate(all="ignore"):
        density = np.exp(z**2 * (beta - 1) / beta / 2) / np.sqrt(beta)
    return as_values(np.where(beta == 1, 1.0, density))


def overlap_likelihood(forecasts: ArrayLike, rho: ArrayLike) -> Values:
    """λ_ρ(p, q): the density of a pair of forecasts given their overlap (the letter's section 3).

    It is the density of the Gaussian copula. At ρ = 1 it is the limit: infinite if p = q, and
    otherwise 0. With ρ > 0 it has no limit at the corners (0, 0) and (1, 1), which are refused.

    Parameters
    ----------
    forecasts : array_like
        Pairs (p, q) of probabilities in [0, 1], along the last axis.
    rho : array_like
        The overlap, in [0, 1]. It broadcasts against the pairs.

    Returns
    -------
    float or ndarray
        The density of each pair.

    Examples
    --------
    >>> round(overlap_likelihood([0.5, 0.5], rho=0.6), 12)
    1.25
    """
    pairs, rho = as_forecasts(forecasts, 2), as_probabilities(rho, "rho")
    x, y = ndtri(pairs[..., 0]), ndtri(pairs[..., 1])
    corner = np.isinf(x) & (x == y) & (rho > 0)
    require(
        ~corner,
        np.broadcast_to(pairs, (*corner.shape, 2)),
        "pair",
        "is a corner at which the likelihood has no limit",
    )
    with np.errstate(all="ignore"):
        determinant = (1 - rho) * (1 + rho)
        exponent = rho * x * y / (1 + rho) - (rho * (x - y)) ** 2 / (2 * determinant)
        inside = np.exp(exponent) / np.sqrt(determinant)
    edges = [rho == 0, (rho == 1) & (x == y), (rho == 1) | np.isinf(x) | np.isinf(y)]
    return as_values(np.select(edges, [1.0, np.inf, 0.0], inside))


def _as_beta(beta: ArrayLike) -> FloatArray:
    array = as_reals(beta, "beta")
    require((array > 0) & (array < np.inf), array, "beta", "is not positive and finite")
    return array
