"""`revealed_assuming`, against mpmath, Theorem 1, `crowd`, the letter's proof and a simulation."""

import tracemalloc

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from assuming_oracle import by_mpmath
from partialinfo import crowd, revealed, revealed_assuming
from partialinfo._letter.audit.regions import bivariate_cdf, trivariate_cdf

PAIRS = np.random.default_rng(0).random((300, 2))


def test_with_its_defaults_it_is_theorem_1():
    edges = [[0.7, 0.7], [0.3, 0.7], [0.5, 0.5], [1e-12, 0.4], [0, 0.3], [1, 1], [0.7, 0.7 + 1e-15]]
    pairs = np.vstack([PAIRS, edges])
    assert revealed_assuming(pairs) == pytest.approx(revealed(pairs), abs=1e-10)
    assert revealed_assuming(pairs.T, axis=0) == pytest.approx(revealed(pairs), abs=1e-10)
    assert type(revealed_assuming([0.6, 0.8])) is float
    assert revealed_assuming(np.empty((0, 3, 2))).shape == (0, 3)


@pytest.mark.parametrize(("share", "base_rate"), [(0.1, 0.5), (0.9, 0.2), (0.4, 0.7)])
def test_equal_shares_and_a_uniform_prior_give_crowd(share, base_rate):
    found = revealed_assuming(PAIRS, information=share, base_rate=base_rate)
    assert found == pytest.approx(crowd(PAIRS, share, base_rate), abs=1e-8)


@pytest.mark.parametrize(
    "case",
    [
        ((0.6, 0.8), (3, 1.5), (0.3, 0.8), 0.25),
        ((0.6, 0.8), (0.5, 0.5), (0.8, 0.3), 0.7),
        ((0.7, np.nextafter(0.7, 1)), (0.5, 0.5), (0.5, 0.5), 0.5),
        ((0.7, 0.7), (2, 1.2), (0.2, 0.2), 0.1),
        ((0.7, 0.7), (1, 0.5), (0.2, 0.2 + 1e-12), 0.5),
        ((1e-12, 1 - 2e-12), (100, 0.5), (0.01, 0.01), 0.5),
        ((0.3, 0.700001), (0.5, 100), (0.5, 0.5), 0.5),
        ((0.02, 0.9), (100, 100), (0.99, 0.01), 0.999),
    ],
)
def test_hard_cases_match_mpmath(case):
    assert revealed_assuming(*case) == pytest.approx(by_mpmath(*case), abs=1e-9)


@pytest.mark.parametrize(("first", "second"), [(0.2, 0.6), (0.8, 0.5)])
def test_the_letters_proof_holds_for_other_shares(first, second):
    """The change in Φ₃ over the range of overlaps, divided by the change in Φ₂."""
    pair, t, shares = np.array([0.35, 0.8]), -ndtri(0.3), np.array([first, second])
    a, b = -(t + ndtri(pair) * np.sqrt(1 - shares)) / np.sqrt(shares)
    ends = np.array([max(0, first + second - 1), shares.min()]) / np.sqrt(shares.prod())
    low, high = (trivariate_cdf(a, b, -t, r, *np.sqrt(shares)) for r in ends)
    expected = (high - low) / (bivariate_cdf(a, b, ends[1]) - bivariate_cdf(a, b, ends[0]))
    assert revealed_assuming(pair, (1, 1), shares, 0.3) == pytest.approx(expected, abs=1e-9)


def test_it_is_calibrated_on_simulated_white_noise():
    rng, shares, t = np.random.default_rng(1), np.array([0.3, 0.8]), -ndtri(0.25)
    both = 0.1 + 0.2 * rng.beta(3, 1.5, 5000)
    u, m, v, w = rng.normal(0, np.sqrt([0.3 - both, both, 0.8 - both, both - 0.1]))
    pairs = ndtr((np.column_stack([u + m, v + m]) - t) / np.sqrt(1 - shares))
    g = revealed_assuming(pairs, (3, 1.5), shares, 0.25)
    cell = (4 * g).astype(int).clip(0, 3)
    residuals = np.bincount(cell, (u + m + v + w > t) - g)
    assert (np.abs(residuals) < 4 * np.sqrt(np.bincount(cell, g * (1 - g)))).all()


def test_equal_forecasts_and_certainty_give_the_limit():
    assert revealed_assuming([0.7, 0.7], (2, 0.5)) == 0.7
    assert 0 < revealed_assuming([0.7, 0.7], (2, 0.5 + 1e-7)) - 0.7 < 1e-7
    found = revealed_assuming([[0, 0.9], [0.1, 1], [1e-300, 0.9]], (9, 1), (0.1, 0.8), 0.3)
    assert found == pytest.approx([0, 1, 0])


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("prior", each) for each in [2, (1, 0), (1, np.nan), (1, 2, 3), (np.inf, 1), "flat"]),
        *(("prior", each) for each in [(1, 1e-300), (1e9, 1e9)]),
        ("information", 1e-300),
        *(("information", each) for each in [0, 1, (0.5, 1.2), (0.1, 0.2, 0.3), np.nan, "half"]),
        *(("base_rate", each) for each in [0, 1, (0.2, 0.3), None]),
        *(("forecast", each) for each in [(0, 1), (0.2, 1.1), (0.2, np.nan), (0.1, 0.2, 0.3)]),
    ],
)
def test_a_bad_argument_is_named(name, value):
    arguments = {"forecasts": (0.6, 0.8), name.replace("forecast", "forecasts"): value}
    with pytest.raises(ValueError, match=name):
        revealed_assuming(**arguments)


def test_memory_does_not_grow_with_the_pairs():
    def peak(pairs):
        tracemalloc.start()
        revealed_assuming(pairs)
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    assert peak(np.tile(PAIRS, (15, 1))) < 1.1 * peak(PAIRS)
