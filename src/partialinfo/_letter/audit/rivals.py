"""The forecasts that are scored against one another under the letter's model."""

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._letter.aggregators import letter_aggregates
from partialinfo._letter.core.pairs import fixed_overlap

BINS = 20  # of equal width, for calibration


def rival_forecasts(pairs: FloatArray, rho: FloatArray) -> dict[str, FloatArray]:
    """The letter's five aggregates, the first forecast alone, and an oracle that knows ρ."""
    return {
        "single": pairs[..., 0],
        **{name: np.asarray(value) for name, value in letter_aggregates(pairs).items()},
        "known_overlap": np.asarray(fixed_overlap(pairs, rho)),
    }
