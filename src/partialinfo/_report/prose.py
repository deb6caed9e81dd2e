"""Fill the jinja2 templates with the results: the report in Markdown, and its headline numbers."""

from collections.abc import Mapping
from types import MappingProxyType, SimpleNamespace
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from partialinfo import __version__
from partialinfo._common.project import STORED_STUDY, TEMPLATES
from partialinfo._common.tables import Tables, read_table
from partialinfo._common.wording import as_typed, count, listing
from partialinfo._practice.aggregators import LABELS, RIVALS
from partialinfo._practice.study.phrasing import PANELS, percent
from partialinfo._report.citation import author_names, read_citation
from partialinfo._report.filters import (
    fixed,
    in_latex,
    link,
    probability,
    scientific,
    text,
    typewritten,
)
from partialinfo._report.mistakes import from_jinja
from partialinfo._report.origins import Origins


def write_markdown(
    results: Tables, config: Mapping[str, Any], origins: Origins | None = None
) -> str:
    """The whole report. Without `origins`, its captions name no code and offer no files."""
    return _render("report.md.j2", results, config, origins)


def write_numbers(results: Tables, config: Mapping[str, Any]) -> str:
    """The headline numbers as LaTeX macros."""
    return _render("numbers.tex.j2", results, config, None)


def _render(
    template: str, results: Tables, config: Mapping[str, Any], origins: Origins | None
) -> str:
    environment = _environment()
    citation = read_citation()
    stored = {file.stem: read_table(file) for file in STORED_STUDY.glob("[!.]*.csv")}
    environment.globals.update(  # as globals, so that imported macros see them too
        results=SimpleNamespace(**results),  # each table in results/, by its name
        stored=SimpleNamespace(**stored),  # each stored table of the public study
        config=MappingProxyType(config),
        citation=citation,
        authors=author_names(citation),
        version=__version__,
        panels=PANELS,
        origins=origins,
    )
    try:
        return environment.get_template(template).render()
    except Exception as error:  # a template's expression can raise anything
        raise from_jinja(error) from error


def _environment() -> Environment:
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
        optimized=False,  # it would cost more than it saves, since each is filled in only once
    )
    environment.filters.update(
        as_typed=as_typed,
        colour=lambda name: RIVALS[name].colour,
        count=count,
        fixed=fixed,
        in_latex=in_latex,
        label=LABELS.__getitem__,
        link=link,
        listing=listing,
        percent=percent,
        probability=probability,
        scientific=scientific,
        text=text,
        typewritten=typewritten,
    )
    return environment
