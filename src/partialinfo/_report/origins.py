"""The code and the CSV files behind each figure and table, for its caption."""

import ast
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE


class Origin(NamedTuple):
    """Files of code by their paths in a clone, and CSV files by their names in `results/`."""

    code: list[str]
    tables: list[str]


class Origins(NamedTuple):
    """`makers` gives, for each file that the report reads, its rule's files of code."""

    makers: Mapping[str, Sequence[str]]

    def figure(self, name: str) -> Origin:
        """The module that draws a figure, and the tables that its `draw` takes."""
        code = self._code_of(f"figures/{name}.svg")[-1]
        tree = ast.parse((PACKAGE.parent / code.removeprefix("src/")).read_bytes())
        [draw] = (f for f in tree.body if isinstance(f, ast.FunctionDef) and f.name == "draw")
        tables = [f"{argument.arg}.csv" for argument in draw.args.args]
        return Origin([code], [table for table in tables if f"results/{table}" in self.makers])

    def table(self, stems: Iterable[str]) -> Origin:
        """The modules that compute these tables. For a merged table, those of its parts."""
        tables = [f"{stem}.csv" for stem in stems]
        code: list[str] = []
        for table in tables:
            parts = [path for path in self.makers if Path(path).match(f"results/*/{table}")]
            code += [self._code_of(path)[0] for path in parts or [f"results/{table}"]]
        return Origin(list(dict.fromkeys(code)), tables)

    def _code_of(self, path: str) -> Sequence[str]:
        if path not in self.makers:
            raise PartialInfoError(
                f"the report shows {path}, which is not an input of the rule `paper`"
            )
        return self.makers[path]
