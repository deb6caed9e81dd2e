"""The letter's Figure 1: the density of one forecast, for each β."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from partialinfo._common.drawing import Slot, panels
from partialinfo._common.tables import Tables
from partialinfo._common.wording import as_typed
from partialinfo._letter.core.laws import marginal_density

# The first three are the letter's. More than three are hard to tell apart in black alone.
_DASHES = ["solid", "dashed", "dotted", "dashdot", (0, (9, 2)), (0, (5, 1.5, 1, 1.5, 1, 1.5))]
_COLOURS = ["black", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"]  # Okabe and Ito's


def compute(betas: Sequence[float] = (7 / 3, 1, 3 / 7)) -> Tables:
    # Chebyshev points are densest at the two ends, where the density has a pole or a steep fall.
    grid = (1 - np.cos(np.linspace(0, np.pi, 201)[1:-1])) / 2
    beta, p = (axis.ravel() for axis in np.meshgrid([*dict.fromkeys(betas)], grid, indexing="ij"))
    return {"marginals": pd.DataFrame({"beta": beta, "p": p, "density": marginal_density(p, beta)})}


def draw(marginals: pd.DataFrame) -> Figure:
    figure, [axes] = panels(1, height=2.1, width=4.4)
    _densities(axes, marginals)
    figure.legend(loc="outside right center")
    return figure


def _densities(axes: Axes, marginals: pd.DataFrame) -> None:
    curves = marginals.groupby("beta", sort=False)
    colours = _COLOURS if len(curves) > 3 else ["black"] * 3
    for (_, curve), dashes, colour in zip(curves, _DASHES, colours, strict=False):
        label = rf"$\beta = {as_typed(curve['beta'].iloc[0])}$"
        axes.plot(curve["p"], curve["density"], color=colour, linestyle=dashes, label=label)
    # Scale the y-axis to the central peaks, since a density can be unbounded at 0 and 1.
    peak = marginals.loc[marginals["p"].between(0.25, 0.75), "density"].max()
    axes.set(xlim=(0, 1), ylim=(0, max(3, 1.1 * peak)), xlabel="forecast $p$", ylabel="density")


def _with_legend_inside(axes: Axes, marginals: pd.DataFrame) -> None:
    _densities(axes, marginals)
    axes.legend(loc="upper center", handlelength=2, labelspacing=0.2, borderpad=0)


# Any taller, and it would not fit at the foot of a page, where the letter puts it.
SLOTS = {"figure_1": Slot(_with_legend_inside, width=1.9, height=1.65)}
