"""The libraries that the project depends on, and which of them are installed."""

import re
import shlex
import sys
from functools import cache
from importlib.metadata import PackageNotFoundError, version

from partialinfo._common.project import PYPROJECT

# Each library's requirement, such as "scipy>=1.15", by its name.
_REQUIREMENTS = {
    re.split(r"[^\w-]", line)[0]: line for line in PYPROJECT["project"]["dependencies"]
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


def _version(name: str) -> str | None:
    try:
        return version(name)
    except PackageNotFoundError:
        return None
