"""What the README and the docs say of real forecasts, against the stored scores. No data needed."""

import re
from io import BytesIO

import numpy as np
import pytest
from matplotlib.image import imread

from partialinfo._common.drawing import render
from partialinfo._common.project import ROOT, STORED_STUDY
from partialinfo._common.tables import read_table
from partialinfo._practice.sources.catalogue import sources
from partialinfo._practice.sources.public_study import described
from partialinfo._practice.study import forest
from partialinfo._practice.study.contests import percent

STORED = {file.stem: read_table(file) for file in STORED_STUDY.glob("*.csv")}
SOURCES = {folder: module.SOURCE for folder, module in sources().items()}
SETS = described(SOURCES.values()).merge(STORED["datasets"]).set_index("dataset")
FORECASTS, QUIZZES = (SETS.index[SETS["kind"] == kind] for kind in ("forecasts", "quizzes"))
DATED = SETS.index[SETS["outcome_used_from"] != ""]


def rows(panel, aggregator):
    table = STORED["changes"].set_index("dataset")
    return table[(table["panel"] == panel) & (table["aggregator"] == aggregator)]


def median(panel, aggregator, sets):
    return percent(rows(panel, aggregator)["change"][sets].median())


def behind(panel, sets):
    return (rows(panel, "revealed")["change"][sets] > 0).sum()


def readme():
    settings = [("forward", DATED), ("all", FORECASTS), ("all", QUIZZES)]
    yield f"average on {behind('pairs', SETS.index)} of [{len(SETS)} public sets]"
    yield (
        f"| {len(DATED)} dated sets, forward in time | all {len(FORECASTS)} sets of forecasts "
        f"| {len(QUIZZES)} quizzes |"
    )
    on_pairs = (median("pairs", "revealed", sets) for sets in (FORECASTS, QUIZZES))
    yield "| `revealed`, on pairs | | {}% | {}% |".format(*on_pairs)
    for name, row in {
        "probit_average": "`probit_average`, which needs no outcomes | {}% | {}% | {}% |",
        "learned_anonymous": "`learned_anonymous`, which only recalibrates | {}% | {}% | {}% |",
        "learned": "`learned` | **{}%** | {}% | {}% |",
    }.items():
        yield row.format(*(median(panel, name, sets) for panel, sets in settings))
    yield f"Scored like the second, its sets give {median('all', 'learned', DATED)}%"
    yield f"We developed `learned` on {(~SETS['unseen']).sum()} of the sets"


def findings():
    yield f"on {len(SETS)} public sets. Of these, {len(QUIZZES)} are *quizzes*"
    yield f"and {len(FORECASTS)} are *forecasts*"
    yield (
        f"behind the average on {behind('pairs', FORECASTS)} of the {len(FORECASTS)} sets of "
        f"forecasts, and on all {behind('pairs', QUIZZES)} quizzes"
    )
    yield f"then behind on all {behind('pairs_recalibrated', FORECASTS)} sets of forecasts"
    names = "probit_average", "crowd", "gaussian"
    yield "is {}% for `probit_average`, {}% for `crowd` and {}% for `gaussian`".format(
        *(median("all", name, FORECASTS) for name in names)
    )
    yield "worst changes are {}%, {}% and {}%".format(
        *(percent(rows("all", name)["change"][FORECASTS].max()) for name in names)
    )
    bold, timid = SETS["pair_boldness_low"] > 0, SETS["pair_boldness_high"] < 0
    yield (
        f"too bold on {bold[QUIZZES].sum()} quizzes. Among the forecasts it is clearly too bold on "
        f"{bold[FORECASTS].sum()} and clearly too timid on {timid[FORECASTS].sum()}"
    )
    past = ~bold & (SETS["pair_revealed"] > SETS["pair_average"] - SETS["pair_boldness_low"])
    yield f"On {past[FORECASTS].sum()} of the {(~bold)[FORECASTS].sum()} that are not clearly too"
    yield f"Only {SETS['unseen'].sum()} sets are a blind test"
    yield f"The other {(~SETS['unseen']).sum()} helped to develop it"
    later = SETS.index[~SETS["shaped_crowd"]]
    yield f"scores of {len(SETS) - len(later)} sets in view"
    yield f"other {len(later)}, the median change of `crowd` is {median('all', 'crowd', later)}%"
    yield f"and {SETS['misleading'].sum()} of the quizzes were picked to mislead"
    for folder, source in SOURCES.items():
        year = f" ({source.paper[-4:]})" if source.paper else ""
        yield (
            f"| [`{folder}`](https://github.com/{source.repository}) | {source.subject} "
            f"| {source.credit}{year} | {'reposted under ' * source.reposted}{source.licence} |"
        )


