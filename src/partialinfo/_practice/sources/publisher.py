"""What each source's module is made of: its `SOURCE`, and the tables that its `load` yields."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal, NamedTuple

import pandas as pd
import rdata

from partialinfo._practice.forecasts import Forecasts


class Source(NamedTuple):
    """A GitHub repository of forecasts with known outcomes."""

    repository: str
    subject: str
    credit: str
    licence: str
    places: dict[str, str]  # how a file's name ends -> its commit and path, with {} for the name
    titles: dict[str, str]  # of its data sets
    paper: str = ""  # the key in references.bib of the authors whom the credit names last
    caveat: str = ""
    reposted: bool = False  # if so, the licence is not the authors' own statement
    shaped_crowd: bool = False  # whether the prior of `crowd` was chosen with these scores in view
    misleading: bool = False  # whether the questions were picked to mislead the majority
    kind: Literal["forecasts", "quizzes"] = "forecasts"  # a quiz asks which of two answers is true
    unseen: bool = False  # whether it was first scored after `learned` was frozen
    outcome_used_from: str = ""  # if it is dated: when an outcome may first inform another event


def read_r(path: Path) -> Any:
    """The object that an R data file is named after."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Missing constructor for R class")  # tibbles
        return rdata.read_rda(path)[path.stem]


def read_metaggr(folder: Path, study: str, parts: Iterable[object]) -> pd.DataFrame:
    """A study in the R package metaggR: `event`, `person`, `p` and `truth` for each forecast."""
    records = []
    for part in parts:
        lists = (read_r(folder / f"{kind}_{study}_{part}.RData") for kind in ("ID", "E", "THETA"))
        for number, (people, forecasts, truth) in enumerate(zip(*lists, strict=True), start=1):
            for person, p in zip(people, forecasts, strict=True):
                records.append((f"{part}-{number:03}", int(person), p, truth))
    return pd.DataFrame(records, columns=["event", "person", "p", "truth"])


def seconds(dates: "pd.Series[Any]") -> "pd.Series[float]":
    """Dates as seconds since 1970."""
    return (pd.to_datetime(dates) - pd.Timestamp(0)).dt.total_seconds()


def table(name: str, *columns: "pd.Series[Any]", **times: "pd.Series[Any]") -> Forecasts:
    """A data set from its columns: event, forecaster, probability, outcome and cluster.

    A dated set also gives `moment` and `resolved`. An outcome is used only by the events whose
    moment is later than its `resolved`, so equal dates mean "from the next day".
    """
    kinds = {"event": str, "forecaster": str, "probability": float}
    kinds |= {"outcome": float, "cluster": str, **dict.fromkeys(times, float)}
    rows = pd.concat([*columns, *times.values()], axis=1, keys=list(kinds)).astype(kinds)
    events = rows.groupby("event", sort=False)[["outcome", "cluster", *times]].first()
    forecasts = rows[["event", "forecaster", "probability"]].reset_index(drop=True)
    return Forecasts(name, forecasts, events)
