"""Sections 3.1 and 3.2: the denominator and the numerator of equation 11."""

from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from partialinfo._letter.audit.algebra import (
    BIVARIATE,
    FIXED_PROBIT,
    HALF,
    area,
    identical,
    p,
    q,
    rho,
    roots_reduced,
    x,
    y,
)
from partialinfo._letter.audit.evidence import Evidence, agree, claim, corrected, restricted, slip
from partialinfo._letter.audit.integrals import GRID, integrals, kernel, probit
from partialinfo._letter.audit.regions import (
    below_the_line,
    bivariate_cdf,
    cdf,
    expectation,
    integral,
    trivariate_cdf,
)
from partialinfo._letter.core import orthants

# Pairs with p + q < 1. In LOW both are at most 1/2; in STRADDLING they are on opposite sides of it.
LOW, STRADDLING = [(0.2, 0.3), (0.45, 0.01), (0.1, 0.5)], [(0.2, 0.7), (0.9, 0.05)]
# Pairs with p + q ≥ 1.
HIGH = [(0.6, 0.8), (0.9, 0.3), (0.25, 0.75), (0.99, 0.99)]
ROOT_HALF = 0.5**0.5


def corner(pair: tuple[float, float]) -> tuple[float, float]:
    """The bounds a = −Φ⁻¹(p) and b = −Φ⁻¹(q)."""
    return -float(probit(pair[0])), -float(probit(pair[1]))


def u3(b1: Any, b2: Any, b3: Any, r: Any, r31: Any, r32: Any, sqrt: Any) -> Any:
    """The argument u₃ in Plackett's derivative of Φ₃ (equation 17)."""
    top = b3 * (1 - r**2) - b1 * (r31 - r * r32) - b2 * (r32 - r * r31)
    return top / sqrt((1 - r**2) * (1 - r**2 - r31**2 - r32**2 + 2 * r * r31 * r32))


@claim("Section 3.1", r"The derivative in $\rho$ of the tail $L$ is the bivariate density.")
def plackett_bivariate() -> Evidence:
    log = sp.expand_log(sp.log(BIVARIATE), force=True)  # so both sides are divided by the density
    yield identical(
        "the density's derivative in rho is its mixed derivative in x and y",
        (log.diff(rho), log.diff(x).diff(y) + log.diff(x) * log.diff(y)),
    )
    points = [(0.3, 0.8, 0.5), (-1.0, 0.4, 0.8), (1.5, 1.5, -0.4)]
    yield agree(
        "quadrature",
        "the integral of the derivative against the change in L",
        [integral(partial(kernel, a, b), 0, end) for a, b, end in points],
        [2 * np.pi * (bivariate_cdf(-a, -b, end) - cdf(-a) * cdf(-b)) for a, b, end in points],
    )


@claim("Eq. 13", r"$I_2=2\pi p(1-q)$ for $p<q$.")
def denominator() -> Evidence:
    integrated = [integrals(*pair)[1] for pair in GRID]
    printed = [2 * np.pi * min(pair) * (1 - max(pair)) for pair in GRID]
    yield agree("quadrature", "the printed value against equation 12", printed, integrated)
    packaged = orthants.denominator_integral(GRID)
    yield agree("quadrature", "denominator_integral against equation 12", packaged, integrated)


@claim("Eq. 16", r"The exponent of $\partial\Phi_3/\partial\rho_{12}$ has $1-\rho^2$ as a divisor.")
def plackett_trivariate() -> Evidence:
    yield slip("the exponent has a rho with no subscript")

    def both_sides(
        bounds: tuple[float, float, float], others: tuple[float, float], ends: tuple[float, float]
    ) -> tuple[float, float]:
        def derivative(r: float) -> Any:
            return kernel(*bounds[:2], r) / (2 * np.pi) * cdf(u3(*bounds, r, *others, np.sqrt))

        start, end = (trivariate_cdf(*bounds, r, *others) for r in ends)
        return integral(derivative, *ends), end - start

    general = both_sides((0.3, -0.5, 0.8), (0.5, 0.3), (0.1, 0.6))
    letters = [
        both_sides((*corner(each[0]), 0), (ROOT_HALF,) * 2, (0.1, 0.9)) for each in (LOW, HIGH)
    ]
    subject = "with the subscript 12, its integral against the change in the probability"
    yield corrected(agree("quadrature", subject, *zip(general, *letters, strict=True)))


@claim("Eqs. 17, 18", "$u_3$ reduces to the argument in Proposition 1.")
def u3_reduction() -> Evidence:
    plugged = u3(-x, -y, 0, rho, sp.sqrt(HALF), sp.sqrt(HALF), sp.sqrt)
    yield identical("substitution", (roots_reduced(plugged), roots_reduced(FIXED_PROBIT)))


@claim("Eq. 19", r"$I_1$ is $2\pi$ times the change in $\Phi_3$ from $R^*$ to $R$.")
def numerator_difference() -> Evidence:
    # Under R the first two coordinates are equal, and under R* they are independent.
    points = LOW + STRADDLING + HIGH
    end = [below_the_line(min(corner(pair)), np.inf) for pair in points]
    # As a sum, since the difference of the two regions would lose digits to cancellation.
    total = [below_the_line(*corner(pair)) + integrals(*pair)[0] / (2 * np.pi) for pair in points]
    yield agree("quadrature", "the two regions against equation 14", end, total)


