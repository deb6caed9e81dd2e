import numpy as np
import pytest
from scipy.special import ndtr

from partialinfo._beyond.exhibits.performance import compute


def test_the_overlap_that_the_log_odds_sum_imitates_matches_a_simulation():
    [nearest] = compute()["nearest_overlap"].to_dict("records")
    x, noise = np.random.default_rng(0).standard_normal((2, 400_000))

    def excess(rho):
        y = rho * x + np.sqrt(1 - rho**2) * noise
        best = ndtr((x + y) / np.sqrt(2 * rho * (1 + rho)))
        both, neither = ndtr(x) * ndtr(y), ndtr(-x) * ndtr(-y)
        return np.mean((both / (both + neither) - best) ** 2)

    least = excess(nearest["rho"])
    assert least == pytest.approx(nearest["excess_brier"], rel=0.01)
    assert least < min(excess(nearest["rho"] - 0.003), excess(nearest["rho"] + 0.003))
