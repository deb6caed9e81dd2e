"""The expected losses and the calibration, against closed forms and adaptive quadrature."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import ndtr, ndtri

from partialinfo._letter.audit import expected_losses


@pytest.fixture(scope="module")
def losses():
    return expected_losses.losses().set_index("aggregator")


@pytest.fixture(scope="module")
def bins():
    return expected_losses.calibration().set_index(["aggregator", "bin"])


def sheppard(correlation):
    """P(Z₁ > 0, Z₂ > 0) for standard normals."""
    return 1 / 4 + np.arcsin(correlation) / (2 * np.pi)


def test_one_forecaster_has_the_moments_of_a_uniform_forecast(losses):
    exact = [1 / 6, 1 / 2, np.sqrt(1 / 15 - 1 / 36), 1 / 2]
    assert losses.loc["single"].tolist() == pytest.approx(exact, abs=1e-11)


def test_brier_losses_match_sheppards_formula():
    # A calibrated Φ(Z) loses 1/2 − E[Φ(Z)²]. The average loses 1/6 less a quarter of E[(p − q)²].
    table = expected_losses.losses_by_overlap().pivot(
        index="rho", columns="aggregator", values="brier"
    )
    rho = table.index.to_numpy()
    assert table.known_overlap.to_numpy() == pytest.approx(0.5 - sheppard(1 / (1 + rho)), abs=1e-9)
    assert table.average.to_numpy() == pytest.approx(sheppard(rho / 2) / 2, abs=1e-11)


def test_the_revealed_loss_matches_an_integral_over_the_density_of_the_pair(losses):
    def inner(y):
        def integrand(x):
            g = ndtr(x) / (2 * ndtr(-y))
            return g * (1 - g) * ndtr(x) * ndtr(-y)

        return quad(integrand, -12, -abs(y), epsabs=1e-14)[0]

    oracle = 4 * quad(inner, -9, 9, points=[0], epsabs=1e-13)[0]
    assert losses.brier["revealed"] == pytest.approx(oracle, abs=1e-11)


def test_the_bins_hold_every_forecast(bins):
    assert bins.share.groupby("aggregator").sum().to_numpy() == pytest.approx(1, abs=1e-12)
    assert (np.floor(20 * bins.forecast) == bins.index.get_level_values("bin")).all()


def test_a_bin_of_the_probit_average_matches_an_integral_over_the_overlap(bins):
    # Given ρ, the mean probit is N(0, (1 + ρ)/2), and Proposition 1 depends on nothing else.
    def mass(weight):
        def given(rho):
            def integrand(s):
                return weight(s, rho) * np.exp(-(s**2) / (1 + rho)) / np.sqrt(np.pi * (1 + rho))

            return quad(integrand, ndtri(0.7), ndtri(0.75))[0]

        return quad(given, 0, 1, epsabs=1e-13)[0]

    share = mass(lambda s, rho: 1)
    forecast = mass(lambda s, rho: ndtr(s)) / share
    frequency = mass(lambda s, rho: ndtr(2 * s / np.sqrt(2 * rho * (1 + rho)))) / share
    found = bins.loc["probit_average", 14].tolist()
    assert found == pytest.approx([share, forecast, frequency], abs=1e-10)
