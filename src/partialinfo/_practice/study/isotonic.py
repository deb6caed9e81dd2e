"""Isotonic regression of outcomes on forecasts, and the recalibration that it gives."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import isotonic_regression

from partialinfo._common.arrays import FloatArray
from partialinfo._common.progress import progress
from partialinfo._practice.learning.panels import IntArray, Panels

FOLDS = 5
SPLITS = 20  # with one split into folds, a small table's scores would depend much on the seed


class Curve(NamedTuple):
    """At each distinct forecast: how often the event happens, and the cases' total weight."""

    forecast: FloatArray
    frequency: FloatArray
    weight: FloatArray


def isotonic_curve(forecast: FloatArray, outcome: FloatArray, weight: FloatArray) -> Curve:
    """The non-decreasing function of the forecast that is nearest to the outcomes.

    >>> isotonic_curve(np.array([0.1, 0.2, 0.3]), np.array([1.0, 0.0, 1.0]), np.ones(3)).frequency
    array([0.5, 0.5, 1. ])
    """
    return _fit(*_levels(forecast), outcome, weight)


def recalibrated(panels: Panels, seed: int) -> FloatArray:
    """Each forecast t replaced by q(t), the frequency of the event given t (the letter's §1.1).

    One curve serves all forecasters. Whole clusters are split into folds, and a fold's curve is
    fitted to the other folds alone, so no outcome affects a forecast in its own cluster.
    The result is the mean over several random splits into folds.
    """
    rng = np.random.default_rng(seed)
    order = np.argsort(panels.probability, kind="stable")  # np.interp is faster on sorted input
    event, (level, levels) = panels.event[order], _levels(panels.probability[order])
    cluster, outcome, weight = panels.cluster[event], panels.outcome[event], 1 / panels.size[event]
    total = np.zeros(len(order))
    for _ in progress(range(SPLITS), "recalibrating"):
        fold = (rng.permutation(cluster.max() + 1) % FOLDS)[cluster]
        for held_out in (fold == number for number in range(FOLDS)):
            curve = _fit(level, levels, outcome, weight * ~held_out)
            total[held_out] += np.interp(levels[level[held_out]], curve.forecast, curve.frequency)
    return total[np.argsort(order)] / SPLITS


def _levels(forecast: FloatArray) -> tuple[IntArray, FloatArray]:
    """Each forecast's index among the distinct values, and those values in rising order."""
    # Forecasts that differ only by rounding, like (0.3 + 0.5)/2 and (0.2 + 0.6)/2, count as equal.
    return pd.factorize(forecast.round(12), sort=True)


def _fit(level: IntArray, levels: FloatArray, outcome: FloatArray, weight: FloatArray) -> Curve:
    total, happened = np.bincount(level, weight), np.bincount(level, weight * outcome)
    seen = total > 0
    fit = isotonic_regression(happened[seen] / total[seen], weights=total[seen])
    return Curve(levels[seen], fit.x, total[seen].astype(np.float64))
