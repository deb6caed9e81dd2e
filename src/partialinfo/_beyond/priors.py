"""Other priors than the letter's, and how much the letter's five aggregators lose under each.

All the information has size 1 here, and not 2. An aggregator's *excess* is its expected Brier loss
above that of the best aggregator for the prior. The *possible gain* is the excess of the average,
and an aggregator *keeps* the share of that gain which it does not lose.
"""

from collections.abc import Callable
from itertools import product
from typing import TypeAlias

import numpy as np
import pandas as pd
from scipy.spatial import ConvexHull
from scipy.special import beta, ndtr

from partialinfo._common.arrays import FloatArray
from partialinfo._common.quadrature import rule, rule_for_square_roots
from partialinfo._letter.aggregators import letter_aggregates

# Given rows of two probits, a prior gives the density of each row and the chance of the event.
Prior: TypeAlias = Callable[[FloatArray], tuple[FloatArray, FloatArray]]

_TRUNCATION = 7.0  # the normal integrals stop at this many standard deviations


def uniform_on_coherent() -> Prior:
    """The prior of the report's Theorem 3, for two forecasters.

    Write Xᵢ = (X_S + Yᵢ)/2. The correlation matrix of X_S, Y₁ and Y₂ is uniform, so they behave as
    random unit vectors in four dimensions. The angle 2h between Y₁ and Y₂ has density ∝ sin² 2h,
    and X_S projects to a uniform point of the unit disc in their plane.
    """
    (spreads, by_spread), (radii, by_radius) = rule(32), rule_for_square_roots(16)
    turns = (np.arange(64) + 0.5) / 64  # the midpoint rule suits a periodic integrand
    h, radius, angle = np.ix_(np.pi / 2 * spreads, radii, 2 * np.pi * turns)
    mass = 4 * np.sin(2 * h) ** 2 * radius * np.outer(by_spread, by_radius)[..., None] / len(turns)
    first, second = ((1 + radius * np.cos(angle + side * h)) / 2 for side in (-1, 1))
    return _mixture(first, second, (first + second - np.sin(h) ** 2) / 2, mass)


def uniform_on_sets() -> Prior:
    """Dirichlet(1, 1, 1, 1) on what both see, what each sees alone, and what neither sees."""
    nodes, weights = rule_for_square_roots(24)
    private, firsts, commons = np.ix_(nodes, nodes, nodes)
    common = (1 - private) * commons
    mass = 6 * private * (1 - private) * np.einsum("i,j,k->ijk", weights, weights, weights)
    first, second = common + private * firsts, common + private * (1 - firsts)
    return _mixture(first, second, common, mass)


def beta_on_overlap(a: int, b: int) -> Prior:
    """The letter's model, with ρ ~ Beta(a, b)."""
    rho, weights = rule_for_square_roots(200)
    half = np.full_like(rho, 0.5)
    mass = weights * rho ** (a - 1) * (1 - rho) ** (b - 1) / beta(a, b)
    return _mixture(half, half, rho / 2, mass)


def _mixture(first: FloatArray, second: FloatArray, common: FloatArray, mass: FloatArray) -> Prior:
    """The prior that gives `mass` to each structure: the pair's two shares, and their overlap."""
    first, second, common, mass = map(np.ravel, np.broadcast_arrays(first, second, common, mass))
    determinant = first * second - common**2
    a, b = np.sqrt(1 - first), np.sqrt(1 - second)  # the probits x and y reveal the signals ax, by
    weight = mass * a * b / np.sqrt(determinant) / (2 * np.pi)
    unexplained = np.sqrt(1 - first * second * (first + second - 2 * common) / determinant)
    # The log likelihood is quadratic in x and y, and the probit of the event is linear in them.
    quadratic = np.array([second * a * a, -2 * common * a * b, first * b * b]) / (-2 * determinant)
    linear = np.array([second * (first - common) * a, first * (second - common) * b])
    linear /= determinant * unexplained

    def density_and_chance(probits: FloatArray) -> tuple[FloatArray, FloatArray]:
        density, happens = np.empty((2, len(probits)))
        for i, (x, y) in enumerate(probits):
            likelihood = weight * np.exp([x * x, x * y, y * y] @ quadratic)
            density[i], happens[i] = likelihood.sum(), likelihood @ ndtr([x, y] @ linear)
        return density, happens / np.where(density > 0, density, 1)

    return density_and_chance


