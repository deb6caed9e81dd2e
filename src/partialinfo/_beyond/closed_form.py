"""Our Theorem 2, checked by the three routes that check the letter's Theorem 1.

The probits z of N forecasters are standard normals with a common correlation ρ, and each has
covariance 1 with X_S, whose variance is 2. The checks start from that, and do not use m or s.
"""

from collections.abc import Callable
from functools import cache
from itertools import combinations
from math import exp, sqrt
from typing import Any

import numpy as np
import sympy as sp
from scipy.special import ndtr, ndtri

from partialinfo._beyond.core import panel
from partialinfo._common.arrays import FloatArray
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.tables import Tables
from partialinfo._letter.audit import algebra, sampling
from partialinfo._letter.audit.algebra import identical, normal_cdf, ratio
from partialinfo._letter.audit.evidence import Evidence, Finding, agree, as_table
from partialinfo._letter.audit.integrals import mp
from partialinfo._letter.audit.regions import cdf, integral
from partialinfo._letter.core import pairs

_FORECAST_RANGES = [(0.6, 0.9), (0.1, 0.7), (0.02, 0.2)]  # each panel's lowest and highest
_DRAWS, _CELLS = 300_000, 10


def compute(seed: int) -> Tables:
    findings = [*_by_algebra(), *_by_quadrature(), *_by_simulation(seed)]
    checks = as_table(("theorem-2", finding) for finding in findings).drop(columns=["id", "form"])
    if failed := checks.subject[~checks.holds].tolist():
        raise PartialInfoError("\n  ".join(["these checks of Theorem 2 fail", *failed]))
    return {"closed_form_checks": checks}


def by_equivalent_pair(z: FloatArray) -> FloatArray:
    """Part (a): Theorem 1 at the equivalent pair."""
    m, root = _mean_and_root_s(z)
    return np.asarray(pairs.revealed(ndtr(np.stack([m - root, m + root], axis=-1))))


def by_derivatives(z: FloatArray) -> Any:
    """Part (b), for one panel with an even number of forecasters."""
    (m, root), k = _mean_and_root_s(z), len(z) // 2 - 1
    low = -abs(m)
    top = mp.diff(lambda s: mp.ncdf(low - mp.sqrt(s)) ** 2, root**2, k)
    both = mp.diff(lambda s: mp.ncdf(low - mp.sqrt(s)) * mp.ncdf(-low - mp.sqrt(s)), root**2, k)
    return top / (2 * both) if m <= 0 else 1 - top / (2 * both)


def by_formula_for_four(z: FloatArray) -> FloatArray:
    """Part (b), written out for N = 4."""
    m, root = _mean_and_root_s(z)
    g = 1 / (ndtr(abs(m) - root) / ndtr(-abs(m) - root) + np.exp(2 * abs(m) * root))
    return np.where(m <= 0, g, 1 - g)


def _mean_and_root_s(z: FloatArray) -> tuple[FloatArray, FloatArray]:
    return z.mean(axis=-1), np.sqrt((z.shape[-1] - 1) * z.var(axis=-1))  # m and √s


def _by_algebra() -> Evidence:
    r, s, u = sp.symbols("r s u", positive=True)
    n, m = sp.Symbol("N", positive=True), algebra.x
    rho = (n - 2 + n * r) / (2 * (n - 1))
    variance = (1 + (n - 1) * rho) / n
    yield identical(
        "the likelihood and the law of $X_S$ given $m$, for every $N$",
        (variance, (1 + r) / 2),
        ((n - 1) * (1 - rho) / n, (1 - r) / 2),
        ((m / variance) ** 2 / (2 - 1 / variance), (2 * m) ** 2 / (2 * r * (1 + r))),
    )
    kernel = sp.exp(-(m**2) / (1 + r) - s / (1 - r)) / (2 * sp.pi * sp.sqrt(1 - r**2))
    pair = {algebra.x: m - sp.sqrt(s), algebra.y: m + sp.sqrt(s), algebra.rho: r}
    yield identical(
        "the likelihood of the equivalent pair, and its derivative in $s$",
        (ratio(algebra.BIVARIATE.xreplace(pair), kernel), 1),
        (ratio(kernel.diff(s), kernel), -1 / (1 - r)),
    )
    p, not_q = normal_cdf(m - u), normal_cdf(-m - u)  # with u = √s, whose derivative cancels
    derivative_ratio = ratio(not_q.diff(u), p.diff(u))
    yield identical(
        "the formula for $N = 4$ against the first derivatives",
        ((2 * p * not_q).diff(u) / (p**2).diff(u), not_q / p + not_q.diff(u) / p.diff(u)),
        (derivative_ratio, sp.exp(-2 * m * u)),
    )


