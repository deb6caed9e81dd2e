"""Where the project's files are, in a checkout and in an installed wheel."""

import tomllib
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE / "_bundle" if (PACKAGE / "_bundle").is_dir() else PACKAGE.parents[1]

STYLE_SHEET = ROOT / "figures" / "style.mplstyle"
TEMPLATES = ROOT / "report" / "templates"
CITATION = ROOT / "CITATION.cff"
REFERENCE = ROOT / "tests" / "reference"
STORED_STUDY = ROOT / "resources" / "public_scores"  # the scores of the public sets

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
# The files and folders of a clone, apart from `src/`. A wheel carries a copy of them.
BUNDLE = list(PYPROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"])


def source_files() -> dict[str, Path]:
    """Every file of the project, by its path in a clone."""
    bundled = (file for entry in BUNDLE for file in files_under(ROOT / entry))
    return {file.relative_to(ROOT).as_posix(): file for file in bundled} | {
        f"src/{file.relative_to(PACKAGE.parent).as_posix()}": file for file in files_under(PACKAGE)
    }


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
