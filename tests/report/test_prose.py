"""The report keeps the letter's numbering, and its sentences stay true whatever the settings."""

import re

import pytest

from pages import cases_taken, figures_in, results_in, write_markdown
from partialinfo._beyond.exhibits import posterior, surface
from partialinfo._letter.exhibits import comparison, overlap
from partialinfo._report.build import full_templates
from partialinfo._report.templates import render
from partialinfo._workflow.settings import check

AS_PRINTED = {"range", "some outside", "table as printed"}
OTHER = {"other table", "other figure"}
WATCHED = (
    AS_PRINTED | OTHER | {"all agree", "none outside", "cancelling", "empty parts", "no density"}
)


@pytest.mark.parametrize(
    ("forecasts", "rho", "cases", "values"),
    [
        (
            [0.6, 0.8],
            0.5,
            AS_PRINTED,
            {
                "range": ["0.700", "average", "0.857", "log-odds sum"],
                "some outside": ["fixed overlap", "revealed", "log-odds sum"],
            },
        ),
        # By hand: 5/8, and (2 × 0.35 + 0.9 − 1)/0.7 = 6/7.
        (
            [0.35, 0.9],
            0.3,
            OTHER | {"none outside"},
            {"range": ["0.625", "average", "0.857", "revealed"]},
        ),
        (
            [0.3, 0.7],
            0,
            OTHER | {"none outside", "cancelling"},
            {"all agree": ["0.500"], "empty parts": ["$M$", "$W$"]},
        ),
        (
            [0.7, 0.7],
            1,
            OTHER | {"some outside"},
            {
                "range": ["average", "probit average", "fixed overlap"],
                "empty parts": ["$U$", "$V$"],
            },
        ),
        (
            [0, 0.4],
            0.5,
            {"other table", "none outside", "no density"},
            {"range": ["0.000", "0.200", "average"]},
        ),
        # By hand: the formula is 0.0001/(2 × 0.999), and the product of the odds is about 1e-7.
        (
            [1e-4, 1e-3],
            0.5,
            {"other table", "some outside"},
            {"opening": ["0.000050"], "posterior mean": ["0.000050"], "range": ["0.00055"]},
        ),
        (
            [0.999, 0.9999],
            0.5,
            {"other table", "some outside"},
            {"opening": ["0.999950"], "range": ["0.99945", "average", r"1.4 \times 10^{-8}"]},
        ),
        ([1 - 1e-13] * 2, 0.5, {"other table", "all agree", "some outside"}, {}),
    ],
)
def test_the_conclusions_follow_the_results(built, forecasts, rho, cases, values):
    results = results_in(built.folder) | comparison.compute(forecasts, rho) | overlap.compute(rho)
    results |= posterior.compute(forecasts) | surface.compute(forecasts)
    taken = cases_taken(results, check({"forecasts": forecasts, "overlap": rho}))
    assert taken.keys() & WATCHED == (cases | values.keys()) & WATCHED
    for case, expected in values.items():
        assert re.search(".*".join(map(re.escape, expected)), taken[case]), case


@pytest.mark.parametrize(("forecasts", "columns"), [([0.6, 0.8], 4), ([0.6, 0.7], 3)])
def test_the_table_has_the_letters_column_only_for_its_forecasts(built, forecasts, columns):
    results = results_in(built.folder) | comparison.compute(forecasts, 0.5)
    prose = write_markdown(results, check({"forecasts": forecasts}))
    cells = re.search(r"\|.*\| @eq:fixed \|.*", prose)[0].strip("| ").split(" | ")
    assert len(cells) == columns
    assert (cells[2:] == ["0.814349", "0.814"]) == (columns == 4)


@pytest.mark.parametrize(
    ("pair", "prior", "expected"),
    [
        ([0.6, 0.8], [3, 1.5], {"prior mean": "0.67", "posterior mean": "0.889"}),
        ([0.7, 0.7], [2, 0.5], {"all shared": "0.7"}),
    ],
)
def test_the_posteriors_text_and_macro_follow_the_assumptions(built, pair, prior, expected):
    shares = [0.3, 0.3] if "all shared" in expected else [0.3, 0.8]
    config = check({"forecasts": pair, "prior": prior, "information": shares, "base_rate": 0.25})
    results = results_in(built.folder) | posterior.compute(pair, prior, shares, 0.25)
    taken = cases_taken(results, config)
    assert figures_in(taken["other assumptions"]) == [*map(str, [*prior, *shares, 0.25])]
    assert [case for case in expected if expected[case] not in taken[case]] == []
    numbers = render(full_templates(results, config), "numbers.tex.j2")
    assert f"RevealedAssuming}}{{{[*expected.values()][-1]}" in numbers


@pytest.fixture(scope="module")
def page(built):
    return " ".join((built.folder / "report" / "report.html").read_text(encoding="utf-8").split())


# The numbers are those of the compiled letter, arXiv:1608.04717v1.
@pytest.mark.parametrize(
    ("kind", "numbers"),
    [
        (
            "eq",
            {"average": 1, "probit": 2, "revealed": 3, "fixed": 4, "posterior": 5, "theorem": 6},
        ),
        (
            "fig",
            {"marginals": 1, "meyer_region": 2, "dissection": 3, "comparison": 4, "overlap": 5},
        ),
        ("sec", {"model": 1, "known": 2, "theorem": 3, "comparison": 4}),
        ("sec", {"calibration": 1.1, "aggregators": 1.2, "noise": 1.3, "structure": 1.4}),
        ("sec", {"marginal": 2.1, "fixed": 2.2, "denominator": 3.1, "proof": 3.2}),
    ],
)
def test_the_report_keeps_the_letters_numbers(page, kind, numbers):
    for name, number in numbers.items():
        label = rf'id="{kind}:{name}".*?<span class="(?:tag|name|number)">\D*(\d+(?:\.\d+)?)'
        assert re.search(label, page)[1] == str(number), name


def test_the_concordance_places_each_of_the_letters_23_equations_once(page):
    table = re.search(r'id="tbl:concordance".*?</table>', page)[0]
    placed = []
    for cell in re.findall(r">eqs?\.\s([^<]+)<", table):
        numbers = [int(number) for number in re.findall(r"\d+", cell)]
        placed += range(numbers[0], numbers[1] + 1) if " to " in cell else numbers
    assert sorted(placed) == list(range(1, 24))
