"""The figures in the README and the docs, against the stored results. No data are needed.

Only the figures of each passage are compared. Its words say where they belong.
"""

import re

import pytest

from pages import unmatched
from partialinfo._common.project import REFERENCE, ROOT, STORED_STUDY
from partialinfo._common.tables import read_table
from partialinfo._practice.public_study import described
from partialinfo._practice.sources.catalogue import SOURCES
from partialinfo._practice.study.phrasing import percent

STORED = {file.stem: read_table(file) for file in STORED_STUDY.glob("*.csv")}
SETS = described(SOURCES.values()).merge(STORED["datasets"]).set_index("dataset")
FORECASTS, QUIZZES = (SETS.index[SETS["kind"] == kind] for kind in ("forecasts", "quizzes"))
DATED = SETS.index[SETS["outcome_used_from"] != ""]
INFLUENZA = STORED["not_rebuilt"].set_index("dataset").loc["influenza"]


def rows(panel, aggregator):
    table = STORED["changes"].set_index("dataset")
    return table[(table["panel"] == panel) & (table["aggregator"] == aggregator)]


BACKTESTS = rows("forward", "learned")["change"]


def median(panel, aggregator, sets):
    return percent(rows(panel, aggregator)["change"][sets].median())


def behind(panel, sets):
    return (rows(panel, "revealed")["change"][sets] > 0).sum()


def against(rival, panel):
    """The differences of `learned` from a rival, by set."""
    table = STORED["rivals"].set_index("dataset")
    return table[(table["against"] == rival) & (table["panel"] == panel)]


def result(name):
    return read_table(REFERENCE / "results" / f"{name}.csv")


def verdicts(panel, sets):
    return rows(panel, "revealed")["verdict"][sets].value_counts()


def readme():
    """Its examples are doctests."""
    yield f"the letter answers {result('comparison').set_index('aggregator').value.revealed:.0%}"
    yield f"{result('claims')['verdict'].eq('misprint').sum()} misprints"
    brier = result("losses").set_index("aggregator")["brier"]
    yield f"{1 - brier['revealed'] / brier['average']:.0%} below the average"
    forecasts, quizzes = (rows("pairs", "revealed")["change"][s] for s in (FORECASTS, QUIZZES))
    yield (
        f"worse on {behind('pairs', FORECASTS)} of {len(FORECASTS)} sets, clearly on "
        f"{verdicts('pairs', FORECASTS)['worse']}, and typically by {forecasts.median():.1f}%"
    )
    yield f"on quizzes, typically by {quizzes.median():.0f}%"


def learned():
    yield (
        f"In {len(DATED)} backtests the change ran from {percent(BACKTESTS.min())}% to "
        f"{percent(BACKTESTS.max())}%,** with a median of {percent(BACKTESTS.median())}%"
    )
    yield f"We developed the rule on {(~SETS['unseen'][DATED]).sum()} of these sets"
    yield f"worst known loss is {percent(INFLUENZA['change'])}%"
    for name in DATED:
        cells = [
            ("{}" if row["verdict"] == "unclear" else "**{}**").format(percent(row["change"]))
            for row in (rows("forward", rule).loc[name] for rule in ("best_forecaster", "learned"))
        ]
        yield f"| {' | '.join([SETS['title'][name], *cells])} |"
    clear = rows("all", "learned")["verdict"][FORECASTS] == "better"
    yield (
        f"all {len(FORECASTS)} sets of forecasts, the median is "
        f"{median('all', 'learned', FORECASTS)}%, but the gain is clear on only {clear.sum()} of "
        f"them, and we developed the rule on {(~SETS['unseen'][FORECASTS]).sum()}"
    )
    helped = against("learned_anonymous", "all")["brier_verdict"] == "better"
    yield f"clearly helps on only {helped[FORECASTS].sum()}"


@pytest.mark.parametrize(
    ("page", "passages"),
    [("README.md", readme), ("docs/learned.md", learned)],
)
def test_a_page_gives_the_stored_figures_and_no_other_change(page, passages):
    missing, others = unmatched(page, passages())
    assert not missing, "\n".join([f"{page} should have the figures of:", *missing])
    assert [figure for figure in others if re.match(r"[−+]|\d+\.\d+%", figure)] == []


def test_what_the_pages_say_in_words():
    """These are the claims of the docs that carry no figure of their own."""
    assert INFLUENZA["repository"] in (ROOT / "docs/learned.md").read_text(encoding="utf-8")
    assert list(DATED[SETS["unseen"][DATED]]) == ["baseball"], "reword docs/learned.md, then this"
    assert list(rows("all", "learned").query("change > 0").index) == ["niamey"]
    assert "worse" not in set(
        STORED["rivals"].query("against == 'learned_anonymous'")["brier_verdict"]
    )
