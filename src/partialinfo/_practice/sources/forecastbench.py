"""ForecastBench's resolved questions. A market is one event; any other has one for each date."""

import json
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, table

SOURCE = Source(
    "forecastingresearch/forecastbench-datasets",
    "Superforecasters, who saw each other's forecasts, on future events; clustered by question",
    "Forecasting Research Institute; Karger et al.",
    "CC BY-SA 4.0",
    {
        # The first commit of a pull request, which the main branch does not have.
        "_individual.json": "c06d4d7ff73030ab39b71c53d19643c536d480a5"
        "/datasets/forecast_sets/2024-07-21/{}",
        "_set.json": "9abcac9fdcca2fe0f6bab83f87937ba0bd294630/datasets/resolution_sets/{}",
    },
    {"forecastbench": "ForecastBench"},
    paper="karger2025",
    caveat="Our ForecastBench file is the first commit of a pull request. Two later commits "
    "corrected floating-point errors in it, and we have not compared it with those.",
    shaped_crowd=True,
)
_MARKETS = ("infer", "manifold", "metaculus", "polymarket")


def load(folder: Path) -> Iterator[Forecasts]:
    def read_events(name: str, field: str) -> pd.DataFrame:
        records = json.loads((folder / name).read_bytes())[field]
        # A list of ids marks a combination of two questions.
        table = pd.DataFrame([record for record in records if isinstance(record["id"], str)])
        question = table["source"] + "/" + table["id"]
        dated = question + "/" + table["resolution_date"].fillna("")
        return table.assign(
            cluster=question, event=question.where(table["source"].isin(_MARKETS), dated)
        )

    forecasts = read_events("2024-07-21.ForecastBench.human_super_individual.json", "forecasts")
    outcomes = read_events("2024-07-21_resolution_set.json", "resolutions")
    outcomes = outcomes[outcomes["resolved"] & outcomes["resolved_to"].isin((0, 1))]
    rows = forecasts.merge(outcomes[["event", "resolved_to"]], validate="many_to_one")
    yield table(
        "forecastbench", rows.event, rows.user_id, rows.forecast, rows.resolved_to, rows.cluster
    )
