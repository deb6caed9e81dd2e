"""Theorem 3 by three nested integrals, which share no code or coordinates with the package.

The outer one is over log ℓ. For each ℓ there is one over w, and for each of those and each distinct
probit there is one over x = log √(δ/(1 − δ)). Each finds its own range, at each point of the last.
"""

from itertools import pairwise

import numpy as np
from scipy.special import expit, logsumexp, roots_legendre


def revealed_by_nesting(probits, counts, order=44):
    """The aggregate of a panel in which each of the `probits` occurs `counts` times."""
    with np.errstate(all="ignore"):
        happens, fails = (_log_mass(s * np.asarray(probits, float), counts, order) for s in (1, -1))
    return expit(happens - fails)


def _log_mass(z, counts, order):
    n, dissent = sum(counts), max(-z.min(), 0)

    def given_length(log_length):
        length = np.exp(log_length)

        def given_total(w):
            each = [_log_density(probit, w, length[..., None], n, order) for probit in z]
            return np.tensordot(counts, each, axes=1) - w**2 / 2

        ends = 0 * length, np.minimum(_largest_total(length, dissent), 10 + 3 * abs(z).max())
        inner = _log_integral(given_total, *_narrowed(given_total, *ends), order)
        return inner + (n + 1) * log_length - length**2 / 2

    ends = np.log([max(dissent, 1e-6), 10 + 3 * abs(z).max() + 2 * n**0.5])
    low, high = _narrowed(given_length, *ends)
    # The integrand of a small panel is not smooth where ℓ passes a probit.
    cuts = [0, *np.log(abs(z))] if n < 8 else [0]
    edges = sorted({low, high, *(cut for cut in cuts if low < cut < high)})
    return logsumexp([_log_integral(given_length, *part, order) for part in pairwise(edges)])


def _log_density(z, w, length, n, order):
    """Of a probit, up to a constant. It is √δ (w exp(x) + ℓt), for a cosine t."""
    w, length = np.broadcast_arrays(w[..., None], length[..., None])

    def cosine(x):
        ratio = np.exp(x)
        return (z * np.sqrt(1 + ratio**-2) - w * ratio) / length

    def integrand(x):
        odds = np.exp(2 * x)
        share = n * x - (n + 0.5) * np.log1p(odds)
        return share + (n / 2 - 1) * np.log((1 - cosine(x) ** 2).clip(1e-300))

    far = np.full_like(w, 30)
    # The cosine is nearest to 0 at `middle`, and |t| rises on either side of it.
    if z < 0:
        middle = _root(lambda x: w * np.exp(2 * x) * np.sqrt(1 + np.exp(2 * x)) + z, -far, far)
    else:
        middle = _root(lambda x: -cosine(x), -far, far)
    low, high = (_root(lambda x: abs(cosine(x)) - 1, middle, end)[..., 0] for end in (-far, far))
    inner = _log_integral(integrand, *_narrowed(integrand, low, high), order)
    return inner - np.log(length[..., 0])


def _largest_total(length, dissent):
    """The w beyond which no probit is as low as −`dissent`."""
    sine = 4 * dissent / (length + np.sqrt(length**2 + 8 * dissent**2))
    return np.sqrt(1 - sine**2) * (length / sine - dissent / sine**2) if dissent else np.inf


def _root(function, negative, positive):
    for _ in range(34):
        middle = (negative + positive) / 2
        above = function(middle) > 0
        negative, positive = np.where(above, negative, middle), np.where(above, middle, positive)
    return negative


def _narrowed(log_function, low, high, points=10):
    """The part of each range that holds the mass of a function with one peak."""
    for _ in range(20):
        step = (high - low) / (points + 1)
        logs = log_function(low[..., None] + step[..., None] * np.arange(1, points + 1))
        held = logs >= logs.max(axis=-1, keepdims=True) - 22
        low, high = low + step * held.argmax(axis=-1), high - step * held[..., ::-1].argmax(axis=-1)
        if np.mean(held.sum(axis=-1) >= points - 4) > 0.95:
            break
    return low, high


def _log_integral(log_function, low, high, order):
    """Gauss–Legendre in an angle, which packs the nodes towards both ends."""
    roots, weights = roots_legendre(order)
    width = np.asarray(high - low)[..., None]
    x = np.asarray(low)[..., None] + width * (1 + np.sin(np.pi * roots / 2)) / 2
    logs = log_function(x)
    top = logs.max(axis=-1).clip(-1e300)
    mass = np.exp(logs - top[..., None]) @ (weights * np.cos(np.pi * roots / 2))
    return top + np.log(mass * width[..., 0])
