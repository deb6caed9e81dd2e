import html
import re
import subprocess
from io import BytesIO

import pytest
from pypdf import PdfReader

from partialinfo._report.filters import text
from partialinfo._report.formats import as_html, as_latex, as_pdf

HEAD = "---\ntitle: Test\nlang: en-GB\n---\n\n"
NAMES = [
    "a_b & 95% #1",
    "$x$",
    "<script>",
    "=1+1",
    r"\input{x}",
    "#panic()",
    "@eq:x",
    "*a* [b](c)",
    "a|b // c",
    "a--b",
    "Zoë",
    "[1] a",
    "007. Bond",
    "/ root",
    "= head",
    "+ plus",
    "-5...",
    "<<a>>,,b",
]


def pages(pdf):
    return [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]


@pytest.fixture
def pdflatex(tool, tmp_path):
    """From Markdown to the text of each page, by way of LaTeX."""
    command = [tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "a.tex"]

    def typeset(markdown):
        (tmp_path / "a.tex").write_text(as_latex(markdown), encoding="utf-8")
        done = subprocess.run(command, cwd=tmp_path, capture_output=True)
        assert done.returncode == 0, done.stdout.decode(errors="replace")
        return pages((tmp_path / "a.pdf").read_bytes())

    return typeset


@pytest.fixture(params=["typst", "pdflatex"])
def typeset(request):
    """The same, by each of the two programs."""
    if request.param == "typst":
        return lambda markdown: pages(as_pdf(markdown))
    return request.getfixturevalue("pdflatex")


def table(names):
    rows = "".join(f"| {text(name)} |\n" for name in names)
    return f"{HEAD}| name |\n|:--|\n{rows}\n: Names. {{#tbl:names}}\n"


def test_names_stay_text_in_html():
    page = as_html(table([*NAMES, "中"]))
    assert "<script" not in page
    assert [name for name in [*NAMES, "中"] if f">{name}<" not in html.unescape(page)] == []


def test_names_stay_text_in_print(typeset):
    page = "".join(typeset(table([*NAMES, "中"])))
    assert [name for name in [*NAMES, "[U+4E2D]"] if name not in page] == []


def test_a_long_name_is_printed_whole():
    name = '0x"\\' + "f3a9" * 18
    assert name in re.sub(r"[\s\u200b]", "", "".join(pages(as_pdf(table([name])))))


def test_no_character_stops_pdflatex(pdflatex):
    letters = " ".join(map(chr, [*range(0x21, 0x500), *range(0x2000, 0x2300), 0x1F600]))
    assert "[U+1F600]" in "".join(pdflatex(HEAD + text(letters)))


def test_equations_are_numbered_and_cited_alike_in_every_format(typeset):
    source = HEAD + "$$ a $$ {#eq:a}\n\n$$ b $$\n\n$$ c $$ {#eq:c}\n\nSee @eq:c."
    assert '<a href="#eq:c">(2)</a>' in as_html(source)
    [page] = typeset(source)
    assert [page.count(f"({n})") for n in (1, 2, 3)] == [1, 2, 0]


def test_an_appendix_is_lettered_alike_in_every_format(typeset):
    source = HEAD + "# One\n\n@sec:b\n\n# Two {.appendix}\n\n## Three {#sec:b}\n\n# Four\n"
    for page in [re.sub("<.*?>", "", as_html(source)), *typeset(source)]:
        assert "1OneAppendixA.1ATwoA.1ThreeBFour" in "".join(page.split())


def test_a_long_table_keeps_every_row_and_repeats_its_head(typeset):
    rows = "".join(f"| row{i}x | {'many words ' * 14} | {i} | 0 |\n" for i in range(70))
    head = "| place | statement | all: left | all: right |\n|:--|:------|--:|--:|\n| Part | | | |\n"
    printed = [page for page in typeset(f"{HEAD}{head}{rows}\n: L. {{#tbl:l}}") if "row" in page]
    assert re.findall(r"row(\d+)x", "".join(printed)) == [str(i) for i in range(70)]
    assert len(printed) > 2  # only if the statements wrap
    assert {(page.count("statement"), page.count("all")) for page in printed} == {(1, 1)}


def test_no_page_ends_within_a_sentence_at_its_equation(typeset):
    sentence = "Lead{0}x\n\n$$ \\int z $$ {{#eq:n{0}}}\n\nend{0}x.\n\n"
    printed = typeset(
        HEAD + "".join("Word. " * (7 * i % 50) + sentence.format(i) for i in range(1, 90))
    )
    assert len(printed) > 5
    for page in printed:
        numbers = re.findall(r"\((\d+)\)", page)
        assert re.findall(r"Lead(\d+)x", page) == numbers == re.findall(r"end(\d+)x", page)


def test_a_folded_equation_is_cut_only_outside_brackets():
    tex = r"P(a = b) = \frac{c = d}{e} \exp\left( f \quad g \right), \qquad h"
    pieces = re.findall(r'x-tex">(.*?)</annotation>', as_html(f"{HEAD}$$ {tex} $$"))
    assert ["".join(piece.split()) for piece in pieces] == [
        "P(a=b)",
        r"{}=\frac{c=d}{e}",
        r"\,\exp\left(f\quadg\right),",
        "h",
    ]


@pytest.mark.parametrize(
    ("source", "cause"),
    [("See @eq:none.", "eq:none"), ("See @nobody.", "nobody"), (r"$\frac{1}$", "convert TeX math")],
)
def test_a_broken_reference_or_formula_fails_the_build(source, cause):
    with pytest.raises(ValueError, match=cause):
        as_html(HEAD + source)


@pytest.mark.slow
def test_the_default_report_has_at_most_sixteen_pages(built):
    assert len(pages((built.folder / "report" / "report.pdf").read_bytes())) <= 16
