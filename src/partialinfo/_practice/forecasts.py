"""The checked table of forecasts that every study starts from."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray


@dataclass(frozen=True)
class Forecasts:
    """Forecasts of binary events, with the outcomes that are known.

    name: the file's name, or the data set's.
    rows: `event`, `forecaster` and `probability` (unclipped), a row for each forecast given.
        The names may be categorical.
    events: `outcome` (0, 1, or NaN if unresolved or void) and `cluster` (by default the event
        itself), indexed by event in order of first appearance. Each has at least one forecast.
        To be scored forward in time, it also has two columns of seconds since 1970 (or of any
        numbers in the order of time). `resolved` is when the outcome became known, and infinite
        if there is none. `moment` is when the event was forecast, and never later than that.
        Where events are exclusive options, the column `question` names the question of each.
        They are rescaled together, and so must have the same `moment`.
    missing: how many forecast cells were empty.
    notes: sentences on what the reader assumed or left out, to be shown with the results.
    void: the events that were annulled, and so will never be scored.
    cautions: further sentences, to be shown with scores only.
    frame_rows: for a table that was read from a data frame, the position in `events` of each
        row's event, or -1.
    moments_are_cut_offs: whether the `moment` of some events is a cut-off that the user set. That
        may be long after the event's last forecast.
    """

    name: str
    rows: pd.DataFrame
    events: pd.DataFrame
    missing: int = 0
    notes: tuple[str, ...] = ()
    void: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    frame_rows: NDArray[np.intp] | None = None
    moments_are_cut_offs: bool = False
