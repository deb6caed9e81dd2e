"""What describes each event, in either table: its question, its outcome and its cluster."""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from partialinfo._practice.reading.cells import VOID, answer, comparable, named, quoted, unscored
from partialinfo._practice.reading.options import Options
from partialinfo._practice.reading.roles import fact_columns, is_outcome
from partialinfo._practice.reading.table import Array, Table, firsts, groups, names_in
from partialinfo._practice.reading.tidy import Fact, Tidy, chosen_rows

_NO_AND_YES = {"0.0", "1.0"}
_is_amount = named(r"-\W?\d+|\W*\d*[.,]\d+")  # such as a Brier score or a loss, and so no name


class Questions(NamedTuple):
    """Each event's question and option. An event with no option is a question by itself."""

    number: Array
    name: Array
    option: Array

    @classmethod
    def of(cls, tidy: Tidy, heading: str | None) -> "Questions":
        """The questions whose options are in this column."""
        alone = np.arange(len(tidy.events))
        if not heading or tidy.row_events is None:
            return cls(alone, tidy.events, np.full(len(alone), "", object))
        rows = tidy.table.take(firsts(tidy.row_events))
        group, names = names_in(rows, tidy.roles.event[:-1])
        options = rows.each(heading, answer, object)
        return cls(groups(np.where(options == "", -1 - alone, group)), names[group], options)

    def total(self, values: Array) -> Array:
        """For each event, the sum of the values in its question."""
        return np.asarray(np.bincount(self.number, values)[self.number])

    def filled(self, values: Array) -> Array:
        """The values, with the largest of its question in place of each NaN."""
        largest = pd.Series(values).groupby(self.number).transform("max")
        return np.where(np.isnan(values), largest, values)

    def are_won_by_name(self, fact: Fact) -> bool:
        """Whether the outcomes name the option that came true, and do not mark each row."""
        offered, said = {*self.option} - {""}, fact.table.each(fact.heading, answer, object)
        words = {word for word in set(said) if word in offered or unscored(word) > 0}
        if not words & offered or not words <= _NO_AND_YES:
            return bool(words & offered)
        is_said = pd.Index(said).isin(words)
        question = self.number[fact.event[is_said]]
        if not words <= offered or groups(question, said[is_said]).max() > groups(question).max():
            return False
        if words == {"1.0"} and (np.bincount(question) == 1).any():
            problem = "may name an option, or mark its own row. If the latter, use --yes 1"
            raise fact.table.cell_error(fact.heading, is_said.argmax(), problem)
        return True


def joined(tidy: Tidy, second: Table) -> Tidy:
    """Add the second table's facts. Events that share one of its rows are a cluster."""
    notes, aliases, options = tidy.table.notes, tidy.table.aliases, tidy.options

    def spelling(name: str) -> str:  # a survey's question may be named by its code
        return comparable(aliases.get(name.casefold(), name))

    # A condition on the second table alone chooses events. One on both only chooses their rows.
    alone = {n: v for n, v in options["where"].items() if not tidy.table.find(n.rstrip("!"))}
    on_both = {n: v for n, v in options["where"].items() if n not in alone}
    second = chosen_rows(replace(second, notes=notes), on_both, tidy.table)
    chosen, headings = chosen_rows(second, alone).cells.index, second.headings
    if len(second) == 1 and len({*map(spelling, headings)} & {*map(spelling, tidy.events)}) > 1:
        answers = {"event": headings, "outcome": second.cells.iloc[0].to_numpy(object)}
        second = replace(second, cells=pd.DataFrame(answers, [*second.cells.index] * len(headings)))
    found = fact_columns(second, options)
    first, pairs = _key_columns(tidy, second, [*found.values()])
    others = [each for each in second.headings if each not in (*pairs.values(), *found.values())]
    if "outcome" not in found and not (found and ("outcome" in tidy.facts or not others)):
        if len(likely := [*filter(is_outcome, others)] or others) != 1:
            raise second.lacks("name its column of outcomes with --outcome COLUMN")
        found["outcome"] = likely[0]

    both = [(first.each(a, spelling, "O"), second.each(b, spelling, "O")) for a, b in pairs.items()]
    own, other = np.split(groups(*map(np.concatenate, both)), [len(first)])
    if own.max() < names_in(first, [*pairs])[0].max():
        raise second.error("it cannot tell apart events with names such as 6 and 06. Rename one")
    is_chosen = second.cells.index.isin(chosen)
    is_dropped = np.isin(own, np.setdiff1d(other, other[is_chosen]))  # by `where`, in all its rows
    tidy = tidy._replace(forecasts=tidy.forecasts[~is_dropped[tidy.forecasts["event"]]])
    rows = firsts(groups(other, is_chosen, *(second.each(h, str, object) for h in found.values())))
    listed = pd.DataFrame({"key": other[rows], "row": rows})[is_chosen[rows]]
    matches = listed.merge(pd.DataFrame({"key": own, "event": range(len(own))}))
    if matches.empty:
        raise second.lacks(f"it has none of the events {quoted(*tidy.events, most=3)}")
    unmatched = np.isin(own, other, invert=True).sum(), len(np.setdiff1d(other, own))
    notes.append(f"Read {quoted(*found.values())} from the second table, by {quoted(*pairs)}.")
    notes.append("Events only in the first: {:,}. Only in the second: {:,}.".format(*unmatched))
    second, event = second.take(matches["row"].to_numpy()), matches["event"].to_numpy()
    facts = {role: Fact(second, heading, event) for role, heading in found.items()}
    for role in facts.keys() & tidy.facts:  # what is in both tables must agree
        parts = tidy.facts[role], facts[role]
        column = pd.concat(part.table.cells[part.heading].astype(object) for part in parts)
        merged = Table(f"{tidy.table.label} or {second.label}", column.to_frame(role))
        facts[role] = Fact(merged, role, np.concatenate([part.event for part in parts]))
    shared = [each for each in pairs if each != tidy.roles.option]
    if shared and own.max() + 1 < len(own) and "cluster" not in {*facts, *tidy.facts}:
        group, names = names_in(first, shared)
        facts["cluster"] = Fact(Table("", pd.DataFrame({"key": names[group[event]]})), "key", event)
    return tidy._replace(facts=tidy.facts | facts)


