"""Each layout, unfolded into entries and facts."""

import numpy as np

from partialinfo._common.wording import count
from partialinfo._practice.reading.cells import folded, is_nameless
from partialinfo._practice.reading.grid import Array, Column, Grid, SparseColumn, end_to_end
from partialinfo._practice.reading.options import Options
from partialinfo._practice.reading.origin import option, quoted
from partialinfo._practice.reading.table import selection
from partialinfo._practice.reading.table.entries import Entries, Facts, column_facts, event_names
from partialinfo._practice.reading.table.plan import FACTS, Plan, kept_columns, matching, named

Unfolded = tuple[Entries, dict[str, Facts]]


def unfolded(grid: Grid, plan: Plan, options: Options) -> Unfolded:
    """The cells of forecasts, and by role those that say more of their events."""
    if plan.layout == "respondents":
        return _survey(grid, plan, options)
    if plan.layout == "wide":
        plan = plan._replace(spare=chosen_columns(grid, plan, options["keep"]))
    grid = selection.table_rows(grid, plan, options["where"])
    event = _events(grid, plan)
    roles = [role for role in FACTS if role in plan.roles]
    facts = {role: column_facts(grid, event, plan.roles[role]) for role in roles}
    if plan.layout == "wide":
        names = Column([grid.title(place) for place in plan.spare])
        note = f"Read as a wide table, with the forecasters {quoted(*names.texts)}."
        grid.origin.notes.append(note)
        position, across, cell = _cells(grid, plan.spare)
        place = np.array(plan.spare)[across]
        return Entries(grid, position, place, event.take(position), names.take(across), cell), facts
    people, at = grid.columns[plan.roles["forecaster"]], plan.roles["probability"]
    place = np.broadcast_to(at, len(people))
    entries = Entries(grid, np.arange(len(people)), place, event, people, grid.columns[at])
    return entries.take(
        selection.wanted_people(people, grid, options["keep"], options["ignore"])
    ), facts


def kept_questions(grid: Grid, plan: Plan, keep: list[str]) -> list[str]:
    """The names in `--keep` that choose a survey's questions, since they match no person."""
    people = {pattern: matching(pattern, _people(grid, plan).texts) for pattern in keep}
    for pattern, found in people.items():
        if found and "*" in pattern != "*" and (both := kept_columns(grid, plan.spare, pattern)):
            raise grid.origin.error(
                f"--keep {quoted(pattern)} matches both people ({quoted(*found, most=3)}) and "
                f"columns ({quoted(*map(grid.title, both), most=3)}). Narrow it, or give each name"
            )
    return [pattern for pattern in keep if not people[pattern]]


def survey_rows(grid: Grid, plan: Plan, options: Options) -> tuple[Grid, dict[str, Grid]]:
    """The rows of the people who count, and by role those that say more of the events."""
    questions = kept_questions(grid, plan, options["keep"])
    grid = selection.without_blank_rows(grid, sorted({0, *plan.used}))
    people = _people(grid, plan)
    spare = set(plan.spare)
    beside = [at for at in range(len(grid.header)) if at < 2 or at not in spare]

    def labelled(label: str) -> Array:
        """By its name, or else by one of its first cells or one that holds no answer."""
        found = selection.called(people, label)
        places = beside[:2] if grid.find_all(label) else beside
        for place in places if label and not found.any() else ():
            found |= selection.called(grid.columns[place], label)
        return found

    keep = [pattern for pattern in options["keep"] if pattern not in questions]
    lines, is_person = {}, selection.wanted_people(people, grid, keep, [])
    for role in FACTS:
        if (found := np.any(list(map(labelled, named(options, role))), axis=0)).any():
            lines[role], is_person = grid.take(found), is_person & ~found
    for name in options["ignore"]:
        is_person &= ~labelled(name)
    return selection.chosen_rows(grid.take(is_person), options["where"]), lines


