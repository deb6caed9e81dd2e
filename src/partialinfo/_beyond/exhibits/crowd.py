"""Beyond the letter: how the aggregates and their expected losses change with the panel's size."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.special import ndtr

from partialinfo._beyond.aggregators import ONE_SHOT, one_shot
from partialinfo._beyond.core.panel import revealed_panel
from partialinfo._common.arrays import FloatArray, Values
from partialinfo._common.drawing import curve, panels, points
from partialinfo._common.tables import Tables

_FORECAST_RANGE = (0.6, 0.8)  # a panel's N forecasts are evenly spaced between these two
_SIZES = (2, 3, 5, 10, 20, 50)
_EVENTS = 5_000  # simulated for each panel size


def compute(seed: int) -> Tables:
    growth = []
    for n in range(_SIZES[0], _SIZES[-1] + 1):
        panel = np.linspace(*_FORECAST_RANGE, n)
        row = {"n": n, "lowest": _FORECAST_RANGE[0], "highest": _FORECAST_RANGE[1]}
        growth.append(row | _aggregates(panel) | {"revealed_panel": revealed_panel(panel)})
    losses, predictions = [], []
    for n in _SIZES:
        forecasts, chance, outcome = _simulate(n, _EVENTS, np.random.default_rng([seed, n]))
        aggregates = pd.DataFrame(_aggregates(forecasts))
        losses.append(_losses(aggregates, chance).assign(n=n, events=_EVENTS))
        predictions.append(pd.DataFrame({"forecast": aggregates["crowd"], "outcome": outcome}))
    columns = ["n", "aggregator", "events", "brier", "brier_se", "excess", "excess_se"]
    return {
        "crowd_growth": pd.DataFrame(growth),
        "crowd_losses": pd.concat(losses, ignore_index=True)[columns],
        "crowd_calibration": _calibration(pd.concat(predictions, ignore_index=True)),
    }


def _simulate(
    n: int, events: int, rng: np.random.Generator
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Simulate events, each with an information structure drawn from the prior of `crowd`.

    Return the forecasts, P(event | forecasts, structure), and the outcomes.
    """
    core, private, unseen = rng.dirichlet([1, 1, 1], events).T
    private = private / n
    common = rng.normal(scale=np.sqrt(core))
    own = rng.normal(scale=np.sqrt(private), size=(n, events))
    total = common + own.sum(axis=0) + rng.normal(scale=np.sqrt(unseen))
    seen, delta = common + own, core + private
    gain = n * delta / (private + n * core)
    chance = ndtr(gain * seen.mean(axis=0) / np.sqrt(1 - gain * delta))
    # Clip, since the most extreme forecasts would otherwise round to exactly 0 or 1.
    forecasts = np.clip(ndtr(seen / np.sqrt(1 - delta)), 1e-15, 1 - 1e-15)
    return forecasts.T, chance, (total > 0).astype(np.float64)


def _aggregates(forecasts: FloatArray) -> dict[str, Values]:
    return {name: function(forecasts) for name, function in one_shot("all").items()}


def _losses(aggregates: pd.DataFrame, chance: FloatArray) -> pd.DataFrame:
    """Expected Brier scores given `chance`, which vary far less than those of drawn outcomes."""
    brier = (aggregates.sub(chance, axis=0) ** 2).add(chance * (1 - chance), axis=0)
    excess = brier.sub(brier["crowd"], axis=0)
    summary = {
        "brier": brier.mean(),
        "brier_se": brier.sem(),
        "excess": excess.mean(),
        "excess_se": excess.sem(),
    }
    return pd.DataFrame(summary).reset_index(names="aggregator")


def _calibration(predictions: pd.DataFrame) -> pd.DataFrame:
    """The event's frequency and its standard error, in ten equal-width bins of the forecast."""
    forecast = predictions["forecast"]
    bins = predictions.assign(variance=forecast * (1 - forecast)).groupby(
        np.minimum(forecast * 10 // 1, 9) / 10
    )
    summary = {
        "events": bins.size(),
        "forecast": bins["forecast"].mean(),
        "frequency": bins["outcome"].mean(),
        "frequency_se": bins["variance"].sum() ** 0.5 / bins.size(),
    }
    return pd.DataFrame(summary).reset_index(names="bin")


def draw(crowd_growth: pd.DataFrame, crowd_losses: pd.DataFrame) -> Figure:
    figure, (growth, excess) = panels(2, height=2.9)
    sizes = crowd_losses["n"].unique()
    marked = [i for i, n in enumerate(crowd_growth["n"]) if n in sizes]
    theorem: dict[str, Any] = curve(ONE_SHOT["revealed"]) | {"label": "half the information each"}
    growth.plot(crowd_growth["n"], crowd_growth["revealed_panel"], **theorem)
    # The median and the other averages would be hidden behind the probit average.
    for name in ["crowd", "probit_average", "neyman", "log_odds_sum"]:
        look: dict[str, Any] = (
            points(ONE_SHOT[name]) | curve(ONE_SHOT[name]) | {"linewidth": 1, "markersize": 3.5}
        )
        growth.plot(crowd_growth["n"], crowd_growth[name], markevery=marked, **look)
        rows = crowd_losses[crowd_losses["aggregator"] == name]
        shown = rows[rows["excess"] > 2 * rows["excess_se"]]
        excess.plot(shown["n"], shown["excess"], **look)
    growth.set(title="(a) One panel", ylabel="aggregate")
    excess.set(title="(b) Loss above that of crowd", ylabel="excess Brier loss", yscale="log")
    excess.yaxis.set_major_formatter("{x:g}")  # with no mathematics to set, this draws far quicker
    for axes in (growth, excess):
        axes.set(xscale="log", xlabel="number of forecasters")
        axes.set_xticks(sizes, labels=[str(n) for n in sizes])
        axes.minorticks_off()
    figure.legend(handles=growth.get_lines(), loc="outside lower center", ncols=3)
    return figure
