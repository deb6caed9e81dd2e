"""The rules that a default result must keep, on tables of every shape. The oracles are plain."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ndtr, ndtri

from forecast_tables import dated, table_of
from partialinfo import aggregate, evaluate, fit_structure, forecasters
from partialinfo._practice.learning.learned import learned
from partialinfo._practice.pooling import holdout
from partialinfo._practice.pooling.pool import panels_of, pool
from partialinfo._practice.study.changes import changes

MAIN = ["average", "median", "probit_average", "learned"]
few = settings(max_examples=15, deadline=None, derandomize=True)
small = st.floats(-12, -0.3).map(lambda exponent: 10**exponent) | st.just(0.0)
chances = small | small.map(lambda p: 1 - p) | st.floats(0, 1)
seeds = st.integers(0, 10**6)


def long(panels, outcomes=np.nan):
    table = table_of(panels, np.broadcast_to(outcomes, len(panels)))
    return table.rows.join(table.events["outcome"], on="event")


def calibrated(events, seed=0, centre=0.0):
    """Three noisy views of each event's true chance, and its outcome."""
    rng = np.random.default_rng(seed)
    truth = rng.normal(centre, 0.8 if centre == 0 else 0.25, events)
    return ndtr(truth[:, None] + rng.normal(0, 0.1, (events, 3))), rng.random(events) < ndtr(truth)


def on_open_events(panels, past, outcomes):
    table = table_of([*past, *panels], [*outcomes, *[np.nan] * len(panels)])
    every = panels_of(table).clipped(None)
    return learned(every)(~np.isnan(every.outcome), np.isnan(every.outcome))


@few
@given(st.lists(st.tuples(chances, st.integers(1, 6)), min_size=1, max_size=5))
def test_with_no_outcomes_unanimous_forecasters_get_their_own_forecast(events):
    found = pool(table_of([[p] * n for p, n in events], [np.nan] * len(events)), None, MAIN)
    for (p, _), row in zip(events, found[MAIN].to_numpy(), strict=True):
        assert row == pytest.approx(p, rel=1e-9, abs=2e-15)
        assert 1 - row == pytest.approx(1 - p, rel=1e-9, abs=2e-15)


@few
@given(st.lists(chances, min_size=1, max_size=6))
def test_the_default_clip_takes_no_event_beyond_all_of_its_forecasts(panel):
    row = pool(table_of([panel], [np.nan]), None, [*MAIN, "logit_average"]).iloc[0]
    assert [row["average"], row["median"]] == pytest.approx([np.mean(panel), np.median(panel)])
    assert row.iloc[2:].between(min(panel) - 1e-14, max(panel) + 1e-14).all()


def test_one_certainty_does_not_decide_an_event():
    found = pool(table_of([[0, 0.6, 0.7], [0, 0.002, 0.004]], [0, 0]), None)[
        "probit_average"
    ].to_numpy()
    assert found == pytest.approx(ndtr(ndtri([[0.01, 0.6, 0.7], [0.001, 0.002, 0.004]]).mean(1)))


def test_a_clip_that_is_given_applies_to_everything():
    found = aggregate(long([[0.001, 0.002, 0.004], [1, 1, 1]]), clip=0.01)
    assert found[MAIN].to_numpy() == pytest.approx(np.repeat([[0.01], [0.99]], 4, axis=1))


@few
@given(st.integers(1, 60), seeds)
def test_with_outcomes_a_rarer_event_gets_a_lower_value(events, seed):
    panels = np.outer([0, 1e-5, 1e-4, 1e-3, 1e-2, 0.04, 0.06], [0.5, 1, 2])
    past, outcomes = calibrated(events, seed)
    assert (np.diff(on_open_events(panels, past, outcomes)) > 0).all()
    assert (np.diff(on_open_events(1 - panels, past, outcomes)) < 0).all()


@pytest.mark.parametrize("panel", [[0.001, 0.002, 0.004], [0.01, 0.012, 0.015], [0.97, 0.98, 0.98]])
def test_a_few_ordinary_outcomes_do_not_pull_an_extreme_event_to_the_middle(panel):
    past = [[0.7, 0.8, 0.6], [0.2, 0.3, 0.1], [0.6, 0.4, 0.7]]
    assert min(panel) < on_open_events([panel], past, [1, 0, 0])[0] < max(panel)


