"""The code and the CSV files behind each figure and table, for its caption."""

import ast
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE


class Origins(NamedTuple):
    """Each method returns files of code by their paths in a clone, and the names of CSV files."""

    makers: Mapping[str, Sequence[str]]  # for each file that the report reads, its rule's code

    def figure(self, name: str) -> tuple[list[str], list[str]]:
        """The module that draws a figure, and the tables that its `draw` takes."""
        code = self._code_of(f"figures/{name}.svg")[-1]
        tree = ast.parse((PACKAGE.parent / code.removeprefix("src/")).read_bytes())
        [draw] = (f for f in tree.body if isinstance(f, ast.FunctionDef) and f.name == "draw")
        tables = [f"{argument.arg}.csv" for argument in draw.args.args]
        return [code], [table for table in tables if f"results/{table}" in self.makers]

    def table(self, stems: Iterable[str]) -> tuple[list[str], list[str]]:
        """The modules that compute these tables. For a merged table, those of its parts."""
        tables = [f"{stem}.csv" for stem in stems]
        code: list[str] = []
        for table in tables:
            parts = [path for path in self.makers if Path(path).match(f"results/*/{table}")]
            code += [self._code_of(path)[0] for path in parts or [f"results/{table}"]]
        return list(dict.fromkeys(code)), tables

    def _code_of(self, path: str) -> Sequence[str]:
        if path not in self.makers:
            raise PartialInfoError(f"the report shows {path}, which is not an input of its rule")
        return self.makers[path]
