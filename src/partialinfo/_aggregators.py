"""The one table of aggregators, on which the commands, exhibits, study and docs all draw."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from numpy.typing import ArrayLike

from partialinfo._math import averages, contribution, crowd, fit, learned, pairs
from partialinfo._math.arrays import Values

Function: TypeAlias = Callable[..., Values]


class Aggregator(NamedTuple):
    """An aggregator's function, where it applies, and how it looks in prose and in figures."""

    function: Function
    label: str
    panels: str  # "pairs", "all" (any number of forecasts), or both
    colour: str
    dashes: tuple[float, ...]  # with the marker, these tell the curves apart in greyscale
    marker: str
    fitted: bool = False  # if so, the function starts from a whole `Stream`, not one event


# In the order of the study's rows and columns, so a new one goes last. The letter's five keep its
# colours. On pairs the median is the average, and `crowd` would be too slow for millions of them.
AGGREGATORS = {
    "average": Aggregator(averages.average, "average", "pairs all", "#1f5fbf", (1, 1.4), "o"),
    "median": Aggregator(averages.median, "median", "all", "#17a2b8", (2.5, 2.5), "<"),
    "probit_average": Aggregator(
        averages.probit_average,
        "probit average",
        "pairs all",
        "#96602a",
        (5, 1.4, 1, 1.4, 1, 1.4),
        "v",
    ),
    "logit_average": Aggregator(
        averages.logit_average, "logit average", "pairs all", "#c2549d", (3, 1, 1, 1), ">"
    ),
    "neyman": Aggregator(
        averages.neyman, "Neyman–Roughgarden", "pairs all", "#e08a00", (8, 2), "P"
    ),
    "log_odds_sum": Aggregator(
        averages.log_odds_sum, "log-odds sum", "pairs all", "#d62728", (4, 2), "D"
    ),
    "fixed_overlap": Aggregator(
        pairs.fixed_overlap, "fixed overlap", "pairs", "#2a9a4a", (5, 1.6, 1, 1.6), "^"
    ),
    "revealed": Aggregator(pairs.revealed, "revealed", "pairs", "#000000", (), "s"),
    "crowd": Aggregator(crowd.crowd, "crowd", "all", "#5b2a86", (), "*"),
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
# With the audit's two yardsticks: the first forecaster alone, and one who is told the overlap.
RIVALS = SCORED | {
    "single": Aggregator(lambda pair: pair[..., 0], "one forecaster", "", "#8c8c8c", (2, 1), "x"),
    "known_overlap": Aggregator(pairs.fixed_overlap, "known overlap", "", "#b0b0b0", (), "+"),
}
LABELS = {name: rival.label for name, rival in RIVALS.items()}


def one_shot(panel: str, *first: str) -> dict[str, Function]:
    """Those for `panel` that need one event's forecasts alone. `first` keeps a released order."""
    names = [name for name, each in AGGREGATORS.items() if panel in each.panels and not each.fitted]
    return {name: AGGREGATORS[name].function for name in [*first, *names]}


def letter_aggregators(overlap: float = 0.5) -> dict[str, Function]:
    """The five of the letter's table, in its order. Its overlap is 1/2."""
    names = ["average", "probit_average", "fixed_overlap", "revealed", "log_odds_sum"]
    functions = one_shot("pairs") | {"fixed_overlap": partial(pairs.fixed_overlap, rho=overlap)}
    return {name: functions[name] for name in names}


def letter_aggregates(forecasts: ArrayLike, overlap: float = 0.5) -> dict[str, Values]:
    """What each of the five makes of pairs of forecasts."""
    return {name: function(forecasts) for name, function in letter_aggregators(overlap).items()}
