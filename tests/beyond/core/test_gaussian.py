import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from crowd_oracle import conditional, structure
from partialinfo import fixed_overlap, gaussian, probit_average
from partialinfo._beyond.core.gaussian import symmetric_gaussian
from partialinfo._common.errors import PartialInfoError

NESTED = [[0.2, 0.2], [0.2, 0.7]]  # the second forecaster sees all that the first does


def white_noise(sees, events, base_rate, rng):
    """Σ, forecasts, and the noise on equal cells, of which each forecaster sees some."""
    cells = sees.shape[1]
    noise, sigma = rng.normal(scale=cells**-0.5, size=(events, cells)), sees @ sees.T / cells
    forecasts = ndtr((noise @ sees.T + ndtri(base_rate)) / np.sqrt(1 - sigma.diagonal()))
    return sigma, forecasts, noise


@pytest.mark.parametrize("singular", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_gaussian_matches_a_projection_of_the_white_noise(seed, singular):
    rng = np.random.default_rng(seed)
    sees = (rng.random((5, 30)) < 0.3).astype(float)
    if singular:  # a copy, the union of two disjoint sets, and someone who sees nothing
        sees[1] *= 1 - sees[0]
        sees = np.vstack([sees, sees[2], sees[0] + sees[1], np.zeros(30)])
    sigma, forecasts, noise = white_noise(sees, 50, 0.2, rng)
    known = sees.T @ np.linalg.lstsq(sees.T, np.ones(30))[0]
    expected = ndtr((noise @ known + ndtri(0.2)) / np.sqrt(np.mean((1 - known) ** 2)))
    assert gaussian(forecasts, sigma, base_rate=0.2) == pytest.approx(expected, abs=1e-10)


def test_gaussian_is_calibrated_in_simulation():
    rng = np.random.default_rng(0)
    sigma, forecasts, noise = white_noise(1.0 * (rng.random((4, 12)) < 0.4), 200_000, 0.3, rng)
    aggregate, outcome = gaussian(forecasts, sigma, 0.3), noise.sum(axis=1) > -ndtri(0.3)
    bins = np.minimum(aggregate * 10, 9).astype(int)
    variance = np.bincount(bins, aggregate * (1 - aggregate))
    assert np.abs(np.bincount(bins, outcome - aggregate) / np.sqrt(variance)).max() < 4


@pytest.mark.parametrize("rho", [0, 1e-6, 0.3, 0.5, 1])
def test_two_halves_give_proposition_1(rho):
    pairs = [[0.6, 0.8], [0.3, 0.7], [0.1, 0.2], [0.5, 0.5], [1e-300, 0.9], [0, 0.9], [1, 1]]
    expected = fixed_overlap(pairs, rho)
    assert gaussian(pairs, np.array([[1, rho], [rho, 1]]) / 2) == pytest.approx(expected, abs=1e-12)
    assert symmetric_gaussian(np.array(pairs), 0.5, rho / 2) == pytest.approx(expected, abs=1e-12)


def test_a_forecaster_who_adds_nothing_is_ignored_even_when_certain():
    assert gaussian([[0.1, 0.8], [0, 0.8], [1, 0.8], [0, 1]], NESTED) == pytest.approx(
        [0.8, 0.8, 0.8, 1]
    )


def test_a_forecaster_who_sees_everything_overrules_the_rest():
    assert gaussian([[0.2, 1], [0.9, 0]], [[0.3, 0.3], [0.3, 1]]).tolist() == [1, 0]


def test_a_panel_that_sees_nothing_gives_the_base_rate():
    assert gaussian([0.1, 0.9], np.zeros((2, 2)), base_rate=0.2) == pytest.approx(0.2)


@pytest.mark.parametrize("n", [3, 7, 49])
def test_a_panel_that_sees_everything_knows_the_outcome(n):
    sigma, forecasts, noise = white_noise(np.eye(n), 100, 0.3, np.random.default_rng(n))
    outcome = noise.sum(axis=1) > -ndtri(0.3)
    assert np.array_equal(gaussian(forecasts, sigma, 0.3), outcome)
    _, forecasts, noise = white_noise(np.eye(n), 100, 0.5, np.random.default_rng(n))
    assert np.array_equal(symmetric_gaussian(forecasts, 1 / n, 0), noise.sum(axis=1) > 0)


@pytest.mark.parametrize("n", [1, 2, 5, 200])
@pytest.mark.parametrize("rho", [0, 0.3])
@pytest.mark.parametrize("used", [0, 0.4, 1])
def test_the_symmetric_form_matches_the_full_matrix_on_the_triangle(n, rho, used):
    used = min(used, 0.99) if n == 1 else used  # no fit gives a forecaster all the information
    delta = rho + used * (1 - rho) / n
    forecasts, sigma = np.random.default_rng(n).random((20, n)), structure(n, delta, rho)
    result = symmetric_gaussian(forecasts, delta, rho)
    assert result == pytest.approx(gaussian(forecasts, sigma), abs=1e-10)
    if used == 0.4:
        assert result == pytest.approx(conditional(forecasts, sigma, 0.5)[0], abs=1e-10)
        expected = conditional(forecasts, sigma, 0.4)[0]
        assert gaussian(forecasts, sigma, 0.4) == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize("delta", [1e-300, 0.4, 1 - 1e-15, 1])
def test_the_same_information_for_all_gives_the_probit_average(delta):
    forecasts = [0.2, 0.7, 0.9]
    expected = pytest.approx(probit_average(forecasts), abs=1e-12)
    assert delta == 1 or symmetric_gaussian(np.array(forecasts), delta, delta) == expected
    assert gaussian(forecasts, np.full((3, 3), delta), 0.1) == expected


@pytest.mark.parametrize(
    ("forecasts", "sigma", "message"),
    [
        ([0.6, 0.8], [[0.6, 0], [0, 0.6]], "incoherent"),
        ([0.6, 0.8], [[0.5 + 1e-9, 0], [0, 0.5]], "incoherent"),
        ([0.6, 0.8], [[0.3, 0.4], [0.4, 0.3]], "incoherent"),
        ([0.6], [[-0.1]], "incoherent"),
        ([0.6, 0.8], [[0.5, 0.1], [0.2, 0.5]], r"0.1 at position \(0, 1\) breaks the symmetry"),
        ([0.6, 0.8], [[2, 0], [0, 0.5]], r"2.0 at position \(0, 0\)"),
        ([0.6, 0.8], [[0.5, np.nan], [np.nan, 0.5]], "nan"),
        ([0.6, 0.8], [0.5, 0.5], "square matrix"),
        ([0.6, 0.8], [NESTED, NESTED], "square matrix"),
        ([0.6, 0.8], [[0.5, 0.1], [0.1]], "real number"),
        ([0.6, 0.7, 0.8], NESTED, "expected 2 forecasters"),
        ([0.6, 1.5], NESTED, "1.5 at position 1"),
        ([0, 1], [[0.5, 0.25], [0.25, 0.5]], "1.0 at position 1 .* no limit"),
    ],
)
def test_bad_input_is_named(forecasts, sigma, message):
    with pytest.raises(PartialInfoError, match=message):
        gaussian(forecasts, sigma)
