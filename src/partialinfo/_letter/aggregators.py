"""The five aggregators that the letter compares, and two benchmarks for them."""

from functools import partial

from numpy.typing import ArrayLike

from partialinfo._common.aggregator import Aggregator, Function
from partialinfo._common.arrays import Values
from partialinfo._letter.core.averages import average, log_odds_sum, probit_average
from partialinfo._letter.core.pairs import fixed_overlap, revealed

# In the order of the letter's table, and in the colours of its Figure 4.
LETTER = {
    "average": Aggregator(average, "average", "pairs all", "#1f5fbf", (1, 1.4), "o"),
    "probit_average": Aggregator(
        probit_average, "probit average", "pairs all", "#96602a", (5, 1.4, 1, 1.4, 1, 1.4), "v"
    ),
    "fixed_overlap": Aggregator(
        fixed_overlap, "fixed overlap", "pairs", "#2a9a4a", (5, 1.6, 1, 1.6), "^"
    ),
    "revealed": Aggregator(revealed, "revealed", "pairs", "#000000", (), "s"),
    "log_odds_sum": Aggregator(log_odds_sum, "log-odds sum", "pairs all", "#d62728", (4, 2), "D"),
}
# With the audit's two benchmarks: the first forecast alone, and an oracle that knows the overlap.
RIVALS = LETTER | {
    "single": Aggregator(lambda pair: pair[..., 0], "one forecaster", "", "#8c8c8c", (2, 1), "x"),
    "known_overlap": Aggregator(fixed_overlap, "known overlap", "", "#b0b0b0", (), "+"),
}


def letter_aggregators(overlap: float = 0.5) -> dict[str, Function]:
    """The five aggregators of the letter's table, in its order. The letter uses overlap 1/2."""
    functions = {name: each.function for name, each in LETTER.items()}
    return functions | {"fixed_overlap": partial(fixed_overlap, rho=overlap)}


def letter_aggregates(forecasts: ArrayLike, overlap: float = 0.5) -> dict[str, Values]:
    """The value of each of the letter's five aggregators, for pairs of forecasts."""
    return {name: function(forecasts) for name, function in letter_aggregators(overlap).items()}
