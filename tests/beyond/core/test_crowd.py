from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr, ndtri

import partialinfo
from crowd_oracle import by_matrices, by_zooming, hard_case
from memory import working_memory
from partialinfo import crowd, probit_average
from partialinfo._common.errors import PartialInfoError

TOP = 1 - 2.0**-53
RIVALS = ["average", "median", "probit_average", "logit_average", "neyman", "log_odds_sum"]


@pytest.mark.parametrize("information", [None, 0.1, 0.7])
@pytest.mark.parametrize(
    ("forecasts", "base_rate"),
    [
        ([0.6, 0.8], 0.5),
        ([0.1, 0.3], 0.2),
        ([0.6, 0.7, 0.8], 0.5),
        ([0.2, 0.55, 0.6, 0.7, 0.9], 0.9),
    ],
)
def test_crowd_matches_cubature_with_full_covariance_matrices(forecasts, base_rate, information):
    expected = by_matrices(forecasts, information, base_rate)
    assert crowd(forecasts, information, base_rate) == pytest.approx(expected, abs=1e-7)
    assert by_zooming(forecasts, information, base_rate) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("information", [None, 1e-4, 1 / 3, 0.999])
@pytest.mark.parametrize(
    ("forecasts", "base_rate"),
    [
        pytest.param([0.7, 0.7], 0.5, id="identical pair"),
        pytest.param([0.3, 0.3, np.nextafter(0.3, 1)], 0.5, id="one bit apart"),
        pytest.param([0.5, 0.5, np.nextafter(0.5, 0)], 0.01, id="one bit from a half"),
        pytest.param([0.1, 0.1 + 1e-9, 0.1 - 2e-9], 0.5, id="just close enough to linearise"),
        pytest.param([0.1, 0.1 + 2e-9, 0.1 - 2e-9], 0.5, id="just too far to linearise"),
        pytest.param([1e-16, 0.52, TOP], 0.5, id="split, near a tie"),
        pytest.param([1e-300, *[TOP] * 5], 0.5, id="extreme"),
        pytest.param([0.4, 0.45, 0.7], 1e-300, id="tiny base rate"),
        pytest.param([0.01, 0.02], TOP, id="huge base rate"),
        pytest.param(np.linspace(0.45, 0.85, 20), 0.5, id="20"),
        pytest.param(np.linspace(0.05, 0.8, 200), 0.5, id="200"),
        pytest.param(np.linspace(0.6, 0.61, 1000), 0.3, id="1000 close"),
        pytest.param([0.001, 0.999] * 499 + [0.6] * 2, 0.5, id="1000 split"),
    ],
)
def test_crowd_matches_adaptive_cubature_in_hard_cases(forecasts, base_rate, information):
    expected = by_zooming(forecasts, information, base_rate)
    assert crowd(forecasts, information, base_rate) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("seed", range(60))
def test_crowd_matches_adaptive_cubature_in_random_hard_cases(seed):
    rng = np.random.default_rng(seed)
    forecasts, base_rate = hard_case(rng)
    for information in None, rng.choice([rng.random(), 1 / len(forecasts)]):
        expected = by_zooming(forecasts, information, base_rate)
        assert crowd(forecasts, information, base_rate) == pytest.approx(expected, abs=1e-6)


def test_a_pair_with_half_the_information_each_gives_theorem_1():
    tails, nudges = 10.0 ** -np.array([323, 300, 100, 30, 15, 8, 4, 2]), 10.0 ** -np.arange(2, 17)
    line = np.concatenate([tails, 1 - tails[4:], np.linspace(0.05, 0.95, 19), 0.5 + nudges])
    pairs = [(p, q) for p in line for q in line]
    pairs += [(p, q * (1 - nudge)) for p in line for q in (p, 1 - p) for nudge in nudges]
    p, q = np.sort(pairs).T
    theorem = np.where(p <= 1 - q, p, 2 * p - (1 - q)) / (2 * np.maximum(p, 1 - q))
    assert crowd(pairs, information=0.5) == pytest.approx(theorem, abs=1e-9)


def test_as_information_vanishes_the_posterior_settles_on_the_likeliest_overlap():
    """With f = 1 − ρ/δ, S/f + Nm²/(N − (N − 1)f) is least at a root of a linear equation."""
    forecasts = [0.6, 0.65, 0.7]
    z = ndtri(forecasts)
    ratio = np.sqrt(z.var() / 2) / z.mean()
    private = 3 * ratio / (1 + 2 * ratio)
    limit = ndtr(3 * z.mean() / (3 - 2 * private))
    for information in 1e-10, 1e-16, 1e-50, 5e-324:
        assert crowd(forecasts, information) == pytest.approx(limit, abs=1e-7)


def test_a_large_panel_tends_to_the_probit_average():
    panels = [np.linspace(0.4, 0.9, n) for n in (10, 100, 1000, 10_000)]
    gaps = np.array([crowd(panel) - probit_average(panel) for panel in panels])
    assert gaps[1:] / gaps[:-1] == pytest.approx(0.1, abs=0.04)


