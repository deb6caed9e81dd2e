"""Refuse a table that can be read as the options say, but whose result would probably be wrong."""

import re
from collections.abc import Iterator
from itertools import combinations

import numpy as np
import pandas as pd

from partialinfo._practice.reading.cells import Form, answer, named, number, one_of, quoted
from partialinfo._practice.reading.options import cut_off
from partialinfo._practice.reading.roles import is_outcome, is_question
from partialinfo._practice.reading.table import Array, Table, firsts, groups, names_in
from partialinfo._practice.reading.tidy import Tidy
from partialinfo._practice.reading.times import is_date

Doubts = Iterator[tuple[list[str], str]]
_COMPARED = 200  # at most this many events are compared, and only among this many forecasters
_ROUNDING = 0.0051
_is_statistic = named(
    r"(.*\W)?(mean|average|avg|median|consensus|brier|score|loss|logloss|err|error|mse|sd|se|min"
    r"|lower|upper|margin|outcome|result|conf(idence)?|weight|diff|threshold|p value)(\W.*)?"
    r"|draw|label|class|rank|count|points|stake|(is|has) .*"
)
_is_statistics_row = named(r"sd|se|n|min|count|weights?|variance|range|spread|score")
_is_about_person = named(r".*(your age|how (old|many|confident|sure|familiar)|tie-?break|\d-10).*")
_DATE = re.compile(r"\d{4}([-/.]\d\d?){2}( 00:00:00)?|(\d\d?[-/.]){2}\d{2,4}|\w+[ -]\w+,?[ -]\d{4}")


def refuse_wrong_cells(tidy: Tidy) -> None:
    """Refuse a cell that holds no probability, or whose scale is in doubt."""
    names = "probability", "number", "form", "event", "forecaster", "column", "row"
    p, typed, form, event, person, column, row = (tidy.forecasts[n].to_numpy() for n in names)
    scale, is_bare = tidy.options["scale"], form == Form.BARE
    is_small = is_bare & (typed > 0) & (typed < 1)

    def refuse(wrong: Array, problem: str) -> None:
        if wrong[at := wrong.argmax()]:
            raise tidy.table.cell_error(tidy.roles.forecasts[column[at]], row[at], problem)

    def throughout(holds: Array) -> Array:
        """The forecasts of those for all of whose forecasts this holds."""
        return np.asarray((np.bincount(person, ~holds) == 0)[person]) if holds.any() else holds

    if (wrong := ~((p >= 0) & (p <= 1))).any():
        refuse(wrong, _unreadable(tidy, tidy.forecasts[wrong], scale))
    if scale != "fraction":
        advice = "If they are fractions, use --scale fraction. Write odds of 1/4 as decimal, 1.25"
        refuse(throughout(form == Form.SLASH), f"and those like it may be odds or dates. {advice}")
    if scale == "odds":
        is_american = throughout(is_bare & (typed % 1 == 0) & (typed >= 100))
        is_american &= is_american.all() | (np.bincount(person) > 1)[person]
        refuse(is_american, "looks like American odds. Write +150 as the decimal odds 2.5")
    elif scale == "percent":
        advice = "If the sheet shows % signs, use --scale fraction. Otherwise save it as CSV"
        refuse(is_small & (tidy.table.kind == "workbook"), f"may be a formatted fraction. {advice}")
        is_fraction = is_small & throughout(is_bare & (typed <= 1))
        problem = "looks like a fraction, beside percentages. Put all on one scale, or add % signs"
        refuse(is_fraction & (np.bincount(event, p > 0.1) > 0)[event], problem)
    elif scale is None:
        is_marked = np.array([bool(re.search(r"\D%[)\]]?$", h)) for h in tidy.roles.forecasts])
        unsure = (p > 0) & is_marked[column]
        unsure |= (p == 1) & (form == Form.PERCENT).any() & ~is_small.any()
        refuse(unsure & is_bare, "has no % sign. Use --scale percent or --scale fraction")


def _unreadable(tidy: Tidy, cells: pd.DataFrame, scale: str | None) -> str:
    places = cells[["column", "row"]].head(4).to_numpy()
    text, *others = (tidy.table.cell(tidy.roles.forecasts[at], row) for at, row in places)
    problem = "is not decimal odds" if scale == "odds" else "is not a probability"
    problem += f", nor is {quoted(*others)} ({len(cells):,} cells in all)" if others else ""
    if re.fullmatch(r"[+-](?!9+$)\d{3,}|\d+/\d+", text):
        advice = "Write American or fractional odds as decimal odds, for --scale odds"
    elif scale is None and 1 < cells["number"].iloc[0] <= 100:
        advice = "For percentages use --scale percent, and for decimal odds --scale odds"
    else:
        advice = "Correct it or, if it means no forecast, use --missing VALUE"
    if tidy.roles.layout != "long":
        advice += ". If a column holds no forecasts, name those that do with --keep NAME"
        advice += " or --probability COLUMN" if tidy.table.files else ""
    return f"{problem}. {advice}"


