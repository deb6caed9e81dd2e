"""What each source's module is made of: its `SOURCE`, and the tables that its `load` yields."""

import warnings
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
import rdata

from partialinfo._forecasts import Forecasts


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


def read_r(path: Path) -> Any:
    """The object that an R data file is named after."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Missing constructor for R class")  # tibbles
        return rdata.read_rda(path)[path.stem]


def table(name: str, *columns: "pd.Series[Any]") -> Forecasts:
    """A data set from its columns: event, forecaster, probability, outcome and cluster."""
    kinds = {"event": str, "forecaster": str, "probability": float}
    kinds |= {"outcome": float, "cluster": str}
    rows = pd.concat(columns, axis=1, keys=list(kinds)).astype(kinds).reset_index(drop=True)
    events = rows.groupby("event", sort=False)[["outcome", "cluster"]].first()
    return Forecasts(name, rows[["event", "forecaster", "probability"]], events, missing=0)
