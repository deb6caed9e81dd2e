"""The rows of a study's tables that its sentences are made from."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

import pandas as pd

from partialinfo._practice.study.changes import changes

Counts: TypeAlias = Mapping[str, float]  # the row of `datasets`


class Score(NamedTuple):
    """A row of `scores`, with its change from the average in percent."""

    brier: float
    change: float
    low: float
    high: float
    verdict: str
    change_from_given: float
    log_score_verdict: str
    miscalibration: float
    discrimination: float
    uncertainty: float


class Difference(NamedTuple):
    """A row of `rivals`: one aggregator's Brier score minus another's."""

    brier_difference: float
    brier_low: float
    brier_high: float
    brier_verdict: str


Scores: TypeAlias = dict[str, Score]  # of one panel, by aggregator


def by_panel(scores: pd.DataFrame) -> dict[str, Scores]:
    """Each panel's scores."""
    table = changes(scores).merge(scores).set_index("aggregator")
    return {
        str(panel): {name: Score(*row) for name, *row in rows[list(Score._fields)].itertuples()}
        for panel, rows in table.groupby("panel")
    }


def by_rival(rivals: pd.DataFrame) -> dict[str, Difference]:
    """The differences on whole panels, by the name of the aggregator that is subtracted."""
    rows = rivals.query("panel == 'all'").set_index("against")[list(Difference._fields)]
    return {name: Difference(*row) for name, *row in rows.itertuples()}
