"""Why the formula loses: pairs on the same side of 1/2 and on opposite sides, scored apart."""

import numpy as np
import pandas as pd

from partialinfo._common.arrays import FloatArray
from partialinfo._letter.core.pairs import revealed
from partialinfo._practice.forecasts import Forecasts


def by_sides(forecasts: Forecasts, clip: float) -> pd.DataFrame:
    """A row for the pairs whose `sides` of 1/2 are the same, and one for those that are opposite.

    A pair favours the side on which its average lies. Every pair of a resolved event counts, and
    each event has the same weight before the pairs are split. A pair with one forecast of 1/2 is
    on the same side. One whose average is 1/2 is left out, since the formula gives it 1/2 too.

    - `share`: the part of all pairs that these are.
    - `average`, `revealed`: the mean probability that each gives to the favoured side.
    - `frequency`: how often that side comes true.
    - `change`: the formula's change in Brier score from the average's on these pairs, in percent.
    - `part_of_change`: the same in percent of the average's score on all pairs. The two rows sum
      to the formula's change on the whole set.
    """
    pairs = _weighted_pairs(forecasts, clip)
    p, outcome = pairs[["p_x", "p_y"]].to_numpy(), pairs["outcome"].to_numpy()
    average, formula = p.mean(axis=1), revealed(p)
    favoured = _side(average)
    values = pd.DataFrame(
        {
            "share": 1.0,
            "average": 0.5 + favoured * (average - 0.5),
            "revealed": 0.5 + favoured * (formula - 0.5),
            "frequency": 0.5 + favoured * (outcome - 0.5),
            "brier": (average - outcome) ** 2,
            "difference": (formula - outcome) ** 2 - (average - outcome) ** 2,
        }
    )
    weighted = values.mul(pairs["weight"].to_numpy(), axis=0)
    weighted["sides"] = np.where(_side(p).prod(axis=1) < 0, "opposite", "same")
    sums = weighted[favoured != 0].groupby("sides").sum().sort_index(ascending=False)
    table: pd.DataFrame = sums[["average", "revealed", "frequency"]].div(sums["share"], axis=0)
    table.insert(0, "share", sums["share"])
    table["change"] = 100 * sums["difference"] / sums["brier"]
    table["part_of_change"] = 100 * sums["difference"] / weighted["brier"].sum()
    return table.assign(dataset=forecasts.name).reset_index()[["dataset", "sides", *table]]


def _weighted_pairs(forecasts: Forecasts, clip: float) -> pd.DataFrame:
    """Each pair of values `p_x` and `p_y` within an event, with its `outcome` and `weight`.

    People round their forecasts, so a large panel has far fewer distinct values than forecasters.
    """
    rows = forecasts.rows.assign(p=forecasts.rows["probability"].clip(clip, 1 - clip))
    counts = rows.groupby(["event", "p"], observed=True).size().reset_index(name="n")
    pairs = counts.merge(counts, on="event").join(forecasts.events["outcome"], on="event")
    # Nobody is paired with themselves.
    pairs["number"] = pairs["n_x"] * (pairs["n_y"] - (pairs["p_x"] == pairs["p_y"]))
    pairs = pairs[(pairs["number"] > 0) & pairs["outcome"].notna()]
    in_event = pairs.groupby("event", observed=True)["number"].transform("sum")
    return pairs.assign(weight=pairs["number"] / in_event / pairs["event"].nunique())


def _side(p: FloatArray) -> FloatArray:
    """1 above 1/2, −1 below it, and 0 within rounding error of it."""
    return np.sign((p - 0.5).round(12))
