"""Expected loss and calibration under the letter's model, by Gauss-Legendre quadrature.

The probits of a pair are written s − d and s + d. Every aggregator rises with s, equals 1/2 at
s = 0 and is symmetric about it, so only s < 0 is integrated, where the integrands are smooth.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
import pandas as pd
from scipy.optimize.elementwise import find_root
from scipy.special import ndtr

from partialinfo._common.arrays import FloatArray, Values
from partialinfo._common.quadrature import rule, rule_for_square_roots
from partialinfo._letter.aggregators import letter_aggregates, letter_aggregators
from partialinfo._letter.audit.sampling import BINS
from partialinfo._letter.core.pairs import fixed_overlap, revealed

_TRUNCATION = 8.0  # the normal integrals stop at this many standard deviations


@cache
def losses() -> pd.DataFrame:
    """The mean and standard deviation of each loss, with ρ uniform. Theorem 1 is not assumed."""
    rho, weights = rule_for_square_roots(20)
    rows = []
    for name, moments in loss_moments(rho).items():
        brier, log_loss, brier_squared, log_squared = moments @ weights
        spreads = np.sqrt([brier_squared - brier**2, log_squared - log_loss**2])
        rows.append((name, brier, log_loss, *spreads))
    return pd.DataFrame(
        rows, columns=["aggregator", "brier", "log_loss", "brier_sd", "log_loss_sd"]
    )


@cache
def losses_by_overlap() -> pd.DataFrame:
    """The mean of each loss when the true overlap is ρ, on a grid that is finest at the ends."""
    rho = np.round(np.sin(np.linspace(0, np.pi / 2, 33)) ** 2, 4)
    return pd.concat(
        pd.DataFrame({"aggregator": name, "rho": rho, "brier": means[0], "log_loss": means[1]})
        for name, means in loss_moments(rho).items()
    )


@cache
def calibration() -> pd.DataFrame:
    """For each aggregator and bin: the share of forecasts, their mean, and the event's rate."""
    return pd.concat(
        _calibration_bins(name, aggregate) for name, aggregate in letter_aggregators().items()
    )


def loss_moments(overlaps: FloatArray) -> dict[str, FloatArray]:
    """E[Brier], E[log loss] and the means of their squares, at each overlap.

    The letter's five aggregators are joined by the first forecast alone, and by one that knows ρ.
    """
    rho = overlaps[:, None, None]
    u, u_weights = rule(56)
    # Given ρ, s and d are independent normals. Near ρ = 0, P(event) is almost a step at s = 0.
    along = -_TRUNCATION * u[:, None] ** 2
    along_weights = 2 * _TRUNCATION * (u * u_weights)[:, None]
    v, v_weights = rule(32)  # on each side of d = 0, where the revealed forecast has a kink
    across, across_weights = _TRUNCATION * np.append(-v, v), _TRUNCATION * np.tile(v_weights, 2)
    weights = along_weights * across_weights * np.exp(-(along**2 + across**2) / 2) / np.pi
    d = across * np.sqrt((1 - rho) / 2)
    pairs = _pairs(along * np.sqrt((1 + rho) / 2), d)
    truth = fixed_overlap(pairs, rho)
    forecasts = {"single": pairs[..., 0], **letter_aggregates(pairs), "known_overlap": truth}
    if_so, if_not, moments = weights * truth, weights * (1 - truth), {}
    for name, f in forecasts.items():
        # The forecast for a known ρ can be 0, but then the event is impossible and costs nothing.
        scores = [((1 - f) ** 2, f**2), (-np.log(np.where(truth > 0, f, 1)), -np.log1p(-f))]
        means = [if_so * so**k + if_not * not_so**k for k in (1, 2) for so, not_so in scores]
        moments[name] = np.array([mean.sum(axis=(1, 2)) for mean in means])
    return moments


def _calibration_bins(name: str, aggregate: Callable[..., Values]) -> pd.DataFrame:
    u, weights = rule(48)
    d = 6 * u
    levels = np.arange(1, BINS // 2)[:, None] / BINS

    def above(s: FloatArray, d: FloatArray, level: FloatArray) -> FloatArray:
        return np.asarray(aggregate(_pairs(s, d), axis=-1) - level)

    inner = find_root(above, (-9, 0), args=(d, levels)).x
    edges = np.vstack([np.full_like(d, -9), inner, np.zeros_like(d)])[..., None]
    widths = np.diff(edges, axis=0)
    pairs = _pairs(edges[:-1] + widths * u, d[:, None])
    # By equation 13 the probits have density p(1 − q). Ordering and the Jacobian each double it.
    mass = 4 * pairs[..., 0] * (1 - pairs[..., 1]) * (6 * weights[:, None]) * (widths * weights)
    share = mass.sum(axis=(1, 2))
    forecast, frequency = (
        (mass * f(pairs)).sum(axis=(1, 2)) / share for f in (aggregate, revealed)
    )
    return pd.DataFrame(
        {
            "aggregator": name,
            "bin": range(BINS),
            "share": [*share, *share[::-1]],
            "forecast": [*forecast, *(1 - forecast[::-1])],
            "frequency": [*frequency, *(1 - frequency[::-1])],
        }
    )


def _pairs(s: FloatArray, d: FloatArray) -> FloatArray:
    return np.moveaxis(ndtr(np.stack([s - d, s + d])), 0, -1)
