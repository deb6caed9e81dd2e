"""The joined studies and their forest plot: each set's changes in score, and its boldness."""

import textwrap
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator

from partialinfo._common.drawing import TEXT_WIDTH, points
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.tables import Tables, read_table
from partialinfo._practice.aggregators import SCORED
from partialinfo._practice.study.dataset_axes import (
    SMALL,
    label_rows,
    mark_absent,
    title,
    under_headings,
)
from partialinfo._practice.study.phrasing import TESTED

# The scale is nearly linear within this many percent of zero, and logarithmic beyond.
_LINEAR_WIDTH = 10


def compute(*inputs: Path) -> Tables:
    """Join the public study and the user's own, by stacking the files that have the same name."""
    if not inputs:
        raise PartialInfoError("nothing to study: set data=FILE, or add the target public_data")
    parts = defaultdict(list)
    for path in inputs:
        parts[path.stem].append(read_table(path))
    return {stem: pd.concat(tables, ignore_index=True) for stem, tables in parts.items()}


def draw(
    changes: pd.DataFrame, datasets: pd.DataFrame, sources: pd.DataFrame | None = None
) -> Figure:
    rows = _labelled_sets(datasets, sources)
    figure = Figure(figsize=(TEXT_WIDTH, 1.45 + 0.225 * max(len(rows), 2)))
    left, right = figure.subplots(1, 2, sharey=True, width_ratios=[6, 5])
    label_rows([left, right], rows)
    sets = rows.dropna(subset="dataset")
    handles = [*_draw_changes(left, changes, sets), *_draw_boldness(right, sets)]
    figure.legend(handles=handles, loc="outside lower center", ncols=2, handlelength=1)
    return figure


def _labelled_sets(datasets: pd.DataFrame, sources: pd.DataFrame | None) -> pd.DataFrame:
    """The sets from top to bottom, each with its `label`. With public sets, add headings."""
    rows = datasets.assign(
        label=[textwrap.fill(title(x, sources), 20) for x in datasets["dataset"]]
    )
    if sources is None:
        return rows
    rows = rows.merge(sources[["dataset", "kind", "unseen"]], how="left")
    rows.loc[rows["unseen"].eq(True), "label"] += "*"
    return under_headings(rows.fillna({"kind": "your forecasts"}))


def _draw_changes(axes: Axes, changes: pd.DataFrame, datasets: pd.DataFrame) -> list[Line2D]:
    looks: dict[str, dict[str, Any]] = {
        "pairs": {"label": "the formula, on pairs"},
        "pairs_recalibrated": {"label": "the formula, on recalibrated pairs"}
        | {"color": "0.5", "marker": "^"},
        "all": {"label": "learned, on whole panels", "marker": "o"},
    }
    looks = {
        scheme: points(SCORED[TESTED[scheme]]) | SMALL | look for scheme, look in looks.items()
    }
    row_of = dict(zip(datasets["dataset"], datasets.index, strict=True))
    shown = changes[changes["aggregator"] == changes["panel"].map(TESTED)]
    for row in shown.to_dict("records"):
        look = looks[row["panel"]]
        y = row_of[row["dataset"]] + 0.28 * (list(looks).index(row["panel"]) - 1)
        face = "white" if row["verdict"] == "unclear" else look["color"]
        axes.plot([row["low"], row["high"]], [y, y], color=look["color"], linewidth=0.9)
        axes.plot(row["change"], y, markerfacecolor=face, **look)
    axes.axvline(0, color="0.4", linewidth=0.6, zorder=1.5)
    axes.set(title="(a) Change from the average", xlabel="Brier score, % (left is better)")
    _set_scale(axes, shown.melt(value_vars=["change", "low", "high"])["value"])
    return [Line2D([], [], **look) for look in looks.values()]


def _set_scale(axes: Axes, values: "pd.Series[Any]") -> None:
    """Compress the axis if a few large changes would hide the small ones."""
    if (largest := values.abs().max()) > 3 * _LINEAR_WIDTH:
        axes.set_xscale("asinh", linear_width=_LINEAR_WIDTH)
        axes.set_xlabel("Brier score, % (compressed scale)")
        last = 60 if largest < 85 else 10 ** np.floor(np.log10(1.2 * largest))
        steps = [10, 30, last] if last <= 100 else [last]
        axes.set_xticks([0, *steps, *np.negative(steps)])
        axes.minorticks_off()
        axes.set_xlim(
            1.2 * min(values.min(), -_LINEAR_WIDTH), 1.2 * max(values.max(), _LINEAR_WIDTH)
        )
    else:
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: f"{x:zg}".replace("-", "−")))


def _draw_boldness(axes: Axes, datasets: pd.DataFrame) -> list[Line2D]:
    """In each row, an arrow from `average` to `revealed` and a bar at `frequency`, with a key."""
    columns = {"pair_average": "average", "pair_revealed": "revealed", "pair_accuracy": "frequency"}
    rows = 100 * datasets[list(columns)].rename(columns=columns)
    # The interval is that of the average less the frequency, so subtract it from the average.
    low, high = (rows["average"] - 100 * datasets[f"pair_boldness_{x}"] for x in ("high", "low"))
    axes.hlines(rows.index, low, high, "#f2b8b8", linewidth=5)
    dot, arrow = (points(SCORED[name]) | SMALL for name in ("average", "revealed"))
    bar = dot | {"color": "#d62728", "marker": "|", "markersize": 8, "markeredgewidth": 1.6}
    looks: dict[str, dict[str, Any]] = {
        "average": dot | {"label": "what the average says"},
        "revealed": arrow | {"label": "what the formula says", "marker": ">"},
        "frequency": bar | {"label": "how often that side comes true"},
    }
    axes.hlines(rows.index, rows["average"], rows["revealed"], "black", linewidth=0.8)
    for column, look in looks.items():
        axes.plot(rows[column], rows.index, clip_on=False, **look)
    for y in rows.index[rows["average"].isna()]:
        mark_absent(axes, y)
    axes.set_xlim(max(0, np.nanmin([50, *rows["frequency"], *low])), 100)
    axes.set(title="(b) The side that a pair favours", xlabel="probability, %")
    return [Line2D([], [], **look) for look in looks.values()]
