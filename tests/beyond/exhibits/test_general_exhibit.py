"""The stored tables of the exhibit, against simulation. `verify` ties them to the code."""

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad
from scipy.special import ndtri

import partialinfo
from general_oracle import coherent, given_structures, simulate
from partialinfo import average, fixed_overlap, overlap_likelihood, revealed, revealed_general
from partialinfo._beyond import priors
from partialinfo._beyond.core.general import log_joint_density
from partialinfo._common.project import REFERENCE
from partialinfo._common.tables import read_table

BETAS = {"beta_1_3": (1, 3), "beta_2_2": (2, 2), "beta_3_1": (3, 1), "beta_9_1": (9, 1)}


def stored(name):
    return read_table(REFERENCE / "results" / f"{name}.csv")


@pytest.fixture(scope="module")
def curves():
    return stored("general")


@pytest.fixture(scope="module")
def losses():
    return stored("general_losses")


@pytest.fixture(scope="module")
def shares():
    return stored("general_shares")


def structures(prior, rng, draws=200_000):
    if prior == "general":
        return coherent(2, 2 * draws, rng)
    if prior == "sets":
        parts = rng.dirichlet([1, 1, 1, 1], draws)
    else:
        rho = rng.beta(*BETAS[prior], draws)
        parts = np.column_stack([1 - rho, rho, 1 - rho, rho]) / 2
    sees = np.array([[1, 1, 1, 1], [1, 1, 0, 0], [0, 1, 1, 0]])
    return (sees * parts[:, None]) @ sees.T


@pytest.mark.parametrize("prior", ["general", "sets", *BETAS])
def test_the_gain_over_the_average_matches_simulated_events(losses, prior):
    rng = np.random.default_rng(0)
    pairs, happened = simulate(structures(prior, rng), rng)
    gain = (average(pairs) - happened) ** 2 - (revealed(pairs) - happened) ** 2
    rows = losses.set_index(["prior", "aggregator"])
    expected = rows.kept[prior, "revealed"] * rows.excess[prior, "average"]
    assert gain.mean() == pytest.approx(expected, abs=4 * stats.sem(gain))


@pytest.mark.slow
def test_what_theorem_1_loses_matches_simulated_pairs(losses):
    rng = np.random.default_rng(1)
    pairs, _ = simulate(coherent(2, 1000, rng), rng)
    loss = (revealed(pairs) - revealed_general(pairs)) ** 2
    expected = losses.set_index(["prior", "aggregator"]).excess["general", "revealed"]
    assert loss.mean() == pytest.approx(expected, abs=4 * stats.sem(loss))


@pytest.mark.parametrize("pair", [(0.6, 0.8), (0.3, 0.9), (0.01, 0.4), (0.02, 0.999), (0.8, 0.8)])
def test_the_general_prior_as_a_mixture_matches_theorem_3(pair):
    z = ndtri(pair)
    [density], [chance] = priors.uniform_on_coherent()([z])
    happens, fails = np.exp([log_joint_density(z), log_joint_density(-z)])
    assert density == pytest.approx(happens + fails, rel=1e-4)
    assert chance == pytest.approx(happens / (happens + fails), abs=1e-5)


@pytest.mark.parametrize("q", [0.05, 0.8])
def test_the_curves_are_posterior_means(curves, q):
    row, pair = curves.set_index("q").loc[q], [0.6, q]
    assert row.general == pytest.approx(revealed_general(pair))
    likelihood, chance = given_structures(
        pair, structures("sets", np.random.default_rng(2))[:, 1:, 1:]
    )
    assert row.sets == pytest.approx(np.average(chance, weights=likelihood), abs=0.002)
    for name, shape in BETAS.items():

        def mass(rho, power, shape=shape):
            weight = (
                rho ** (shape[0] - 1) * (1 - rho) ** (shape[1] - 1) * overlap_likelihood(pair, rho)
            )
            return weight * fixed_overlap(pair, rho) ** power

        expected = quad(mass, 0, 1, 1)[0] / quad(mass, 0, 1, 0)[0]
        assert row[name] == pytest.approx(expected)
        computed = priors.beta_on_overlap(*shape)(ndtri([pair]))[1]
        assert computed == pytest.approx([expected])


