"""The report's sentences on the posterior stay true under other forecasts and assumptions."""

import numpy as np
import pytest
from scipy.special import ndtri
from scipy.stats import beta

from pages import cases_taken, figures_in, results_in
from partialinfo._beyond.exhibits import posterior
from partialinfo._workflow.settings import check

LETTER = {"forecasts": [0.6, 0.8], "prior": [1, 1], "information": [0.5, 0.5], "base_rate": 0.5}


def cases(built, settings):
    return cases_taken(results_in(built.folder) | posterior.compute(**settings), check(settings))


def mean_overlap(forecasts, prior, information, base_rate):
    """Bayes' rule with the bivariate normal density, by the midpoint rule."""
    rho = (np.arange(200_000) + 0.5) / 200_000
    first, second = information
    least = max(0, first + second - 1)
    both = least + (min(information) - least) * rho
    x, y = ndtri(forecasts) * np.sqrt([1 - first, 1 - second]) - ndtri(base_rate)
    determinant = first * second - both**2
    form = (second * x**2 - 2 * both * x * y + first * y**2) / determinant
    log_density = beta.logpdf(rho, *prior) - (form + np.log(determinant)) / 2
    return np.average(rho, weights=np.exp(log_density - log_density.max()))


@pytest.mark.parametrize(
    ("changed", "case"),
    [
        ({}, "agreement"),
        ({"information": [0.1, 0.9], "base_rate": 0.01}, "two examples"),
        ({"prior": [100, 100], "information": [0.01, 0.99]}, "two examples"),
    ],
)
def test_agreement_is_said_to_suggest_more_overlap_only_if_it_does(built, changed, case):
    settings = LETTER | changed
    taken = cases(built, settings)
    assert taken.keys() & {"agreement", "two examples"} == {case}
    close, distant = (
        mean_overlap(**settings | {"forecasts": pair}) for pair in ([0.9, 0.9], [0.2, 0.9])
    )
    assert {f"{close:.2f}", f"{distant:.2f}"} <= set(figures_in(taken[case]))
    assert (close - 0.005 > 0.5 > distant + 0.005) == (case == "agreement")


def test_a_posterior_near_zero_is_magnified_and_its_mean_is_not_rounded_away(built):
    settings = {"forecasts": [0.001, 0.999], "prior": [2, 2], "information": [0.01, 0.01]}
    settings["base_rate"] = 0.01
    taken = cases(built, settings)
    assert "magnified" in taken
    [mean] = figures_in(taken["mean overlap"])
    assert float(mean) == pytest.approx(mean_overlap(**settings), rel=0.05)


def test_the_caption_admits_the_mass_that_a_pole_hides(built):
    """For two even forecasts, the density is the prior's divided by √(1 − ρ²)."""
    taken = cases(built, LETTER | {"forecasts": [0.5, 0.5], "prior": [1, 0.6]})
    # Here that is (1 − ρ)^−0.9 / √(1 + ρ), and w = (1 − ρ)^0.1 removes its pole.
    w = (np.arange(10_000) + 0.5) / 10_000
    hidden = np.average(w**10 < 1 - np.cos(np.pi / 360), weights=(2 - w**10) ** -0.5)
    assert f"{hidden:.0%}" in figures_in(taken["beyond the curve"])


def test_the_default_caption_has_no_caveat_and_near_misses_do_not_cancel(built):
    caveats = {"magnified", "beyond the curve", "cancelling"}
    assert not cases(built, LETTER).keys() & caveats
    # These sum to 1 in floating point, but their probits do not cancel.
    assert "cancelling" not in cases(built, LETTER | {"forecasts": [1.6e-16, 1 - 1.1e-16]})
