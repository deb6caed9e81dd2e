"""Out-of-sample forecasts of the fitted rules: by cross-validation, or forward in time."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.stream import IntArray, Predictor, Stream
from partialinfo._practice.study.parallel import in_parallel

Learner: TypeAlias = Callable[[Stream], Predictor]

EXACT_REFITS = 100  # for this many fits, any new outcome triggers a refit
GROWTH = 0.04  # after that, the number of known outcomes must grow by more than this share
_UNRESOLVED_FOLD = -1  # the fold of an event that has no outcome


def held_out_forecasts(learners: Sequence[Learner], stream: Stream) -> list[FloatArray]:
    """Each learner's probabilities: forward in time if the stream has dates, else out of fold."""
    if stream.dated and learners:
        return list(forward(learners, stream))
    return [out_of_fold(learner, stream) for learner in learners]


def out_of_fold(learner: Learner, stream: Stream) -> FloatArray:
    """Each event's probability. That of a resolved event uses no outcome in its cluster."""
    predict, fold, result = learner(stream), folds(stream), np.empty(len(stream.size))

    def values(each: int) -> FloatArray:
        return predict((fold != each) & (fold != _UNRESOLVED_FOLD), fold == each)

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
    return np.where(resolved, fold[stream.cluster], _UNRESOLVED_FOLD)


def forward(learners: Sequence[Learner], stream: Stream) -> FloatArray:
    """For each learner a row of probabilities, from the outcomes known before each event's moment.

    Outcomes that were not yet known are removed from the stream, so no learner can look ahead.
    """
    fitted_at, result = refit_times(stream), np.empty((len(learners), len(stream.size)))

    def values(moment: float) -> FloatArray:
        known, wanted = stream.resolved < moment, fitted_at == moment
        shown = known | wanted
        as_of = replace(stream, outcome=np.where(known, stream.outcome, np.nan)).only(shown)
        return np.array([learner(as_of)(known[shown], wanted[shown]) for learner in learners])

    for moment, found in in_parallel(values, np.unique(fitted_at).tolist(), stream, "learning"):
        result[:, fitted_at == moment] = found
    return result


def refit_times(stream: Stream) -> FloatArray:
    """For each event, the time of the latest refit at or before its `moment`.

    The first `EXACT_REFITS` fits follow every new outcome. Each later one waits until the known
    outcomes have grown by the share `GROWTH`, which keeps the total work linear in the table's
    size. The schedule depends only on the past, so adding later events changes no resolved event's
    time. An open event that comes after every outcome gets an infinite time, and so uses them all.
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
