"""`revealed_panel`, against the closed form and the defining integral, both in mpmath."""

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr, ndtri

from partialinfo import crowd, revealed
from partialinfo._beyond.core.panel import revealed_panel

mp = mpmath.mp.clone()
mp.dps = 30


def moments(forecasts):
    z = [mp.mpf(value) for value in ndtri(forecasts)]
    m = mp.fsum(z) / len(z)
    return m, mp.fsum((value - m) ** 2 for value in z) * (len(z) - 1) / len(z)


def by_derivatives(forecasts):
    (m, s), k = moments(forecasts), len(forecasts) // 2 - 1
    top = mp.diff(lambda s: mp.ncdf(-abs(m) - mp.sqrt(s)) ** 2, s, k)
    bottom = mp.diff(lambda s: mp.ncdf(-abs(m) - mp.sqrt(s)) * mp.ncdf(abs(m) - mp.sqrt(s)), s, k)
    return float(top / (2 * bottom) if m <= 0 else 1 - top / (2 * bottom))


def by_trapezoids(forecasts):
    """In the log odds of the overlap, where the trapezoid rule converges geometrically."""
    n, (m, s) = len(forecasts), map(float, moments(forecasts))
    t = np.arange(-60, 90, 0.005)
    r, rest = 1 / (1 + np.exp(-t)), 1 / (1 + np.exp(t))
    variance, private = (1 + r) / 2, rest * n / (2 * (n - 1))  # of m; and 1 − ρ
    deviance = np.log(variance) + m**2 / variance
    deviance += (n - 1) * np.log(private) + s * n / (n - 1) / private
    mass = np.exp((deviance.min() - deviance) / 2) * r * rest
    return mass @ ndtr(m / variance / np.sqrt(r / variance)) / mass.sum()


@pytest.mark.parametrize("n", [2, 4, 6, 10, 20])
@pytest.mark.parametrize("ends", [(0.45, 0.85), (0.01, 0.4), (0.05, 0.96)])
def test_an_even_panel_matches_the_closed_form(n, ends):
    forecasts = np.linspace(*ends, n)
    assert revealed_panel(forecasts) == pytest.approx(by_derivatives(forecasts), abs=1e-11)


@pytest.mark.parametrize("n", [2, 3, 4, 5, 11, 50, 201, 1000])
@pytest.mark.parametrize("spread", [1e-7, 1e-3, 0.3, 0.7, 0.72, 1.5])
def test_any_panel_matches_the_integral(n, spread):
    noise = np.random.default_rng(n).normal(size=n)
    centres = np.array([-20, -3, -0.2, -1e-3, 1e-6, 0.02, 1.5])[:, None]
    panels = ndtr(centres + spread * (noise - noise.mean()))
    assert revealed_panel(panels) == pytest.approx([*map(by_trapezoids, panels)], abs=1e-9)


@given(st.floats(1e-300, 1 - 1e-16), st.floats(1e-300, 1 - 1e-16))
def test_two_forecasters_give_theorem_1(p, q):
    for pair in [p, q], [p, p], [p, np.nextafter(p, 0)]:
        assert revealed_panel(pair) == pytest.approx(revealed(pair), abs=1e-9)


@pytest.mark.parametrize(
    "forecasts", [[0.3], [0.3] * 3, [0.7] * 4, [0, 0.9, 0.8], [0.1, 1], [1, 1]]
)
def test_the_limits_are_those_of_crowd(forecasts):
    assert revealed_panel(forecasts) == crowd(forecasts)


def test_near_agreement_approaches_the_limit():
    assert revealed_panel([0.7] * 9 + [0.7 + 1e-13]) == pytest.approx(0.7, abs=1e-9)


def test_shapes_and_refusals():
    panels = np.random.default_rng(0).random((2, 600, 5))
    assert revealed_panel(panels)[1, 599] == revealed_panel(panels[1, 599])
    assert revealed_panel(np.empty((0, 3))).shape == (0,)
    for bad, message in [([0, 0.5, 1], "no limit"), ([0.5, 2], "not in"), ([], "got 0")]:
        with pytest.raises(ValueError, match=message):
            revealed_panel(bad)
