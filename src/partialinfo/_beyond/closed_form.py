"""Our Theorem 2, checked by the three routes that check the letter's Theorem 1.

With |S| = 1, each of N forecasters sees a total with the variance δ, which is also its covariance
with X_S. The quadrature and the simulation start from that, and do not use m or s.
"""

from collections import defaultdict
from functools import cache
from itertools import combinations, combinations_with_replacement, product
from types import SimpleNamespace
from typing import Any

import mpmath as mp
import numpy as np
import pandas as pd
import sympy as sp
from numpy.polynomial.legendre import leggauss
from scipy.special import erfcx, ndtr, ndtri

from partialinfo._beyond.core import panel
from partialinfo._common.arrays import FloatArray
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.tables import Tables
from partialinfo._letter.audit import sampling
from partialinfo._letter.audit.algebra import identical, normal_cdf, ratio
from partialinfo._letter.audit.evidence import Evidence, Finding, agree, as_table
from partialinfo._letter.core import pairs

_FORECAST_RANGES = [(0.6, 0.9), (0.1, 0.7), (0.02, 0.2)]  # each panel's lowest and highest
_SHARES = [0.2, 0.5, 0.9]
# The shapes of beta priors on δ. The range of the overlap has a length proportional to δ(1 − δ).
_RIVAL_PRIORS = {"uniform": (1, 1), "uniform structure": (2, 2), "small shares": (1, 9)}
_DRAWS, _BLOCKS, _CELLS = 320_000, 20, 10  # small blocks stay in the processor's cache

# exp, Φ, and Φ(−h)/φ(h) up to a factor, in each library, so that all routes check the same code.
_NUMPY = SimpleNamespace(exp=np.exp, cdf=ndtr, mills=lambda h: erfcx(h / np.sqrt(2)))
_MPMATH = SimpleNamespace(exp=mp.exp, cdf=mp.ncdf, mills=lambda h: mp.ncdf(-h) / mp.npdf(h))
_SYMPY = SimpleNamespace(exp=sp.exp, cdf=lambda z: normal_cdf(z.expand()))
_SYMPY.mills = lambda h: _SYMPY.cdf(-h) * sp.exp(h**2 / 2)


def compute(seed: int) -> Tables:
    findings = [*_by_algebra(), *_by_quadrature(), *_by_simulation(seed)]
    checks = as_table(("theorem-2", finding) for finding in findings).drop(columns=["id", "form"])
    if failed := checks.subject[~checks.holds].tolist():
        raise PartialInfoError("\n  ".join(["these checks of Theorem 2 fail", *failed]))
    return {"closed_form_checks": checks, "closed_form_priors": _other_priors()}


def known_share(m: Any, d: Any, u: Any, f: SimpleNamespace) -> tuple[Any, Any]:
    """Γ₁ and Γ₂ of part (b)."""
    left, right = f.exp(-u * (m - d) ** 2 / 2), f.exp(-u * (m + d) ** 2 / 2)
    return left * f.cdf(m - d), left * f.cdf(-d - m * u) + right * f.cdf(-d + m * u)


def unknown_share(m: Any, d: Any, f: SimpleNamespace) -> tuple[Any, Any]:
    """Γ₁ and Γ₂ of part (c), for m < 0."""
    x, y, tail = m - d, m + d, f.cdf(-d)
    t = tail * f.mills((m**2 + d**2) / (-2 * m)) / f.mills(d)
    return f.cdf(x) / x**2, (tail + t) / x**2 + (tail - t) / y**2


def by_equivalent_pair(z: FloatArray) -> FloatArray:
    """Part (a) at δ = 1/2: Theorem 1 at the equivalent pair."""
    return np.asarray(pairs.revealed(ndtr(_equivalent_pair(z))))