def _survey(grid: Grid, plan: Plan, options: Options) -> Unfolded:
    places = chosen_columns(grid, plan, kept_questions(grid, plan, options["keep"]))
    questions, facts = Column([grid.title(place) for place in places]).compact(), {}
    grid, special = survey_rows(grid, plan._replace(spare=places), options)
    for role, lines in special.items():
        position, across, cell = _cells(lines, places)
        rows, source = lines.rows[position], f"the row for --{role}"
        facts[role] = Facts(questions.take(across), cell, rows, source, grid.origin)
    grid.origin.notes.append(
        f"Read each row as a forecaster. The columns give {count(len(places), 'event')}: "
        f"{quoted(*questions.texts, most=3)}."
    )
    position, across, cell = _cells(grid, places)
    event, people = questions.take(across), _people(grid, plan).take(position)
    return Entries(grid, position, np.array(places)[across], event, people, cell), facts


def _people(grid: Grid, plan: Plan) -> Column:
    """The name in each row of a survey. Someone who gives none is known by their row."""
    place = plan.roles.get("forecaster")
    typed = [""] * len(grid.rows) if place is None else grid.columns[place].each(str, object)
    rows = zip(typed, grid.rows, strict=True)
    return Column([grid.origin.row(row) if is_nameless(name) else name for name, row in rows])


def chosen_columns(grid: Grid, plan: Plan, keep: list[str]) -> list[int]:
    """The spare columns that `--keep` names, or without it all of them."""
    kept: set[int] = set()
    for pattern in keep:
        if not (found := kept_columns(grid, plan.spare, pattern)):
            raise selection.unmatched(grid, pattern, map(grid.title, plan.spare))
        kept.update(found)
    places, seen = sorted(kept) or plan.spare, dict[str, int]()
    if twice := [at for at in places if seen.setdefault(folded(grid.title(at)), at) != at]:
        cause = f"two columns are headed {quoted(*map(grid.title, twice), most=None)}"
        raise grid.origin.error(cause, grid.header_row)
    return places


def _cells(grid: Grid, places: list[int]) -> tuple[Array, Array, Column]:
    """These columns in reading order: each cell's row and column among them, and the cells."""
    columns = [grid.columns[place] for place in places]
    if len(grid.rows) and any(isinstance(column, SparseColumn) for column in columns):
        return _stored_cells(grid, columns)
    grid.origin.check_size(len(grid.rows), forecasts_in_a_row=len(places))
    position, across = np.divmod(np.arange(len(grid.rows) * len(places)), len(places))
    return position, across, end_to_end(columns).take(across * len(grid.rows) + position)


def _stored_cells(grid: Grid, columns: list[Column]) -> tuple[Array, Array, Column]:
    """The same, without the empty cells that stacking made.

    The first row and the first column stay whole, so that every event is listed, in its order.
    """
    every = np.arange(len(grid.rows))
    rows = [
        np.union1d(0, column.rows) if at and isinstance(column, SparseColumn) else every
        for at, column in enumerate(columns)
    ]
    grid.origin.check_size(sum(map(len, rows)))
    cells = end_to_end([column.take(own) for column, own in zip(columns, rows, strict=True)])
    position, across = np.concatenate(rows), np.repeat(range(len(rows)), list(map(len, rows)))
    order = position.argsort(kind="stable")
    return position[order], across[order], cells.take(order)


def _events(grid: Grid, plan: Plan) -> Column:
    if not plan.event:
        grid.origin.notes.append(
            "No column names the events, so each row was read as one, named by its number. "
            f"If each row is a person, use {option('layout', 'respondents')}."
        )
        numbers = np.arange(len(grid.rows)) + 1 if grid.index_levels is None else grid.rows
        return Column(numbers.astype(str).astype(object), np.arange(len(numbers)))
    empty = np.all([grid.columns[place].equals("") for place in plan.question], axis=0)
    if empty.any():
        cause = "the event is empty. Name it in every row"
        raise grid.origin.error(cause, grid.rows[empty.argmax()])
    return event_names(grid, plan.event)
