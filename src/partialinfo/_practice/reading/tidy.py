"""From any layout to a row for each forecast, with the cells that describe each event."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from partialinfo._practice.reading.cells import Form, answer, forecast, number, one_of, quoted
from partialinfo._practice.reading.options import Options
from partialinfo._practice.reading.roles import Roles, candidates, is_outcome, is_summary, matching
from partialinfo._practice.reading.sources import check_size
from partialinfo._practice.reading.table import AGAIN, FILE, ROWS_IN_A_FILE, Array, Table, names_in


class Fact(NamedTuple):
    """A column that describes events, such as that of outcomes, with the event of each row."""

    table: Table
    heading: str
    event: Array

    def by_event(self, values: Array, names: Array) -> Array:
        """Each event's value, from those of its rows. They must agree, apart from any NaN."""
        found = np.full(len(names), np.nan)
        np.fmin.at(found, self.event, values)
        if (differs := values > found[self.event]).any():
            event = self.event[at := differs.argmax()]
            other = self.table.row(((self.event == event) & (values == found[event])).argmax())
            problem = f"conflicts with {other}, for the event {quoted(names[event])}"
            raise self.table.cell_error(self.heading, at, problem)
        return found


class Tidy(NamedTuple):
    """A table with its forecasts unfolded. Events and forecasters are numbered from 0."""

    table: Table
    roles: Roles
    options: Options
    forecasts: pd.DataFrame  # event, forecaster, probability, and the cell's place and form
    events: Array  # their names
    forecasters: Array
    row_events: Array | None  # the event of each row of the table, except in a survey
    facts: dict[str, Fact]
    missing: int


def chosen_rows(table: Table, where: dict[str, list[str]], other: Table | None = None) -> Table:
    """The rows that meet each condition, unless its column is only in the other table."""
    for name, values in where.items():
        is_negative = not table.find(name)
        if heading := table.find(name.removesuffix("!") if is_negative else name):
            absent = [each for each in values if not table.each(heading, one_of([each])).any()]
            is_respelled = {*map(answer, absent)} & {*map(answer, table.distinct(heading)[:3])}
            if absent and (is_respelled or not is_negative):  # as TRUE for 1
                raise table.lacks(f"no cell under {quoted(heading)} holds {quoted(*absent)}")
            kept = table.each(heading, one_of(values)) != is_negative
            table.notes.append(f"Kept {kept.sum():,} of {len(kept):,} rows by {quoted(heading)}.")
            table = table.take(kept)
        elif not (other and other.find(name.removesuffix("!"))):
            table.needs("where", name)
    return table


def unfold(table: Table, second: Table | None, roles: Roles, options: Options) -> Tidy:
    """The forecasts of a table in any layout."""
    if roles.layout == "respondents":
        return _unfold_survey(table, second, roles, {**options, "layout": roles.layout})
    table = _without_footers(chosen_rows(table, options["where"], second), roles, options)
    if roles.forecaster:
        person, people = names_in(table, [roles.forecaster])
        is_wanted = _wanted(table, people, options["keep"], options)[person]
    else:
        roles = _with_forecast_columns(table, roles, options["keep"], options)
        people, is_wanted = np.array(roles.forecasts, object), np.ones(len(table), bool)
        table.notes.append(f"Read as a wide table, with the forecasters {quoted(*people)}.")
    if roles.event:
        event, names = names_in(table, roles.event)
    else:
        table.notes.append("No column names the events, so each row is one, named by its number.")
        event = np.arange(len(table))
        names = np.array(table.cells.index if table.kind == "frame" else event + 1, str).astype("O")
    if roles.event[1:] and (again := pd.Index(names).duplicated()).any():
        raise table.error(f"two different events would be named {quoted(names[again][0])}")
    if roles.option:  # an option's name does not make up for its question's
        names[event[~np.any([table.each(h, bool) for h in roles.event[:-1]], axis=0)]] = ""
    cells = _filled_cells(table, roles.forecasts, is_wanted, options)
    row = cells["row"].to_numpy()
    cells["event"] = event[row]
    cells["forecaster"] = person[row] if roles.forecaster else cells["column"]
    for role, texts in {"event": names, "forecaster": people}.items():
        if (is_empty := (texts == "")[cells[role]]).any():
            raise table.error(f"the {role} is empty. Name it in every row", row[is_empty.argmax()])
    file = table.cells.index // ROWS_IN_A_FILE
    idle = [table.files[at] for at in file[is_wanted].unique().difference(file[row].unique())]
    if idle and (roles.forecaster or not (options["keep"] or options["ignore"])):
        raise table.error(f"{quoted(idle[0])} has no forecast. For outcomes, use --outcomes FILE")
    facts = {role: Fact(table, heading, event) for role, heading in roles.facts.items()}
    missing = int((is_wanted & (names != "")[event]).sum()) * len(roles.forecasts) - len(cells)
    return Tidy(table, roles, options, cells, names, people, event, facts, missing)


