"""The times in a column, read in the one way that suits all of it."""

import re
from itertools import starmap
from typing import NamedTuple

import numpy as np

from partialinfo._practice.reading.cells import EMPTY, UNRESOLVED, folded, number
from partialinfo._practice.reading.grid import Array, Column
from partialinfo._practice.reading.origin import quoted
from partialinfo._practice.reading.table.entries import Facts
from partialinfo._practice.reading.times import (
    TO_THE_MINUTE,
    Readings,
    digit_format,
    end_of_day,
    latest,
    long_number,
    may_start_with_year,
    readings,
    shows_midnight,
    split_zone,
    zoned,
)

_ROUND = re.compile(r"([A-Za-z]+[ _]?)(\d+)")
_WRITE_ISO = "Write the dates as 2026-01-31"
_DIGITS_OR_UNIX = "its digits could spell a date or be Unix time. Write it as 2026-01-31 18:00"


class Clock(NamedTuple):
    """The time in each of a line's texts, or NaN.

    other: the times with the month first, where nothing shows that the day is.
    is_dated: whether they are dates, and not just numbers in the order of time.
    doubts: each reason why some cells can be ordered only among themselves, such as an unknown
        zone, with the first such cell. The reason "" stands for the cells that are in no doubt.
    """

    line: Facts
    times: Array
    other: Array | None
    is_dated: bool
    doubts: dict[str, int]

    def doubt_the_day(self, decisive: Array) -> None:
        """Refuse the first of these cells, unless dots show that the day comes first."""
        at, origin = int(decisive.argmax()), self.line.origin
        doubt = (
            f"nothing in {self.line.source} shows whether {quoted(self.line.cell[at])} has the "
            "day or the month first, and that decides what counts"
        )
        if self.line.cell[at].split()[0].count(".") < 2:
            raise origin.error(f"{doubt}. {_WRITE_ISO}", self.line.rows[at])
        origin.notes.append(f"Dates with dots were read day first: {doubt}.")


def clock_of(whole: Facts, counted: Array, needs_dates: bool) -> Clock:
    """The times of the `counted` cells. All of them show whether the day comes first."""
    line, texts = whole.take(counted), whole.cell.texts
    line = line._replace(cell=Column(texts, whole.cell.codes[counted]))
    found = readings(texts)
    unread = np.isnan(found.day_first) & np.isnan(found.month_first)
    doubt = _read_unknown_zones(texts, found, unread)
    unread &= doubt == ""
    wrong = unread.copy()
    wrong[unread] = [folded(text) not in UNRESOLVED for text in texts[unread]]
    if wrong.any() and not needs_dates and (rounds := _rounds(line.cell)) is not None:
        return Clock(line, rounds, None, is_dated=False, doubts={})
    if (cells := wrong[line.cell.codes]).any():
        at = int(cells.argmax())
        cause = f"{quoted(line.cell[at])} in {line.source} is not a time, such as 2026-01-31 18:00"
        raise line.origin.error(cause, line.rows[at])
    faults = [(np.isnan(reading) & ~unread)[whole.cell.codes] for reading in found]
    if all(fault.any() for fault in faults):
        month, day = (int(fault.argmax()) for fault in faults)
        raise line.origin.error(
            f"{quoted(whole.cell[day])} has the day first, but {quoted(whole.cell[month])} in "
            f"{line.origin.row(whole.rows[month])} has the month first. {_WRITE_ISO}",
            whole.rows[day],
        )
    suited = [reading for reading, fault in zip(found, faults, strict=True) if not fault.any()]
    is_sure = np.array_equal(suited[0], suited[-1], equal_nan=True)
    if (form := digit_format(texts)) not in (None, TO_THE_MINUTE):
        doubt[[bool(long_number(text)) for text in texts]] = _DIGITS_OR_UNIX
    doubts = _first_cells(doubt, line.cell, ~unread)
    if form and not form.lower().startswith("%y") and _DIGITS_OR_UNIX in doubts:
        raise _incomparable(line, _DIGITS_OR_UNIX, doubts[_DIGITS_OR_UNIX])  # even their order
    return Clock(line, suited[0], None if is_sure else suited[-1], is_dated=True, doubts=doubts)


