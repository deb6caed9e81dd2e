"""Probit regression. The oracle is the exact posterior, summed over a fine grid."""

import numpy as np
import pytest
from scipy.special import log_ndtr, logsumexp, ndtr
from scipy.stats import norm

from partialinfo._practice.learning.regression import probit_regression

MEANS, SDS = np.array([[1.0, 0.0], [1.5, 0.0]]), np.array([[0.2, 0.05], [0.7, 0.5]])


@pytest.mark.parametrize(("events", "power"), [(0, 1.0), (200, 1.0), (400, 0.25)])
def test_laplaces_method_comes_close_to_the_exact_posterior(events, power):
    rng = np.random.default_rng(0)
    x, new = np.array([rng.normal(size=events), np.ones(events)]), np.array([[0.5, -1], [1, 1]])
    outcome = rng.random(events) < ndtr([1.2, 0.2] @ x)
    grid = np.mgrid[-2:5:0.08, -2.5:2.5:0.04].reshape(2, -1).T
    prior = np.log(norm.pdf(grid[:, None], MEANS, SDS).prod(axis=2).mean(axis=1) * 0.08 * 0.04)
    log_mass = prior + power * log_ndtr(grid @ (x * (2 * outcome - 1))).sum(axis=1)
    mass = np.exp(log_mass - logsumexp(log_mass))

    fit = probit_regression(x, outcome * 1.0, MEANS, SDS, power)
    assert fit.log_evidence == pytest.approx(logsumexp(log_mass), abs=0.05)
    assert fit.mean == pytest.approx(mass @ grid, abs=0.03)
    assert fit.covariance == pytest.approx(np.cov(grid.T, aweights=mass), rel=0.1, abs=1e-3)
    assert fit.predict(new)[0] == pytest.approx(mass @ ndtr(grid @ new), abs=0.01)


def test_a_large_fit_that_starts_from_a_sample_equals_one_of_weighted_events():
    rng = np.random.default_rng(0)
    features = np.array([rng.normal(size=1600), np.ones(1600)])
    outcome, prior = 1.0 * (rng.random(1600) < ndtr(features[0])), np.ones((2, 1, 2))
    large = probit_regression(np.tile(features, 70), np.tile(outcome, 70), *prior, 1)
    assert large.mean == pytest.approx(probit_regression(features, outcome, *prior, 70).mean)