def _unfold_survey(whole: Table, second: Table | None, roles: Roles, options: Options) -> Tidy:
    """A row of a survey that is no person has a label, such as Outcome."""
    keep, places = options["keep"], roles.labels
    is_answers = one_of(options["outcome"]) if options["outcome"] else is_outcome
    is_ignored = one_of(each for each in options["ignore"] if np.isnan(number(each)))  # not answers
    labels = [is_answers, is_ignored] + ([] if "*" in keep else [is_summary])
    rows = np.array([np.any([whole.each(h, fits) for h in places], axis=0) for fits in labels])
    rows[2:] &= whole.each(places[0], lambda text: not text or is_summary(text))  # not Ann,Average
    table = chosen_rows(whole.take(rows.sum(axis=0) == 0), options["where"], second)
    typed = table.each(roles.forecaster, str, object) if roles.forecaster else [""] * len(table)
    is_nameless = one_of(["", "anon", "anonymous"])
    names = [table.row(at) if is_nameless(name) else name for at, name in enumerate(typed)]
    person, people = names_in(Table("", pd.DataFrame({"name": names})), ["name"])
    questions = [each for each in keep if not matching(each, people)]
    questions += [each for each in keep if each != "*" and matching(each, roles.unused)]
    roles = _with_forecast_columns(table, roles, questions, options)
    is_wanted = _wanted(table, people, [k for k in keep if k not in questions], options)[person]
    cells = _filled_cells(table, roles.forecasts, is_wanted, options)
    cells = cells.assign(event=cells["column"], forecaster=person[cells["row"]])
    events, facts = np.array(roles.forecasts, object), {}
    table.notes.append(f"Read each row as a forecaster of the events {quoted(*events)}.")
    if len(found := whole.cells.loc[rows[0], roles.forecasts]):
        column = found.astype(object).melt(value_name="outcome", ignore_index=False)
        event = np.arange(len(events)).repeat(len(found))
        facts["outcome"] = Fact(replace(whole, cells=column), "outcome", event)
    missing = int(is_wanted.sum()) * len(events) - len(cells)
    return Tidy(table, roles, options, cells, events, people, None, facts, missing)


def _without_footers(table: Table, roles: Roles, options: Options) -> Table:
    """Drop the last rows of each file that hold a lone remark, or start with a label like Total."""
    file, is_kept = table.cells.index.to_numpy() // ROWS_IN_A_FILE, np.ones(len(table), bool)
    names = [*roles.event[:1], roles.forecaster] if roles.forecaster not in ("", FILE) else []
    for at in np.flatnonzero(np.diff(file, append=-1)) if table.kind != "frame" else []:
        while at >= 0 and not (names and all(table.cell(each, at) for each in names)):
            first, *others = filter(None, (table.cell(h, at) for h in table.headings if h != FILE))
            is_total = is_summary(first) or first.lower() in ("count", "score", "std dev")
            is_total &= all(name[-1] == "!" for name in options["where"])
            if not (is_total or (not others and np.isnan(number(first)))):
                break
            table.notes.append(f"Left out {table.row(at)}, below the table: {quoted(first)}.")
            is_kept[at], at = False, at - 1
    return table.take(is_kept)


