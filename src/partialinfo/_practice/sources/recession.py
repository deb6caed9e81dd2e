"""Whether the United States' output falls in a quarter, as forecast during that quarter."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, read_r, seconds, table

SOURCE = Source(
    "cran/murphydiagram",
    "A survey's mean and a probit model, on a recession in the current quarter; clustered by year",
    "Federal Reserve Bank of Philadelphia; Ehm et al.",
    "GPL-3",
    {".RData": "fed7afe91613165eddc2cb0246543331af693f52/data/{}"},
    {"recession": "Recessions"},
    paper="ehm2016",
    outcome_used_from="two quarters later",
)


def load(folder: Path) -> Iterator[Forecasts]:
    quarters = read_r(folder / "recession_probability.RData")
    rows = quarters.melt(["dt", "recession"], None, "method", "p")
    quarter = rows["dt"].astype(str).astype(pd.PeriodDtype("Q"))
    # A quarter later the outcome is only a first estimate, so it is used from two quarters later.
    start, end = seconds(quarter.dt.start_time), seconds((quarter + 1).dt.start_time)
    times, year = {"moment": start, "resolved": end}, quarter.dt.year
    yield table("recession", quarter, rows.method, rows.p, rows.recession, year, **times)
