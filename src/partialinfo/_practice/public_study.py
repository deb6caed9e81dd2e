"""The study of the public sets."""

import sys
from collections.abc import Iterable
from pathlib import Path
from pkgutil import resolve_name

import pandas as pd

from partialinfo._common.tables import Tables
from partialinfo._common.wording import listing
from partialinfo._practice.sources.catalogue import CHECKSUMS, SOURCES, Source
from partialinfo._practice.sources.download import check, download
from partialinfo._practice.study.changes import summary, summary_by_kind
from partialinfo._practice.study.sides import by_sides
from partialinfo._practice.study.study import study

DOWNLOADS = "downloads"


def compute(data_dir: str | None, clip: float, seed: int) -> Tables:
    """The tables of `study` and `sides` for all sets, their summaries, `sources` and `absent`.

    Without `data_dir`, download every source. With it, leave out those that have no folder there.
    """
    folder = Path(data_dir or DOWNLOADS)
    absent = [name for name in SOURCES if data_dir and not (folder / name).exists()]
    if len(absent) == len(SOURCES):
        absent = []  # the folder is probably mistyped, so let `check` name a missing file
    files = [path for path in CHECKSUMS if path.split("/")[0] not in absent]
    (check if data_dir else download)(files, folder)
    if absent:
        print(f"note: the study leaves out {listing(absent)}: not in {folder}", file=sys.stderr)
    present = {name: source for name, source in SOURCES.items() if name not in absent}
    studies = [
        study(forecasts, clip, seed, both_ways=True) | {"sides": by_sides(forecasts, clip)}
        for name, source in present.items()
        for forecasts in resolve_name(f"{__package__}.sources.{source.loader}")(folder / name)
    ]
    tables = {
        stem: pd.concat([tables[stem] for tables in studies], ignore_index=True)
        for stem in studies[0]
    }
    about = described(present.values())
    left_out = [(name, *item) for name in absent for item in SOURCES[name].titles.items()]
    return tables | {
        "summary": summary(tables["changes"]),
        "summary_by_kind": summary_by_kind(tables["changes"], about),
        "sources": about,
        "absent": pd.DataFrame(left_out, columns=["folder", "dataset", "title"]),
    }


def described(publishers: Iterable[Source]) -> pd.DataFrame:
    """A row for each data set, with its title and what is known of its source."""
    rows = [
        {"dataset": dataset, "title": title, **source._asdict()}
        for source in publishers
        for dataset, title in source.titles.items()
    ]
    return pd.DataFrame(rows).drop(columns=["loader", "titles", "places"])
