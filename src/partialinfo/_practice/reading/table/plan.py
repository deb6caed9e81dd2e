"""Where in the grid each column stands that the options name."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from partialinfo._practice.reading.cells import folded, tidy
from partialinfo._practice.reading.grid import FILE, Grid
from partialinfo._practice.reading.options import Options, cut_off, flag
from partialinfo._practice.reading.origin import option, quoted, recipe

# What is said of an event: in a column, in a row of a survey, or in the second table.
FACTS = ("outcome", "cluster", "before", "resolved")
_OF_A_ROW = ("forecaster", "probability", "time", "option")


class Plan(NamedTuple):
    """event: the places of the columns that name the event, ending with any of options.
    roles: the place of each other column that has a role, such as `outcome` or `time`.
    spare: those of the rest, less any that are ignored. A wide table has its forecasts there.
    present: those of all the columns that are not ignored.
    """

    layout: str | None
    event: list[int]
    roles: dict[str, int]
    spare: list[int]
    present: list[int]

    @property
    def question(self) -> list[int]:
        """The event's columns without that of the options."""
        return [place for place in self.event if place != self.roles.get("option")]

    @property
    def used(self) -> list[int]:
        """The places of the columns that make a row part of the table."""
        spare = [] if self.layout == "long" else self.spare
        return sorted({*self.event, *self.roles.values(), *spare})


def named(options: Options, role: str) -> list[str]:
    """The headings or labels that were given for a role."""
    value = options[role]
    if not value or (role == "before" and cut_off(value) is not None):
        return []
    return value if isinstance(value, list) else [value]


def places_of(grid: Grid, options: Options, roles: Iterable[str]) -> dict[str, int]:
    """The column of each of these roles that the grid has."""
    found = [(role, grid.find(name)) for role in roles for name in named(options, role)]
    return {role: place for role, place in reversed(found) if place is not None}


def plan_of(grid: Grid, options: Options) -> Plan:
    """The places of what has been named so far."""
    is_survey = options["layout"] == "respondents"
    own = _OF_A_ROW if is_survey else ("event", *_OF_A_ROW)
    absent = [
        (role, name) for role in own for name in named(options, role) if not grid.find_all(name)
    ]
    if absent:
        raise lacking(grid, absent)
    roles = places_of(grid, options, _OF_A_ROW if is_survey else _OF_A_ROW + FACTS)
    event = [] if is_survey else [grid.require(name, "") for name in options["event"]]
    if (
        "option" in roles
        and roles["option"] == roles.get("outcome")
        and options["outcomes"] is not None
    ):
        del roles["outcome"]  # the second table names the winner under the same heading
    if event and "option" in roles:
        event = [*(place for place in event if place != roles["option"]), roles["option"]]
    chosen_by = [at for name in options["where"] for at in grid.find_all(condition(grid, name)[0])]
    needed = {*event, *(roles[role] for role in _OF_A_ROW if role in roles), *chosen_by}
    for place, part in grid.gaps:
        if place in needed:
            cause = f"{quoted(part)} has no column {quoted(grid.title(place))}"
            raise grid.origin.error(f"{cause}. If it holds the outcomes, give it to --outcomes")
    busy = {*needed, *roles.values(), *range(grid.index_levels or 0), *grid.find_all(FILE)}
    ignored = {place for name in options["ignore"] for place in grid.find_all(name)}
    present = [place for place in range(len(grid.header)) if place not in ignored]
    spare = [
        place
        for place in present
        if place not in busy and (grid.header[place] or not grid.columns[place].equals("").all())
    ]
    return Plan(options["layout"], list(dict.fromkeys(event)), roles, spare, present)


def check_layout(grid: Grid, plan: Plan, options: Options, has_second: bool) -> None:
    """Refuse options that are too few for the layout, or make no sense in it."""
    needed = ["event", "forecaster", "probability"] if plan.layout == "long" else []
    needed = needed or ["event"] * (plan.layout == "wide" and "option" in plan.roles)
    if absent := [(role, role) for role in needed if not options[role]]:
        raise lacking(grid, absent)
    if plan.layout == "wide" and (options["forecaster"] or options["probability"]):
        raise grid.origin.error("a wide table has no --forecaster or --probability column")
    if plan.layout == "respondents" and (
        options["probability"] or options["option"] or (options["event"] and not has_second)
    ):
        raise grid.origin.error(
            "with --layout respondents the headings are the events, so "
            "there is no --event, --option or --probability column"
        )
    if plan.layout != "long" and not plan.spare:
        raise grid.origin.error("the table has no column of forecasts", grid.header_row)


def lacking(grid: Grid, absent: list[tuple[str, str]]) -> Exception:
    """The refusal of a table that has none of these headings, each wanted for a role."""
    return grid.lacks(absent[0][1], naming_advice(absent))


def naming_advice(absent: list[tuple[str, str]]) -> str:
    """How to name the columns for these pairs of a role and the heading that was sought."""
    (role, name), *others = absent
    advice = f"Name the {role} column with {option(role, 'COLUMN')}"
    if name == role == "forecaster":
        advice += f". If it takes several columns, {recipe('a-forecaster-in-several-columns')}"
    return advice + "".join(f". Nor is one headed {quoted(n)}, for {flag(r)}" for r, n in others)


def condition(grid: Grid, name: str) -> tuple[str, bool]:
    """The heading in a condition of `--where`, and whether it was `!=`."""
    is_negative = name.endswith("!") and not grid.find_all(name)
    return (name[:-1] if is_negative else name), is_negative


def matching(pattern: str, names: Iterable[str]) -> list[str]:
    """The names that `--keep` means: one spelt just so, or else all that fit.

    >>> matching("*_prob", ["A_Prob", "label"]), matching("bo", ["Bo", "bo"])
    (['A_Prob'], ['bo'])
    """
    names = list(names)
    if pattern != "*" and tidy(pattern) in names:
        return [tidy(pattern)]
    fits = re.compile(".*".join(map(re.escape, folded(pattern).split("*")))).fullmatch
    return [name for name in names if fits(folded(name))]


def kept_columns(grid: Grid, places: list[int], pattern: str) -> list[int]:
    """Those of these columns that a name in `--keep` means."""
    names = set(matching(pattern, (grid.header[place] for place in places)))
    found = [place for place in places if grid.header[place] in names]
    return found or [place for place in grid.find_all(pattern) if place in places]
