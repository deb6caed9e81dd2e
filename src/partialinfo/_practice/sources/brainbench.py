"""Which of two versions of an abstract has the true result."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, table

SOURCE = Source(
    "braingpt-lovelab/brainbench_participant_data",
    "Neuroscientists, on which of two abstracts is the true one; clustered by abstract",
    "Luo et al.",
    "Apache-2.0",
    {".csv": "bd1536e99c23d0d1d96d2d3d09bb9a4f52c8e170/data/{}"},
    {"brainbench": "BrainBench"},
    paper="luo2024",
    caveat="We read BrainBench's slider of confidence as a probability from 1/2 to 1.",
    kind="quizzes",
    unseen=True,
)


def load(folder: Path) -> Iterator[Forecasts]:
    rows = pd.read_csv(folder / "participant_data.csv").astype({"pid": int, "abstract_id": int})
    altered_by = rows.journal_section.str.split("_").str[0]  # a human or a machine
    rows = rows.assign(event=rows.abstract_id.astype(str) + " " + altered_by)
    rows = rows.drop_duplicates(["event", "pid"])
    rows = rows[rows.duplicated("event", keep=False)]
    # If every event were "the original is true", all would happen. So for an abstract with an odd
    # id, the event is that the altered version is true.
    outcome, confidence = rows.abstract_id % 2 == 0, 0.5 + rows.confidence / 200
    p = confidence.where((rows.correct == 1) == outcome, 1 - confidence)
    yield table("brainbench", rows.event, rows.pid, p, outcome, rows.abstract_id)
