"""Each forecaster's track record, kept so that whole clusters can be left out of it."""

from typing import NamedTuple

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.stream import Mask, Stream

_NEWCOMER = 10  # every record starts with this many events of average skill
_MOST_REGULARS = 100  # the work of giving each a weight of their own grows with their square


class Skills(NamedTuple):
    """What some resolved events say about the forecasters."""

    overall: FloatArray  # of each forecaster
    elsewhere: FloatArray  # of each forecast's author; if it counts, without its cluster
    unit: float  # the size of the differences within a panel
    regular: Mask  # who forecast at least half of the events, unless too many did


class Record:
    """On a resolved event, a forecaster gains the panel's mean Brier loss less their own."""

    def __init__(self, stream: Stream) -> None:
        self.stream = stream
        self.loss = (stream.probability - stream.spread(stream.outcome)) ** 2
        self.gain = -np.nan_to_num(stream.centred(self.loss))
        self.contested = (stream.size > 1) & ~np.isnan(stream.outcome)
        cells = stream.spread(stream.cluster) * len(stream.forecasters) + stream.forecaster
        cell = np.unique(cells, return_inverse=True)[1]
        self.own_gain = np.bincount(cell, self.gain)[cell]
        self.own_count = np.bincount(cell, stream.spread(self.contested))[cell]

    def skills(self, known: Mask) -> Skills:
        """Mean gains, shrunk towards 0, on the `known` events: the resolved of whole clusters."""
        stream, who, used = self.stream, self.stream.forecaster, known & self.contested
        counted = stream.spread(used)
        gains = self.gain * counted
        gain, count = (np.bincount(who, x, len(stream.forecasters)) for x in (gains, counted))
        length = count + _NEWCOMER
        overall = gain / length
        elsewhere = (gain[who] - counted * self.own_gain) / (length[who] - counted * self.own_count)

        def typical(by_forecast: FloatArray) -> float:
            return float(stream.mean(by_forecast) @ used / max(used.sum(), 1))

        # Adding what luck would give keeps chance differences from being blown up to unit size.
        luck = typical(gains**2) * typical((count / length**2)[who])
        unit = np.sqrt(typical(stream.centred(overall[who]) ** 2) + luck + 1e-18)
        regular = count >= max(used.sum() / 2, 1)
        return Skills(overall, elsewhere, unit, regular & (regular.sum() <= _MOST_REGULARS))