@claim("Eq. 21", r"$\Phi_3(a,b,c;R)=\Phi_2(-\max\{a,b\},c;R')$.")
def degenerate_trivariate() -> Evidence:
    points = [(*corner(pair), c) for pair in LOW + HIGH for c in (0.0, 0.7)]

    def trivariate(a: float, b: float, c: float) -> float:
        # R makes X₁ = X₂ = Y₁ and X₃ = (Y₁ + Y₂)/√2.
        return expectation(
            lambda t: (t <= a and t <= b) * cdf(2**0.5 * c - t), -np.inf, *sorted([a, b])
        )

    expected = [trivariate(*point) for point in points]
    printed = [bivariate_cdf(-max(a, b), c, ROOT_HALF) for a, b, c in points]
    yield agree("quadrature", "with minus the maximum", printed, expected)
    meant = [bivariate_cdf(min(a, b), c, ROOT_HALF) for a, b, c in points]
    yield corrected(agree("quadrature", "with the minimum", meant, expected))


@claim("Fig. 2, eq. 22", r"$\mathrm{P}(Y_1\le a,\,Y_2\le -Y_1)=\Phi(a)-\Phi(a)^2/2$.")
def meyer() -> Evidence:
    yield identical("an area in the unit square", (area([(1 - x, 0, p)]), p - p**2 / 2))
    bounds = [-4, -1, 0, 0.5, 3]
    integrated = [below_the_line(a, np.inf) for a in bounds]
    packaged = orthants.meyer_probability(bounds)
    yield agree("quadrature", "meyer_probability against the region", packaged, integrated)


@claim("Eq. 23", "The trivariate probability is $(1-p)(1-q)$ or $(1-p^2-q^2)/2$.")
def orthant_cases() -> Evidence:
    yield identical(
        "areas in the unit square",
        (area([(1 - q, 0, 1 - p)]), (1 - p) * (1 - q)),
        (area([(1 - q, 0, q), (1 - x, q, 1 - p)]), (1 - p**2 - q**2) / 2),
    )
    points = LOW + STRADDLING + HIGH
    integrated = [below_the_line(*corner(pair)) for pair in points]
    packaged = orthants.orthant_probability(points)
    yield agree("quadrature", "orthant_probability against the region", packaged, integrated)


@claim("After eq. 23", r"For $p+q\ge 1$, eq. 23 is the quadrant's mass minus $(1-p)(1-q)$.")
def orthant_sign() -> Evidence:
    region = [below_the_line(*corner(pair)) for pair in HIGH]
    quadrant = np.array([bivariate_cdf(*corner(pair), 0) for pair in HIGH])
    product = [(1 - a) * (1 - b) for a, b in HIGH]
    yield agree("quadrature", "with a minus sign", quadrant - product, region)
    yield corrected(agree("quadrature", "with an equals sign", [quadrant, product], region))


@claim(
    "Fig. 3", "For $p+q<1$, the regions $A$, $B$ and $C$ are cut from the quadrant.", stricter=True
)
def dissection() -> Evidence:
    def regions(a: float, b: float) -> list[float]:
        """The probabilities of the parts of the quadrant beyond the line, as the axes divide it."""
        return [
            expectation(lambda t: cdf(min(b, 0)) - cdf(-t), max(0, -b), a),
            expectation(lambda _: max(cdf(b) - 0.5, 0), 0, a),
            expectation(lambda t: cdf(b) - cdf(-t), -b, min(a, 0)),
        ]

    points = LOW + STRADDLING
    pieces = np.column_stack(orthants.dissection_pieces(points))
    integrated = np.array([regions(*corner(pair)) for pair in points])
    subject = "dissection_pieces against the regions"
    yield agree("quadrature", subject, pieces, integrated)
    low = slice(len(LOW))
    yield restricted(agree("quadrature", f"{subject}, up to 1/2", pieces[low], integrated[low]))
    totals = pieces.sum(axis=1), integrated.sum(axis=1)
    yield restricted(agree("quadrature", "their sum, wherever p + q < 1", *totals))


@claim("Section 3.2", r"$I_1/\pi$ is $p^2$ if $p+q<1$, and otherwise $(1-q)(2p+q-1)$.")
def numerator() -> Evidence:
    def printed(a: Any, b: Any) -> Any:
        orthant = (1 - b) * (1 - a) if a + b >= 1 else (1 - a**2 - b**2) / 2
        return 2 * np.pi * float((1 - b) - (1 - b) ** 2 / 2 - orthant)

    integrated = [integrals(*pair)[0] for pair in GRID]
    exact = [printed(*sorted(map(Fraction, pair))) for pair in GRID]
    yield agree("quadrature", "the printed cases against equation 14", exact, integrated)
    packaged = orthants.numerator_integral(GRID)
    yield agree("quadrature", "numerator_integral against equation 14", packaged, integrated)
