"""Whether a finding replicates, in four projects' surveys. Each has its own forecasters."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, table

SOURCE = Source(
    "MichaelbGordon/pooledmaRket",
    "Researchers, on whether a finding will replicate",
    "Gordon et al.",
    "CC0",
    {".csv": "8585751e6dcc4729be51126fcdbab9db833869ff/{}"},
    {"replication_surveys": "Replication surveys"},
    paper="gordon2021",
)


def load(folder: Path) -> Iterator[Forecasts]:
    findings = pd.read_csv(folder / "All Study Data.csv", encoding="latin-1")
    answers = pd.read_csv(folder / "All Survey Data.csv")
    rows = answers.merge(findings[["finding_id", "replicated"]], validate="many_to_one")
    # Answers with no id are told apart by their order within a finding.
    position = rows[rows.forecaster_id.isna()].groupby("finding_id").cumcount()
    person = rows.project + "/" + rows.forecaster_id.fillna("unnamed " + position.astype(str))
    finding = rows.finding_id
    yield table("replication_surveys", finding, person, rows.response, rows.replicated, finding)
