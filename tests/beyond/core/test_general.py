"""`revealed_general`, against full covariance matrices, a plain grid and simulated events."""

import numpy as np
import pytest
from scipy import stats
from scipy.special import logsumexp, ndtr, ndtri, roots_legendre, softmax

from general_oracle import coherent, from_unit_cube, given_structures
from nested_oracle import revealed_by_nesting
from partialinfo import probit_average, revealed_general
from partialinfo._beyond.core.general import log_joint_density


def posterior_mean(forecasts, sigma, weights=1):
    """With its standard error, if the structures are random."""
    likelihood, chance = given_structures(forecasts, sigma)
    mass = weights * likelihood / np.sum(weights * likelihood)
    return mass @ chance, np.linalg.norm(mass * (chance - mass @ chance))


@pytest.fixture(scope="module")
def every_pair():
    roots, weights = roots_legendre(48)
    nodes, weights = (1 + np.sin(np.pi * roots / 2)) / 2, weights * np.cos(np.pi * roots / 2)
    index = np.indices([48] * 3).reshape(3, -1).T
    sigma, jacobian, kept = from_unit_cube(nodes[index[:, :2]], nodes[index[:, 2:]])
    inside = np.linalg.cond(sigma) < 1e9
    return sigma[inside], (jacobian * weights[index[kept]].prod(axis=1))[inside]


@pytest.mark.parametrize("pair", [(0.6, 0.8), (0.3, 0.9), (0.01, 0.4), (0.5, 0.9), (0.02, 0.999)])
def test_a_pair_matches_quadrature_over_its_three_parameters(every_pair, pair):
    assert revealed_general(pair) == pytest.approx(posterior_mean(pair, *every_pair)[0], abs=1e-5)


def test_equal_forecasts_match_rejection_from_a_box():
    sigma = coherent(2, 300_000, np.random.default_rng(0))[:, 1:, 1:]
    expected, error = posterior_mean([0.8, 0.8], sigma)
    assert revealed_general([0.8, 0.8]) == pytest.approx(expected, abs=4 * error)
    assert error < 0.002