def losses_under(prior: Prior, order: int) -> pd.DataFrame:
    """Each aggregator's `excess` and what it has `kept`, by a Gauss–Legendre rule of that order."""
    # By symmetry, integrate over a quarter of the plane: |z₁| < z₂.
    u, u_weights = rule(2 * order)
    bolder, jacobian = 1.5 * u / (1 - u), 1.5 / (1 - u) ** 2
    v, v_weights = rule(order)
    probits = np.array([(ratio * z, z) for z in bolder for ratio in [*-v, *v]])
    density, best = prior(probits)
    mass = 4 * density * np.outer(bolder * jacobian * u_weights, np.tile(v_weights, 2)).ravel()
    return _losses(probits, best, mass)


def losses_at_share(delta: float, rho: float | None = None) -> pd.DataFrame:
    """Like `losses_under`, when each forecaster holds the share δ, with a fraction ρ in common.

    Without `rho`, the overlap is uniform from max(0, 2 − 1/δ) to 1. Given ρ, the mean m of the two
    probits and their half difference d are independent normals.
    """
    if rho is None:
        least = max(0, 2 - 1 / delta)
        places, prior = rule_for_square_roots(40)
        overlaps = least + (1 - least) * places
    else:
        overlaps, prior = np.array([rho]), np.ones(1)
    odds = delta / (1 - delta)
    m_sd, d_sd = np.sqrt(odds * (1 + overlaps) / 2), np.sqrt(odds * (1 - overlaps) / 2)

    # By symmetry, the quarter with m < 0 < d will do. Theorem 1 has no kink inside it.
    nodes, weights = rule(32, packing=2)
    m, d = -_TRUNCATION * m_sd.max() * nodes[:, None], _TRUNCATION * d_sd.max() * nodes[:, None]
    m_mass = weights[:, None] * np.exp(-((m / m_sd) ** 2) / 2) * _TRUNCATION * m_sd.max() / m_sd
    d_mass = weights[:, None] * np.exp(-((d / d_sd) ** 2) / 2) * _TRUNCATION * d_sd.max() / d_sd
    chance = ndtr(2 * m * np.sqrt((1 - delta) / ((1 + overlaps) * (1 + overlaps - 2 * delta))))
    mass = 2 / np.pi * (m_mass * prior) @ d_mass.T
    happens = 2 / np.pi * (m_mass * prior * chance) @ d_mass.T
    probits = np.column_stack([(m - d.T).ravel(), (m + d.T).ravel()])
    return _losses(probits, (happens / mass).ravel(), mass.ravel())


def _losses(probits: FloatArray, best: FloatArray, mass: FloatArray) -> pd.DataFrame:
    # Clip, since the most extreme forecasts would otherwise round to exactly 0 or 1.
    aggregates = letter_aggregates(ndtr(probits).clip(1e-15, 1 - 1e-15))
    excess = {name: mass @ (each - best) ** 2 for name, each in aggregates.items()}
    rows = [(name, lost, 1 - lost / excess["average"]) for name, lost in excess.items()]
    return pd.DataFrame(rows, columns=["aggregator", "excess", "kept"])


def share_without_sets(n: int) -> float:
    """The share of Theorem 3's prior, for N forecasters, that no subsets of S can produce.

    That prior is uniform on the correlation matrices of order N + 1. Sets produce just the
    mixtures of the matrices ss′, where s₀ = 1 and sᵢ = ±1 says whether forecaster i sees a point.
    """
    signs = np.array([(1, *sees) for sees in product([-1, 1], repeat=n)])
    i, j = np.triu_indices(n + 1, 1)
    of_sets = ConvexHull(signs[:, i] * signs[:, j]).volume
    k = np.arange(1, n + 1)
    coherent = np.prod((2**k * beta((k + 1) / 2, (k + 1) / 2)) ** k)  # Lewandowski et al. (2009)
    return float(1 - of_sets / coherent)
