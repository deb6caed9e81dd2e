"""The study of the public sets."""

import sys
from pathlib import Path

import pandas as pd

from partialinfo._sources.catalogue import pinned_files, sources
from partialinfo._sources.download import check, download
from partialinfo._sources.summary import summary
from partialinfo._study.study import study
from partialinfo._tables import Tables
from partialinfo._wording import listing


def compute(data_dir: str | None, clip: float, seed: int) -> Tables:
    """The tables of `study` for all sets, their `summary` and `sources`, and what is `absent`.

    Without `data_dir`, download every source. With it, leave out those that have no folder there.
    """
    folder, modules = Path(data_dir or "downloads"), sources()
    absent = [name for name in modules if data_dir and not (folder / name).exists()]
    if len(absent) == len(modules):
        absent = []  # so that the check names a file that it looked for
    files = {
        path: file for path, file in pinned_files().items() if path.split("/")[0] not in absent
    }
    (check if data_dir else download)(files, folder)
    if absent:
        print(f"note: the study leaves out {listing(absent)}: not in {folder}", file=sys.stderr)
    studies, credits = [], []
    for name, module in modules.items():
        source = module.SOURCE._asdict()
        titles, _ = source.pop("titles"), source.pop("places")
        for forecasts in [] if name in absent else module.load(folder / name):
            studies.append(study(forecasts, clip, seed))
            credits.append({"dataset": forecasts.name, "title": titles[forecasts.name], **source})
    tables = {
        stem: pd.concat([tables[stem] for tables in studies], ignore_index=True)
        for stem in studies[0]
    }
    left_out = [(name, *item) for name in absent for item in modules[name].SOURCE.titles.items()]
    return tables | {
        "summary": summary(tables["changes"]),
        "sources": pd.DataFrame(credits),
        "absent": pd.DataFrame(left_out, columns=["folder", "dataset", "title"]),
    }
