import tracemalloc

import numpy as np
import pytest
from scipy import stats

from partialinfo._practice.study.bootstrap import FEWEST_CLUSTERS, margins


def test_normal_data_give_students_interval():
    values = np.random.default_rng(0).normal(size=(200, 3))
    student = stats.t.ppf(0.975, 199) * stats.sem(values)
    assert margins(values, np.arange(200), seed=1) == pytest.approx(student, rel=0.04)


def test_unequal_clusters_match_a_bootstrap_written_out_in_full():
    rng = np.random.default_rng(0)
    groups = [rng.exponential() + rng.normal(size=rng.integers(1, 9)) for _ in range(25)]

    def mean_and_error(sample):
        values = np.concatenate(sample)
        mean = values.mean()
        return mean, np.hypot.reduce([sum(g) - len(g) * mean for g in sample]) / len(values)

    mean, error = mean_and_error(groups)
    draws = np.random.default_rng(1).integers(25, size=(10_000, 25))
    means, errors = np.transpose([mean_and_error([groups[i] for i in draw]) for draw in draws])
    expected = error * np.quantile(np.abs(means - mean) / errors, 0.95, method="higher")
    cluster = np.repeat(np.arange(25), [len(group) for group in groups])
    assert margins(np.concatenate(groups)[:, None], cluster, seed=1) == pytest.approx(expected)


def test_at_the_fewest_clusters_a_tie_is_seldom_called_a_win():
    """Two forecasts lie equally far from the true probability, so neither is better."""
    rng = np.random.default_rng(0)
    truth = rng.uniform(0.05, 0.95, (FEWEST_CLUSTERS, 600))
    step = np.sign(truth - 0.5) * truth * (1 - truth) / 2
    outcome = rng.random(truth.shape) < truth
    gaps = (truth + step - outcome) ** 2 - (truth - step - outcome) ** 2
    wins = np.abs(gaps.mean(axis=0)) > margins(gaps, np.arange(FEWEST_CLUSTERS), seed=1)
    assert stats.binomtest(wins.sum(), 600, 0.05).pvalue > 0.001


def test_copies_of_an_event_in_its_cluster_add_no_certainty():
    values, cluster = np.random.default_rng(0).normal(size=(30, 1)), np.arange(30)
    copied = margins(values.repeat(10, axis=0), cluster.repeat(10), seed=1)
    assert copied == pytest.approx(margins(values, cluster, seed=1))


def test_there_is_no_interval_where_resampling_shows_nothing():
    alike, lone, zero = np.full(30, 0.1), np.eye(30)[0] - 0.1, np.zeros(30)
    result = margins(np.column_stack([alike, lone, zero]), np.arange(30), seed=1)
    np.testing.assert_array_equal(result, [np.nan, np.nan, 0])
    assert np.isnan(margins(np.arange(30.0)[:, None], np.arange(30) % 19, seed=1))


def test_memory_is_bounded_at_fifty_thousand_clusters():
    values = np.random.default_rng(0).normal(size=(50_000, 2))
    tracemalloc.start()
    margin = margins(values, np.arange(50_000), seed=1)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 100e6  # all the draws at once would take 800 MB
    assert margin == pytest.approx(1.96 * stats.sem(values), rel=0.08)
