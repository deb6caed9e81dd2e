"""The symmetric information structure that best explains the forecasts of many events.

The search runs over w = (δ − κ)/(1 − δ) and c = κ/(1 − δ), the private and the common variance of
a probit. In these the triangle of structures is the strip 0 ≤ w ≤ 1/(N − 1), c ≥ 0.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import cast

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from partialinfo._beyond.core.gaussian import symmetric_gaussian
from partialinfo._beyond.core.probits import as_fraction, probit_moments
from partialinfo._common.arrays import FloatArray, as_reals, require
from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.learning.panels import Panels

# The grid on which minima in c are bracketed. It ends past 39⁴, since no probit exceeds 39.
_COMMON_VARIANCE_GRID = np.concatenate(
    [[0], np.geomspace(1e-24, 1e-8, 9)[:-1], np.geomspace(1e-8, 1e7, 61)]
)


@dataclass(frozen=True)
class Structure:
    """Every forecaster holds the fraction `information` (δ); every pair shares `overlap` (κ)."""

    information: float
    overlap: float

    def matrix(self, n: int) -> FloatArray:
        """Σ for `gaussian`. It is coherent for any `n` up to the largest panel that was fitted."""
        if not isinstance(n, int | np.integer) or n < 1:
            raise PartialInfoError(f"expected a whole number of forecasters, 1 or more, got {n!r}")
        return np.where(np.eye(n, dtype=bool), self.information, self.overlap)


def fit_structure(forecasts: Iterable[ArrayLike], base_rate: float = 0.5) -> Structure:
    """Estimate how much the forecasters know and share, from their forecasts alone.

    The estimate is the maximum-likelihood (δ, κ) on the triangle 0 ≤ κ ≤ δ, κ + N(δ − κ) ≤ 1.
    The probits of an event are normal, with mean Φ⁻¹(base_rate)/√(1 − δ), variance δ/(1 − δ) and
    covariance κ/(1 − δ).

    Parameters
    ----------
    forecasts : iterable of array_like
        A row of probabilities for each event. Rows may differ in length, and N is then the
        longest. A forecast of 0 or 1 has no likelihood, and is refused.
    base_rate : float, default 0.5
        The probability of an event before anything is known.

    Returns
    -------
    Structure
        Its `information` is δ, the share of all information that each forecaster holds, and its
        `overlap` is κ, the share that any two hold in common. `matrix(n)` gives the structure of
        n forecasters, for `gaussian`.

    Notes
    -----
    If no event shows any disagreement, as when each has a single forecast, then κ = δ.
    If every forecast is the base rate, then δ = 0.

    Examples
    --------
    >>> fitted = fit_structure([[0.6, 0.8], [0.1, 0.3, 0.2], [0.9, 0.7]])
    >>> fitted.matrix(2).round(3)
    array([[0.425, 0.318],
           [0.318, 0.425]])
    """
    base_probit = float(ndtri(as_fraction(base_rate, "base_rate")))
    return _Deviance(_panels_by_size(forecasts), base_probit).best_structure()


def fitted_structure(panels: Panels) -> Structure:
    """The maximum-likelihood structure of clipped panels."""
    panels = panels.evenly_clipped()  # or a few certainties would decide the fit
    matrices = [panels.probability[positions] for _, positions in panels.blocks()]
    return _Deviance(matrices, 0.0).best_structure()


def fitted_gaussian(panels: Panels, structure: Structure) -> FloatArray:
    """`gaussian` for each event of clipped panels, under the structure that was fitted to it."""
    result = np.empty(len(panels.size))
    for events, positions in panels.blocks():
        panel = panels.probability[positions]
        result[events] = symmetric_gaussian(panel, structure.information, structure.overlap)
    return result


class _Deviance:
    """The deviance (−2 log likelihood) of panels, from sufficient statistics for each size n."""

    def __init__(self, matrices: list[FloatArray], base_probit: float) -> None:
        means, squares = zip(*map(probit_moments, matrices), strict=True)
        self.base_probit = base_probit
        # For each size n: the number of events, and the mean and variance of their mean probits.
        self.events, self.n = np.array([panel.shape for panel in matrices], dtype=np.float64).T
        self.mean = np.array([mean.mean() for mean in means])
        self.variance = np.array([mean.var() for mean in means])
        self.within_squares = float(sum(square.sum() for square in squares))
        self.within_df = float(self.events @ (self.n - 1))

    def best_structure(self) -> Structure:
        """The structure with the least deviance."""
        w = 0.0
        if self.within_squares > 0:
            highest = 1 / (self.n.max() - 1)
            lowest = min(self.within_squares / self.within_df, highest) / (1e4 * self.events.sum())
            w = _minimise(self.profile, self.profile_derivative, np.geomspace(lowest, highest, 60))
        c = self.best_common(w)
        return Structure(information=(w + c) / (1 + w + c), overlap=c / (1 + w + c))

    def between(self, w: float, c: ArrayLike) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The deviance of the events' mean probits, and its derivatives in w and in c."""
        c = np.asarray(c)[..., None]
        scale, variance = np.sqrt(1 + w + c), w / self.n + c
        bias = self.mean - self.base_probit * scale
        squared_error = (self.variance + bias**2) / variance
        d_variance, d_scale = (
            (1 - squared_error) / variance,
            -bias * self.base_probit / (scale * variance),
        )
        return (
            (np.log(variance) + squared_error) @ self.events,
            (d_variance / self.n + d_scale) @ self.events,
            (d_variance + d_scale) @ self.events,
        )

    def best_common(self, w: float) -> float:
        """The c with the least deviance for this w."""
        grid = _COMMON_VARIANCE_GRID if w else _COMMON_VARIANCE_GRID[1:]
        c = _minimise(lambda c: self.between(w, c)[0], lambda c: self.between(w, c)[2], grid)
        return c if c > _COMMON_VARIANCE_GRID[1] else 0.0

    def profile(self, w: float) -> float:
        """The whole deviance, at the best c for this w."""
        between = self.between(w, self.best_common(w))[0]
        return float(self.within_df * np.log(w) + self.within_squares / w + between)

    def profile_derivative(self, w: ArrayLike) -> FloatArray:
        """The derivative of `profile`."""
        w = np.asarray(w)
        between = [self.between(each, self.best_common(each))[1] for each in w.flat]
        return np.asarray(
            (self.within_df - self.within_squares / w) / w + np.reshape(between, w.shape)
        )