def learned():
    columns = [("forward", name) for name in ("contribution", "learned_anonymous", "learned")]
    columns.append(("all", "learned"))
    yield "| `contribution` | `learned_anonymous` | `learned` | `learned`, out of fold |"
    for name in DATED:
        cells = [
            ("{}" if row["verdict"] == "unclear" else "**{}**").format(percent(row["change"]))
            for row in (rows(*column).loc[name] for column in columns)
        ]
        yield f"| {' | '.join([*SETS.loc[name, ['title', 'outcome_used_from']], *cells])} |"
    yield f"| *median* | | {' | '.join(median(*column, DATED) for column in columns)} |"
    folds = rows("all", "learned")
    yield (
        f"all {len(FORECASTS)} sets of forecasts, the median is "
        f"{median('all', 'learned', FORECASTS)}%, but the gain is clear on only "
        f"{(folds['verdict'][FORECASTS] == 'better').sum()} of them, and [we developed the rule on "
        f"{(~SETS['unseen'][FORECASTS]).sum()}]"
    )
    unseen = folds["change"][SETS["unseen"]].map(percent)
    yield "{}% on Baseball, and {}% and {}% on two quizzes".format(*unseen)
    named = STORED["rivals"].query("panel == 'all' and against == 'learned_anonymous'")
    helped = named.set_index("dataset")["brier_verdict"] == "better"
    yield (
        f"helps on {helped[QUIZZES].sum()} of the {len(QUIZZES)} quizzes, but on only "
        f"{helped[FORECASTS].sum()} of the {len(FORECASTS)} sets of forecasts"
    )
    yield f"Niamey is on {SETS['events']['niamey']} days"


@pytest.mark.parametrize(
    ("page", "passages"),
    [("README.md", readme), ("docs/findings.md", findings), ("docs/learned.md", learned)],
)
def test_a_page_gives_the_stored_figures_and_no_other_change(page, passages):
    text = " ".join((ROOT / page).read_text(encoding="utf-8").split())
    assert [passage for passage in passages() if passage not in text] == []
    for passage in passages():
        text = text.replace(passage, "")
    assert re.findall(r"[−+]\d\S*|\d\.\d+%", text) == []


def test_what_the_pages_say_in_words():
    forward = rows("forward", "learned")["change"]
    assert -5 < forward.median() < 0 < forward.max() < 5  # a few percent, or a small loss
    assert list(rows("pairs", "revealed").query("verdict == 'better'").index) == ["midterms2018"]
    assert list(rows("all", "learned").query("change > 0").index) == ["niamey"]
    assert "worse" not in set(STORED["rivals"].query("aggregator == 'learned'")["brier_verdict"])
    assert not STORED["changes"].query("verdict != 'unclear'")["turns_on_clip"].any()
    assert [source.shaped_crowd for source in SOURCES.values()].index(False) == 4


def test_the_picture_is_that_of_the_stored_scores():
    """To renew it, copy `figures/forest.png` after `./reproduce public_data`."""
    tables = STORED["changes"], STORED["datasets"], described(SOURCES.values())
    drawn = imread(BytesIO(render(lambda: forest.draw(*tables))[".png"]))
    np.testing.assert_allclose(imread(ROOT / "docs/forest.png"), drawn, atol=0.1)
