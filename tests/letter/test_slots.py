"""The letter's own source compiles with our figures and table in it, and can be read.

Its text is no part of the project. Set PARTIALINFO_LETTER to the .tex file of arXiv:1608.04717v1.
"""

import math
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from pypdf import PdfReader
from pypdf.generic import ContentStream

pytestmark = pytest.mark.slow

SLOTS = ["1", "2", "3", "4_left", "4_right", "5"]
TABLE = re.compile(r"\\begin\{tabular\}.*?\\end\{tabular\}", re.DOTALL)


@pytest.fixture(scope="module")
def source():
    """The letter, with the names of our figures in its six slots."""
    if not (path := os.environ.get("PARTIALINFO_LETTER")):
        pytest.skip("PARTIALINFO_LETTER does not name the letter's source")
    names = (f"{{figures/letter/figure_{slot}}}" for slot in SLOTS)
    filled, count = re.subn(
        r"(\\includegraphics\[.*?\])\{.*?\}",
        lambda slot: slot[1] + next(names),
        Path(path).read_text(encoding="utf-8"),
    )
    assert count == len(SLOTS)
    return filled


@pytest.fixture(scope="module")
def typeset(source, tool, request, tmp_path_factory):
    """Compile a text beside our files. Return its pages."""
    pdflatex, folder = tool("pdflatex"), tmp_path_factory.mktemp("letter")
    if not subprocess.run([tool("kpsewhich"), "comment.sty"], capture_output=True).stdout:
        tool("comment.sty")  # skips, as for a missing program
    built = request.getfixturevalue("built")  # only now, so that a skipped test builds nothing
    for made in ["figures/letter", "report/letter"]:
        shutil.copytree(built.folder / made, folder / made)

    def typeset(text):
        (folder / "letter.tex").write_text(text, encoding="utf-8")
        command = [pdflatex, "-interaction=nonstopmode", "-halt-on-error", "letter"]
        for _ in range(2):  # the second run fills in the references
            run = subprocess.run(command, cwd=folder, capture_output=True, errors="replace")
            assert run.returncode == 0, run.stdout
        return PdfReader(folder / "letter.pdf").pages

    return typeset


def figures_on(page):
    """The height at which each figure stands, and the printed size of its smallest character."""
    found = []

    def visit(operator, operands, matrix, _):
        if operator == b"Do" and operands[0] in page["/Resources"]["/XObject"]:
            drawing = ContentStream(page["/Resources"]["/XObject"][operands[0]], page.pdf)
            sizes = [given[1] for given, name in drawing.operations if name == b"Tf"]
            found.append((matrix[5], min(sizes) * math.hypot(*matrix[:2])))

    page.extract_text(visitor_operand_before=visit)
    return found


def test_no_text_in_a_figure_is_under_seven_points(source, typeset):
    figures = [figure for page in typeset(source) for figure in figures_on(page)]
    heights, smallest = zip(*figures, strict=True)
    assert len(figures) == len(SLOTS)
    assert min(smallest) >= 7, smallest  # subscripts included
    assert heights[3] == pytest.approx(heights[4])  # the halves of Figure 4 fit side by side


def test_our_table_prints_what_the_letters_does(source, typeset):
    ours, count = TABLE.subn(r"\\input{report/letter/table}", source)
    assert count == 1
    printed = [[page.extract_text() for page in typeset(text)] for text in (ours, source)]
    assert printed[0] == printed[1]


def test_the_first_two_figures_are_low_enough_to_stay_beside_their_text(source, typeset):
    pages = [page.extract_text() for page in typeset(source)]
    for number in [1, 2]:
        cited = next(n for n, text in enumerate(pages) if f"Figure {number})" in text)
        assert f"Figure {number}:" in "".join(pages[cited : cited + 2])
