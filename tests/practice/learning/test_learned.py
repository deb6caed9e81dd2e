"""`learned` and the forecasters' standings. The oracles are simulated worlds and plain sums."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import ndtr, ndtri

import partialinfo
from forecast_tables import ragged, table_of
from partialinfo._practice.learning.record import Record
from partialinfo._practice.pooling.pool import aggregates, forecaster_table, panels_of

OPEN = np.nan


def learned(panels, outcomes, clusters=None, clip=0.01):
    stream = panels_of(table_of(panels, outcomes, clusters)).clipped(clip)
    return aggregates(["learned"], stream)["learned"]


def weights(panels, outcomes):
    table = forecaster_table(panels_of(table_of(panels, outcomes)).clipped(0.01))
    return table.set_index("forecaster")["weight"]


def world(events, informed=2, guessing=6, seed=0):
    """Forecasts and outcomes. The informed see the truth through noise, and the rest guess."""
    rng = np.random.default_rng(seed)
    truth, z = rng.normal(size=events), rng.normal(0, 0.6, (events, informed + guessing))
    z[:, :informed] += truth[:, None]
    return ndtr(z), 1.0 * (truth + rng.normal(0, 0.5, events) > 0)


def long_table(events=60):
    table = ragged(events)
    table.events.loc[::7, "outcome"] = OPEN
    return table.rows.join(table.events, on="event")


def brier(p, outcomes):
    return np.mean((p - outcomes) ** 2)


@pytest.mark.parametrize("clusters", [1, 2, 7, 24, 48])
def test_no_outcome_in_its_own_cluster_moves_a_resolved_event_by_a_bit(clusters):
    rng, (forecasts, outcomes) = np.random.default_rng(clusters), world(48)
    panels, cluster = [p[: rng.integers(1, 9)] for p in forecasts], np.arange(48) % clusters
    before = learned(panels, outcomes, cluster)
    for chosen in rng.permutation(clusters)[:3]:
        inside = cluster == chosen
        first = np.arange(48) == chosen
        flipped, ones, hidden = abs(outcomes - inside), outcomes.clip(inside), outcomes.copy()
        hidden[inside & ~first] = OPEN
        after = learned(panels, flipped, cluster)
        assert (after[inside] == before[inside]).all()
        assert (after != before).any() == (clusters > 1)
        assert (learned(panels, ones, cluster)[inside] == before[inside]).all()
        assert learned(panels, hidden, cluster)[first] == pytest.approx(before[first], abs=1e-14)


def test_an_open_event_uses_every_outcome_and_teaches_nothing():
    panels, outcomes = world(13)
    outcomes[-1], cluster = OPEN, np.r_[np.arange(12) // 3, 0]
    before = learned(panels, outcomes, cluster)
    for flip in np.eye(13)[:-1]:
        assert abs(learned(panels, abs(outcomes - flip), cluster)[-1] - before[-1]) > 1e-6
    more = learned([*panels, [0.9] * 20], [*outcomes, OPEN], [*cluster, 9])
    assert more[:-1] == pytest.approx(before, abs=1e-12)


@pytest.mark.slow
def test_shuffled_outcomes_give_no_skill():
    # With fair coins for outcomes, no honest rule can expect a Brier score below 1/4.
    scores, correlations = [], []
    for seed in range(12):
        panels, outcomes = world(100, informed=5, guessing=25, seed=seed)
        shuffled = np.random.default_rng(seed).permutation(outcomes)
        values = learned(panels, shuffled)
        scores.append(brier(values, shuffled))
        correlations.append(np.corrcoef(values, shuffled)[0, 1])
    assert 0.25 < np.mean(scores) < 0.27
    assert np.mean(correlations) < 2 / np.sqrt(12 * 100)
    assert brier(learned(panels, outcomes), outcomes) < 0.2


def test_the_order_of_rows_changes_nothing():
    table = long_table()
    shuffled = table.sample(frac=1, random_state=0)
    for function, key in [
        (partialinfo.aggregate, "event"),
        (partialinfo.forecasters, "forecaster"),
    ]:
        first, second = (function(each).set_index(key).sort_index() for each in (table, shuffled))
        pd.testing.assert_frame_equal(first, second, check_exact=True)


def test_new_names_change_nothing():
    table = long_table()
    renamed = table.assign(
        **{name: "x" + table[name].str[::-1] for name in ["event", "cluster"]},
        forecaster=table["forecaster"].map(lambda name: f"g{9 - int(name[1])}"),
    )
    first, second = (partialinfo.aggregate(each)["learned"] for each in (table, renamed))
    assert first.to_numpy() == pytest.approx(second.to_numpy(), abs=1e-12)


@pytest.mark.slow
def test_evaluate_scores_the_column_of_aggregate_whatever_the_seed():
    table = long_table(24)
    outcomes = table.groupby("event")["outcome"].first()
    expected = brier(partialinfo.aggregate(table).set_index("event")["learned"], outcomes)
    for seed in (1, 2):
        scores = partialinfo.evaluate(table, seed=seed).set_index(["panel", "aggregator"])
        assert scores.loc[("all", "learned"), "brier"] == pytest.approx(expected, rel=1e-12)


def test_with_no_outcomes_it_is_the_probit_average():
    panels = [[0.01, 0.01], [0.2], [0.4, 0.6], [0.6, 0.7, 0.8], [0.9, 0.99]]
    expected = [partialinfo.probit_average(panel) for panel in panels]
    assert learned(panels, [OPEN] * 5) == pytest.approx(expected)


@pytest.mark.parametrize("outcome", [0, 1, OPEN])
def test_one_event_learns_nothing_from_itself(outcome):
    assert 0.7 < learned([[0.6, 0.8]], [outcome])[0] < 0.8


@pytest.mark.parametrize("clip", [0.01, 1e-15])
@pytest.mark.parametrize("panel", [[1.0], [1.0, 1.0], [0.0, 1.0], [0.5, 0.5], [0.0, 0.0, 0.0]])
def test_outcomes_all_alike_pull_it_their_way_but_never_to_certainty(panel, clip):
    values = learned([panel] * 101, [1] * 100 + [OPEN], clip=clip)
    assert ((values > 0.8) & (values < 1)).all()


def test_one_forecaster_is_recalibrated():
    rng = np.random.default_rng(0)
    z = rng.normal(0, 0.7, 900)
    values = learned(ndtr(z[:, None]), rng.random(900) < ndtr(z / 2))
    assert np.abs(values - ndtr(z / 2)).mean() < 0.03 < np.abs(ndtr(z) - ndtr(z / 2)).mean() / 2


def test_a_newcomer_ranks_between_the_informed_and_a_guesser():
    panels, outcomes = world(200, informed=1, guessing=1)
    opinions = 0.5 + 0.4 * np.eye(3)  # each in turn says 0.9, and the third is new
    informed, guesser, newcomer = learned([*panels, *opinions], [*outcomes, *[OPEN] * 3])[-3:]
    assert informed > newcomer > guesser


def test_one_cluster_is_enough_to_beat_the_average():
    panels, outcomes = world(200)
    values = learned(panels, outcomes, np.arange(200) // 100)
    assert brier(values, outcomes) < 0.75 * brier(panels.mean(axis=1), outcomes)


@pytest.mark.parametrize("guessing", [6, 120])
def test_it_finds_the_informed(guessing):
    panels, outcomes = world(300, informed=3, guessing=guessing)
    # The exact posterior: the mean of three reports has the noise variance 0.12.
    ideal = ndtr(ndtri(panels[:, :3]).mean(axis=1) / 1.12 / np.sqrt(0.12 / 1.12 + 0.25))
    assert brier(learned(panels, outcomes), outcomes) < 1.1 * brier(ideal, outcomes)
    assert brier(panels.mean(axis=1), outcomes) > 1.5 * brier(ideal, outcomes)
    earned = weights(panels, outcomes)
    assert set(earned.index[:3]) == set(earned.nlargest(3).index) == {"f0", "f1", "f2"}


def test_it_corrects_a_shared_bias():
    panels, outcomes = world(600, informed=5, guessing=0)
    biased = ndtr(ndtri(panels) + 0.7)
    values = learned(biased, outcomes)
    assert biased.mean() > outcomes.mean() + 0.1
    assert values.mean() == pytest.approx(outcomes.mean(), abs=0.01)
    assert brier(values, outcomes) < 1.05 * brier(learned(panels, outcomes), outcomes)


def test_it_discounts_those_who_share_their_information():
    # Three forecasters see one piece of the letter's white noise, and a fourth sees another.
    pieces = np.random.default_rng(0).normal(0, np.sqrt([0.4, 0.4, 0.2]), (1000, 3))
    panels, outcomes = ndtr(pieces[:, [0, 0, 0, 1]] / np.sqrt(0.6)), pieces.sum(axis=1) > 0
    ideal = ndtr(pieces[:, :2].sum(axis=1) / np.sqrt(0.2))
    assert np.abs(learned(panels, outcomes) - ideal).mean() < 0.03
    expected = {"f0": 1 / 6, "f1": 1 / 6, "f2": 1 / 6, "f3": 1 / 2}
    assert weights(panels, outcomes).to_dict() == pytest.approx(expected, abs=0.04)


def test_copies_of_an_event_in_its_cluster_teach_no_more_than_the_event():
    panels, outcomes = [[0.3], [0.6], [0.4], [0.8]], [1, 1, 1, 0]
    once = learned([*panels, [0.7]], [*outcomes, OPEN])[-1]
    copied = [*panels * 20, [0.7]], [*outcomes * 20, OPEN]
    assert learned(*copied, [0, 1, 2, 3] * 20 + [4])[-1] == pytest.approx(once, abs=1e-9)
    assert abs(learned(*copied)[-1] - once) > 0.05


def test_the_weights_are_the_slopes_of_an_open_events_probit():
    panels, outcomes = world(400, informed=2, guessing=2)
    nudged = ndtr(0.01 * np.vstack([np.eye(4), -np.eye(4)]))
    values = learned([*panels, *nudged], [*outcomes, *[OPEN] * 8])[-8:]
    slopes = ndtri(values[:4]) - ndtri(values[4:])
    expected = slopes / np.abs(slopes).sum()
    assert weights(panels, outcomes).sort_index().to_numpy() == pytest.approx(expected, abs=1e-3)


def test_the_standings_and_the_skills_outside_a_cluster_are_plain_sums():
    table = long_table()
    rows = table.assign(loss=(table["probability"].clip(0.01, 0.99) - table["outcome"]) ** 2)
    panel = rows.groupby("event")["loss"]
    rows["gain"] = (panel.transform("mean") - rows["loss"]).where(panel.transform("size") > 1)
    by_person = rows.groupby("forecaster")
    skill = by_person["gain"].sum() / (by_person["gain"].count() + 10)
    expected = by_person["loss"].agg(n="count", brier="mean").assign(skill=skill)
    shown = partialinfo.forecasters(table, clip=0.01).set_index("forecaster").drop(columns="weight")
    pd.testing.assert_frame_equal(shown, expected.sort_values("skill", ascending=False))

    stream = panels_of(ragged()).clipped(0.01)
    record, known = Record(stream), stream.cluster % 4 > 0
    for cluster in range(8):
        own = stream.spread((stream.cluster == cluster) & (stream.size > 1))
        without = record.skills(known & (stream.cluster != cluster)).overall[stream.forecaster]
        assert record.skills(known).outside_cluster[own] == pytest.approx(without[own], abs=1e-15)
