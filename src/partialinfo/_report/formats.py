"""From one Markdown text to the three formats and the LaTeX tables, by pandoc and Typst."""

import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import typst

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import ROOT, TEMPLATES
from partialinfo._report.embed import embed
from partialinfo._report.mistakes import from_pandoc

# The locked pandoc comes first. On Apple Silicon it is a program for Intel, which may not run.
_PANDOCS = [str(distribution("pypandoc-binary").locate_file("pypandoc/files/pandoc")), "pandoc"]
_LAYOUT = TEMPLATES / "layout"
# With its own folder of data, pandoc ignores a user's files.
_OPTIONS = [f"--data-dir={_LAYOUT}", "--wrap=none", "--columns=100", "--fail-if-warnings"]
_LARGER_HEAP = ["+RTS", "-A32m", "-RTS"]  # so that it collects garbage less often
# The Lua filters in `_LAYOUT` that lay out each format, in order.
_PRINT = ["numbering", "words", "glyphs", "spacing", "groups", "literal"]
_SCREEN = ["numbering", "words", "spacing", "screen", "groups", "literal"]
# A browser would let the comma after a formula start a new line.
_FORMULA_AND_COMMA = re.compile(r'<math display="inline"(?:(?!</math>).)*</math>[^\s<]+')


def as_documents(markdown: str, stem: str) -> tuple[dict[str, bytes], dict[str, str]]:
    """All three formats by their files' names, and each table's LaTeX `tabular` by its label."""
    document = parse(markdown)
    with ThreadPoolExecutor() as pool:  # pandoc and Typst run outside Python
        html, latex = pool.submit(as_html, document), pool.submit(as_latex, document)
        pdf, (tex, tables) = as_pdf(document), latex.result()
    files = {"pdf": pdf, "html": html.result().encode(), "tex": tex.encode()}
    return {f"{stem}.{suffix}": content for suffix, content in files.items()}, tables


def as_latex(document: str) -> tuple[str, dict[str, str]]:
    """A source for pdflatex that needs nothing but the figures, and its bare tables."""
    written = _write(document, "latex", "report.tex", [*_PRINT, "fragments", "floats"])
    tables, source = written.split("\n", 1)  # `fragments.lua` prints a line of JSON first
    return source, dict(json.loads(tables))


def as_html(document: str) -> str:
    """One file, with its figures, its CSV files and its mathematical font inside."""
    page = _write(document, "html", "report.html", _SCREEN, "--mathml", "--toc", "--toc-depth=2")
    return embed(_FORMULA_AND_COMMA.sub(r'<span class="whole">\g<0></span>', page))


def as_pdf(document: str) -> bytes:
    """A PDF set by Typst, which needs no TeX. The figures come from the working directory."""
    source = _write(document, "typst-citations", "report.typ", [*_PRINT, "floats"])
    root: Any = Path.cwd()  # Typst's type stubs wrongly require the same type as the source
    try:
        return typst.compile(source.encode(), root=root, timestamp=0, ignore_system_fonts=True)
    except typst.TypstError as error:
        cause = " ".join(str(error).split())
        raise PartialInfoError(f"Typst could not make the PDF: {cause}") from None


def parse(markdown: str) -> str:
    """The document as pandoc's JSON, after the slow steps that every format shares."""
    formats = ["--from=markdown-raw_html-raw_tex-auto_identifiers", "--to=json"]
    citations = ["--citeproc", f"--bibliography={ROOT / 'report' / 'references.bib'}"]
    return _pandoc(markdown, ["references", "theorems"], *formats, *citations)


def _write(document: str, writer: str, template: str, filters: list[str], *options: str) -> str:
    formats = ["--from=json", f"--to={writer}", f"--template={_LAYOUT / template}"]
    return _pandoc(document, filters, *formats, "--syntax-highlighting=none", *options)


def _pandoc(text: str, filters: list[str], *options: str) -> str:
    scripts = [f"--lua-filter={_LAYOUT / name}.lua" for name in filters]
    env = os.environ | {"LC_ALL": "C.UTF-8"}
    for program in _PANDOCS:
        command = [program, *scripts, *options, *_OPTIONS, *_LARGER_HEAP]
        try:
            done = subprocess.run(command, input=text.encode(), capture_output=True, env=env)
        except OSError:
            continue
        if done.returncode:
            raise from_pandoc(done.stderr.decode(errors="replace"))
        return done.stdout.decode()
    raise PartialInfoError(
        "the pandoc that came with pypandoc-binary does not run on this machine. "
        "Install pandoc 3.9 or newer on the PATH (on a Mac, `brew install pandoc`)."
    )
