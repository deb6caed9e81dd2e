"""From one Markdown text to the three formats, by pandoc and Typst."""

import re
from pathlib import Path
from typing import Any

import typst

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import ROOT, TEMPLATES
from partialinfo._report.embed import embed
from partialinfo._report.pandoc import pandoc

_LAYOUT = TEMPLATES / "layout"
_FINISHING = ["words", "glyphs", "spacing", "screen", "groups", "literal", "floats"]  # in order
# A browser would let the comma after a formula start a new line.
_FORMULA_AND_COMMA = re.compile(r'<math display="inline"(?:(?!</math>).)*</math>[^\s<]+')


def as_latex(markdown: str) -> str:
    """A source for pdflatex that needs nothing but the figures."""
    return _pandoc(markdown, "latex", "report.tex")


def as_html(markdown: str) -> str:
    """One file, with its figures, its CSV files and its mathematical font inside."""
    page = _pandoc(markdown, "html", "report.html", "--mathml", "--toc", "--toc-depth=2")
    return embed(_FORMULA_AND_COMMA.sub(r'<span class="whole">\g<0></span>', page))


def as_pdf(markdown: str) -> bytes:
    """A PDF set by Typst, which needs no TeX. The figures come from the working directory."""
    source = _pandoc(markdown, "typst-citations", "report.typ").encode()
    root: Any = Path.cwd()  # Typst's stubs wrongly ask for the type of the source
    try:
        return typst.compile(source, root=root, timestamp=0, ignore_system_fonts=True)
    except typst.TypstError as error:
        raise PartialInfoError(f"Typst could not make report.pdf: {error}") from None


def _pandoc(markdown: str, writer: str, template: str, *options: str) -> str:
    return pandoc(
        markdown,
        template,
        "--from=markdown-raw_html-raw_tex-auto_identifiers",
        f"--to={writer}",
        f"--template={_LAYOUT / template}",
        f"--data-dir={_LAYOUT}",  # so that a user's own pandoc files change nothing
        f"--lua-filter={_LAYOUT / 'numbering.lua'}",
        f"--lua-filter={_LAYOUT / 'theorems.lua'}",
        "--citeproc",
        f"--bibliography={ROOT / 'report' / 'references.bib'}",
        *[f"--lua-filter={_LAYOUT / name}.lua" for name in _FINISHING],
        "--syntax-highlighting=none",
        "--wrap=none",
        "--columns=100",
        "--fail-if-warnings",
        *options,
    )
