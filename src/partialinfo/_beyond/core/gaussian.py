"""The aggregator for any number of forecasters whose information structure is known."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from partialinfo._beyond.core.probits import as_fraction
from partialinfo._common.arrays import (
    LAST,
    FloatArray,
    Values,
    as_forecasts,
    as_reals,
    as_values,
    require,
)
from partialinfo._common.errors import PartialInfoError

# A sum of N terms counts as 0 when it is below N times this, relative to the size of its terms.
_ROUNDING = 8 * float(np.finfo(np.float64).eps)


def gaussian(
    forecasts: ArrayLike, structure: ArrayLike, base_rate: float = 0.5, *, axis: int = LAST
) -> Values:
    """Φ((δ′Σ⁻¹X − t) / √(1 − δ′Σ⁻¹δ)) (Satopää, Pemantle and Ungar, 2016, who take t = 0).

    The threshold is t = −Φ⁻¹(base_rate), and forecaster i saw Xᵢ = t + Φ⁻¹(pᵢ)√(1 − δᵢ).

    A singular Σ is pseudo-inverted, so forecasters with the same information are averaged on the
    probit scale. A panel that has seen everything gives 0 or 1, or 1/2 at a tie. Forecasters with
    δᵢ = 1 overrule the rest.

    Parameters
    ----------
    forecasts : array_like
        Probabilities in [0, 1], from N forecasters. Forecasts of 0 and 1 give the limit, and are
        refused if there is none.
    structure : array_like of shape (N, N)
        Σ: the information that each pair shares, as a fraction of all there is, with each
        forecaster's own, δ, on the diagonal. It must be coherent, which means that [[1, δ′], [δ,
        Σ]] is a covariance matrix.
    base_rate : float, default 0.5
        The event's probability before anyone has looked, strictly between 0 and 1.
    axis : int, default -1
        The axis that holds the forecasters.

    Returns
    -------
    float or ndarray
        The probability of each event.

    Examples
    --------
    >>> round(gaussian([0.6, 0.8], [[0.5, 0.25], [0.25, 0.5]]), 3)
    0.814
    """
    sigma = _as_structure(structure)
    panel = as_forecasts(forecasts, len(sigma), axis)
    prior = float(ndtri(as_fraction(base_rate, "base_rate")))
    delta, tolerance = sigma.diagonal(), len(sigma) * _ROUNDING
    if (omniscient := delta >= 1 - 2 * tolerance).any():
        return _pool(panel, omniscient / omniscient.sum(), 0.0, 1.0, axis)

    eigenvalues, eigenvectors = np.linalg.eigh(sigma)
    kept = eigenvalues > tolerance * eigenvalues[-1]
    weights = eigenvectors[:, kept] @ (delta @ eigenvectors[:, kept] / eigenvalues[kept])
    # A redundant forecaster needs a weight of exactly 0, or their 0 or 1 would decide the event.
    weights[np.abs(weights) < 1e-10 * np.abs(weights).max()] = 0
    unexplained = 1 - weights @ delta
    variance = unexplained if unexplained > tolerance else 0.0
    offset = prior * (1 - weights.sum())
    return _pool(panel, weights * np.sqrt(1 - delta), offset, variance, axis)


def symmetric_gaussian(panel: FloatArray, information: float, overlap: float) -> Values:
    """`gaussian` in O(N), when Σ has δ = `information` on its diagonal and κ = `overlap` off it.

    (δ, κ) lies in the closed triangle 0 ≤ κ ≤ δ, κ + N(δ − κ) ≤ 1, with δ < 1, at even odds.

    >>> round(symmetric_gaussian(np.array([0.6, 0.8]), information=0.5, overlap=0.25), 3)
    0.814
    """
    n, private = panel.shape[-1], information - overlap
    if information == 0:
        return _pool(panel, np.zeros(n), 0.0, 1.0)
    # 1 − δ′Σ⁻¹δ is what nobody saw, plus what is lost because the core is mixed into every report.
    unseen, largest = 1 - overlap - n * private, private + n * overlap
    variance = unseen if unseen > n * _ROUNDING * (1 - overlap) else 0.0
    variance += (n - 1) ** 2 * overlap * private / largest
    weights = np.full(n, information / largest * np.sqrt(1 - information))
    return _pool(panel, weights, 0.0, variance)


def _pool(
    panel: FloatArray, weights: FloatArray, offset: float, variance: float, axis: int = -1
) -> Values:
    """Φ((offset + Σ wᵢΦ⁻¹(pᵢ)) / √variance), or its limit at variance 0 or at a pᵢ of 0 or 1."""
    terms = np.where(weights == 0, 0.0, ndtri(np.moveaxis(panel, axis, -1))) * weights
    clash = (terms == np.inf) & (terms == -np.inf).any(axis=-1, keepdims=True)
    problem = "pulls against another certainty: the formula has no limit"
    require(~np.moveaxis(clash, -1, axis), panel, "forecast", problem)
    evidence = offset + terms.sum(axis=-1)
    if variance > 0:
        return as_values(ndtr(evidence / np.sqrt(variance)))
    tied = np.abs(evidence) < len(weights) * _ROUNDING * (1 + np.abs(terms).sum(axis=-1))
    return as_values(np.where(tied, 0.5, evidence > 0))


def _as_structure(structure: ArrayLike) -> FloatArray:
    sigma = as_reals(structure, "entry of the structure")
    if sigma.ndim != 2 or not 0 < len(sigma) == sigma.shape[1]:
        raise PartialInfoError(f"the structure must be a square matrix, got shape {sigma.shape}")
    tolerance = len(sigma) * _ROUNDING
    require(np.abs(sigma) <= 1 + tolerance, sigma, "structure entry", "is not in [-1, 1]")
    require(np.abs(sigma - sigma.T) <= tolerance, sigma, "structure entry", "breaks the symmetry")
    delta = sigma.diagonal()
    joint = np.block([[np.ones(1), delta], [delta[:, None], sigma]])
    smallest, largest = np.linalg.eigvalsh(joint)[[0, -1]]
    if smallest < -tolerance * largest:
        raise PartialInfoError(
            "the structure is incoherent: no forecasters can hold and share these fractions of the "
            f"information (their joint covariance with the total has the eigenvalue {smallest:.3g})"
        )
    return sigma
