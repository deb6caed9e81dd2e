"""The forecasts of many events as flat arrays, sorted so that no result depends on row order."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from typing import Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtri

from partialinfo._common.arrays import FloatArray
from partialinfo._common.errors import PartialInfoError

IntArray: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
# predict(known, wanted) fits a rule to the `known` events, and gives the `wanted` probabilities.
Predictor: TypeAlias = Callable[[Mask, Mask], FloatArray]
_Scalar = TypeVar("_Scalar", bound=np.generic)

SMALLEST_CLIP = 1e-15  # much below this, 1 − clip rounds to 1
MAX_BLOCK_SIZE = 100_000  # the most forecasts that an aggregator gets in one call, to limit memory


@dataclass(frozen=True)
class Stream:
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

    @classmethod
    def from_matrix(
        cls,
        forecasts: ArrayLike,
        forecasters: ArrayLike,
        outcome: ArrayLike = np.nan,
        cluster: ArrayLike | None = None,
    ) -> Self:
        """The stream of a matrix with a row for each event, and NaN where there is no forecast.

        `forecasters` names the columns. By default the events are open, and each is its own
        cluster. An event's name is its row number, and a row with no forecast is left out.
        The caller checks the values.
        """
        matrix = np.asarray(forecasts, dtype=np.float64)
        event, forecaster = np.nonzero(~np.isnan(matrix))
        probability, rows = matrix[event, forecaster], np.arange(len(matrix))
        order = np.lexsort((probability, event))
        stream = cls(
            name=rows.astype(object),
            size=np.bincount(event, minlength=len(rows)),
            outcome=np.full(len(rows), outcome, dtype=np.float64),
            cluster=rows if cluster is None else np.unique(cluster, return_inverse=True)[1],
            probability=probability[order],
            forecaster=forecaster[order],
            forecasters=np.asarray(forecasters, dtype=object),
            question=np.full(len(rows), -1),
            moment=np.full(len(rows), np.nan),
            resolved=np.full(len(rows), np.nan),
        )
        return stream.only(stream.size > 0)

    @property
    def dated(self) -> bool:
        """Whether the stream is to be scored forward in time."""
        return not np.isnan(self.moment).all()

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

    def total_by_forecaster(self, by_forecast: FloatArray) -> FloatArray:
        """The sum of each forecaster's values."""
        return np.asarray(np.bincount(self.forecaster, by_forecast, len(self.forecasters)), float)

    def brier_losses(self) -> FloatArray:
        """The squared error of each forecast, or NaN if its event is unresolved."""
        return (self.probability - self.spread(self.outcome)) ** 2

    def clipped(self, clip: float) -> Self:
        """The same stream with every forecast moved into [clip, 1 − clip].

        All but one of a question's options may be 0, so they share the lower clip between them.
        """
        if not (isinstance(clip, Real) and SMALLEST_CLIP <= clip < 0.5):
            raise PartialInfoError(f"clip must be at least {SMALLEST_CLIP} and below 0.5: {clip}")
        lowest: float | FloatArray = clip
        if (is_option := self.question >= 0).any():
            others = np.bincount(self.question + 1)[self.question + 1] - 1
            lowest = self.spread(clip / np.maximum(others * is_option, 1))
        return replace(self, probability=np.clip(self.probability, lowest, 1 - clip))

    def only(self, wanted: Mask) -> Self:
        """The stream of the events that are `wanted`."""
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
        )

    def undated(self) -> Self:
        """The same stream, to be scored out of fold."""
        return replace(self, moment=np.full_like(self.moment, np.nan))

    def blocks(self) -> Iterator[tuple[IntArray, IntArray]]:
        """Events with equally many forecasts, and a matrix of the positions of those forecasts."""
        for n in np.unique(self.size):
            alike = np.flatnonzero(self.size == n)
            step = max(MAX_BLOCK_SIZE // n, 1)
            for events in np.split(alike, range(step, len(alike), step)):
                yield events, self.start[events, None] + np.arange(n)
