"""Whether it rains at Niamey, on each day of one rainy season."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, read_r, seconds, table

SOURCE = Source(
    "cran/reliabilitydiag",
    "Four methods, on rain at Niamey",
    "ECMWF; Dimitriadis and Jordan's copy of Vogel et al.",
    "GPL-3, and ECMWF's part under CC BY 4.0",
    {".rda": "d26495e277d7d34f06726cc7c20f47dae0a0c17e/data/{}"},
    {"niamey": "Niamey"},
    paper="vogel2021",
    outcome_used_from="the next day",
)


def load(folder: Path) -> Iterator[Forecasts]:
    rows = read_r(folder / "precip_Niamey_2016.rda").melt(["date", "obs"], None, "method", "p")
    date = pd.to_datetime(rows.date, unit="D")
    day = seconds(date)
    yield table("niamey", date, rows.method, rows.p, rows.obs, date, moment=day, resolved=day)
