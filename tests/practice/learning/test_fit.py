import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.special import ndtr, ndtri

from crowd_oracle import conditional, structure
from partialinfo import fit_structure, gaussian
from partialinfo._beyond.core.gaussian import symmetric_gaussian
from partialinfo._common.errors import PartialInfoError


def simulate(events, n, delta, rho, base_rate=0.5, seed=0):
    rng = np.random.default_rng(seed)
    seen = rng.multivariate_normal(np.zeros(n), structure(n, delta, rho), events)
    return ndtr((seen + ndtri(base_rate)) / np.sqrt(1 - delta))


def point(fitted):
    return fitted.information, fitted.overlap


@pytest.mark.parametrize(
    ("n", "delta", "rho", "base_rate"),
    [(2, 0.5, 0.25, 0.5), (5, 0.15, 0.05, 0.2), (20, 0.42, 0.4, 0.7), (4, 0.25, 0, 0.5)],
)
def test_the_fit_recovers_the_structure_of_a_simulated_stream(n, delta, rho, base_rate):
    fitted = fit_structure(simulate(50_000, n, delta, rho, base_rate), base_rate)
    assert point(fitted) == pytest.approx((delta, rho), abs=4 * 0.0016)  # four standard errors


@pytest.mark.parametrize("base_rate", [0.5, 0.05])
@pytest.mark.parametrize(("delta", "rho"), [(0.3, 0.2), (0.6, 0.4), (0.1, -0.015)])
def test_a_ragged_fit_matches_a_search_with_full_covariance_matrices(delta, rho, base_rate):
    """The second and third structures lie outside the triangle, so the optimum is on an edge."""
    panels = [simulate(200, n, delta, rho, base_rate, seed=n) for n in (1, 2, 3, 5)]

    def corners(x):
        return x[0] + x[1] * (1 - x[0]) / 5, x[0]

    @np.errstate(all="ignore")  # at the corner P(event) is a step, but it is not used here
    def deviance(delta, rho):
        sigmas = [structure(panel.shape[1], delta, rho) for panel in panels]
        return -sum(
            conditional(panel, sigma, base_rate)[1].sum()
            for panel, sigma in zip(panels, sigmas, strict=True)
        )

    bounds = [(0, 0.99), (0.01, 1)]
    best = minimize(lambda x: deviance(*corners(x)), [0.3, 0.5], bounds=bounds, tol=1e-14)
    fitted = point(fit_structure([row for panel in panels for row in panel], base_rate))
    assert fitted == pytest.approx(corners(best.x), abs=1e-6)
    assert deviance(*fitted) <= best.fun + 1e-9


def test_equal_panels_give_the_analysis_of_variance_to_the_last_digits():
    forecasts = simulate(500, 6, 0.4, 0.35)
    z = ndtri(forecasts)
    private = z.var(axis=1, ddof=1).mean()
    common = np.mean(z.mean(axis=1) ** 2) - private / 6
    expected = np.array([private + common, common]) / (1 + private + common)
    for stream in forecasts, forecasts.tolist(), iter(forecasts[::-1]), pd.DataFrame(forecasts):
        assert point(fit_structure(stream)) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("stream", [[[0.3], [0.9]], [[0.3] * 4, [0.9] * 2], [[0.3, 0.3], [0.9]]])
def test_without_disagreement_everything_is_shared(stream):
    variance = np.mean(ndtri([0.3, 0.9]) ** 2)
    assert point(fit_structure(stream)) == pytest.approx([variance / (1 + variance)] * 2, rel=1e-12)


@pytest.mark.parametrize("base_rate", [0.5, 0.3])
def test_forecasts_at_the_base_rate_hold_no_information(base_rate):
    assert point(fit_structure(np.full((7, 3), base_rate), base_rate)) == (0, 0)


def test_wide_disagreement_about_an_even_chance_gives_the_corner_that_sees_everything():
    fitted = fit_structure([[0.01, 0.5, 0.99]])
    assert point(fitted) == pytest.approx((1 / 3, 0), abs=1e-15)
    assert gaussian([0.4, 0.5, 0.7], fitted.matrix(3)) == 1
    with pytest.raises(PartialInfoError, match="incoherent"):
        gaussian([0.5] * 4, fitted.matrix(4))


inside = st.floats(0, 1, exclude_min=True, exclude_max=True)


@pytest.mark.slow
@settings(max_examples=60)
@given(st.lists(st.lists(inside, min_size=1, max_size=6), min_size=1, max_size=4), inside)
def test_any_fit_can_aggregate_its_own_stream(stream, base_rate):
    fitted = fit_structure(stream, base_rate)
    for row in stream:
        assert 0 <= gaussian(row, fitted.matrix(len(row)), base_rate) <= 1
        assert 0 <= symmetric_gaussian(np.array(row), *point(fitted)) <= 1


@pytest.mark.parametrize(
    ("stream", "message"),
    [
        ([], "no events"),
        (np.empty((0, 3)), "no events"),
        (0.5, "a row of forecasts for each event"),
        ([0.6, 0.8], "event 0 is not a row"),
        ([[0.6], []], "event 1 is not a row"),
        ([[0.6], [0.5, 1]], "1.0 at position 1 of event 1 is not strictly between"),
        ([[0.6, np.nan]], "nan at position 1 of event 0"),
        ([["a"]], "real number"),
    ],
)
def test_bad_input_is_named(stream, message):
    with pytest.raises(PartialInfoError, match=message):
        fit_structure(stream)


@pytest.mark.parametrize("n", [0, 2.5])
def test_a_matrix_needs_a_whole_number_of_forecasters(n):
    with pytest.raises(PartialInfoError, match="whole number"):
        fit_structure([[0.6, 0.8]]).matrix(n)
