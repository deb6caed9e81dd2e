"""The letter's two aggregators for a pair of forecasters."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from partialinfo._common.arrays import (
    LAST,
    FloatArray,
    Values,
    as_compatible_forecasts,
    as_panel,
    as_probabilities,
    as_values,
)
from partialinfo._common.blocks import apply_to_pairs


def fixed_overlap(forecasts: ArrayLike, rho: ArrayLike = 0.5, *, axis: int = LAST) -> Values:
    """Φ((Φ⁻¹(p) + Φ⁻¹(q)) / √(2ρ(1 + ρ))), for a known overlap ρ (the letter's Proposition 1).

    At ρ = 1 this is the probit average. At ρ = 0 the pair has seen everything, and the limit is
    0, 1/2 or 1 as p + q is below, at or above 1.

    Parameters
    ----------
    forecasts : array_like
        Probabilities in [0, 1], from two forecasters. A 0 or a 1 decides the event, and an event
        with both is refused.
    rho : array_like, default 0.5
        The overlap, in [0, 1]: the fraction of each forecaster's information that the other has
        too. It broadcasts against the events.
    axis : int, default -1
        The axis that holds the forecasters.

    Returns
    -------
    float or ndarray
        The probability of each event.

    Examples
    --------
    >>> round(fixed_overlap([0.6, 0.8]), 3)
    0.814
    """
    pairs = as_compatible_forecasts(forecasts, 2, axis)
    rho = np.abs(as_probabilities(rho, "rho"))  # -0.0 would flip the sign of the limit
    evidence = ndtri(pairs).sum(axis=axis)
    # The probits of 0.3 and 0.7 cancel only to rounding error, which ρ = 0 would turn into 0 or 1.
    tied = (rho == 0) & (pairs.sum(axis=axis) == 1) & np.isfinite(evidence)
    with np.errstate(divide="ignore", invalid="ignore"):
        probit = evidence / np.sqrt(2 * rho * (1 + rho))
    return as_values(np.where(tied | (evidence == 0), 0.5, ndtr(probit)))


def revealed(forecasts: ArrayLike, *, axis: int = LAST) -> Values:
    """The posterior probability when the overlap is uniform on [0, 1] (the letter's Theorem 1).

    For p ≤ q it is p / (2(1 − q)) if p + q ≤ 1, and (2p + q − 1) / (2p) otherwise.
    The diagonals, which the theorem leaves out, follow by continuity.

    Parameters
    ----------
    forecasts : array_like
        Probabilities in [0, 1], from two forecasters. A 0 or a 1 decides the event, and an event
        with both is refused.
    axis : int, default -1
        The axis that holds the forecasters.

    Returns
    -------
    float or ndarray
        The probability of each event.

    Examples
    --------
    >>> revealed([[0.25, 0.5], [0.5, 0.75]])
    array([0.25, 0.75])
    """
    return apply_to_pairs(_theorem_1, as_panel(forecasts, 2, axis), axis)


def _theorem_1(p: FloatArray, q: FloatArray) -> FloatArray:
    """Equation 6 for p ≤ q. Its two cases differ only in whether 1 − q or p is the larger:

    p + q ≤ 1:   p / (2(1 − q))
    p + q ≥ 1:   (p + (p − (1 − q))) / (2p)
    """
    not_q = 1 - q
    larger: FloatArray = np.maximum(p, not_q)
    # The inner bracket is exactly 0 if p + q ≤ 1, so a tiny p keeps all of its digits.
    return (p + (larger - not_q)) / (2 * larger)
