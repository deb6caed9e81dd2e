"""The letter's table and its Figure 4: five aggregators on the same pairs of forecasts."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from partialinfo._common.drawing import Slot, curve, panels
from partialinfo._common.wording import as_typed
from partialinfo._letter.aggregators import LETTER, letter_aggregates

_TITLES = {"equal": "$q = p$", "halfway": "$q = (1 + p)/2$"}


def compute(forecasts: Sequence[float] = (0.6, 0.8), overlap: float = 0.5) -> dict[str, Any]:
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
    return {
        "comparison": table,
        "comparison_curves": pd.concat(curves, ignore_index=True),
        "table.tex": _as_latex(table, overlap).encode(),
    }


def _symbols(overlap: float) -> dict[str, str]:
    """The letter's notation for each aggregator."""
    superscripts = {
        "average": r"\mathrm{ave}",
        "probit_average": r"\mathrm{probit}",
        "fixed_overlap": "1/2" if overlap == 0.5 else as_typed(overlap),
        "revealed": r"\mathrm{revealed}",
        "log_odds_sum": r"\mathrm{log \; odds}",
    }
    return {name: f"$p^{{{superscript}}}$" for name, superscript in superscripts.items()}


def _as_latex(table: pd.DataFrame, overlap: float) -> str:
    """The table as the letter sets it, which takes no package."""
    symbols = _symbols(overlap)
    rows = [rf"{symbols[name]} & ${value:.3f}$ \\" for name, value in table.to_numpy()]
    return "\n\\hline\n".join([r"\begin{tabular}{|c|c|}", *rows, "\\end{tabular}\n"])


def draw(comparison_curves: pd.DataFrame) -> Figure:
    figure, both = panels(2, height=3.2)
    labels = {name: aggregator.label for name, aggregator in LETTER.items()}
    labels["fixed_overlap"] += rf", $\rho = {as_typed(comparison_curves['overlap'].iloc[0])}$"
    for axes, line, letter in zip(both, _TITLES, "ab", strict=True):
        _curves(axes, comparison_curves, line, labels)
        axes.set_title(f"({letter}) {_TITLES[line]}")
    both[-1].legend(loc="lower right", reverse=True)
    return figure


def _curves(axes: Axes, curves: pd.DataFrame, line: str, labels: dict[str, str]) -> None:
    rows = curves[curves["line"] == line]
    for name, label in labels.items():
        if line == "equal" and name == "probit_average":
            continue  # when q = p it equals the average
        look: dict[str, Any] = curve(LETTER[name]) | {"label": label}
        axes.plot(rows["p"], rows[name], clip_on=False, **look)
    axes.set(xlim=(0.5, 1), ylim=(0.5, 1), xlabel="first forecast $p$", ylabel="aggregate")


def _in_letters_notation(axes: Axes, curves: pd.DataFrame, line: str) -> None:
    _curves(axes, curves, line, _symbols(curves["overlap"].iloc[0]))
    axes.set(title=_TITLES[line], xticks=np.linspace(0.5, 1, 6))
    if line == "halfway":
        spacing = {"labelspacing": 0.1, "borderpad": 0, "handlelength": 2.4}
        axes.legend(loc="lower right", reverse=True, fontsize="medium", **spacing)


SLOTS = {
    f"figure_4_{side}": Slot(partial(_in_letters_notation, line=line), 2.35, 2.5, scale=0.4)
    for side, line in [("left", "equal"), ("right", "halfway")]
}
