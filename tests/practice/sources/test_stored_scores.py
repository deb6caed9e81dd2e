"""The stored scores of the public study, against separate calculations. No data are needed."""

import pandas as pd
import pytest

from partialinfo._common.project import STORED_STUDY
from partialinfo._common.tables import as_csv, read_table
from partialinfo._practice.public_study import described
from partialinfo._practice.sources.catalogue import SOURCES
from partialinfo._practice.study.changes import summary, summary_by_kind

STORED = {file.stem: read_table(file) for file in STORED_STUDY.glob("*.csv")}
KEY = ["dataset", "panel", "aggregator"]
SCORE, CHANGE = STORED["scores"].set_index(KEY)["brier"], STORED["changes"].set_index(KEY)["change"]

# The Brier scores of `average` and `revealed` on pairs, and of `average` and
# `crowd` on all. The first five sets were read and scored by code that shares none with this
# package. The others were read by such code, and scored by release 5acc824.
BRIER = {
    "forecastbench": ([0.123060, 0.123558], [0.1198, 0.1182]),
    "midterms2018": ([0.029875, 0.026405], [0.0297, 0.0269]),
    "replicats_round_1": ([0.187512, 0.179727], [0.1739, 0.1544]),
    "replicats_round_2": ([0.163498, 0.150011], [0.1516, 0.1370]),
    "general_knowledge": ([0.208517, 0.239948], [0.1717, 0.1546]),
    "replication_surveys": ([0.228878, 0.261263], [0.2054, 0.2026]),
    "football": ([0.213747, 0.216719], [0.2137, 0.2136]),
    "rain": ([0.113072, 0.113983], [0.1122, 0.1109]),
    "prelec_states": ([0.217751, 0.261464], [0.1740, 0.1578]),
    "prelec_trivia": ([0.261437, 0.302607], [0.2403, 0.2375]),
    "prelec_lesions": ([0.245861, 0.287732], [0.2200, 0.2386]),
    "insurgency": ([0.057230, 0.058969], [0.0509, 0.0531]),
    "language_models": ([0.166146, 0.177485], [0.1644, 0.1726]),
}
# From separate readers and yardsticks, around `revealed` and `learned` of release d52fa1a: events,
# forecasts, the average's Brier score, and the change in percent of each of RULES.
RULES = [
    ("pairs", "revealed"),
    ("all", "learned_anonymous"),
    ("all", "contribution"),
    ("all", "learned"),
]
CHANGES = {
    "forecastbench": (578, 4797, 0.119803, [0.4, -1.5, -1.7, -3.3]),
    "midterms2018": (504, 1512, 0.029654, [-11.6, -9.7, -9.6, -13.5]),
    "replicats_round_1": (25, 625, 0.173880, [-4.2, -17.9, -10.9, -13.4]),
    "replicats_round_2": (25, 625, 0.151642, [-8.2, -19.2, -2.2, -14.5]),
    "replication_surveys": (103, 7377, 0.205367, [14.1, -12.8, -12.1, -11.5]),
    "football": (3040, 29529, 0.213680, [1.4, -0.3, 0.0, -0.2]),
    "rain": (6261, 18783, 0.112201, [0.8, -2.6, -0.2, -2.8]),
    "insurgency": (1044, 3132, 0.050920, [3.0, -5.0, 86.4, -16.5]),
    "language_models": (202, 606, 0.164409, [6.8, 0.3, -7.4, -5.3]),
    "niamey": (92, 368, 0.208561, [9.4, 1.4, 6.6, 3.7]),
    "recession": (183, 366, 0.075822, [7.6, -1.2, -9.2, -12.7]),
    "ncaa": (120, 8623, 0.188960, [8.2, -6.4, -9.8, -9.1]),
    "baseball": (24112, 48224, 0.241236, [1.0, 0.0, -0.2, -0.2]),
    "general_knowledge": (500, 45900, 0.171683, [15.1, -40.3, -43.8, -67.8]),
    "prelec_states": (50, 1650, 0.173995, [20.1, -49.4, -76.3, -98.8]),
    "prelec_trivia": (80, 3119, 0.240267, [15.7, 0.4, -17.0, -35.5]),
    "prelec_lesions": (80, 1500, 0.219968, [17.0, -2.4, -15.3, -21.1]),
    "political_knowledge": (140, 405783, 0.151946, [1.9, -24.9, -29.1, -75.1]),
    "brainbench": (298, 1512, 0.183911, [6.4, -8.4, 0.0, -8.2]),
}
# `learned` forward in time. That calculation refitted at other moments, which moves it a little.
FORWARD = {
    "football": -0.1,
    "rain": -2.7,
    "insurgency": -12.0,
    "niamey": 2.6,  # 2.8 there, less the effect of giving the first day the probit average
    "recession": -9.5,
    "baseball": -0.2,
}
# `best_forecaster` and `base_rate` out of fold, on the sets where the folds matter little. That
# calculation drew its folds at random, which moves the base rate by up to 2% of its score.
YARDSTICKS = {
    "midterms2018": (-10.4, 754),
    "replicats_round_1": (-27.1, 57),
    "football": (-0.1, 17),
    "rain": (-0.2, 123),
    "language_models": (-7.8, 39),
    "niamey": (-1.3, 20),
    "recession": (-9.2, 53),
    "baseball": (-0.2, 3),
    "prelec_states": (-97.0, 34),
    "prelec_lesions": (-28.2, 17),
}


