"""Each forecaster's track record, and the skill that it shows."""

from typing import NamedTuple

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.panels import Mask, Panels

PRIOR_EVENTS = 10  # skill is shrunk by adding this many pseudo-events with a gain of 0
_MAX_REGULARS = 100  # each gets a coefficient, and a fit's time is quadratic in their number


class Skills(NamedTuple):
    """What some resolved events say about the forecasters."""

    overall: FloatArray  # each forecaster's skill
    outside_cluster: FloatArray  # for each forecast, its forecaster's skill on the other clusters
    scale: float  # the typical difference in skill within a panel
    regular: Mask  # who forecast at least half of the events; nobody, if too many did


class Record:
    """Each forecast's `gain`: its panel's mean Brier loss less its own, or 0 if unresolved."""

    def __init__(self, panels: Panels) -> None:
        losses = (panels.probability - panels.spread(panels.outcome)) ** 2
        self.panels = panels
        self.gain = -np.nan_to_num(panels.centred(losses))
        self.comparable = (panels.size > 1) & ~np.isnan(panels.outcome)
        # For each forecast, its forecaster's total gain and count within its cluster.
        keys = panels.spread(panels.cluster) * len(panels.forecasters) + panels.forecaster
        group = np.unique(keys, return_inverse=True)[1]
        self._own_gain = np.bincount(group, self.gain)[group]
        self._own_count = np.bincount(group, panels.spread(self.comparable))[group]

    def skills(self, known: Mask) -> Skills:
        """A forecaster's skill is their mean gain on the `known` events, shrunk towards 0.

        `known` must hold either all of a cluster's resolved events or none of them.
        """
        panels, who, used = self.panels, self.panels.forecaster, known & self.comparable
        counted = panels.spread(used)
        gain = np.bincount(who, self.gain * counted, len(panels.forecasters))
        count = np.bincount(who, counted, len(panels.forecasters))
        own_gain, own_count = counted * self._own_gain, counted * self._own_count
        divisor = count + PRIOR_EVENTS
        overall = gain / divisor
        outside_cluster = (gain[who] - own_gain) / (divisor[who] - own_count)

        def mean_over_events(by_forecast: FloatArray) -> float:
            return float(panels.mean(by_forecast) @ used / max(int(used.sum()), 1))

        # The scale includes the skills' sampling variance, so chance differences stay small.
        noise_var = mean_over_events(self.gain**2) * mean_over_events((count / divisor**2)[who])
        scale = np.sqrt(mean_over_events(panels.centred(overall[who]) ** 2) + noise_var + 1e-18)
        regular = count >= max(used.sum() / 2, 1)
        return Skills(overall, outside_cluster, scale, regular & (regular.sum() <= _MAX_REGULARS))
