"""Each aggregator's change in Brier score from the average, in percent."""

import pandas as pd


def changes(scores: pd.DataFrame) -> pd.DataFrame:
    """One set's Brier differences and their intervals, as percentages of the average's score.

    For recalibrated pairs, `change_from_given` compares with the average of the pairs as given.
    """
    average = scores[scores["aggregator"] == "average"].set_index("panel")["brier"]
    unit = scores["panel"].map(average) / 100
    from_given = 100 * (scores["brier"] / average.get("pairs", float("nan")) - 1)
    return scores[["panel", "aggregator"]].assign(
        change=scores["brier_difference"] / unit,
        low=scores["brier_low"] / unit,
        high=scores["brier_high"] / unit,
        verdict=scores["brier_verdict"],
        change_from_given=from_given.where(scores["panel"] == "pairs_recalibrated"),
    )
