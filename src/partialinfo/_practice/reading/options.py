"""The reading options. The flags, Python keywords and `data_` config keys are derived from these.

This module imports nothing heavy, since `--help` and every run of the workflow load it.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import UTC, date, datetime
from difflib import get_close_matches
from functools import wraps
from inspect import Parameter, cleandoc, signature
from numbers import Real
from os import PathLike
from typing import (
    IO,
    Annotated,
    Any,
    NamedTuple,
    ParamSpec,
    Protocol,
    TypeAlias,
    TypedDict,
    TypeVar,
    get_type_hints,
)

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.wording import listing

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

WHEN = "an ISO date or time, such as 2026-01-31 or 2026-01-31T18:00Z, or a column"
_LATER_SECTION = re.compile(
    r"^(Raises|Warns|Warnings|See Also|Notes|References|Examples)\n-+$", re.MULTILINE
)


class Frame(Protocol):
    """A DataFrame of pandas or polars."""

    @property
    def columns(self) -> Any: ...


Source: TypeAlias = (
    str | PathLike[str] | IO[Any] | Frame | Mapping[Any, Any] | Sequence[Mapping[Any, Any]]
)
Sources: TypeAlias = Source | Sequence[str | PathLike[str]]
Value: TypeAlias = str | float
Several: TypeAlias = Value | Sequence[Value] | None


class Option(NamedTuple):
    """The placeholder of an option's value, its meaning, and what it takes."""

    placeholder: str
    about: str
    repeats: bool = False
    choices: tuple[str, ...] = ()


class ReadingOptions(TypedDict, total=False):
    """The only place where the options are declared."""

    event: Annotated[Several, Option("COLUMN", "the column that names the event", repeats=True)]
    forecaster: Annotated[str | None, Option("COLUMN", "the column that names the forecaster")]
    probability: Annotated[str | None, Option("COLUMN", "the column of forecasts, in a long table")]
    outcome: Annotated[
        Several, Option("COLUMN", "the column that says whether the event happened", repeats=True)
    ]
    cluster: Annotated[str | None, Option("COLUMN", "the column that groups related events")]
    scale: Annotated[
        str | None,
        Option(
            "SCALE",
            "what a number with no % sign is: percent (60), fraction (0.6) or decimal odds (1.67)",
            choices=("percent", "fraction", "odds"),
        ),
    ]
    sheet: Annotated[str | None, Option("NAME", "the sheet of a workbook")]
    encoding: Annotated[str | None, Option("NAME", "the encoding of a text file, such as cp1251")]
    layout: Annotated[
        str | None,
        Option(
            "LAYOUT",
            "what a row is: a forecast (long), an event (wide) or a forecaster (respondents)",
            choices=("long", "wide", "respondents"),
        ),
    ]
    time: Annotated[
        str | None, Option("COLUMN", "when each forecast was made; each person's latest is kept")
    ]
    before: Annotated[
        str | date | None,
        Option("WHEN", "count only earlier forecasts: an ISO time, or a column with each event's"),
    ]
    where: Annotated[
        Mapping[str, Several] | Several,
        Option("COLUMN=VALUE", "keep only these rows, or with != the others", repeats=True),
    ]
    ignore: Annotated[Several, Option("NAME", "leave out a column or a forecaster", repeats=True)]
    outcomes: Annotated[
        Source | None, Option("FILE", "a second table, with the event's columns and the outcome")
    ]
    outcomes_sheet: Annotated[str | None, Option("NAME", "the sheet that holds the outcomes")]
    missing: Annotated[Several, Option("VALUE", "a cell that means no forecast", repeats=True)]
    void: Annotated[Several, Option("VALUE", "an outcome that means not scored", repeats=True)]
    keep: Annotated[
        Several, Option("NAME", "only these are forecasters; * is a wildcard", repeats=True)
    ]
    option: Annotated[
        str | None, Option("COLUMN", "the column that names a question's exclusive options")
    ]
    yes: Annotated[Several, Option("VALUE", "the outcome that means yes", repeats=True)]
    resolved: Annotated[
        str | None, Option("COLUMN", "when each outcome became known, to work forward in time")
    ]


OPTIONS: dict[str, Option] = {
    name: hint.__metadata__[0]
    for name, hint in get_type_hints(ReadingOptions, include_extras=True).items()
}
# Each option by its name, as `checked_options` leaves it.
Options: TypeAlias = Mapping[str, Any]


