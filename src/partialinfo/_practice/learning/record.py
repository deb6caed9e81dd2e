"""Each forecaster's track record, kept so that whole clusters can be left out of it."""

from functools import cached_property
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

    def skill(self, known: Mask) -> FloatArray:
        """Each forecaster's mean gain on the `known` events, shrunk towards 0."""
        gain, count = self._totals(self.stream.spread(known & self.contested))
        return gain / (count + _NEWCOMER)

    def skills(self, known: Mask) -> Skills:
        """Mean gains, shrunk towards 0, on the `known` events: the resolved of whole clusters."""
        stream, who, used = self.stream, self.stream.forecaster, known & self.contested
        counted = stream.spread(used)
        gain, count = self._totals(counted)
        own_gain, own_count = self._cluster_totals
        length = count + _NEWCOMER
        overall = gain / length
        elsewhere = (gain[who] - counted * own_gain) / (length[who] - counted * own_count)

        def typical(by_forecast: FloatArray) -> float:
            return float(stream.mean(by_forecast) @ used / max(used.sum(), 1))

        # Adding what luck would give keeps chance differences from being blown up to unit size.
        luck = typical(self.gain**2) * typical((count / length**2)[who])
        unit = np.sqrt(typical(stream.centred(overall[who]) ** 2) + luck + 1e-18)
        regular = count >= max(used.sum() / 2, 1)
        return Skills(overall, elsewhere, unit, regular & (regular.sum() <= _MOST_REGULARS))

    def _totals(self, counted: Mask) -> tuple[FloatArray, FloatArray]:
        """Each forecaster's total gain on the `counted` forecasts, and their number."""
        total = self.stream.total_by_forecaster
        return total(self.gain * counted), total(1.0 * counted)

    @cached_property
    def _cluster_totals(self) -> tuple[FloatArray, FloatArray]:
        """For each forecast, the same two totals of its forecaster within its cluster."""
        stream = self.stream
        keys = stream.spread(stream.cluster) * len(stream.forecasters) + stream.forecaster
        group = np.unique(keys, return_inverse=True)[1]
        gain = np.bincount(group, self.gain).astype(float)
        count = np.bincount(group, stream.spread(self.contested)).astype(float)
        return gain[group], count[group]
