"""The one-shot aggregators, which use only one event's forecasts: the letter's five, and ours."""

from partialinfo._beyond.core.averages import logit_average, median, neyman
from partialinfo._beyond.core.crowd import crowd
from partialinfo._common.aggregator import Aggregator, Function
from partialinfo._letter.aggregators import LETTER

# A new aggregator goes last, with a label, a colour and a marker that no other has.
# Two are not applied to pairs: the median would equal the average, and `crowd` would be too slow.
ONE_SHOT = {
    "average": LETTER["average"],
    "median": Aggregator(median, "median", "all", "#17a2b8", (2.5, 2.5), "<"),
    "probit_average": LETTER["probit_average"],
    "logit_average": Aggregator(
        logit_average, "logit average", "pairs all", "#c2549d", (3, 1, 1, 1), ">"
    ),
    "neyman": Aggregator(neyman, "Neyman–Roughgarden", "pairs all", "#e08a00", (8, 2), "P"),
    "log_odds_sum": LETTER["log_odds_sum"],
    "fixed_overlap": LETTER["fixed_overlap"],
    "revealed": LETTER["revealed"],
    "crowd": Aggregator(crowd, "crowd", "all", "#5b2a86", (), "*"),
}


def one_shot(scheme: str) -> dict[str, Function]:
    """The functions that apply to "pairs", or to "all" the forecasts of an event."""
    return {name: each.function for name, each in ONE_SHOT.items() if scheme in each.schemes}
