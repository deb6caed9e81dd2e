"""The stored scores of the public sets, which only those who have the data can compute again."""

from pathlib import Path

from partialinfo._common.checksums import read_checksums, sha256, with_checksums
from partialinfo._common.project import REFERENCE
from partialinfo._common.tables import Tables, as_csv
from partialinfo._practice.public_study import DOWNLOADS, compute
from partialinfo._practice.sources.catalogue import CHECKSUMS
from partialinfo._workflow import settings
from partialinfo._workflow.mismatches import (
    parse_rows,
    read_rows,
    table_mismatches,
    updated_table,
)
from partialinfo._workflow.rebuild import fail_if

STORED = "resources/public_scores"

# `disputed` and `reliability` are not stored, since they hold the publishers' own forecasts.
_PER_SET_TABLES = ("datasets", "scores", "changes", "rivals", "sides", "sources")
_SUMMARY_TABLES = ("summary", "summary_by_kind")


def is_complete(folder: str) -> bool:
    """Whether the folder has every file of every public set."""
    return all(Path(folder, name).is_file() for name in CHECKSUMS)


def absent_sources(folder: str) -> set[str]:
    """The sources that a study of this folder leaves out."""
    sources = {name.partition("/")[0] for name in CHECKSUMS}
    return {source for source in sources if not Path(folder, source).exists()}


def data_at_hand(data_dir: str | None) -> str | None:
    """The folder that the config names, or else that of an earlier download, if there is one."""
    return data_dir or (DOWNLOADS if is_complete(DOWNLOADS) else None)


def studied(folder: str) -> Tables:
    """The public study of the sets in `folder`, with the settings of the reference."""
    print(f"Studying the public sets in {folder}.", flush=True)
    config = settings.check(settings.read(REFERENCE / "config.yaml"))
    return compute(folder, config["clip"], config["seed"])


def edited_tables(stored: Path) -> dict[str, list[str]]:
    """A line for each stored table that is not as `update_reference` wrote it. Needs no data."""
    checksums, found = read_checksums(stored), {}
    for stem in _PER_SET_TABLES + _SUMMARY_TABLES:
        file, name = stored / f"{stem}.csv", f"{STORED}/{stem}.csv"
        is_intact = file.is_file() and sha256(file.read_bytes()) == checksums.get(file.name)
        problem = (
            f"{name}: it does not match the SHA256SUMS beside it. "
            "Restore it, or run update_reference with the data of every public set"
        )
        found[name] = [] if is_intact else [problem]
    return found


def mismatches_by_table(stored: Path, study: Tables) -> dict[str, list[str]]:
    """How a new study differs from each stored table. If it lacks a set, no summary is compared."""
    absent = set(study["absent"]["dataset"])
    found = {}
    for stem in _PER_SET_TABLES if absent else _PER_SET_TABLES + _SUMMARY_TABLES:
        file, name = stored / f"{stem}.csv", f"{STORED}/{stem}.csv"
        if file.is_file():
            expected = [row for row in read_rows(file) if row.get("dataset") not in absent]
            actual = parse_rows(as_csv(study[stem]).encode())
            found[name] = table_mismatches(name, expected, actual)
        else:
            found[name] = [f"{name}: there is no such file"]
    return found


def refuse_if_edited(stored: Path, verdict: str) -> None:
    """Raise an error that opens with `verdict` if any stored table fails its checksum."""
    fail_if([line for lines in edited_tables(stored).values() for line in lines], verdict)


def updated_files(stored: Path, study: Tables) -> dict[str, bytes]:
    """What the stored files must hold to agree with this study, with their checksums."""
    return with_checksums(
        {
            f"{stem}.csv": updated_table(stored / f"{stem}.csv", as_csv(study[stem]).encode())
            for stem in _PER_SET_TABLES + _SUMMARY_TABLES
        }
    )
