"""Tables of forecasts for the tests of the study."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.special import ndtr

from partialinfo._practice.forecasts import Forecasts


def table_of(panels, outcomes, clusters=None):
    """A table with a list of forecasts for each event. The events are e000, e001, ..."""
    names = [f"e{number:03}" for number in range(len(panels))]
    rows = [
        (name, f"f{person}", float(p))
        for name, panel in zip(names, panels, strict=True)
        for person, p in enumerate(panel)
    ]
    events = pd.DataFrame(
        {
            "outcome": np.array(outcomes, dtype=float),
            "cluster": names if clusters is None else [str(cluster) for cluster in clusters],
        },
        index=pd.Index(names, name="event"),
    )
    columns = ["event", "forecaster", "probability"]
    return Forecasts("test", pd.DataFrame(rows, columns=columns), events)


def letter_pairs(events, overlap, seed=0, boldness=1.0):
    """Pairs of forecasts and outcomes from the letter's white noise, probits times `boldness`."""
    rng = np.random.default_rng(seed)
    u, v = rng.normal(0, np.sqrt(1 - overlap), (2, events))
    m, w = rng.normal(0, np.sqrt(overlap), (2, events))
    return ndtr(boldness * np.column_stack([u + m, v + m])), u + v + m + w > 0


def ragged(events=60, seed=0):
    """One to six forecasts of each event, to two decimals, in clusters of two events."""
    rng = np.random.default_rng(seed)
    truth = rng.normal(size=events)
    panels = [ndtr(t + rng.normal(size=rng.integers(1, 7))).round(2) for t in truth]
    return table_of(panels, truth + rng.normal(size=events) > 0, np.arange(events) // 2)


def dated(table, moment, resolved):
    """The table, to be scored forward in time. An event with no outcome is never resolved."""
    resolved = np.where(table.events["outcome"].isna(), np.inf, resolved)
    return replace(table, events=table.events.assign(moment=1.0 * moment, resolved=resolved))
