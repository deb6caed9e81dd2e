"""The options, which become flags, keywords and config keys. It imports nothing heavy."""

from collections.abc import Iterable, Mapping
from datetime import UTC, date, datetime
from numbers import Real
from typing import Annotated, Any, NamedTuple, TypeAlias, TypedDict

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.wording import listing

Sources: TypeAlias = Any  # one or more paths, an open file, a frame, a dict of columns, or records
Options: TypeAlias = Mapping[str, Any]  # each option by its name, as `checked_options` leaves it
One: TypeAlias = str | None
Several: TypeAlias = str | float | Iterable[str | float] | None
Conditions: TypeAlias = Mapping[str, Several] | Several


class Option(NamedTuple):
    """The placeholder of an option's value, its meaning, and whether it may be repeated."""

    placeholder: str
    about: str
    repeats: bool = False


class ReadingOptions(TypedDict, total=False):
    """The only place where the options are declared."""

    event: Annotated[Several, Option("COLUMN", "the column that names the event", repeats=True)]
    forecaster: Annotated[One, Option("COLUMN", "the column that names the forecaster")]
    probability: Annotated[One, Option("COLUMN", "the column of forecasts, in a long table")]
    outcome: Annotated[Several, Option("COLUMN", "the column of outcomes", repeats=True)]
    cluster: Annotated[One, Option("COLUMN", "the column that groups related events")]
    scale: Annotated[One, Option("SCALE", "percent (60), fraction (0.6) or odds (decimal, 1.67)")]
    sheet: Annotated[One, Option("NAME", "the sheet of a workbook")]
    encoding: Annotated[One, Option("NAME", "the encoding of a text file, such as cp1252")]
    layout: Annotated[One, Option("LAYOUT", "long, wide (a row for each event) or respondents")]
    time: Annotated[One, Option("COLUMN", "when each forecast was made; the latest is kept")]
    before: Annotated[One | date, Option("WHEN", "the cut-off: an ISO time, or a column of times")]
    where: Annotated[Conditions, Option("COLUMN=VALUE", "keep these rows, or with != others", True)]
    ignore: Annotated[Several, Option("NAME", "leave out a column or a forecaster", repeats=True)]
    outcomes: Annotated[Sources, Option("FILE", "a second table, with each event's outcome")]
    outcomes_sheet: Annotated[One, Option("NAME", "the sheet that holds the outcomes")]
    missing: Annotated[Several, Option("VALUE", "a cell that means no forecast", repeats=True)]
    void: Annotated[Several, Option("VALUE", "an outcome that means not scored", repeats=True)]
    keep: Annotated[Several, Option("NAME", "a forecaster to keep; * is a wildcard", repeats=True)]
    option: Annotated[One, Option("COLUMN", "the column that names a question's exclusive options")]
    yes: Annotated[Several, Option("VALUE", "the outcome that means yes", repeats=True)]
    resolved: Annotated[One, Option("COLUMN", "when each outcome became known, for a backtest")]


OPTIONS = {name: hint.__metadata__[0] for name, hint in ReadingOptions.__annotations__.items()}
_CHOICES = {"scale": ("percent", "fraction", "odds"), "layout": ("long", "wide", "respondents")}


def checked_options(given: Mapping[str, Any]) -> Options:
    """Every option: as text or None, as a list if it repeats, and `where` as a dict of lists."""
    if unknown := given.keys() - OPTIONS:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    options = {name: checked_value(name, given.get(name)) for name in OPTIONS if name != "outcomes"}
    return options | {"outcomes": given.get("outcomes")}  # which may be a whole table


def checked_value(name: str, value: Any) -> Any:
    """One option's value, checked."""
    if name == "where":
        return _conditions(value)
    if OPTIONS[name].repeats:
        return _as_list(name, value)
    if value is None:
        return None
    text = _as_name(name, value)
    if name == "before" and cut_off(text) is None and not any(map(str.isalpha, text)):
        raise PartialInfoError(f"before must be an ISO date or time, or a column: {text!r}")
    if text not in _CHOICES.get(name, [text]):
        raise PartialInfoError(f"{name} must be {listing(_CHOICES[name], 'or')}, not {value!r}")
    return text


def cut_off(text: str | None) -> float | None:
    """The time given to `--before`, if it is one. Only the ISO form has a single meaning."""
    try:
        moment = datetime.fromisoformat((text or "").strip())
    except ValueError:
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()


def _as_name(name: str, value: object) -> str:
    if not (isinstance(value, str | Real | date) or getattr(value, "ndim", None) == 0):
        raise PartialInfoError(f"{name} must be a name or a number, not {value!r}")
    return str(value).removesuffix(" 00:00:00") if isinstance(value, datetime) else str(value)


def _as_list(name: str, value: object) -> list[str]:
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return [_as_name(name, item) for item in value]
    return [] if value is None else [_as_name(name, value)]


def _conditions(value: object) -> dict[str, list[str]]:
    if isinstance(value, Mapping):
        return {str(column): _as_list("where", wanted) or [""] for column, wanted in value.items()}
    conditions: dict[str, list[str]] = {}
    for text in _as_list("where", value):
        column, equals, wanted = text.partition("=")
        if not (column and equals):
            raise PartialInfoError(f"where must be COLUMN=VALUE, not {text!r}")
        conditions.setdefault(column, []).append(wanted)
    return conditions
