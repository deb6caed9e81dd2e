"""Whether a country has an insurgency, in the authors' calibration and test samples together."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._forecasts import Forecasts
from partialinfo._sources.publisher import Source, read_r, table

SOURCE = Source(
    "cran/EBMAforecast",
    "Three statistical models, on insurgency; clustered by country",
    "Montgomery, Hollenbach and Ward",
    "GPL-2 or later",
    {".rda": "9a4ce848b2d6564108ca446dfaf68ac605b9b163/data/{}"},
    {"insurgency": "Insurgency"},
    paper="montgomery2012",
    caveat="The insurgency files name no country, so we infer it from the order of the rows.",
)
_COUNTRIES = 29  # each has an equal block of rows in each file


def load(folder: Path) -> Iterator[Forecasts]:
    samples = []
    for name in ("calibrationSample", "testSample"):
        sample = read_r(folder / f"{name}.rda").to_pandas()
        country = sample.index * _COUNTRIES // len(sample)
        samples.append(sample.assign(event=sample.index.map(f"{name} {{}}".format), place=country))
    rows = pd.concat(samples).melt(["event", "place", "Insurgency"], None, "model", "p")
    yield table("insurgency", rows.event, rows.model, rows.p, rows.Insurgency, rows.place)
