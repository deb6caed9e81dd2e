"""Every aggregator applied to every event."""

from collections.abc import Collection
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from partialinfo._beyond.core.crowd import crowd_of_many
from partialinfo._common.arrays import FloatArray
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.progress import progress
from partialinfo._common.wording import listing
from partialinfo._practice.aggregators import AGGREGATORS, SCORED
from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.learning.fit import fitted_gaussian, fitted_structure
from partialinfo._practice.learning.learned import FittedEnsemble
from partialinfo._practice.learning.panels import IntArray, Panels
from partialinfo._practice.learning.safeguards import side_of_forecasts
from partialinfo._practice.pooling.holdout import held_out_forecasts
from partialinfo._practice.pooling.notes import notes_on_learned, reading_notes
from partialinfo._practice.pooling.parallel import in_parallel
from partialinfo._practice.spelling import option

_MANY_PAIRS = 40_000  # the spline costs as much as 10,000 integrals
_LEAST_SHARED = 0.2  # of a forecaster's information
_NO_GAUSSIAN_IN_BACKTEST = "gaussian is empty, since it would be fitted to later forecasts too."
_NO_GAUSSIAN_FIT = "gaussian is empty, since its fit takes these disagreements for certainty."


def pool(
    forecasts: Forecasts, clip: float | None, names: Collection[str] = AGGREGATORS
) -> pd.DataFrame:
    """A row for each event: `event`, its number of forecasts `n`, and each aggregate in `names`.

    A cell is empty where the aggregator does not apply. `attrs["notes"]` says what was read, and
    how to read the columns.
    """
    panels = panels_of(forecasts)
    panels, notes = panels.clipped(clip), reading_notes(forecasts, panels, clip)
    if "learned" in names:
        refuse_other_side(panels)
    columns = aggregates([name for name in names if name != "gaussian"], panels)
    if for_pairs := [name for name in names if AGGREGATORS[name].schemes == "pairs"]:
        verb = "apply" if len(for_pairs) > 1 else "applies"
        if (panels.size != 2).any():
            notes.append(f"{listing(for_pairs)} {verb} only to events with two forecasts.")
    if "gaussian" in names:
        columns["gaussian"] = _gaussian_if_it_fits(panels)
        if np.isnan(columns["gaussian"]).all():
            notes.append(_NO_GAUSSIAN_IN_BACKTEST if panels.dated else _NO_GAUSSIAN_FIT)
    if "learned" in names:
        notes += notes_on_learned(panels, forecasts.moments_are_cut_offs)
    table = pd.DataFrame({"n": panels.size, **columns}, panels.name, ["n", *names])
    table = table.reindex(forecasts.events.index).reset_index(names="event")
    table.attrs["notes"] = notes
    return table


def forecaster_table(panels: Panels) -> pd.DataFrame:
    """A row for each forecaster of clipped panels, best first."""
    fitted = FittedEnsemble.fit(panels)
    losses = pd.Series(panels.brier_losses()).groupby(panels.forecaster)
    table = pd.DataFrame(
        {
            "forecaster": panels.forecasters,
            "n": losses.count(),
            "brier": losses.mean(),
            "skill": fitted.skill,
            "weight": fitted.weights(),
        }
    )
    return table.sort_values(["skill", "brier"], ascending=[False, True], ignore_index=True)


def refuse_other_side(panels: Panels) -> None:
    """Refuse forecasts that clearly favour what did not happen. `learned` would reverse them."""
    if side_of_forecasts(panels) < 0:
        raise PartialInfoError(
            "the forecasts seem to be for the other side: they clearly favour what did not happen. "
            f"Take the other side's with {option('probability', 'COLUMN')}, or say which outcome "
            f"they are for with {option('yes', 'VALUE')}"
        )


def panels_of(forecasts: Forecasts) -> Panels:
    """A table's forecasts as panels, without the events that have none."""
    by_name = _argsort(forecasts.events.index.tolist())
    events, of_row = forecasts.events.iloc[by_name], pd.Categorical(forecasts.rows["event"])
    event = by_name.argsort()[forecasts.events.index.get_indexer(of_row.categories)][of_row.codes]
    forecaster, names = _sorted_codes(forecasts.rows["forecaster"])
    p = forecasts.rows["probability"].to_numpy(dtype=np.float64)
    # Sort by event, then forecast, then forecaster. np.lexsort would take three times as long.
    order = np.argsort(np.unique(p, return_inverse=True)[1] * len(names) + forecaster)
    order = order[np.argsort(event[order] * len(p) + np.arange(len(p)))]
    size, outcome = np.bincount(event, minlength=len(events)), events["outcome"].to_numpy(float)
    cluster = _sorted_codes(events["cluster"])[0]
    given = p[order], forecaster[order], names
    name = events.index.to_numpy()
    panels = Panels(name, size, outcome, cluster, *given, *_questions_and_times(events))
    return panels if size.all() else panels.only(size > 0)


