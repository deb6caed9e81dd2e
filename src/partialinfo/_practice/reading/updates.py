"""Each forecaster's latest forecast that was made in time, and when each event was forecast."""

import numpy as np
import pandas as pd

from partialinfo._common.wording import count
from partialinfo._practice.reading.cells import quoted
from partialinfo._practice.reading.events import Questions
from partialinfo._practice.reading.options import cut_off
from partialinfo._practice.reading.table import Array, groups, names_in
from partialinfo._practice.reading.tidy import Tidy
from partialinfo._practice.reading.times import ADVICE, ROUNDS, read_times, shared_zone

Times = dict[str, Array]  # for each role that a column of times has
_LIMITS = ["before", "closed", "resolved"]
_REASONS = ["made after the outcome", "made at or after the cut-off", "since replaced", "withdrawn"]


def latest(tidy: Tidy, questions: Questions, outcome: Array) -> tuple[Tidy, pd.DataFrame]:
    """Only the forecasts that count. Also each event's limits, and the time of its `last`."""
    table, options, cells = tidy.table, tidy.options, tidy.forecasts
    if not tidy.roles.time and bool(options["before"]) != ("resolved" in tidy.facts):
        raise table.lacks("say when each forecast was made with --time COLUMN")
    columns = {role: tidy.facts[role][:2] for role in _LIMITS if role in tidy.facts}
    for role, name in {"time": tidy.roles.time, "ended": options.get("ended")}.items():
        if heading := table.find(name):
            columns[role] = table.take(cells["row"].to_numpy(), [heading]), heading
    zone = shared_zone([*columns.values()]) if cut_off(options["before"]) is None else ""
    found = {role: read_times(*columns[role], role == "resolved", zone) for role in columns}
    kinds = {(abs(each) > ROUNDS).any() for each in found.values() if np.isfinite(each).any()}
    if len(kinds if cut_off(options["before"]) is None else kinds | {True}) > 1:
        raise table.error("the times mix dates and rounds. Leave a column out with --ignore NAME")

    reason, times = _select(tidy, {role: t[0] for role, t in found.items()}, questions, outcome)
    if unsure := [role for role in found if (abs(found[role][0] - found[role][-1]) > 0).any()]:
        other = _select(tidy, {role: t[-1] for role, t in found.items()}, questions, outcome)
        orders = [np.argsort(each.to_numpy(), axis=None) for each in (times, other[1])]
        is_reordered = "resolved" in found and (orders[0] != orders[1]).any()
        if is_reordered or ((reason < 0) != (other[0] < 0)).any():
            (column, heading), (one, two) = columns[unsure[0]], found[unsure[0]]
            problem = f"may have the day or the month first, and that matters. {ADVICE}"
            raise column.cell_error(heading, (abs(one - two) > 0).argmax(), problem)
    if (reason >= 0).all():
        raise table.error("no forecast was made before its cut-off or its outcome")
    for at, number in zip(*np.unique(reason[reason >= 0], return_counts=True), strict=True):
        table.notes.append(f"Left out {count(number, 'forecast')} {_REASONS[at]}.")
    return tidy._replace(forecasts=cells[reason < 0]), times


def moments(tidy: Tidy, times: pd.DataFrame, questions: Questions, y: pd.Series) -> pd.DataFrame:
    """When each event counts as forecast and when it resolved. `y` holds the outcomes."""
    is_known = y.reindex(times.index) >= 0
    moment = times["before"].fillna(times["last"].where(is_known, np.inf))
    # Unless a backtest was asked for, an undated outcome is scored, and nothing learns from it.
    resolved = times["resolved"].where(is_known, np.inf)
    resolved = resolved if tidy.options["resolved"] else resolved.fillna(np.inf)
    if len(names := tidy.events[moment.isna() | resolved.isna()]):
        advice = "Fill it in, or leave the event out with --where COLUMN!=VALUE"
        raise tidy.table.error(f"there is an outcome but no time for {quoted(*names)}. {advice}")
    # A question's options are rescaled together, so they must learn from the same outcomes.
    moment = moment.clip(upper=resolved).groupby(questions.number).transform("min")
    return pd.DataFrame({"moment": moment, "resolved": resolved})


