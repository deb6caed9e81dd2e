"""From one Markdown text to the three formats and the LaTeX tables, by pandoc and Typst."""

import json
import re
from pathlib import Path
from typing import Any

import typst

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import ROOT, TEMPLATES
from partialinfo._report.embed import embed
from partialinfo._report.pandoc import pandoc

_LAYOUT = TEMPLATES / "layout"
_CITATIONS = "--citeproc"
# What pandoc does to a document, in order. All but the citations are Lua filters in `_LAYOUT`.
_STEPS = [
    *["numbering", "theorems", _CITATIONS],
    *["words", "glyphs", "spacing", "screen", "groups", "literal", "floats"],
]
# A browser would let the comma after a formula start a new line.
_FORMULA_AND_COMMA = re.compile(r'<math display="inline"(?:(?!</math>).)*</math>[^\s<]+')


def as_latex(markdown: str) -> str:
    """A source for pdflatex that needs nothing but the figures."""
    return _document(markdown, "latex", "report.tex")


def as_html(markdown: str) -> str:
    """One file, with its figures, its CSV files and its mathematical font inside."""
    page = _document(markdown, "html", "report.html", "--mathml", "--toc", "--toc-depth=2")
    return embed(_FORMULA_AND_COMMA.sub(r'<span class="whole">\g<0></span>', page))


def as_pdf(markdown: str) -> bytes:
    """A PDF set by Typst, which needs no TeX. The figures come from the working directory."""
    source = _document(markdown, "typst-citations", "report.typ").encode()
    root: Any = Path.cwd()  # Typst's type stubs wrongly require the same type as the source
    try:
        return typst.compile(source, root=root, timestamp=0, ignore_system_fonts=True)
    except typst.TypstError as error:
        cause = " ".join(str(error).split())
        raise PartialInfoError(f"Typst could not make report.pdf: {cause}") from None


def as_fragments(markdown: str) -> dict[str, str]:
    """Each table as a bare LaTeX `tabular`, by its label without `tbl:`."""
    steps = ["numbering", "tables_only", _CITATIONS, "glyphs", "spacing", "groups", "literal"]
    return dict(json.loads(_convert(markdown, "the tables", "latex", [*steps, "fragments"])))


def _document(markdown: str, writer: str, template: str, *options: str) -> str:
    return _convert(
        markdown, template, writer, _STEPS, f"--template={_LAYOUT / template}", *options
    )


def _convert(markdown: str, making: str, writer: str, steps: list[str], *options: str) -> str:
    return pandoc(
        markdown,
        making,
        "--from=markdown-raw_html-raw_tex-auto_identifiers",
        f"--to={writer}",
        f"--data-dir={_LAYOUT}",  # so that a user's own pandoc files change nothing
        f"--bibliography={ROOT / 'report' / 'references.bib'}",
        *[step if step == _CITATIONS else f"--lua-filter={_LAYOUT / step}.lua" for step in steps],
        "--syntax-highlighting=none",
        "--wrap=none",
        "--columns=100",
        "--fail-if-warnings",
        *options,
    )