def _with_forecast_columns(table: Table, roles: Roles, keep: list[str], options: Options) -> Roles:
    """The roles with a wide table's forecasters, or a survey's questions."""
    kept: set[str] = set()
    for pattern in keep:
        if not (found := {*matching(pattern, roles.unused), table.find(pattern)} & {*roles.unused}):
            raise table.lacks(f"nothing fits --keep {quoted(pattern)}")
        kept |= found
    if not (kept := kept or {*candidates(table, roles.unused, options)}):
        raise table.lacks("no column holds forecasts, such as 0.6. If some do, use --keep NAME")
    forecasts = [each for each in roles.unused if each in kept]
    if again := [each.removesuffix(AGAIN) for each in forecasts if each.endswith(AGAIN)]:
        raise table.error(f"two columns are headed {quoted(again[0])}. Rename one")
    others = [each for each in roles.unused if each not in kept]
    if filled := list(filter(table.distinct, others)):
        table.notes.append(f"Left out the columns {quoted(*filled, most=None)}.")
    return roles._replace(forecasts=forecasts, unused=others)


def _wanted(table: Table, people: Array, keep: list[str], options: Options) -> Array:
    """Which forecasters are kept and not ignored. By default, all but those such as Average."""
    if unknown := [pattern for pattern in keep if not matching(pattern, people)]:
        raise table.error(f"--keep {quoted(unknown[0])} fits none of {quoted(*people)}")
    kept = {name for pattern in keep for name in matching(pattern, people)} or set(people)
    summaries = [] if keep or "export" in options else list(filter(is_summary, people))
    if 0 < len(summaries) < len(people):
        table.notes.append(f"Left out as not forecasters: {quoted(*summaries, most=None)}.")
        kept.difference_update(summaries)
    return pd.Index(people).isin(kept - {*filter(one_of(options["ignore"]), kept)})


def _filled_cells(table: Table, columns: list[str], rows: Array, options: Options) -> pd.DataFrame:
    """The cells of these columns and rows that are not missing, row by row."""
    check_size(table.label, 0 if table.files else len(table) * len(columns))
    is_missing, missing_codes = one_of(options["missing"]), [*map(number, options["missing"])]

    @lru_cache(2**14)
    def read(text: str) -> tuple[float, Form]:
        return (np.nan, Form.MISSING) if is_missing(text) else forecast(text, options["scale"])

    numbers = np.empty((len(table), len(columns)))
    forms = np.empty(numbers.shape, np.int8)
    for at, heading in enumerate(columns):
        if table.cells[heading].dtype == float:
            numbers[:, at] = values = table.cells[heading].to_numpy()
            is_empty = np.isnan(values) | np.isin(values, missing_codes)
            forms[:, at] = np.where(is_empty, Form.MISSING, Form.BARE)
        else:
            numbers[:, at], forms[:, at] = table.each(heading, read, (float, 2)).T
    row, column = np.nonzero(is_filled := (forms != Form.MISSING) & rows[:, None])
    check_size(table.label, len(row))
    if not len(row):
        raise table.error("the table holds no forecast")
    cells = pd.DataFrame({"row": row.astype(np.int32), "column": column.astype(np.int32)})
    cells["number"], cells["form"] = numbers[is_filled], forms[is_filled]
    typed, unit = cells["number"] + 0.0, 100 if options["scale"] == "percent" else 1
    scaled = 1 / typed.where(typed >= 1) if options["scale"] == "odds" else typed / unit
    return cells.assign(probability=scaled.where(cells["form"] == Form.BARE, typed))
