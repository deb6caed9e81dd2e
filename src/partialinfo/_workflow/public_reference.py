"""The stored scores of the public study, which only those who have the data can check."""

from collections.abc import Iterator
from csv import DictReader
from pathlib import Path

from partialinfo._common.project import REFERENCE
from partialinfo._common.tables import Tables, as_csv, csv_lines
from partialinfo._practice.sources.catalogue import CHECKSUMS
from partialinfo._practice.sources.public_study import DOWNLOADS, compute
from partialinfo._workflow import settings
from partialinfo._workflow.mismatches import read_rows, table_mismatches

# Not `disputed` or `reliability`: they hold forecasts, which belong to their publishers.
_BY_SET = ("datasets", "scores", "changes", "rivals")
_OVER_SETS = ("summary", "summary_by_kind")


def is_complete(folder: str) -> bool:
    """Whether the folder has every file of every public set."""
    return all(Path(folder, name).is_file() for name in CHECKSUMS)


def data_at_hand(data_dir: str | None) -> str | None:
    """The folder that the config names, or else that of an earlier download, if there is one."""
    return data_dir or (DOWNLOADS if is_complete(DOWNLOADS) else None)


def studied(folder: str) -> Tables:
    """The public study of the sets in `folder`, with the settings of the reference."""
    print(f"Studying the public sets in {folder}.", flush=True)
    config = settings.check(settings.read(REFERENCE / "config.yaml"))
    return compute(folder, config["clip"], config["seed"])


def mismatches(stored: Path, study: Tables) -> Iterator[str]:
    """A line for each difference. If sets are absent, the others are compared, but no summary."""
    absent = set(study["absent"]["dataset"])
    for stem in _BY_SET if absent else _BY_SET + _OVER_SETS:
        if not (file := stored / f"{stem}.csv").is_file():
            yield f"public/{file.name}: the reference has no such file"
            continue
        expected = [row for row in read_rows(file) if row.get("dataset") not in absent]
        actual = list(DictReader(csv_lines(study[stem])))
        yield from table_mismatches(f"public/{file.name}", expected, actual)


def store(stored: Path, study: Tables) -> None:
    """Write the tables that the reference keeps."""
    stored.mkdir(exist_ok=True)
    for stem in _BY_SET + _OVER_SETS:
        (stored / f"{stem}.csv").write_bytes(as_csv(study[stem]).encode())
