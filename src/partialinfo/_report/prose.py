"""Fill the jinja2 templates with the results, to give the report as pandoc's Markdown."""

import math
import string
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from partialinfo import __version__
from partialinfo._common.project import CITATION, STORED_STUDY, TEMPLATES
from partialinfo._common.tables import Tables, read_table
from partialinfo._common.wording import as_typed, count, listing
from partialinfo._practice.aggregators import LABELS, RIVALS
from partialinfo._practice.study.contests import PANELS, percent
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
    environment.filters.update(percent=percent)
    environment.globals.update(panels=PANELS)
    environment.filters.update(label=LABELS.__getitem__, as_typed=as_typed)
    environment.filters.update(colour=lambda name: RIVALS[name].colour)
    stored = {file.stem: read_table(file) for file in STORED_STUDY.glob("[!.]*.csv")}
    environment.globals.update(  # so that imported macros see them too
        results=SimpleNamespace(**results),
        stored=SimpleNamespace(**stored),
        config=config,
        citation=yaml.safe_load(CITATION.read_bytes()),
        version=__version__,
        origins=origins,
    )
    return environment.get_template("report.md.j2").render()


def text(value: object) -> str:
    r"""Someone's words, escaped so that Markdown reads none of them as markup.

    The span tells `literal.lua` to guard them in Typst and LaTeX too.

    >>> print(text("$x$ <b>"))
    [\$x\$ \<b\>]{.text}
    """
    words = " ".join("".join(c if c.isprintable() else " " for c in str(value)).split())
    escaped = "".join(f"\\{c}" if c in string.punctuation else c for c in words)
    return f"[{escaped}]{{.text}}"


def fixed(value: float, decimals: int = 3) -> str:
    """A number to so many decimals, with a true minus sign; a dash if there is none.

    >>> fixed(-0.25), fixed(-1e-9), fixed(math.nan)
    ('−0.250', '0.000', '–')
    """
    if math.isnan(value):
        return "–"
    return f"{value:z.{decimals}f}".replace("-", "−").replace("inf", "∞")


def scientific(value: float, digits: int = 2) -> str:
    r"""A number as TeX, to go between dollar signs.

    >>> print(scientific(3.5e-5), scientific(1e7), scientific(0))
    3.5 \times 10^{-5} 10^{7} 0
    """
    if value == 0 or math.isinf(value):
        return f"{value:zg}".replace("inf", r"\infty")
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    power = f"10^{{{int(exponent)}}}"
    if int(exponent) == 0:
        return mantissa
    return power if float(mantissa) == 1 else rf"{mantissa} \times {power}"