def _key_columns(tidy: Tidy, second: Table, facts: list[str]) -> tuple[Table, dict[str, str]]:
    """A row for each event, and which of its headings match which of the second table's."""
    roles, names, options = tidy.roles, tidy.events, tidy.options
    question = [each for each in roles.event if each != roles.option]
    if tidy.row_events is not None and question:
        first = tidy.table.take(firsts(tidy.row_events))
        keys = question if second.find(roles.option) in facts else roles.event
        pairs = {heading: other for heading in keys if (other := second.find(heading))}
        others = {*second.headings} - {*pairs.values(), *facts, *second.find_all(options["ignore"])}
        for heading, other in product({*question} - {*pairs}, others if pairs else []):
            if first.find(other) or set() < {*second.distinct(other)} <= {*first.distinct(heading)}:
                advice = "Give it one heading in both tables and in --event COLUMN, or use --ignore"
                raise second.error(f"{quoted(other)} may name events. {advice} {quoted(other)}")
        if pairs:
            return first, pairs
        group, names = names_in(first, question)
        names = names[group]
    known = {comparable(name) for name in names if not name.isdecimal()} | {*tidy.table.aliases}
    naming = [h for h in second.headings if known & {*map(comparable, second.distinct(h))}]
    given = second.find_all([*options["event"], "event"])
    if len(naming := given[:1] or naming) != 1 or comparable(naming[0]) in known:
        raise second.lacks("it needs a header, with the columns of --event COLUMN")
    return Table("", pd.DataFrame({"event": names})), {"event": naming[0]}


def outcomes(tidy: Tidy, whole: Table, questions: Questions) -> Array:
    """Each event's outcome: 1, 0, NaN or VOID. `whole` has the rows that `where` left out too."""
    if not (fact := tidy.facts.get("outcome")):
        return np.full(len(tidy.events), np.nan)
    options = tidy.options
    for part in [] if options["yes"] or options["option"] else tidy.roles.event[1:]:
        if {text.lower() for text in whole.distinct(part)} == {"yes", "no"}:
            raise whole.error(f"if outcomes name a side, use --option {quoted(part)}, else --yes 1")
    if options["yes"] or not questions.are_won_by_name(fact):
        found = _read(fact, _meanings(fact, whole, options), tidy.events, options)
    else:
        option, offered = pd.factorize(questions.option)
        known = {name: float(at) for at, name in enumerate(offered) if name}
        number, names = questions.number, questions.name[firsts(questions.number)]
        won = _read(fact._replace(event=number[fact.event]), known, names, options)[number]
        found = np.where(won >= 0, won == option, won)
    if options.get("export") == "Fatebook" and tidy.roles.event[1:]:
        listed = Questions.of(tidy, tidy.roles.event[-1])  # it exports a voided question as all no
        found[(listed.total(found != 0) == 0) & (listed.total(listed.option != "") > 1)] = VOID
    return found


def _meanings(fact: Fact, whole: Table, options: Options) -> dict[str, float]:
    """Which answers mean 1 and 0: by `yes`, or by `where` if it chooses an option they name."""
    yes, texts = {*map(answer, options["yes"])}, fact.table.distinct(fact.heading)
    said, no = {*map(answer, texts)}, {answer(text) for text in texts if unscored(text) > 0}
    for name, values in options["where"].items():
        if (heading := whole.find(name)) and heading != fact.heading and len(values) == 1:
            offered, chosen = {*map(answer, whole.distinct(heading))}, answer(values[0])
            if offered == _NO_AND_YES >= said and chosen == "0.0" and not yes:
                raise whole.error("say which outcome means yes for these rows, with --yes VALUE")
            if (said & offered) - _NO_AND_YES and yes <= {chosen}:
                yes, no, said = {chosen}, no | offered, said | {chosen}
    if not yes:
        return {"0.0": 0.0, "1.0": 1.0} | ({"100.0": 1.0} if options["scale"] == "percent" else {})
    if not said & yes and no:
        raise fact.table.error(f"no outcome fits --yes {quoted(*options['yes'])}")
    no = {"none", *no} - {*yes, *map(answer, options["void"])}
    if shown := [text for text in texts if answer(text) in no]:
        fact.table.notes.append(f"Read these outcomes as no: {quoted(*shown, most=12)}.")
    return dict.fromkeys(no, 0.0) | dict.fromkeys(yes, 1.0)


