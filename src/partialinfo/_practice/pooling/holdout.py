"""Out-of-sample forecasts of the fitted rules: by cross-validation, or forward in time."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.panels import IntArray, Panels, Predictor
from partialinfo._practice.pooling.parallel import in_parallel

Learner: TypeAlias = Callable[[Panels], Predictor]

EXACT_REFITS = 100  # for this many fits, any new outcome triggers a refit
GROWTH = 0.04  # after that, the number of known outcomes must grow by more than this share
_UNRESOLVED_FOLD = -1  # the fold of an event that has no outcome


def held_out_forecasts(learners: Sequence[Learner], panels: Panels) -> list[FloatArray]:
    """Each learner's probabilities: forward in time if the panels have dates, else out of fold."""
    if panels.dated and learners:
        return list(forward(learners, panels))
    return [out_of_fold(learner, panels) for learner in learners]


def out_of_fold(learner: Learner, panels: Panels) -> FloatArray:
    """Each event's probability. That of a resolved event uses no outcome in its cluster."""
    predict, fold, result = learner(panels), folds(panels), np.empty(len(panels.size))

    def values(each: int) -> FloatArray:
        return predict((fold != each) & (fold != _UNRESOLVED_FOLD), fold == each)

    for each, found in in_parallel(values, np.unique(fold).tolist(), panels, "learning"):
        result[fold == each] = found
    return result


def folds(panels: Panels) -> IntArray:
    """Each event's fold.

    Clusters are sorted by how confident their forecasts are, and assigned to the folds in turn.
    So the folds need no random numbers, and depend on names only to break ties.
    """
    # Large tables use fewer folds, since each fold is a refit.
    count = 20 if len(panels.probits) <= 100_000 else 10
    resolved, events = ~np.isnan(panels.outcome), np.bincount(panels.cluster)
    probit = panels.mean(panels.evenly_clipped().probits)
    confidence = np.bincount(panels.cluster, probit**2) / events
    clusters = np.flatnonzero(np.bincount(panels.cluster[resolved]))
    fold = np.zeros(len(confidence), dtype=np.intp)
    in_order = clusters[confidence[clusters].round(9).argsort(kind="stable")]
    fold[in_order] = np.arange(len(clusters)) % count
    return np.where(resolved, fold[panels.cluster], _UNRESOLVED_FOLD)


def forward(learners: Sequence[Learner], panels: Panels) -> FloatArray:
    """For each learner a row of probabilities, from the outcomes known before each event's moment.

    Outcomes that were not yet known are removed from the panels, so no learner can look ahead.
    """
    fitted_at, result = refit_times(panels), np.empty((len(learners), len(panels.size)))

    def values(moment: float) -> FloatArray:
        known, wanted = panels.resolved < moment, fitted_at == moment
        shown = known | wanted
        as_of = replace(panels, outcome=np.where(known, panels.outcome, np.nan)).only(shown)
        return np.array([learner(as_of)(known[shown], wanted[shown]) for learner in learners])

    for moment, found in in_parallel(values, np.unique(fitted_at).tolist(), panels, "learning"):
        result[:, fitted_at == moment] = found
    return result


def refit_times(panels: Panels) -> FloatArray:
    """For each event, the time of the latest refit at or before its `moment`.

    The first `EXACT_REFITS` fits follow every new outcome. Each later one waits until the known
    outcomes have grown by the share `GROWTH`, which keeps the total work linear in the table's
    size. The schedule depends only on the past, so adding later events changes no event's time.
    An open event with no cut-off has an infinite moment, and uses every outcome.
    """
    moments, position = np.unique(panels.moment, return_inverse=True)
    known = np.searchsorted(np.sort(panels.resolved), moments)
    refits = [0]
    while refits[-1] < len(moments):
        growth = 0 if len(refits) < EXACT_REFITS else GROWTH
        refits.append(int(np.searchsorted(known, known[refits[-1]] * (1 + growth), "right")))
    rounded = np.repeat(moments[refits[:-1]], np.diff(refits))
    return np.where(moments == np.inf, np.inf, rounded)[position]