def test_a_long_record_of_rare_events_keeps_them_calibrated():
    found = on_open_events([[0.001] * 3, [0.005] * 3], *calibrated(20_000, centre=-2.8))
    assert found == pytest.approx([0.001, 0.005], rel=0.5)


def test_certainties_that_prove_wrong_do_not_spoil_the_rest():
    rng = np.random.default_rng(0)
    outcomes = rng.random(300) < 0.5
    votes = table_of(1.0 * ((rng.random((300, 3)) < 0.75) == outcomes[:, None]), outcomes)
    default, even = (pool(votes, clip, ["learned"])["learned"] for clip in (None, 0.01))
    assert default.to_numpy() == pytest.approx(even.to_numpy())


def test_evaluate_and_forecasters_score_rare_events_as_given():
    panels, outcomes = calibrated(12, centre=-2.8)
    table = long(panels, outcomes)
    scores = evaluate(table).query("panel == 'all'").set_index("aggregator")["brier"]
    losses = aggregate(table)[MAIN].sub(outcomes, axis=0) ** 2
    assert scores[MAIN].to_numpy() == pytest.approx(losses.mean().to_numpy())
    own = ((panels - outcomes[:, None]) ** 2).mean(axis=0)
    assert sorted(forecasters(table)["brier"]) == pytest.approx(sorted(own))


@few
@given(st.integers(2, 80), st.floats(0.5, 0.99), st.integers(0, 8), st.booleans(), seeds)
def test_with_few_outcomes_a_favourite_keeps_its_chance(options, favourite, resolved, zeros, seed):
    rivals = 1 if zeros else options - 1
    race = np.r_[favourite, [(1 - favourite) / rivals] * rivals, [0] * (options - 1 - rivals)]
    winners = np.random.default_rng(seed).choice(options, resolved, p=race)
    outcomes = np.r_[np.eye(options)[winners].ravel(), [np.nan] * options]
    races = np.repeat(np.arange(resolved + 1), options)
    table = table_of(np.tile(race[:, None], (resolved + 1, 3)), outcomes, races)
    table.events["question"] = races
    assert pool(table, None, MAIN)[MAIN].iloc[-options].to_numpy() == pytest.approx(favourite)


@few
@given(st.integers(2, 14), st.integers(1, 13), seeds)
def test_in_a_backtest_no_later_row_changes_an_earlier_event(events, earlier, seed):
    rng, (panels, outcomes) = np.random.default_rng(seed), calibrated(events, seed)
    panels = [p[: rng.integers(1, 4)] ** rng.choice([1, 9]) for p in panels]
    outcomes = np.where(rng.random(events) < 0.2, np.nan, outcomes)
    moment = np.arange(events)
    resolved, clusters = moment + rng.uniform(0, 3, events), rng.integers(4, size=events)

    def first(n):
        table = table_of(panels[:n], outcomes[:n], clusters[:n])
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(holdout, "EXACT_REFITS", 2)
            patch.setattr(holdout, "GROWTH", 1)
            return pool(dated(table, moment[:n], resolved[:n]), None)[:earlier]

    pd.testing.assert_frame_equal(first(earlier), first(events), rtol=1e-9, atol=1e-12)


def test_gaussian_is_empty_where_its_fit_leaves_nothing_unknown():
    found = aggregate(long([[0.9, 0.2, 0.4], [0.1, 0.8, 0.55], [0.8, 0.3, 0.4]]))
    assert found["gaussian"].isna().all()
    assert any("gaussian is empty" in note for note in found.attrs["notes"])


def test_gaussian_is_given_for_a_noisy_panel_that_shares_much():
    rng = np.random.default_rng(0)
    panels = ndtr(rng.normal(0, 0.6, (50, 1)) + rng.normal(0, 0.5, (50, 20)))
    fit = fit_structure(panels)
    assert fit.overlap + 20 * (fit.information - fit.overlap) == pytest.approx(1)
    assert aggregate(long(panels))["gaussian"].between(0.001, 0.999).all()


