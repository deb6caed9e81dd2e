"""Rows that hold no one's forecasts: summaries, footers, and a survey's outcomes."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from partialinfo._practice.reading.cells import OUTCOME_WORDS, folded, forecast, number, one_of
from partialinfo._practice.reading.grid import Array, Column, Grid
from partialinfo._practice.reading.guess import vocabulary as words
from partialinfo._practice.reading.options import Options
from partialinfo._practice.reading.origin import flags, quoted
from partialinfo._practice.reading.table.entries import Entries
from partialinfo._practice.reading.table.plan import check_layout, plan_of
from partialinfo._practice.reading.table.selection import conditions_on, footer, without_blank_rows
from partialinfo._practice.reading.table.unfolding import kept_questions, survey_rows, unfolded

_ROUNDING = 0.0051
_FAR = 0.1


def without_footer(grid: Grid, options: Options) -> Options:
    """`--where` with a condition against each summary that ends a long or a wide table."""
    plan, where = plan_of(grid, options), dict(options["where"])
    rows = without_blank_rows(grid, plan.used)

    def is_label(text: str) -> bool:
        return words.is_summary(text) or words.is_score_row(text)

    found = footer(rows, plan, is_label)
    wanted = _rows_asked_for(rows, options) if found else set()
    only_wanted = wanted if wanted <= found.keys() else set()
    for row, place in found.items():
        label = rows.columns[place][row]
        place = plan.event[0] if plan.event and place in plan.spare else place
        text, name = rows.columns[place][row], f"{rows.name(place)}!"
        is_only_there = set(np.flatnonzero(rows.columns[place].equals(text))) <= found.keys()
        if _is_asked_for(rows, label, options) or row in only_wanted:
            continue
        if is_label(label) and is_only_there and text not in where.get(name, []):
            where[name] = [*where.get(name, []), text]
            start = grid.origin.row(rows.rows[row])
            grid.origin.notes.append(f"Left out the footer from {start}: {quoted(label)}.")
    return {**options, "where": where}


def _rows_asked_for(grid: Grid, options: Options) -> set[int]:
    """The positions of the rows that meet each `=` of `--where`, if it has any."""
    meets = [
        np.any([grid.columns[place].matches(value) for value in values], axis=0)
        for heading, values in options["where"].items()
        for place in grid.find_all(heading)
    ]
    return set(np.flatnonzero(np.all(meets, axis=0)).tolist()) if meets else set()


def _is_asked_for(grid: Grid, label: str, options: Options) -> bool:
    """Whether `--where` keeps rows by this very label, which then marks no summary."""
    return any(
        one_of(values)(label) and grid.columns[place].equals(label).any()
        for heading, values in options["where"].items()
        for place in grid.find_all(heading)
    )


def without_summaries(grid: Grid, second: Grid | None, options: Options) -> Options:
    """A long table's averages, scores and outcomes are ignored, unless it has nothing else."""
    plan = plan_of(grid, options)
    check_layout(grid, plan, options, second is not None)
    kinds = (words.is_summary, words.is_score, words.is_outcome)
    names = [] if options["keep"] else grid.columns[plan.roles["forecaster"]].texts.tolist()
    if not (names := [name for name in names if any(fits(name) for fits in kinds)]):
        return options
    own = {**options, "where": conditions_on(grid, second, options["where"])}
    entries = unfolded(grid.quiet(), plan, own)[0]
    people = entries.forecaster.distinct()
    added = [n for n in names if n in people and not _is_someone(entries, n, options["scale"])]
    return _ignoring(grid, added, options) if len(added) < len(people) else options


