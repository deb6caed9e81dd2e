"""The Gaussian probabilities and integrals in the proof of Theorem 1.

Y₁ and Y₂ are independent standard normals, a = −Φ⁻¹(p) and b = −Φ⁻¹(q).
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from partialinfo._common.arrays import (
    FloatArray,
    Values,
    as_forecasts,
    as_reals,
    as_values,
    require,
)


def meyer_probability(a: ArrayLike) -> Values:
    """P(Y₁ ≤ a, Y₁ + Y₂ ≤ 0) = Φ(a) − Φ(a)²/2 (the letter's Figure 2 and equation 22).

    Parameters
    ----------
    a : array_like
        The bound on Y₁. It may be infinite.

    Returns
    -------
    float or ndarray
        The probability for each bound, when Y₁ and Y₂ are independent standard normals.

    Examples
    --------
    >>> meyer_probability(0.0)
    0.375
    """
    a = as_reals(a, "bound")
    require(~np.isnan(a), a, "bound", "is not a number")
    u = ndtr(a)
    return as_values(u * (1 - u / 2))


def orthant_probability(forecasts: ArrayLike) -> Values:
    """P(Y₁ ≤ a, Y₂ ≤ b, Y₁ + Y₂ ≤ 0) (the letter's equation 23).

    It is (1 − p)(1 − q) if p + q ≥ 1, and (1 − p² − q²)/2 otherwise.

    Parameters
    ----------
    forecasts : array_like
        Pairs (p, q) of probabilities in [0, 1], along the last axis.

    Returns
    -------
    float or ndarray
        The probability for each pair, with a = −Φ⁻¹(p) and b = −Φ⁻¹(q), when Y₁ and Y₂ are
        independent standard normals.

    Examples
    --------
    >>> orthant_probability([0.25, 0.25])
    0.4375
    """
    p, q = _ordered(forecasts)
    return as_values(np.where(p >= 1 - q, (1 - p) * (1 - q), ((1 - q) * (1 + q) - p**2) / 2))


def dissection_pieces(forecasts: ArrayLike) -> tuple[Values, Values, Values]:
    """A = (1/2 − p)²/2, B = (1/2 − p)(1/2 − q) and C = (1/2 − q)²/2 (the letter's Figure 3).

    They add up to (1 − p − q)²/2. For p + q ≤ 1, that is the part of the quadrant
    {Y₁ ≤ a, Y₂ ≤ b} beyond the line Y₁ + Y₂ = 0; for p + q > 1 no part is beyond it.
    They are signed areas: B is negative when the forecasts straddle 1/2.

    Parameters
    ----------
    forecasts : array_like
        Pairs (p, q) of probabilities in [0, 1], along the last axis.

    Returns
    -------
    A, B, C : float or ndarray
        The three areas for each pair.

    Examples
    --------
    >>> dissection_pieces([0.25, 0.0])
    (0.03125, 0.125, 0.125)
    """
    pairs = as_forecasts(forecasts, 2)
    width, height = 0.5 - pairs[..., 0], 0.5 - pairs[..., 1]
    return as_values(width**2 / 2), as_values(width * height), as_values(height**2 / 2)


def numerator_integral(forecasts: ArrayLike) -> Values:
    """I₁ (the letter's equation 14): for p ≤ q, πp² if p + q ≤ 1, else π(1 − q)(2p + q − 1).

    Parameters
    ----------
    forecasts : array_like
        Pairs (p, q) of probabilities in [0, 1], along the last axis.

    Returns
    -------
    float or ndarray
        The numerator of the letter's equation 11, for each pair.

    Examples
    --------
    >>> numerator_integral([0.25, 0.5]) / np.pi
    0.0625
    """
    p, q = _ordered(forecasts)
    return as_values(np.pi * np.where(p <= 1 - q, p**2, (1 - q) * (2 * p - (1 - q))))


def denominator_integral(forecasts: ArrayLike) -> Values:
    """I₂ = 2πp(1 − q) for p ≤ q (the letter's equation 13).

    Parameters
    ----------
    forecasts : array_like
        Pairs (p, q) of probabilities in [0, 1], along the last axis.

    Returns
    -------
    float or ndarray
        The denominator of the letter's equation 11, for each pair.

    Examples
    --------
    >>> denominator_integral([0.25, 0.5]) / np.pi
    0.25
    """
    p, q = _ordered(forecasts)
    return as_values(2 * np.pi * p * (1 - q))


def _ordered(forecasts: ArrayLike) -> tuple[FloatArray, FloatArray]:
    pairs = as_forecasts(forecasts, 2)
    return pairs.min(axis=-1), pairs.max(axis=-1)
