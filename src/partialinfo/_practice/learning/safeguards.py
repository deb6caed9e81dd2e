"""What `learned` does where the outcomes are too few to go by, or contradict the forecasts.

Its model averages over uncertain coefficients, which pulls every extreme value towards 1/2.
Unchecked, that would lift a rare event, and give a favourite's chance to the long shots.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.special import log_ndtr, ndtr

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.panels import SMALLEST_CLIP, Mask, Panels, Predictor

FEW_QUESTIONS = 10  # options start to learn once more questions than this have resolved
RARE = 0.05  # nearer than this to 0 or 1, the prior's uncertainty outweighs its boldness
_CLEAR = 2.0  # standard errors


def safeguarded(model: Callable[[Panels], Predictor], panels: Panels) -> Predictor:
    """The model, or the probit average while it has no outcomes. Options move over gradually."""
    usual, evenly_clipped = model(panels), cache(lambda: model(panels.evenly_clipped()))
    plain, is_too_sure = ndtr(panels.mean(panels.probits)), overconfidence_test(panels)
    is_option = panels.question >= 0

    def predict(known: Mask, wanted: Mask) -> FloatArray:
        if not known.any():
            return plain[wanted]
        values = (evenly_clipped() if is_too_sure(known) else usual)(known, wanted)
        questions = len(np.unique(panels.question[known & is_option]))
        caution = is_option[wanted] * FEW_QUESTIONS / max(questions, FEW_QUESTIONS)
        return np.asarray(caution * plain[wanted] + (1 - caution) * values)

    return predict


def overconfidence_test(panels: Panels) -> Callable[[Mask], bool]:
    """A test of whether the known outcomes refute the forecasts that an even clip would move.

    They do if that clip makes them 100 times as likely. A few such misses would decide the fit.
    """
    side = 2 * panels.outcome - 1
    usual, even = (log_ndtr(side * s.mean(s.probits)) for s in (panels, panels.evenly_clipped()))
    return lambda known: bool((even - usual)[known].sum() > np.log(100))


def keeping_rare_events_rare(predicted: FloatArray, panels: Panels) -> FloatArray:
    """The first row of `Posterior.predict`, strictly between 0 and 1.

    For an event beyond `RARE`, only the fitted coefficients may take the value further from the
    probit average, and not their uncertainty.
    """
    (averaged, fitted), plain = predicted, ndtr(panels.mean(panels.probits))
    is_extreme = (np.minimum(plain, 1 - plain) < RARE) & (panels.unclipped is not None)
    nearest = plain.clip(np.minimum(averaged, fitted), np.maximum(averaged, fitted))
    return np.where(is_extreme, nearest, averaged).clip(SMALLEST_CLIP, 1 - SMALLEST_CLIP)


def side_of_forecasts(panels: Panels) -> int:
    """1 if the forecasts clearly favour what happened, −1 if clearly the other side, or else 0.

    Forecasters who lean one way too far are not for the other side, unless their forecasts also
    fall as the event gets likelier, or would be confident and right once reversed.
    """
    events = panels.only(~np.isnan(panels.outcome))
    if not len(events.size):
        return 0
    p, outcome = events.mean(events.probability), events.outcome
    agreement = (2 * p - 1) * (2 * outcome - 1)
    trend = _clear_sign((p - p.mean()).round(12) * (outcome - outcome.mean()), events)
    if trend > 0 or _clear_sign(agreement, events) > 0:
        return 1
    return _clear_sign(agreement, events) if trend < 0 or agreement.mean() < -0.3 else 0


def _clear_sign(terms: FloatArray, events: Panels) -> int:
    """The sign of the sum, if it is clear both by event and by cluster."""
    totals, by_cluster = np.bincount(events.cluster, terms), _CLEAR
    happened, failed = (np.bincount(events.cluster, events.outcome == each) for each in (1, 0))
    # A cluster with several outcomes of each kind is more than one question, so a few will do.
    if (np.minimum(happened, failed) > 1).any():
        by_cluster = min(_CLEAR, 0.8 * np.sqrt(len(totals)))
    needed = max(_CLEAR * np.linalg.norm(terms), by_cluster * np.linalg.norm(totals))
    return int(np.sign(terms.sum())) if abs(terms.sum()) > needed else 0
