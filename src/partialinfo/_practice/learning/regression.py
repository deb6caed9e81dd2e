"""Bayesian probit regression, by Laplace's method, with a mixture of normal priors."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from partialinfo._common.arrays import FloatArray


class Posterior(NamedTuple):
    """The normal approximation to the coefficients' posterior, and the log of the evidence."""

    mean: FloatArray
    covariance: FloatArray
    evidence: float

    def predict(self, features: FloatArray) -> FloatArray:
        """The mean of Φ(β′x) over the posterior, for each column x of `features`."""
        variance = (features * (self.covariance @ features)).sum(axis=0)
        return np.asarray(ndtr(self.mean @ features / np.sqrt(1 + variance)))


def probit_regression(
    features: FloatArray, outcome: FloatArray, means: FloatArray, sds: FloatArray, power: float
) -> Posterior:
    """The posterior of β in P(outcome = 1) = Φ(β′x), with the likelihood raised to `power`.

    `features` has a column x for each outcome. The prior is an equal mixture, with a component
    for each row of `means` and `sds`, in which the coefficients are independent and normal.
    """
    # One quadratic stands for the log likelihood under every component.
    centre, variance = means.mean(axis=0), means.var(axis=0) + (sds**2).mean(axis=0)
    mode, height, slope, bend = _expansion(features * (2 * outcome - 1), centre, variance, power)

    precisions = bend + np.eye(len(mode)) / sds[:, None] ** 2
    covariances, offsets = np.linalg.inv(precisions), (means - mode) / sds
    pulls = slope + offsets / sds
    steps = np.einsum("kij,kj->ki", covariances, pulls)
    volumes = np.linalg.slogdet(precisions)[1] / 2 + np.log(sds).sum(axis=1)
    evidences = height + (steps * pulls - offsets**2).sum(axis=1) / 2 - volumes

    total = np.logaddexp.reduce(evidences)
    belief = np.exp(evidences - total)
    step = belief @ steps
    covariance = np.tensordot(belief, covariances, 1) + belief * (steps - step).T @ (steps - step)
    return Posterior(mode + step, covariance, total - np.log(len(means)))


def _expansion(
    signed: FloatArray, centre: FloatArray, variance: FloatArray, power: float
) -> tuple[FloatArray, float, FloatArray, FloatArray]:
    """The mode under one normal prior, and there the log likelihood, its slope and its bend."""
    beta, step = centre, np.zeros(len(centre))
    for _ in range(100):  # the log posterior is concave, and Newton's method takes about four
        beta = beta + step
        t = np.maximum(beta @ signed, -37)  # below this, Φ underflows
        ratio = np.exp(-t * t / 2) / (np.sqrt(2 * np.pi) * ndtr(t))
        slope = power * (signed @ ratio)
        bend = power * ((signed * (ratio * (ratio + t))) @ signed.T)
        gradient = slope - (beta - centre) / variance
        step = np.linalg.solve(bend + np.diag(1 / variance), gradient)
        if step @ gradient < 1e-4:  # within a hundredth of the posterior's sd
            break
    return beta, power * float(np.log(ndtr(t)).sum()), slope, bend
