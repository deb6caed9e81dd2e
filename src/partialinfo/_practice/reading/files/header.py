"""Which row is the header, and the columns under it."""

from array import array
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from statistics import median_low
from typing import TypeAlias

import numpy as np

from partialinfo._common.progress import progress
from partialinfo._practice.reading.cells import OUTCOME_WORDS, is_number, normalized, trimmed
from partialinfo._practice.reading.files import exports
from partialinfo._practice.reading.grid import Array, Column, Grid, spellings
from partialinfo._practice.reading.options import Options
from partialinfo._practice.reading.origin import Origin, quoted

# Each row's number, as the user sees it, and its cells as text.
Rows: TypeAlias = Iterator[tuple[int, Sequence[str]]]

SEARCHED_ROWS = 100
_CACHED_TEXTS = 10_000  # more would not fit in the CPU cache, and would be slower


class Headings:
    """The headings that identify the header row: the user's, the defaults, and the exports'."""

    def __init__(self, options: Options) -> None:
        self._event = set(map(normalized, options["event"] or ["event"]))
        names = [*self._event, *(options["outcome"] or ["outcome"]), *options["where"]]
        names += [options[role] or role for role in ("forecaster", "probability", "cluster")]
        names += filter(None, [options["time"], options["option"], options["resolved"]])
        self.sought = set(map(normalized, [*names, *exports.SIGNATURE_HEADINGS]))
        long = [options["probability"] or "probability", *exports.PROBABILITIES]
        self._long = set(map(normalized, long)) - set(map(normalized, options["event"]))

    def found_in(self, row: Sequence[str]) -> set[str]:
        """The headings sought that are in `row`."""
        return self.sought.intersection(chain.from_iterable(map(spellings, row)))

    def fit(self, row: Sequence[str]) -> tuple[int, int]:
        """How much `row` looks like the header: the headings in it, then its filled cells."""
        filled = list(filter(None, map(normalized, row)))
        named = self.found_in(filled) if len(filled) > 1 else set()
        if named and not named & self._event:  # a survey's row of outcomes has a heading in it too
            values = sum(is_number(cell) or cell in OUTCOME_WORDS for cell in filled)
            named = set() if 2 * values > len(filled) - len(named) else named
        return len(named), len(filled)

    def of_probabilities(self, header: Sequence[str]) -> list[int]:
        """The places of the columns that are headed like a long table's column of probabilities."""
        return [i for i, name in enumerate(header) if self._long.intersection(spellings(name))]

    def forecasts_in_a_row(self, header: Sequence[str]) -> int:
        """The most forecasts that a row could hold, for the size limit."""
        is_long = self.of_probabilities(header)
        return 1 if is_long else max(len(header) - len(self.found_in(header)), 1)


def find_header(rows: Rows, headings: Headings, origin: Origin) -> tuple[int, list[str], Rows]:
    """The header's row number, its cells, and the rows below it."""
    top = list(islice(rows, SEARCHED_ROWS))
    fits = [headings.fit(row) for _, row in top]
    if not any(filled for _, filled in fits):
        raise origin.error(f"there is no table: the first {SEARCHED_ROWS} rows are empty")
    best = fits.index(max(fits))
    if not fits[best][0]:
        # With no heading to go by, it is the first row that is about as full as the others.
        usual = median_low([filled for _, filled in fits if filled > 1] or [1])
        best = next(i for i, (_, n) in enumerate(fits) if n >= usual or n > max(0.6 * usual, 1))
    number, header = top[best]
    if above := [trimmed(cell) for _, row in top[:best] for cell in row if trimmed(cell)]:
        origin.notes.append(f"Left out above the header in row {number}: {quoted(*above, most=3)}.")
    return number, [trimmed(cell) for cell in header], chain(top[best + 1 :], rows)


def grid_from_rows(
    header_row: int, header: list[str], rows: Rows, headings: Headings, origin: Origin, text: bool
) -> Grid:
    """The rows as a grid. A `text` file's row with surplus cells is refused as misaligned."""
    width, per_row = len(header), headings.forecasts_in_a_row(header)
    interned = lru_cache(_CACHED_TEXTS)(str)  # a name that recurs is stored once
    cells: list[str] = []
    numbers, short = array("q"), array("q")
    for number, row in progress(rows, "reading rows"):
        if not any(row):
            continue
        if len(row) < width:
            short.append(number)
            row = [*row, *[""] * (width - len(row))]
        elif text and len(row) > width and any(map(trimmed, row[width:])):
            raise origin.error(
                f"{len(row)} cells stand under {width} headings. A name or a decimal "
                "that contains the separator needs quotation marks",
                number,
            )
        cells.extend(map(interned, row[:width]))
        numbers.append(number)
        origin.check_size(len(numbers), width, per_row)
    columns = [Column(column) for column in np.array(cells, dtype=object).reshape(-1, width).T]
    grid = Grid(header, columns, np.array(numbers), origin, header_row)
    if text:
        note_short_rows(grid, np.isin(grid.rows, short))
    return grid


def note_short_rows(grid: Grid, short: Array) -> None:
    """Add a note on the rows that end early, unless they are empty."""
    cut = grid.take(np.flatnonzero(short))
    rows = cut.rows[np.any([~column.equals("") for column in cut.columns], axis=0)]
    if len(rows):
        grid.origin.notes.append(
            f"Rows shorter than the header, such as row {rows[0]}, were read as ending in "
            f"empty cells ({len(rows):,} in all)."
        )
