"""Each forecaster's record, and notes on the outcomes that `learned` was fitted to."""

import numpy as np
import pandas as pd

from partialinfo._common.wording import count
from partialinfo._practice.learning.learned import FittedEnsemble
from partialinfo._practice.learning.stream import Stream
from partialinfo._practice.study.holdout import refit_times
from partialinfo._practice.study.phrasing import events_phrase

FEW_CLUSTERS = 10


def forecaster_table(stream: Stream) -> pd.DataFrame:
    """A row for each forecaster of a clipped stream, best first."""
    fitted = FittedEnsemble.fit(stream)
    losses = pd.Series(stream.brier_losses()).groupby(stream.forecaster)
    table = pd.DataFrame(
        {
            "forecaster": stream.forecasters,
            "n": losses.count(),
            "brier": losses.mean(),
            "skill": fitted.skill,
            "weight": fitted.weights(),
        }
    )
    table = table.sort_values(["skill", "brier"], ascending=[False, True], kind="stable")
    return table.reset_index(drop=True)


def notes_on_learned(stream: Stream, has_cut_offs: bool) -> list[str]:
    """Notes on which column to use, and on what `learned` was fitted to."""
    advised = "learned is the one to use."
    if np.isnan(stream.outcome).all():
        return [f"{advised} {training_note(stream)}"]
    caveat = "It does not always beat the average: evaluate shows how it does on your events."
    fitting = [] if stream.dated else [training_note(stream)]
    fitting += holdout_notes(stream, has_cut_offs)
    return [f"{advised} {caveat}", " ".join(fitting), *few_clusters_warnings(stream)]


def training_note(stream: Stream) -> str:
    """A sentence on what `learned` learns from all the resolved events."""
    events, clusters = _resolved_counts(stream)
    if not events:
        return "It had no resolved events to learn from, so it is close to the probit average."
    hindsight = ", whenever they became known" if stream.dated else ""
    return f"It learned from {events_phrase(events, clusters, 'resolved event')}{hindsight}."


def holdout_notes(stream: Stream, has_cut_offs: bool) -> list[str]:
    """A note on which outcomes `learned` was allowed to use."""
    events, clusters = _resolved_counts(stream)
    if not events:
        return []
    if not stream.dated:
        unused = "the outcomes in its cluster" if clusters < events else "its outcome"
        return [f"For a resolved event, learned does not use {unused}, but may use later ones."]
    moment = "it was forecast"
    if has_cut_offs:
        moment = "its cut-off, which may be later than its last forecast"
    sentences = [f"For each event, learned uses only outcomes known before {moment}."]
    last_refit = refit_times(stream)[~np.isnan(stream.outcome)].max()
    if known := int((stream.resolved < last_refit).sum()):
        sentences.append(f"For the last resolved event it had {count(known, 'outcome')}.")
    else:
        sentences.append(
            "None came in time for a resolved event, so on those it is close to the probit average."
        )
    if (stream.moment == np.inf).any():
        sentences.append("An open event with no cut-off learns from every outcome.")
    return [" ".join(sentences)]


def few_clusters_warnings(stream: Stream) -> list[str]:
    """A warning, if there are too few clusters to learn from safely."""
    events, clusters = _resolved_counts(stream)
    if not 0 < clusters < FEW_CLUSTERS:
        return []
    units = "clusters" if clusters < events else "resolved events"
    return [
        f"Warning: too few {units} to learn from safely (only {clusters}). With fewer than "
        f"{FEW_CLUSTERS}, learned is easily misled, above all if related outcomes move together."
    ]


def _resolved_counts(stream: Stream) -> tuple[int, int]:
    """The number of resolved events, and of their clusters."""
    clusters = stream.cluster[~np.isnan(stream.outcome)]
    return len(clusters), len(np.unique(clusters))
