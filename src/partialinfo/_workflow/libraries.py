"""The libraries that the project depends on, and whether a run has those that it needs."""

import ast
import re
import shlex
import sys
from collections.abc import Iterable
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from importlib.util import find_spec
from pathlib import Path

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE, PYPROJECT

# Each library's requirement, such as "scipy>=1.15", by its name.
_REQUIREMENTS = {
    re.split(r"[^\w-]", line)[0]: line for line in PYPROJECT["project"]["dependencies"]
}
# Libraries that a file always needs, though no import statement leads from it to them.
_INDIRECT_DEPENDENCIES = {
    PACKAGE / "_report" / "font.py": ["ziamath"],  # for its font
    PACKAGE / "_practice" / "own_study.py": ["rdata"],  # through the catalogue of public sets
}


@cache
def installed_versions() -> dict[str, str | None]:
    """The version of each dependency, or None for one that is missing."""
    return {name: _version(name) for name in _REQUIREMENTS}


def missing_message() -> str | None:
    """Every dependency that is missing and the command that installs them, if there are any."""
    missing = [name for name, found in installed_versions().items() if found is None]
    if not missing:
        return None
    requirements = [_REQUIREMENTS[name] for name in missing]
    command = shlex.join([sys.executable, "-m", "pip", "install", *requirements])
    return f"these libraries are missing: {', '.join(missing)}. To install them, run\n  {command}"


def require(code: Iterable[Path]) -> None:
    """Refuse to run these files of the package if they import a library that is missing."""
    message = missing_message()
    if message and not all(map(find_spec, _imported_libraries(code))):
        raise PartialInfoError(message)


def _imported_libraries(code: Iterable[Path]) -> set[str]:
    """What these files import from outside the package, directly or through its other modules."""
    libraries, seen, waiting = set(), set(), set(code)
    while waiting:
        seen.add(file := waiting.pop())
        for name in [*_imports(file), *_INDIRECT_DEPENDENCIES.get(file, [])]:
            parts = name.split(".")
            module = PACKAGE.parent.joinpath(*parts).with_suffix(".py")
            if parts[0] != PACKAGE.name:
                libraries.add(parts[0])
            elif module.is_file() and module not in seen:
                waiting.add(module)
    return libraries


def _imports(file: Path) -> list[str]:
    """The dotted names that a file imports as it is loaded."""
    try:
        statements = ast.parse(file.read_bytes()).body
    except SyntaxError:  # its job will report that
        return []
    names = []
    for each in statements:
        if isinstance(each, ast.Import):
            names += [alias.name for alias in each.names]
        elif isinstance(each, ast.ImportFrom) and each.module and not each.level:
            names += [each.module, *(f"{each.module}.{alias.name}" for alias in each.names)]
    return names


def _version(name: str) -> str | None:
    try:
        return version(name)
    except PackageNotFoundError:
        return None
