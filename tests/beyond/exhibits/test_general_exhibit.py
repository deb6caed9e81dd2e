"""The stored tables of the exhibit, against simulation. `verify` ties them to the code."""

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad

from general_oracle import coherent, given_structures, simulate
from partialinfo import average, fixed_overlap, overlap_likelihood, revealed, revealed_general
from partialinfo._beyond.exhibits.general import draw
from partialinfo._common.project import REFERENCE
from partialinfo._common.tables import read_table

BETAS = {"beta_1_3": (1, 3), "beta_2_2": (2, 2), "beta_3_1": (3, 1), "beta_9_1": (9, 1)}


@pytest.fixture(scope="module")
def curves():
    return read_table(REFERENCE / "results" / "general.csv")


@pytest.fixture(scope="module")
def losses():
    return read_table(REFERENCE / "results" / "general_losses.csv")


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


def test_what_theorem_1_loses_matches_simulated_pairs(losses):
    rng = np.random.default_rng(1)
    pairs, _ = simulate(coherent(2, 1000, rng), rng)
    loss = (revealed(pairs) - revealed_general(pairs)) ** 2
    expected = losses.set_index(["prior", "aggregator"]).excess["general", "revealed"]
    assert loss.mean() == pytest.approx(expected, abs=4 * stats.sem(loss))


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
            weight = stats.beta.pdf(rho, *shape) * overlap_likelihood(pair, rho)
            return weight * fixed_overlap(pair, rho) ** power

        assert row[name] == pytest.approx(quad(mass, 0, 1, 1)[0] / quad(mass, 0, 1, 0)[0])


def test_no_prior_on_the_overlap_is_more_cautious_than_the_probit_average(curves):
    boldness = curves[[*BETAS, "revealed"]].sub(0.5).abs().min(axis=1)
    assert (boldness >= abs(curves.probit_average - 0.5) - 1e-12).all()


def test_the_figure_draws_what_is_in_the_tables(curves, losses):
    left, right = draw(curves, losses).axes
    lines = {line.get_label(): list(line.get_ydata()) for line in left.get_lines()}
    assert lines["general"] == list(curves.general)
    assert lines["Beta(3, 1)"] == list(curves.beta_3_1)
    formula = losses[losses.aggregator == "revealed"]
    assert list(right.get_lines()[1].get_xdata()) == list(formula.excess)
    assert right.texts[0].get_text() == f"{formula.kept.iloc[0]:.1%}"
