"""Whether a statement about science is true, in five panels. Each statement is a cluster."""

from collections.abc import Iterator
from pathlib import Path

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, read_metaggr, table

SOURCE = Source(
    "cran/metaggR",
    "Five panels, on whether statements about science are true",
    "Satopää and Palley's copy of Martinie, Wilkening and Howe",
    "GPL-2",
    {".RData": "6aec9ebb600f1f5278f3fe8800c530b03ec611f3/data/{}"},
    {"general_knowledge": "General knowledge"},
    paper="martinie2020",
    shaped_crowd=True,
    kind="quizzes",
)


def load(folder: Path) -> Iterator[Forecasts]:
    rows = read_metaggr(folder, "GK", range(1, 6))
    yield table("general_knowledge", rows.event, rows.person, rows.p, rows.truth, rows.event)
