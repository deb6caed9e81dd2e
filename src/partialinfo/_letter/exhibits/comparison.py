"""The letter's table and its Figure 4: five aggregators on the same pairs of forecasts."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from partialinfo._common.drawing import curve, panels
from partialinfo._common.tables import Tables
from partialinfo._common.wording import as_typed
from partialinfo._letter.aggregators import LETTER, letter_aggregates

_TITLES = {"equal": "(a) $q = p$", "halfway": "(b) $q = (1 + p)/2$"}


def compute(forecasts: Sequence[float], overlap: float) -> Tables:
    table = pd.DataFrame(
        letter_aggregates(forecasts, overlap).items(), columns=["aggregator", "value"]
    )
    p = np.linspace(0.5, 1, 101)
    curves = [
        pd.DataFrame(
            {"line": line, "p": p, "q": q, "overlap": overlap}
            | letter_aggregates(np.column_stack([p, q]), overlap)
        )
        for line, q in [("equal", p), ("halfway", (1 + p) / 2)]
    ]
    return {"comparison": table, "comparison_curves": pd.concat(curves, ignore_index=True)}


def draw(comparison_curves: pd.DataFrame) -> Figure:
    figure, both = panels(2, height=3.2)
    aggregators = comparison_curves.columns.drop(["line", "p", "q", "overlap"])
    overlap = as_typed(comparison_curves["overlap"].iloc[0])
    for axes, (line, title) in zip(both, _TITLES.items(), strict=True):
        rows = comparison_curves[comparison_curves["line"] == line]
        for name in aggregators:
            if line == "equal" and name == "probit_average":
                continue  # when q = p it equals the average
            look = curve(LETTER[name])
            if name == "fixed_overlap":
                look["label"] += rf", $\rho = {overlap}$"
            axes.plot(rows["p"], rows[name], clip_on=False, **look)
        axes.set(xlim=(0.5, 1), ylim=(0.5, 1), title=title)
        axes.set(xlabel="first forecast $p$", ylabel="aggregate")
    handles, labels = both[-1].get_legend_handles_labels()
    both[-1].legend(handles[::-1], labels[::-1], loc="lower right")
    return figure
