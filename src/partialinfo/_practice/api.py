"""The public functions that take a table of forecasts."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from inspect import cleandoc
from typing import Any, TypeVar, Unpack

import numpy as np
import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.wording import listing
from partialinfo._practice.aggregators import AGGREGATORS
from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.pooling.notes import few_clusters_warnings, reading_notes, training_note
from partialinfo._practice.pooling.pool import forecaster_table, panels_of, pool, refuse_other_side
from partialinfo._practice.reading.options import OPTIONS, ReadingOptions, Sources
from partialinfo._practice.reading.read import read_forecasts

_Function = TypeVar("_Function", bound=Callable[..., Any])
_WHERE_NOTE = (
    "learned does not see the rows that --where leaves out. If you meant to learn from the "
    "resolved events and print only the open ones, use --open (in Python open_only=True)."
)


def _reads_a_table(function: _Function) -> _Function:
    """List the reading options in a function's help."""
    lines = [cleandoc(function.__doc__ or ""), "\nOther Parameters\n----------------"]
    lines += [f"{name} : optional\n    {option.about}" for name, option in OPTIONS.items()]
    function.__doc__ = "\n".join(lines)
    return function


@_reads_a_table
def aggregate(
    source: Sources,
    *,
    clip: float | None = None,
    aggregator: str | Iterable[str] | None = None,
    keep_index: bool = False,
    open_only: bool = False,
    **options: Unpack[ReadingOptions],
) -> pd.DataFrame:
    """Combine the forecasts of each event in a table.

    The column to use is `learned`, which learns from the table's resolved events. It does not
    always beat the average: `evaluate` shows how it does on your events, and docs/learned.md how
    it has done on others.

    Parameters
    ----------
    source : DataFrame, dict, path or list of paths
        A table, several files or a folder. It may have a row for each forecast (event,
        forecaster, probability), for each event, or for each forecaster.
    clip : float, optional
        Move every forecast into [clip, 1 − clip]. The default leaves rare events rare.
    aggregator : str or list of str, optional
        The columns to compute, in this order. By default, all.
    keep_index : bool, default False
        Give the result the rows and index of the pandas frame `source`, each row with its event's
        aggregates, where by default only an event's first row has them.
    open_only : bool, default False
        Learn from every resolved event, but return only the rows of the unresolved ones.

    Returns
    -------
    DataFrame
        A row for each event: `event`, its number of forecasts `n`, and a column for each
        aggregator, which is NaN where that does not apply. `attrs["notes"]` lists what was
        clipped or left out. For a pandas frame, an event has the index label of its first row. If
        it has no row or label of its own, as in a survey, the index is the event.

    Examples
    --------
    >>> table = aggregate(pd.DataFrame({"event": ["rain"], "Ann": [0.6], "Bo": [0.8]}))
    >>> table[["event", "n", "average", "revealed"]].round(3)
      event  n  average  revealed
    0  rain  2      0.7     0.833
    """
    names = _chosen_aggregators(aggregator)
    forecasts = read_forecasts(source, **options)
    table = pool(forecasts, clip, names)
    events = forecasts.events
    is_open = events["outcome"].isna().to_numpy() & ~events.index.isin(forecasts.void)
    may_have_lost_history = events["outcome"].isna().all() if open_only else is_open.any()
    if open_only and not is_open.any():
        table.attrs["notes"].insert(0, "There are no open events: each is resolved or void.")
    elif options.get("where") and "learned" in names and may_have_lost_history:
        table.attrs["notes"].append(_WHERE_NOTE)
    if keep_index:
        if not isinstance(source, pd.DataFrame) or forecasts.frame_rows is None:
            raise PartialInfoError("keep_index needs a pandas frame with an event in each row")
        rows = table.reindex(forecasts.frame_rows).set_axis(source.index)
        return rows[np.isin(forecasts.frame_rows, np.flatnonzero(is_open))] if open_only else rows
    if isinstance(source, pd.DataFrame):
        table.index = _event_labels(source.index, forecasts)
    return table[is_open] if open_only else table


