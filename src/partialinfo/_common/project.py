"""Where the project's files are, in a checkout and in an installed wheel."""

import os
import shutil
import subprocess
import tomllib
from pathlib import Path

from partialinfo._common.checksums import CHECKSUM_FILE, read_checksums

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE / "_bundle" if (PACKAGE / "_bundle").is_dir() else PACKAGE.parents[1]

STYLE_SHEET = ROOT / "figures" / "style.mplstyle"
TEMPLATES = ROOT / "report" / "templates"
CITATION = ROOT / "CITATION.cff"
REFERENCE = ROOT / "tests" / "reference"
STORED_STUDY = ROOT / "resources" / "public_scores"  # the scores of the public sets

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
# The files and folders of a clone, apart from `src/`. A wheel carries a copy of them.
# Users keep files of their own in `config/` and `examples/`, so ours are named one by one.
BUNDLE = """
    .ci .gitattributes .github .gitignore CHANGELOG.md CITATION.cff LICENSE README.md Snakefile
    benchmarks codecheck.yml config/README.md config/config.yaml docs environment.yml
    examples/simulate.py examples/simulated.csv figures/README.md figures/style.mplstyle
    hatch_build.py profiles pyproject.toml report/references.bib report/templates reproduce
    requirements-dev.lock requirements-slurm.lock requirements.lock resources tests workflow
""".split()  # noqa: SIM905
RECORD = "provenance.json"  # which only an unpacked supplement has


def source_files() -> dict[str, Path]:
    """Every file in the project's folders, by its path in a clone."""
    bundled = (file for entry in BUNDLE for file in files_under(ROOT / entry))
    return {file.relative_to(ROOT).as_posix(): file for file in bundled} | {
        f"src/{file.relative_to(PACKAGE.parent).as_posix()}": file for file in files_under(PACKAGE)
    }


def own_files() -> set[str] | None:
    """The files that git tracks, or that this supplement came with. None if nothing lists them."""
    tracked = set(filter(None, git("ls-files", "-z").split("\0")))
    if "pyproject.toml" in tracked or (ROOT / ".git").exists():  # it may be in a larger repository
        return tracked
    if (ROOT / RECORD).is_file() and (ROOT / CHECKSUM_FILE).is_file():
        return set(read_checksums(ROOT))
    return None


def own_source_files() -> dict[str, Path]:
    """The source files, without any that a user has left among them."""
    own = own_files()
    return {name: file for name, file in source_files().items() if own is None or name in own}


def git(*arguments: str) -> str:
    """What git prints in the project's folder, or nothing if it fails."""
    if not shutil.which("git"):
        return ""
    done = subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True)
    return "" if done.returncode else os.fsdecode(done.stdout).rstrip("\n")


def files_under(path: Path) -> list[Path]:
    """The file itself, or a folder's files in a fixed order, without caches and hidden files."""
    if not path.is_dir():
        return [path] if path.exists() else []
    return [
        file
        for child in sorted(path.iterdir())
        if not child.name.startswith(".") and child.name not in ("__pycache__", "_bundle")
        for file in files_under(child)
    ]
