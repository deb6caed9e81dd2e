"""Run the whole workflow in a temporary copy of the project, so that no old output is reused."""

import re
import subprocess
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import files_under, source_files
from partialinfo._workflow.hooks import cause_in
from partialinfo._workflow.launch import snakemake_command, snakemake_environment
from partialinfo._workflow.provenance import CONFIG
from partialinfo._workflow.verification import Comparison

OUTPUT_FOLDERS = ("results", "figures", "report")
# Where the log of a failed job is kept, since the rebuild's own folder is temporary.
_FAILED_LOGS = Path("logs/rebuild")


class Rebuild(NamedTuple):
    """The outputs of a run in an empty folder."""

    outputs: dict[str, bytes]  # every table, figure and report, by its path in a clone
    failures: list[str]  # why jobs failed, if any did

    def allowing_for_failures(self, comparison: Comparison) -> Comparison:
        """If jobs failed, a file that they did not make is no difference: it was not checked."""
        unmade = [
            name for name in comparison.problems if self.failures and name not in self.outputs
        ]
        problems = {
            name: lines for name, lines in comparison.problems.items() if name not in unmade
        }
        not_checked = {**comparison.not_checked, **dict.fromkeys(unmade, "the rebuild failed")}
        return replace(comparison, problems=problems, not_checked=not_checked)


def project_with(config: bytes) -> dict[str, bytes]:
    """The content of each of the project's files, with this config file in place of its own."""
    return {name: file.read_bytes() for name, file in source_files().items()} | {CONFIG: config}


def rebuilt(files: Mapping[str, bytes], cores: int | None, data_dir: str | None = None) -> Rebuild:
    """Build the project that `files` make up, with the public sets if their folder is given."""
    with TemporaryDirectory(prefix="partialinfo-") as name:
        folder = Path(name).resolve()
        write_files(folder, files)
        arguments = [f"--snakefile={folder / 'Snakefile'}", f"--cores={cores or 'all'}"]
        arguments += ["--logger=brief", "--keep-going"]
        if data_dir:
            arguments += ["public_data", "--config", f"data_dir={Path(data_dir).absolute()}"]
        command = snakemake_command(folder, arguments)
        # A user's default profile could send jobs to nodes that cannot see this folder.
        env = snakemake_environment()
        env.pop("SNAKEMAKE_PROFILE", None)
        run = subprocess.run(command, env=env, capture_output=True, text=True, errors="replace")
        present = (file for each in OUTPUT_FOLDERS for file in files_under(folder / each))
        paths = (file.relative_to(folder).as_posix() for file in present)
        outputs = {path: (folder / path).read_bytes() for path in paths if path not in files}
        failures = _causes(folder, run.stderr) if run.returncode else []
    return Rebuild(outputs, failures)


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write each file under its path in `folder`. One that has that content keeps its date."""
    for name, content in files.items():
        path = folder / name
        if not path.is_file() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def fail_if(problems: list[str], verdict: str) -> None:
    """If there are problems, raise an error that gives `verdict` and then a line for each."""
    if problems:
        raise PartialInfoError("\n  ".join([verdict, *problems]))


def _causes(folder: Path, stderr: str) -> list[str]:
    """Why each job failed. Its log, which has any traceback, is copied to the output folder."""
    failures = []
    for log in sorted(folder.glob("logs/**/*.log")):
        if cause := cause_in(log):
            name = log.relative_to(folder / "logs").as_posix()
            write_files(_FAILED_LOGS, {name: log.read_bytes()})
            cause = cause.replace(f"(see logs/{name})", f"(see {_FAILED_LOGS / name})")
            failures.append(f"job {log.stem} failed: {cause}")
    said = re.sub(r"(?m)^( *\d+/\d+  |Using workflow).*\n|^error: ", "", stderr).strip()
    return [each.replace(f"{folder}/", "") for each in failures or [f"the rebuild stopped: {said}"]]
