"""Whether any rain falls at an airport on a day."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, seconds, table

SOURCE = Source(
    "yjchoe/ComparingForecasters",
    "Three treatments of one weather ensemble, on rain at four airports; clustered by month",
    "ECMWF; Henzi and Ziegel",
    "MIT, but with terms of their own",
    {".csv": "52748c86e0429a9612dc79892c3be6156a524132/eprob/replication_material/precip_fcs/{}"},
    {"rain": "Rain"},
    paper="henzi2022",
    reposted=True,
    outcome_used_from="two days later",
)
_AIRPORTS = ("Brussels", "Frankfurt", "London", "Zurich")
_METHODS = ["pop_hclr", "pop_hclr_noscale", "pop_idr"]


def load(folder: Path) -> Iterator[Forecasts]:
    days = pd.concat(pd.read_csv(folder / f"{name}_1.csv").assign(site=name) for name in _AIRPORTS)
    rows = days.melt(["site", "date", "obs"], _METHODS, "method", "p")
    event, month = rows.site + " " + rows.date, rows.date.str[:7]
    day = pd.to_datetime(rows.date)
    times = {"moment": seconds(day), "resolved": seconds(day + pd.Timedelta(days=1))}
    yield table("rain", event, rows.method, rows.p, rows.obs > 0, month, **times)