@pytest.mark.parametrize("function", [aggregate, evaluate, forecasters])
@pytest.mark.parametrize("centre", [0, -2.0])
def test_forecasts_for_the_other_side_are_refused(function, centre):
    panels, outcomes = calibrated(60, centre=centre)
    with pytest.raises(ValueError, match="other side"):
        function(long(1 - panels, outcomes))


def test_one_election_is_enough_to_show_the_other_side():
    panels, outcomes = calibrated(60)
    with pytest.raises(ValueError, match="other side"):
        pool(table_of(1 - panels, outcomes, [0] * 60), None)


@pytest.mark.parametrize(("cluster", "clusters"), [([0] * 10, 2), ([0, 1], 3)])
def test_a_few_upsets_are_not_taken_for_the_other_side(cluster, clusters):
    """Two races that were forecast on ten days, or three matches that were on both sides."""
    outcomes = cluster * clusters
    panels = [[0.2, 0.3] if outcome else [0.8, 0.7] for outcome in outcomes]
    table = table_of(panels, outcomes, np.repeat(range(clusters), len(cluster)))
    assert pool(table, None)["learned"].notna().all()


def test_forecasters_who_only_lean_the_wrong_way_are_not_refused():
    panels, outcomes = calibrated(400, centre=-1.0)
    biased = long(ndtr(ndtri(panels) + 1.3), outcomes)
    assert aggregate(biased)["learned"].mean() == pytest.approx(outcomes.mean(), abs=0.02)


def test_no_interval_says_that_a_score_could_fall_below_zero():
    doubt = np.geomspace(0.02, 0.3, 24)
    panels = np.r_[[[0.01, 0.02]], 1 - np.outer(doubt, [1, 0.9])]
    scores = evaluate(long(panels, [0] + [1] * 24)).query("panel == 'pairs'")
    assert scores["brier_low"].min() == pytest.approx(-scores["brier"][0])
    assert changes(scores)["low"].min() == pytest.approx(-100)


@few
@given(st.data(), st.sampled_from(["long", "wide"]), st.booleans())
def test_an_assigned_column_never_lands_on_another_events_row(data, layout, keep_index):
    chance = {"rain": 0.7, "snow": 0.2, "fog": 0.4}
    frame = pd.DataFrame({"event": list(chance), "Ann": chance.values(), "Bo": chance.values()})
    if layout == "long":
        frame = frame.melt("event", var_name="forecaster", value_name="probability")
    frame = frame.iloc[data.draw(st.permutations(range(len(frame))))]
    labels = st.lists(st.integers(0, 8), min_size=len(frame), max_size=len(frame))
    frame.index = data.draw(labels | st.permutations(range(len(frame))))
    options = {"keep": ["Ann", "Bo"], "keep_index": keep_index, "aggregator": "average"}
    frame["p"] = aggregate(frame, event="event", **options)["average"]
    filled = frame.dropna()
    assert filled["p"].tolist() == pytest.approx(filled["event"].map(chance).tolist())
    if frame.index.is_unique or keep_index or layout == "wide":
        assert set(filled["event"]) == set(chance)


def test_a_surveys_result_is_indexed_by_event():
    survey = pd.DataFrame({"Name": ["Ann", "Bo"], "Rain?": [0.6, 0.8], "Snow?": [0.1, 0.4]})
    found = aggregate(survey, layout="respondents")
    assert found["average"].to_dict() == pytest.approx({"Rain?": 0.7, "Snow?": 0.25})
    assert len(found.merge(found, on="event")) == 2


def test_a_surveys_forecasters_never_land_on_each_others_rows():
    survey = pd.DataFrame({"Name": ["Ann", "Bo", "Outcome"], "Rain?": ["0.6", "0.8", "yes"]})
    found = forecasters(survey, layout="respondents")["brier"]
    assert found.to_dict() == pytest.approx({"Ann": 0.16, "Bo": 0.04})
    assert survey.assign(brier=found)["brier"].isna().all()