def by_derivatives(z: FloatArray, delta: float | None) -> Any:
    """Parts (b) and (c), for one panel with an even number of forecasters from four."""
    m, d = map(mp.mpf, _m_and_d(z))

    def both(s: Any) -> Any:
        """Γ₁/d and Γ₂/d as one complex number, so that one pass differentiates both."""
        return mp.mpc(*_gammas(-abs(m), mp.sqrt(s), delta, _MPMATH)) / mp.sqrt(s)

    with mp.workdps(26):
        derivatives = mp.diff(both, d**2, len(z) // 2 - 2)
    g = derivatives.real / derivatives.imag
    return g if m <= 0 else 1 - g


def by_formula_for_four(z: FloatArray, delta: float | None) -> FloatArray:
    """Parts (b) and (c) for N = 4, which need no derivative."""
    m, d = _m_and_d(z)
    g = np.divide(*_gammas(-abs(m), d, delta, _NUMPY))
    return np.asarray(np.where(m <= 0, g, 1 - g))


def _gammas(m: Any, d: Any, delta: float | None, f: SimpleNamespace) -> tuple[Any, Any]:
    return unknown_share(m, d, f) if delta is None else known_share(m, d, 1 / delta - 1, f)


def _m_and_d(z: FloatArray) -> tuple[FloatArray, FloatArray]:
    return z.mean(axis=-1), np.sqrt((z.shape[-1] - 1) * z.var(axis=-1))


def _equivalent_pair(z: FloatArray) -> FloatArray:
    m, d = _m_and_d(z)
    return np.stack([m - d, m + d], axis=-1)


def _overlap(n: Any, delta: Any, r: Any) -> Any:
    least = delta * (n * delta - 1) / (n - 1)
    return least + r * (delta - least)


def _by_algebra() -> Evidence:
    n, r, d, u, delta = sp.symbols("N r d u delta", positive=True)
    m, overlap = sp.Symbol("m", negative=True), _overlap(n, delta, r)
    x, y, w = m - d, m + d, delta * (1 - r)
    var = sp.cancel((delta + (n - 1) * overlap) / n)  # of the mean total
    yield identical(
        r"the likelihood and the law of $X_S$ given $m$, for every $N$ and $\delta$",
        (var / (1 - delta), delta / (1 - delta) - w),
        ((delta - overlap) / (1 - delta), n * w / (n - 1)),
        ((1 - delta**2 / var) / (delta / var) ** 2 / (1 - delta), r * (delta + r * (1 - delta))),
    )
    v, w = sp.symbols("v w", positive=True)
    kernel = sp.exp(-(m**2 / v + d**2 / w) / 2)
    pair = sp.exp(-((v + w) * (x**2 + y**2) - 2 * (v - w) * x * y) / (8 * v * w))
    yield identical(
        "the likelihood of the equivalent pair, and its derivative in $s$",
        (ratio(pair, kernel), 1),
        (ratio(kernel.diff(d), kernel) / (2 * d), -1 / (2 * w)),
    )
    cdf, (top, bottom) = _SYMPY.cdf, known_share(m, d, u, _SYMPY)
    yield identical(
        r"part (b) at $\delta = 1/2$ against the derivatives of $p^2$ and $2p(1 - q)$",
        ((cdf(x) ** 2).diff(d), -sp.sqrt(2 / sp.pi) * top.subs(u, 1)),
        ((2 * cdf(x) * cdf(-y)).diff(d), -sp.sqrt(2 / sp.pi) * bottom.subs(u, 1)),
    )
    # On the edge where a probit is z, the mean probit has the mean δz and standard deviation δ.
    left, right = (sp.exp(-u * z**2 / 2) for z in (x, y))
    first, second = left * cdf(x - m * (1 + u)), right * cdf(m * (1 + u) - y)
    yield identical("part (b) against the edges", (top, left * cdf(x)), (bottom, first + second))
    # By parts, the edges' integrals from u to ∞ are 2(first + t)/x² and 2(second − t)/y².
    h = (m**2 + d**2) / (-2 * m)
    t = cdf(m * u - h) * sp.exp(h**2 / 2) / sp.exp(d**2 / 2)
    integrals = [cdf(x) / x**2, ((first + t) / x**2 + (second - t) / y**2).subs(u, 0)]
    yield identical(
        "part (c) against the integral of part (b) over $u$",
        (ratio(t.diff(u), -left * (first / left).diff(u)), 1),
        (ratio(t.diff(u), right * (second / right).diff(u)), 1),
        *zip(integrals, unknown_share(m, d, _SYMPY), strict=True),
    )


def _by_quadrature() -> Evidence:
    cases: defaultdict[str, list[tuple[Any, Any]]] = defaultdict(list)

    def compare(subject: str, formula: Any, quadrature: FloatArray) -> None:
        cases[subject] += zip(formula, quadrature, strict=True)

    for n, share in [*product(range(2, 9), _SHARES), *product([4, 6, 8], [None])]:
        z = np.asarray(ndtri([np.linspace(*ends, n) for ends in _FORECAST_RANGES]), np.float64)
        uniform = _posterior_means(z, share)
        if share:
            pair = _posterior_means(_equivalent_pair(z), share)
            formula = by_equivalent_pair(z) if share == 0.5 else pair
            compare("part (a), for $N$ from 2 to 8", formula, _posterior_means(z, share, n / 2))
            packaged = panel.revealed_panel(ndtr(z), share)
            compare("`revealed_panel`, for $N$ from 2 to 8", packaged, uniform)
        if n in (4, 6, 8):
            subject = f"part ({'b' if share else 'c'}), for $N$ = 4, 6 and 8"
            compare(subject, [by_derivatives(row, share) for row in z], uniform)
    for subject in sorted(cases):
        yield agree("quadrature", subject, *zip(*cases[subject], strict=True))


def _posterior_means(
    z: FloatArray,
    share: float | None,
    r_shape: float = 1,
    share_shapes: tuple[float, float] = (0.5, 0.5),
    order: int = 140,
) -> FloatArray:
    """P(event | z) for each row, from the full covariance matrix at each node of a Gauss rule.

    The prior on r is Beta(1, `r_shape`). An unknown share has a beta prior too.
    """
    n, (y, weights) = z.shape[1], _gauss_rule(order)
    shares, prior = np.array([share]), weights * y * (1 - y**2) ** (r_shape - 1)  # at r = y²
    if share is None:
        (angles, weights), (alpha, beta) = _gauss_rule(order // 2), share_shapes
        shares = np.sin(np.pi * angles / 2) ** 2
        prior = np.outer(weights * shares ** (alpha - 0.5) * (1 - shares) ** (beta - 0.5), prior)
    delta, r = np.repeat(shares, order)[:, None], np.tile(y**2, len(shares))[:, None]
    overlap = _overlap(n, delta, r)[:, None]
    covariance = (overlap + (delta[:, None] - overlap) * np.eye(n)) / (1 - delta[:, None])
    solved = np.linalg.solve(covariance, np.column_stack([np.ones(n), z.T]))
    slopes, squares = solved[..., 0], np.einsum("kij,ji->kj", solved[..., 1:], z)
    link = delta / np.sqrt(1 - delta)  # the covariance of each probit with X_S
    unseen = (1 - link**2 * slopes.sum(axis=1, keepdims=True)).clip(1e-16)  # it may round below 0
    mass = (prior.ravel() / np.sqrt(np.linalg.det(covariance)))[:, None] * np.exp(-squares / 2)
    return np.asarray(np.average(ndtr(link * slopes @ z.T / unseen**0.5), axis=0, weights=mass))


@cache
def _gauss_rule(order: int) -> tuple[FloatArray, FloatArray]:
    nodes, weights = leggauss(order)
    return (nodes + 1) / 2, weights


def _other_priors() -> pd.DataFrame:
    """How far another prior on δ moves part (c), for four forecasts in tenths, not all equal."""
    tenths = [each for each in combinations_with_replacement(range(1, 10), 4) if len(set(each)) > 1]
    z = ndtri(np.array(tenths) / 10)
    arcsine = panel.revealed_panel(ndtr(z), None)
    rows = []
    for name, shapes in _RIVAL_PRIORS.items():
        change = abs(_posterior_means(z, None, share_shapes=shapes, order=44) - arcsine)
        rows.append((name, *shapes, len(z), np.median(change), change.max()))
    return pd.DataFrame(rows, columns=["prior", "alpha", "beta", "panels", "median", "largest"])


def _by_simulation(seed: int) -> Evidence:
    designs = [("a", 4, 0.5), ("a", 6, 0.5), ("b", 4, 0.5), ("b", 4, 0.25), ("c", 4, None)]
    for number, (part, n, share) in enumerate(designs):
        rng = np.random.default_rng([seed, number])
        sums = np.zeros((2, _CELLS))  # of the residuals, and of their variances
        for uniform in rng.random((_BLOCKS, _DRAWS // _BLOCKS)):
            z, event = _simulate(n, share, 1 - uniform ** (2 / n if part == "a" else 1), rng)
            g = by_equivalent_pair(z) if part == "a" else by_formula_for_four(z, share)
            cell = np.minimum(_CELLS * g, _CELLS - 1).astype(int)
            sums += [np.bincount(cell, x, _CELLS) for x in (event - g, g * (1 - g))]
        worst = float(sampling.standard_errors(*sums).max())
        subject = f"part ({part}), for $N = {n}$" + (f" and $\\delta = {share}$" if share else "")
        yield Finding("simulation", subject, _DRAWS, worst, sampling.limit(_CELLS * len(designs)))


def _simulate(
    n: int, share: float | None, r: FloatArray, rng: np.random.Generator
) -> tuple[FloatArray, FloatArray]:
    """The probits and outcomes. On a length r all see the same; elsewhere they overlap least."""
    delta = share or np.minimum(np.sin(np.pi * rng.random(len(r)) / 2) ** 2, 1 - 1e-15)  # arcsine
    if share:  # a piece for each group of Nδ forecasters, which only that group sees
        groups = np.array([np.isin(range(n), g) for g in combinations(range(n), round(n * share))])
        pieces = rng.standard_normal((len(groups), len(r))) / np.sqrt(len(groups))
        seen, rest = groups.T @ pieces, pieces.sum(axis=0)
    else:  # no sets do that for every δ, so draw normals with the right covariances
        own, rest = rng.standard_normal((n, len(r))), rng.standard_normal(len(r))
        seen = delta * rest + np.sqrt(delta * (1 - delta) * n / (n - 1)) * (own - own.mean(axis=0))
    shared, unseen = (np.sqrt(r * x) * rng.standard_normal(len(r)) for x in (delta, 1 - delta))
    z = (shared + np.sqrt(1 - r) * seen) / np.sqrt(1 - delta)
    return z.T, shared + unseen + np.sqrt(1 - r) * rest > 0
