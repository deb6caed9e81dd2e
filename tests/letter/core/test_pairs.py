from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from letter_oracle import conditioned, integrals, theorem_exact
from partialinfo import fixed_overlap, probit_average, revealed

GRID = [0, 1e-300, 1e-150, 1e-17, 2**-53, 1e-9, 0.1, 0.3, 0.5, 0.7, 0.9, 1 - 1e-9, 1 - 2**-53, 1]
PAIRS = [pair for pair in product(GRID, GRID) if set(pair) != {0, 1}]
anywhere = st.floats(1e-300, 1)


def test_revealed_matches_exact_fractions_on_the_closed_square():
    expected = [float(theorem_exact(p, q)) for p, q in PAIRS]
    np.testing.assert_allclose(revealed(PAIRS), expected, rtol=1e-15, atol=0)


@given(anywhere, anywhere)
def test_revealed_matches_exact_fractions_anywhere(p, q):
    exact = theorem_exact(p, q)
    assert abs(Fraction(revealed([p, q])) - exact) <= exact / 10**15


@pytest.mark.parametrize(
    ("p", "q"), [(0.6, 0.8), (0.7, 0.7), (0.3, 0.7), (0.01, 0.02), (0.9, 0.4), (0.6, 0.2)]
)
def test_revealed_matches_the_posterior_mean_by_quadrature(p, q):
    numerator, denominator = integrals(p, q)
    assert revealed([p, q]) == pytest.approx(numerator / denominator, rel=1e-13, abs=0)


def test_revealed_is_the_same_in_every_block_and_memory_layout():
    pairs = np.random.default_rng(1).random((3, 20_000, 2))
    result = revealed(pairs)
    assert result.shape == (3, 20_000)
    expected = [float(theorem_exact(*pair)) for pair in pairs[:, ::997].reshape(-1, 2)]
    np.testing.assert_allclose(result[:, ::997].ravel(), expected, rtol=1e-15)
    np.testing.assert_array_equal(revealed(np.asfortranarray(pairs)), result)


def test_revealed_names_a_bad_value_in_a_late_block():
    pairs = np.full((50_000, 2), 0.5)
    pairs[40_000, 1] = np.nan
    with pytest.raises(ValueError, match=r"nan at position \(40000, 1\)"):
        revealed(pairs)


@pytest.mark.parametrize("rho", [0.05, 0.3, 0.5, 0.999])
@pytest.mark.parametrize(("p", "q"), [(0.6, 0.8), (0.2, 0.2), (0.35, 0.9), (1e-12, 0.4)])
def test_fixed_overlap_matches_conditioning_on_the_covariance_matrix(p, q, rho):
    assert fixed_overlap([p, q], rho) == pytest.approx(conditioned(p, q, rho), rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("pair", "limit"),
    [([0.6, 0.8], 1), ([0.2, 0.7], 0), ([0.3, 0.7], 0.5), ([0.1, 0.9], 0.5), ([1e-20, 1], 1)],
)
def test_with_no_overlap_the_pair_knows_the_outcome(pair, limit):
    assert fixed_overlap(pair, 0) == fixed_overlap(pair, -0.0) == limit


def test_full_overlap_gives_the_probit_average():
    np.testing.assert_allclose(fixed_overlap(PAIRS, 1), probit_average(PAIRS), rtol=1e-15)


def test_the_overlap_broadcasts_against_the_events():
    pairs, overlaps = [[0.6, 0.8], [0.1, 0.5]], [0.2, 0.5, 0.9]
    expected = [[conditioned(*pair, rho) for pair in pairs] for rho in overlaps]
    np.testing.assert_allclose(fixed_overlap(pairs, np.c_[overlaps]), expected, rtol=1e-13)


@given(st.floats(0, 1), st.floats(0, 1), st.floats(0, 1))
def test_fixed_overlap_is_a_probability_for_any_input(p, q, rho):
    assume({p, q} != {0, 1})
    assert 0 <= fixed_overlap([p, q], rho) <= 1


@pytest.mark.parametrize("rho", [-0.1, 1.5, np.nan])
def test_a_bad_overlap_is_named(rho):
    with pytest.raises(ValueError, match=f"rho {rho} is not in"):
        fixed_overlap([0.6, 0.8], rho)


@pytest.mark.parametrize("aggregator", [revealed, fixed_overlap])
@pytest.mark.parametrize("forecasts", [[0.5], [0.1, 0.2, 0.3], np.full((2, 4), 0.5)])
def test_only_pairs_are_accepted(aggregator, forecasts):
    with pytest.raises(ValueError, match=f"expected 2 .* got {np.shape(forecasts)[-1]}"):
        aggregator(forecasts)
