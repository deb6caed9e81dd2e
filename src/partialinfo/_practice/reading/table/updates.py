"""Of a forecaster's forecasts of one event, the latest that counts; and each event's moment."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.wording import count
from partialinfo._practice.reading.grid import Array, first_two, groups, repeated
from partialinfo._practice.reading.options import Options, cut_off
from partialinfo._practice.reading.origin import option, quoted
from partialinfo._practice.reading.table.choices import Choices
from partialinfo._practice.reading.table.clocks import (
    Clock,
    clock_of,
    note_assumptions,
    refuse_incomparable,
    resolution_times,
)
from partialinfo._practice.reading.table.entries import Entries, Facts, column_facts
from partialinfo._practice.reading.table.outcomes import outcomes_of
from partialinfo._practice.reading.table.plan import Plan

_NEEDS_TIMES = f"needs the column of times: use {option('time', 'COLUMN')}"


class Collision(PartialInfoError):
    """A second forecast of one event by one forecaster. `clash` has all such entries."""

    clash: Entries
    plan: Plan


class Counted(NamedTuple):
    """The entries that count, and those that were made at the same time as a replaced one.

    For each event's code come its cut-off, the time of its last forecast that counts, and when
    its outcome became known. Each is NaN where there is none. `too_late` counts the pairs of an
    event and a forecaster that have no forecast left.
    """

    entries: Entries
    tied: Entries | None
    cut_off: Array
    last: Array
    resolved: Array
    too_late: int = 0


def counted(
    entries: Entries,
    plan: Plan,
    facts: dict[str, list[Facts]],
    choices: Choices | None,
    options: Options,
) -> Counted:
    """One entry for each event and forecaster."""
    origin, date = entries.grid.origin, cut_off(options["before"])
    nothing = np.full(len(entries.event.texts), np.nan)
    limits, clocks = {"before": nothing if date is None else np.full(len(nothing), date)}, []
    for role in ("before", "resolved"):
        for line in facts[role]:
            own = np.isin(line.event.codes, entries.event.codes)
            clocks.append(clock_of(line, own, needs_dates=date is not None))
            times = _event_times(clocks[-1], role)
            # Where both tables give a time, the safer one counts.
            safer = np.fmin if role == "before" else np.fmax
            limits[role] = safer(limits.get(role, nothing), times)
    if choices is not None:
        limits["before"] = choices.spread(limits["before"])
        if "resolved" in limits:
            limits["resolved"] = _with_winners_dates(
                limits["resolved"], entries, facts["outcome"], choices, options
            )
    found = Counted(entries, None, limits["before"], nothing, limits.get("resolved", nothing))
    if "time" in plan.roles:
        whole = column_facts(entries.grid, entries.grid.columns[0], plan.roles["time"])
        clocks.append(clock_of(whole, entries.position, needs_dates=date is not None))
    elif bool(options["before"]) != bool(options["resolved"]):
        needs = f"--before {_NEEDS_TIMES}"
        raise origin.error(
            needs if options["before"] else f"--resolved {_NEEDS_TIMES}, or --before"
        )
    if len({clock.is_dated for clock in clocks if not np.isnan(clock.times).all()}) > 1:
        sources = " and ".join(clock.line.source for clock in clocks)
        raise origin.error(f"{sources} must all hold dates, or all hold plain numbers")
    refuse_incomparable(clocks, has_typed_cut_off=date is not None)
    if "time" in plan.roles:
        found = _latest(found, clocks[-1], options)
    else:
        _refuse_repeats(entries, plan)
    if options["before"] or options["resolved"] or len(found.entries) < len(entries):
        note_assumptions(clocks, "" if date is None else options["before"])
    return found


def moments(found: Counted, known: Array, choices: Choices | None) -> tuple[Array, Array]:
    """Each event's moment, and when it was resolved. `known` says which have an outcome."""
    moment = np.where(np.isnan(found.cut_off), np.where(known, found.last, np.inf), found.cut_off)
    resolved = np.where(known, found.resolved, np.inf)
    for times, what in [(resolved, "--resolved"), (moment, "--before, and no --time")]:
        if len(names := found.entries.event.texts[np.isnan(times)]):
            raise found.entries.grid.origin.error(
                f"an outcome, but no time for {what}: {count(len(names), 'event')} "
                f"({quoted(*names, most=5)}). Fill it in, or leave the event out with --where"
            )
    moment = np.minimum(moment, resolved)
    # A question's options are rescaled together, so none may know more than another.
    return moment if choices is None else choices.over_question(moment, "min"), resolved


