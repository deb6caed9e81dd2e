"""Every aggregator that the commands and the study offer: the per-event ones and the fitted."""

from partialinfo._beyond.aggregators import ONE_SHOT
from partialinfo._common.aggregator import Aggregator
from partialinfo._letter import aggregators as letter
from partialinfo._practice.learning import fit, learned, yardsticks

_FITTED = {
    "gaussian": Aggregator(
        fit.fitted_gaussian,
        "fitted structure",
        "all",
        "#4d7c6f",
        (8, 1.5, 2, 1.5),
        "h",
        fitted=True,
    ),
    "learned": Aggregator(learned.learned, "learned", "all", "#00688b", (6, 1), "X", fitted=True),
}
# The study scores these beside `learned`, to show where its gain comes from, and what else a user
# could have done. They are not columns of `aggregate`.
YARDSTICKS = {
    "learned_anonymous": Aggregator(
        learned.learned_anonymous, "anonymous learned", "all", "#d1558f", (3, 1), "p", fitted=True
    ),
    "contribution": Aggregator(
        yardsticks.contribution, "contribution", "all", "#8a8a1e", (1, 1), "d", fitted=True
    ),
    "best_forecaster": Aggregator(
        yardsticks.best_forecaster, "best forecaster", "all", "#8c564b", (4, 2), "H", fitted=True
    ),
    "base_rate": Aggregator(
        yardsticks.base_rate, "base rate", "all", "#9a9a9a", (1, 3), "8", fitted=True
    ),
}
# Rows and columns keep the order in which they were released. Any other aggregator follows these.
_RELEASED_ORDER = [
    *("average", "median", "probit_average", "logit_average", "neyman", "log_odds_sum"),
    *("fixed_overlap", "revealed", "crowd", "gaussian", "learned"),
    *("learned_anonymous", "contribution", "best_forecaster", "base_rate"),
]

_ALL = ONE_SHOT | _FITTED | YARDSTICKS
SCORED = {name: _ALL[name] for name in [*_RELEASED_ORDER, *_ALL]}
AGGREGATORS = {name: each for name, each in SCORED.items() if name not in YARDSTICKS}
RIVALS = SCORED | letter.RIVALS
LABELS = {name: rival.label for name, rival in RIVALS.items()}
