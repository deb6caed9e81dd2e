from fractions import Fraction

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from letter_oracle import integrals, probit
from partialinfo import (
    denominator_integral,
    dissection_pieces,
    meyer_probability,
    numerator_integral,
    orthant_probability,
)

PAIRS = [(0.1, 0.2), (0.6, 0.2), (0.3, 0.7), (0.4, 0.9), (0.8, 0.6), (0.7, 0.7), (0.01, 0.01)]


def close_to(value):
    return pytest.approx(float(value), rel=1e-13, abs=0)


@pytest.mark.parametrize("a", [-4, -1, 0, 0.6, 3])
def test_meyer_probability_matches_quadrature(a):
    with mp.workdps(25):
        expected = mp.quad(lambda y: mp.npdf(y) * mp.ncdf(-y), [-15, -5, a])
    assert meyer_probability(a) == close_to(expected)


def test_meyer_probability_at_the_ends_of_the_line():
    assert meyer_probability([-np.inf, np.inf]).tolist() == [0, 0.5]
    with pytest.raises(ValueError, match="nan at position 1"):
        meyer_probability([0, np.nan])


@pytest.mark.parametrize(("p", "q"), PAIRS)
def test_orthant_probability_matches_quadrature(p, q):
    with mp.workdps(25):
        a, b = -probit(p), -probit(q)
        expected = mp.quad(lambda y: mp.npdf(y) * mp.ncdf(min(b, -y)), [-15, -5, min(a, -b), a])
    assert orthant_probability([p, q]) == close_to(expected)


def test_orthant_probability_keeps_its_digits_beside_a_corner():
    p, q = Fraction(1e-20), Fraction(1 - 1e-12)
    assert orthant_probability([1e-20, 1 - 1e-12]) == close_to((1 - p**2 - q**2) / 2)


def test_each_piece_is_the_area_of_its_shape():
    # In the unit square: triangles with legs 2/5 and 3/10, and the rectangle between them.
    assert dissection_pieces([0.1, 0.2]) == pytest.approx((2 / 25, 3 / 25, 9 / 200), rel=1e-15)


@given(st.floats(0, 1), st.floats(0, 1))
def test_the_pieces_add_up_to_one_triangle(p, q):
    assert sum(dissection_pieces([p, q])) == pytest.approx((1 - p - q) ** 2 / 2, abs=1e-15)


@pytest.mark.parametrize(("p", "q"), PAIRS)
def test_both_integrals_match_quadrature(p, q):
    numerator, denominator = integrals(p, q)
    assert numerator_integral([p, q]) == close_to(numerator)
    assert denominator_integral([p, q]) == close_to(denominator)


def test_the_edges_of_the_square():
    edges = [[0, 0], [0, 0.5], [0, 1], [0.5, 1], [1, 1]]
    assert orthant_probability(edges).tolist() == [0.5, 0.375, 0, 0, 0]
    assert numerator_integral(edges).tolist() == denominator_integral(edges).tolist() == [0] * 5
