"""The steps from a user's files to `Forecasts`, in order. A table in doubt is refused."""

from pathlib import Path
from typing import Unpack

import numpy as np
import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.reading import doubts, events, files, roles, updates
from partialinfo._practice.reading.cells import VOID, quoted
from partialinfo._practice.reading.options import ReadingOptions, Sources, checked_options
from partialinfo._practice.reading.tidy import Tidy, unfold
from partialinfo._practice.spelling import respelled

_NO_CUT_OFF = "Last-minute forecasts flatter everyone. To leave them out, use --before WHEN."
_NO_BACKTEST = "This is no backtest, as the outcomes are undated. Date them with --resolved COLUMN."


def read_forecasts(source: Sources, **given: Unpack[ReadingOptions]) -> Forecasts:
    """Read a table in any layout. docs/your-data.md describes the layouts and the options."""
    try:
        # From bytes to a table of text, and from that to a row for each forecast.
        whole, second = files.open_tables(source, options := checked_options(given))
        table, options = roles.with_preset(whole, second, options)
        tidy = unfold(table, second, roles.find_roles(table, options), options)
        doubts.refuse_wrong_cells(tidy)
        tidy = tidy if second is None else events.joined(tidy, second)
        doubts.refuse_what_was_not_found(tidy, whole, second)
        # Each event's outcome, the forecasts that count, and what else describes the events.
        questions = events.Questions.of(tidy, tidy.roles.option)
        outcome = events.outcomes(tidy, table, questions)
        tidy, times = updates.latest(tidy, questions, outcome)
        doubts.refuse_doubts(tidy, outcome)
        found = events.described(tidy, questions, outcome)
        if options["resolved"] or times["resolved"].notna().any():
            found = found.join(updates.moments(tidy, times, questions, found["outcome"]))
    except PartialInfoError as error:
        raise PartialInfoError(respelled(str(error))) from None
    except MemoryError:
        raise PartialInfoError("the table is too large for the memory") from None
    return _forecasts(source, tidy, found, times["before"].notna()[found.index])


def _forecasts(source: Sources, tidy: Tidy, found: pd.DataFrame, has_cut: pd.Series) -> Forecasts:
    """The result. `found` describes the events that still have a forecast, by their numbers."""
    notes, cells = tidy.table.notes, tidy.forecasts
    position = found.index.get_indexer(pd.RangeIndex(len(tidy.events)))
    names = pd.Index(tidy.events[found.index], dtype="str", name="event")
    if unforecast := list(filter(None, tidy.events[position < 0])):
        notes.append(f"Left out, with no forecast that counts: {quoted(*unforecast)}.")
    if len(void := names[found["outcome"] == VOID]):
        notes.append(f"Left unscored, as annulled or void: {quoted(*void)}.")
    person, people = pd.factorize(cells["forecaster"])
    rows = {
        "event": pd.Categorical.from_codes(position[cells["event"]], names.rename(None)),
        "forecaster": pd.Categorical.from_codes(person, tidy.forecasters[people].tolist()),
        "probability": cells["probability"].to_numpy(),
    }
    frame_rows = None
    if isinstance(source, pd.DataFrame) and tidy.row_events is not None:
        frame_rows = np.full(len(source), -1)
        frame_rows[tidy.table.cells.index] = position[tidy.row_events]
    cautions = [] if has_cut[found["outcome"] >= 0].all() else [_NO_CUT_OFF]
    cautions += [] if "resolved" in found else [_NO_BACKTEST]
    return Forecasts(
        name=Path(tidy.table.label).absolute().name,
        rows=pd.DataFrame(rows, copy=False),
        events=found.replace({"outcome": VOID}, np.nan).set_axis(names),
        missing=tidy.missing,
        notes=tuple(map(respelled, notes)),
        void=tuple(void),
        cautions=tuple(map(respelled, cautions)) if tidy.roles.time else (),
        frame_rows=frame_rows,
        moments_are_cut_offs="moment" in found and bool(has_cut.any()),
    )
