"""Each model's forecast with all the information, before it saw those of the others."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, table

SOURCE = Source(
    "priorb-source/delib-ai-wisdom",
    "Three language models, on questions from Metaculus",
    "Schneider and Schramm",
    "MIT",
    {".csv": "e9202be0044a6adf3581ef14ec974cd1cfbe0684/data/analysis/{}"},
    {"language_models": "Language models"},
    paper="schneider2025",
    caveat="The language models answered after their questions had resolved.",
)


def load(folder: Path) -> Iterator[Forecasts]:
    rows = pd.read_csv(folder / "forecasts.csv")
    rows = rows[(rows.stage == "independent") & rows.forecast_id.str.endswith("-full")]
    question, p = rows.question_id, rows.probability / 100
    yield table("language_models", question, rows.model, p, rows.resolution, question)
