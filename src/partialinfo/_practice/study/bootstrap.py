"""Intervals for mean differences in score, by resampling whole clusters of events."""

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._common.progress import progress
from partialinfo._practice.learning.panels import IntArray

LEVEL = 0.95
# Differences in score are skewed: with fewer clusters, the intervals cover well below LEVEL.
FEWEST_CLUSTERS = 20
_MAX_DRAWS_IN_MEMORY = 2_000_000  # the most draws of a cluster that are held in memory at a time


def margins(differences: FloatArray, cluster: IntArray, seed: int) -> FloatArray:
    """The half-width of a symmetric bootstrap-t interval for the mean of each column.

    Rows are events, and all columns share the resamples. A margin is NaN where the clusters are
    too few, or too alike to show how the mean could vary; a column of zeros has margin 0.
    """
    size = np.bincount(cluster).astype(np.float64)[:, None]
    count = len(size)
    if count < FEWEST_CLUSTERS:
        return np.full(differences.shape[1], np.nan)
    centred = differences - differences.mean(axis=0)
    residual_sum = np.column_stack([np.bincount(cluster, column) for column in centred.T])
    squares = (residual_sum**2).sum(axis=0)
    # A resample's t statistic needs only the totals of these over the clusters that it draws.
    moments = [size, size**2, residual_sum, residual_sum * size, residual_sum**2]

    rng = np.random.default_rng(seed)
    resamples = 10_000 if count <= 1_000 else 2_000
    step = max(_MAX_DRAWS_IN_MEMORY // count, 1)
    t_squared = []
    for done in progress(range(0, resamples, step), "resampling"):
        draws = rng.integers(count, size=(min(step, resamples - done), count))
        multiplicity = np.array(
            [np.bincount(row, minlength=count) for row in draws], dtype=np.float64
        )
        n, nn, e, en, ee = (multiplicity @ moment for moment in moments)
        sum_of_squares = ee - 2 * (e / n) * en + (e / n) ** 2 * nn  # Σ (residual_sum − size · e/n)²
        varies = sum_of_squares > 1e-12 * ee
        t_squared.append(np.divide(e**2, sum_of_squares, out=np.full_like(e, np.inf), where=varies))
    critical = np.quantile(np.concatenate(t_squared), LEVEL, axis=0, method="higher")

    has_interval = np.isfinite(critical) & (squares > 1e-24 * (size**2).sum())
    margin = np.sqrt(np.where(has_interval, critical, np.nan) * squares) / size.sum()
    return np.where(differences.any(axis=0), margin, 0.0)
