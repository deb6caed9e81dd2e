"""From a file or a table in memory to a checked table of forecasts, step by step.

Every format becomes a `Grid` of text. A `Plan` says what its columns are for, and by it the grid
unfolds into `Entries`, one for each cell of forecasts. Each later step returns fewer entries, and
either notes what it assumed or refuses the table.
"""

from typing import Unpack

import pandas as pd

from partialinfo._forecasts import Forecasts
from partialinfo._reading.assembly import events_with_forecasts, rows_of
from partialinfo._reading.containers import Opened, grid_of, opened
from partialinfo._reading.grid import Grid
from partialinfo._reading.joining import conditions_on_forecasts, joined
from partialinfo._reading.layouts import planned
from partialinfo._reading.options import Options, ReadingOptions, Source, checked_options
from partialinfo._reading.origin import Origin
from partialinfo._reading.outcomes import answers_of, clusters_of, outcomes_of
from partialinfo._reading.recognition import recognised
from partialinfo._reading.selection import refuse_unknown_names, without_ignored_columns
from partialinfo._reading.suspects import warn_of_suspects, without_ignored, without_summaries
from partialinfo._reading.unfolding import unfolded
from partialinfo._reading.updates import LAST_MINUTE, one_each
from partialinfo._reading.values import with_probabilities


def read_forecasts(source: Source, **given: Unpack[ReadingOptions]) -> Forecasts:
    """Read a table in any layout. docs/your-data.md describes the layouts and the options.

    >>> read_forecasts({"Event": ["007"], "Ann": ["60%"], "Bo": ["0,8"]}).rows
      event forecaster  probability
    0   007        Ann          0.6
    1   007         Bo          0.8
    """
    name, grid, options = _tables(source, checked_options(given))
    own = {**options, "where": conditions_on_forecasts(grid, options)}
    plan = planned(grid, own)
    cells, facts = unfolded(grid, plan, own)
    cells = without_summaries(without_ignored(cells, options["ignore"]), options["scale"])
    stated = with_probabilities(cells, options)
    entries, is_timed = one_each(stated, plan, options)
    events = events_with_forecasts(cells.event, entries)
    sources = [facts]
    if options["outcomes"] is not None:
        sources.append(joined(options["outcomes"], grid, plan, events, options))
    outcomes, void = outcomes_of(events, sources, options, answers_of(grid, own["where"]))
    clusters = clusters_of(events, sources)
    rows = rows_of(entries, events)
    warn_of_suspects(entries, outcomes[rows["event"].cat.codes], plan.layout)
    return Forecasts(
        name=name,
        rows=rows,
        events=pd.DataFrame({"outcome": outcomes, "cluster": clusters}, index=events),
        missing=len(cells) - len(stated),
        notes=tuple(grid.origin.notes),
        void=void,
        cautions=(LAST_MINUTE,) if is_timed and not options["before"] else (),
    )


def _tables(source: Source, options: Options) -> tuple[str, Grid, Options]:
    """The source's name and table. The options gain its platform's, and the table of outcomes."""
    file, notes = opened(source), list[str]()
    grid = grid_of(file, options["sheet"], options, notes)
    refuse_unknown_names(grid, options["ignore"])
    grid, options = recognised(grid, options)
    second = _second_table(file, options, notes)
    return file.name, without_ignored_columns(grid, options), {**options, "outcomes": second}


def _second_table(file: Opened, options: Options, notes: list[str]) -> Grid | None:
    """The outcomes: in the file named, on another sheet, or packed with the forecasts."""
    sheet = options["outcomes_sheet"]
    other = file.outcomes or (file if sheet else None)
    other = other if options["outcomes"] is None else opened(options["outcomes"])
    if other is None:
        return None
    if sheet and not other.is_workbook:
        raise Origin(other.label).error("--outcomes-sheet needs a workbook, and this is none")
    return grid_of(other, sheet, options, notes)
