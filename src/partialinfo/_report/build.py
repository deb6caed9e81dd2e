"""The job that makes the report."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir
from pathlib import Path
from typing import Any

from partialinfo._common.tables import read_table
from partialinfo._report.formats import as_html, as_latex, as_pdf
from partialinfo._report.origins import Origins
from partialinfo._report.prose import write_markdown


def compute(
    *inputs: Path, folder: str, config: Mapping[str, Any], makers: Mapping[str, Sequence[str]]
) -> dict[str, bytes]:
    """The three reports. `folder` holds `results/` and `figures/`, and `makers` is for captions."""
    results = {path.stem: read_table(path) for path in inputs if path.suffix == ".csv"}
    markdown = write_markdown(results, config, Origins(makers))
    with chdir(folder), ThreadPoolExecutor() as pool:  # the work is pandoc's and Typst's
        html, tex = pool.submit(as_html, markdown), pool.submit(as_latex, markdown)
        pdf = as_pdf(markdown)
    return {
        "report.html": html.result().encode(),
        "report.tex": tex.result().encode(),
        "report.pdf": pdf,
    }
