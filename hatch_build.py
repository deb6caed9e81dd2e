"""Choose the files of a wheel or a source archive: the project's own, and no other."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

sys.path.insert(0, str(Path(__file__).with_name("src")))

from partialinfo._common.project import own_source_files


class OwnFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        files = own_source_files().items()
        if not files:
            sys.exit("error: nothing was built, since `git ls-files` does not work in this clone")
        build_data["force_include"] |= {str(file): self._place(name) for name, file in files}

    def _place(self, name: str) -> str:
        """A wheel carries the workflow, and all that a supplement needs, inside the package."""
        if self.target_name != "wheel":
            return name
        return (
            name.removeprefix("src/") if name.startswith("src/") else f"partialinfo/_bundle/{name}"
        )
