"""Whether a country has an insurgency, in the authors' calibration and test samples together."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, read_r, table

SOURCE = Source(
    "cran/EBMAforecast",
    "Three statistical models, on insurgency; clustered by country",
    "Montgomery, Hollenbach and Ward",
    "GPL-2 or later",
    {".rda": "9a4ce848b2d6564108ca446dfaf68ac605b9b163/data/{}"},
    {"insurgency": "Insurgency"},
    paper="montgomery2012",
    caveat="The insurgency files name no country or month, so we infer both from the order of "
    "the rows.",
    outcome_used_from="three months later",
)
_COUNTRIES = 29  # each has an equal block of rows in each file, a row for each month
# By the package's manual, one model's predictors lag by three months. So we take a forecast to be
# made that far ahead, when the outcomes of the two months before its own are still unknown.
_LAG = 3


def load(folder: Path) -> Iterator[Forecasts]:
    samples, first_month = [], 1
    for name in ("calibrationSample", "testSample"):
        sample = read_r(folder / f"{name}.rda").to_pandas()
        months, event = len(sample) // _COUNTRIES, sample.index.map(f"{name} {{}}".format)
        country, month = divmod(sample.index, months)
        samples.append(sample.assign(event=event, country=country, month=first_month + month))
        first_month += months
    rows = pd.concat(samples).melt(["event", "country", "month", "Insurgency"], None, "model", "p")
    times = {"moment": rows.month, "resolved": rows.month + _LAG - 1}
    yield table(
        "insurgency", rows.event, rows.model, rows.p, rows.Insurgency, rows.country, **times
    )
