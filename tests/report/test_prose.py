"""The report keeps the letter's numbering, and its sentences stay true whatever the settings."""

import re

import pytest

from partialinfo._beyond.exhibits import posterior, surface
from partialinfo._common.tables import read_table
from partialinfo._letter.exhibits import comparison, overlap
from partialinfo._report.prose import write_markdown
from partialinfo._workflow.settings import check

pytestmark = pytest.mark.slow
SETTINGS = {"betas": [1], "seed": 2016, "draws": 10**7, "clip": 0.01}


@pytest.mark.parametrize(
    ("forecasts", "rho", "sentences"),
    [
        (
            [0.6, 0.8],
            0.5,
            [
                "from 0.700, for the average, to 0.857, for the log-odds sum",
                "The fixed overlap forecast, the revealed forecast and the log-odds sum lie out",
                "(The letter's table.)",
                "| 0.814349 | 0.814 |",
                "(Figure 1 of the letter;",
                "(Figure 4 of the letter;",
            ],
        ),
        # By hand: 5/8, and (2 × 0.35 + 0.9 − 1)/0.7 = 6/7.
        (
            [0.35, 0.9],
            0.3,
            [
                "from 0.625, for the average, to 0.857, for the revealed forecast",
                "None of them leaves the interval",
                "After the letter's table, which has other inputs",
                "After Figure 4 of the letter, which has other inputs",
            ],
        ),
        (
            [0.3, 0.7],
            0,
            [
                "They agree closely, at 0.500",
                "cancel at every overlap",
                "None of them leaves",
                "$M$ and $W$ are empty",
            ],
        ),
        (
            [0.7, 0.7],
            1,
            [
                "for the average, the probit average and the fixed overlap forecast, to",
                "$U$ and $V$ are empty",
            ],
        ),
        ([0, 0.4], 0.5, ["from 0.000", "to 0.200, for the average", "None of them leaves"]),
        # By hand: the formula is 0.0001/(2 × 0.999), and the product of the odds is about 1e-7.
        (
            [1e-4, 1e-3],
            0.5,
            ["it gives 0.000050.", "revealed forecast 0.000050.", "0.00055, for the average"],
        ),
        (
            [0.999, 0.9999],
            0.5,
            ["it gives 0.999950.", "from 0.99945, for the average", r"| $1 - 10^{-7}$ |"],
        ),
    ],
)
def test_the_conclusions_follow_the_results(built, forecasts, rho, sentences):
    results = {file.stem: read_table(file) for file in built.folder.glob("results/*.csv")}
    results |= comparison.compute(forecasts, rho) | overlap.compute(rho)
    results |= posterior.compute(forecasts) | surface.compute(forecasts)
    config = check(SETTINGS | {"forecasts": forecasts, "overlap": rho})
    prose = re.sub(r"\s+", " ", write_markdown(results, config))
    assert ("| our value | in the letter |" in prose) == (forecasts == [0.6, 0.8])
    assert ("the two curves coincide" in prose) == (sum(forecasts) == 1 or 0 in forecasts)
    assert [sentence for sentence in sentences if sentence not in prose] == []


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
