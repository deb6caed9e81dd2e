import html
import re
from io import BytesIO

import pytest
from pypdf import PdfReader

from clones import stand_in
from documents import as_html, as_latex, as_pdf
from partialinfo._report import formats
from partialinfo._report.filters import probability, text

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
def pdflatex(compile_tex):
    """From Markdown to the text of each page, by way of LaTeX."""
    return lambda markdown: compile_tex(as_latex(markdown))


@pytest.fixture(params=["typst", pytest.param("pdflatex", marks=pytest.mark.slow)])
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


@pytest.mark.slow
def test_no_character_stops_pdflatex(pdflatex):
    letters = " ".join(map(chr, [*range(0x21, 0x500), *range(0x2000, 0x2300), 0x1F600]))
    assert "[U+1F600]" in "".join(pdflatex(HEAD + text(letters)))


def test_equations_are_numbered_and_cited_alike_in_every_format(typeset):
    source = HEAD + "$$ a $$ {#eq:a}\n\n$$ b $$\n\n$$ c $$ {#eq:c}\n\nSee @eq:c."
    assert '<a href="#eq:c">(2)</a>' in as_html(source)
    [page] = typeset(source)
    assert [page.count(f"({n})") for n in (1, 2, 3)] == [1, 2, 0]


def test_a_mention_of_a_stated_theorem_is_a_link():
    source = HEAD + (
        "# On Theorem 1\n\nBy (Theorem 1), Proposition\n1's proof, and Theorems 1 and 2.\n\n"
        "> **Theorem 1** (theirs).\n\n> **Proposition 1**\n\n> **Theorem 2** (ours).\n\n"
        f"Not Theorem 3, Theorem 12, Theorem 1.2, Theorem\\ 1, {text('Theorem 1')} "
        "or [@plackett1954, Theorem 1]."
    )
    page = as_html(source).partition("<main>")[2].replace("\xa0", " ")
    assert re.findall(r'<a href="#(\w+:\d)">(.*?)</a>', page) == [
        ("theorem:1", "Theorem 1"),
        ("proposition:1", "Proposition 1"),
        ("theorem:1", "1"),
        ("theorem:2", "2"),
    ]
    assert "By (Theorem 1), Proposition 1’s proof, and Theorems 1 and 2." in re.sub(
        "<.*?>", "", page
    )
    assert as_latex(source).count(r"\hyperref[theorem:1]") == 2
    [printed] = PdfReader(BytesIO(as_pdf(source))).pages
    assert len(printed["/Annots"]) == 4


@pytest.mark.parametrize(
    ("value", "printed"),
    [
        (0.001, "0.001"),
        (0.999, "0.999"),
        (0.00055, "0.00055"),
        (0.99945, "0.99945"),
        (0.99999, "0.999990"),
        (3.14e-9, r"$3.1 \times 10^{-9}$"),
        (1 - 1e-7, "$1 - 10^{-7}$"),
        (1e-300, r"${<}\,10^{-12}$"),
        (1 - 2**-53, r"${>}\,1 - 10^{-12}$"),
        (1, "1.000"),
        (float("nan"), "–"),
    ],
)
def test_only_a_certain_event_is_printed_as_certain(value, printed):
    assert probability(value) == printed


def test_an_appendix_is_lettered_alike_in_every_format(typeset):
    source = HEAD + "# One\n\n@sec:b\n\n# Two {.appendix}\n\n## Three {#sec:b}\n\n# Four\n"
    for page in [re.sub("<.*?>", "", as_html(source)), *typeset(source)]:
        assert "1OneAppendixA.1ATwoA.1ThreeBFour" in "".join(page.split())


@pytest.mark.slow
def test_a_long_table_keeps_every_row_and_repeats_its_head(typeset):
    rows = "".join(f"| row{i}x | {'many words ' * 14} | {i} | 0 |\n" for i in range(70))
    head = "| place | statement | all: left | all: right |\n|:--|:------|--:|--:|\n| Part | | | |\n"
    printed = [page for page in typeset(f"{HEAD}{head}{rows}\n: L. {{#tbl:l}}") if "row" in page]
    assert re.findall(r"row(\d+)x", "".join(printed)) == [str(i) for i in range(70)]
    assert len(printed) > 2  # only if the statements wrap
    assert {(page.count("statement"), page.count("all")) for page in printed} == {(1, 1)}


@pytest.mark.slow
def test_a_long_table_leaves_several_rows_on_each_of_its_pages(typeset):
    def section(i):
        rows = "".join(f"| t{i}row |\n" for _ in range(20))
        return "Word.\n\n" * (i % 23) + f"| head |\n|:--|\n{rows}\n: L. {{#tbl:n{i}}}\n\n"

    printed = typeset(HEAD + "".join(map(section, range(40))))
    pieces = [[n for page in printed if (n := page.count(f"t{i}row"))] for i in range(40)]
    assert 5 <= min(rows[0] for rows in pieces) < 20
    assert min(rows[-1] for rows in pieces) >= 3
    assert {sum(rows) for rows in pieces} == {20}


@pytest.mark.slow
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
    [("See @eq:none.", "eq:none"), ("See @nobody.", "nobody"), (r"$\frac{1}$", "frac")],
)
def test_a_broken_reference_or_formula_fails_the_build(source, cause):
    with pytest.raises(ValueError, match=cause):
        as_html(HEAD + source)


def test_the_pandoc_on_the_path_stands_in_for_one_that_cannot_run(tmp_path, monkeypatch):
    (bundled := stand_in(tmp_path / "bundled", "")).write_bytes(b"\xcf\xfa\xed\xfe")  # for a Mac
    monkeypatch.setattr(formats, "_PANDOCS", [str(bundled), "pandoc"])
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ValueError, match="Install pandoc"):
        as_latex("On a Mac.")
    stand_in(tmp_path / "pandoc", "echo {}; echo converted")
    assert as_latex("On a Mac.") == "converted\n"
