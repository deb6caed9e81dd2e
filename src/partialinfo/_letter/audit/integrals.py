"""Checks by quadrature: the letter's own integrals in mpmath, independent of `core`."""

from functools import cache
from itertools import product
from typing import Any

import mpmath

# Enough digits to integrate the letter's 1/√(1 − ρ²) to double precision with no substitution.
mp = mpmath.mp.clone()
mp.dps = 26

# Binary fractions, so that the pairs meant to lie on p + q = 1 do so exactly.
_LEVELS = [2**-30, 2**-6, 5 / 16, 1 / 2, 11 / 16, 1 - 2**-6, 1 - 2**-30]
# Test pairs (p, q). They cover Theorem 1's four branches, both diagonals and the tails. The last
# three are the letter's example and a pair close to each diagonal.
GRID = [*product(_LEVELS, _LEVELS), (0.6, 0.8), (0.3, 0.301), (0.3, 0.699)]


@cache
def probit(p: float) -> Any:
    """Φ⁻¹(p)."""
    return mp.sqrt(2) * mp.erfinv(2 * mp.mpf(p) - 1)


def fixed_overlap_formula(x: Any, y: Any, rho: Any) -> Any:
    """The aggregate for a known overlap (equation 4), at the probits x and y."""
    return mp.ncdf((x + y) / mp.sqrt(2 * rho * (1 + rho)))


def kernel(x: Any, y: Any, rho: Any) -> Any:
    """2π times the bivariate normal density: the integrand of equation 12."""
    determinant = 1 - rho * rho
    return mp.exp(-(x * x - 2 * rho * x * y + y * y) / (2 * determinant)) / mp.sqrt(determinant)


def integrals(p: float, q: float) -> tuple[Any, Any]:
    """I₁ and I₂ (equations 14 and 12). Their integrands are symmetric in p and q."""
    return _integrals(min(p, q), max(p, q))


@cache
def _integrals(p: float, q: float) -> tuple[Any, Any]:
    x, y = probit(p), probit(q)
    scale = mp.exp((x * x + y * y) / 2)  # rescale, since mpmath bounds only the absolute error

    def both(rho: Any) -> Any:
        """The integrands of I₁ and I₂ as one complex number, so that one pass integrates both."""
        return mp.mpc(fixed_overlap_formula(x, y, rho), 1) * (scale * kernel(x, y, rho))

    total = mp.quad(both, [0, 1], maxdegree=6) / scale
    return total.real, total.imag


def posterior_probability(p: float, q: float) -> Any:
    """P(event | p, q) for a uniform overlap, as the ratio I₁/I₂ (equation 11)."""
    numerator, denominator = integrals(p, q)
    return numerator / denominator
