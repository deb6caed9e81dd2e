"""Rebuild from nothing, then compare the results with the reference or replace it."""

import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from partialinfo._errors import PartialInfoError
from partialinfo._project import REFERENCE, files_under
from partialinfo._workflow.hooks import cause_in
from partialinfo._workflow.launch import snakemake_command
from partialinfo._workflow.mismatches import earlier_version, mismatches


def verify(cores: int | None) -> None:
    """Fail, and say where, unless a new build agrees with the reference."""
    with _rebuilt(cores) as (results, failures):
        problems = [*mismatches(REFERENCE / "results", results), *failures]
    if problems:
        raise PartialInfoError("\n  ".join(["the results do not reproduce", *problems]))
    print(f"Verified: all {len(files_under(REFERENCE / 'results'))} tables match the reference.")
    if version := earlier_version(REFERENCE / "results"):
        print(f"It has format version {version}: later tables, columns and claims were left out.")


def update(cores: int | None) -> None:
    """Make a new build the reference, if it succeeds."""
    with _rebuilt(cores) as (results, failures):
        if failures:
            raise PartialInfoError("\n  ".join(["the reference was left as it is", *failures]))
        shutil.copytree(results, REFERENCE / "results", dirs_exist_ok=True)
        for file in files_under(REFERENCE / "results"):
            if not (results / file.relative_to(REFERENCE / "results")).exists():
                file.unlink()
    print("Updated tests/reference/results. Read the changes before you commit them.")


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
