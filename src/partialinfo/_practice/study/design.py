"""The schemes that are scored: pairs of forecasters, recalibrated pairs, and whole panels.

A panel is the forecasters of one event. The result tables name the scheme in their column `panel`.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from partialinfo._beyond.aggregators import one_shot
from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.aggregators import SCORED
from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.learning.panels import Panels
from partialinfo._practice.pooling.notes import events_phrase
from partialinfo._practice.pooling.pool import aggregates, inputs_of, panels_of, refuse_other_side
from partialinfo._practice.spelling import option
from partialinfo._practice.study.isotonic import FOLDS, recalibrated
from partialinfo._practice.study.pairing import Pairs, pairs_of
from partialinfo._practice.study.scores import Cases


class Design:
    """The events and pairs of a study, which are the same for every clip.

    `whole` has every event, `resolved` those with an outcome, and `paired` those of them that have
    two forecasts or more. With `both_ways`, only the scheme `forward` uses the table's dates.
    """

    def __init__(self, forecasts: Forecasts, seed: int, both_ways: bool = False) -> None:
        if not isinstance(seed, int | np.integer) or seed < 0:
            raise PartialInfoError(f"seed must be a whole number, 0 or more: {seed!r}")
        self.forecasts, self.seed = forecasts, seed
        self._as_read = panels_of(forecasts)
        no_dates = np.full_like(self._as_read.moment, np.nan)
        self.whole = replace(self._as_read, moment=no_dates) if both_ways else self._as_read
        self.resolved = self.whole.only(~np.isnan(self.whole.outcome))
        self.paired = self.resolved.only(self.resolved.size > 1)
        if not len(self.resolved.size):
            raise PartialInfoError(
                f"{forecasts.name}: nothing to score: no event has both a forecast and an outcome. "
                f"If the outcomes have another heading, use {option('outcome', 'COLUMN')}; "
                f"if they are in a second table, {option('outcomes', 'FILE')}"
            )
        refuse_other_side(self.resolved)

    @cached_property
    def pairs(self) -> Pairs:
        """The pairs of the resolved events. Those that are equal stay so after any clip."""
        return pairs_of(self.paired, self.seed)

    @property
    def scope(self) -> str:
        """What is scored, such as "75 events"."""
        events = events_phrase(len(self.resolved.size), len(set(self.resolved.cluster)))
        return f"{events}, scored forward in time" if self.whole.dated else events

    @property
    def names(self) -> list[str]:
        """The schemes that the table can support."""
        enough = len(set(self.paired.cluster)) >= FOLDS and np.ptp(self.paired.outcome) > 0
        supported = {
            "pairs": len(self.paired.size) > 0,
            "pairs_recalibrated": enough and not self.whole.dated,  # its folds ignore time
            "all": True,
            "forward": self._as_read.dated and not self.whole.dated,
        }
        return [name for name in supported if supported[name]]

    def cases(self, name: str, clip: float | None) -> Cases:
        """The aggregates that the scheme of that name scores."""
        if name in ("all", "forward"):
            return self._whole_panels(self.whole if name == "all" else self._as_read, clip)
        panels = self.paired.clipped(clip)
        if name == "pairs_recalibrated":
            p = recalibrated(panels, self.seed).clip(*self.paired.bounds(clip))
            panels = replace(self.paired, probability=p)
        positions, times = self.pairs.positions, self.pairs.times
        results = {
            name: np.asarray(function(inputs_of(name, panels)[positions]))
            for name, function in one_shot("pairs").items()
        }
        return Cases(panels, panels.event[positions[:, 0]], results, times)

    def _whole_panels(self, panels: Panels, clip: float | None) -> Cases:
        # Open events are dropped only afterwards, since `gaussian` is fitted to them too.
        whole, scored = panels.clipped(clip), ~np.isnan(panels.outcome)
        names = [name for name, each in SCORED.items() if "all" in each.schemes]
        if panels.dated:
            names.remove("gaussian")  # it would be fitted to later forecasts too
        results = {name: values[scored] for name, values in aggregates(names, whole).items()}
        return Cases(whole.only(scored), np.arange(scored.sum()), results)
