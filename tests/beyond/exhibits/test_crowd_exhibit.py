import numpy as np
import pytest
from scipy.integrate import dblquad

from partialinfo._beyond.exhibits.crowd import compute


@pytest.fixture(scope="module")
def tables():
    return compute(seed=1)


@pytest.mark.parametrize("n", [2, 5, 50])
def test_the_simulated_loss_of_the_probit_average_matches_sheppards_formula(tables, n):
    """P(both positive) = 1/4 + asin(r)/2π gives E[p²] and E[p × outcome] for each structure."""

    def brier(used, rho):
        delta = rho + used * (1 - rho) / n
        variance = (delta + (n - 1) * rho) / n
        spread = variance + 1 - delta
        loss = 1 / 4 + (np.arcsin(variance / spread) / 2 - np.arcsin(delta / spread**0.5)) / np.pi
        return 2 * (1 - rho) * loss

    row = tables["crowd_losses"].set_index(["n", "aggregator"]).loc[n, "probit_average"]
    assert row.brier == pytest.approx(dblquad(brier, 0, 1, 0, 1)[0], abs=4 * row.brier_se)


def test_crowd_is_best_and_calibrated(tables):
    rivals = tables["crowd_losses"].query("aggregator != 'crowd'")
    assert (rivals.excess > 4 * rivals.excess_se).all()
    bins = tables["crowd_calibration"]
    assert bins.forecast.between(bins.bin, bins.bin + 0.1).all()
    assert (abs(bins.frequency - bins.forecast) < 4 * bins.frequency_se).all()
