"""The letter's own formulas and integrals, independent of `core`."""

import math
from functools import cache
from itertools import product
from typing import Any

import mpmath

from partialinfo._letter.audit.regions import cdf, integral

# Formulas are evaluated with ten digits to spare.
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


@cache
def integrals(p: float, q: float) -> tuple[float, float]:
    """I₁ and I₂ (equations 14 and 12). Putting ρ = cos t removes their pole at ρ = 1."""
    x, y = float(probit(p)), float(probit(q))

    def density(t: float) -> float:
        return math.exp(-(((x - y) / math.sin(t)) ** 2) / 2 - x * y / (1 + math.cos(t)))

    def with_event(t: float) -> float:
        rho = math.cos(t)
        return density(t) * cdf((x + y) / math.sqrt(2 * rho * (1 + rho)))

    return integral(with_event, 0, math.pi / 2), integral(density, 0, math.pi / 2)


def posterior_probability(p: float, q: float) -> float:
    """P(event | p, q) for a uniform overlap, as the ratio I₁/I₂ (equation 11)."""
    numerator, denominator = integrals(p, q)
    return numerator / denominator