@_reads_a_table
def evaluate(
    source: Sources,
    *,
    clip: float | None = None,
    seed: int = 2016,
    **options: Unpack[ReadingOptions],
) -> pd.DataFrame:
    """Score each aggregator against the outcomes in a table, and compare it with the average.

    A rule that learns is scored out of fold or, with `resolved`, forward in time.
    docs/scoring.md gives the method.

    Parameters
    ----------
    source : DataFrame, dict, path or list of paths
        The table, as for `aggregate`. It needs outcomes.
    clip : float, optional
        Move every forecast into [clip, 1 − clip]. The default leaves rare events rare.
    seed : int, default 2016
        Seeds the bootstrap, the recalibration and any sampling of pairs.

    Returns
    -------
    DataFrame
        A row for each `panel` and `aggregator`, as in `results/scores.csv`. The scores are `brier`
        and `log_score`, and lower is better. Each comes with its `_difference` from the average's,
        a 95% interval from `_low` to `_high`, and a `_verdict`. `attrs["notes"]` lists the counts
        and findings as sentences, and `attrs["conclusion"]` the main ones.

    Examples
    --------
    >>> table = pd.DataFrame({"event": ["rain"], "Ann": [0.6], "Bo": [0.8], "outcome": ["yes"]})
    >>> scores = evaluate(table).set_index(["panel", "aggregator"])
    >>> print(scores.loc[("pairs", "revealed"), "brier"].round(4))  # (1 − 5/6)²
    0.0278
    """
    from partialinfo._practice.study.study import study

    tables = study(read_forecasts(source, **options), clip, seed)
    scores = tables["scores"]
    topic, sentence = tables["findings"]["topic"], tables["findings"]["sentence"]
    scores.attrs["notes"] = sentence.tolist()
    scores.attrs["conclusion"] = sentence[topic == "conclusion"].tolist()
    return scores


@_reads_a_table
def forecasters(
    source: Sources,
    *,
    clip: float | None = None,
    **options: Unpack[ReadingOptions],
) -> pd.DataFrame:
    """Show each forecaster's record in a table, and the weight that `learned` gives them.

    Parameters
    ----------
    source : DataFrame, dict, path or list of paths
        The table, as for `aggregate`.
    clip : float, optional
        Move every forecast into [clip, 1 − clip]. The default leaves rare events rare.

    Returns
    -------
    DataFrame
        A row for each `forecaster`, best first. `n` counts their resolved events, and `brier` is
        their Brier score on those. `skill` is by how much they beat the mean score of the same
        events' forecasters, shrunk towards 0 when the record is short. `weight` is their share in
        `learned`, on an open event that everyone forecasts. `attrs["notes"]` lists what was
        clipped or left out. For a survey in a pandas frame, the index is the forecaster.

    Examples
    --------
    >>> table = pd.DataFrame({"event": ["rain"], "Ann": [0.6], "Bo": [0.8], "outcome": ["yes"]})
    >>> forecasters(table)[["forecaster", "n", "brier"]].round(2)
      forecaster  n  brier
    0         Bo  1   0.04
    1        Ann  1   0.16
    """
    forecasts = read_forecasts(source, **options)
    panels = panels_of(forecasts)
    notes = reading_notes(forecasts, panels, clip)
    refuse_other_side(panels)
    table = forecaster_table(panels.clipped(clip))
    legend = (
        "n and brier cover the resolved events. skill is the lead in Brier score over those who "
        "forecast the same events, shrunk for a short record. weight is the forecaster's share in "
        "the aggregate learned."
    )
    notes += [*forecasts.cautions, f"{legend} {training_note(panels)}"]
    table.attrs["notes"] = notes + few_clusters_warnings(panels)
    if isinstance(source, pd.DataFrame) and forecasts.frame_rows is None:
        table.index = pd.Index(table["forecaster"].array)  # not the numbers of a survey's rows
    return table


def _event_labels(index: pd.Index, forecasts: Forecasts) -> pd.Index:
    """An index for the result, by which pandas cannot put a value in another event's row."""
    event, labels = forecasts.frame_rows, forecasts.events.index
    if event is not None:
        found, first = np.unique(event, return_index=True)
        label = pd.factorize(index.to_flat_index(), use_na_sentinel=False)[0]
        is_unambiguous = (event == event[np.unique(label, return_index=True)[1]][label]).all()
        if is_unambiguous or np.array_equal(event, np.arange(len(labels))):
            labels = index[first[found >= 0]]
    # An index with a column's name would make `merge` and `sort_values` fail.
    return labels.set_names([None if name == "event" else name for name in labels.names])


def _chosen_aggregators(aggregator: str | Iterable[str] | None) -> list[str]:
    """The names that were asked for, each once. By default, all."""
    if aggregator is None:
        return list(AGGREGATORS)
    names = list(aggregator) if pd.api.types.is_list_like(aggregator) else [str(aggregator)]
    for name in names:
        if name not in list(AGGREGATORS):
            raise PartialInfoError(f"aggregator must be {listing(AGGREGATORS, 'or')}, not {name!r}")
    return list(dict.fromkeys(names))
