"""When learning began to pay: the running difference from the average, over time."""

import math

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from partialinfo._common.drawing import TEXT_WIDTH, curve
from partialinfo._practice.aggregators import SCORED
from partialinfo._practice.study.dataset_axes import title

_COLUMNS = 3
# Times in this range are taken as seconds since 1970 and drawn as dates; others as plain numbers.
_DATE_RANGE = 1e8, 1e10


def draw(running: pd.DataFrame, sources: pd.DataFrame | None = None) -> Figure:
    """A subplot for each table that was scored forward in time."""
    tables = running.groupby("dataset", sort=False)
    columns = min(max(len(tables), 1), _COLUMNS)
    rows = max(math.ceil(len(tables) / columns), 1)
    figure = Figure(figsize=(TEXT_WIDTH, 0.7 + 1.6 * rows))
    if running.empty:
        figure.add_subplot(title="No table was scored forward in time", xticks=[], yticks=[])
        return figure
    for index, (name, table) in enumerate(tables):
        axes = figure.add_subplot(rows, columns, index + 1)
        _draw_lines(axes, table, ticks=8 if columns == 1 else 4)
        if len(tables) > 1:
            axes.set_title(title(str(name), sources), parse_math=False)
        if index % columns == 0:
            axes.set_ylabel("running difference, %")
    handles = figure.axes[0].get_legend_handles_labels()[0]
    figure.legend(handles=handles, loc="outside upper center", ncols=len(handles))
    return figure


def _draw_lines(axes: Axes, table: pd.DataFrame, ticks: int) -> None:
    if _DATE_RANGE[0] <= table["moment"].abs().max() < _DATE_RANGE[1]:
        table = table.assign(moment=pd.to_datetime(table["moment"], unit="s"))
        locator = AutoDateLocator(minticks=2, maxticks=ticks + 1)  # type: ignore[no-untyped-call]
        axes.xaxis.set_major_locator(locator)
        axes.xaxis.set_major_formatter(ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
    else:
        axes.xaxis.set_major_locator(MaxNLocator(ticks, integer=True))
        axes.set_xlabel("time")
    axes.axhline(0, color="0.75", linewidth=0.6)
    for aggregator, line in table.groupby("aggregator", sort=False):
        look = curve(SCORED[str(aggregator)])
        look |= {"marker": "o" if len(line) == 1 else "", "linewidth": 1}
        if aggregator == "learned":
            look |= {"linestyle": "solid", "linewidth": 1.4}
        axes.plot(line["moment"], line["change"], **look)
