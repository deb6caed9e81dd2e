import mpmath as mp
import numpy as np
import pytest

from letter_oracle import probit
from partialinfo import marginal_cdf, marginal_density, overlap_likelihood


@pytest.mark.parametrize("beta", [7 / 3, 1, 3 / 7])
@pytest.mark.parametrize("p", [1e-30, 0.02, 0.5, 0.9])
def test_the_marginal_law_is_that_of_a_normal_probit(p, beta):
    z, deviation = probit(p), mp.sqrt(beta)
    density = mp.npdf(z, sigma=deviation) / mp.npdf(z)
    assert marginal_density(p, beta) == pytest.approx(float(density), rel=1e-12, abs=0)
    assert marginal_cdf(p, beta) == pytest.approx(float(mp.ncdf(z / deviation)), rel=1e-12, abs=0)


def test_the_marginal_law_takes_its_limits_at_the_ends():
    betas = np.c_[[0.5, 1, 2]]
    assert marginal_density([0, 1], betas).tolist() == [[0, 0], [1, 1], [np.inf, np.inf]]
    assert marginal_cdf([0, 1], betas).tolist() == [[0, 1]] * 3


@pytest.mark.parametrize("law", [marginal_cdf, marginal_density])
@pytest.mark.parametrize("beta", [0.0, -1.0, np.inf, np.nan])
def test_a_bad_beta_is_named(law, beta):
    with pytest.raises(ValueError, match=f"beta {beta} is not positive"):
        law(0.5, beta)


@pytest.mark.parametrize("rho", [0, 0.3, 0.9, 0.999])
@pytest.mark.parametrize(("p", "q"), [(0.6, 0.8), (0.7, 0.7), (0.3, 0.6), (1e-9, 2e-9)])
def test_the_likelihood_is_a_conditional_density_over_a_marginal_one(p, q, rho):
    with mp.workdps(30):
        x, y, r = probit(p), probit(q), mp.mpf(rho)
        expected = float(mp.npdf(y, mu=r * x, sigma=mp.sqrt(1 - r**2)) / mp.npdf(y))
    assert overlap_likelihood([p, q], rho) == pytest.approx(expected, rel=1e-12, abs=0)


def test_the_likelihood_takes_its_limits_on_the_edges():
    assert overlap_likelihood([[0.6, 0.8], [0.7, 0.7]], 1).tolist() == [0, np.inf]
    assert overlap_likelihood([[0, 0.5], [0.2, 1], [0, 1]], 0.5).tolist() == [0, 0, 0]
    assert overlap_likelihood([[0, 0.5], [1, 1]], 0).tolist() == [1, 1]
    with pytest.raises(ValueError, match=r"\[1\.0, 1\.0\] at position 1 .* no limit"):
        overlap_likelihood([[0, 0.5], [1, 1]], 0.5)
