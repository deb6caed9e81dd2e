"""Mean scores, their differences from the average, and the Brier score's parts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from partialinfo._common.arrays import FloatArray
from partialinfo._practice.learning.panels import IntArray, Panels
from partialinfo._practice.study.bootstrap import margins
from partialinfo._practice.study.isotonic import Curve

# An aggregate can round to 0 or 1, so the log score clips smaller probabilities to this value.
FLOOR = 1e-15
BOLDNESS_COLUMNS = ["pair_average", "pair_revealed", "pair_accuracy"]
BOLDNESS_COLUMNS += [
    f"{who}_boldness{end}" for who in ("pair", "single") for end in ("", "_low", "_high")
]
_MAX_TIME_POINTS = 200  # the running totals are thinned to this many, enough for a plot


@dataclass(frozen=True)
class Cases:
    """Aggregates to be scored. A case is an event, or a pair within one; events count equally."""

    panels: Panels
    event: IntArray  # of each case
    aggregates: dict[str, FloatArray]
    times: IntArray | None = None  # how often each case occurs, if not once

    @cached_property
    def outcome(self) -> FloatArray:
        """The outcome of each case."""
        return self.panels.outcome[self.event]

    @cached_property
    def weight(self) -> FloatArray:
        """Each case's share of its event."""
        times = np.ones(len(self.event)) if self.times is None else self.times
        return times / np.bincount(self.event, times)[self.event]

    @cached_property
    def losses(self) -> dict[str, pd.DataFrame]:
        """For each score, the mean loss with events as rows and aggregators as columns."""
        brier, log_score = {}, {}
        for name, p in self.aggregates.items():
            given = np.where(self.outcome == 1, p, 1 - p)
            brier[name] = np.bincount(self.event, self.weight * (1 - given) ** 2)
            log_score[name] = np.bincount(self.event, -self.weight * np.log(given.clip(FLOOR)))
        return {"brier": pd.DataFrame(brier), "log_score": pd.DataFrame(log_score)}


def mean_scores(cases: Cases) -> pd.DataFrame:
    """The mean `brier` and `log_score` of each aggregator. Lower is better for both."""
    means = {score: losses.mean() for score, losses in cases.losses.items()}
    return pd.DataFrame(means).rename_axis("aggregator")


def differences(cases: Cases, comparisons: Sequence[tuple[str, str]], seed: int) -> pd.DataFrame:
    """For each (aggregator, rival), the differences in both scores, their intervals and verdicts.

    All comparisons share the resamples, so adding one changes no other.
    """
    names, rivals = map(list, zip(*comparisons, strict=True))
    by_event = np.hstack(
        [losses[names].to_numpy() - losses[rivals].to_numpy() for losses in cases.losses.values()]
    )
    by_event[np.abs(by_event) < 1e-12] = 0  # rounding error must not pick a winner
    mean, margin = by_event.mean(axis=0), _interval_half_widths(cases, by_event, seed)
    table = pd.DataFrame({"aggregator": names})
    for score, centre, half in zip(
        cases.losses, np.split(mean, 2), np.split(margin, 2), strict=True
    ):
        table[f"{score}_difference"] = centre
        # No score can fall below zero.
        table[f"{score}_low"] = np.maximum(centre - half, -cases.losses[score][rivals].mean().array)
        table[f"{score}_high"] = centre + half
        clear = [centre < -half, centre > half]  # both false where there is no interval
        table[f"{score}_verdict"] = np.select(clear, ["better", "worse"], "unclear")
    return table.assign(against=rivals)


def brier_split(brier: float, curve: Curve) -> dict[str, float]:
    """Brier score = miscalibration − discrimination + uncertainty (Dimitriadis et al., 2021).

    Miscalibration is what isotonic recalibration would save, uncertainty is the score of the base
    rate, and discrimination is by how much the recalibrated forecast beats the base rate.
    """
    rate = float(np.average(curve.frequency, weights=curve.weight))
    uncertainty = rate * (1 - rate)
    discrimination = float(np.average((curve.frequency - rate) ** 2, weights=curve.weight))
    return {
        "miscalibration": max(brier - uncertainty + discrimination, 0.0),
        "discrimination": discrimination,
        "uncertainty": uncertainty,
    }


def boldness(pairs: Cases, seed: int) -> dict[str, float]:
    """The probability that `average` and `revealed` give a pair's favoured side, and its frequency.

    Boldness (overconfidence) is probability less frequency. That of a pair's average, and that
    of a single forecast, come with intervals.
    """
    average, revealed = pairs.aggregates["average"], pairs.aggregates["revealed"]
    side, panels = np.sign((average - 0.5).round(12)), pairs.panels
    by_average, by_formula, came_true = (
        0.5 + np.bincount(pairs.event, pairs.weight * side * (p - 0.5))
        for p in (average, revealed, pairs.outcome)
    )
    p = panels.probability
    single = panels.mean(np.sign(p - 0.5) * (p - panels.spread(panels.outcome)))
    excess = np.column_stack([by_average - came_true, single])
    gap, margin = excess.mean(axis=0), _interval_half_widths(pairs, excess, seed)
    intervals = np.column_stack([gap, gap - margin, gap + margin])
    values = np.r_[by_average.mean(), by_formula.mean(), came_true.mean(), intervals.ravel()]
    return dict(zip(BOLDNESS_COLUMNS, values, strict=True))


def running(cases: Cases, names: Iterable[str]) -> pd.DataFrame:
    """The Brier differences from the average, summed over the `events` forecast by each `moment`.

    They are in percent of the average's total, so the last is the aggregator's `change`.
    """
    brier, moments = cases.losses["brier"], pd.Index(cases.panels.moment, name="moment")
    gaps = brier[list(names)].sub(brier["average"], axis=0) * 100 / brier["average"].sum()
    totals = gaps.assign(events=1).groupby(moments).sum().cumsum().reset_index()
    drawn = np.unique(np.linspace(0, len(totals) - 1, _MAX_TIME_POINTS).round().astype(int))
    return pd.melt(
        totals.iloc[drawn], ["moment", "events"], var_name="aggregator", value_name="change"
    )


def corners(curve: Curve) -> pd.DataFrame:
    """The points of the curve that are needed to draw it: both ends of every flat stretch."""
    rises = np.diff(curve.frequency) > 1e-12
    needed = np.r_[True, rises] | np.r_[rises, True]
    return pd.DataFrame({"forecast": curve.forecast[needed], "frequency": curve.frequency[needed]})


def _interval_half_widths(cases: Cases, by_event: FloatArray, seed: int) -> FloatArray:
    """The half-width of the cluster-bootstrap interval for each column's mean, or NaN."""
    if np.ptp(cases.panels.outcome) == 0:  # resamples cannot show an outcome that never occurs
        return np.full(by_event.shape[1], np.nan)
    return margins(by_event, cases.panels.cluster, seed)
