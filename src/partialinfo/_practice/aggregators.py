"""Every aggregator that the commands and the study offer: the per-event ones and the fitted."""

from functools import partial

from partialinfo._beyond.aggregators import ONE_SHOT
from partialinfo._common.aggregator import Aggregator
from partialinfo._letter import aggregators as letter
from partialinfo._practice.learning import fit, learned, yardsticks

_fitted = partial(Aggregator, fitted=True)
_FITTED = {
    "gaussian": _fitted(
        fit.fitted_gaussian, "fitted structure", "all", "#4d7c6f", (8, 1.5, 2, 1.5), "h"
    ),
    "learned": _fitted(learned.learned, "learned", "all", "#00688b", (6, 1), "X"),
}
# The study scores these beside `learned`, to show where its gain comes from, and what else a user
# could have done. They are not columns of `aggregate`.
YARDSTICKS = {
    "learned_anonymous": _fitted(
        learned.learned_anonymous, "anonymous learned", "all", "#d1558f", (3, 1), "p"
    ),
    "contribution": _fitted(yardsticks.contribution, "contribution", "all", "#8a8a1e", (1, 1), "d"),
    "best_forecaster": _fitted(
        yardsticks.best_forecaster, "best forecaster", "all", "#8c564b", (4, 2), "H"
    ),
    "base_rate": _fitted(yardsticks.base_rate, "base rate", "all", "#9a9a9a", (1, 3), "8"),
}
AGGREGATORS = ONE_SHOT | _FITTED
SCORED = AGGREGATORS | YARDSTICKS
RIVALS = SCORED | letter.RIVALS
LABELS = {name: rival.label for name, rival in RIVALS.items()}
