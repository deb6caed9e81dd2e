"""The study in one figure: who beats the average on each data set, and why the formula may not."""

import textwrap
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator

from partialinfo._common.drawing import TEXT_WIDTH, points
from partialinfo._practice.aggregators import SCORED
from partialinfo._practice.study.contests import TESTED
from partialinfo._practice.study.dataset_axes import mark_absent, title

_LINEAR = 10  # percent: the scale is nearly linear within this of zero, and logarithmic beyond
_SMALL = {"markersize": 4.2, "markeredgewidth": 0.8}


def draw(
    changes: pd.DataFrame, datasets: pd.DataFrame, sources: pd.DataFrame | None = None
) -> Figure:
    rows = _rows(datasets, sources)
    figure = Figure(figsize=(TEXT_WIDTH, 1.45 + 0.225 * max(len(rows), 2)))
    left, right = figure.subplots(1, 2, sharey=True, width_ratios=[6, 5])
    sets = rows.dropna(subset="dataset")
    for axes in left, right:
        axes.spines["left"].set_visible(False)
        axes.tick_params(left=False)
        for level in sets.index[::2]:
            axes.axhspan(level - 0.5, level + 0.5, color="0.95", linewidth=0)
    left.set_yticks(rows.index, rows["label"], parse_math=False)
    for level in rows.index.difference(sets.index):
        left.get_yticklabels()[level].set_fontweight("bold")
    left.set_ylim(len(rows) - 0.5, -0.5)
    handles = [*_changes(left, changes, sets), *_boldness(right, sets)]
    figure.legend(handles=handles, loc="outside lower center", ncols=2, handlelength=1)
    return figure


def _rows(datasets: pd.DataFrame, sources: pd.DataFrame | None) -> pd.DataFrame:
    """The sets from top to bottom, each with its `label`. Beside public ones, kinds get a row."""
    rows = datasets.assign(
        label=[textwrap.fill(title(x, sources), 20) for x in datasets["dataset"]]
    )
    if sources is None:
        return rows
    rows = rows.merge(sources[["dataset", "kind", "unseen"]], how="left")
    rows.loc[rows["unseen"].eq(True), "label"] += "*"
    parts = []
    for kind, sets in rows.groupby(rows["kind"].fillna("your forecasts")):
        parts += [pd.DataFrame({"label": [str(kind).capitalize()]}), sets]
    return pd.concat(parts, ignore_index=True)


def _changes(axes: Axes, changes: pd.DataFrame, datasets: pd.DataFrame) -> list[Line2D]:
    looks: dict[str, dict[str, Any]] = {
        "pairs": {"label": "the formula, on pairs"},
        "pairs_recalibrated": {"label": "the formula, on recalibrated pairs"}
        | {"color": "0.5", "marker": "^"},
        "all": {"label": "learned, on whole panels", "marker": "o"},
    }
    looks = {panel: points(SCORED[TESTED[panel]]) | _SMALL | look for panel, look in looks.items()}
    levels = dict(zip(datasets["dataset"], datasets.index, strict=True))
    tested = changes["aggregator"] == changes["panel"].map(TESTED)
    shown = changes[tested & changes["panel"].isin(looks)]
    for row in shown.to_dict("records"):
        look = looks[row["panel"]]
        y = levels[row["dataset"]] + 0.28 * (list(looks).index(row["panel"]) - 1)
        face = "white" if row["verdict"] == "unclear" else look["color"]
        axes.plot([row["low"], row["high"]], [y, y], color=look["color"], linewidth=0.9)
        axes.plot(row["change"], y, markerfacecolor=face, **look)
    axes.axvline(0, color="0.4", linewidth=0.6, zorder=1.5)
    axes.set(title="(a) Change from the average", xlabel="Brier score, % (left is better)")
    _scale(axes, shown.melt(value_vars=["change", "low", "high"])["value"])
    return [Line2D([], [], **look) for look in looks.values()]


def _scale(axes: Axes, values: "pd.Series[Any]") -> None:
    """Compress the axis if a few large changes would hide the small ones."""
    if (largest := values.abs().max()) > 3 * _LINEAR:
        axes.set_xscale("asinh", linear_width=_LINEAR)
        axes.set_xlabel("Brier score, % (compressed scale)")
        last = 60 if largest < 85 else 10 ** np.floor(np.log10(1.2 * largest))
        steps = [10, 30, last] if last <= 100 else [last]
        axes.set_xticks([0, *steps, *np.negative(steps)])
        axes.minorticks_off()
        axes.set_xlim(1.2 * min(values.min(), -_LINEAR), 1.2 * max(values.max(), _LINEAR))
    else:
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: f"{x:zg}".replace("-", "−")))


def _boldness(axes: Axes, datasets: pd.DataFrame) -> list[Line2D]:
    truth = {"color": "#d62728", "marker": "|", "markersize": 9, "markeredgewidth": 1.6}
    looks: dict[str, dict[str, Any]] = {
        "pair_average": points(SCORED["average"]) | _SMALL | {"label": "what the average says"},
        "pair_revealed": points(SCORED["revealed"]) | _SMALL | {"label": "what the formula says"},
        "pair_accuracy": points(SCORED["average"])
        | truth
        | {"label": "how often that side comes true"},
    }
    looks["pair_revealed"]["marker"] = ">"
    levels, given = datasets.index, 100 * datasets[list(looks)]
    # The interval is for the average's excess over the frequency, so it is measured from the dot.
    ends = [given["pair_average"] - 100 * datasets[f"pair_boldness_{x}"] for x in ("high", "low")]
    axes.hlines(levels, ends[0], ends[1], "#f2b8b8", linewidth=5)
    axes.hlines(levels, given["pair_average"], given["pair_revealed"], "black", linewidth=0.8)
    for column, look in looks.items():
        axes.plot(given[column], levels, clip_on=False, **look)
    for level in levels[given["pair_average"].isna()]:
        mark_absent(axes, level)
    axes.set_xlim(max(0, np.nanmin([50, *given["pair_accuracy"], *ends[0]])), 100)
    axes.set(title="(b) The side that a pair favours", xlabel="probability, %")
    return [Line2D([], [], **look) for look in looks.values()]
