"""The job that makes the full report."""

from collections.abc import Mapping, Sequence
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from jinja2 import Environment

from partialinfo._common.project import STORED_STUDY
from partialinfo._common.tables import Tables, read_table
from partialinfo._practice.aggregators import LABELS
from partialinfo._practice.study.phrasing import SCHEMES, percent
from partialinfo._report.citation import warn_of_unset_characters
from partialinfo._report.formats import as_documents
from partialinfo._report.origins import Origins
from partialinfo._report.templates import render, render_text, short_templates


def compute(
    *inputs: Path, folder: str, config: Mapping[str, Any], makers: Mapping[str, Sequence[str]]
) -> dict[str, bytes | dict[str, bytes]]:
    """The report in three formats, and its tables and headline numbers for another paper.

    `folder` holds `results/` and `figures/`. `makers` gives the code behind each of their files.
    """
    results = {path.stem: read_table(path) for path in inputs if path.match("results/*.csv")}
    templates = full_templates(results, config, Origins(makers))
    with chdir(folder):
        documents, tables = as_documents(render(templates), "report")
    warn_of_unset_characters(documents["report.tex"].decode())
    return {
        **documents,
        "text.md": render_text(templates).encode(),
        "numbers.tex": render(templates, "numbers.tex.j2").encode(),
        "tables": {f"{name}.tex": table.encode() for name, table in tables.items()},
    }


def full_templates(
    results: Tables, config: Mapping[str, Any], origins: Origins | None = None
) -> Environment:
    """The templates, with every aggregator's label and the stored tables of the public study."""
    templates = short_templates(results, config, origins)
    stored = {file.stem: read_table(file) for file in STORED_STUDY.glob("[!.]*.csv")}
    templates.globals.update(short=False, stored=SimpleNamespace(**stored), panels=SCHEMES)
    templates.filters.update(label=LABELS.__getitem__, percent=percent)
    return templates
