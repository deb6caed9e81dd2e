"""The layout and each column's role: by an option, an export's preset or the role's own name."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import filterfalse
from typing import NamedTuple

from partialinfo._practice.reading.cells import EMPTY, Form, folded, forecast, named, one_of
from partialinfo._practice.reading.options import Options, cut_off
from partialinfo._practice.reading.table import FILE, Table
from partialinfo._practice.reading.times import is_date

# The headings that an export may have for each role. It is known by those of the first two.
_PRESETS = {
    "Metaculus": {
        "probability": ["Probability Yes"],
        "event": ["Question ID"],
        "forecaster": ["Forecaster Username", "Forecaster (Anonymized)", "Forecaster ID"],
        "time": ["Start Time"],
        "outcome": ["Resolution"],
        "known": ["Actual Resolve Time", "Resolution Known Time"],
        "ended": ["End Time"],
        "closed": ["Actual Close Time"],
    },
    "Fatebook": {
        "probability": ["Forecast (scale = 0-1)"],
        "event": ["Question title", "Multiple choice option"],
        "forecaster": ["Forecast created by"],
        "time": ["Forecast created at"],
        "outcome": ["Resolution", "Question resolution"],
        "cluster": ["Question title"],
        "known": ["Resolved at", "Question resolved at"],
    },
    "Qualtrics": {"forecaster": ["ResponseId"]},
}
# The rows that are no one's yes-or-no forecast: a heading, and a pattern for its cell.
_EXTRA_ROWS = {"Forecaster ID": "", "Probability Yes": "", "Forecaster (Anonymized)": ".*_.*|unw.*"}
_EXTRA_ROWS |= {"Status": ".*(preview|test|spam).*|[1289]|12|17|40"}
_EXTRA_ROWS |= {"DistributionChannel": "preview"}
# What survey tools record beside the answers.
_is_bookkeeping = named(
    r"(start|end|recorded)date|responseid|ipaddress|recipient.*|external(data)?reference|status"
    r"|progress|finished|duration( \(.*)?|location(lat|long)itude|distributionchannel|userlanguage"
    r"|q (recaptcha|relevant|ballot|url|total|unanswered|straight).*|sc\d+|.* \[(score|feedback)\]"
    r"|q\d+.* (first click|last click|page submit|click count|do( \d+)?|text)"
)
is_summary = named(
    r"(grand )?totals?|sum|minimum|maximum|std|stdev|standard deviation|recency weighted"
    r"|((crowd|group|community|panel|overall|row) )?(mean|average|avg\.?|median)( forecast)?"
    r"|((mean|average|total) )?(brier( ?scores?)?|log[ -]?(scores?|loss))"
)
is_outcome = named(
    r"(((actual|final|true) )?(outcome|result|resolution)s?|actuals?|(ground )?truth|happened"
    r"|occurred|(correct )?answers?|answer key|observed|resolved (to|as)|y true)\??( \(.*\))?"
)
is_question = named(r".*\?.*|(\W*\d+\W+)?will .*|(q|question ?)\d+(\W.*)?")
_is_row_names = named(r"column 1|unnamed: 0")
_is_label = named(
    r"column 1|unnamed: \d+|#|no\.|(\S+ )?id|index|row|year|week|date|notes?|comments?|timestamp"
    r"|deadline|resolved.*|(your )?(age|gender|zip( code)?|postcode|phone)|how old are you\??"
)
_may_be_outcomes = named(r"y|obs|label|target|class|won")
_is_email = named(r"(what is )?(your )?e-?mail([ -]?add?resse?)?\??|username")
_is_person = named(r"(forecaster|respondent|participant|person|player|expert|student)( id| name)?")
_is_name = named(r"((your|full|user|display|nick) ?)?name|what is your name\??|who")
_is_timestamp = named(r"timestamp|completion time|submitted( at)?|recorded ?date")
_is_rough = named(
    r"(\W{1,2}|about |ca?\. ?)[\d.,]+|.{0,8}(\d ?(%|per ?cent)|\b0[.,]\d+\b)(.{0,3}| \(.*\))"
)


class Roles(NamedTuple):
    """The headings of a table by role, or "" for a role that no column has."""

    layout: str
    event: list[str]  # the column of the options, if there is one, comes last
    forecaster: str
    time: str
    option: str
    facts: dict[str, str]  # those that describe an event, such as `outcome` or `cluster`
    unused: list[str]  # those that have no role, and that the user did not ask to ignore
    forecasts: list[str]
    labels: tuple[str, ...] = ()  # where a survey's row may bear a name, such as Ann or Outcome


def with_worded_header(table: Table) -> Table:
    """Merge a Qualtrics header, whose three rows hold codes, wordings and ImportIds, into one."""
    if not (len(table) and (identifier := table.find("ResponseId"))):
        return table
    body = table.take(~table.each(identifier, named(r'response id|\{"importid".*')))
    if folded(table.cell(identifier, 0)) != "response id":
        return body
    wordings = {code: table.cell(code, 0) for code in table.headings if not _is_bookkeeping(code)}
    uses = Counter(map(folded, wordings.values()))
    worded = {code: text for code, text in wordings.items() if text and uses[folded(text)] == 1}
    aliases = {folded(code): text for code, text in worded.items()}
    return replace(body, cells=body.cells.rename(columns=worded), aliases=aliases)


def with_preset(table: Table, second: Table | None, options: Options) -> tuple[Table, Options]:
    """If the table is an export: its rows of forecasts, and the options that the user left open."""
    marks = {name: [each[0] for each in roles.values()][:2] for name, roles in _PRESETS.items()}
    export = next((name for name in marks if all(map(table.find, marks[name]))), None)
    layout = "respondents" if export == "Qualtrics" else "long"
    if not export or table.find("probability") or options["layout"] not in (None, layout):
        return table, options
    table = _with_dated_titles(table) if export == "Fatebook" else table
    found, ignored = {**options, "layout": layout, "export": export}, options["ignore"]
    for role, headings in _PRESETS[export].items():
        present = [name for name in headings if table.find(name) or (second and second.find(name))]
        present = [name for name in present if folded(name) not in map(folded, ignored)]
        if present and not options.get(role):
            found[role] = present if role in ("event", "outcome", "known") else present[0]
    for name, pattern in _EXTRA_ROWS.items():
        if (heading := table.find(name)) and heading not in map(table.find, options["where"]):
            table = table.take(~table.each(heading, named(pattern)))
    table.notes.append(f"Read {len(table):,} rows of forecasts, as an export of {export}.")
    return table, found


def _with_dated_titles(table: Table) -> Table:
    """Add its date to a Fatebook title that was used again, since the export has no identifiers."""
    heading, created = table.find("Question title"), table.find("Question created at")
    titles, dates = (table.cells[each].astype(str) for each in (heading, created or heading))
    is_reused = dates.groupby(titles).transform("nunique") > 1
    titles = titles.mask(is_reused, titles + " / " + dates)
    return replace(table, cells=table.cells.assign(**{heading: titles}))


def matching(pattern: str, names: Iterable[str]) -> list[str]:
    """The names that fit a pattern, in which * is a wildcard."""
    fits = re.compile(".*".join(map(re.escape, folded(pattern).split("*")))).fullmatch
    return [name for name in names if fits(folded(name))]


def fact_columns(table: Table, options: Options, taken: Iterable[str] = ()) -> dict[str, str]:
    """The columns of this table that describe an event, by role."""
    taken = {*taken, *table.find_all(options["ignore"] + options["keep"])}
    defaults = {"outcome": ["outcome"], "cluster": ["cluster"], "before": [], "closed": []}
    defaults["resolved"] = options.get("known", ["resolved", "resolved_at", "resolved at"])
    found = {}
    for role, names in defaults.items():
        given = options["outcome"] if role == "outcome" else [*filter(None, [options.get(role)])]
        headings = table.find_all(given or names)
        headings = headings if given else [each for each in headings if each not in taken]
        if role == "resolved" and not given:  # under these headings there may be flags instead
            headings = [h for h in headings if any(map(is_date, table.distinct(h)[:10]))]
            headings = headings if options["time"] or options["before"] else []
        if headings and (role != "before" or cut_off(given[0]) is None):
            found[role] = headings[0]
    return found


def find_roles(table: Table, options: Options) -> Roles:
    """The role of each column. A wide table's or a survey's forecasts are chosen later."""
    layout, names = options["layout"], ("forecaster", "probability", "time", "option")
    forecaster, probability, time, option = (table.needs(each, options[each]) for each in names)
    event = [table.needs("event", name) for name in options["event"] if layout != "respondents"]
    facts = {role: h for role, h in fact_columns(table, options, event).items() if h != option}
    taken = {forecaster, probability, time, option, *event, *facts.values(), FILE}
    taken |= set(table.find_all(options["ignore"]))
    own = {role: h for role in ("event", *names[:2]) if (h := table.find(role)) not in taken}
    event = event or [*filter(None, [own.get("event")])]
    forecaster = forecaster or own.get("forecaster", "")
    taken |= {*event, forecaster, *table.index_columns}
    taken |= set(table.find_all(name.removesuffix("!") for name in options["where"]))
    unused = [each for each in table.headings if each not in taken]
    names_columns = any(matching(each, unused) for each in options["keep"] if each != "*")
    if layout in (None, "long") and (forecaster or not names_columns):
        probability = probability or own.get("probability", "")
    if layout in (None, "long") and table.files and event and not (probability or forecaster):
        numbers = candidates(table, unused, options)  # files that share one are each a forecaster
        probability = numbers[0] if len(numbers) == 1 else ""
    unused = [each for each in unused if each != probability]
    roles = Roles(layout, event, forecaster, time, option, facts, unused, [probability])
    layout = layout or ("long" if probability else _layout(table, roles, options, names_columns))
    if (layout != "long" and probability) or (layout == "respondents" and option):
        raise table.error(f"with --layout {layout}, no one column holds the forecasts or options")
    complete = _survey_roles if layout == "respondents" else _event_roles
    return complete(table, roles._replace(layout=layout), options)


def _event_roles(table: Table, roles: Roles, options: Options) -> Roles:
    """Complete the roles of a long or a wide table, or say which are missing."""
    event, is_long = roles.event, roles.layout == "long"
    if not event:  # R and pandas write the names of the rows first, with no heading
        event = [*table.index_columns] or [*filter(_is_row_names, roles.unused[:1])]
        event = [each for each in event if not (is_long and _is_row_names(each))]
    event = [h for h in dict.fromkeys(event) if h not in (roles.option, roles.forecaster)]
    person = (roles.forecaster or (FILE if table.files else "")) if is_long else ""
    needed = {"event": event} if is_long or roles.option else {}
    needed |= {"forecaster": [person], "probability": roles.forecasts} if is_long else {}
    if missing := [f"--{role} COLUMN" for role in needed if not any(needed[role])]:
        raise table.lacks(f"name its columns with {' and '.join(missing)}")
    unused = [each for each in roles.unused if each not in event]
    event += [roles.option] if roles.option else []
    return roles._replace(event=event, forecaster=person, unused=unused)


def candidates(table: Table, among: list[str], options: Options) -> list[str]:
    """The columns that are not plainly something else: words, dates, labels or summaries."""
    is_survey = options["layout"] == "respondents"  # where people type what they like
    is_missing = one_of([*EMPTY, *options["missing"]])

    def may_be_forecasts(heading: str) -> bool:
        if _may_be_outcomes(heading) and {*table.distinct(heading)} <= {"0", "1"}:
            return False
        if table.cells[heading].dtype == float:
            return True
        if not (texts := list(filterfalse(is_missing, table.distinct(heading)))):
            return not (is_survey or heading.startswith("column "))
        fit = (forecast(text)[1] != Form.UNREADABLE or _is_rough(text) for text in texts)
        return 2 * sum(fit) >= len(texts) if is_survey else any(fit)

    others = [h for h in among if not (_is_label(h) or is_summary(h) or is_outcome(h))]
    return list(filter(may_be_forecasts, others))


def _layout(table: Table, roles: Roles, options: Options, names_columns: bool) -> str:
    """The layout of a table in which no column is known to hold all the forecasts."""
    if roles.event:
        return "long" if roles.forecaster else "wide"
    numbers = candidates(table, roles.unused, options)
    people = [h for h in table.headings if h == roles.forecaster or _is_email(h) or _is_person(h)]
    has_people = any(2 * len(table.distinct(each)) > len(table) for each in people)
    has_answers = any(map(is_outcome, table.distinct(table.headings[0])))
    asks_questions = 2 * sum(map(is_question, numbers)) > len(numbers)
    if not roles.facts and (asks_questions or (numbers[1:] and (has_people or has_answers))):
        return "respondents"
    others = [each for each in roles.unused if each not in numbers and not _is_row_names(each)]
    has_no_names = all(is_outcome(h) or _may_be_outcomes(h) for h in others)
    has_no_names &= bool(others or "outcome" in roles.facts or table.kind == "frame")
    is_indexed = any(not "".join(table.distinct(h)).isdecimal() for h in table.index_columns)
    if (names_columns or has_no_names or is_indexed) and not (roles.forecaster or table.files):
        return "wide"
    long = "If each row is one forecast, add --forecaster COLUMN and --probability COLUMN"
    survey = "If each row is a person, use only --layout respondents"
    raise table.lacks(f"name the events with --event COLUMN. {long}. {survey}")


def _survey_roles(table: Table, roles: Roles, options: Options) -> Roles:
    free, first = [*table.index_columns, *roles.unused], table.headings[0]
    people = [each for fits in (_is_email, _is_person, _is_name) for each in filter(fits, free)]
    is_words = first in free and not (_is_timestamp(first) or candidates(table, [first], options))
    people += [first] if is_words and len(table.distinct(first)) == len(table) else []
    person = roles.forecaster or next(filter(table.distinct, people), "")
    # A second answer from one address replaces the first. Two rows with one name may be two people.
    needs_times = options["before"] or options["resolved"] or _is_email(person)
    if roles.time and not (person or needs_times):
        raise table.lacks("to keep each person's latest answer, name them with --forecaster COLUMN")
    time = roles.time or (next(filter(_is_timestamp, free), "") if needs_times else "")
    unused = [h for h in roles.unused if h not in (person, time) and not _is_bookkeeping(h)]
    labels = *table.headings[:2], person or first, *people
    return Roles(roles.layout, [], person, time, "", {}, unused, [], labels)
