"""Tools for the loaders, each of which yields the data sets in a source's folder."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd
import rdata

from partialinfo._practice.forecasts import Forecasts


def read_r(path: Path) -> Any:
    """The object in an R data file that has the same name as the file."""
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
    dtypes = {"event": str, "forecaster": str, "probability": float}
    dtypes |= {"outcome": float, "cluster": str, **dict.fromkeys(times, float)}
    rows = pd.concat([*columns, *times.values()], axis=1, keys=list(dtypes)).astype(dtypes)
    events = rows.groupby("event", sort=False)[["outcome", "cluster", *times]].first()
    forecasts = rows[["event", "forecaster", "probability"]].reset_index(drop=True)
    return Forecasts(name, forecasts, events)
