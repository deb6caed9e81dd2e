"""The aggregator that learns from resolved events how bold to be, and whom to trust.

In the letter's model, with any information structure and any Gaussian bias or noise, the revealed
forecast is Φ(c + w′z), linear in the probits z (Lichtendahl et al., arXiv:1705.02391). Six probit
regressions restrict w in different ways, and are averaged by their posterior probabilities.
docs/learned.md gives the formulas and the reasons.
"""

from dataclasses import dataclass
from itertools import product
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import ndtr, softmax

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.panels import IntArray, Mask, Panels, Predictor
from partialinfo._practice.learning.record import Record
from partialinfo._practice.learning.regression import Posterior, probit_regression
from partialinfo._practice.learning.safeguards import (
    keeping_rare_events_rare,
    overconfidence_test,
    safeguarded,
)

# Each model's prior probability, and its κ in the weights exp(κ × skill) of the mean probit.
# The last model also has a coefficient for each regular forecaster.
_SKILL_EXPONENTS = (0, 0.5, 1, 2, 4, 0)
_MODEL_PRIOR = (0.2, 0.125, 0.1, 0.05, 0.025, 0.5)
# Each coefficient's prior is an equal mixture of a narrow and a wide normal, given as (mean, sd).
_BOLDNESS_PRIOR = (1.15, 0.2), (1.5, 0.7)  # for the coefficient of the mean probit
_TILT_PRIOR = (0, 0.1), (0, 1)  # for that of the within-event covariance of skill and probit
_BIAS_PRIOR = (0, 0.05), (0, 0.5)  # for the intercept
_OWN_COEF_PRIOR = (0, 0.3), (0, 3)  # for that of a regular's deviation from the mean


def learned(panels: Panels) -> Predictor:
    """The rule, ready to be fitted to any of the panels' resolved clusters."""
    return safeguarded(_by_name, panels)


def learned_anonymous(panels: Panels) -> Predictor:
    """`learned` ignoring who forecast: Φ(a m + c) for the mean probit m, with the same priors.

    It can only recalibrate, so what `learned` gains over it comes from knowing who said what.
    """
    return safeguarded(_anonymous, panels)


def _by_name(panels: Panels) -> Predictor:
    record = Record(panels)
    return lambda known, wanted: FittedEnsemble.from_record(record, known).predict(
        panels.only(wanted)
    )


def _anonymous(panels: Panels) -> Predictor:
    features = np.array([panels.mean(panels.probits), np.ones(len(panels.size))])
    prior = np.array(list(product(_BOLDNESS_PRIOR, _BIAS_PRIOR)))

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        x, outcome = features[:, known], panels.outcome[known]
        power = 1 / _design_effect(panels, known)
        fit = probit_regression(x, outcome, prior[..., 0], prior[..., 1], power)
        return keeping_rare_events_rare(fit.predict(features), panels)[wanted]

    return predict


