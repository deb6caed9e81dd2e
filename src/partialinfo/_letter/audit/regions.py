"""Gaussian probabilities of regions by QUADPACK, where mpmath would be too slow."""

from collections.abc import Callable
from itertools import pairwise
from math import erfc, exp, inf, pi, sqrt

from scipy.integrate import quad


def integral(function: Callable[[float], float], start: float, end: float) -> float:
    """An integral to nearly double precision. Its error shows in the finding that uses it."""
    return quad(function, start, end, epsabs=0, epsrel=1e-13, full_output=True)[0]


def cdf(z: float) -> float:
    """Φ(z)."""
    return erfc(-z / sqrt(2)) / 2


def expectation(function: Callable[[float], float], *cuts: float) -> float:
    """∫ function(t) φ(t) dt from each cut to the next. A reversed interval counts as empty."""
    intervals = pairwise(min(max(cut, -12), 12) for cut in cuts)
    parts = [integral(lambda t: function(t) * exp(-t * t / 2), a, b) for a, b in intervals if a < b]
    return sum(parts) / sqrt(2 * pi)


def below_the_line(a: float, b: float) -> float:
    """P(Y₁ ≤ a, Y₂ ≤ b, Y₁ + Y₂ ≤ 0) for independent standard normals."""
    return expectation(lambda t: cdf(min(b, -t)), -inf, min(a, -b), a)


def bivariate_cdf(a: float, b: float, rho: float) -> float:
    """Φ₂(a, b; ρ), by conditioning on the first coordinate."""
    return expectation(lambda t: cdf((b - rho * t) / sqrt(1 - rho**2)), -inf, a)


def trivariate_cdf(a: float, b: float, c: float, r12: float, r31: float, r32: float) -> float:
    """Φ₃(a, b, c; R) (equation 15), by conditioning on the third coordinate."""
    first, second = sqrt(1 - r31**2), sqrt(1 - r32**2)
    partial = (r12 - r31 * r32) / (first * second)
    return expectation(
        lambda t: bivariate_cdf((a - r31 * t) / first, (b - r32 * t) / second, partial), -inf, c
    )


def event_given_signals(x: float, y: float, rho: float) -> float:
    """P(U + V + M + W ≥ 0 | U + M = x, V + M = y), by integrating over M = √ρ t."""

    def weight(t: float) -> float:
        return exp(-((x - sqrt(rho) * t) ** 2 + (y - sqrt(rho) * t) ** 2) / (2 * (1 - rho)))

    happens = expectation(lambda t: weight(t) * cdf((x + y) / sqrt(rho) - t), -inf, inf)
    return happens / expectation(weight, -inf, inf)
