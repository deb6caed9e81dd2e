"""Fill the jinja2 templates with the results, to give the report as pandoc's Markdown."""

from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from partialinfo import __version__
from partialinfo._common.project import STORED_STUDY, TEMPLATES
from partialinfo._common.tables import Tables, read_table
from partialinfo._common.wording import as_typed, count, listing
from partialinfo._practice.aggregators import LABELS, RIVALS
from partialinfo._practice.study.contests import PANELS, percent
from partialinfo._report.citation import author_names, read_citation
from partialinfo._report.filters import fixed, probability, scientific, text
from partialinfo._report.origins import Origins


def write_markdown(
    results: Tables, config: Mapping[str, Any], origins: Origins | None = None
) -> str:
    """The whole report. Templates see `results.NAME` for each CSV file, `config` and `citation`.

    They see `stored.NAME` for each stored table of the public study.
    Without `origins`, captions name no code and offer no files.
    """
    # jinja2's own delimiters collide with pandoc's attributes and with TeX.
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        undefined=StrictUndefined,
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update({f.__name__: f for f in [text, fixed, scientific, count, listing]})
    environment.filters.update(percent=percent, probability=probability)
    environment.globals.update(panels=PANELS)
    environment.filters.update(label=LABELS.__getitem__, as_typed=as_typed)
    environment.filters.update(colour=lambda name: RIVALS[name].colour)
    citation = read_citation()
    stored = {file.stem: read_table(file) for file in STORED_STUDY.glob("[!.]*.csv")}
    environment.globals.update(  # so that imported macros see them too
        results=SimpleNamespace(**results),
        stored=SimpleNamespace(**stored),
        config=config,
        citation=citation,
        authors=listing(map(text, author_names(citation))),
        version=__version__,
        origins=origins,
    )
    return environment.get_template("report.md.j2").render()
