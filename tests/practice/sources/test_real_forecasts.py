"""The default report's section on real forecasts, and its figure. No data are needed."""

import numpy as np
import pytest
from scipy.stats import spearmanr

from partialinfo._beyond.exhibits.assumptions import compute as compute_base_rates
from partialinfo._common.project import REFERENCE, STORED_STUDY
from partialinfo._common.tables import read_table
from partialinfo._practice import real_forecasts
from partialinfo._practice.sources.catalogue import SOURCES

STORED = {file.stem: read_table(file) for file in STORED_STUDY.glob("*.csv")}
SETS = real_forecasts.compute(*STORED_STUDY.glob("*.csv"))["real_forecasts"].set_index("dataset")
FORECASTS, QUIZZES = (SETS[SETS["kind"] == kind] for kind in ("forecasts", "quizzes"))
DATA, CHANGES = STORED["datasets"].set_index("dataset"), STORED["changes"].set_index("dataset")


def test_the_pairs_that_lean_the_same_way_match_a_separate_calculation():
    """That calculation sampled the pairs of the first 19 sets, and gave whole percentages."""
    medians = SETS[:19].filter(like="same_side").median()
    assert medians.tolist() == pytest.approx([0.75, 0.85, 0.77], abs=0.005)


def test_the_medians_by_kind_are_those_of_the_study():
    stored = STORED["summary_by_kind"].query("aggregator == 'revealed'")
    expected = stored.pivot(index="kind", columns="panel", values="median")
    medians = SETS.groupby("kind")[["change", "recalibrated_change"]].median()
    np.testing.assert_allclose(medians, expected[["pairs", "pairs_recalibrated"]])


# The report makes the claims below in words. If one fails, reword the report and then the test.


def test_the_formula_usually_loses_and_usually_goes_too_far():
    assert FORECASTS["change"].min() < 0 < FORECASTS["change"].median() < QUIZZES["change"].median()
    assert FORECASTS.eval("same_side_revealed > same_side_frequency").mean() > 0.5
    on_quizzes = CHANGES.query("panel == 'pairs'").pivot(columns="aggregator", values="change")
    assert on_quizzes.eval("fixed_overlap < revealed")[QUIZZES.index].all()


def test_overconfidence_accounts_for_the_largest_losses():
    largest = [*SETS["change"].nlargest(5).index, FORECASTS["change"].idxmax()]
    assert (DATA["single_boldness_low"][largest] > 0).all()
    assert (SETS["recalibrated_change"] < SETS["change"] / 5)[largest].all()
    assert abs(QUIZZES["recalibrated_change"].median()) < 0.5
    assert spearmanr(FORECASTS["change"], FORECASTS["overconfidence"]).statistic > 0.7


def test_shared_evidence_does_not_settle_the_rest():
    assert (FORECASTS["recalibrated_change"] > 0).all()
    clear = FORECASTS.query("recalibrated_verdict == 'worse'")
    assert clear["pair_overlap"].min() > 0.9
    assert set(clear.index) == set(FORECASTS["events"].nlargest(len(clear)).index)
    limit = read_table(REFERENCE / "results/general_limits.csv")["highest_overlap"][0]
    halves = FORECASTS.groupby(FORECASTS["pair_overlap"] > limit)
    given, recalibrated = halves["change"].median(), halves["recalibrated_change"].median()
    assert 0 < given[True] < given[False]
    assert recalibrated[True] > recalibrated[False]
    assert spearmanr(FORECASTS["recalibrated_change"], FORECASTS["pair_overlap"]).statistic < 0.2


def test_the_largest_losses_after_recalibration_are_on_rare_events():
    rare = FORECASTS.nlargest(2, "recalibrated_change")
    assert set(rare.index) == {"insurgency", "recession"}
    assert set(rare["recalibrated_verdict"]) == {"unclear"}
    rates = compute_base_rates()["base_rates"].sort_values("base_rate")
    frequency = DATA.eval("happened / events")[rare.index]
    apparent = np.interp(frequency, rates["base_rate"], rates["pair_overlap"])
    assert (apparent > rare["pair_overlap"]).all()


def test_the_caveats_name_the_right_results():
    assert list(FORECASTS.query("verdict == 'better'").index) == ["midterms2018"]
    assert SETS["verdict"]["language_models"] == "worse"
    learned = CHANGES.query("aggregator == 'learned'")
    assert STORED["not_rebuilt"]["change"].max() > learned["change"].max()
    blind = STORED["sources"].query("unseen")["dataset"]
    assert learned.query("panel == 'forward'").index.isin(blind).sum() == 1
    assert "worse" not in set(learned.query("panel == 'forward'")["verdict"])
    turning = CHANGES.query("turns_on_clip")
    assert set(turning["verdict"]) == {"unclear"}
    assert (turning.query("panel == 'pairs' and aggregator == 'revealed'")["change"] > 0).all()
    worst = CHANGES.query("panel == 'all'").loc[FORECASTS.index].groupby("aggregator")["change"]
    assert worst.max()["probit_average"] < worst.max()[["crowd", "gaussian"]].min()


def test_the_default_report_credits_every_source(built):
    page = " ".join((built.folder / "report/report.html").read_text(encoding="utf-8").split())
    section = page.partition('id="tbl:public-data"')[2]
    for source in SOURCES.values():
        assert f"https://github.com/{source.repository}" in section
        assert source.credit.replace("'", "’") in section
