"""Simple rules that also use outcomes, against which `learned` is measured."""

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.record import Gains
from partialinfo._practice.learning.stream import Mask, Predictor, Stream

# With fewer events of either outcome, skill cannot be told from a bias towards one side.
_FEWEST_OF_EACH_OUTCOME = 3
_TIE_TOL = 1e-12  # skills this close differ only by rounding


def contribution(stream: Stream) -> Predictor:
    """The mean of those who improved the average, weighted by how much (Budescu and Chen, 2015).

    A forecaster's contribution is the mean rise in the average's Brier loss when they are left
    out. An event on which nobody has a positive one gets the plain average.
    """
    p, who, average = stream.probability, stream.forecaster, stream.mean(stream.probability)
    n, outcome, mean = map(stream.spread, (1.0 * stream.size, stream.outcome, average))
    left_out = (n * mean - p) / np.maximum(n - 1, 1)
    gain = np.nan_to_num((left_out - outcome) ** 2 - (mean - outcome) ** 2)

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        if (
            np.bincount(stream.outcome[known].astype(int), minlength=2).min()
            < _FEWEST_OF_EACH_OUTCOME
        ):
            return average[wanted]
        counted = stream.spread(known & (stream.size > 1))
        weight = np.bincount(who, gain * counted).clip(0) / np.bincount(who, counted).clip(1)
        total, weighted = (stream.mean(x)[wanted] for x in (weight[who], weight[who] * p))
        return np.asarray(np.divide(weighted, total, out=average[wanted], where=total > 0))

    return predict


def best_forecaster(stream: Stream) -> Predictor:
    """The forecast of whoever has the highest skill among an event's forecasters.

    Skill is that of `learned`. Ties are averaged, so with no record this is the plain average.
    """
    gains = Gains(stream)

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        events = stream.only(wanted)
        skill = gains.skill(known)[events.forecaster]
        is_best = (skill >= events.spread(events.largest(skill)) - _TIE_TOL).astype(np.float64)
        return events.mean(is_best * events.probability) / events.mean(is_best)

    return predict


def base_rate(stream: Stream) -> Predictor:
    """(k + 1)/(n + 2), where k of the n known events happened. It ignores the forecasts."""

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        return np.full(wanted.sum(), (stream.outcome[known].sum() + 1) / (known.sum() + 2))

    return predict
