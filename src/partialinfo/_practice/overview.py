"""What `evaluate` shows on a terminal: the conclusion, and the forecasters beside the pools."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from partialinfo._common.wording import count
from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.learning.stream import Stream
from partialinfo._practice.study.conclusion import short_conclusion
from partialinfo._practice.study.phrasing import scope_phrase
from partialinfo._practice.study.pool import aggregates, stream_of
from partialinfo._practice.study.rows import by_panel
from partialinfo._practice.study.study import study
from partialinfo._practice.study.track_record import few_clusters_warnings

_FEW = 3  # of many forecasters, this many are shown at each end
_PRIOR_EVENTS = 10  # in choosing them, a record counts as if it had this many more ties


class Overview(NamedTuple):
    """The table has `name`, `events`, `brier` and `change`, in percent of the average's score."""

    conclusion: list[str]
    table: pd.DataFrame
    notes: list[str]


def overview(forecasts: Forecasts, clip: float, seed: int) -> Overview:
    """The study of a table, in brief."""
    tables, stream = study(forecasts, clip, seed), stream_of(forecasts).clipped(clip)
    notes = [*forecasts.notes, *forecasts.cautions, *few_clusters_warnings(stream)]
    resolved = stream.only(~np.isnan(stream.outcome))
    events, whole = len(resolved.size), by_panel(tables["scores"])["all"]
    scope = scope_phrase(events, int(resolved.cluster.max()) + 1, stream.dated)
    pools = pd.DataFrame(
        [(name, events, whole[name].brier, whole[name].change) for name in ("average", "learned")],
        columns=["name", "events", "brier", "change"],
    )
    people = _against_the_average(resolved)
    if len(people) > 2 * _FEW + 2:
        notes.append(
            f"The table has the {_FEW} best and the {_FEW} worst of "
            f"{count(len(people), 'forecaster')}, allowing for how long their records are."
        )
        people = pd.concat([people[:_FEW], people[-_FEW:]])
    table = pd.concat([pools, people.sort_values("change", kind="stable")], ignore_index=True)
    return Overview(short_conclusion(tables["scores"], tables["rivals"], scope), table, notes)


def _against_the_average(resolved: Stream) -> pd.DataFrame:
    """Each forecaster's score, and its change from the average's on the same events. Best first."""
    average = (aggregates(["average"], resolved)["average"] - resolved.outcome) ** 2
    losses = pd.DataFrame({"own": resolved.brier_losses(), "average": resolved.spread(average)})
    totals = losses.assign(events=1).groupby(resolved.forecaster).sum()
    table = pd.DataFrame(
        {
            "name": resolved.forecasters[totals.index],
            "events": totals["events"],
            "brier": totals["own"] / totals["events"],
            "change": (100 * (totals["own"] / totals["average"] - 1)).round(9),
        }
    )
    shrunk = (totals["own"] - totals["average"]) / (totals["events"] + _PRIOR_EVENTS)
    return table.loc[shrunk.sort_values(kind="stable").index]
