"""The statements of all five sets of files together, each a cluster of its own."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._forecasts import Forecasts
from partialinfo._sources.publisher import Source, read_r, table

SOURCE = Source(
    "cran/metaggR",
    "Five panels, on whether statements about science are true",
    "Satopää and Palley's copy of Martinie, Wilkening and Howe",
    "GPL-2",
    {".RData": "6aec9ebb600f1f5278f3fe8800c530b03ec611f3/data/{}"},
    {"general_knowledge": "General knowledge"},
    paper="martinie2020",
    shaped_crowd=True,
)


def load(folder: Path) -> Iterator[Forecasts]:
    records = []
    for part in range(1, 6):
        columns = (read_r(folder / f"{kind}_GK_{part}.RData") for kind in ("ID", "E", "THETA"))
        for number, (people, forecasts, truth) in enumerate(zip(*columns, strict=True), start=1):
            for person, p in zip(people, forecasts, strict=True):
                records.append((f"{part}-{number:03}", int(person), p, truth))
    rows = pd.DataFrame(records, columns=["event", "person", "p", "truth"])
    yield table("general_knowledge", rows.event, rows.person, rows.p, rows.truth, rows.event)
