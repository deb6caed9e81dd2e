"""`simulate`, against laws that are known in closed form."""

import numpy as np
import pytest
from scipy import stats

from partialinfo import simulate

EVENTS = 200_000


def test_without_rho_the_overlap_and_each_forecast_are_uniform():
    draws = simulate(EVENTS, seed=1)
    assert list(draws) == ["p", "q", "rho", "outcome"]
    for name in ["p", "q", "rho"]:
        assert stats.kstest(draws[name], "uniform").pvalue > 1e-3


@pytest.mark.parametrize("rho", [0, 0.3, 0.9])
def test_the_probits_have_correlation_rho(rho):
    draws = simulate(EVENTS, rho=rho, seed=2)
    assert set(draws["rho"]) == {rho}
    correlation = np.corrcoef(stats.norm.ppf(draws[["p", "q"]]).T)[0, 1]
    assert correlation == pytest.approx(rho, abs=4 / EVENTS**0.5)


@pytest.mark.parametrize("rho", [None, 0.3, 1])
def test_events_happen_as_often_as_proposition_1_says(rho):
    draws = simulate(EVENTS, rho=rho, seed=3)
    probits = stats.norm.ppf(draws[["p", "q"]]).sum(axis=1)
    chance = stats.norm.cdf(probits / np.sqrt(2 * draws["rho"] * (1 + draws["rho"])))
    cells = draws.assign(miss=draws["outcome"] - chance, variance=chance * (1 - chance))
    sums = cells.groupby([np.floor(5 * chance.clip(0, 0.99)), draws["rho"] > 0.5]).sum()
    assert (sums["miss"].abs() < 4 * np.sqrt(sums["variance"])).all()


def test_a_seed_repeats_the_draws():
    assert simulate(5, seed=4).equals(simulate(np.int64(5), seed=np.random.default_rng(4)))
    assert not simulate(5).equals(simulate(5))


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("events", value) for value in (-1, 2.5, "9", True, None)],
        *[("rho", value) for value in (-0.1, 1.1, np.nan, "half", [0.1, 0.2])],
        *[("seed", value) for value in (-1, 0.5, "one")],
    ],
)
def test_a_bad_argument_is_named(name, value):
    with pytest.raises(ValueError, match=name):
        simulate(**{"events": 2, name: value})
