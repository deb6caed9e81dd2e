"""Section 3, up to equation 11: Theorem 1, and the integrals to which it is reduced."""

from itertools import product

import numpy as np
import sympy as sp

from partialinfo._common.quadrature import rule_for_square_roots
from partialinfo._letter.audit.algebra import (
    BIVARIATE,
    COVARIANCE,
    HALF,
    LIKELIHOOD,
    THEOREM,
    area,
    identical,
    normal_cdf,
    p,
    q,
    ratio,
    rho,
    values,
    x,
    y,
)
from partialinfo._letter.audit.evidence import (
    Evidence,
    agree,
    claim,
    corrected,
    limiting,
    slip,
    true,
)
from partialinfo._letter.audit.integrals import (
    GRID,
    integrals,
    kernel,
    mp,
    posterior_probability,
    probit,
)
from partialinfo._letter.core import laws, pairs

BRANCHES = [(a, b) for a, b in GRID if a != b and a + b != 1]
JACOBIAN = sp.exp(-(x**2 + y**2) / 2) / (2 * sp.pi)


@claim("Eq. 5", r"$g$ is the posterior mean of $f(p,q,\rho)$.")
def posterior_mean() -> Evidence:
    yield slip("f is never defined")

    points = np.array([(0.6, 0.8), (0.4, 0.1)])
    overlaps, weights = rule_for_square_roots(128)
    posterior = weights * laws.overlap_likelihood(points[:, None], overlaps)
    means = np.average(pairs.fixed_overlap(points[:, None], overlaps), axis=1, weights=posterior)
    subject = "with fixed_overlap for f, against revealed"
    yield corrected(agree("quadrature", subject, means, pairs.revealed(points)))


@claim("Eq. 6", "In each of its four cases, Theorem 1 is the aggregate for a uniform overlap.")
def theorem() -> Evidence:
    # Equations 13 and 19 for p < q. On the scale Φ(Y), each Φ₃ is an area in the unit square.
    same = area([(1 - x, 0, 1 - q)])
    above = (same - area([(1 - q, 0, 1 - p)])) / (p * (1 - q))
    below = (same - area([(1 - q, 0, q), (1 - x, q, 1 - p)])) / (p * (1 - q))
    swap = {p: q, q: p}
    derived = [above.xreplace(swap), below, above, below.xreplace(swap)]
    yield identical(
        "the areas in the proof give the four branches",
        *zip(derived, [value for value, _ in THEOREM], strict=True),
    )
    printed = values(sp.Piecewise(*THEOREM), [p, q], BRANCHES)
    integrated = [posterior_probability(*pair) for pair in BRANCHES]
    yield agree("quadrature", "the printed branches against equation 11", printed, integrated)
    integrated = [posterior_probability(*pair) for pair in GRID]
    yield agree("quadrature", "revealed against equation 11", pairs.revealed(GRID), integrated)

    applying = np.array([values(case, [p, q], GRID) for _, case in THEOREM], bool).sum(axis=0)
    subject = "one case applies off the diagonals, and none on them"
    yield limiting(true("evaluation", subject, applying == [pair in BRANCHES for pair in GRID]))
    high_p, low_p, high_q, low_q = (value for value, _ in THEOREM)
    yield limiting(
        identical(
            "the branches meet on the diagonals, but the limit at (0, 1) depends on the path",
            *[(value.subs(q, p), (3 * p - 1) / (2 * p)) for value in (high_p, high_q)],
            *[(value.subs(q, p), p / (2 * (1 - p))) for value in (low_p, low_q)],
            *[(value.subs(q, 1 - p), HALF) for value, _ in THEOREM],
            (low_p.subs(q, 1 - 2 * p), HALF / 2),
        )
    )


@claim("Before eq. 7", r"The density of the probits is proportional to $\exp(Q/2)$.")
def density_sign() -> Evidence:
    inverse, point = COVARIANCE[1:, 1:].inv(), sp.Matrix([x, y])
    form, factor = point.dot(inverse * point), sp.sqrt(1 / (1 - rho**2)) / (2 * sp.pi)
    # The first probit is standard normal, and the second is N(ρx, 1 − ρ²) given the first.
    chain = sp.exp(-(x**2) / 2 - (y - rho * x) ** 2 / (2 * (1 - rho**2)))
    yield identical("with a plus sign", (ratio(sp.exp(form / 2), chain), 1))
    yield corrected(
        identical(
            "with a minus sign, as in equation 7",
            (ratio(sp.exp(-form / 2), chain), 1),
            (ratio(factor * chain, BIVARIATE) ** 2, 1),
            (inverse.det(), (2 * sp.pi * factor) ** 2),
        )
    )


@claim("Eq. 8", r"The map from probits to forecasts has the Jacobian $\phi(x)\phi(y)$.")
def jacobian() -> Evidence:
    matrix = sp.Matrix([normal_cdf(x), normal_cdf(y)]).jacobian([x, y])
    yield identical("differentiating the map", (ratio(matrix.det(), JACOBIAN), 1))


@claim("After eq. 8", r"The likelihood of the overlap is $\lambda_\rho(p,q)$.")
def likelihood() -> Evidence:
    yield identical(
        "density over Jacobian, with c = 1", (ratio(BIVARIATE / JACOBIAN, LIKELIHOOD), 1)
    )
    points = [(probit(a), probit(b), r) for (a, b), r in product(GRID, [0.2, 0.7])]
    yield agree(
        "evaluation",
        "overlap_likelihood against density over Jacobian",
        [laws.overlap_likelihood(pair, r) for pair, r in product(GRID, [0.2, 0.7])],
        [kernel(a, b, mp.mpf(r)) / (2 * mp.pi * mp.npdf(a) * mp.npdf(b)) for a, b, r in points],
    )


@claim("Eq. 9", "$g$ is an integral divided by the likelihood.")
def posterior_ratio() -> Evidence:
    pair = (0.6, 0.8)
    numerator, denominator = integrals(*pair)
    # The factor of equation 10 cancels from both forms.
    printed = [numerator / kernel(probit(pair[0]), probit(pair[1]), r) for r in (0.25, 0.5, 0.75)]
    expected = pairs.revealed(pair)
    yield agree("quadrature", "the denominator taken at three overlaps", printed, expected)
    yield corrected(
        agree("quadrature", "the denominator integrated", numerator / denominator, expected)
    )


@claim("Eq. 10", "Removing a common factor gives equation 11.")
def common_factor() -> Evidence:
    factor = sp.exp((x**2 + y**2) / 2)
    yield identical("what is left", (ratio(LIKELIHOOD / factor, 2 * sp.pi * BIVARIATE), 1))