def _minimise(
    value: Callable[[float], float | FloatArray],
    derivative: Callable[[ArrayLike], FloatArray],
    grid: FloatArray,
) -> float:
    """The lowest local minimum on the grid's range, found as a root of the derivative."""
    from scipy.optimize import brentq

    rising = derivative(grid) >= 0
    minima = [
        brentq(lambda x: float(derivative(x)), grid[i], grid[i + 1], xtol=1e-14 * grid[i + 1])
        for i in np.flatnonzero(~rising[:-1] & rising[1:])
    ]
    minima += [grid[0]] if rising[0] else []
    minima += [] if rising[-1] else [grid[-1]]
    return float(min(minima, key=lambda x: float(value(x))))


def _panels_by_size(forecasts: Iterable[ArrayLike]) -> list[FloatArray]:
    """The events, stacked by their number of forecasters."""
    if getattr(forecasts, "ndim", None) == 2:
        forecasts = as_reals(cast(ArrayLike, forecasts), "forecast")  # a DataFrame yields no rows
    if not np.iterable(forecasts):
        raise PartialInfoError(f"expected a row of forecasts for each event, got {forecasts!r}")
    rows = [as_reals(event, "forecast") for event in forecasts]
    if not rows:
        raise PartialInfoError("there are no events to fit")
    by_size = defaultdict(list)
    for index, row in enumerate(rows):
        if row.ndim != 1 or not row.size:
            raise PartialInfoError(f"event {index} is not a row of one or more forecasts")
        by_size[row.size].append(row)
    matrices = [np.array(by_size[size]) for size in sorted(by_size)]
    if not all(panel.min() > 0 and panel.max() < 1 for panel in matrices):
        for index, row in enumerate(rows):
            problem = f"of event {index} is not strictly between 0 and 1"
            require((row > 0) & (row < 1), row, "forecast", problem)
    return matrices