def refuse_incomparable(clocks: list[Clock], has_typed_cut_off: bool) -> None:
    """Refuse times that are in doubt, unless all that are compared share the same doubt."""
    reasons = {reason for clock in clocks for reason in clock.doubts}
    if has_typed_cut_off:
        reasons.add("")
    for clock in clocks if len(reasons) > 1 else ():
        for reason, at in clock.doubts.items():
            if reason:
                raise _incomparable(clock.line, reason, at)


def resolution_times(clock: Clock) -> Array:
    """The last instant that each text may mean, since an outcome may come at the end of its date.

    pandas and databases write a date as its midnight, so a column of midnights holds dates.
    """
    line, read = clock.line, zip(clock.line.cell.texts, clock.times.tolist(), strict=True)
    times = np.fromiter(starmap(latest, read), float, len(clock.times))
    timed = np.flatnonzero(times == clock.times)  # those with a time of day
    if len(timed) and all(map(shows_midnight, line.cell.texts[timed])):
        times[timed] = list(map(end_of_day, times[timed]))
        line.origin.notes.append(
            f"Every time in {line.source} is midnight, so they were read as dates: each outcome "
            "counts as known at the end of its day."
        )
    return times


def note_assumptions(clocks: list[Clock], cut_off: str) -> None:
    """Remark on years and zones that the dates leave open."""
    dated = [clock.line for clock in clocks if clock.is_dated]
    for line in dated:
        if may_start_with_year(line.cell.texts):
            line.origin.notes.append(
                f"Check the dates: those such as {quoted(max(line.cell.texts))} were read with "
                "the year last. If it comes first, write it with four digits."
            )
    if len(zoned([cut_off, *(text for line in dated for text in line.cell.distinct())])) > 1:
        dated[0].origin.notes.append(
            "Some times have a zone and others, counting any cut-off, have none. "
            "Those with none were taken to be in UTC."
        )


def _read_unknown_zones(texts: Array, found: Readings, unread: Array) -> Array:
    """Fill in `found` where only the zone was unreadable, and return each text's doubt or ""."""
    doubt, retried = np.full(len(texts), "", dtype=object), np.flatnonzero(unread)
    if len(retried):
        bare, zones = np.array([split_zone(text) for text in texts[retried]], dtype=object).T
        has_zone = zones != ""
        retried, local = retried[has_zone], readings(bare[has_zone])
        found.day_first[retried], found.month_first[retried] = local
        advice = "' is not known. Replace it with its offset from UTC, such as -04:00"
        doubt[retried] = np.where(
            np.isnan(local).all(axis=0), "", "the zone '" + zones[has_zone] + advice
        )
    return doubt


def _first_cells(doubt: Array, column: Column, is_read: Array) -> dict[str, int]:
    """For each different `doubt` of the texts that were read, the first cell that has it."""
    return {
        reason: int(cells.argmax())
        for reason in dict.fromkeys(doubt)
        if (cells := (is_read & (doubt == reason))[column.codes]).any()
    }


def _incomparable(line: Facts, reason: str, at: int) -> Exception:
    cell = f"{quoted(line.cell[at])} in {line.source}"
    cause = f"{cell} is not a time that can be compared with the others: {reason}"
    return line.origin.error(cause, line.rows[at])


def _rounds(column: Column) -> Array | None:
    """The number in each of the column's texts, if all are like 3, or all like "round 3"."""
    numbers, prefixes = {}, set()
    for text in column.distinct():
        if folded(text) not in EMPTY:
            prefix, digits = match.groups() if (match := _ROUND.fullmatch(text)) else ("", text)
            numbers[text] = number(digits)
            prefixes.add(folded(prefix))
            if len(prefixes) > 1 or not np.isfinite(numbers[text]):
                return None
    return np.array([numbers.get(text, np.nan) for text in column.texts])
