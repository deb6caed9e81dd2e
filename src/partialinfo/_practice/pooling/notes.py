"""The notes that go with a table's aggregates: what was clipped, and what `learned` could use."""

import numpy as np

from partialinfo._common.wording import count
from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.learning.panels import CLIP, Panels

FEW_CLUSTERS = 10


def reading_notes(forecasts: Forecasts, panels: Panels, clip: float | None) -> list[str]:
    """What the table holds, and what was assumed in reading it. `panels` are not yet clipped."""
    outcome, clipped = forecasts.events["outcome"], panels.count_clipped(clip)
    missing = forecasts.missing
    counts = (
        f"Events: {len(outcome):,} ({outcome.isna().sum() - len(forecasts.void):,} unresolved). "
        f"Forecasts: {panels.size.sum():,} ({clipped:,} clipped), and {missing:,} missing."
    )
    return [f"{counts} {clip_note(clip)}" if clipped else counts, *forecasts.notes]


def clip_note(clip: float | None) -> str:
    """What the clip does."""
    if clip is not None:
        return f"The clip keeps forecasts {clip:g} from 0 and 1."
    return (
        f"The clip keeps forecasts {CLIP} from 0 and 1, or less if an event is rare or nearly "
        "certain. It does not apply to average and median."
    )


def notes_on_learned(panels: Panels, has_cut_offs: bool) -> list[str]:
    """Notes on which column to use, and on what `learned` was fitted to."""
    advised = "learned is the one to use."
    if np.isnan(panels.outcome).all():
        return [f"{advised} {training_note(panels)}"]
    caveat = "It does not always beat the average: evaluate shows how it does on your events."
    fitting = [] if panels.dated else [training_note(panels)]
    fitting += holdout_notes(panels, has_cut_offs)
    return [f"{advised} {caveat}", " ".join(fitting), *few_clusters_warnings(panels)]


def training_note(panels: Panels) -> str:
    """A sentence on what `learned` learns from all the resolved events."""
    events, clusters = _resolved_counts(panels)
    if not events:
        return "It had no resolved events to learn from, so it is the probit average."
    hindsight = ", whenever they became known" if panels.dated else ""
    return f"It learned from {events_phrase(events, clusters, 'resolved event')}{hindsight}."


def holdout_notes(panels: Panels, has_cut_offs: bool) -> list[str]:
    """A note on which outcomes `learned` was allowed to use."""
    events, clusters = _resolved_counts(panels)
    if not events:
        return []
    if not panels.dated:
        unused = "the outcomes in its cluster" if clusters < events else "its outcome"
        return [f"For a resolved event, learned does not use {unused}, but may use later ones."]
    moment = "it was forecast"
    if has_cut_offs:
        moment = "its cut-off, which may be later than its last forecast"
    note = f"For each event, learned uses only outcomes known before {moment}."
    if panels.resolved.min() >= panels.moment[~np.isnan(panels.outcome)].max():
        note += " None came in time for a resolved event, so on those it is the probit average."
    if (panels.moment == np.inf).any():
        note += " An open event with no cut-off learns from every outcome."
    return [note]


def few_clusters_warnings(panels: Panels) -> list[str]:
    """A warning, if there are too few clusters to learn from safely."""
    events, clusters = _resolved_counts(panels)
    if not 0 < clusters < FEW_CLUSTERS:
        return []
    units = "clusters" if clusters < events else "resolved events"
    return [
        f"Warning: too few {units} to learn from safely (only {clusters}). With fewer than "
        f"{FEW_CLUSTERS}, learned is easily misled, above all if related outcomes move together."
    ]


def _resolved_counts(panels: Panels) -> tuple[int, int]:
    """The number of resolved events, and of their clusters."""
    clusters = panels.cluster[~np.isnan(panels.outcome)]
    return len(clusters), int(np.count_nonzero(np.bincount(clusters)))


def events_phrase(events: float, clusters: float, noun: str = "event") -> str:
    """A number of events, and of their clusters if any cluster has more than one.

    >>> events_phrase(30, 30), events_phrase(30, 1)
    ('30 events', '30 events in 1 cluster')
    """
    phrase = count(events, noun)
    return f"{phrase} in {count(clusters, 'cluster')}" if clusters < events else phrase