def _read(fact: Fact, known: dict[str, float], names: Array, options: Options) -> Array:
    """Each event's value, by those of the `known` answers. One void row makes it void."""
    known = known | dict.fromkeys(map(answer, options["void"]), VOID)
    values = fact.table.each(fact.heading, lambda t: known.get(answer(t), unscored(t)), float)
    if np.isinf(values[at := np.isinf(values).argmax()]):
        advice = "Use --yes VALUE or --void VALUE. For a winner or an amount, see docs/recipes.md"
        raise fact.table.cell_error(fact.heading, at, f"is not yes, no or an option. {advice}")
    values[np.isin(fact.event, fact.event[values == VOID])] = VOID
    return fact.by_event(values, names)


def described(tidy: Tidy, questions: Questions, outcome: Array) -> pd.DataFrame:
    """The `outcome`, the `cluster` and any `question` of each event that has a forecast."""
    means = tidy.forecasts.groupby("event")["probability"].mean()
    average = means.reindex(range(len(outcome))).to_numpy()
    found = pd.DataFrame({"outcome": outcome})
    if tidy.roles.option:
        found = _exclusive(tidy, questions, outcome, average)
    if fact := tidy.facts.get("cluster"):
        group, names = names_in(fact.table, [fact.heading])
        code = fact.by_event(np.where(names[group] == "", np.nan, group), tidy.events)
        code, cluster = questions.filled(code), questions.name.copy()
        cluster[pd.Index(cluster).isin(names)] += " (alone)"
        cluster[code >= 0] = names[code[code >= 0].astype(int)]
    else:
        _require_clusters(tidy, questions, found["outcome"].to_numpy(), average)
        cluster = questions.name
    found.insert(1, "cluster", cluster)
    return found[~np.isnan(average)]


def _exclusive(tidy: Tidy, questions: Questions, outcome: Array, average: Array) -> pd.DataFrame:
    """Each option's `question` if their forecasts sum to about 1, and its `outcome` if it lost."""
    is_option = (questions.option != "") & ~np.isnan(average)
    total, size = questions.total(np.nan_to_num(average)), questions.total(is_option)
    # The range leaves room for rounding below 1, and for a bookmaker's margin above it.
    fits = is_option & (size > 1) & (total >= np.maximum(0.99 - size / 200, 0.95)) & (total <= 1.25)
    if len(names := pd.unique(questions.name[is_option & ~fits])):
        tidy.table.notes.append(f"Not rescaled, as the options do not sum to 1: {quoted(*names)}.")
    wins = questions.total(outcome == 1) * fits
    if len(names := pd.unique(questions.name[wins > 1])):
        advice = "If they are not exclusive, give their column as a further --event COLUMN"
        raise tidy.table.error(f"several options came true in {quoted(*names)}. {advice}")
    outcome = np.where(np.isnan(outcome) & (wins == 1), 0, outcome)
    return pd.DataFrame({"outcome": outcome, "question": np.where(fits, questions.name, np.nan)})


def _require_clusters(tidy: Tidy, questions: Questions, outcome: Array, average: Array) -> None:
    """Refuse events that are one question asked again, as when a race is forecast every day."""
    own = [each for each in tidy.roles.event if each != tidy.roles.option]
    keys = [[each] for each in own] + [[each for each in own if each != out] for out in own]
    keys = [key for key in keys if 0 < len(key) < len(own)] + [[h] for h in tidy.roles.unused]
    known = (outcome >= 0) & ~np.isnan(average)
    if tidy.row_events is None or not (keys and known.any()):
        return
    rows, y, p = tidy.table.take(firsts(tidy.row_events)), outcome[known], pd.Series(average[known])
    for key in keys:
        same = groups(names_in(rows, key)[0][known], questions.option[known])
        sizes, varies = np.bincount(same), np.bincount(same, y) % np.bincount(same) > 0
        by_chance = (y.mean() ** sizes + (1 - y.mean()) ** sizes).prod()
        if by_chance >= 0.01 or varies.sum() > 0.05 * (sizes > 1).sum():
            continue
        finest = max(key, key=lambda heading: len(rows.distinct(heading)))
        cause = f"events with the same {quoted(*key)} share an outcome. If they are one question"
        if finest in own:
            raise rows.error(f"{cause}, use --cluster {quoted(finest)}")
        # Events that only share a final score have one outcome too, but not the same forecasts.
        is_alike = len(sizes) >= 10 and 4 * p.groupby(same).var().mean() < p.var()
        if is_alike and not any(map(_is_amount, rows.distinct(finest))):
            raise rows.error(f"{cause}, use --cluster {quoted(finest)}, and if not, --ignore it")
