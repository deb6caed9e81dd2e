"""The forecasts of many events as flat arrays, sorted so that no result depends on row order."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from typing import Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from partialinfo._common.arrays import FloatArray
from partialinfo._common.errors import PartialInfoError

IntArray: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
# predict(known, wanted) fits a rule to the `known` events, and gives the `wanted` probabilities.
Predictor: TypeAlias = Callable[[Mask, Mask], FloatArray]
_Scalar = TypeVar("_Scalar", bound=np.generic)

CLIP = 0.01  # the default, which is smaller for a rare or nearly certain event
SMALLEST_CLIP = 1e-15  # much below this, 1 − clip rounds to 1
MAX_BLOCK_SIZE = 100_000  # the most forecasts that an aggregator gets in one call, to limit memory


@dataclass(frozen=True)
class Panels:
    """The events that have a forecast, sorted by name, and their forecasts in rising order."""

    name: NDArray[np.object_]
    size: IntArray  # each event's number of forecasts
    outcome: FloatArray  # NaN if unresolved
    cluster: IntArray  # numbered from 0, in order of name
    probability: FloatArray
    forecaster: IntArray  # of each forecast, as a position in `forecasters`
    forecasters: NDArray[np.object_]  # their names
    question: IntArray  # the same number for exclusive options of one question; otherwise −1
    moment: FloatArray  # each event may use outcomes known before this; NaN if there are no dates
    resolved: FloatArray  # when its outcome became known; infinite if it never did
    unclipped: FloatArray | None = None  # kept by the default clip only

    @property
    def dated(self) -> bool:
        """Whether the panels are to be scored forward in time."""
        return not np.isnan(self.moment).all()

    @property
    def given(self) -> FloatArray:
        """The forecasts for a rule that needs no clip. The default clip does not move them."""
        return self.probability if self.unclipped is None else self.unclipped

    @cached_property
    def event(self) -> IntArray:
        """The event of each forecast."""
        return self.spread(np.arange(len(self.size)))

    @cached_property
    def start(self) -> IntArray:
        """The position of each event's first forecast."""
        return np.cumsum(self.size) - self.size

    @cached_property
    def probits(self) -> FloatArray:
        """Φ⁻¹ of each forecast."""
        return ndtri(self.probability)

    def spread(self, by_event: NDArray[_Scalar]) -> NDArray[_Scalar]:
        """Each event's value, repeated for each of its forecasts."""
        return np.repeat(by_event, self.size)

    def mean(self, by_forecast: FloatArray) -> FloatArray:
        """The mean of the values within each event."""
        return np.add.reduceat(by_forecast, self.start) / self.size

    def centred(self, by_forecast: FloatArray) -> FloatArray:
        """Each value less the mean within its event."""
        return by_forecast - self.spread(self.mean(by_forecast))

    def largest(self, by_forecast: FloatArray) -> FloatArray:
        """The largest of the values within each event."""
        return np.maximum.reduceat(by_forecast, self.start)

    def brier_losses(self) -> FloatArray:
        """The squared error of each `given` forecast, or NaN if its event is unresolved."""
        return (self.given - self.spread(self.outcome)) ** 2

    def bounds(self, clip: float | None) -> tuple[FloatArray, FloatArray]:
        """For each forecast, the least and the most that the clip allows.

        By default, an event's distance from 0 is `CLIP`, or half its mean forecast if that is less,
        and likewise from 1. A `clip` that is given is the same for every event, but a question's
        options share the lower one, since all but one of them may be 0.
        """
        if clip is None:
            mean = self.mean(self.probability)
            low, high = (np.clip(room / 2, SMALLEST_CLIP, CLIP) for room in (mean, 1 - mean))
        elif isinstance(clip, Real) and SMALLEST_CLIP <= clip < 0.5:
            others = (np.bincount(self.question + 1)[self.question + 1] - 1) * (self.question >= 0)
            low, high = clip / np.maximum(others, 1), np.full(len(others), clip)
        else:
            raise PartialInfoError(f"clip must be at least {SMALLEST_CLIP} and below 0.5: {clip}")
        return self.spread(low), self.spread(1 - high)

    def clipped(self, clip: float | None) -> Self:
        """The same panels with every forecast moved within its `bounds`."""
        p = self.probability
        unclipped = p if clip is None else None
        return replace(self, probability=p.clip(*self.bounds(clip)), unclipped=unclipped)

    def count_clipped(self, clip: float | None) -> int:
        """How many forecasts the clip would move by more than rounding."""
        moved = np.abs(self.clipped(clip).probability - self.probability)
        return int((moved > 2 * SMALLEST_CLIP).sum())

    def evenly_clipped(self) -> Self:
        """Clipped panels, without the room that the default clip leaves for rare events."""
        return self if self.unclipped is None else self.clipped(CLIP)

    def only(self, wanted: Mask) -> Self:
        """The panels of the events that are `wanted`."""
        kept = self.spread(wanted)
        return replace(
            self,
            name=self.name[wanted],
            size=self.size[wanted],
            outcome=self.outcome[wanted],
            cluster=np.unique(self.cluster[wanted], return_inverse=True)[1],
            probability=self.probability[kept],
            forecaster=self.forecaster[kept],
            question=self.question[wanted],
            moment=self.moment[wanted],
            resolved=self.resolved[wanted],
            unclipped=None if self.unclipped is None else self.unclipped[kept],
        )

    def blocks(self) -> Iterator[tuple[IntArray, IntArray]]:
        """Events with equally many forecasts, and a matrix of the positions of those forecasts."""
        for n in np.unique(self.size):
            alike = np.flatnonzero(self.size == n)
            step = max(MAX_BLOCK_SIZE // n, 1)
            for events in np.split(alike, range(step, len(alike), step)):
                yield events, self.start[events, None] + np.arange(n)
