"""Whether the Democrat wins, in the races that had been called."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, table

SOURCE = Source(
    "fivethirtyeight/data",
    "Three nested models, on elections in the United States; clustered by state",
    "FiveThirtyEight",
    "CC BY 4.0",
    {".csv": "fcf572c4fba05a42f1f34f415bd5e6dc389efd68/forecast-review/{}"},
    {"midterms2018": "Midterms 2018"},
    caveat="The midterms are a single election, and clustering by state ignores the error that all "
    "states share, so the intervals there are too narrow.",
    shaped_crowd=True,
)


def load(folder: Path) -> Iterator[Forecasts]:
    rows = pd.read_csv(folder / "forecast_results_2018.csv").query("uncalled == 0")
    event, state = rows.branch + " " + rows.race, rows.race.str[:2]
    yield table(
        "midterms2018", event, rows.version, rows.Democrat_WinProbability, rows.Democrat_Won, state
    )
