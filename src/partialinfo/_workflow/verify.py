"""Rebuild from nothing, then compare the results with the reference or replace it."""

import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import REFERENCE, STORED_STUDY, files_under
from partialinfo._common.wording import count
from partialinfo._workflow import public_reference
from partialinfo._workflow.hooks import cause_in
from partialinfo._workflow.launch import snakemake_command
from partialinfo._workflow.mismatches import VERSION_FILE, earlier_version, mismatches, table_names

_RESULTS = REFERENCE / "results"


def verify(cores: int | None, data_dir: str | None) -> None:
    """Fail, and say where, unless a new build agrees with the reference."""
    with _rebuilt(cores) as (results, failures):
        _refuse("the results do not reproduce", *mismatches(_RESULTS, results), *failures)
    print(f"Verified: all {len(table_names(_RESULTS))} tables match the reference.")
    if version := earlier_version(_RESULTS):
        print(f"It has format version {version}: later tables, columns and claims were left out.")
    elif folder := public_reference.data_at_hand(data_dir):
        study = public_reference.studied(folder)
        problems = public_reference.mismatches(STORED_STUDY, study)
        _refuse("the public study does not reproduce", *problems)
        print(f"Verified: the stored scores of {count(len(study['sources']), 'public set')} too.")
    else:
        print("The stored scores of the public sets were not checked: the data are not at hand.")


def update(cores: int | None, data_dir: str | None) -> None:
    """Make a new build the reference, if it succeeds."""
    folder = public_reference.data_at_hand(data_dir)
    with _rebuilt(cores) as (results, failures):
        _refuse("the reference was left as it is", *failures)
        if folder and public_reference.is_complete(folder):
            public_reference.store(STORED_STUDY, public_reference.studied(folder))
            print("Updated resources/public_scores.")
        else:
            print("Left resources/public_scores as it is: that takes the data of every public set.")
        shutil.copytree(results, _RESULTS, dirs_exist_ok=True)
        for file in files_under(_RESULTS):
            if file.name != VERSION_FILE and not (results / file.relative_to(_RESULTS)).exists():
                file.unlink()
    print("Updated tests/reference/results. Read the changes before you commit them.")


def _refuse(verdict: str, *problems: str) -> None:
    if problems:
        raise PartialInfoError("\n  ".join([verdict, *problems]))


@contextmanager
def _rebuilt(cores: int | None) -> Iterator[tuple[Path, list[str]]]:
    """The results of a run in an empty folder, and the messages of any jobs that failed."""
    print("Rebuilding in an empty folder, with tests/reference/config.yaml.", flush=True)
    with TemporaryDirectory(prefix="partialinfo-") as name:
        folder = Path(name)
        (folder / "config").mkdir()
        shutil.copy(REFERENCE / "config.yaml", folder / "config")
        command = snakemake_command(folder, [f"--cores={cores or 'all'}", "--keep-going"])
        run = subprocess.run(command, capture_output=True, text=True, errors="replace")
        failures = []
        if run.returncode:
            causes = {log.stem: cause_in(log) for log in sorted(folder.glob("logs/**/*.log"))}
            failures = [f"job {job} failed: {cause}" for job, cause in causes.items() if cause]
            failures = failures or [f"Snakemake failed: {run.stderr.strip()}"]
        yield folder / "results", failures
