"""The study of one table of forecasts."""

from collections import defaultdict

import numpy as np
import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.progress import progress
from partialinfo._common.tables import Tables
from partialinfo._practice.aggregators import AGGREGATORS
from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.learning.panels import CLIP
from partialinfo._practice.study.changes import OTHER_CLIPS, changes, sign_changes
from partialinfo._practice.study.counts import counts
from partialinfo._practice.study.design import Design
from partialinfo._practice.study.findings import findings
from partialinfo._practice.study.isotonic import isotonic_curve
from partialinfo._practice.study.scores import (
    BOLDNESS_COLUMNS,
    Cases,
    boldness,
    brier_split,
    corners,
    differences,
    mean_scores,
    running,
)

_WITH_RELIABILITY_CURVE = ("average", "revealed", "crowd", "learned")
_RIVALS = [
    ("neyman", "crowd"),
    ("learned", "learned_anonymous"),
    ("learned", "best_forecaster"),
    ("learned", "base_rate"),
]
_WITH_RUNNING_TOTAL = ("learned", "learned_anonymous", "contribution")
_RUNNING_TYPES = {"panel": str, "moment": float, "events": int, "aggregator": str, "change": float}
_MAX_DISPUTED_EVENTS = 5


def study(forecasts: Forecasts, clip: float | None, seed: int, both_ways: bool = False) -> Tables:
    """Score every aggregator on a table. Each result starts with the column `dataset`.

    A table with dates is scored forward in time. With `both_ways` it is scored as if it had none,
    and then forward in a last scheme, `forward`. docs/scoring.md describes the tables.
    """
    return study_of(Design(forecasts, seed, both_ways), clip)


def study_of(design: Design, clip: float | None) -> Tables:
    """The tables of `study`, for a caller that needs the design too."""
    parts, seed = defaultdict(list), design.seed
    boldness_values = dict.fromkeys(BOLDNESS_COLUMNS, np.nan)
    level = CLIP if clip is None else clip
    steps = [(name, value) for name in design.names for value in sorted({level, *OTHER_CLIPS})]
    for name, value in progress(steps, "scoring"):
        cases = design.cases(name, clip if value == level else value)
        tables = {"clipping": _with_first_column(mean_scores(cases).reset_index(), "clip", value)}
        if value == level:
            tables |= _score_tables(cases, seed)
        if value == level and name == "pairs":
            boldness_values = boldness(cases, seed)
        if value == level and name in ("all", "forward") and cases.panels.dated:
            tables["running"] = running(cases, _WITH_RUNNING_TOTAL)
        if value == level and name == "all":
            parts["disputed"].append(_disputed(cases))
        for stem, table in tables.items():
            parts[stem].append(_with_first_column(table, "panel", name))
    results = {stem: pd.concat(tables, ignore_index=True) for stem, tables in parts.items()}
    if (results["scores"].query("aggregator == 'average'")["brier"] == 0).any():
        raise PartialInfoError(
            f"{design.forecasts.name}: the average scores 0, as the forecasts were certain and "
            "right, so nothing can be compared with it. Give a clip, such as 0.01"
        )
    if "running" not in results:
        results["running"] = pd.DataFrame(columns=list(_RUNNING_TYPES)).astype(_RUNNING_TYPES)
    results["datasets"] = counts(design, clip).assign(**boldness_values)
    results["changes"] = changes(results["scores"]).merge(sign_changes(results["clipping"]))
    results["findings"] = findings(results, design, clip)
    dataset = design.forecasts.name
    return {stem: _with_first_column(table, "dataset", dataset) for stem, table in results.items()}


def _score_tables(cases: Cases, seed: int) -> Tables:
    """The tables `scores` and `reliability`, and for whole panels `rivals`."""
    with_average = [(name, "average") for name in cases.aggregates]
    with_rivals = _RIVALS if "learned" in cases.aggregates else []
    compared = differences(cases, with_average + with_rivals, seed)
    scores = mean_scores(cases).reset_index()
    scores = scores.merge(compared[: len(with_average)].drop(columns="against"))
    splits, drawn = [], []
    for name, brier in zip(scores["aggregator"], scores["brier"], strict=True):
        curve = isotonic_curve(cases.aggregates[name], cases.outcome, cases.weight)
        splits.append(brier_split(brier, curve))
        if name in _WITH_RELIABILITY_CURVE:
            drawn.append(_with_first_column(corners(curve), "aggregator", name))
    tables = {"scores": scores.join(pd.DataFrame(splits)), "reliability": pd.concat(drawn)}
    if with_rivals:
        tables["rivals"] = compared[len(with_average) :]
    return tables


def _disputed(cases: Cases) -> pd.DataFrame:
    """The events with the widest range of aggregates."""
    events = {"n": cases.panels.size, "outcome": cases.panels.outcome.astype(int)}
    columns = {name: p for name, p in cases.aggregates.items() if name in AGGREGATORS}
    table = pd.DataFrame(events | columns, index=cases.panels.name)
    # The log-odds sum is not compared, since for a large panel it is nearly always 0 or 1.
    compared = [p for name, p in columns.items() if name != "log_odds_sum"]
    widest = np.argsort(-np.ptp(compared, axis=0).round(9), kind="stable")[:_MAX_DISPUTED_EVENTS]
    return table.iloc[widest].rename_axis("event").reset_index()


def _with_first_column(table: pd.DataFrame, column: str, value: str | float) -> pd.DataFrame:
    return table.assign(**{column: value})[[column, *table.columns]]
