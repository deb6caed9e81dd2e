"""Reliability diagrams: how often an event happens, given its aggregate forecast."""

import textwrap

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from partialinfo._common.drawing import TEXT_WIDTH, curve
from partialinfo._practice.aggregators import SCORED
from partialinfo._practice.study.dataset_axes import mark_absent, title
from partialinfo._practice.study.phrasing import SCHEMES

_TICKS = [0, 0.5, 1], ["0", "0.5", "1"]


def draw(reliability: pd.DataFrame, sources: pd.DataFrame | None = None) -> Figure:
    """A row of diagrams for each data set. The figure grows with the number of sets."""
    names = list(reliability["dataset"].unique())
    figure = Figure(figsize=(TEXT_WIDTH, 0.3 + 2.25 * len(names)))
    grid = figure.subplots(len(names), len(SCHEMES), sharey="row", squeeze=False)
    for name, cells in zip(names, grid, strict=True):
        heading = f"{textwrap.fill(title(name, sources), 24)}\n" if len(names) > 1 else ""
        cells[0].set_ylabel("frequency of the event")
        cells[0].set_yticks(*_TICKS)
        for axes, (scheme, words) in zip(cells, SCHEMES.items(), strict=True):
            axes.set_title(heading + words, parse_math=False)
            axes.set(xlim=(-0.03, 1.03), ylim=(-0.03, 1.03), xlabel="aggregate forecast")
            axes.set_xticks(*_TICKS)
            axes.plot([0, 1], [0, 1], color="0.75", linewidth=0.6)
            rows = reliability[(reliability["dataset"] == name) & (reliability["panel"] == scheme)]
            if rows.empty:
                mark_absent(axes, 0.5)
            for aggregator, line in rows.groupby("aggregator"):
                look = curve(SCORED[str(aggregator)]) | {"marker": "o" if len(line) == 1 else ""}
                axes.plot(line["forecast"], line["frequency"], linewidth=1.1, **look)
    handles = [Line2D([], [], **curve(SCORED[name])) for name in reliability["aggregator"].unique()]
    figure.legend(handles=handles, loc="outside upper center", ncols=len(handles))
    return figure
