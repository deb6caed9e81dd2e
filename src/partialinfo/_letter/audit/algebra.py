"""Symbolic checks: the letter's formulas in sympy, and exact proof of an identity."""

from functools import cache
from typing import Any

import sympy as sp

from partialinfo._letter.audit.evidence import Finding, true

HALF = sp.Rational(1, 2)
x, y = sp.symbols("x y", real=True)  # the probits of the forecasts
p, q, rho, beta = sp.symbols("p q rho beta", positive=True)

# The covariance matrix of X_S, X_B1 and X_B2, in the proof of Proposition 1.
COVARIANCE = sp.Matrix([[2, 1, 1], [1, 1, rho], [1, rho, 1]])
# The probit of the fixed-overlap aggregate (equation 4).
FIXED_PROBIT = (x + y) / sp.sqrt(2 * rho * (1 + rho))
# The bivariate normal density of the probits (equation 7).
BIVARIATE = sp.exp(-(x**2 + y**2 - 2 * rho * x * y) / (2 * (1 - rho**2))) / (
    2 * sp.pi * sp.sqrt(1 - rho**2)
)
# The likelihood of ρ (after equation 8), with its constant c = 1.
LIKELIHOOD = sp.exp(
    -(rho**2 * x**2 - 2 * rho * x * y + rho**2 * y**2) / (2 * (1 - rho**2))
) / sp.sqrt(1 - rho**2)
# Theorem 1 (equation 6): each branch's value, and the condition under which it applies.
THEOREM = [
    ((p - (1 - 2 * q)) / (2 * q), (p > q) & (p > 1 - q)),
    (p / (2 * (1 - q)), (p < q) & (p < 1 - q)),
    ((q - (1 - 2 * p)) / (2 * p), (q > p) & (q > 1 - p)),
    (q / (2 * (1 - p)), (q < p) & (q < 1 - p)),
]


def identical(subject: str, *equations: tuple[Any, Any]) -> Finding:
    """Whether each equation's sides differ by a fraction whose numerator expands to zero."""
    numerators = [sp.S(left - right).as_numer_denom()[0] for left, right in equations]
    return true("algebra", subject, [numerator.expand() == 0 for numerator in numerators])


def ratio(top: Any, bottom: Any) -> Any:
    """top / bottom, with the exponentials gathered into one and its exponent reduced."""
    return sp.powsimp(top / bottom).replace(sp.exp, lambda power: sp.exp(sp.cancel(power)))


@cache
def roots_reduced(expression: Any) -> Any:
    """The expression with ρ = 1/(1 + t) for t > 0, so that sympy knows the sign of 1 − ρ."""
    return sp.factor(expression.subs(rho, 1 / (1 + sp.Symbol("t", positive=True))), deep=True)


def normal_cdf(z: Any) -> Any:
    return (1 + sp.erf(z / sp.sqrt(2))) / 2


def condition(covariance: Any, observed: list[Any]) -> tuple[Any, Any]:
    """The mean and variance of the first of some centred normals, given the values of the rest."""
    weights = covariance[0, 1:] * covariance[1:, 1:].inv()
    variance = covariance[0, 0] - weights.dot(covariance[1:, 0])
    return sp.factor(weights.dot(observed)), sp.factor(variance)


def area(heights: list[tuple[Any, Any, Any]]) -> Any:
    """The area under polynomials in x, each given with the ends of its interval."""
    primitives = [(sp.Poly(height, x).integrate().as_expr(), a, b) for height, a, b in heights]
    return sum(primitive.subs(x, b) - primitive.subs(x, a) for primitive, a, b in primitives)


def values(expression: Any, variables: list[Any], points: Any) -> list[Any]:
    """The expression at each point, in exact rational arithmetic."""
    exact = [dict(zip(variables, map(sp.Rational, point), strict=True)) for point in points]
    return [expression.xreplace(point) for point in exact]
