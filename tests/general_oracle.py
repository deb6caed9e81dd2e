"""The general prior from its definition, with full covariance matrices and no reduction."""

import numpy as np
from scipy.special import ndtr, ndtri


def coherent(n, draws, rng):
    """Structures that are uniform over the coherent ones, by rejection from a box.

    Each is the covariance of the total and the N parts. No overlap can be below −1/8.
    """
    matrices = np.triu(rng.uniform(-1 / 8, 1, (draws, n + 1, n + 1)), 1)
    matrices[:, 0, 1:] = rng.random((draws, n))
    matrices += matrices.transpose(0, 2, 1)
    matrices[:, 0, 0] = 1
    matrices[:, range(1, n + 1), range(1, n + 1)] = matrices[:, 0, 1:]
    return matrices[np.linalg.eigvalsh(matrices)[:, 0] > 0]


def from_unit_cube(delta, places):
    """Coherent structures with overlaps at `places` in each pair's range, and their Jacobians."""
    n = delta.shape[1]
    i, j = np.triu_indices(n, 1)
    reach = np.sqrt((delta * (1 - delta))[:, i] * (delta * (1 - delta))[:, j])
    sigma = delta[:, None] * np.eye(n)
    sigma[:, i, j] = sigma[:, j, i] = delta[:, i] * delta[:, j] + reach * (2 * places - 1)
    kept = np.linalg.eigvalsh(sigma - delta[:, None] * delta[..., None])[:, 0] > 0
    return sigma[kept], reach.prod(axis=1)[kept], kept


def given_structures(forecasts, sigma):
    """For each structure, the likelihood of the forecasts and the chance of the event."""
    delta = np.diagonal(sigma, axis1=1, axis2=2)
    seen = ndtri(forecasts) * np.sqrt(1 - delta)
    solved = np.linalg.solve(sigma, np.stack([seen, delta], axis=-1))
    likelihood = np.exp(-(seen * solved[..., 0]).sum(axis=1) / 2)
    likelihood *= np.sqrt((1 - delta).prod(axis=1) / np.linalg.det(sigma))
    mean, explained = np.einsum("ni,nik->kn", delta, solved)
    return likelihood, ndtr(mean / np.sqrt(1 - explained))


def simulate(matrices, rng):
    """One event for each covariance matrix: its forecasts, and whether it happened."""
    totals = (np.linalg.cholesky(matrices) @ rng.normal(size=(*matrices.shape[:2], 1)))[..., 0]
    forecasts = ndtr(totals[:, 1:] / np.sqrt(1 - matrices[:, 0, 1:]))
    return forecasts.clip(1e-15, 1 - 1e-15), totals[:, 0] > 0
