"""Bayesian probit regression, by Laplace's method, with a mixture of normal priors."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from partialinfo._common.arrays import FloatArray


class Posterior(NamedTuple):
    """The normal approximation to the coefficients' posterior, and the log marginal likelihood."""

    mean: FloatArray
    covariance: FloatArray
    log_evidence: float

    def predict(self, features: FloatArray) -> FloatArray:
        """For each column x of `features`: Φ(β′x) averaged over β, and below it at the mean β."""
        variance = (features * (self.covariance @ features)).sum(axis=0)
        probit = self.mean @ features
        return np.asarray(ndtr([probit / np.sqrt(1 + variance), probit]))


def probit_regression(
    features: FloatArray, outcome: FloatArray, means: FloatArray, sds: FloatArray, power: float
) -> Posterior:
    """The posterior of β in P(outcome = 1) = Φ(β′x), with the likelihood raised to `power`.

    `features` has a column x for each outcome. The prior is an equal mixture, with a component
    for each row of `means` and `sds`, in which the coefficients are independent and normal.
    """
    # One quadratic approximation to the log likelihood serves every component. It is taken at the
    # mode under the single normal prior that has the mixture's mean and variance.
    centre, variance = means.mean(axis=0), means.var(axis=0) + (sds**2).mean(axis=0)
    signed = features * (2 * outcome - 1)
    mode, log_likelihood, gradient, curvature = _expand_at_mode(signed, centre, variance, power)

    # Each component's posterior is then normal, and one Newton step from the mode finds its mean.
    precisions = curvature + np.eye(len(mode)) / sds[:, None] ** 2
    covariances, offsets = np.linalg.inv(precisions), (means - mode) / sds
    gradients = gradient + offsets / sds
    steps = np.einsum("kij,kj->ki", covariances, gradients)
    penalties = np.linalg.slogdet(precisions)[1] / 2 + np.log(sds).sum(axis=1)
    log_evidences = log_likelihood + (steps * gradients - offsets**2).sum(axis=1) / 2 - penalties

    # The result is the normal with the mean and covariance of the mixture of these posteriors.
    total = np.logaddexp.reduce(log_evidences)
    weight = np.exp(log_evidences - total)
    step = weight @ steps
    covariance = np.tensordot(weight, covariances, 1) + weight * (steps - step).T @ (steps - step)
    return Posterior(mode + step, covariance, total - np.log(len(means)))


def _expand_at_mode(
    signed: FloatArray, centre: FloatArray, variance: FloatArray, power: float
) -> tuple[FloatArray, float, FloatArray, FloatArray]:
    """The mode under one normal prior, and there the log likelihood, its gradient and curvature.

    `signed` has the features, negated where the outcome is 0. Curvature is minus the Hessian.
    """
    beta, step = centre, np.zeros(len(centre))
    if signed.shape[1] > 100_000:  # the mode of a sample is a cheap start
        beta = _expand_at_mode(signed[:, ::16].copy(), centre, variance, 16 * power)[0]
    for _ in range(100):  # the log posterior is concave, and Newton's method takes about four steps
        beta = beta + step
        t = np.maximum(beta @ signed, -37)  # below this, Φ underflows
        likelihood = ndtr(t)
        inverse_mills = np.exp(-t * t / 2) / (np.sqrt(2 * np.pi) * likelihood)
        gradient = power * (signed @ inverse_mills)
        curvature = power * ((signed * (inverse_mills * (inverse_mills + t))) @ signed.T)
        posterior_gradient = gradient - (beta - centre) / variance
        step = np.linalg.solve(curvature + np.diag(1 / variance), posterior_gradient)
        if step @ posterior_gradient < 1e-4:  # the step is under a hundredth of the posterior's sd
            break
    return beta, power * float(np.log(likelihood).sum()), gradient, curvature