def _by_quadrature() -> Evidence:
    panels = [ndtri(np.linspace(*ends, n)) for n in range(2, 9) for ends in _FORECAST_RANGES]
    uniform, tilted = zip(*map(_posterior_means, panels), strict=True)
    even = [(by_derivatives(z), g) for z, g in zip(panels, uniform, strict=True) if len(z) % 2 == 0]
    packaged = [panel.revealed_panel(ndtr(z)) for z in panels]
    yield agree(
        "quadrature", "part (a), for $N$ from 2 to 8", [*map(by_equivalent_pair, panels)], tilted
    )
    yield agree("quadrature", "part (b), for $N$ = 2, 4, 6 and 8", *zip(*even, strict=True))
    yield agree("quadrature", "`revealed_panel`, for $N$ from 2 to 8", packaged, uniform)


def _posterior_means(z: FloatArray) -> tuple[float, float]:
    """P(event | z) from the full covariance matrix, under the priors of parts (b) and (a)."""
    n = len(z)
    least = (n - 2) / (2 * (n - 1))

    @cache  # the four integrals share most of their nodes
    def likelihood_and_chance(rho: float) -> tuple[float, float]:
        covariance = np.full((n, n), rho) + (1 - rho) * np.eye(n)
        weights, solved = np.linalg.solve(covariance, np.column_stack([np.ones(n), z])).T
        likelihood = exp(-(z @ solved) / 2) / sqrt(np.linalg.det(covariance))
        return likelihood, cdf(weights @ z / sqrt(2 - weights.sum()))

    def mean(power: float) -> float:
        """Under a prior ∝ (1 − ρ)^power."""

        def mass(rho: float) -> float:
            return float((1 - rho) ** power * likelihood_and_chance(rho)[0])

        happens = integral(lambda rho: mass(rho) * likelihood_and_chance(rho)[1], least, 1)
        return happens / integral(mass, least, 1)

    return mean(0), mean(n / 2 - 1)


def _by_simulation(seed: int) -> Evidence:
    designs: list[tuple[str, int, float, Callable[[FloatArray], FloatArray]]] = [
        ("part (a), for $N = 4$", 4, 2, by_equivalent_pair),
        ("part (a), for $N = 6$", 6, 3, by_equivalent_pair),
        ("part (b), for $N = 4$", 4, 1, by_formula_for_four),
    ]
    for number, (subject, n, shape, formula) in enumerate(designs):
        rng = np.random.default_rng([seed, number])
        r = rng.beta(1, shape, _DRAWS)
        # Everyone sees one piece of variance r, and nobody sees another. The rest is split
        # equally among the subsets of N/2 forecasters, and only that subset sees its piece.
        halves = np.array([np.isin(range(n), half) for half in combinations(range(n), n // 2)])
        pieces = rng.standard_normal((len(halves), _DRAWS)) * np.sqrt(2 * (1 - r) / len(halves))
        shared, unseen = rng.standard_normal((2, _DRAWS)) * np.sqrt(r)
        g = formula((halves.T @ pieces + shared).T)
        event = pieces.sum(axis=0) + shared + unseen > 0
        cell = np.minimum(_CELLS * g, _CELLS - 1).astype(int)
        residual, variance = np.array([np.bincount(cell, x) for x in (event - g, g * (1 - g))])
        worst = float(sampling.standard_errors(residual, variance).max())
        yield Finding("simulation", subject, _DRAWS, worst, sampling.limit(_CELLS * len(designs)))
