"""Whether a team wins, in the rounds of 64 and of 16 together. Each game is a cluster."""

from collections.abc import Iterator
from pathlib import Path

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, read_metaggr, table

SOURCE = Source(
    "cran/metaggR",
    "Fans, on college basketball games",
    "Satopää and Palley's copy of Palley and Soll",
    "GPL-2",
    {".RData": "6aec9ebb600f1f5278f3fe8800c530b03ec611f3/data/{}"},
    {"ncaa": "Basketball"},
    paper="palley2019",
)


def load(folder: Path) -> Iterator[Forecasts]:
    rows = read_metaggr(folder, "NCAA", ["R64", "R16"])
    yield table("ncaa", rows.event, rows.person, rows.p, rows.truth, rows.event)
