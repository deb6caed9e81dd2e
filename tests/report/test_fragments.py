"""The tables and numbers for another paper, compiled as that paper would compile them."""

import re
import shutil

import pytest

from documents import as_fragments
from pages import figures_in, results_in, write_markdown
from partialinfo._common.project import ROOT
from partialinfo._letter.exhibits import comparison
from partialinfo._report.build import full_templates
from partialinfo._report.filters import text
from partialinfo._report.templates import render
from partialinfo._workflow.settings import check


def paper(body):
    preamble = r"\documentclass{article}\usepackage{amsmath,booktabs}\pdfpageheight=200cm"
    return rf"{preamble}\textheight=190cm\begin{{document}}{body}\end{{document}}"


def macros(source):
    return dict(re.findall(r"\\newcommand\{\\partialinfo(\w+)\}\{(.*)\} %", source))


@pytest.fixture
def report(built, tmp_path):
    """The built report, in the folder where `compile_tex` runs."""
    return shutil.copytree(built.folder / "report", tmp_path / "report")


@pytest.mark.slow
def test_the_paper_in_the_docs_shows_the_letters_numbers(compile_tex, report):
    [example] = re.findall(
        r"```latex\n(.*?)```", (ROOT / "docs/citing.md").read_text("utf-8"), re.DOTALL
    )
    [page] = compile_tex(example)
    assert {"0.6", "0.8", "0.833", "1.4%"} <= set(figures_in(page.partition("Table")[0]))
    assert re.search(r"revealed \(\d+\) 0\.833333 0\.833", page)


@pytest.mark.slow
def test_every_table_of_the_report_is_a_fragment_that_compiles(compile_tex, report):
    names = re.findall(r"\\label\{tbl:(.+?)\}", (report / "report.tex").read_text("utf-8"))
    assert sorted(names) == sorted(file.stem for file in report.glob("tables/*.tex"))
    numbers = macros((report / "numbers.tex").read_text("utf-8"))
    body = [rf"\input{{report/tables/{name}}}" for name in names]
    body += [rf"\partialinfo{name} $\partialinfo{name}$" for name in numbers]
    printed = "".join(compile_tex(paper("\n\n".join([r"\input{report/numbers}", *body]))))
    assert "??" not in printed  # LaTeX's sign of a reference that leads nowhere


def test_the_numbers_are_the_letters_and_those_that_the_report_prints(built):
    numbers = macros((built.folder / "report/numbers.tex").read_text("utf-8"))
    five = ["Average", "ProbitAverage", "FixedOverlap", "Revealed", "LogOddsSum"]
    assert [numbers[name] for name in five] == ["0.700", "0.708", "0.814", "0.833", "0.857"]
    assert [numbers[f"RealSets{end}"] for end in ("", "Lost", "ClearlyLost")] == ["19", "16", "11"]
    prose = write_markdown(results_in(built.folder), check({}))
    for section, names in {
        "sec:outcome": [
            *("BrierGain", "ForecastSets", "ForecastSetsLost"),
            *("ForecastsChange", "ForecastsChangeHighest"),
        ],
        "sec:ledger": ["Statements", "Confirmed", "Misprints", "Qualified", "Refuted"],
        "sec:priors": ["GainKept", "GainKeptGeneral", "GainKeptAtTenth"],
        "sec:real": ["RealSets", "ForecastsChange", "QuizzesChange", "QuizzesChangeRecalibrated"],
    }.items():
        words = prose.partition(f"{{#{section}")[2].partition("\n# ")[0]
        printed = {figure.strip("+%") for figure in figures_in(words)}
        assert [name for name in names if numbers[name] not in printed] == []


def test_the_numbers_follow_the_settings(built):
    results = results_in(built.folder)
    config = {"forecasts": [1e-4, 1e-3], "overlap": 0.5}
    templates = full_templates(results | comparison.compute(*config.values()), check(config))
    numbers = macros(render(templates, "numbers.tex.j2"))
    # By hand: p / (2 (1 − q)), and nearly p q.
    assert numbers["Revealed"] == "0.000050"
    assert numbers["LogOddsSum"] == r"\ensuremath{10^{-7}}"


@pytest.mark.slow
def test_a_users_text_stays_text_in_a_fragment(compile_tex):
    names = ["[1] a", "* b", "& 95% #1", "$x$", r"\input{x}", "<<a>>|b", "Theorem 1", "@eq:x"]
    # No character may stop a paper that has LaTeX's default font encoding.
    every = " ".join(map(chr, [*range(0x21, 0x500), *range(0x2000, 0x2300), 0x1F600]))
    rows = "".join(f"| {text(name)} | 1 |\n" for name in [*names, every])
    [(name, fragment)] = as_fragments(f"| a | b |\n|:--|--:|\n{rows}\n: C. {{#tbl:own}}").items()
    assert name == "own"
    printed = "".join(compile_tex(paper(fragment)))
    assert [name for name in [*names, "[U+1F600]"] if name not in printed] == []


def test_a_citation_and_a_link_become_plain_text():
    row = "| [the source](https://example.org) [@plackett1954], @eq:a |"
    source = f"$$ a $$ {{#eq:a}}\n\n| a |\n|:--|\n{row}\n\n: C. {{#tbl:t}}"
    assert "\nthe source (Plackett 1954), (1) \\\\\n" in as_fragments(source)["t"]
