"""Open the files, guess the options that were left open, and build the table."""

from dataclasses import replace
from typing import Unpack

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.reading.files.stacking import open_tables
from partialinfo._practice.reading.guess import checks, collisions, exclusive, mixed_rows, suspects
from partialinfo._practice.reading.guess.pipeline import fill_in_options, guessed_flags
from partialinfo._practice.reading.options import ReadingOptions, Sources, checked_options
from partialinfo._practice.reading.table.build import build_table
from partialinfo._practice.reading.table.updates import Collision
from partialinfo._practice.reading.table.values import UnreadableCellsError


def read_forecasts(source: Sources, **given: Unpack[ReadingOptions]) -> Forecasts:
    """Read a table in any layout. docs/your-data.md describes the layouts and the options.

    >>> read_forecasts({"Event": ["007"], "Ann": ["60%"], "Bo": ["0,8"]}).rows
      event forecaster  probability
    0   007        Ann          0.6
    1   007         Bo          0.8
    """
    asked = checked_options(given)
    name, grid, second = open_tables(source, asked)
    options = fill_in_options(grid, second, asked)
    doubts = exclusive.notes_on_options(grid, second, options)
    try:
        table = build_table(name, grid, second, options)
    except Collision as collision:
        raise collisions.with_advice(collision, options) from None
    except UnreadableCellsError as error:
        raise mixed_rows.with_advice(error, options) from None
    flags = guessed_flags(asked, options)
    notes = [
        *table.forecasts.notes,
        *([f"Guessed: {flags}"] if flags else []),
        *doubts,
        *collisions.notes_on_subfolders(table, asked, options),
        *collisions.notes_on_updates(table, options),
        *suspects.notes_on_layout(table, options),
        *suspects.notes_on_outcomes(table, asked, options, second is not None),
        *suspects.notes_on_forecasters(table, options),
        *checks.misleading_results(table, options),
    ]
    return replace(table.forecasts, notes=tuple(notes))
