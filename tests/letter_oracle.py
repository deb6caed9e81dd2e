"""The letter's quantities in exact fractions and in mpmath. Nothing here uses the package."""

import math
from fractions import Fraction

import mpmath as mp
import pytest

PANELS = [[0.3], [0.6, 0.8], [0.1, 0.5, 0.95], [0.2, 0.2, 0.7, 0.99], [1e-100, 1e-5, 0.5]]


def theorem_exact(p, q):
    """The four cases of equation 6 as printed, with their inequalities made weak."""
    p, q = Fraction(p), Fraction(q)
    if p >= max(q, 1 - q):
        return (p - (1 - 2 * q)) / (2 * q)
    if p <= min(q, 1 - q):
        return p / (2 * (1 - q))
    if q >= max(p, 1 - p):
        return (q - (1 - 2 * p)) / (2 * p)
    return q / (2 * (1 - p))


def probit(p):
    """Φ⁻¹, with enough digits that 2p − 1 keeps all of a tiny p."""
    with mp.workdps(350 if p < 1e-10 else 40):
        return mp.sqrt(2) * mp.erfinv(2 * mp.mpf(p) - 1)


def conditioned(p, q, rho):
    """P(X_S > 0 | both forecasts), by conditioning on the full covariance matrix."""
    with mp.workdps(30):
        weights = mp.lu_solve(mp.matrix([[1, rho], [rho, 1]]), mp.matrix([1, 1]))
        mean = weights[0] * probit(p) + weights[1] * probit(q)
        return float(mp.ncdf(mean / mp.sqrt(2 - weights[0] - weights[1])))


def integrals(p, q):
    """I₁ and I₂ of equations 14 and 12 by quadrature, with ρ = sin t."""
    with mp.workdps(25):
        x, y = probit(p), probit(q)

        def kernel(t):
            return mp.exp(-((x - y) ** 2) / (2 * mp.cos(t) ** 2) - x * y / (1 + mp.sin(t)))

        def weighted(t):
            return kernel(t) * mp.ncdf((x + y) / mp.sqrt(2 * mp.sin(t) * (1 + mp.sin(t))))

        cuts = [0, 1e-4, 0.01, 0.3, 1, 1.4, 1.55, mp.pi / 2]
        return float(mp.quad(weighted, cuts)), float(mp.quad(kernel, cuts))


def odds(panel):
    """The exact product of the forecasts' odds."""
    return math.prod(Fraction(p) / (1 - Fraction(p)) for p in panel)


def close_to(value):
    return pytest.approx(float(value), rel=1e-13, abs=0)
