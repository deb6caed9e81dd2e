"""Test the simulation by z-scores, at a familywise error rate that holds for any `draws`.

Each cell is a sum S of independent terms of mean zero, each at most b in size, with a known total
variance v. Its score is z = |S| / √(v + b|S|/3). That is the usual z-score if v is large, and
smaller if not. By Bernstein's inequality P(z > c) ≤ 2 exp(−c²/2), with no approximation.
"""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from partialinfo._common.arrays import FloatArray
from partialinfo._letter.audit.evidence import Finding, Form

BINS = 20  # of equal width, for calibration
FALSE_ALARM = 1e-6  # the familywise error rate, over all the cells of a run
# The bound b for the log loss. Capping there moves no expected loss by as much as 1e-9.
LARGEST_LOG_LOSS = 30.0

# For each statistic: the claim that it tests, in which form, and how.
_TESTS: dict[str, tuple[str, Form, str]] = {
    "square": ("theorem", "printed", "events against revealed, in cells of the square"),
    "diagonals": ("theorem", "limit", "events against revealed, by the diagonals"),
    "overlap": ("fixed-overlap", "printed", "events against fixed_overlap at the true overlap"),
    "brier": ("revealed-optimal", "printed", "each mean Brier loss against quadrature"),
    "log_loss": ("revealed-optimal", "printed", "each mean log loss against quadrature"),
    "counts": ("revealed-optimal", "printed", "each calibration curve against quadrature"),
}


def score(sums: pd.DataFrame, losses: pd.DataFrame, bins: pd.DataFrame, draws: int) -> pd.DataFrame:
    """A row for each cell, from the rows of all shards. Observed and expected are per draw."""
    keys = ["statistic", "aggregator", "cell"]
    totals = sums.groupby(keys, sort=False).total.agg(math.fsum).reset_index()
    parts = []
    tested = totals[totals.statistic.isin(_TESTS)]
    for _, rows in tested.groupby(keys[:2], sort=False):
        statistic, name = rows.statistic.iloc[0], rows.aggregator.iloc[0]
        if statistic == "counts":
            own = bins[bins.aggregator == name]
            expected = np.append(own.share * (1 - own.frequency), own.share * own.frequency)
            variance = draws * expected * (1 - expected)
        elif statistic in losses:
            own = losses[losses.aggregator == name]
            expected = own[statistic].to_numpy()
            variance = draws * own[f"{statistic}_sd"].to_numpy() ** 2
        else:
            expected = np.zeros(len(rows))
            variance = totals.total[totals.statistic == f"{statistic}_variance"].to_numpy()
        bound = LARGEST_LOG_LOSS if statistic == "log_loss" else 1
        z = standard_errors(rows.total.to_numpy() - draws * expected, variance, bound)
        sd = np.sqrt(variance) / draws
        parts.append(rows[keys].assign(observed=rows.total / draws, expected=expected, sd=sd, z=z))
    return pd.concat(parts, ignore_index=True)


def standard_errors(sums: FloatArray, variance: FloatArray, bound: float = 1) -> FloatArray:
    """The score z of each cell."""
    return np.asarray(abs(sums) / np.sqrt(np.where(sums == 0, 1, variance + bound * abs(sums) / 3)))


def limit(cells: int) -> float:
    """The Bonferroni critical value of z for so many cells, at the level `FALSE_ALARM`."""
    return float(np.sqrt(2 * np.log(2 * cells / FALSE_ALARM)))


def findings(cells: pd.DataFrame) -> Iterator[tuple[str, Finding]]:
    """The worst score of each statistic, with the id of the claim that it tests."""
    for statistic, (claim, form, subject) in _TESTS.items():
        z = cells.z[cells.statistic == statistic].to_numpy()
        yield claim, Finding("simulation", subject, len(z), float(z.max()), limit(len(cells)), form)
