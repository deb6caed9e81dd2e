"""The command that starts Snakemake on this project, and checks of the machine that it runs on."""

import getpass
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryFile

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import ROOT


def snakemake_command(directory: Path, arguments: Sequence[str]) -> list[str]:
    """The command line. It uses every core and the project's profile, unless `arguments` differ."""
    # On a cluster, `--cores` would cap the jobs in the queue at this machine's count.
    clustered = any(argument.startswith(("--profile", "--executor")) for argument in arguments)
    return [
        *[sys.executable, "-P", "-m", "snakemake", *([] if clustered else ["--cores=all"])],
        *[f"--snakefile={ROOT / 'Snakefile'}", f"--directory={directory}"],
        f"--workflow-profile={ROOT / 'profiles' / 'default'}",
        *arguments,
    ]


def snakemake_environment() -> dict[str, str]:
    """The environment variables, with the path to the brief logger."""
    modules = [str(ROOT / "workflow" / "plugins"), os.environ.get("PYTHONPATH")]
    return os.environ | {
        "PYTHONPATH": os.pathsep.join(filter(None, modules)),
        # Snakemake changes folder. This tells the workflow where relative paths were typed.
        "PWD": str(Path.cwd()),
    }


def ensure_user_name() -> None:
    """Set USER if the user has no name, as in some containers, since Snakemake fails without it."""
    try:
        getpass.getuser()
    except (KeyError, OSError):
        os.environ["USER"] = str(os.getuid())


def date_records() -> str:
    """A file as old as Snakemake's records. As an input, it outdates whatever they do not cover.

    Snakemake takes an output that it has no record of to be up to date, whatever its settings were.
    """
    file = Path(".snakemake/records_begun")
    if not file.exists():
        file.parent.mkdir(exist_ok=True)
        file.touch()
    return str(file)


def refuse_braces() -> None:
    """Refuse a path with braces, which Snakemake would take for wildcards."""
    for path in map(str, [Path.cwd(), ROOT, sys.executable]):
        if {"{", "}"} & set(path):
            raise PartialInfoError(f"Snakemake cannot work with braces in a path: {path}")


def require_writable(folders: Iterable[Path]) -> None:
    """Refuse a folder that cannot be written to, or that cannot be made."""
    for folder in sorted(folder.absolute() for folder in folders):
        existing = next(path for path in [folder, *folder.parents] if os.access(path, os.F_OK))
        try:
            TemporaryFile(dir=existing).close()
        except OSError as error:
            message = f"cannot write to the folder {existing}: {error.strerror}"
            raise PartialInfoError(message) from None


def short_path(path: Path | str) -> str:
    """A path, relative to the output folder if it is inside, so that moving it reruns nothing."""
    path, here = Path(path), Path.cwd()
    return str(path.relative_to(here) if path.is_relative_to(here) else path)
