"""Fill the jinja2 templates with the results."""

import re
from collections.abc import Mapping
from types import MappingProxyType, SimpleNamespace
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from partialinfo import __version__
from partialinfo._common.project import TEMPLATES
from partialinfo._common.tables import Tables
from partialinfo._common.wording import as_typed, count, listing
from partialinfo._letter.aggregators import RIVALS
from partialinfo._report import filters
from partialinfo._report.citation import author_names, read_citation
from partialinfo._report.mistakes import from_jinja
from partialinfo._report.origins import Origins

# Stand-ins for all that a release or a fork changes.
_ANY_CITATION = {
    "authors": [{"name": "AUTHOR", "affiliation": "AFFILIATION", "orcid": "ORCID"}],
    "title": "TITLE",
    "date-released": "DATE",
    "doi": "DOI",
    "repository-code": "ADDRESS",
}
_SCRIPT_OR_STYLE = re.compile(r"<(script|style)\b.*?</\1>\n?", re.DOTALL)


def short_templates(
    results: Tables, config: Mapping[str, Any], origins: Origins | None = None
) -> Environment:
    """The templates, set for the short report. Without `origins`, captions name no files."""
    # jinja2's own delimiters collide with pandoc's attributes and with TeX.
    templates = Environment(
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
        optimized=False,  # it would cost more than it saves, since each is filled in only twice
    )
    templates.filters.update(
        {each.__name__: each for each in [as_typed, count, listing, *filters.FILTERS]},
        colour=lambda name: RIVALS[name].colour,
        label=lambda name: RIVALS[name].label,
    )
    templates.globals.update(  # as globals, so that imported macros see them too
        results=SimpleNamespace(**results),  # each table in results/, by its name
        config=MappingProxyType(config),
        origins=origins,
        short=True,
    )
    return templates


def render(templates: Environment, name: str = "report.md.j2") -> str:
    """The report in Markdown, or another of the templates."""
    return _fill(templates, name, read_citation(), __version__)


def render_text(templates: Environment) -> str:
    """What a reader sees of the report, for `verify`. It is the same whoever releases it."""
    return _SCRIPT_OR_STYLE.sub("", _fill(templates, "report.md.j2", _ANY_CITATION, "VERSION"))


def _fill(templates: Environment, name: str, citation: Mapping[str, Any], version: str) -> str:
    release = {"citation": citation, "authors": author_names(citation), "version": version}
    try:
        return templates.get_template(name).render(release)
    except Exception as error:  # a template's expression can raise anything
        raise from_jinja(error) from error
