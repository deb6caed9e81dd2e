"""The job that makes the short report: the replication alone."""

from collections.abc import Mapping, Sequence
from contextlib import chdir
from pathlib import Path
from typing import Any

from partialinfo._common.tables import read_table
from partialinfo._report.formats import as_documents
from partialinfo._report.origins import Origins
from partialinfo._report.templates import render, render_text, short_templates


def compute(
    *inputs: Path, folder: str, config: Mapping[str, Any], makers: Mapping[str, Sequence[str]]
) -> dict[str, bytes]:
    """The report in three formats, and its text. The arguments are as in `build.py`."""
    results = {path.stem: read_table(path) for path in inputs if path.match("results/*.csv")}
    templates = short_templates(results, config, Origins(makers))
    with chdir(folder):
        documents, _ = as_documents(render(templates), "replication")
    return documents | {"text.md": render_text(templates).encode()}
