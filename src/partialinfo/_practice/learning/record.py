"""Each forecaster's track record, and the skill that it shows."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.stream import Mask, Stream

_PRIOR_EVENTS = 10  # every record starts with this many events of average skill
_MOST_REGULARS = 100  # each gets a coefficient, and a fit takes time in their number squared


class Skills(NamedTuple):
    """What some resolved events say about the forecasters."""

    overall: FloatArray  # each forecaster's skill
    outside_cluster: FloatArray  # for each forecast, its forecaster's skill on the other clusters
    scale: float  # the typical difference in skill within a panel
    regular: Mask  # who forecast at least half of the events; nobody, if too many did


class Record:
    """On a resolved event, a forecaster gains the panel's mean Brier loss less their own."""

    def __init__(self, stream: Stream) -> None:
        self.stream = stream
        self.gain = -np.nan_to_num(stream.centred(stream.brier_losses()))
        self.comparable = (stream.size > 1) & ~np.isnan(stream.outcome)

    def skill(self, known: Mask) -> FloatArray:
        """Each forecaster's mean gain on the `known` events, shrunk towards 0."""
        gain, count = self._totals(self.stream.spread(known & self.comparable))
        return gain / (count + _PRIOR_EVENTS)

    def skills(self, known: Mask) -> Skills:
        """That skill, with what else `learned` needs of the record.

        Of each cluster's resolved events, `known` must hold all or none.
        """
        stream, who, used = self.stream, self.stream.forecaster, known & self.comparable
        counted = stream.spread(used)
        gain, count = self._totals(counted)
        own_gain, own_count = self._cluster_totals
        length = count + _PRIOR_EVENTS
        overall = gain / length
        outside_cluster = (gain[who] - counted * own_gain) / (length[who] - counted * own_count)

        def mean_over_events(by_forecast: FloatArray) -> float:
            return float(stream.mean(by_forecast) @ used / max(used.sum(), 1))

        # The scale includes the variance that luck would give, so chance differences stay small.
        luck = mean_over_events(self.gain**2) * mean_over_events((count / length**2)[who])
        scale = np.sqrt(mean_over_events(stream.centred(overall[who]) ** 2) + luck + 1e-18)
        regular = count >= max(used.sum() / 2, 1)
        return Skills(overall, outside_cluster, scale, regular & (regular.sum() <= _MOST_REGULARS))

    def _totals(self, counted: Mask) -> tuple[FloatArray, FloatArray]:
        """Each forecaster's total gain on the `counted` forecasts, and their number."""
        total = self.stream.total_by_forecaster
        return total(self.gain * counted), total(counted.astype(np.float64))

    @cached_property
    def _cluster_totals(self) -> tuple[FloatArray, FloatArray]:
        """For each forecast, the same two totals of its forecaster within its cluster."""
        stream = self.stream
        keys = stream.spread(stream.cluster) * len(stream.forecasters) + stream.forecaster
        group = np.unique(keys, return_inverse=True)[1]
        gain = np.bincount(group, self.gain).astype(float)
        count = np.bincount(group, stream.spread(self.comparable)).astype(float)
        return gain[group], count[group]
