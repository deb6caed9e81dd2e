"""A published rule that learns whom to trust, as a yardstick for `learned`."""

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.stream import Mask, Predictor, Stream

_FEWEST = 3  # of each outcome; with fewer there is no telling skill from a lean to one side


def contribution(stream: Stream) -> Predictor:
    """The mean of those who improved the average, weighted by how much (Budescu and Chen, 2015).

    A forecaster's contribution is the mean rise in the average's Brier loss when they are left
    out. An event on which nobody has a positive one gets the plain average.
    """
    p, who, average = stream.probability, stream.forecaster, stream.mean(stream.probability)
    n, outcome, mean = map(stream.spread, (1.0 * stream.size, stream.outcome, average))
    without = (n * mean - p) / np.maximum(n - 1, 1)
    gain = np.nan_to_num((without - outcome) ** 2 - (mean - outcome) ** 2)

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        if np.bincount(stream.outcome[known].astype(int), minlength=2).min() < _FEWEST:
            return average[wanted]
        counted = stream.spread(known & (stream.size > 1))
        earned = np.bincount(who, gain * counted).clip(0) / np.bincount(who, counted).clip(1)
        total, weighted = (stream.mean(x)[wanted] for x in (earned[who], earned[who] * p))
        return np.asarray(np.divide(weighted, total, out=average[wanted], where=total > 0))

    return predict
