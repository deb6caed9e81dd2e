"""Aggregators that average or add any number of forecasts, on some scale."""

from __future__ import annotations

from numpy.typing import ArrayLike
from scipy.special import expit, logit, ndtr, ndtri

from partialinfo._common.arrays import (
    LAST,
    Values,
    as_compatible_forecasts,
    as_forecasts,
    as_values,
)


def average(forecasts: ArrayLike, *, axis: int = LAST) -> Values:
    """The arithmetic mean (the letter's equation 1).

    Parameters
    ----------
    forecasts : array_like
        Probabilities in [0, 1], from any number of forecasters.
    axis : int, default -1
        The axis that holds the forecasters.

    Returns
    -------
    float or ndarray
        The probability of each event.

    Examples
    --------
    >>> average([0.6, 0.8])
    0.7
    """
    return as_values(as_forecasts(forecasts, axis=axis).mean(axis=axis))


def probit_average(forecasts: ArrayLike, *, axis: int = LAST) -> Values:
    """Φ of the mean of Φ⁻¹(p) (the letter's equation 2).

    Parameters
    ----------
    forecasts : array_like
        Probabilities in [0, 1], from any number of forecasters. A 0 or a 1 decides the event, and
        an event with both is refused.
    axis : int, default -1
        The axis that holds the forecasters.

    Returns
    -------
    float or ndarray
        The probability of each event.

    Examples
    --------
    >>> round(probit_average([0.6, 0.8]), 3)
    0.708
    """
    return as_values(ndtr(ndtri(as_compatible_forecasts(forecasts, axis=axis)).mean(axis=axis)))


def log_odds_sum(forecasts: ArrayLike, *, axis: int = LAST) -> Values:
    """The product of the odds: Bayes' rule for independent evidence (the letter's section 4).

    Parameters
    ----------
    forecasts : array_like
        Probabilities in [0, 1], from any number of forecasters. A 0 or a 1 decides the event, and
        an event with both is refused.
    axis : int, default -1
        The axis that holds the forecasters.

    Returns
    -------
    float or ndarray
        The probability of each event.

    Examples
    --------
    >>> round(log_odds_sum([0.6, 0.8]), 3)
    0.857
    """
    return as_values(expit(logit(as_compatible_forecasts(forecasts, axis=axis)).sum(axis=axis)))