def flag(name: str) -> str:
    """The option on the command line."""
    return f"--{name.replace('_', '-')}"


def checked_options(given: Mapping[str, Any]) -> Options:
    """Every option: as text or None, as a list if it repeats, and `where` as a dict of lists.

    >>> options = checked_options({"missing": -1, "where": ["round=1", "round=2"]})
    >>> options["missing"], options["where"], options["event"], options["time"]
    (['-1'], {'round': ['1', '2']}, [], None)
    """
    _refuse_unknown(given, OPTIONS, "read_forecasts")
    options = {name: checked_value(name, given.get(name)) for name in OPTIONS if name != "outcomes"}
    return options | {"outcomes": given.get("outcomes")}  # which may be a whole table


def checked_value(name: str, value: Any) -> Any:
    """One option's value, checked."""
    if name == "where":
        return _conditions(value)
    if OPTIONS[name].repeats:
        return _texts(name, value)
    if value is None:
        return None
    text, choices = _text(name, value), OPTIONS[name].choices
    if name == "before" and cut_off(text) is None and not any(map(str.isalpha, text)):
        raise PartialInfoError(f"before must be {WHEN}: {text!r}")
    if choices and text not in choices:
        raise PartialInfoError(f"{name} must be {listing(choices, 'or')}, not {value!r}")
    return text


def cut_off(text: str | None) -> float | None:
    """The time given to `--before`, if it is one. Only the ISO form has a single meaning."""
    try:
        moment = datetime.fromisoformat((text or "").strip())
    except ValueError:
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()


def _text(name: str, value: object) -> str:
    if not (isinstance(value, str | Real | date) or getattr(value, "ndim", None) == 0):
        raise PartialInfoError(f"{name} must be a name or a number, not {value!r}")
    return str(value)


def _texts(name: str, value: object) -> list[str]:
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return [_text(name, item) for item in value]
    return [] if value is None else [_text(name, value)]


def _conditions(value: object) -> dict[str, list[str]]:
    if isinstance(value, Mapping):
        return {str(column): _texts("where", wanted) or [""] for column, wanted in value.items()}
    conditions: dict[str, list[str]] = {}
    for text in _texts("where", value):
        column, equals, wanted = text.partition("=")
        if not (column and equals):
            raise PartialInfoError(f"where must be COLUMN=VALUE, not {text!r}")
        conditions.setdefault(column, []).append(wanted)
    return conditions


def _refuse_unknown(keywords: Iterable[str], known: Iterable[str], function: str) -> None:
    for name in set(keywords).difference(known):
        hint = "".join(f". Did you mean {close!r}?" for close in get_close_matches(name, known, 1))
        raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{hint}")


def reads_a_table(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Name the options in a function's signature and help, and refuse any other keyword."""
    own = signature(function).parameters.values()
    parameters = [
        *(each.replace(annotation=each.empty) for each in own if each.kind != each.VAR_KEYWORD),
        *(Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in OPTIONS),
    ]
    parameters.sort(key=lambda each: each.name in ("keep_index", "open_only"))  # as released

    @wraps(function)
    def checked(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        _refuse_unknown(keywords, [each.name for each in parameters], function.__name__)
        return function(*arguments, **keywords)

    shown = signature(function).replace(parameters=parameters, return_annotation="DataFrame")
    checked.__signature__ = shown  # type: ignore[attr-defined]
    checked.__doc__ = _with_options_section(cleandoc(function.__doc__ or ""))
    return checked


def _with_options_section(docstring: str) -> str:
    """The docstring with the options as "Other Parameters", in the place that numpydoc gives it."""
    lines = ["Other Parameters", "----------------"]
    for name, option in OPTIONS.items():
        lines.append(f"{name} : {_type_in_docs(name)}, optional")
        lines.append(f"    {option.about[0].upper()}{option.about[1:]}.")
    later = _LATER_SECTION.search(docstring)
    split = later.start() if later else len(docstring)
    parts = [docstring[:split].rstrip(), "\n".join(lines), docstring[split:]]
    return "\n\n".join(parts).rstrip()


def _type_in_docs(name: str) -> str:
    option = OPTIONS[name]
    if option.choices:
        return "{" + ", ".join(map(repr, option.choices)) + "}"
    usual = "str or list" if option.repeats else "str"
    return {
        "before": "str or datetime",
        "where": "dict of column to value or list",
        "outcomes": "path or DataFrame",
    }.get(name, usual)
