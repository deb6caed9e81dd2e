"""Exports that are known by their headings, and the options that each of them implies."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from partialinfo._common.wording import count
from partialinfo._practice.reading.files import exports
from partialinfo._practice.reading.grid import Grid
from partialinfo._practice.reading.options import OPTIONS, Options


class Platform(NamedTuple):
    """One site's export.

    signature: the headings by which the export is known.
    roles: the headings for each option. The event takes all that the table has, and any other
        option takes the first.
    assumed: what the note says.
    left_out: rows that are no forecasts: a heading, a pattern for its cell, and what they are.
    account_heading: if the table has it, every name is a person's, even one such as "average".
    """

    name: str
    signature: tuple[str, ...]
    layout: str
    roles: Mapping[str, list[str]]
    assumed: str
    left_out: tuple[tuple[str, str, str], ...] = ()
    account_heading: str = ""


PLATFORMS = (
    Platform(
        "a Metaculus download",
        exports.METACULUS,
        "long",
        roles={
            "event": ["Question ID"],
            "forecaster": ["Forecaster Username", "Forecaster (Anonymized)", "Forecaster ID"],
            "probability": ["Probability Yes"],
            "time": ["Start Time"],
            "outcome": ["Resolution"],
        },
        assumed="Bots count as forecasters, and a forecast counts even if it was later withdrawn.",
        left_out=(
            ("Forecaster ID", "", "the site's own aggregates"),
            ("Forecaster (Anonymized)", ".*_.*|unweighted", "the site's own aggregates"),
            ("Probability Yes", "", "forecasts of questions that are not yes or no"),
        ),
        account_heading="Forecaster ID",
    ),
    Platform(
        "a Fatebook export",
        exports.FATEBOOK,
        "long",
        roles={
            "event": ["Question title", exports.FATEBOOK_OPTION],
            "forecaster": ["Forecast created by"],
            "probability": ["Forecast (scale = 0-1)"],
            "time": ["Forecast created at"],
            "outcome": ["Resolution", "Question resolution"],
            "cluster": ["Question title"],
        },
        assumed="Each option of a multiple-choice question is an event. People are known by their "
        "display names, which are not unique, so two with one name become one.",
        account_heading="Forecast created by",
    ),
    Platform(
        "a Qualtrics export",
        exports.QUALTRICS,
        "respondents",
        roles={"forecaster": ["ResponseId"]},
        assumed="Unfinished responses count.",
        left_out=(
            ("Status", ".*(preview|test|spam).*|1|2|8|9|12|17|40", "previews, tests or spam"),
            ("DistributionChannel", "preview|test", "previews, tests or spam"),
        ),
    ),
)


def guess_platform(grid: Grid, asked: Options) -> Options:
    """The options with those of the platform that the table is from, if any."""
    platform = next((each for each in PLATFORMS if _is_export_of(each, grid, asked)), None)
    if platform is None:
        return asked
    grid.origin.notes.append(f"Read as {platform.name}. {platform.assumed}")
    options = {**asked, "layout": asked["layout"] or platform.layout}
    ignored = {place for name in asked["ignore"] for place in grid.find_all(name)}
    is_dated = grid.find_all(exports.DATED_TITLE) and not asked["event"]
    for role, headings in platform.roles.items():
        present = [name for name in headings if set(grid.find_all(name)) - ignored]
        if is_dated and present[:1] == [platform.signature[0]]:
            present[0] = exports.DATED_TITLE
        if present and not asked[role]:
            first = present[:1] if OPTIONS[role].repeats else present[0]
            options[role] = present if role == "event" else first
    if platform.account_heading and grid.find_all(platform.account_heading):
        options["keep"] = asked["keep"] or ["*"]
    return {**options, "where": _where_without_extra_rows(grid, platform, asked["where"])}


def _is_export_of(platform: Platform, grid: Grid, options: Options) -> bool:
    """Whether the table is this platform's export, and the user has not reshaped it."""
    is_survey = platform.layout == "respondents"
    if grid.find_all("probability") or options["layout"] not in (None, platform.layout):
        return False
    if is_survey and options["probability"]:
        return False
    if is_survey and not options["layout"] and (options["event"] or grid.find_all("event")):
        return False
    return all(map(grid.find_all, platform.signature))


def _where_without_extra_rows(grid: Grid, platform: Platform, asked: Options) -> Options:
    """The conditions of `--where`, with those that leave out what the platform adds."""
    where, dropped = dict(asked), Counter[str]()
    kept = ~grid.columns[grid.find_all(platform.signature[0])[0]].equals("")
    chosen_by = {place for heading in asked for place in grid.find_all(heading)}
    for heading, pattern, what in platform.left_out:
        for column in (grid.columns[at] for at in set(grid.find_all(heading)) - chosen_by):
            fits = re.compile(pattern, re.IGNORECASE).fullmatch
            if (added := column.each(fits) if pattern else column.equals("")).any():
                texts = column.take(added).distinct()
                where[f"{heading}!"] = [*where.get(f"{heading}!", []), *texts]
                dropped[what] += int((added & kept).sum())
                kept &= ~added
    if parts := " and ".join(f"{count(n, 'row')} of {what}" for what, n in dropped.items() if n):
        if not kept.any():
            raise grid.origin.error(f"there is no person's forecast to pool here, only {parts}")
        grid.origin.notes.append(f"Left out {parts}.")
    return where
