"""The changes in Brier score of several sets, in a few numbers. Every set counts equally."""

import pandas as pd


def summary(changes: pd.DataFrame) -> pd.DataFrame:
    """A row for each panel and aggregator."""
    change, contest = changes["change"], changes.groupby(["dataset", "panel"])["change"]
    counted = {
        "lower": change < 0,
        "higher": change > 0,
        "better": changes["verdict"] == "better",
        "worse": changes["verdict"] == "worse",
        "lowest": change == contest.transform("min"),
    }
    groups = changes.assign(**counted).groupby(["panel", "aggregator"], sort=False)
    sizes = {"sets": "size", "median": "median", "mean": "mean", "worst": "max"}
    columns = {name: ("change", how) for name, how in sizes.items()}
    return groups.agg(**columns, **{name: (name, "sum") for name in counted}).reset_index()


def summary_by_group(changes: pd.DataFrame, sources: pd.DataFrame) -> pd.DataFrame:
    """The same for each kind of set, and for the dated ones, which are all forecasts."""
    members = {
        "forecasts": sources["kind"] == "forecasts",
        "quizzes": sources["kind"] == "quizzes",
        "dated": sources["outcome_used_from"] != "",
    }
    parts = {
        group: summary(changes[changes["dataset"].isin(sources["dataset"][member])])
        for group, member in members.items()
        if member.any()
    }
    return pd.concat(parts, names=["group"]).reset_index("group").reset_index(drop=True)
