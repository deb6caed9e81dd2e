"""Two ways to hide from a fitted rule the outcome that it predicts: by folds, and by time."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.stream import IntArray, Predictor, Stream
from partialinfo._practice.study.parallel import in_parallel

Learner: TypeAlias = Callable[[Stream], Predictor]

EXACT_REFITS = 100  # the first so many refits come as soon as there is a new outcome
GROWTH = 0.04  # later ones wait until the number of known outcomes has grown by this share
_OPEN = -1  # the fold of an event that has no outcome


def held_out_forecasts(learners: Sequence[Learner], stream: Stream) -> list[FloatArray]:
    """Each learner's probabilities: forward in time if the stream has dates, else out of fold."""
    if stream.dated and learners:
        return list(forward(learners, stream))
    return [out_of_fold(learner, stream) for learner in learners]


def out_of_fold(learner: Learner, stream: Stream) -> FloatArray:
    """Each event's probability. That of a resolved event uses no outcome in its cluster."""
    predict, fold, result = learner(stream), folds(stream), np.empty(len(stream.size))

    def values(each: int) -> FloatArray:
        return predict((fold != each) & (fold != _OPEN), fold == each)

    for each, found in in_parallel(values, np.unique(fold).tolist(), stream, "learning"):
        result[fold == each] = found
    return result


def folds(stream: Stream) -> IntArray:
    """Each event's fold.

    Clusters are sorted by how confident their forecasts are, and assigned to the folds in turn.
    So the folds need no random numbers, and depend on names only to break ties.
    """
    # Large tables use fewer folds, since each fold is a refit.
    count = 20 if len(stream.probits) <= 100_000 else 10
    resolved, events = ~np.isnan(stream.outcome), np.bincount(stream.cluster)
    confidence = np.bincount(stream.cluster, stream.mean(stream.probits) ** 2) / events
    clusters, fold = np.unique(stream.cluster[resolved]), np.zeros(len(confidence), dtype=np.intp)
    in_order = clusters[confidence[clusters].round(9).argsort(kind="stable")]
    fold[in_order] = np.arange(len(clusters)) % count
    return np.where(resolved, fold[stream.cluster], _OPEN)


def forward(learners: Sequence[Learner], stream: Stream) -> FloatArray:
    """For each learner a row of probabilities, from the outcomes known before each event's moment.

    The learners are handed the table as it stood, so they cannot look ahead.
    """
    fitted_at, result = refit_times(stream), np.empty((len(learners), len(stream.size)))

    def values(moment: float) -> FloatArray:
        known, wanted = stream.resolved < moment, fitted_at == moment
        shown = known | wanted
        then = replace(stream, outcome=np.where(known, stream.outcome, np.nan)).only(shown)
        return np.array([learner(then)(known[shown], wanted[shown]) for learner in learners])

    for moment, found in in_parallel(values, np.unique(fitted_at).tolist(), stream, "learning"):
        result[:, fitted_at == moment] = found
    return result


def refit_times(stream: Stream) -> FloatArray:
    """Each event's moment, rounded down to the last one at which the rules were refitted.

    Waiting for `GROWTH` keeps the work in proportion to the table. The rounding looks only at the
    past, so adding later events changes no resolved event's time. An open event that comes after
    every outcome gets an infinite time, and so learns from them all.
    """
    moments, position = np.unique(stream.moment, return_inverse=True)
    known = np.searchsorted(np.sort(stream.resolved), moments)
    refits = [0]
    while refits[-1] < len(moments):
        growth = 0 if len(refits) < EXACT_REFITS else GROWTH
        refits.append(int(np.searchsorted(known, known[refits[-1]] * (1 + growth), "right")))
    rounded = np.repeat(moments[refits[:-1]], np.diff(refits))
    knows_all = known == np.isfinite(stream.resolved).sum()
    return np.where(knows_all, np.inf, rounded)[position]
