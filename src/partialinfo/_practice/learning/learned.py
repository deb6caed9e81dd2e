"""The aggregator that learns from resolved events how bold to be, and whom to trust.

In the letter's model, with any information structure and any Gaussian bias or noise, the revealed
forecast is Φ(c + w′z), linear in the probits z (Lichtendahl et al., arXiv:1705.02391). Six probit
regressions restrict w in different ways, and are averaged by their posterior probabilities.
docs/learned.md gives the formulas and the reasons.
"""

from itertools import product

import numpy as np
from scipy.special import ndtr, softmax

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.record import Record, Skills
from partialinfo._practice.learning.regression import probit_regression
from partialinfo._practice.learning.stream import SMALLEST_CLIP, Mask, Predictor, Stream

# Each model's prior probability, and its κ in the weights exp(κ × skill) of the mean probit.
# The last model also has a coefficient for each regular forecaster.
_SHARPNESS = (0, 0.5, 1, 2, 4, 0)
_MODEL_PRIOR = (0.2, 0.125, 0.1, 0.05, 0.025, 0.5)
# Each kind of coefficient has an even chance of a narrow and a wide normal prior, as (mean, sd).
_BOLDNESS = (1.15, 0.2), (1.5, 0.7)  # of the mean probit
_TILT = (0, 0.1), (0, 1)  # of the covariance of skill and probit within the event
_BIAS = (0, 0.05), (0, 0.5)  # the intercept
_OWN = (0, 0.3), (0, 3)  # of a regular's distance from the mean probit


def learned(stream: Stream) -> Predictor:
    """The rule, ready to be fitted to any of the stream's resolved clusters."""
    record = Record(stream)
    return lambda known, wanted: _clipped(FittedEnsemble(record, known).predict(wanted))


def learned_anonymous(stream: Stream) -> Predictor:
    """`learned` without the names: Φ(a m + c) for the plain mean probit m, with the same priors.

    It can only recalibrate, so what `learned` gains over it comes from knowing who said what.
    """
    features = np.array([stream.mean(stream.probits), np.ones(len(stream.size))])
    prior = np.array(list(product(_BOLDNESS, _BIAS)))

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        x, outcome = features[:, known], stream.outcome[known]
        power = 1 / _design_effect(stream, known)
        fit = probit_regression(x, outcome, prior[..., 0], prior[..., 1], power)
        return _clipped(fit.predict(features[:, wanted]))

    return predict


class FittedEnsemble:
    """What the `known` events teach: skills, a regression for each model, and the belief in it."""

    def __init__(self, record: Record, known: Mask) -> None:
        stream, self.skills = record.stream, record.skills(known)
        self.features = _features(stream, self.skills)
        outcome, power = stream.outcome[known], 1 / _design_effect(stream, known)
        self.fits = [
            probit_regression(x.compress(known, axis=1), outcome, *_prior(len(x)), power)
            for x in self.features
        ]
        self.model_probability = softmax(
            np.log(_MODEL_PRIOR) + [fit.log_evidence for fit in self.fits]
        )

    def predict(self, wanted: Mask) -> FloatArray:
        """The probabilities of the `wanted` events."""
        models = zip(self.fits, self.features, strict=True)
        return np.asarray(self.model_probability @ [fit.predict(x[:, wanted]) for fit, x in models])

    def weights(self) -> FloatArray:
        """The posterior mean of w, for an open event that everyone forecasts."""
        s = (self.skills.overall - self.skills.overall.mean()) / self.skills.scale
        own = np.zeros(len(s))
        own[self.skills.regular] = self.fits[-1].mean[3:]
        each = [
            fit.mean[0] * softmax(sharpness * s) + fit.mean[1] * s / len(s)
            for sharpness, fit in zip(_SHARPNESS, self.fits, strict=True)
        ]
        return np.asarray(
            self.model_probability @ each + self.model_probability[-1] * (own - own.mean()) / len(s)
        )


def _features(stream: Stream, skills: Skills) -> list[FloatArray]:
    """Each model's features, with a column for each event."""
    z, s = stream.probits, skills.outside_cluster / skills.scale
    lead, lag = stream.centred(z), s - stream.spread(stream.largest(s))
    tilt = stream.mean(s * lead)

    def mean(sharpness: float) -> FloatArray:
        if not sharpness:
            return stream.mean(z)
        weight = np.exp(sharpness * lag)
        return stream.mean(weight * z) / stream.mean(weight)

    models = [np.array([mean(sharpness), tilt, np.ones(len(tilt))]) for sharpness in _SHARPNESS]
    row = skills.regular * np.cumsum(skills.regular)  # the rest share row 0, which is dropped
    leads = np.zeros((row.max() + 1, len(stream.size)))
    leads[row[stream.forecaster], stream.event] = lead
    models[-1] = np.vstack([models[-1], leads[1:] / stream.size])
    return models


def _prior(features: int) -> tuple[FloatArray, FloatArray]:
    """The means and sds of the coefficients, with a row for each component of the mixture."""
    components = np.array(list(product(_BOLDNESS, _TILT, _BIAS, _OWN)))
    prior = components[:, np.arange(features).clip(max=3)]
    return prior[..., 0], prior[..., 1]


def _design_effect(stream: Stream, known: Mask) -> float:
    """How many of the `known` events carry as much information as one independent event."""
    residual = stream.outcome[known] - ndtr(_BOLDNESS[0][0] * stream.mean(stream.probits)[known])
    by_cluster = np.bincount(stream.cluster[known], residual)
    return max(1.0, float(by_cluster @ by_cluster / (residual @ residual + 1e-300)))


def _clipped(probability: FloatArray) -> FloatArray:
    """The probabilities, kept strictly between 0 and 1."""
    return probability.clip(SMALLEST_CLIP, 1 - SMALLEST_CLIP)
