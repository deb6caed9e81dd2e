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
from scipy.special import beta, ndtr, ndtri

from partialinfo._beyond.core.general import log_joint_density
from partialinfo._common.arrays import FloatArray
from partialinfo._common.quadrature import rule, rule_for_square_roots
from partialinfo._letter.aggregators import letter_aggregates

# A prior is represented by the joint density that it implies for the two probits and the event.
Prior: TypeAlias = Callable[[FloatArray], float]

_TRUNCATION = 7.0  # the normal integrals stop at this many standard deviations


def uniform_on_coherent(z: FloatArray) -> float:
    """The prior of the report's Theorem 3."""
    return float(np.exp(log_joint_density(z)))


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
    determinant = first * second - common**2
    first_scale, second_scale = np.sqrt(1 - first), np.sqrt(1 - second)
    weight = mass * first_scale * second_scale / np.sqrt(determinant) / (2 * np.pi)
    unexplained = np.sqrt(1 - first * second * (first + second - 2 * common) / determinant)

    def joint_density(z: FloatArray) -> float:
        x, y = z[0] * first_scale, z[1] * second_scale
        u, v = (second * x - common * y) / determinant, (first * y - common * x) / determinant
        chance = ndtr((first * u + second * v) / unexplained)
        return float((weight * np.exp(-(u * x + v * y) / 2) * chance).sum())

    return joint_density


def best_aggregate(prior: Prior, pairs: FloatArray) -> FloatArray:
    """The chance of the event given each pair of forecasts."""
    return _density_and_chance(prior, ndtri(pairs))[1]


def _density_and_chance(prior: Prior, probits: FloatArray) -> tuple[FloatArray, FloatArray]:
    happens, fails = np.array([[prior(z), prior(-z)] for z in probits]).T
    density = happens + fails
    return density, happens / np.where(density > 0, density, 1)


def losses_under(prior: Prior, order: int) -> pd.DataFrame:
    """Each aggregator's `excess` and what it has `kept`, by a Gauss–Legendre rule of that order."""
    # By symmetry, integrate over a quarter of the plane: |z₁| < z₂.
    u, u_weights = rule(2 * order)
    bolder, jacobian = 1.5 * u / (1 - u), 1.5 / (1 - u) ** 2
    v, v_weights = rule(order)
    probits = np.array([(ratio * z, z) for z in bolder for ratio in [*-v, *v]])
    density, best = _density_and_chance(prior, probits)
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
    excess = pd.Series({name: mass @ (each - best) ** 2 for name, each in aggregates.items()})
    summary = {"excess": excess, "kept": 1 - excess / excess["average"]}
    return pd.DataFrame(summary).reset_index(names="aggregator")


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
