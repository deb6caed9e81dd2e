"""The changes in Brier score of several sets, in a few numbers. Every set counts equally."""

import pandas as pd

NOT_POOLS = ("best_forecaster", "base_rate")


def summary(changes: pd.DataFrame) -> pd.DataFrame:
    """A row for each panel and aggregator: its changes over the sets, and counts of sets.

    Its score is `lower` or `higher` than the average's, clearly `better` or `worse`, or `lowest`
    if no rule that pools the forecasts beats it.
    """
    change = changes["change"]
    of_pools = change.mask(changes["aggregator"].isin(NOT_POOLS))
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