def aggregates(names: Collection[str], panels: Panels) -> dict[str, FloatArray]:
    """Each named aggregator's value for each event of clipped panels, or NaN if it has none."""
    values = {}
    for name in progress([name for name in names if not SCORED[name].fitted], "aggregating"):
        values[name] = _event_by_event(name, panels)
    if "gaussian" in names:
        values["gaussian"] = fitted_gaussian(panels, fitted_structure(panels))
    learners = {name: SCORED[name].function for name in names if name not in values}
    values.update(zip(learners, held_out_forecasts(list(learners.values()), panels), strict=True))
    return {name: _rescaled(values.pop(name), panels.question) for name in names}


def inputs_of(name: str, panels: Panels) -> FloatArray:
    """The forecasts that an aggregator takes. No forecast can dominate an average or a median."""
    return panels.given if name in ("average", "median") else panels.probability


def _gaussian_if_it_fits(panels: Panels) -> FloatArray:
    """`gaussian`, or NaN in a backtest and near the corner where it can only be 0 or 1.

    There a panel's members know everything between them, and share almost none of it.
    """
    if not panels.dated:
        fit = fitted_structure(panels)
        union = fit.overlap + panels.size.max() * (fit.information - fit.overlap)
        if union < 1 - 1e-9 or fit.overlap > _LEAST_SHARED * fit.information:
            return _rescaled(fitted_gaussian(panels, fit), panels.question)
    return np.full(len(panels.size), np.nan)


def _event_by_event(name: str, panels: Panels) -> FloatArray:
    """The values of an aggregator that needs only one event's forecasts."""
    aggregator, result = SCORED[name], np.full(len(panels.size), np.nan)
    blocks = [b for b in panels.blocks() if b[1].shape[1] == 2 or "all" in aggregator.schemes]
    apply = partial(_crowd, exact=panels.dated) if name == "crowd" else aggregator.function
    p = inputs_of(name, panels)
    for (events, _), found in in_parallel(lambda block: apply(p[block[1]]), blocks, panels, name):
        result[events] = found
    return result


def _crowd(block: FloatArray, exact: bool) -> FloatArray:
    """`crowd` for each row. Unless `exact`, the method depends on how many rows there are."""
    if exact or block.shape[1] != 2 or len(block) < _MANY_PAIRS:
        return crowd_of_many(block)
    from partialinfo._practice.pooling.many_pairs import interpolated_crowd

    return interpolated_crowd(block)


def _rescaled(values: FloatArray, question: IntArray) -> FloatArray:
    """The values, with each question's summing to 1. If all of them are 0, they share equally."""
    options, result = question >= 0, values.copy()
    share = np.maximum(values[options], np.finfo(float).tiny)
    result[options] = share / np.bincount(question[options], share)[question[options]]
    return result


def _questions_and_times(events: pd.DataFrame) -> tuple[IntArray, FloatArray, FloatArray]:
    """Each event's `question`, `moment` and `resolved`, as `Panels` defines them."""
    given = events.reindex(columns=["question", "moment", "resolved"])
    # A question with only one option is not rescaled, since that would make the option certain.
    question = pd.factorize(given["question"].where(given.duplicated("question", keep=False)))[0]
    resolved = given["resolved"].where(events["outcome"].notna(), np.inf)
    return question, given["moment"].to_numpy(float), resolved.to_numpy(float)


def _sorted_codes(labels: pd.Series) -> tuple[IntArray, NDArray[np.object_]]:
    """Each label's position among the sorted names, whatever the order of a categorical."""
    position, distinct = pd.factorize(labels)
    order = _argsort(distinct.tolist())
    return order.argsort()[position], np.asarray(distinct, dtype=object)[order]


def _argsort(names: list[str]) -> IntArray:
    """The order that sorts the names. np.argsort would take twice as long on text."""
    return np.array(sorted(range(len(names)), key=names.__getitem__), dtype=np.intp)