@pytest.fixture(scope="module", params=[2, 3, 10])
def simulation(request):
    """The white noise itself, with (δ, ρ) drawn from the unit square by rejection."""
    n, base_rate, rng = request.param, 0.3, np.random.default_rng(request.param)
    delta, rho = rng.random((2, 80_000 * n))
    inside = (rho <= delta) & (rho + n * (delta - rho) <= 1)
    delta, rho = delta[inside], rho[inside]
    sizes = [rho, 1 - rho - n * (delta - rho), *[delta - rho] * n]
    noise, threshold = rng.normal(scale=np.sqrt(sizes)), -ndtri(base_rate)
    forecasts = ndtr((noise[0] + noise[2:] - threshold) / np.sqrt(1 - delta)).T.clip(1e-15, TOP)
    return forecasts, crowd(forecasts, base_rate=base_rate), noise.sum(axis=0) > threshold


def miscalibration(forecast, outcome):
    """The largest gap between forecast and frequency over ten bins, in standard errors."""
    bins = np.minimum(forecast * 10, 9).astype(int)
    variance = np.bincount(bins, forecast * (1 - forecast))
    return np.abs(np.bincount(bins, outcome - forecast) / np.sqrt(variance)).max()


def test_crowd_is_calibrated_under_its_prior_and_the_probit_average_is_not(simulation):
    forecasts, aggregate, outcome = simulation
    assert (
        miscalibration(aggregate, outcome) < 4 < miscalibration(probit_average(forecasts), outcome)
    )


@pytest.mark.parametrize("rival", RIVALS)
@pytest.mark.parametrize(
    "loss",
    [lambda p, y: (p - y) ** 2, lambda p, y: -np.log(np.where(y, p, 1 - p).clip(1e-15))],
    ids=["brier", "log"],
)
def test_every_rival_loses_more_under_the_prior(simulation, rival, loss):
    forecasts, aggregate, outcome = simulation
    excess = loss(getattr(partialinfo, rival)(forecasts), outcome) - loss(aggregate, outcome)
    assert excess.mean() > 3 * excess.std() / np.sqrt(len(excess))


inside = st.floats(0, 1, exclude_min=True, exclude_max=True)


@given(st.lists(st.floats(0, 1, exclude_max=True), min_size=1), st.none() | inside, inside)
def test_any_valid_input_gives_a_probability_with_no_warning(forecasts, information, base_rate):
    assert 0 <= crowd(forecasts, information, base_rate) <= 1


@given(st.lists(st.floats(0.5, TOP), min_size=2, max_size=8), st.none() | st.floats(0.01, 0.99))
def test_order_is_ignored_and_the_complement_is_respected(forecasts, information):
    forecasts = np.array([*forecasts, 0.25])
    result = crowd(forecasts, information, 0.125)
    assert crowd(forecasts[::-1], information, 0.125) == pytest.approx(result, abs=1e-9)
    assert crowd(1 - forecasts, information, 0.875) == pytest.approx(1 - result, abs=1e-9)


@pytest.mark.parametrize("information", [None, 0.3])
@pytest.mark.parametrize("n", [2, 3, 30])
def test_an_event_gives_the_same_bits_alone_and_in_any_batch(n, information):
    rng = np.random.default_rng(n)
    spread = 10 ** rng.uniform(-18, 1, (600, 1))
    events = ndtr(rng.normal(size=(600, 1)) + spread * rng.normal(size=(600, n)).clip(-0.4, 0.4))
    together = crowd(events, information)
    assert together[::20].tolist() == [crowd(event, information) for event in events[::20]]
    assert np.array_equal(together[::-1], crowd(np.asfortranarray(events[::-1]), information))
    assert np.array_equal(together.reshape(3, -1), crowd(events.reshape(3, -1, n), information))


@pytest.mark.parametrize("information", [None, 0.3])
def test_working_memory_does_not_grow_with_the_events(information):
    peak = partial(working_memory, crowd, information)
    assert peak(11_000) < 1.05 * peak(1_100)


@pytest.mark.parametrize("information", [None, 0.5])
@pytest.mark.parametrize(
    ("forecasts", "expected"),
    [([0.3], 0.3), ([0.3] * 3, 0.3), ([0, 0], 0), ([0.9, 0, 0.9], 0), ([0.1, 1], 1), ([1], 1)],
)
def test_limits(forecasts, expected, information):
    assert crowd(forecasts, information, base_rate=0.2) == expected


def test_a_forecast_that_nears_0_takes_the_result_with_it():
    assert crowd([0.9, 1e-300, 0.9]) < 1e-20


def test_no_events_give_no_results():
    assert crowd(np.empty((0, 3))).shape == (0,)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"forecasts": [0, 0.5, 1]}, "1.0 at position 2 stands beside a forecast of 0"),
        ({"forecasts": [[0.5, 0.6]] * 600 + [[0.5, 1.2]]}, r"1.2 at position \(600, 1\)"),
        ({"forecasts": [0.5, np.nan]}, "nan at position 1"),
        ({"forecasts": []}, "1 or more forecasters"),
        ({"information": 0}, "information 0.0 is not strictly between"),
        ({"information": 1}, "information 1.0 is not strictly between"),
        ({"base_rate": np.nan}, "base_rate nan"),
        ({"base_rate": [0.2, 0.3]}, "base_rate must be a single number"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(PartialInfoError, match=message):
        crowd(**{"forecasts": [0.6, 0.8]} | arguments)
