"""Scoring forward in time. The oracle is the table as it stood, with the later outcomes blank."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import partialinfo
from forecast_tables import dated, ragged
from partialinfo._practice.aggregators import SCORED
from partialinfo._practice.pooling import holdout
from partialinfo._practice.pooling.pool import aggregates, panels_of, pool
from partialinfo._practice.study.study import study

LEARNERS = ["learned", "learned_anonymous", "contribution", "best_forecaster", "base_rate"]
RUNNING = LEARNERS[:3]


def values(table, names=LEARNERS):
    return pd.DataFrame(aggregates(names, panels_of(table).clipped(0.01)))


def with_outcomes(table, outcome):
    return replace(table, events=table.events.assign(outcome=outcome))


@pytest.mark.slow
@settings(max_examples=25)
@given(
    events=st.lists(
        st.tuples(st.integers(0, 5), st.integers(0, 2), st.sampled_from([0, 1, np.nan])),
        min_size=16,
        max_size=16,
    ),
    now=st.integers(0, 6),
    exact_refits=st.sampled_from([2, 100]),
)
def test_changing_a_later_outcome_never_moves_an_earlier_event(events, now, exact_refits):
    (moment, delay, other), table = np.transpose(events), ragged(16)
    changed = table.events["outcome"].where(moment + delay < now, other)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(holdout, "EXACT_REFITS", exact_refits)
        patch.setattr(holdout, "GROWTH", 1)
        before, after = (
            values(dated(each, moment, moment + delay), [*LEARNERS, "probit_average"])
            for each in (table, with_outcomes(table, changed))
        )
    # Withdrawing every later outcome makes an event the last, which is then fitted without delay.
    is_last = moment > (moment + delay)[changed.notna()].max(initial=-1)
    earlier = (moment <= now) & (~is_last | (exact_refits == 100))
    pd.testing.assert_frame_equal(before[earlier], after[earlier], atol=1e-14, rtol=0)


def test_outcomes_move_the_learners_alone_and_only_after_they_are_known():
    table, day = ragged(40), np.arange(40)
    flipped = with_outcomes(table, abs(table.events["outcome"] - (day >= 20)))
    before, after = (values(dated(each, day, day + 3), SCORED) for each in (table, flipped))
    moved = (before - after).abs() > 0
    assert list(moved.columns[moved.any()]) == LEARNERS
    assert not moved[:24].any(axis=None)
    assert list(day[moved["learned"]]) == list(range(24, 40))


def test_each_event_gets_what_it_would_have_got_as_an_open_event_at_the_time():
    table, rng = ragged(30), np.random.default_rng(0)
    moment = rng.integers(8, size=30)
    resolved = moment + rng.integers(3, size=30)
    forward = values(dated(table, moment, resolved))
    for now in range(8):
        then = values(with_outcomes(table, table.events["outcome"].where(resolved < now)))
        pd.testing.assert_frame_equal(forward[moment == now], then[moment == now], rtol=1e-10)


def test_many_moments_are_rounded_down_a_little_but_an_open_event_learns_from_all():
    day = np.arange(2000)
    table = with_outcomes(ragged(2000), np.where(day < 1999, day % 2, np.nan))
    taught = holdout.refit_times(panels_of(dated(table, np.where(day < 1999, day, np.inf), day)))
    taught = np.sort(taught)
    assert (taught[:100] == day[:100]).all()
    assert ((0.96 * day <= taught) & (taught <= day))[:-1].all()
    assert taught[-1] == np.inf
    assert len(set(taught)) < 200


def test_an_open_event_with_no_cut_off_learns_from_all_however_rare_the_refits(monkeypatch):
    monkeypatch.setattr(holdout, "EXACT_REFITS", 2)
    monkeypatch.setattr(holdout, "GROWTH", 1)
    table, day = ragged(12), np.arange(12)
    table.events.loc["e010":, "outcome"] = np.nan
    pd.testing.assert_frame_equal(
        values(dated(table, np.where(day < 10, day, np.inf), day))[10:],
        values(table)[10:],
        rtol=1e-12,
    )


@pytest.fixture(scope="module")
def table():
    return dated(ragged(40), np.arange(40) // 8, np.arange(40) // 8)


@pytest.fixture(scope="module")
def results(table):
    return study(table, 0.01, seed=1)


def test_the_study_scores_the_column_of_aggregate_and_leaves_out_what_ignores_time(table, results):
    scores = results["scores"].set_index(["panel", "aggregator"])["brier"]
    errors = pool(table, 0.01, ["learned"]).set_index("event")["learned"] - table.events["outcome"]
    assert scores["all", "learned"] == pytest.approx((errors**2).mean())
    assert list(results["scores"]["panel"].unique()) == ["pairs", "all"]
    said = " ".join(results["findings"]["sentence"])
    assert "Recalibrated pairs are left out" in said
    assert "gaussian" not in set(results["scores"]["aggregator"])
    assert "forward in time, learned" in said


@pytest.mark.slow
def test_both_ways_adds_the_forward_panel_to_the_study_without_dates(table, results):
    both, undated = study(table, 0.01, 1, both_ways=True), study(ragged(40), 0.01, 1)
    last = both["scores"]["panel"] == "forward"
    pd.testing.assert_frame_equal(both["scores"][~last], undated["scores"])
    forward = results["scores"].query("panel == 'all'")
    assert both["scores"]["brier"][last].tolist() == forward["brier"].tolist()
    assert undated["running"].empty
    assert list(undated["running"]) == list(both["running"])


def test_the_running_difference_is_a_plain_sum_that_ends_at_the_change(table, results):
    outcome = table.events["outcome"].to_numpy()
    loss = values(table, ["average", *LEARNERS]).sub(outcome, axis=0) ** 2
    for row in results["running"].itertuples():
        so_far = loss[: 8 * (int(row.moment) + 1)].sum()
        expected = 100 * (so_far[row.aggregator] - so_far["average"]) / loss["average"].sum()
        assert (row.events, row.change) == pytest.approx((8 * (row.moment + 1), expected))
    ends = results["running"].groupby("aggregator")["change"].last()
    changes = results["changes"].query("panel == 'all'").set_index("aggregator")["change"]
    assert ends[RUNNING].tolist() == pytest.approx(changes[RUNNING].tolist())


@pytest.fixture
def league():
    """Ann is right and Bo wrong on every event, but no outcome is known until June."""
    day, happened = np.arange(1, 21).repeat(2), np.arange(1, 21).repeat(2) % 2
    right = np.tile([0.9, 0.3], 20)
    return pd.DataFrame(
        {
            "event": [f"q{number}" for number in day],
            "forecaster": ["Ann", "Bo"] * 20,
            "probability": np.where(happened, right, 1 - right),
            "made": [f"2026-01-{number:02}" for number in day],
            "known": "2026-06-01",
            "outcome": happened,
        }
    )


@pytest.mark.parametrize("before", [None, "2026-02-01"])
def test_outcomes_that_came_too_late_teach_nothing(league, before):
    untaught = partialinfo.aggregate(league[["event", "forecaster", "probability"]])["learned"]
    options = {"time": "made", "resolved": "known", "before": before}
    pooled = partialinfo.aggregate(league, **options)
    scores = partialinfo.evaluate(league, **options).set_index(["panel", "aggregator"])["brier"]
    assert pooled["learned"].tolist() == pytest.approx(untaught.tolist())
    errors = untaught - league["outcome"].to_numpy()[::2]
    assert scores["all", "learned"] == pytest.approx((errors**2).mean())
    said = " ".join(pooled.attrs["notes"])
    assert "None came in time" in said
    assert "It learned from" not in said


@pytest.mark.parametrize("function", [partialinfo.aggregate, partialinfo.evaluate])
@pytest.mark.parametrize(
    ("before", "moment"), [(None, "it was forecast."), ("2026-12-31", "its cut-off, which may")]
)
def test_the_note_names_the_moment_up_to_which_outcomes_count(league, function, before, moment):
    notes = function(league[:4], time="made", resolved="known", before=before).attrs["notes"]
    assert f"only outcomes known before {moment}" in " ".join(notes)


def test_a_table_with_times_is_no_backtest_without_the_dates_of_its_outcomes(league):
    plain, forward = (
        partialinfo.evaluate(league, time="made", resolved=each) for each in (None, "known")
    )
    assert "no backtest" in " ".join(plain.attrs["notes"])
    assert "no backtest" not in " ".join(forward.attrs["notes"])


@pytest.mark.parametrize(("before", "taught"), [(None, True), ("2026-02-01", False)])
def test_an_open_event_learns_from_every_outcome_unless_it_has_a_cut_off(league, before, taught):
    league.loc[38:, ["known", "outcome"]] = None
    bare = league.drop(columns=["made", "known"] + ["outcome"] * (not taught))
    pooled = partialinfo.aggregate(league, time="made", resolved="known", before=before)
    assert pooled["learned"].iloc[19] == pytest.approx(
        partialinfo.aggregate(bare)["learned"].iloc[19]
    )
    assert ("An open event with no cut-off" in " ".join(pooled.attrs["notes"])) == taught


def test_the_forecasters_table_looks_back_and_says_so(league):
    dated = partialinfo.forecasters(league, time="made", resolved="known")
    plain = partialinfo.forecasters(league.drop(columns=["made", "known"]))
    pd.testing.assert_frame_equal(dated, plain)
    assert "20 resolved events, whenever they became known" in " ".join(dated.attrs["notes"])
