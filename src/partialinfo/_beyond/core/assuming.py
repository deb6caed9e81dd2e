"""The letter's equation 5 for any beta prior on the overlap, any two shares and any base rate.

The integrals are over ρ, by the tanh-sinh rule. They work with log ρ and log(1 − ρ), since much of
the mass may lie closer to an end than a float can tell.
"""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from partialinfo._beyond.core.crowd import event_by_event
from partialinfo._beyond.core.probits import as_fraction, probit_moments
from partialinfo._common.arrays import LAST, FloatArray, Values, as_panel, as_reals
from partialinfo._common.errors import PartialInfoError

_STEPS = (512, 2_048, 8_192, 32_768, 131_072)  # a pair moves on to the next until its value settles
_SMALLEST = 1e-6  # of a share, and of a shape or its inverse; far below, the integrand overflows
_BLOCK = 65_536  # pairs times nodes, so that memory does not grow with the batch


def revealed_assuming(
    forecasts: ArrayLike,
    prior: ArrayLike = (1, 1),
    information: ArrayLike = 0.5,
    base_rate: float = 0.5,
    *,
    axis: int = LAST,
) -> Values:
    """The posterior mean of `gaussian` for two forecasts. With its defaults it is Theorem 1.

    All the information has size 1. Shares δ₁ and δ₂ of it can overlap by anything from
    max(0, δ₁ + δ₂ − 1) to min(δ₁, δ₂), and ρ is the overlap's place in that range.

    Parameters
    ----------
    forecasts : array_like
        Probabilities in [0, 1], from two forecasters. A 0 or a 1 decides the event, and an event
        with both is refused.
    prior : pair of floats, default (1, 1)
        The two shapes of a beta distribution on ρ, each from 1e-6 to 1e6.
    information : float or pair of floats, default 0.5
        The share that each forecaster sees, at least 1e-6, in the order of the forecasts.
    base_rate : float, default 0.5
        The event's probability before anyone has looked.
    axis : int, default -1
        The axis that holds the forecasters.

    Returns
    -------
    float or ndarray
        The probability of each event. The absolute error is below 1e-8 for shapes from 0.5 to 100,
        shares from 0.01 to 0.99, base rates from 0.001 to 0.999, and forecasts at least 1e-12
        from 0 and 1.

    Examples
    --------
    >>> round(revealed_assuming([0.6, 0.8]), 3), round(revealed_assuming([0.6, 0.8], (9, 1)), 3)
    (0.833, 0.731)
    """
    panel, model = as_panel(forecasts, 2, axis), Model.checked(prior, information, base_rate)
    return event_by_event(panel, partial(_posterior_mean, model), axis, ties=model.allows_ties)


class Model(NamedTuple):
    """The prior's two shapes, the two shares and the base rate."""

    a: float
    b: float
    first: float
    second: float
    base_rate: float

    @classmethod
    def checked(cls, prior: ArrayLike, information: ArrayLike, base_rate: float) -> Model:
        """The model with these arguments of `revealed_assuming`. A bad one is refused."""
        shapes = as_reals(prior, "shape of the prior")
        shares = as_reals(information, "share in information")
        if shapes.shape != (2,) or not ((shapes >= _SMALLEST) & (shapes <= 1 / _SMALLEST)).all():
            raise PartialInfoError(
                f"prior must be two numbers from {_SMALLEST:g} to {1 / _SMALLEST:g}, "
                f"got {shapes.tolist()}"
            )
        if shares.shape not in [(), (1,), (2,)]:
            raise PartialInfoError(f"information must be one share or two, got {shares.tolist()}")
        first, second = (as_fraction(each, "information") for each in np.resize(shares, 2))
        if min(first, second) < _SMALLEST:
            raise PartialInfoError(f"information must be at least {_SMALLEST:g}, got {shares}")
        return cls(shapes[0], shapes[1], first, second, as_fraction(base_rate, "base_rate"))

    @property
    def allows_ties(self) -> bool:
        """Whether equal forecasts have a posterior. If not, its limit has all the mass at ρ = 1."""
        return self.first != self.second or self.b > 0.5

    def nodes(self, steps: int) -> tuple[FloatArray, FloatArray, FloatArray]:
        """log u, log(1 − u) and the log weights of a tanh-sinh rule on [0, 1]."""
        at_one = self.b - 0.5 if self.first == self.second and self.b > 0.5 else self.b
        low, high = np.arcsinh(100 + 40 / np.array([self.a, at_one]))
        s, step = np.linspace(-low, high, steps + 1, retstep=True)
        log_u, log_rest = -np.logaddexp(0, [-np.sinh(s), np.sinh(s)])
        return log_u, log_rest, log_u + log_rest + np.log(step * np.cosh(s))

    def given(
        self, pairs: FloatArray, log_rho: FloatArray, log_rest: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        """For each pair and ρ: the log likelihood up to a constant, and the chance of the event."""
        less, more = sorted([self.first, self.second])
        pairs = pairs if self.first <= self.second else pairs[:, ::-1]
        # The lengths seen by both and by neither, and the logs of those seen by each alone.
        width = min(less, 1 - more)
        both, neither = (each - width + width * np.exp(log_rho) for each in (less, 1 - more))
        log_own = np.log(width) + log_rest
        with np.errstate(divide="ignore"):
            log_other = np.logaddexp(np.log(more - less), log_own)
        # The better informed one's total, less its regression on the other's, has the variance v.
        log_v = np.logaddexp(log_other, log_own + np.log(both / less + 1e-300))
        unexplained = neither + both / less * np.exp(log_own + log_other - log_v)

        threshold, scales = -ndtri(self.base_rate), np.sqrt([1 - less, 1 - more])
        z = ndtri(pairs[:, :1])
        apart = (np.sign(np.diff(pairs)[:, 0]) * np.sqrt(2 * probit_moments(pairs)[1]))[:, None]
        total, gap = threshold + z * scales[0], apart * scales[1] - z * (more - less) / scales.sum()
        residual = gap * np.exp(np.minimum(-log_v / 2, 300))
        residual += total / less * np.exp(log_own - log_v / 2)
        margin = z * scales[0] + residual * np.exp(log_other - log_v / 2)
        return -(log_v + residual**2) / 2, ndtr(margin / np.sqrt(unexplained + 1e-300))


def _posterior_mean(model: Model, pairs: FloatArray) -> FloatArray:
    """A pair's value has settled when the even nodes alone give the same, with half of the mass."""
    result, pending = np.empty(len(pairs)), np.ones(len(pairs), dtype=bool)
    for steps in _STEPS:
        log_rho, log_rest, log_weights = model.nodes(steps)
        log_prior = log_weights + (model.a - 1) * log_rho + (model.b - 1) * log_rest
        rows, size = np.flatnonzero(pending), max(_BLOCK // steps, 1)
        for i in np.split(rows, range(size, len(rows), size)):
            log_mass, chance = model.given(pairs[i], log_rho, log_rest)
            log_mass += log_prior
            mass = np.exp(log_mass - log_mass.max(axis=1, keepdims=True))
            mass /= mass.sum(axis=1, keepdims=True)
            result[i] = (mass * chance).sum(axis=1).clip(0, 1)
            moved = (mass * (chance - result[i, None]))[:, ::2].sum(axis=1)
            is_resolved = np.abs(mass[:, ::2].sum(axis=1) - 0.5) < 1e-4
            pending[i] = ~((np.abs(moved) < 1e-10) & (is_resolved | (steps == _STEPS[-1])))
        if not pending.any():
            return result
    raise PartialInfoError(
        f"the prior or the information is too extreme to integrate at {pairs[pending][0].tolist()}"
    )
