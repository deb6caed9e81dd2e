"""The one-shot Bayesian aggregator for any number of forecasters."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from partialinfo._beyond.core.crowd_integrals import over_overlap, over_triangle, summarise
from partialinfo._beyond.core.probits import as_fraction
from partialinfo._common.arrays import (
    LAST,
    FloatArray,
    Values,
    as_compatible_forecasts,
    as_panel,
    as_values,
)

# A block holds at most this many events and forecasts, so memory does not grow with the batch.
_BLOCK_EVENTS, _BLOCK_FORECASTS = 512, 131_072


def crowd(
    forecasts: ArrayLike,
    information: float | None = None,
    base_rate: float = 0.5,
    *,
    axis: int = LAST,
) -> Values:
    """The posterior mean of `gaussian` when the information structure is unknown.

    Each of N forecasters holds the fraction δ of all information, of which κ is a core common to
    all. The prior is uniform on 0 ≤ κ ≤ δ, κ + N(δ − κ) ≤ 1.

    Parameters
    ----------
    forecasts : array_like
        Probabilities in [0, 1], from any number of forecasters. A 0 or a 1 decides the event, and
        an event with both is refused. One forecast, or three or more identical ones, give that
        forecast.
    information : float, optional
        Fixes δ, strictly between 0 and 1, so that only κ is integrated out. Two forecasts with
        `information=0.5` give Theorem 1.
    base_rate : float, default 0.5
        The event's probability before anyone has looked, strictly between 0 and 1.
    axis : int, default -1
        The axis that holds the forecasters.

    Returns
    -------
    float or ndarray
        The probability of each event. The absolute error is below 1e-6 for N up to 1,000.

    Examples
    --------
    >>> round(crowd([0.6, 0.7, 0.8]), 6)
    0.791091
    >>> round(crowd([0.6, 0.8], information=0.5), 9)
    0.833333333
    """
    panel = as_panel(forecasts, axis=axis)
    delta = None if information is None else as_fraction(information, "information")
    prior = float(ndtri(as_fraction(base_rate, "base_rate")))

    def integrate(events: FloatArray) -> FloatArray:
        m, s, n = summarise(events)
        if delta is None:
            return over_triangle(m, s, n, prior)
        widest = min((n - 1) / (1 - delta), 1 / delta, n) / n  # 1 − r, where the triangle ends
        return over_overlap(m, s, n, prior, delta, least=1 - widest)

    return event_by_event(panel, integrate, axis)


def crowd_of_many(panels: FloatArray) -> FloatArray:
    """`crowd` for the rows of a large table, with one integral for all the rows that are equal.

    People round their forecasts, so many rows are equal. The batches are large, because threads
    run in parallel only while they are inside NumPy.
    """

    def integrate(events: FloatArray) -> FloatArray:
        return over_triangle(*summarise(events), b=0.0, batch=128_000)

    distinct, position = np.unique(panels, axis=0, return_inverse=True)
    return np.asarray(event_by_event(distinct, integrate, LAST))[position]


def event_by_event(
    panel: FloatArray, integrate: Callable[[FloatArray], FloatArray], axis: int, ties: bool = True
) -> Values:
    """Apply `integrate` to blocks of events, each event a row of forecasts.

    An event needs no integral if a forecast is 0 or 1, or if its forecasts are all equal. A pair of
    equal forecasts is the exception, unless `ties` is false.
    """
    *shape, n = (moved := np.moveaxis(panel, axis, -1)).shape
    events = moved.reshape(-1, n)
    result = np.empty(len(events))
    size = min(_BLOCK_EVENTS, 1 + _BLOCK_FORECASTS // n)
    for start in range(0, len(events), size):
        block = events[start : start + size]
        low, high = block.min(axis=1), block.max(axis=1)
        if not ((low >= 0) & (high <= 1) & ((low > 0) | (high < 1))).all():
            as_compatible_forecasts(panel, axis=int(axis))  # raises, and names the bad value
        answer = np.where(high == 1, high, low)
        needs_integral = (low > 0) & (high < 1) & ((low < high) | (n == 2 and ties))
        if needs_integral.any():
            with np.errstate(under="ignore"):
                answer[needs_integral] = integrate(block[needs_integral])
        result[start : start + size] = answer
    return as_values(result.reshape(shape))