def test_no_prior_on_the_overlap_is_more_cautious_than_the_probit_average(curves):
    boldness = curves[[*BETAS, "revealed"]].sub(0.5).abs().min(axis=1)
    assert (boldness >= abs(curves.probit_average - 0.5) - 1e-12).all()


def equal_shares(delta, overlaps):
    """Covariance matrices of the total and two parts of size δ, one for each overlap."""
    matrices = np.full((len(overlaps), 3, 3), float(delta))
    matrices[:, 0, 0], matrices[:, 1, 2], matrices[:, 2, 1] = 1, overlaps, overlaps
    return matrices


@pytest.mark.parametrize("delta", [0.05, 0.1, 0.25, 0.75, 0.9])
def test_the_gain_kept_at_each_share_matches_simulated_pairs(shares, delta):
    rng, least = np.random.default_rng(3), max(0, 2 * delta - 1)
    pairs, _ = simulate(equal_shares(delta, rng.uniform(least, delta, 4000)), rng)
    angles = np.linspace(0, np.pi / 2, 61)[1::2]  # the midpoint rule, with overlap = sin²
    sigma = equal_shares(delta, least + (delta - least) * np.sin(angles) ** 2)[:, 1:, 1:]
    likelihood, chance = given_structures(pairs.repeat(30, axis=0), np.tile(sigma, (4000, 1, 1)))
    weights = likelihood.reshape(-1, 30) * np.sin(2 * angles)
    best = np.average(chance.reshape(-1, 30), weights=weights, axis=1)
    possible = (average(pairs) - best) ** 2
    for row in shares[shares.information == delta].itertuples():
        loss = (getattr(partialinfo, row.aggregator)(pairs) - best) ** 2
        assert loss.mean() == pytest.approx(row.excess, abs=4 * stats.sem(loss))
        gap = loss - (1 - row.kept) * possible
        assert gap.mean() == pytest.approx(0, abs=4 * stats.sem(gap))


def test_half_of_the_information_gives_the_losses_that_the_audit_finds(shares):
    brier = stored("losses").set_index("aggregator").brier
    rows = shares[shares.information == 0.5].set_index("aggregator")
    expected = brier[rows.index] - brier["revealed"]
    assert rows.excess.to_numpy() == pytest.approx(expected.to_numpy(), abs=1e-6)


@pytest.mark.slow
def test_the_gain_over_the_average_changes_sign_at_each_limit():
    rng, limits = np.random.default_rng(4), stored("general_limits").iloc[0]

    def gain(delta, rho=None, draws=60_000):
        """In standard errors."""
        overlaps = rng.uniform(max(0, 2 * delta - 1), delta, draws)
        matrices = equal_shares(delta, overlaps if rho is None else np.full(draws, delta * rho))
        pairs, _ = simulate(matrices, rng)
        chance = given_structures(pairs, matrices[:, 1:, 1:])[1]
        gains = (average(pairs) - chance) ** 2 - (revealed(pairs) - chance) ** 2
        return gains.mean() / stats.sem(gains)

    low, high, rho = limits.lowest_information, limits.highest_information, limits.highest_overlap
    assert gain(low - 0.015) < -3 < 3 < gain(low + 0.015)
    assert gain(high + 0.025, draws=300_000) < -3 < 3 < gain(high - 0.025, draws=300_000)
    assert gain(0.5, rho + 0.005) < -3 < 3 < gain(0.5, rho - 0.005)


def test_the_share_without_sets_matches_known_volumes_and_a_count():
    without_sets = stored("general_sets").set_index("n").without_sets
    # The cut polytopes of 3, 4 and 5 points, scaled to [−1, 1], and the correlation matrices.
    of_sets = np.array([2**3 / 3, 2**6 * 2 / 45, 2**10 * 32 / 14175])
    whole = np.array([np.pi**2 / 2, 32 * np.pi**2 / 27, 3 * np.pi**6 / 128])
    assert without_sets.to_numpy() == pytest.approx(1 - of_sets / whole)

    first, second, both = coherent(2, 100_000, np.random.default_rng(5))[:, [1, 2, 1], [1, 2, 2]].T
    impossible = np.min([both, first - both, second - both, 1 - first - second + both], axis=0) < 0
    assert impossible.mean() == pytest.approx(without_sets[2], abs=4 * stats.sem(impossible))
