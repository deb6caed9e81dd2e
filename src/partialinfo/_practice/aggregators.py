"""Every aggregator that the commands and the study offer: the one-shot ones, and the fitted."""

from partialinfo._beyond.aggregators import ONE_SHOT
from partialinfo._common.aggregator import Aggregator
from partialinfo._letter import aggregators as letter
from partialinfo._practice.learning import contribution, fit, learned

# In the order of the study's rows and columns, so a new one goes last.
AGGREGATORS = ONE_SHOT | {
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
# The study scores these beside `learned`, to show where its gain comes from.
YARDSTICKS = {
    "learned_anonymous": Aggregator(
        learned.learned_anonymous, "anonymous learned", "all", "#d1558f", (3, 1), "p", fitted=True
    ),
    "contribution": Aggregator(
        contribution.contribution, "contribution", "all", "#8a8a1e", (1, 1), "d", fitted=True
    ),
}
SCORED = AGGREGATORS | YARDSTICKS
RIVALS = SCORED | letter.RIVALS
LABELS = {name: rival.label for name, rival in RIVALS.items()}