@dataclass(frozen=True)
class FittedEnsemble:
    """`learned` once it is fitted. It holds no forecasts, and predicts without refitting."""

    forecasters: NDArray[np.object_]  # their names
    skill: FloatArray  # of each forecaster
    skill_scale: float
    regular: Mask  # who has a coefficient of their own in the last model
    posteriors: list[Posterior]  # of each model's coefficients
    model_probability: FloatArray  # each model's posterior probability
    has_even_clip: bool  # if so, it leaves no room for rare events

    @classmethod
    def fit(cls, panels: Panels) -> Self:
        """Fit to all the resolved events of clipped panels."""
        known = ~np.isnan(panels.outcome)
        is_too_sure = overconfidence_test(panels)(known)
        return cls.from_record(Record(panels.evenly_clipped() if is_too_sure else panels), known)

    @classmethod
    def from_record(cls, record: Record, known: Mask) -> Self:
        """Fit to the `known` events of the record's panels. Many fits can share one record."""
        panels, skills = record.panels, record.skills(known)
        outcome, power = panels.outcome[known], 1 / _design_effect(panels, known)
        # An event's features use no outcome of its own cluster, as will be true of an open event.
        skill = skills.outside_cluster / skills.scale
        posteriors = [
            probit_regression(x.compress(known, axis=1), outcome, *_prior(len(x)), power)
            for x in _features(panels, skill, panels.forecaster, skills.regular)
        ]
        probability = softmax(np.log(_MODEL_PRIOR) + [each.log_evidence for each in posteriors])
        return cls(
            panels.forecasters,
            skills.overall,
            skills.scale,
            skills.regular,
            posteriors,
            probability,
            has_even_clip=panels.unclipped is None,
        )

    def predict(self, panels: Panels) -> FloatArray:
        """The probability of each event of clipped panels, whose outcomes are ignored.

        Forecasters are matched by name. One who is unknown counts as having no record.
        """
        panels = panels.evenly_clipped() if self.has_even_clip else panels
        # Position −1 is the entry added here for all the unknown forecasters.
        skill, regular = np.append(self.skill, 0), np.append(self.regular, False)
        position = pd.Index(self.forecasters).get_indexer(pd.Index(panels.forecasters))
        who = position[panels.forecaster]
        features = _features(panels, skill[who] / self.skill_scale, who, regular)
        by_model = [fit.predict(x) for fit, x in zip(self.posteriors, features, strict=True)]
        return keeping_rare_events_rare(np.tensordot(self.model_probability, by_model, 1), panels)

    def weights(self) -> FloatArray:
        """The posterior mean of w, for an open event that all the `forecasters` forecast.

        It is scaled so that the absolute values sum to 1.
        """
        s = (self.skill - self.skill.mean()) / self.skill_scale
        own = np.zeros(len(s))
        own[self.regular] = self.posteriors[-1].mean[3:]
        by_model = [
            fit.mean[0] * softmax(kappa * s) + fit.mean[1] * s / len(s)
            for kappa, fit in zip(_SKILL_EXPONENTS, self.posteriors, strict=True)
        ]
        w = self.model_probability @ by_model
        w += self.model_probability[-1] * (own - own.mean()) / len(s)
        return np.asarray(w / np.abs(w).sum())


def _features(panels: Panels, skill: FloatArray, who: IntArray, regular: Mask) -> list[FloatArray]:
    """Each model's features, with a column for each event.

    For each forecast, `skill` is its forecaster's scaled skill, and `who` their index in `regular`.
    """
    z, deviation = panels.probits, panels.centred(panels.probits)
    below_best = skill - panels.spread(panels.largest(skill))  # so that exp cannot overflow
    tilt = panels.mean(skill * deviation)

    def weighted_mean(kappa: float) -> FloatArray:
        if not kappa:
            return panels.mean(z)
        weight = np.exp(kappa * below_best)
        return panels.mean(weight * z) / panels.mean(weight)

    models = [
        np.array([weighted_mean(each), tilt, np.ones(len(tilt))]) for each in _SKILL_EXPONENTS
    ]
    # The regulars get the rows 1, 2, ... All others write to row 0, which is then dropped.
    row = np.where(regular, np.cumsum(regular), 0)
    deviations = np.zeros((row.max() + 1, len(panels.size)))
    deviations[row[who], panels.event] = deviation
    deviations /= panels.size
    models[-1] = np.vstack([models[-1], deviations[1:]])
    return models


def _prior(features: int) -> tuple[FloatArray, FloatArray]:
    """The means and sds of the coefficients, with a row for each component of the mixture."""
    components = np.array(list(product(_BOLDNESS_PRIOR, _TILT_PRIOR, _BIAS_PRIOR, _OWN_COEF_PRIOR)))
    prior = components[:, np.arange(features).clip(max=3)]
    return prior[..., 0], prior[..., 1]


def _design_effect(panels: Panels, known: Mask) -> float:
    """How many of the `known` events carry as much information as one independent event."""
    residual = panels.outcome[known] - ndtr(
        _BOLDNESS_PRIOR[0][0] * panels.mean(panels.probits)[known]
    )
    by_cluster = np.bincount(panels.cluster[known], residual)
    return max(1.0, float(by_cluster @ by_cluster / (residual @ residual + 1e-300)))
