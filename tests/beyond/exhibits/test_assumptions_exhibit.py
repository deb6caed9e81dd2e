import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from assuming_oracle import by_mpmath
from partialinfo._beyond.exhibits.assumptions import compute

TABLES = compute()


@pytest.mark.slow
def test_each_row_changes_the_letters_value_as_mpmath_says():
    for row in TABLES["assumptions"].itertuples():
        expected = by_mpmath((row.p, row.q), (row.a, row.b), (row.first, row.second), row.base_rate)
        assert row.value == pytest.approx(expected, abs=1e-9)


def simulated(base_rate, events=400_000):
    """Each event's Brier losses and probits, from the four noises of the letter's partition."""
    random = np.random.default_rng(0)
    rho = random.uniform(size=events)
    first, second, both, neither = random.normal(scale=np.sqrt([1 - rho, 1 - rho, rho, rho]))
    threshold = np.sqrt(2) * ndtri(1 - base_rate)
    happened = first + second + both + neither > threshold
    probits = np.array([first, second]) + both - threshold
    p, q = np.sort(ndtr(probits), axis=0)
    formula = np.where(p + q <= 1, p / (2 * (1 - q)), (2 * p + q - 1) / (2 * p))
    return ((p + q) / 2 - happened) ** 2, (formula - happened) ** 2, probits


def four_errors(values):
    return 4 * values.std() / np.sqrt(len(values))


@pytest.mark.parametrize("row", list(TABLES["base_rates"].itertuples()))
def test_the_cost_of_a_base_rate_matches_a_simulation(row):
    average, formula, (x, y) = simulated(row.base_rate)
    assert row.average == pytest.approx(average.mean(), abs=four_errors(average))
    assert row.revealed == pytest.approx(formula.mean(), abs=four_errors(formula))
    for residual in [formula - (1 + row.change / 100) * average, x * (y - row.pair_overlap * x)]:
        assert abs(residual.mean()) < four_errors(residual)


@pytest.mark.parametrize(("step", "loses"), [(-0.2, True), (-0.02, True), (0.02, False)])
def test_the_formula_loses_beyond_the_limit_and_its_complement(step, loses):
    rate = TABLES["base_rate_limit"].base_rate[0] + step
    for base_rate in [rate, 1 - rate]:
        average, formula, _ = simulated(base_rate)
        assert (formula - average).mean() * (1 if loses else -1) > four_errors(formula - average)
