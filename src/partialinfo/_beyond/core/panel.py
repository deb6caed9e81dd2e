"""Theorem 1 for any number of forecasters, whose share of the information may be unknown."""

from __future__ import annotations

from numpy.typing import ArrayLike

from partialinfo._beyond.core.crowd import event_by_event
from partialinfo._beyond.core.crowd_integrals import over_arcsine, over_overlap, summarise
from partialinfo._beyond.core.probits import as_fraction
from partialinfo._common.arrays import LAST, FloatArray, Values, as_panel


def revealed_panel(
    forecasts: ArrayLike, information: float | None = 0.5, *, axis: int = LAST
) -> Values:
    """The revealed forecast of N forecasters with a common overlap (the report's Theorem 2).

    Each holds the share δ of the information. The overlap is uniform on the range where the
    covariance matrix is valid, and r rescales it to [0, 1]. If the probits have mean m, this is
    the posterior mean of Φ(m/√(r(δ + r(1 − δ)))). For even N from 4 that has a closed form, but
    one that loses digits as N grows, so quadrature serves for every N.

    The model reads all disagreement as private knowledge, so we do not recommend it for real
    panels.

    Parameters
    ----------
    forecasts : array_like
        Probabilities in [0, 1], from any number of forecasters. A 0 or a 1 decides the event, and
        an event with both is refused. One forecast, or three or more identical ones, give that
        forecast. With three, the limit comes so slowly that rounding can move the third digit.
    information : float or None, default 0.5
        δ, strictly between 0 and 1. `None` means that it is unknown, with the arcsine prior,
        Beta(1/2, 1/2). Two forecasts with the default give Theorem 1.
    axis : int, default -1
        The axis that holds the forecasters.

    Returns
    -------
    float or ndarray
        The probability of each event. For N up to 1,000, the absolute error is below 1e-9 if δ is
        from 0.01 to 0.99, and below 1e-6 if it is unknown.

    Examples
    --------
    >>> round(revealed_panel([0.6, 0.8]), 9), round(revealed_panel([0.6, 0.7, 0.8, 0.9]), 9)
    (0.833333333, 0.888573204)
    >>> [round(revealed_panel([0.6, 0.7, 0.7, 0.8], share), 6) for share in (0.2, 0.5, None)]
    [0.813485, 0.780308, 0.792617]
    """
    panel = as_panel(forecasts, axis=axis)
    delta = None if information is None else as_fraction(information, "information")

    def integrate(events: FloatArray) -> FloatArray:
        if delta is None:
            return over_arcsine(*summarise(events))
        return over_overlap(*summarise(events), b=0.0, delta=delta, least=0.0)

    return event_by_event(panel, integrate, axis)
