"""Oracles: scoringrules and model-diagnostics, on pairs that are listed by itertools."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
import scoringrules
from model_diagnostics.scoring import SquaredError, decompose

import partialinfo
from forecast_tables import ragged, table_of
from partialinfo._practice.study.study import study

TABLE = ragged()


@pytest.fixture(scope="module")
def results():
    return study(TABLE, 0.02, seed=1)


def cases(panel, aggregator, clip=0.02):
    """The outcome, aggregate and weight of every case."""
    rows = []
    for event, forecasts in TABLE.rows.groupby("event").probability:
        clipped = forecasts.clip(clip, 1 - clip).tolist()
        groups = [clipped] if panel == "all" else list(combinations(clipped, 2))
        for group in groups:
            aggregate = getattr(partialinfo, aggregator)(group)
            rows.append((TABLE.events.outcome[event], aggregate, 1 / len(groups)))
    return np.transpose(rows)


@pytest.mark.parametrize(
    ("panel", "aggregator"),
    [("pairs", "average"), ("pairs", "revealed"), ("all", "median"), ("all", "crowd")],
)
def test_scores_and_the_split_match_the_libraries(results, panel, aggregator):
    row = results["scores"].set_index(["panel", "aggregator"]).loc[panel, aggregator]
    outcome, p, weight = cases(panel, aggregator)
    _, baseline, _ = cases(panel, "average")
    for score, rule in [("brier", scoringrules.brier_score), ("log_score", scoringrules.log_score)]:
        loss, rival = (rule(outcome, each, backend="numpy") for each in (p, baseline))
        assert row[score] == pytest.approx(np.average(loss, weights=weight), abs=1e-10)
        difference = np.average(loss - rival, weights=weight)
        assert row[f"{score}_difference"] == pytest.approx(difference, abs=1e-10)
    split = decompose(outcome, p.round(12), weight, scoring_function=SquaredError())
    for part in ["miscalibration", "discrimination", "uncertainty"]:
        assert row[part] == pytest.approx(split[part][0], abs=1e-10)


def test_the_corners_draw_the_curve_that_gives_the_discrimination(results):
    outcome, p, weight = cases("pairs", "revealed")
    line = results["reliability"].query("panel == 'pairs' and aggregator == 'revealed'")
    fitted = np.interp(p.round(12), line["forecast"], line["frequency"])
    split = decompose(outcome, p.round(12), weight, scoring_function=SquaredError())
    expected = split["uncertainty"][0] - split["discrimination"][0]
    assert np.average((fitted - outcome) ** 2, weights=weight) == pytest.approx(expected)


def test_the_other_clips_are_scored_afresh(results):
    rows = results["clipping"].query("panel == 'pairs' and aggregator == 'revealed'")
    assert list(rows["clip"]) == [0.001, 0.01, 0.02, 0.05]
    for clip, brier in zip(rows["clip"], rows["brier"], strict=True):
        outcome, p, weight = cases("pairs", "revealed", clip)
        assert brier == pytest.approx(np.average((p - outcome) ** 2, weights=weight))


def test_a_change_is_a_percentage_of_the_averages_score_in_its_panel(results):
    changes = results["changes"].set_index(["panel", "aggregator"])["change"]
    for panel, aggregator in [("pairs", "revealed"), ("all", "median")]:
        ours, theirs = (
            np.average((p - outcome) ** 2, weights=weight)
            for outcome, p, weight in (cases(panel, name) for name in (aggregator, "average"))
        )
        assert changes[panel, aggregator] == pytest.approx(100 * (ours / theirs - 1))


def test_the_favoured_side_is_that_of_the_pairs_average():
    # Theorem 1 gives 5/6 to the favoured side of the first two. The third pair favours neither.
    table = table_of([[0.6, 0.8], [0.2, 0.4], [0.3, 0.7]], [0, 1, 1])
    row = study(table, 0.01, seed=1)["datasets"].iloc[0]
    assert row[["pair_average", "pair_revealed", "pair_accuracy"]].tolist() == pytest.approx(
        [(0.7 + 0.7 + 0.5) / 3, (5 / 6 + 5 / 6 + 0.5) / 3, 0.5 / 3]
    )


def test_each_rival_is_compared_with_its_own_yardstick(results):
    brier = results["scores"].query("panel == 'all'").set_index("aggregator")["brier"]
    rivals = results["rivals"].set_index(["aggregator", "against"])["brier_difference"]
    pairs = [("neyman", "crowd"), ("learned", "learned_anonymous")]
    pairs += [("learned", "best_forecaster"), ("learned", "base_rate")]
    assert list(rivals.index) == pairs
    assert rivals.to_dict() == pytest.approx({(a, b): brier[a] - brier[b] for a, b in pairs})


def test_no_result_depends_on_the_order_of_the_rows(results):
    rows, events = (each.sample(frac=1, random_state=0) for each in (TABLE.rows, TABLE.events))
    for stem, table in study(replace(TABLE, rows=rows, events=events), 0.02, seed=1).items():
        pd.testing.assert_frame_equal(table, results[stem], check_exact=True)


@pytest.mark.slow
def test_the_seed_moves_the_intervals_but_not_the_scores(results):
    one, other = (
        tables["scores"].query("panel != 'pairs_recalibrated' and brier_difference != 0")
        for tables in (results, study(TABLE, 0.02, seed=2))
    )
    assert one["brier"].equals(other["brier"])
    assert (one["brier_low"] != other["brier_low"]).all()


def test_an_aggregate_that_rounds_to_certainty_has_a_finite_log_score():
    scores = study(table_of([[0.99] * 50], [0]), 0.01, seed=1)["scores"]
    row = scores.set_index(["panel", "aggregator"]).loc["all", "log_odds_sum"]
    assert row["log_score"] == pytest.approx(15 * np.log(10))