@pytest.mark.parametrize("name", BRIER)
def test_the_brier_scores_match_a_separate_calculation(name):
    on_pairs, on_all = BRIER[name]
    assert [round(SCORE[name, "pairs", a], 6) for a in ("average", "revealed")] == on_pairs
    assert [round(SCORE[name, "all", a], 4) for a in ("average", "crowd")] == on_all


def test_forecastbench_is_clustered_by_its_162_questions():
    assert STORED["datasets"].set_index("dataset").loc["forecastbench", "clusters"] == 162


def test_recalibration_matches_a_calculation_with_other_folds():
    brier = [SCORE["general_knowledge", "pairs_recalibrated", a] for a in ("average", "revealed")]
    assert brier == pytest.approx([0.201, 0.193], abs=0.001)


@pytest.mark.parametrize("name", CHANGES)
def test_the_sizes_and_changes_match_a_separate_calculation(name):
    events, forecasts, brier, changes = CHANGES[name]
    counts = STORED["datasets"].set_index("dataset").loc[name]
    assert (counts["events"], counts["forecasts"]) == (events, forecasts)
    assert round(SCORE[name, "all", "average"], 6) == brier
    for (panel, rule), change in zip(RULES, changes, strict=True):
        # Where the pairs are sampled, the change has a standard error of 0.06.
        noise = 2 * 0.06 if panel == "pairs" and counts["pairs_sampled"] else 0
        assert CHANGE[name, panel, rule] == pytest.approx(change, abs=0.05 + noise)


def test_the_dated_sets_match_a_separate_calculation_forward_in_time():
    assert CHANGE[:, "forward", "learned"].to_dict() == pytest.approx(FORWARD, rel=0.05, abs=0.1)


@pytest.mark.parametrize("name", YARDSTICKS)
def test_the_yardsticks_match_a_separate_calculation(name):
    best, base_rate = YARDSTICKS[name]
    assert round(CHANGE[name, "all", "best_forecaster"], 1) == best
    assert 100 + CHANGE[name, "all", "base_rate"] == pytest.approx(100 + base_rate, rel=0.02)


def test_the_two_kinds_of_pair_add_up_to_the_change_that_the_study_found():
    """The two are computed by different code, and only the study samples its pairs."""
    sampled = STORED["datasets"].set_index("dataset")["pairs_sampled"]
    totals = STORED["sides"].groupby("dataset")["part_of_change"].sum()
    for name, change in CHANGE[:, "pairs", "revealed"].items():
        assert totals[name] == pytest.approx(change, abs=2 * 0.06 if sampled[name] else 1e-9)


def test_the_stored_titles_and_credit_are_those_of_the_sources():
    about = described(SOURCES.values())
    assert (STORED_STUDY / "sources.csv").read_text(encoding="utf-8") == as_csv(about)


def test_the_summaries_are_those_of_the_stored_changes_and_of_todays_kinds():
    about = described(SOURCES.values())
    assert STORED["datasets"]["dataset"].tolist() == about["dataset"].tolist()
    assert set(about["dataset"]) == set(CHANGES), "each set needs a row in CHANGES"
    pd.testing.assert_frame_equal(STORED["summary"], summary(STORED["changes"]))
    by_kind = summary_by_kind(STORED["changes"], about)
    pd.testing.assert_frame_equal(STORED["summary_by_kind"], by_kind)


def test_no_stored_row_is_about_an_event_or_a_forecaster():
    for table in STORED.values():
        keys = [key for key in ["kind", *KEY, "against", "sides"] if key in table]
        assert not table.duplicated(keys).any()
