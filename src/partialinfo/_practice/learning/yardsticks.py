"""Simple rules that also use outcomes, against which `learned` is measured."""

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.panels import Mask, Panels, Predictor
from partialinfo._practice.learning.record import Record

# With fewer events of either outcome, skill cannot be told from a bias towards one side.
_FEWEST_OF_EACH_OUTCOME = 3
_TIE_TOL = 1e-12  # skills this close differ only by rounding


def contribution(panels: Panels) -> Predictor:
    """The mean of those who improved the average, weighted by how much (Budescu and Chen, 2015).

    A forecaster's contribution is the mean rise in the average's Brier loss when they are left
    out. An event on which nobody has a positive one gets the plain average.
    """
    p, who, average = panels.given, panels.forecaster, panels.mean(panels.given)
    n, outcome, mean = map(panels.spread, (1.0 * panels.size, panels.outcome, average))
    left_out = (n * mean - p) / np.maximum(n - 1, 1)
    gain = np.nan_to_num((left_out - outcome) ** 2 - (mean - outcome) ** 2)

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        happened = panels.outcome[known].sum()
        if min(happened, known.sum() - happened) < _FEWEST_OF_EACH_OUTCOME:
            return average[wanted]
        counted = panels.spread(known & (panels.size > 1))
        weight = np.bincount(who, gain * counted).clip(0) / np.bincount(who, counted).clip(1)
        total, weighted = (panels.mean(x)[wanted] for x in (weight[who], weight[who] * p))
        return np.asarray(np.divide(weighted, total, out=average[wanted], where=total > 0))

    return predict


def best_forecaster(panels: Panels) -> Predictor:
    """The forecast of whoever has the highest skill among an event's forecasters.

    Skill is that of `learned`. Ties are averaged, so with no record this is the plain average.
    """
    record = Record(panels)

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        events = panels.only(wanted)
        skill = record.skills(known).overall[events.forecaster]
        is_best = (skill >= events.spread(events.largest(skill)) - _TIE_TOL).astype(np.float64)
        return events.mean(is_best * events.given) / events.mean(is_best)

    return predict


def base_rate(panels: Panels) -> Predictor:
    """(k + 1)/(n + 2), where k of the n known events happened. It ignores the forecasts."""

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        return np.full(wanted.sum(), (panels.outcome[known].sum() + 1) / (known.sum() + 2))

    return predict