def _is_someone(entries: Entries, name: str, scale: str | None) -> bool:
    """Whether the cells belie the name: a count of 0.6, or a mean far from the others' centre."""
    own = entries.forecaster.equals(name)
    if words.is_outcome(name):  # "Truth" may be someone's handle
        texts = entries.cell.take(own).distinct()
        return not all(folded(text) in OUTCOME_WORDS or number(text) in (0, 1) for text in texts)
    if not (words.is_centre_or_name(name) or words.is_tally_or_name(name)):
        return False
    p = pd.Series(entries.cell.each(lambda text: forecast(text, scale), float))
    own = own & p.notna().to_numpy()
    if words.is_tally_or_name(name):
        return bool(p[own].between(0, 1).all())
    others = p.mask(own | (p > 1)).groupby(entries.event.codes)
    beyond = (p < others.transform("min") - _ROUNDING) | (p > others.transform("max") + _ROUNDING)
    far = [(p - others.transform(centre)).abs() > _FAR for centre in ("mean", "median")]
    return bool(2 * (beyond | (far[0] & far[1]))[own].sum() > own.sum())


def with_people(grid: Grid, asked: Options) -> Options:
    """A survey's rows of outcomes and clusters, and those of summaries to ignore."""
    plan, options = plan_of(grid, asked), dict(asked)
    rows = survey_rows(grid.quiet(), plan, {**asked, "where": {}, "keep": []})[0]
    # A row that is no person says so in its first cell, or in place of a name.
    names = [place for place, heading in enumerate(rows.header) if words.is_person(heading)]
    places = sorted({plan.roles.get("forecaster", 0), *names} - {0})
    labels = [_first_cells(rows), *(rows.columns[at] for at in places)]

    def labelled(*kinds: Callable[[str], bool]) -> Array:
        return np.asarray(np.any([each.each(fits) for each in labels for fits in kinds], axis=0))

    def called(*kinds: Callable[[str], bool], among: Array | slice = slice(None)) -> list[str]:
        texts = (text for column in labels for text in column.take(among).distinct())
        return [text for text in dict.fromkeys(texts) if any(fits(text) for fits in kinds)]

    truths = [name for name in called(words.is_outcome) if name not in asked["keep"]]
    telling = [name for name in truths if not words.is_resolved_flag(name)]  # or only "settled"
    options["outcome"] = asked["outcome"] or telling or truths
    options["cluster"] = asked["cluster"] or next(iter(called(one_of(["cluster"]))), None)
    if kept_questions(grid, plan, asked["keep"]) != asked["keep"]:
        return options
    summaries = labelled(words.is_summary, words.is_score)
    # "Max" is a person, unless a "Min" is next to him, or he stands below the people and a summary.
    doubtful, facts = labelled(words.is_statistic_or_name), labelled(one_of([*truths, "cluster"]))
    below = np.logical_and.accumulate((summaries | doubtful | facts)[::-1])[::-1]
    summaries |= doubtful & np.logical_or.accumulate(summaries & below)
    least, most = labelled(one_of(["min"])), labelled(one_of(["max"]))
    if least.sum() == most.sum() == 1 == abs(least.argmax() - most.argmax()):
        summaries |= least | most
    found = called(words.is_summary, words.is_score, words.is_about_questions)
    people = called(words.is_statistic_or_name, among=~summaries)
    found += [n for n in called(words.is_statistic_or_name, among=summaries) if n not in people]
    if options["outcome"]:
        found += filter(words.is_resolved_flag, set(truths).difference(options["outcome"]))
    return _ignoring(grid, found, options)


def _first_cells(grid: Grid) -> Column:
    """Each row's first cell, or its second where the first is empty, as under "Rank"."""
    first, second = grid.columns[0], grid.columns[min(1, len(grid.columns) - 1)]
    return Column(np.where(first.equals(""), second.each(str, object), first.each(str, object)))


def _ignoring(grid: Grid, names: list[str], options: Options) -> Options:
    if names := [name for name in names if not _is_asked_for(grid, name, options)]:
        grid.origin.notes.append(
            f"Check {quoted(*names, most=None)}: left out as not forecasters, by the name. "
            f"If that is right, use {flags('ignore', *names)}. If not, use --keep '*'."
        )
    return {**options, "ignore": [*options["ignore"], *names]}