@pytest.mark.parametrize("panel", [[0.6, 0.7, 0.8], [0.05, 0.7, 0.9], [0.1, 0.3, 0.35, 0.7]])
def test_a_small_panel_matches_random_coherent_matrices(panel):
    n, rng = len(panel), np.random.default_rng(1)
    cube = rng.random((150_000, n * (n + 1) // 2))
    expected, error = posterior_mean(panel, *from_unit_cube(cube[:, :n], cube[:, n:])[:2])
    assert revealed_general(panel) == pytest.approx(expected, abs=4 * error)
    assert error < 0.004


@pytest.mark.parametrize("panel", [[0.6, 0.8], [0.3, 0.7, 0.8]])
def test_the_joint_density_has_the_scale_that_random_coherent_matrices_give(panel):
    """Its constant cancels from the aggregate, but not from the expected losses under the prior."""
    n, rng = len(panel), np.random.default_rng(3)
    cube = rng.random((30_000, n * (n + 1) // 2))
    sigma, weights, _ = from_unit_cube(cube[:, :n], cube[:, n:])
    likelihood, chance = given_structures(panel, sigma)
    expected = np.average(likelihood * chance, weights=weights) / (2 * np.pi) ** (n / 2)
    assert np.exp(log_joint_density(ndtri(panel))) == pytest.approx(expected, rel=0.05)


def on_a_plain_grid(probits, counts, reach):
    """Theorem 3 in δ and t, with SciPy's densities. For large N every integrand is smooth."""
    n = sum(counts)
    delta = np.linspace(0, 1, 202)[1:-1]
    roots, weights = roots_legendre(32)
    w = (reach * np.append(-1 - roots, 1 + roots) / 2)[:, None, None]
    radius = np.linspace(1, 30, 88)[:, None]
    logs = stats.norm.logpdf(w[..., 0]) + stats.chi.logpdf(radius[:, 0], n + 1)
    for z, count in zip(probits, counts, strict=True):
        scale = np.sqrt(delta) * radius
        t = (z - delta * w / np.sqrt(1 - delta)) / scale
        shares = stats.beta.logpdf(delta, (n + 1) / 2, (n + 1) / 2) - np.log(scale)
        logs += count * logsumexp(shares + (n / 2 - 1) * np.log((1 - t**2).clip(1e-300)), axis=-1)
    return softmax(logsumexp(logs, axis=1) + np.log(np.tile(weights, 2)))[32:].sum()


@pytest.mark.parametrize(
    ("probits", "counts", "reach"),
    [
        ([-1, 0.2, 0.9], [10, 10, 10], 2),
        ([-5, 0.2], [1, 29], 2),
        ([-1.5, 0.1, 1.5], [50, 100, 50], 1),
    ],
)
def test_a_large_panel_matches_a_plain_grid(probits, counts, reach):
    expected = on_a_plain_grid(probits, counts, reach)
    assert 0.01 < expected < 0.99
    assert revealed_general(ndtr(np.repeat(probits, counts))) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("probits", "counts"),
    [
        pytest.param([0.0025], [200], id="many-agree-near-a-half"),
        pytest.param([0.00225], [200], id="sensitive-to-the-end-of-a-narrowed-range"),
        pytest.param([-0.015], [50], id="fewer-agree-near-a-half"),
        pytest.param([0.00059, 0.00062], [150, 50], id="mass-below-the-first-box"),
        pytest.param([-0.0889, -0.5423], [1, 1], id="a-hard-pair"),
        pytest.param([-0.0943, -0.5648], [2, 1], id="three"),
        pytest.param([-37, 3.036], [1, 199], id="one-extreme-against-many"),
    ],
)
@pytest.mark.slow
def test_the_hardest_kinds_of_panel_match_nested_integrals(probits, counts):
    expected = revealed_by_nesting(probits, counts)
    assert 0.01 < expected < 0.99
    assert revealed_general(ndtr(np.repeat(probits, counts))) == pytest.approx(expected, abs=1e-5)


@pytest.mark.slow
def test_it_is_calibrated_where_rejection_is_hopeless():
    n, rng = 8, np.random.default_rng(2)
    joint = stats.wishart(n + 2, np.eye(n + 1)).rvs(60, random_state=rng)
    scale = np.sqrt(np.diagonal(joint, axis1=1, axis2=2))
    halves = (np.eye(n + 1)[1:] + np.eye(n + 1)[0]) / 2
    sigma = halves @ (joint / scale[:, None] / scale[..., None]) @ halves.T
    seen = (np.linalg.cholesky(sigma) @ rng.normal(size=(60, n, 1)))[..., 0]
    panels = ndtr(seen / np.sqrt(1 - np.diagonal(sigma, axis1=1, axis2=2)))
    chance = given_structures(panels, sigma)[1]

    def timidity(aggregates):
        """In standard errors: how much further from 1/2 the truth lies than the aggregate."""
        return stats.ttest_1samp((chance - aggregates) * np.sign(aggregates - 0.5), 0).statistic

    assert abs(timidity(revealed_general(panels))) < 3 < timidity(probit_average(panels))


def test_order_does_not_matter_and_the_complement_mirrors():
    panel = np.array([0.125, 0.75, 0.625])
    assert revealed_general(panel[::-1]) == revealed_general(panel)
    assert revealed_general(1 - panel) == pytest.approx(1 - revealed_general(panel), abs=1e-12)
    assert revealed_general([[0.5, 0.5], [0.25, 0.75]]) == pytest.approx(0.5, abs=1e-12)


def test_one_forecast_gives_itself_and_a_certainty_its_limit():
    assert revealed_general([[0], [0.3], [1]]).tolist() == [0, 0.3, 1]
    assert revealed_general([[0, 0.9, 0.99], [0.01, 0.1, 1], [1, 1, 1]]).tolist() == [0, 1, 1]
    assert revealed_general([[1e-300, 0.9, 0.99], [0.01, 0.1, 1 - 1e-16]]) == pytest.approx(
        [0, 1], abs=1e-5
    )


@pytest.mark.parametrize("n", [2, 3, 12])
@pytest.mark.parametrize("p", [5e-324, 1e-20, 0.5 - 1e-16])
def test_the_mass_is_found_at_any_scale(n, p):
    assert revealed_general([p] * n) == pytest.approx(p, abs=1e-9)


def test_shapes_and_refusals():
    assert type(revealed_general([0.6, 0.8])) is float
    assert revealed_general(np.empty((0, 3))).shape == (0,)
    for bad, message in [([0, 0.5, 1], "no limit"), ([0.5, np.nan], "not in"), ([], "got 0")]:
        with pytest.raises(ValueError, match=message):
            revealed_general(bad)