def _event_times(clock: Clock, role: str) -> Array:
    """The cut-off or the time of resolution, for each event's code."""
    line, times = clock.line, clock.times
    if (
        clock.other is not None
        and (differs := (np.abs(times - clock.other) > 0)[line.cell.codes]).any()
    ):
        clock.doubt_the_day(differs)
    if role == "resolved" and clock.is_dated:
        times = resolution_times(clock)
    return line.by_event(times[line.cell.codes], f"times for --{role}")


def _with_winners_dates(
    resolved: Array, entries: Entries, outcomes: list[Facts], choices: Choices, options: Options
) -> Array:
    """Options with no date take their question's last one, where that cannot be too early.

    A loser may have gone out long before the question was settled. So the winner must have a
    date, or else every option whose row states an outcome.
    """
    shared, undated = choices.spread(resolved), np.isnan(resolved)
    if np.array_equal(shared, resolved, equal_nan=True):
        return resolved
    won = outcomes_of(entries.event, outcomes, entries.grid.quiet(), choices, options) == 1
    stated = np.zeros(len(resolved), dtype=bool)
    for facts in outcomes:
        stated[facts.event.codes[~facts.cell.equals("")]] = True

    def in_question(holds: Array) -> Array:
        return choices.over_question(holds.astype(float), "max") > 0

    is_safe = in_question(won) & ~(in_question(won & undated) & in_question(stated & undated))
    return np.where(is_safe, shared, resolved)


def _refuse_repeats(entries: Entries, plan: Plan) -> None:
    clash, origin = entries.take(repeated(entries.pairs())), entries.grid.origin
    if len(clash):
        first, second = first_two(clash.pairs())
        refusal = origin.error(
            f"a second forecast from {quoted(clash.forecaster[second])} for event "
            f"{quoted(clash.event[second])}; the first is in {origin.row(clash.row(first))}",
            clash.row(second),
        )
        collision = Collision(*refusal.args)
        collision.clash, collision.plan = clash, plan
        raise collision


def _latest(found: Counted, clock: Clock, options: Options) -> Counted:
    entries, line = found.entries, clock.line
    origin, pair, event = line.origin, groups(entries.pairs()), entries.event.codes
    time = clock.times[line.cell.codes]
    if (blank := np.isnan(time)).any():
        if (
            wrong := blank & (repeated(pair) | bool(options["before"] or options["resolved"]))
        ).any():
            cause = f"{line.source} has no time, and this forecast needs one"
            raise origin.error(cause, line.rows[wrong.argmax()])
        time = np.nan_to_num(time)

    def in_time(time: Array) -> Array:
        return np.where(
            (time >= found.cut_off[event]) | (time > found.resolved[event]), np.nan, time
        )

    timely = in_time(time)
    kept, is_last = _last(pair, timely)
    if clock.other is not None:
        other = np.nan_to_num(clock.other[line.cell.codes])
        differs = (kept != _last(pair, in_time(other))[0]) | bool(options["resolved"])
        if (decisive := (time != other) & np.isin(pair, pair[differs])).any():
            clock.doubt_the_day(decisive)
    late, left = int((time >= found.cut_off[event]).sum()), int(np.isnan(timely).sum())
    limit = options["before"] if cut_off(options["before"]) is not None else "their event's cut-off"
    if left == len(entries):
        raise origin.error(
            f"no forecast was made before {limit if late else 'its outcome was known'}"
        )
    if late:
        origin.notes.append(f"Left out {count(late, 'forecast')} made at or after {limit}.")
    if options["before"] and (
        names := entries.event.take(np.isnan(found.cut_off[event])).distinct()
    ):
        origin.notes.append(
            f"With no cut-off, the latest forecasts count: {quoted(*names, most=5)}."
        )
    if left > late:
        origin.notes.append(
            f"Left out {count(left - late, 'forecast')} made after the outcome was known."
        )
    if replaced := len(entries) - left - int(kept.sum()):
        origin.notes.append(
            f"Kept each forecaster's latest forecast by {line.source}, "
            f"and left out {count(replaced, 'earlier one')}."
        )
    last = found.last.copy()
    np.fmax.at(last, event[kept], time[kept])
    tied = np.flatnonzero(is_last)[repeated(pair[is_last])]
    return found._replace(
        entries=entries.take(kept),
        tied=entries.take(tied) if replaced else None,
        last=last,
        too_late=int(pair.max() + 1 - kept.sum()),
    )


def _last(pair: Array, time: Array) -> tuple[Array, Array]:
    """Which entries end their pair, where a tie goes to the later; and which share that time."""
    final = np.full(pair.max() + 1, -np.inf)
    np.fmax.at(final, pair, time)
    is_last = time == final[pair]
    kept = is_last.copy()
    kept[is_last] = ~pd.Series(pair[is_last]).duplicated(keep="last").to_numpy()
    return kept, is_last
