"""Three common aggregators that the letter omits. Each takes any number of forecasts."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, logit

from partialinfo._common.arrays import (
    LAST,
    Values,
    as_compatible_forecasts,
    as_forecasts,
    as_values,
)


def median(forecasts: ArrayLike, *, axis: int = LAST) -> Values:
    """The middle forecast, or the mean of the middle two.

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
    >>> median([0.6, 0.8, 0.1])
    0.6
    """
    return as_values(np.median(as_forecasts(forecasts, axis=axis), axis=axis))


def logit_average(forecasts: ArrayLike, *, axis: int = LAST) -> Values:
    """The geometric mean of the odds.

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
    >>> round(logit_average([0.6, 0.8]), 3)
    0.71
    """
    return as_values(expit(logit(as_compatible_forecasts(forecasts, axis=axis)).mean(axis=axis)))


def neyman(forecasts: ArrayLike, *, axis: int = LAST) -> Values:
    """The mean log odds times N(√(3N² − 3N + 1) − 2)/(N² − N − 1).

    The factor is Neyman and Roughgarden's (2022), and its use on log odds is Sevilla's (2021).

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
    >>> round(neyman([0.6, 0.8]), 3)
    0.761
    """
    log_odds = logit(as_compatible_forecasts(forecasts, axis=axis))
    n = log_odds.shape[axis]
    factor = n * (np.sqrt(3 * n**2 - 3 * n + 1) - 2) / (n**2 - n - 1)
    return as_values(expit(factor * log_odds.mean(axis=axis)))
