"""The job that makes the report."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir
from pathlib import Path
from typing import Any

from partialinfo._common.tables import read_table
from partialinfo._report.citation import warn_of_unset_characters
from partialinfo._report.formats import as_fragments, as_html, as_latex, as_pdf
from partialinfo._report.origins import Origins
from partialinfo._report.prose import write_markdown, write_numbers


def compute(
    *inputs: Path, folder: str, config: Mapping[str, Any], makers: Mapping[str, Sequence[str]]
) -> dict[str, bytes | dict[str, bytes]]:
    """The report in three formats, and its tables and headline numbers for another paper.

    `folder` holds `results/` and `figures/`. `makers` gives the code behind each of their files.
    """
    results = {path.stem: read_table(path) for path in inputs if path.match("results/*.csv")}
    markdown = write_markdown(results, config, Origins(makers))
    with chdir(folder), ThreadPoolExecutor() as pool:  # pandoc and Typst run outside Python
        html, tex = pool.submit(as_html, markdown), pool.submit(as_latex, markdown)
        tables = pool.submit(as_fragments, markdown)
        pdf = as_pdf(markdown)
    warn_of_unset_characters(tex.result())
    return {
        "report.html": html.result().encode(),
        "report.tex": tex.result().encode(),
        "report.pdf": pdf,
        "numbers.tex": write_numbers(results, config).encode(),
        "tables": {f"{name}.tex": table.encode() for name, table in tables.result().items()},
    }
