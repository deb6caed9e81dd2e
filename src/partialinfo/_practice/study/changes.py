"""Each aggregator's change in Brier score from the average, in percent, and its summaries."""

import pandas as pd

OTHER_CLIPS = (0.001, 0.01, 0.05)  # at which the study checks the sign of each change
_NOT_POOLS = ("best_forecaster", "base_rate")


def changes(scores: pd.DataFrame) -> pd.DataFrame:
    """One set's Brier differences and their intervals, as percentages of the average's score.

    For recalibrated pairs, `change_from_given` compares with the average of the pairs as given.
    """
    average = scores[scores["aggregator"] == "average"].set_index("panel")["brier"]
    unit = scores["panel"].map(average) / 100
    from_given = 100 * (scores["brier"] / average.get("pairs", float("nan")) - 1)
    return scores[["panel", "aggregator"]].assign(
        change=scores["brier_difference"] / unit,
        low=(scores["brier_low"] / unit).clip(lower=-100),
        high=scores["brier_high"] / unit,
        verdict=scores["brier_verdict"],
        change_from_given=from_given.where(scores["panel"] == "pairs_recalibrated"),
    )


def sign_changes(clipping: pd.DataFrame) -> pd.DataFrame:
    """By scheme and aggregator: does it beat the average at one clip, and lose to it at another?"""
    brier = clipping.set_index(["panel", "clip", "aggregator"])["brier"]
    gaps = brier.sub(brier.xs("average", level="aggregator")).round(12)
    by_clip = gaps.groupby(["panel", "aggregator"])
    return ((by_clip.min() < 0) & (by_clip.max() > 0)).reset_index(name="turns_on_clip")


def summary(changes: pd.DataFrame) -> pd.DataFrame:
    """A row for each scheme and aggregator: its changes over several sets, and counts of sets.

    Its score is `lower` or `higher` than the average's, clearly `better` or `worse`, or `lowest`
    if no rule that pools the forecasts beats it.
    """
    change = changes["change"]
    of_pools = change.mask(changes["aggregator"].isin(_NOT_POOLS))
    best_pool = of_pools.groupby([changes["dataset"], changes["panel"]]).transform("min")
    indicators = {
        "lower": change < 0,
        "higher": change > 0,
        "better": changes["verdict"] == "better",
        "worse": changes["verdict"] == "worse",
        "lowest": change <= best_pool,
    }
    groups = changes.assign(**indicators).groupby(["panel", "aggregator"], sort=False)
    statistics = {"sets": "size", "median": "median", "mean": "mean", "worst": "max"}
    columns = {name: ("change", how) for name, how in statistics.items()}
    return groups.agg(**columns, **{name: (name, "sum") for name in indicators}).reset_index()


def summary_by_kind(changes: pd.DataFrame, sources: pd.DataFrame) -> pd.DataFrame:
    """`summary` for forecasts and for quizzes separately, as the first column `kind` says."""
    kind = changes["dataset"].map(sources.set_index("dataset")["kind"]).rename("kind")
    return changes.groupby(kind).apply(summary).reset_index("kind").reset_index(drop=True)