def refuse_what_was_not_found(tidy: Tidy, whole: Table, second: Table | None) -> None:
    """Refuse an option that names nothing."""
    options = tidy.options
    given = {role: options[role] for role in ("cluster", "before", "resolved")}
    given["outcome"] = [*options["outcome"], "outcome" if options["yes"] else None][0]
    for role, name in given.items():
        if name and role not in tidy.facts and cut_off(name) is None:
            raise whole.lacks(f"nothing has the name in --{role} {quoted(name)}")
    for name in options["ignore"]:
        places = {tidy.roles.forecaster, *(tidy.roles.labels if np.isnan(number(name)) else [])}
        is_heading = whole.find(name) or (second and second.find(name))
        if not (is_heading or any(whole.each(h, one_of([name])).any() for h in places if h)):
            raise whole.lacks(f"--ignore {quoted(name)} is no heading, nor in --forecaster COLUMN")


def refuse_doubts(tidy: Tidy, outcome: Array) -> None:
    """Refuse picks, early outcomes, mixed dates and, without `keep`, doubtful forecasters."""
    if tidy.roles.layout == "long":
        _refuse_picks(tidy)
    if (fact := tidy.facts.get("outcome")) and (flag := fact.table.find("resolved")):
        is_open = (fact.table.each(flag, answer, object) == "0.0") & (outcome[fact.event] == 0)
        explained = [fact.heading, tidy.options["resolved"], *tidy.options["ignore"]]
        if is_open.any() and flag not in fact.table.find_all(explained):
            advice = f"If so, empty its outcome. If not, use --ignore {quoted(flag)}"
            raise fact.table.error(f"the event may be open. {advice}", is_open.argmax())
    for heading in tidy.roles.event:
        texts = tidy.table.distinct(heading)
        dates = filter(_DATE.fullmatch, texts[:: 1 + len(texts) // 10_000])
        styles = {(text[:4].isdecimal(), re.sub(r"\w", "", text)): text for text in dates}
        if len(found := list(filter(is_date, styles.values()))) > 1:
            raise tidy.table.error(f"{quoted(heading)} has dates in two styles: {quoted(*found)}")
    if tidy.options["keep"] or tidy.options.get("export") in ("Metaculus", "Fatebook"):
        return
    for names, reason in _doubtful_forecasters(tidy, np.where(outcome >= 0, outcome, np.nan)):
        if names:
            advice = "Name those that do with --keep NAME, in which * is a wildcard"
            raise tidy.table.error(f"{quoted(*names)} may not belong here: {reason}. {advice}")


def _doubtful_forecasters(tidy: Tidy, outcome: Array) -> Doubts:
    cells, layout = tidy.forecasts, tidy.roles.layout
    names = tidy.forecasters[np.flatnonzero(np.bincount(cells["forecaster"]))]
    yield list(filter(is_outcome, names)), "the name is that of outcomes"
    if layout != "long":
        yield from _doubtful_columns(tidy, names)
    if len(names) <= _COMPARED:
        sample = cells[cells["event"] % (1 + len(tidy.events) // _COMPARED) == 0]
        p = sample.pivot(index="event", columns="forecaster", values="probability")
        p = p.set_axis(tidy.forecasters[p.columns], axis=1)[p.count(axis=1) > 1]
        yield from _odd_forecasters(p, outcome[p.index, None], is_wide=layout == "wide")
        if layout == "wide":
            yield _summing_to_one(p), "they sum to about 1, like the chances of different results"


def _doubtful_columns(tidy: Tidy, people: Array) -> Doubts:
    names, cells = tidy.roles.forecasts, tidy.forecasts
    value = cells["number"].where(cells["form"] == Form.BARE)
    size, p = np.bincount(cells["column"], minlength=len(names)), cells["probability"]

    def mostly(holds: pd.Series, share: float = 0.8) -> list[str]:
        hits = np.bincount(cells["column"], holds, len(names))
        return [names[at] for at in np.flatnonzero((hits >= share * size) & (hits >= 2))]

    is_certain = value.isin((0, 1)) | p.isin((0, 1))
    binary = {*mostly(is_certain, 0.6)} & {*mostly(is_certain | (value == 0.5) | (p == 0.5), 1)}
    yield sorted(binary), "the cells are all or nothing, like outcomes or flags"
    steps = value - value.groupby(cells["column"]).shift(fill_value=0)
    counters = {*mostly(steps.isin((0, 1)))} & {*mostly(steps == 1, 0)}
    yield sorted(counters), "the cells count 1, 2, 3, like the numbers of rows or rounds"
    if tidy.options["scale"] == "odds" and (cells["number"] % 1).any():
        yield mostly(value % 1 == 0), "the cells are whole numbers, like counts among odds"
    asked = [name for name in names if is_question(name) or name in tidy.table.aliases.values()]
    if tidy.roles.layout == "respondents":
        yield list(filter(_is_statistics_row, people)), "the name is that of a statistic"
        if "outcome" not in tidy.facts and "export" not in tidy.options and names[1:]:
            sure = people[is_certain.groupby(cells["forecaster"]).all()]
            yield list(sure), "the cells are all or nothing, like a row for --outcome NAME"
        yield list(filter(_is_about_person, names)), "it asks about the person"
        yield mostly(value.isin(range(1, 8))), "the cells are 1 to 7, like codes for choices"
        if 2 * len(asked) >= len(names):
            yield sorted({*names} - {*asked}), "unlike the other headings, it is no question"
    else:
        yield list(filter(_is_statistic, names)), "it is named like a score, result or summary"
        yield [name for name in names if 0 < number(name) < 1], "the header holds forecasts"
        if 2 * sum("?" in name for name in asked) > len(names):
            yield asked, "if each row is a person, use --layout respondents"


def _equals(own: Array, computed: Array, is_telling: Array, fewest: int) -> bool:
    """Whether `own` nearly always equals a computed column, in enough events that tell."""
    gap = np.abs(computed - own)
    hits = ((gap <= _ROUNDING) & is_telling).sum(axis=0)
    return bool(((hits >= fewest) & (hits >= 9 * (gap > _ROUNDING).sum(axis=0))).any())


def _odd_forecasters(table: pd.DataFrame, y: Array, is_wide: bool) -> Doubts:
    p, gaps = table.to_numpy(), pd.Series(0.0, table.columns)
    for at in np.flatnonzero(table.count() >= 3).tolist():
        name, given = [str(table.columns[at])], np.isfinite(p[:, at])
        own, others = p[given, at, None], np.delete(p[given], at, axis=1)
        mean, median = np.nanmean(others, axis=1)[:, None], np.nanmedian(others, axis=1)[:, None]
        is_between = ((others < own - 0.02).any(1) & (others > own + 0.02).any(1))[:, None]
        if _equals(own, mean, is_between, 3) or _equals(own, median, is_between, 6):
            yield name, "it is the mean or the median of the others"
        if _equals(own, (np.hstack([others, mean]) - y[given]) ** 2, abs(own - 0.5) < 0.48, 3):
            yield name, "it is the squared error of another"
        if is_wide and len(own) >= 12 and abs(np.sign(own - median).mean()) >= 0.96:
            gaps.iloc[at] = abs(np.median(own - median))
    farthest = list(gaps.index[(gaps >= 0.15) & (gaps >= 0.8 * gaps.max())])
    yield farthest, "the values lie far to one side, like a margin or another event's chance"


def _summing_to_one(table: pd.DataFrame) -> list[str]:
    """Two columns, or a run of them, or every few, whose total hardly varies from 1."""
    p, places = table.to_numpy(), tuple(range(table.shape[1]))
    runs = [places[start : start + size] for size in range(3, 20) for start in places]
    strides = [places[start::step] for step in places[1:20] for start in range(step)]
    for group in dict.fromkeys([*combinations(places, 2), *runs, *strides, places]):
        part = p[:, group][np.isfinite(p[:, group]).all(axis=1)]
        if len(group) > 1 and len(part) >= (3 if len(places) < 10 else 10):
            total = part.sum(axis=1)
            is_near = np.mean((total > 0.97) & (total < 1.2)) >= 0.95
            if is_near and 4 * total.std() < part.std(axis=0).max():
                return list(table.columns[list(group)])
    return []


def _refuse_picks(tidy: Tidy) -> None:
    """Refuse a column of picks. If forecasts are seldom below a half, any column may be one."""
    cells = tidy.forecasts
    are_confidences = (cells["probability"] < 0.5).mean() <= 0.05
    event, person = groups(cells["event"]), groups(cells["forecaster"])
    for heading in [h for h in tidy.roles.unused if are_confidences or "pick" in h.lower()]:
        side, texts = names_in(tidy.table.take(cells["row"].to_numpy()), [heading])
        sides = np.bincount(event[firsts(groups(event, side))])
        has_few = np.median(sides) <= 3 and sides.sum() < len(cells) and not is_date(texts[0])
        is_like_pick = has_few and all(texts) and groups(person, side).max() > person.max()
        if sides.max() > 1 and (is_like_pick or "pick" in heading.lower()):
            advice = "If so, see docs/recipes.md#a-pick-and-a-confidence. If not, use --ignore"
            raise tidy.table.error(f"{quoted(heading)} may be a pick. {advice} {quoted(heading)}")