def _limits(tidy: Tidy, times: Times, questions: Questions, y: Array) -> pd.DataFrame:
    """Each event's cut-off, close and time of resolution. `y` holds the outcomes."""
    limits = pd.DataFrame(np.nan, range(len(tidy.events)), _LIMITS)
    for role in times.keys() & _LIMITS:
        limits[role] = tidy.facts[role].by_event(times[role], tidy.events)
    if tidy.roles.option:
        # A loser may have gone out early, so only a date beside the winner's name serves for all.
        tells_winner, resolved = y == 1, limits["resolved"].to_numpy()
        fact = tidy.facts.get("outcome")
        if fact and "resolved" in times and questions.are_won_by_name(fact):
            tells_winner[fact.event[fact.table.each(fact.heading, bool)]] = True
        is_dated = questions.total(tells_winner & np.isfinite(resolved)) > 0
        limits["resolved"] = np.where(is_dated, questions.filled(resolved), resolved)
        limits["before"] = questions.filled(limits["before"].to_numpy())
    fixed = cut_off(tidy.options["before"])
    return limits if fixed is None else limits.assign(before=fixed)


def _select(tidy: Tidy, times: Times, questions: Questions, y: Array) -> tuple[Array, pd.DataFrame]:
    """Which of the reasons leaves out each forecast, or -1 if it counts. Also the events' times."""
    limits, event = _limits(tidy, times, questions, y), tidy.forecasts["event"].to_numpy()
    pair = groups(event * len(tidy.forecasters) + tidy.forecasts["forecaster"].to_numpy())
    is_repeated = (np.bincount(pair) > 1)[pair]
    may_be_long = tidy.roles.layout == "wide" and len(tidy.forecasters) == 1
    if is_repeated.any() and ("time" not in times or may_be_long):
        _refuse_repeats(tidy, pair, is_repeated, is_tie="time" in times)
    if (time := times.get("time")) is None:
        return np.full(len(event), -1, np.int8), limits.assign(last=np.nan)
    needs_time = is_repeated | bool(tidy.options["before"] or tidy.options["resolved"])
    if len(rows := tidy.forecasts["row"][np.isnan(time) & needs_time]):
        raise tidy.table.error(f"{quoted(tidy.roles.time)} has no time", rows.iloc[0])
    is_late = time >= limits["before"].to_numpy()[event]
    is_after = time > limits["resolved"].to_numpy()[event]
    timely = pd.Series(np.nan_to_num(time)).mask(is_late | is_after)
    is_last = (timely == timely.groupby(pair).transform("max")).to_numpy(copy=True)
    is_tied = is_last & (np.bincount(pair, is_last) > 1)[pair]
    if is_tied.any() and "export" not in tidy.options:
        _refuse_repeats(tidy, pair, is_tied, is_tie=True)
    is_last[is_last] = ~pd.Series(pair[is_last]).duplicated(keep="last").to_numpy()
    is_withdrawn = np.zeros_like(is_last)
    if "ended" in times:  # with no time of closing, a question closed when all its forecasts ended
        ended = np.nan_to_num(times["ended"], nan=np.inf)
        # If it may be open, an end after the export's last forecast may lie in the future.
        now = np.where(limits.isna().all(axis=1) & np.isnan(y), np.nanmax(time), np.inf)[event]
        limits = limits.fillna({"closed": pd.Series(ended.clip(max=now)).groupby(event).max()})
        is_withdrawn = ended < limits.min(axis=1).to_numpy()[event]
    reason = np.select([is_after, is_late, ~is_last, is_withdrawn], range(len(_REASONS)), -1)
    return reason, limits.assign(last=timely[reason < 0].groupby(event[reason < 0]).max())


def _refuse_repeats(tidy: Tidy, pair: Array, among: Array, is_tie: bool) -> None:
    """Of two forecasts made at one time the later row counts, unless another column differs."""
    cells, same = tidy.forecasts[among], groups(pair[among])
    rows = tidy.table.take(cells["row"].to_numpy())
    split = {each: groups(same, names_in(rows, [each])[0]) for each in tidy.roles.unused}
    differ = [each for each in split if split[each].max() > same.max()]
    if is_tie and not differ:
        return
    first, second = np.flatnonzero(same == 0)[:2]
    who, what = tidy.forecasters[cells["forecaster"].iloc[0]], tidy.events[cells["event"].iloc[0]]
    cause = f"{quoted(who)} has another forecast of {quoted(what)} in {rows.row(first)}. "
    if differ:
        cause += f"They differ in {quoted(*differ)}. For part of the event, add --event COLUMN. "
    if tidy.roles.layout == "wide" and len(tidy.forecasters) == 1:
        cause += "If each row is one forecast, name its column with --probability COLUMN. "
    remedy = f"--ignore {quoted(differ[0])}" if is_tie else "--time COLUMN"
    raise rows.error(f"{cause}If one replaces the other, use {remedy}", second)
